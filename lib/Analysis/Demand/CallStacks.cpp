//===- CallStacks.cpp - Contexts, and the recursion that a search meets ---===//

#include "CallStacks.h"

namespace mlir::jvm::demand {

void CallStacks::collapse(CallEdgeId edge) {
  if (!collapsed.insert(edge).second)
    return;
  collapsedCallers[graph.getTarget(edge).callee].push_back(edge);
  fresh.push_back(edge);
}

StackId CallStacks::push(StackId caller, CallEdgeId edge) {
  auto [slot, isNew] = pushed.try_emplace({caller, edge});
  if (!isNew || graph.getCallee(edge).isContextFree)
    return slot->second;
  BodyId callee = graph.getTarget(edge).callee;
  if (graph.getSite(edge).caller == callee)
    collapse(edge);
  if (collapsed.contains(edge))
    return slot->second = caller;

  for (StackId start = caller; start; start = get(start).below) {
    const Frame &frame = get(start);
    if (frame.edge != edge && graph.getSite(frame.edge).caller != callee)
      continue;
    collapse(edge);
    for (StackId inner = caller; inner != frame.below; inner = get(inner).below)
      collapse(get(inner).edge);
    return slot->second = frame.below;
  }
  frames.push_back({caller, edge});
  return slot->second = StackId(frames.size() - 1);
}

void CallStacks::forEachCaller(
    BodyId body, StackId stack,
    function_ref<void(CallEdgeId, StackId)> visit) const {
  if (!stack) {
    for (CallEdgeId edge : graph.callers[body])
      visit(edge, {});
    return;
  }
  if (Frame top = get(stack); graph.getTarget(top.edge).callee == body)
    visit(top.edge, top.below);
  for (CallEdgeId edge : collapsedCallers.lookup(body))
    visit(edge, stack);
}

bool CallStacks::mayOverlap(StackId a, StackId b) const {
  while (a && b) {
    if (collapsed.contains(get(a).edge)) {
      a = get(a).below;
    } else if (collapsed.contains(get(b).edge)) {
      b = get(b).below;
    } else if (get(a).edge == get(b).edge) {
      a = get(a).below;
      b = get(b).below;
    } else {
      return false;
    }
  }
  return true;
}

} // namespace mlir::jvm::demand
