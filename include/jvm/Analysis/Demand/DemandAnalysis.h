//===- DemandAnalysis.h - Context-sensitive answers on demand -------------===//
//
// Refines a context-insensitive result one query at a time, by reachability
// with balanced fields and calls (Sridharan and Bodík, 2006). Every answer is
// sound in the closed world, also that of a query which runs out of budget.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_DEMAND_DEMANDANALYSIS_H
#define JVM_ANALYSIS_DEMAND_DEMANDANALYSIS_H

#include "jvm/Analysis/PointsTo/WholeProgram.h"

namespace mlir::jvm {

namespace demand {
class AssignmentGraph;
} // namespace demand

struct DemandOptions {
  /// The nodes that one query may visit in all its passes.
  unsigned budget = 75000;
  unsigned passes = 10;
  /// If false, there is one pass and it has no match edges.
  bool refine = true;
  /// Whether the queries of `answerAll` use what earlier ones have proved.
  bool share = true;
};

/// How an object gets into a pointer.
struct PathStep {
  enum Kind : uint8_t {
    Allocation,
    /// From unread code, where the context-insensitive answer stands.
    UnreadCode,
    Assignment,
    Parameter,
    Return,
    /// A store and a load whose bases may be the same object in their contexts.
    Field,
    /// A store and a load whose bases were not refined.
    Match,
  };

  Kind kind;
  PointerId pointer;
  /// For `Parameter` and `Return`.
  CallId call;
  /// For `Field` and `Match`.
  SlotId slot;
};

struct DemandAnswer {
  enum Outcome : uint8_t {
    /// The property holds, or no match edge is left to remove from a set.
    Proved,
    /// Removing more match edges would not prove it.
    Unprovable,
    OutOfBudget,
    OutOfPasses,
  };

  Outcome outcome = Proved;
  /// Both are zero if the query needed no search.
  unsigned passes = 0, nodes = 0;
  /// The last object that was seen to break the property, if any, and its way
  /// from where it is made to the pointer of the query.
  ObjectId offender;
  std::vector<PathStep> path;
  SmallVector<ObjectSet::Word, 0> words;

  bool isProved() const { return outcome == Proved; }
  /// All that the pointer may point to, whatever the outcome. It is empty for
  /// the queries that compare pointers.
  ObjectSet getObjects() const { return ObjectSet(words); }
};

/// A property of the objects of one pointer.
struct DemandQuery {
  PointerId pointer;
  /// If set, each object is an instance of this type.
  const Class *type = nullptr;
  /// If set, the call selects at most one method on them. With neither, the
  /// query asks for the smallest set that the budget allows.
  const Call *call = nullptr;
};

/// The const members may run on several threads at once, provided that nothing
/// else uses the constraints meanwhile.
class DemandAnalysis {
public:
  /// `base` must hold the context-insensitive solution, and keep it unchanged
  /// while there are queries.
  explicit DemandAnalysis(const WholeProgram &base, DemandOptions options = {});
  ~DemandAnalysis();

  DemandAnswer answer(const DemandQuery &query) const;
  DemandAnswer findPointsTo(const Method &method, VarId var) const;
  /// Runs on all threads. The answers depend on the order of the queries, and
  /// not on the threads.
  std::vector<DemandAnswer> answerAll(ArrayRef<DemandQuery> queries);

  /// Proved if no object is ever in both a pointer of `a` and one of `b`.
  DemandAnswer proveNoAlias(ArrayRef<PointerId> a, ArrayRef<PointerId> b) const;

  /// Whether several sites call the method, and it may return an object that it
  /// or one of its callees allocates.
  bool isFactory(const Method &method) const;
  /// Proved if no two call sites ever get the same object from the method.
  DemandAnswer proveDisjointResults(const Method &method) const;

private:
  const WholeProgram &base;
  DemandOptions options;
  std::unique_ptr<demand::AssignmentGraph> graph;
};

/// The pointers for the values that a local variable has on one source line,
/// given as `a/B.java:12:name`. The class needs its debug information.
llvm::Expected<SmallVector<PointerId>> findVariable(const WholeProgram &base,
                                                    StringRef place);

/// Writes the offender and its path, a step on each line.
void printPath(raw_ostream &os, const JavaConstraints &constraints,
               const DemandAnswer &answer);

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_DEMAND_DEMANDANALYSIS_H
