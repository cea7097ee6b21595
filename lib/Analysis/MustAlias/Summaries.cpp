//===- Summaries.cpp - What a call can do, found once for each callee -----===//

#include "Summaries.h"

#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/Dialect/Claims.h"

namespace mlir::jvm::mustalias {

/// Code that writes more fields than this counts as writing all.
static constexpr size_t maxFields = 32;
static constexpr size_t maxTargets = 4;

void Effects::addField(const Field &field) {
  if (isBarrier || llvm::is_contained(fields, &field))
    return;
  fields.push_back(&field);
  isBarrier = fields.size() > maxFields;
}

void Effects::assume(World neededWorld, bool needsRaceFreedom) {
  world = std::max(world, neededWorld);
  raceFree |= needsRaceFreedom;
}

void Effects::add(const Effects &other) {
  isBarrier |= other.isBarrier;
  hasLoop |= other.hasLoop;
  elements |= other.elements;
  for (const Field *field : other.fields)
    addField(*field);
  assume(other.world, other.raceFree);
}

bool isPlain(const Field *field) {
  return field && !field->isVolatile() && !isWrittenByJVM(field->owner->name);
}

/// The field whose value is all that an application method computes, or null.
static const Field *findGottenField(const Flow &flow) {
  const Method &method = *flow.method;
  if (!method.op || flow.instrs.size() != 2 || flow.blocks.size() != 1 ||
      method.flags & AccSynchronized)
    return nullptr;
  const FlowInstr &load = flow.instrs[0], &exit = flow.instrs[1];
  bool isOwn = method.isStatic() ? load.kind == FlowInstr::LoadStatic
                                 : load.kind == FlowInstr::Load &&
                                       load.operands[0] == flow.parameters[0];
  if (!isOwn || !isPlain(load.field) || exit.kind != FlowInstr::Return ||
      !llvm::equal(exit.operands, ArrayRef(load.result)) ||
      !load.op->hasOneUse() ||
      (method.isStatic() && load.field->owner != method.owner))
    return nullptr;
  return method.descriptor.ends_with((")" + load.field->descriptor).str())
             ? load.field
             : nullptr;
}

const Summary &SummaryTable::get(const Method &method, unsigned fuel,
                                 Summarize summarize) {
  static const Summary harmless,
      unknown = {{.isBarrier = true}},
      copiesElements = {{.elements = Effects::allElements}};
  switch (method.model) {
  case Model::Inert:
  case Model::Clone:
  case Model::CopyOf:
    return harmless;
  case Model::ArrayCopy:
    return copiesElements;
  default:
    break;
  }
  if (fuel == 0)
    return unknown;
  return *known.getOrCompute({&method, fuel}, [&] {
    const Flow *flow = program.getFlow(method);
    if (!flow)
      return &unknown;
    Summary summary = summarize(*this, *flow, fuel - 1);
    summary.gotten = findGottenField(*flow);
    std::scoped_lock lock(storageMutex);
    return &std::as_const(storage.emplace_back(std::move(summary)));
  });
}

/// A quick test that spares most calls the walk over the hierarchy.
static bool mayBeLimitedByDeclarations(const Call &call) {
  return call.method->isFinal() || call.method->isPrivate() ||
         call.receiverType->flags & AccFinal ||
         !call.receiverType->permittedSubclasses.empty();
}

bool SummaryTable::findTargets(const FlowInstr &instr,
                               SmallVectorImpl<const Method *> &targets,
                               Effects &effects) {
  const Call &call = instr.call;
  if (!call.method)
    return false;
  if (!call.isDispatched()) {
    targets.push_back(call.method);
    return true;
  }
  if (mayBeLimitedByDeclarations(call))
    findDeclaredTargets(program, call, targets);

  World world = program.getSettings().world;
  if (ArrayAttr claims = targets.size() != 1 && instr.op
                             ? cast<InvokeOp>(instr.op).getClaimsAttr()
                             : nullptr) {
    // A receiver that does not implement the interface makes the call throw, so
    // `if_implemented` is as good as `complete`.
    KnownTargets claimed = getKnownTargets(claims.getValue(), world);
    if (claimed.isComplete() && claimed.targets.size() <= maxTargets &&
        (targets.empty() || claimed.targets.size() < targets.size())) {
      targets.clear();
      for (TargetAttr target : claimed.targets)
        targets.push_back(program.resolveTarget(target, call));
      for (Attribute attribute : claims)
        if (auto claim = dyn_cast<TargetsAttr>(attribute);
            claim && claim.getCoverage() != Coverage::Partial &&
            claim.getProof().holdsIn(world))
          effects.assume(claim.getProof().getWorld(),
                         claim.getProof().getRaceFree());
    }
  }
  return !targets.empty() && targets.size() <= maxTargets &&
         !llvm::is_contained(targets, nullptr);
}

} // namespace mlir::jvm::mustalias
