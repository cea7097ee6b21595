//===- CallStacks.h - Contexts, and the recursion that a search meets -----===//
//
// A context is the top of a call stack. It stands for every activation whose
// real stack ends in those calls, where any number of collapsed calls may come
// before, between and after them. The empty context stands for all activations,
// which is what lets parentheses be partially balanced.
//
// Collapsing a call only adds to what each context stands for. So a search can
// collapse a cycle when it meets one, and has only to add the new ways out of
// the bodies on that cycle.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEMAND_CALLSTACKS_H
#define JVM_LIB_ANALYSIS_DEMAND_CALLSTACKS_H

#include "AssignmentGraph.h"

namespace mlir::jvm::demand {

/// None is the empty context.
using StackId = Id<struct StackTag>;

class CallStacks {
public:
  explicit CallStacks(const AssignmentGraph &graph) : graph(graph) {}

  /// The context of the callee. No context holds a call twice.
  StackId push(StackId caller, CallEdgeId edge);
  /// Visits each call that may have entered `body`, with the caller's context.
  void forEachCaller(BodyId body, StackId stack,
                     function_ref<void(CallEdgeId, StackId)> visit) const;
  /// False if no activation has both contexts.
  bool mayOverlap(StackId a, StackId b) const;
  /// The calls that have been collapsed since this was last asked.
  SmallVector<CallEdgeId> takeCollapsed() { return std::exchange(fresh, {}); }

private:
  struct Frame {
    StackId below;
    CallEdgeId edge;
  };

  const Frame &get(StackId id) const { return frames[id.index()]; }
  void collapse(CallEdgeId edge);

  const AssignmentGraph &graph;
  std::vector<Frame> frames;
  DenseMap<std::pair<StackId, CallEdgeId>, StackId> pushed;
  DenseSet<CallEdgeId> collapsed;
  DenseMap<BodyId, SmallVector<CallEdgeId, 2>> collapsedCallers;
  SmallVector<CallEdgeId> fresh;
};

} // namespace mlir::jvm::demand

#endif // JVM_LIB_ANALYSIS_DEMAND_CALLSTACKS_H
