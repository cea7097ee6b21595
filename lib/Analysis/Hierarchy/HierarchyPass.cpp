//===- HierarchyPass.cpp - The hierarchy pass -----------------------------===//
//
// Attaches the claims of `ClosedWorld` to all the application's code, and
// counts the sites that stay open.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/Hierarchy/ClosedWorld.h"
#include "jvm/Analysis/Hierarchy/Passes.h"
#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Dialect/Diagnostics.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_HIERARCHYPASS
#include "jvm/Analysis/Hierarchy/Passes.h.inc"

namespace {

struct HierarchyPass : impl::HierarchyPassBase<HierarchyPass> {
  void runOnOperation() override;
};

} // namespace

void HierarchyPass::runOnOperation() {
  Program *program = Program::get(getOperation(), getAnalysisManager());
  std::unique_ptr<ClosedWorld> world;
  if (!program ||
      failed(reportError(&getContext(),
                         ClosedWorld::create(*program).moveInto(world))))
    return signalPassFailure();
  if (!world->getOpening().empty())
    reportWarning(&getContext(),
                  "hierarchy proves nothing, as " + world->getOpening());

  std::atomic<uint64_t> calls = 0, polyCalls = 0, casts = 0, mayFailCasts = 0;
  program->forEachFlow([&](const Flow &flow) {
    auto settled = findSettledSites(*program, flow);
    world->findClaims(flow, [&](const FlowInstr &instr, ClaimAttr claim) {
      addClaim(cast<ClaimHolderOp>(instr.op), claim);
      if (settlesSite(claim))
        settled.insert(&instr);
    });
    for (const FlowInstr &instr : flow.instrs) {
      bool isCast = instr.kind == FlowInstr::Cast;
      if (!isCast &&
          (instr.kind != FlowInstr::Invoke || !instr.call.isDispatched()))
        continue;
      ++(isCast ? casts : calls);
      (isCast ? mayFailCasts : polyCalls) += !settled.contains(&instr);
    }
  });
  recordMetrics(getOperation(), getArgument(),
                {{"app_calls", calls},
                 {"app_poly_calls", polyCalls},
                 {"app_casts", casts},
                 {"app_may_fail_casts", mayFailCasts}});
  markAnalysesPreserved<Program>();
}

} // namespace mlir::jvm
