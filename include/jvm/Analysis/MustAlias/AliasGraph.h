//===- AliasGraph.h - Must-alias classes of access paths ------------------===//
//
// The alias graph of Kastrinis (2020), chapter 6. A node is an alias class: one
// value, with the variables that hold it. An edge is a field. Two access paths
// are aliases if they lead to the same node, so paths of any length, and
// through cycles infinitely many, are implicit. A variable in no node is alone
// in its class. The graph knows nothing of Java.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_MUSTALIAS_ALIASGRAPH_H
#define JVM_ANALYSIS_MUSTALIAS_ALIASGRAPH_H

#include "jvm/Support/Id.h"
#include "mlir/Support/LLVM.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

#include <string>
#include <vector>

namespace mlir::jvm {

using AliasVar = Id<struct AliasVarTag>;
/// A field, or anything else that selects one part of an object.
using AliasLabel = Id<struct AliasLabelTag>;
/// Bits that a client attaches to a value. An intersection keeps the common
/// ones.
using AliasTraits = uint8_t;

/// `base.label.label...`
struct AccessPath {
  AliasVar base;
  SmallVector<AliasLabel, 2> labels;

  friend bool operator==(const AccessPath &, const AccessPath &) = default;
  /// Shorter paths come first.
  friend bool operator<(const AccessPath &a, const AccessPath &b) {
    if (a.labels.size() != b.labels.size())
      return a.labels.size() < b.labels.size();
    return a.base != b.base ? a.base < b.base : a.labels < b.labels;
  }
};

class AliasGraph {
public:
  /// `to = from`.
  void assign(AliasVar to, AliasVar from);
  /// `to = base.label`, where `to` is not `base`.
  void load(AliasVar to, AliasVar base, AliasLabel label);
  /// Makes `base.label` an alias of `value`. For a store, the caller first
  /// removes the label's edges from all that may be the same object.
  void setEdge(AliasVar base, AliasLabel label, AliasVar value);
  /// Removes the edges for which `matches`, given their source's traits, holds.
  void removeEdges(function_ref<bool(AliasTraits, AliasLabel)> matches);
  /// Takes the variables from `first` to `last` out of their classes.
  void forget(AliasVar first, AliasVar last);
  void clear();

  AliasTraits getTraits(AliasVar var) const;
  void setTraits(AliasVar var, AliasTraits traits);

  /// Keeps what also holds in `other`, and returns whether anything was lost.
  /// Cycles can make the exact result as large as the product of the two, so
  /// edges that would take it beyond the sum of their nodes are dropped.
  bool intersect(const AliasGraph &other);
  /// Removes the nodes that make no two paths aliases and carry no traits.
  void gc();

  /// The variables that are aliases of `base.label`, or with no label of
  /// `base`, in ascending order.
  SmallVector<AliasVar, 4> getVariables(AliasVar base,
                                        AliasLabel label = {}) const;
  bool mustAlias(const AccessPath &a, const AccessPath &b) const;
  /// The aliases of `path`, itself included, that have at most `maxLength`
  /// parts, in order. A variable has length 1.
  std::vector<AccessPath> allAliases(const AccessPath &path,
                                     unsigned maxLength) const;
  /// The same for every node, leaving out the classes of fewer than two paths.
  std::vector<std::vector<AccessPath>> getClasses(unsigned maxLength) const;

  size_t getNumNodes() const { return traits.size(); }
  size_t getNumEdges() const { return edges.size(); }
  /// The number of variables in nodes, plus that of edges.
  size_t size() const { return members.size() + edges.size(); }

  /// Writes the graph for Graphviz. Variables with an empty name are left out.
  void printDot(raw_ostream &os, StringRef title,
                function_ref<std::string(AliasVar)> nameVariable,
                function_ref<std::string(AliasLabel)> nameLabel) const;

private:
  using Node = Id<struct AliasNodeTag>;
  struct Member {
    AliasVar var;
    Node node;
  };
  struct Edge {
    Node source;
    AliasLabel label;
    Node target;
  };

  size_t locate(AliasVar var) const;
  size_t locate(Node source, AliasLabel label) const;
  Node findNode(AliasVar var) const;
  Node follow(Node source, AliasLabel label) const;
  /// The last node on the path and the labels beyond it.
  std::pair<Node, ArrayRef<AliasLabel>> walk(const AccessPath &path) const;
  std::vector<AccessPath> findPathsTo(Node node, unsigned maxLength) const;
  Node addNode(AliasTraits initial = 0);
  Node getOrAddNode(AliasVar var);
  void place(AliasVar var, Node node);
  void link(Node source, AliasLabel label, Node target);

  // Graphs are small and copied at every branch, so they are three flat arrays.
  /// Sorted by variable.
  SmallVector<Member, 12> members;
  /// Sorted by source, then label.
  SmallVector<Edge, 6> edges;
  /// One entry for each node.
  SmallVector<AliasTraits, 16> traits;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_MUSTALIAS_ALIASGRAPH_H
