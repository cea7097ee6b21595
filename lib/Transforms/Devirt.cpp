//===- Devirt.cpp - The devirt pass ---------------------------------------===//
//
// Makes a virtual or interface call direct where the claims that hold in the
// module's world leave it exactly one target. Claims of a stricter world give
// guarded calls.
//
//===----------------------------------------------------------------------===//

#include "Remarks.h"
#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Transforms/Passes.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_DEVIRTPASS
#include "jvm/Transforms/Passes.h.inc"

static bool makeDirect(InvokeOp call, World world) {
  KnownTargets known = getKnownTargets(getClaims(call), world);
  if (!known.isComplete() || known.targets.size() != 1)
    return false;
  call.removeGuardedAttr();
  call.setDirectAttr(known.targets.front());
  call.setTestInterface(known.coverage == Coverage::IfImplemented &&
                        call.getKind() == InvokeKind::Interface);
  return true;
}

static bool makeGuarded(InvokeOp call, World world, unsigned maxGuessed,
                        unsigned maxProved) {
  KnownTargets likely = getKnownTargets(getClaims(call), World::Closed);
  if (call.getDirect() || !likely.isComplete() || likely.targets.empty() ||
      likely.targets.size() >
          (likely.proof.holdsIn(world) ? maxProved : maxGuessed))
    return false;
  call.setGuardedAttr(ArrayAttr::get(
      call.getContext(), llvm::to_vector_of<Attribute>(likely.targets)));
  return true;
}

static void remarkOn(InvokeOp call, World world, const Remarks &remarks) {
  Remarks::Argument callee("Callee", getShortName(call.getCallee()));
  if (!call.getDirect() && !call.getGuarded())
    return remarks.missed(call, "VirtualCall", callee,
                          findCallObstacle(getClaims(call), world));
  KnownTargets known = getKnownTargets(
      getClaims(call), call.getDirect() ? world : World::Closed);
  // Stored IR may have a rewritten call whose claims do not hold in this world.
  if (!known.isComplete())
    return;
  auto names = llvm::map_range(known.targets, [](TargetAttr target) {
    return getShortName(target.getMethod());
  });
  remarks.passed(call, call.getDirect() ? "DirectCall" : "GuardedCall",
                 {callee,
                  {"Target", llvm::join(names, ", ")},
                  {"Proof", known.proof.getAnalysis().str()}});
}

namespace {

struct DevirtPass : impl::DevirtPassBase<DevirtPass> {
  using Base::Base;

  void runOnOperation() override {
    Program *program = Program::get(getOperation(), getAnalysisManager());
    if (!program)
      return signalPassFailure();
    attachLocalClaims(*program);

    std::atomic<uint64_t> calls = 0, direct = 0, guarded = 0;
    World world = program->getSettings().world;
    Remarks remarks(&getContext(), getArgument());
    remarks.forEachFlow(*program, [&](const Flow &flow) {
      uint64_t seen = 0, made = 0;
      for (const FlowInstr &instr : flow.instrs) {
        if (instr.kind != FlowInstr::Invoke || !instr.call.isDispatched())
          continue;
        ++seen;
        auto call = cast<InvokeOp>(instr.op);
        if (makeDirect(call, world))
          ++made;
        else if (makeGuarded(call, world, guards, split))
          ++guarded;
        if (remarks)
          remarkOn(call, world, remarks);
      }
      calls += seen;
      direct += made;
    });
    recordMetrics(getOperation(), getArgument(),
                  {{"calls", calls}, {"direct", direct}, {"guarded", guarded}});
    markAnalysesPreserved<Program>();
  }
};

} // namespace
} // namespace mlir::jvm
