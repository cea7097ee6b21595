//===- Pass.cpp - The defensive-pta pass ----------------------------------===//
//
// Attaches the claims of the defensive analysis, with those of declarations,
// and prints points-to sets on request.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/Defensive/DefensiveAnalysis.h"
#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_DEFENSIVEPTAPASS
#include "jvm/Analysis/Defensive/Passes.h.inc"

static std::string describe(const DefensiveAnalysis::PointsToSet &set) {
  SmallVector<std::string> items;
  for (const DefensiveAnalysis::Object &object : set.objects) {
    std::string &item = items.emplace_back(toDottedName(object.type->name));
    if (object.method)
      item += (" from " + toDottedName(object.method->owner->name) + "." +
               object.method->name)
                  .str();
    if (object.bci >= 0)
      item += "@" + std::to_string(object.bci);
  }
  llvm::sort(items);
  if (set.mayBeNull)
    items.emplace_back("null");
  return "{" + llvm::join(items, ", ") + "}";
}

/// One line for each assignment to a named reference variable.
static void printSets(Program &program, DefensiveAnalysis &analysis,
                      raw_ostream &os) {
  for (const Method *method : program.getApplicationMethods()) {
    MethodOp(method->op).walk([&](LocalOp local) {
      if (!isa<RefType>(local.getValue().getType()))
        return;
      auto set = analysis.findPointsTo(local.getValue());
      os << printable(llvm::formatv("{0}.{1}:{2} {3} -> {4}",
                                    toDottedName(method->owner->name),
                                    method->name, getLine(local.getLoc()),
                                    local.getVariable(),
                                    set ? describe(*set) : "unknown")
                          .str())
         << '\n';
    });
  }
  os.flush();
}

namespace {

struct DefensivePTAPass : impl::DefensivePTAPassBase<DefensivePTAPass> {
  using Base::Base;

  LogicalResult initialize(MLIRContext *context) override {
    if (depth <= DefensiveAnalysis::maxDepth)
      return success();
    return reportError(context,
                       makeError("defensive-pta: the depth can be at most " +
                                 Twine(DefensiveAnalysis::maxDepth)));
  }

  void runOnOperation() override {
    Program *program = Program::get(getOperation(), getAnalysisManager());
    if (!program)
      return signalPassFailure();
    attachLocalClaims(*program);
    DefensiveAnalysis analysis(*program,
                               {depth, threads, budget, print, reasons});
    recordMetrics(getOperation(), getArgument(), analysis.attachClaims());
    if (print)
      printSets(*program, analysis, llvm::outs());
    markAnalysesPreserved<Program>();
  }
};

} // namespace
} // namespace mlir::jvm
