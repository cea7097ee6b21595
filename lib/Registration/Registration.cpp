//===- Registration.cpp - Every dialect, pass and pipeline ----------------===//

#include "jvm/Registration/Registration.h"

#include "jvm/Analysis/Constraints/Passes.h"
#include "jvm/Analysis/Defensive/Passes.h"
#include "jvm/Analysis/Demand/Passes.h"
#include "jvm/Analysis/Hierarchy/Passes.h"
#include "jvm/Analysis/MustAlias/Passes.h"
#include "jvm/Analysis/PointsTo/Passes.h"
#include "jvm/Dialect/JVMAttrs.h"
#include "jvm/Link/Passes.h"
#include "jvm/Target/Native/Passes.h"
#include "jvm/Transforms/Extensions.h"
#include "jvm/Transforms/Passes.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/Pass/PassRegistry.h"

namespace mlir::jvm {

void registerAllDialects(DialectRegistry &registry) {
  registry.insert<JVMDialect, arith::ArithDialect, cf::ControlFlowDialect>();
  registerInlinerExtension(registry);
}

static void registerPipeline(StringRef name, StringRef summary,
                             StringRef passes) {
  registerPassPipeline(
      name, summary,
      [name, passes](OpPassManager &manager, StringRef options,
                     function_ref<LogicalResult(const Twine &)> fail) {
        if (!options.empty())
          return fail(name + " takes no options; it is short for " + passes);
        return parsePassPipeline(passes, manager);
      },
      [](function_ref<void(const mlir::detail::PassOptions &)>) {});
}

void registerAllPasses() {
  if (PassPipelineInfo::lookup(defaultPipeline))
    return;
  registerConstraintsPasses();
  registerDefensivePasses();
  registerDemandPasses();
  registerHierarchyPasses();
  registerJVMLinkPasses();
  registerJVMMustAliasPasses();
  registerJVMNativePasses();
  registerJVMTransformsPasses();
  registerPointsToPasses();

  registerPipeline(defaultPipeline,
                   "Optimize calls, casts and loads, whatever else is loaded",
                   "must-alias,load-elim,defensive-pta,devirt,cast-elim");
  registerPipeline(closedWorldPipeline,
                   "The same, with what the whole program shows",
                   "must-alias,load-elim,defensive-pta,pta{context=auto},"
                   "devirt,cast-elim");
  registerPipeline("jvm-audit",
                   "Make the program check the open-world claims as it runs",
                   "defensive-pta,must-alias,check-claims");
}

} // namespace mlir::jvm
