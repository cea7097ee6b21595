//===- Claims.cpp - What the instantiated classes prove -------------------===//

#include "jvm/Analysis/Hierarchy/ClosedWorld.h"

namespace mlir::jvm {

/// The class that the verifier guarantees of each reference, or null.
static SmallVector<const Class *, 32> findVerifiedTypes(const Flow &flow) {
  SmallVector<const Class *, 32> types(flow.numReferences);
  auto set = [&](VarId var, const Class *type) {
    if (flow.isReference(var) && type && !type->isInterface())
      types[var.index()] = type;
  };
  for (auto [parameter, type] :
       llvm::zip_equal(flow.parameters, flow.parameterTypes))
    set(parameter, type);
  for (const FlowBlock &block : flow.blocks) {
    for (const FlowInstr &instr : block.instrs)
      set(instr.result, instr.type);
    for (const FlowEdge &edge : block.edges)
      if (const FlowBlock &target = flow.blocks[edge.target];
          target.numPredecessors == 1)
        for (auto [index, argument] : llvm::enumerate(edge.arguments))
          set(target.getParameter(index),
              argument ? types[argument.index()] : edge.type);
  }
  return types;
}

static ClaimAttr claimTargets(Program &program, const Call &call,
                              ArrayRef<const Class *> receivers,
                              Coverage coverage, ProofAttr proof) {
  llvm::SmallSetVector<const Method *, 4> targets;
  for (const Class *receiver : receivers) {
    const Method *target = selectMethod(*receiver, call);
    if (!target)
      return nullptr;
    targets.insert(target);
  }
  return TargetsAttr::get(program.getContext(), coverage,
                          program.getTargets(targets.getArrayRef()), proof);
}

void ClosedWorld::findClaims(
    const Flow &flow,
    function_ref<void(const FlowInstr &, ClaimAttr)> visit) const {
  if (!opening.empty())
    return;
  MLIRContext *context = program.getContext();
  auto proof = ProofAttr::get(context, "hierarchy", World::Closed);
  SmallVector<const Class *, 32> types = findVerifiedTypes(flow);

  auto claimCall = [&](const Call &call, const Class *bound) -> ClaimAttr {
    // The verifier lets any object stand for an interface.
    bool isBounded = bound && bound->isSubtypeOf(*call.receiverType);
    auto receivers = isBounded ? findInstances(*bound) : std::nullopt;
    Coverage coverage = !receivers && call.kind == InvokeKind::Interface
                            ? Coverage::IfImplemented
                            : Coverage::Complete;
    if (!receivers)
      receivers = findInstances(*call.receiverType);
    return receivers ? claimTargets(program, call, *receivers, coverage, proof)
                     : nullptr;
  };
  auto claimTest = [&](const FlowInstr &test, const Class *bound) -> ClaimAttr {
    auto passes = [&](const Class *type) {
      return type->isSubtypeOf(*test.type);
    };
    auto values = bound ? findInstances(*bound) : std::nullopt;
    bool allPass = values && llvm::all_of(*values, passes);
    if (test.kind == FlowInstr::Cast)
      return allPass ? SafeCastAttr::get(context, proof) : nullptr;
    auto passing = findInstances(*test.type);
    if ((passing && passing->empty()) ||
        (values && llvm::none_of(*values, passes)))
      return InstanceAttr::get(context, InstanceAnswer::Never, proof);
    return allPass
               ? InstanceAttr::get(context, InstanceAnswer::UnlessNull, proof)
               : nullptr;
  };

  for (const FlowInstr &instr : flow.instrs) {
    if (instr.operands.empty() || !flow.isReference(instr.operands[0]))
      continue;
    const Class *bound = types[instr.operands[0].index()];
    ClaimAttr claim;
    if (instr.kind == FlowInstr::Invoke && instr.call.method &&
        instr.call.isDispatched())
      claim = cast_or_null<ClaimAttr>(callClaims.getOrCompute(
          {bound, instr.call.receiverType, instr.call.method},
          [&] { return claimCall(instr.call, bound); }));
    else if (instr.type && (instr.kind == FlowInstr::Cast ||
                            instr.kind == FlowInstr::InstanceOf))
      claim = claimTest(instr, bound);
    if (claim)
      visit(instr, claim);
  }
}

} // namespace mlir::jvm
