//===- AliasPairs.h - Must-alias as explicit pairs of access paths --------===//
//
// The relation of Kastrinis (2020), chapter 5, stored as it is written: every
// ordered pair of aliased paths up to a length, closed under symmetry,
// transitivity and extension. It has the operations of `AliasGraph`, and is the
// baseline that the benchmark measures the graph against.
//
// It is as cheap as we could make it: paths are interned, an extension is made
// only for a field that the program has accessed, and the pairs are one sorted
// array of integers.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_MUSTALIAS_ALIASPAIRS_H
#define JVM_ANALYSIS_MUSTALIAS_ALIASPAIRS_H

#include "jvm/Analysis/MustAlias/AliasGraph.h"
#include "llvm/ADT/DenseMap.h"

#include <memory>

namespace mlir::jvm::mustalias {

class AliasPairs {
public:
  /// Copies share a table of paths, and only they can be intersected.
  explicit AliasPairs(unsigned maxLength);

  void assign(AliasVar to, AliasVar from);
  void load(AliasVar to, AliasVar base, AliasLabel label);
  void setEdge(AliasVar base, AliasLabel label, AliasVar value);
  /// Only variables have traits here, so the source of a path's second or later
  /// label has none.
  void removeEdges(function_ref<bool(AliasTraits, AliasLabel)> matches);
  void forget(AliasVar first, AliasVar last);
  void clear();

  AliasTraits getTraits(AliasVar var) const;
  void setTraits(AliasVar var, AliasTraits bits);

  bool intersect(const AliasPairs &other);
  void gc() {}

  SmallVector<AliasVar, 4> getVariables(AliasVar base,
                                        AliasLabel label = {}) const;
  /// Whether the pair is stored.
  bool contains(const AccessPath &a, const AccessPath &b) const;
  size_t getNumPairs() const { return pairs.size(); }
  /// About what `AliasGraph::size` would be.
  size_t size() const;

private:
  using PathId = Id<struct PathTag>;
  using Pair = std::pair<PathId, PathId>;
  using PathList = SmallVector<PathId, 8>;
  struct Path {
    AliasVar base;
    /// The path without its last label, and that label.
    PathId prefix;
    AliasLabel label;
    unsigned length;
    SmallVector<PathId, 2> extensions;
  };
  struct PathTable {
    unsigned maxLength;
    std::vector<Path> paths;
    llvm::DenseMap<AliasVar, PathId> variables;
    llvm::DenseMap<std::pair<PathId, AliasLabel>, PathId> extensions;
  };

  const Path &getPath(PathId id) const { return table->paths[id.index()]; }
  PathId intern(AliasVar var) const;
  /// None if the result would be too long.
  PathId extend(PathId prefix, AliasLabel label) const;
  ArrayRef<Pair> getPairs(PathId path) const;
  /// The path and its aliases.
  PathList getClass(PathId path) const;
  void addPair(PathId first, PathId second);
  void removePaths(function_ref<bool(PathId)> matches);

  std::shared_ptr<PathTable> table;
  /// Sorted. No path is paired with itself.
  SmallVector<Pair, 16> pairs;
  /// Sorted, and without zeros.
  SmallVector<std::pair<AliasVar, AliasTraits>, 4> traits;
};

} // namespace mlir::jvm::mustalias

#endif // JVM_ANALYSIS_MUSTALIAS_ALIASPAIRS_H
