//===- MustAlias.h - Flow-sensitive, interprocedural must-alias -----------===//
//
// The analysis of Kastrinis (2020), chapter 5, on alias graphs. Any method can
// be a root: nothing is assumed of its callers or of code that is not analysed.
//
// Another thread may write a shared object at any time, so read the results
// with care. An edge `x.f -> v` says that a load of `x.f` here may be answered
// with `v` under the Java memory model, and not that the field holds `v`. Two
// variables in one class are equal once the method's licences have been used.
// In a program without data races both are plain facts.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_MUSTALIAS_MUSTALIAS_H
#define JVM_ANALYSIS_MUSTALIAS_MUSTALIAS_H

#include "jvm/Analysis/MustAlias/AliasGraph.h"
#include "jvm/Analysis/Program/Program.h"

namespace mlir::jvm {

namespace mustalias {
class AliasVocabulary;
class SummaryTable;
} // namespace mustalias

/// All that a call writes before it returns, if it does not synchronise,
/// leaving aside the objects that it allocates.
struct CallWrites {
  SmallVector<const Field *, 4> fields;
  bool arrayElements = false;
  /// It has a loop, in which it may wait for another thread.
  bool hasLoop = false;
};

struct MustAliasOptions {
  static constexpr unsigned maxDepth = 16;

  /// How many calls deep the analysis looks, up to `maxDepth`.
  unsigned depth = 2;
  /// Assume that the program has no data race.
  bool raceFree = false;
  /// If it is 2 or more, `findLicences` works on explicit pairs of paths up to
  /// that length, and not on graphs. That is only of use as a baseline.
  unsigned explicitPathLength = 0;
  /// Bounds a call that the analysis itself cannot, or gives nothing. What it
  /// says must hold in the module's world. It is called from any thread.
  std::function<std::optional<CallWrites>(const FlowInstr &call)> boundCall;
};

/// The alias graph at each instruction of one application method.
class MethodAliases {
public:
  /// `value.field.field...`
  struct Expression {
    Value value;
    SmallVector<const Field *, 2> fields;
  };

  MethodAliases(MethodAliases &&) noexcept;
  ~MethodAliases();

  /// Null unless `op` is an instruction of the method's flow.
  const AliasGraph *getGraphBefore(Operation *op) const;
  /// Nothing if the flow leaves the value out.
  std::optional<AccessPath> getPath(const Expression &expression);
  bool mustAlias(Operation *before, const Expression &a, const Expression &b);

  /// Prints the alias classes on arrival at each source line, as paths of up to
  /// `maxLength` parts that start at source variables, constants and classes.
  void print(raw_ostream &os, unsigned maxLength) const;
  /// Writes the graph on arrival at a source line. False if the method has no
  /// instruction there.
  bool printDot(raw_ostream &os, unsigned line) const;

private:
  friend class MustAlias;
  explicit MethodAliases(const Flow &flow);

  const Flow &flow;
  std::unique_ptr<mustalias::AliasVocabulary> vocabulary;
  /// By the flow's variables, and by its instructions.
  std::vector<AliasVar> variables;
  std::vector<AliasGraph> graphs;
};

/// Queries may come from any thread, and share the summaries of callees. They
/// read the claims on calls, which must not change meanwhile.
class MustAlias {
public:
  using Licence = std::pair<ClaimHolderOp, ReplaceableAttr>;

  explicit MustAlias(Program &program, MustAliasOptions options = {});
  ~MustAlias();

  /// The root must be an application method in both.
  MethodAliases analyze(const Flow &root);
  /// The loads and calls whose result an earlier value may replace.
  SmallVector<Licence, 0> findLicences(const Flow &root);

private:
  std::unique_ptr<mustalias::SummaryTable> summaries;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_MUSTALIAS_MUSTALIAS_H
