//===- Findings.cpp - Reading the results of one analysis -----------------===//

#include "Interpreter.h"
#include "jvm/Analysis/Program/LocalClaims.h"

namespace mlir::jvm::defensive {

Bound Interpreter::getBound(const Ref &ref) const {
  Bound bound{.unknown = ref.unknown};
  for (NodeId node : ref.nodes)
    bound.add(nodes[node].object);
  return bound;
}

static bool selectOnInstances(const Bound *instances, const Call &call,
                              SmallVectorImpl<const Method *> &methods) {
  if (!instances)
    return false;
  methods.clear();
  return llvm::all_of(instances->objects, [&](const Object &object) {
    return methods.emplace_back(selectMethod(*object.type, call)) != nullptr;
  });
}

bool Interpreter::findTargets(const FlowInstr &instr,
                              SmallVectorImpl<Target> &targets) const {
  const Call &call = instr.call;
  if (!call.method)
    return false;
  if (call.kind == InvokeKind::Static) {
    targets.push_back({call.method, Ref()});
    return true;
  }

  const Ref &receiver = getValue(instr.operands[0]);
  auto getReceiverOf = [&](const Method *method) -> Ref & {
    for (Target &target : targets)
      if (target.method == method)
        return target.receiver;
    return targets.emplace_back(method, Ref{.symbol = receiver.symbol})
        .receiver;
  };
  if (receiver.unknown) {
    SmallVector<const Method *, 2> methods;
    const Class *type = receiver.unknown.type;
    if (call.kind == InvokeKind::Special) {
      methods.push_back(call.method);
    } else if (!type || !program.findAllTargets(*type, call, methods)) {
      methods.clear();
      if (findDeclaredTargets(program, call, methods) != Coverage::Complete &&
          !selectOnInstances(worker.solver.invariants.findInstances(type), call,
                             methods))
        return false;
    }
    for (const Method *method : methods)
      getReceiverOf(method).unknown = receiver.unknown;
  }
  for (NodeId node : receiver.nodes) {
    const Method *method = call.isDispatched()
                               ? selectMethod(*nodes[node].object.type, call)
                               : call.method;
    if (!method)
      return false;
    getReceiverOf(method).nodes |= NodeSet::of(node);
  }
  return true;
}

std::optional<bool> Interpreter::testType(const Ref &ref,
                                          const Class &type) const {
  bool mayPass = false, mayFail = false;
  for (NodeId node : ref.nodes)
    (nodes[node].object.type->isSubtypeOf(type) ? mayPass : mayFail) = true;
  if (const Class *known = ref.unknown.type; ref.unknown) {
    mayPass |= !known || mayOverlap(*known, type);
    mayFail |= !known || !known->isSubtypeOf(type);
  }
  if (mayPass && mayFail)
    return std::nullopt;
  return !mayFail;
}

ArrayRef<Callee> Interpreter::getCallees() const {
  return limits.steps || callees.empty() ? ArrayRef<Callee>()
                                         : worker.getArena().copy(callees);
}

ArrayRef<uint32_t> Interpreter::findBoundedVars() const {
  SmallVector<uint32_t> words(llvm::divideCeil(values.size(), 32));
  for (auto [index, value] : llvm::enumerate(values))
    words[index / 32] |= uint32_t(!value.unknown && !value.isBottom())
                         << index % 32;
  return worker.getArena().copy(words);
}

Findings Interpreter::collectFindings() const {
  Arena &arena = worker.getArena();
  SmallVector<Findings::Site, 8> sites;
  for (const FlowInstr &instr : flow.instrs) {
    bool isCall = instr.kind == FlowInstr::Invoke && instr.call.isDispatched();
    if (!isCall && (instr.kind != FlowInstr::Cast || !instr.type))
      continue;
    const Ref &subject = getValue(instr.operands[0]);
    if (subject.unknown || subject.nodes.empty())
      continue;
    SmallVector<Target, 2> targets;
    if (isCall ? findTargets(instr, targets)
               : testType(subject, *instr.type) == true)
      sites.push_back(
          {&instr, arena.copy(llvm::map_to_vector<2>(
                       targets, [](const Target &t) { return t.method; }))});
  }
  return {arena.copy(sites), findBoundedVars()};
}

} // namespace mlir::jvm::defensive
