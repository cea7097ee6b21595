//===- Calls.cpp - Direct and guarded calls -------------------------------===//
//
// Bytecode has no direct call to another class's method. The nearest that
// verifies is `r instanceof C ? ((C) r).m() : r.m()`, where `C` declares the
// target. Both arms still select by the receiver's class, so a subclass of `C`
// that the analysis never saw runs its own override. The test loads `C`, so it
// is made only where the original has loaded that class by then.
//
//===----------------------------------------------------------------------===//

#include "Loading.h"

namespace mlir::jvm::exporter {

using enum Opcode;

/// The call selects `target` on every receiver. So does a virtual call that
/// names the target's class, as no class below overrides it; and in that class
/// itself `invokespecial` calls it with no selection at all.
void bindDirectCalls(Body &body, const TypeSystem &types,
                     LoadedClasses &loaded) {
  StringRef caller = body.owner.getSymName();
  for (BasicBlock &block : body.blocks) {
    for (Step &step : block.steps) {
      auto call = dyn_cast_or_null<InvokeOp>(step.source);
      if (!call || !call.getDirect() || call.getTestInterface() ||
          call.getDirectAttr().isLambda() ||
          (step.opcode != InvokeVirtual && step.opcode != InvokeInterface))
        continue;
      MemberAttr target = call.getDirectAttr().getMethod();
      StringRef owner = target.getOwner();
      RefType receiver = body[step.operands.front()].type;
      if (!types.isClass(owner) || receiver.name.starts_with("[") ||
          target.getDescriptor() != call.getCallee().getDescriptor() ||
          !types.isAssignable(receiver, owner))
        continue;
      // A call on null resolves its class before it throws.
      bool isNew = call.getArgs().front().getDefiningOp<NewOp>() != nullptr;
      if ((!isNew && !loaded.contains(owner)) ||
          (receiver.kind == RefType::Named && receiver.name != owner &&
           !loaded.findNewClass({receiver.name, owner}).empty()))
        continue;
      if (owner == caller)
        step.opcode = InvokeSpecial;
      else if (types.canName(caller, owner) &&
               types.getFlags(owner, target).value_or(0) & AccPublic)
        step.opcode = InvokeVirtual;
      else
        continue;
      step.subject = target;
      step.onInterface = false;
    }
  }
}

/// The targets that are worth a test, and that a call through their own class
/// selects just as the original call does.
static SmallVector<MemberAttr, 2> findGuards(Body &body,
                                             const TypeSystem &types,
                                             LoadedClasses &loaded,
                                             const Step &step) {
  auto call = dyn_cast_or_null<InvokeOp>(step.source);
  if (!call || !call.getGuarded() ||
      (step.opcode != InvokeVirtual && step.opcode != InvokeInterface))
    return {};
  MemberAttr callee = call.getCallee();
  SmallVector<MemberAttr, 2> guards;
  for (auto target : call.getGuardedAttr().getAsRange<TargetAttr>()) {
    MemberAttr method = target.getMethod();
    StringRef owner = method.getOwner();
    uint16_t flags = types.getFlags(owner, method).value_or(0);
    if (!target.isLambda() && owner != callee.getOwner() &&
        method.getName() == callee.getName() &&
        method.getDescriptor() == callee.getDescriptor() &&
        (flags & (AccPublic | AccStatic)) == AccPublic &&
        types.isClass(owner) && types.getHierarchy().find(owner) &&
        types.canName(body.owner.getSymName(), owner) &&
        types.getHierarchy().isDeclaredSubtype(owner, callee.getOwner()) &&
        loaded.contains(owner))
      guards.push_back(method);
  }
  // A subclass is tested before its superclass.
  if (guards.size() == 2 && types.getHierarchy().isDeclaredSubtype(
                                guards[1].getOwner(), guards[0].getOwner()))
    std::swap(guards[0], guards[1]);
  return guards;
}

/// Ends the last of `blocks` with the tests and calls, and starts a new block
/// that takes the result. The new jumps name their targets in `blocks`.
static void addGuardedCall(Body &body, std::vector<BasicBlock> &blocks,
                           const Step &call, ArrayRef<MemberAttr> guards) {
  auto join = static_cast<uint32_t>(blocks.size() + 2 * guards.size());
  // The steps inherit the call's line and handlers.
  auto append = [&](Opcode opcode) -> Step & {
    Step &step = blocks.back().steps.emplace_back(call);
    step.opcode = opcode;
    step.onInterface &= opcode == call.opcode;
    return step;
  };
  auto appendTest = [&](Opcode opcode, StringAttr type, const ValueInfo &info) {
    Step &step = append(opcode);
    step.operands = {call.operands.front()};
    step.subject = type;
    return step.result = body.addValue(info);
  };
  auto appendJump = [&](Opcode opcode, ArrayRef<Edge> edges) -> Step & {
    return blocks.back().steps.emplace_back(
        Step{.opcode = opcode,
             .edges = SmallVector<Edge, 0>(edges),
             .line = call.line});
  };
  auto finishArm = [&](Step &invoke) {
    Edge edge{join};
    if (call.result)
      edge.arguments.push_back(
          invoke.result = body.addValue({.kind = body[call.result].kind,
                                         .type = body[call.result].type}));
    appendJump(Goto, edge);
    blocks.emplace_back();
  };

  for (MemberAttr target : guards) {
    auto next = static_cast<uint32_t>(blocks.size());
    ValueId fits = appendTest(InstanceOf, target.getOwner(), {ValueKind::Int});
    appendJump(IfEq, {Edge{next + 1}, Edge{next}}).operands = {fits};
    blocks.emplace_back();
    ValueId receiver = appendTest(CheckCast, target.getOwner(),
                                  {.kind = ValueKind::Reference,
                                   .type = RefType::named(target.getOwner())});
    Step &invoke = append(InvokeVirtual);
    invoke.operands.front() = receiver;
    invoke.subject = target;
    finishArm(invoke);
  }
  finishArm(append(call.opcode));
  if (call.result)
    blocks.back().parameters = {call.result};
}

void expandGuardedCalls(Body &body, const TypeSystem &types,
                        LoadedClasses &loaded) {
  std::vector<uint32_t> positions;
  uint32_t size = 0;
  for (const BasicBlock &block : body.blocks) {
    positions.push_back(size++);
    for (const Step &step : block.steps)
      if (size_t count = findGuards(body, types, loaded, step).size())
        size += 2 * count + 1;
  }
  if (size == body.blocks.size())
    return;

  std::vector<BasicBlock> blocks;
  for (BasicBlock &block : body.blocks) {
    std::vector<Step> steps = std::exchange(block.steps, {});
    blocks.push_back(std::move(block));
    for (Step &step : steps) {
      for (Edge &edge : step.edges)
        edge.target = positions[edge.target];
      if (auto guards = findGuards(body, types, loaded, step); !guards.empty())
        addGuardedCall(body, blocks, step, guards);
      else
        blocks.back().steps.push_back(std::move(step));
    }
  }
  body.blocks = std::move(blocks);
}

} // namespace mlir::jvm::exporter
