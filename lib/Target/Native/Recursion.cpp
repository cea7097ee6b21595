//===- Recursion.cpp - Where to check the stack ---------------------------===//

#include "Recursion.h"

#include "jvm/Dialect/Claims.h"

namespace mlir::jvm::native {

namespace {

class CallGraph {
public:
  CallGraph(Program &program, Layout &layout)
      : program(program), layout(layout) {}

  SmallVector<const Method *> getCallees(const Method &method);

private:
  ArrayRef<const Method *> getTargets(const Call &call);

  Program &program;
  Layout &layout;
  DenseMap<std::pair<const Class *, const Method *>,
           std::vector<const Method *>>
      selected;
};

} // namespace

ArrayRef<const Method *> CallGraph::getTargets(const Call &call) {
  auto [list, isNew] = selected.try_emplace({call.receiverType, call.method});
  if (isNew) {
    llvm::SetVector<const Method *, std::vector<const Method *>> targets;
    for (unsigned number : layout.getInstances(*call.receiverType))
      if (const Method *target =
              selectMethod(*layout.getClasses()[number], call))
        targets.insert(target);
    list->second = targets.takeVector();
  }
  return list->second;
}

SmallVector<const Method *> CallGraph::getCallees(const Method &method) {
  llvm::SmallSetVector<const Method *, 8> callees;
  if (MethodOp body = method.op)
    body.walk([&](InvokeOp op) {
      Call call = linked::getCall(program, op);
      if (!call.method)
        return;
      KnownTargets known = getKnownTargets(getClaims(op), World::Closed);
      if (!call.isDispatched()) {
        callees.insert(call.method);
      } else if (known.isComplete()) {
        for (TargetAttr target : known.targets)
          if (const Method *callee = program.resolveTarget(target, call))
            callees.insert(callee);
      } else {
        callees.insert_range(getTargets(call));
      }
    });
  return llvm::to_vector(callees);
}

/// Every cycle has an edge back to a method on the path of a depth-first
/// search. Calls through an address, which the graph lacks, go to initialisers
/// and to the invokers of reflection.
DenseSet<const Method *> findRecursionHeads(Program &program, Layout &layout) {
  CallGraph graph(program, layout);
  DenseSet<const Method *> heads, seen, onPath;
  std::vector<std::pair<const Method *, SmallVector<const Method *>>> path;
  auto enter = [&](const Method *method) {
    if (onPath.contains(method))
      heads.insert(method);
    if (!seen.insert(method).second)
      return;
    onPath.insert(method);
    path.emplace_back(method, graph.getCallees(*method));
  };
  for (const Method *root : program.getApplicationMethods()) {
    if (root->name == "<clinit>" || root->owner->name == linked::imageClass)
      heads.insert(root);
    enter(root);
    while (!path.empty()) {
      if (!path.back().second.empty()) {
        enter(path.back().second.pop_back_val());
        continue;
      }
      onPath.erase(path.back().first);
      path.pop_back();
    }
  }
  return heads;
}

} // namespace mlir::jvm::native
