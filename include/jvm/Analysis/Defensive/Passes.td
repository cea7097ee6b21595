//===- Passes.td - The defensive-pta pass ---------------------------------===//

#ifndef JVM_ANALYSIS_DEFENSIVE_PASSES_TD
#define JVM_ANALYSIS_DEFENSIVE_PASSES_TD

include "mlir/Pass/PassBase.td"

def DefensivePTAPass : Pass<"defensive-pta", "::mlir::ModuleOp"> {
  let summary = "Points-to analysis that is sound whatever unknown code does";
  let description = [{
    A flow- and context-sensitive analysis that bounds a points-to set only if
    no unknown code can add to it. It needs no main class. It claims the targets
    of calls, the safety of casts and the answers of `instanceof`.
  }];
  let options = [
    Option<"depth", "depth", "unsigned", "5",
           "How many calls deep a caller's facts are carried">,
    Option<"threads", "threads", "::mlir::jvm::ThreadModel",
           "::mlir::jvm::ThreadModel::JMM", "What other threads may do",
           [{::llvm::cl::values(
               clEnumValN(::mlir::jvm::ThreadModel::JMM, "jmm",
                          "anything that the Java memory model allows"),
               clEnumValN(::mlir::jvm::ThreadModel::DRF, "drf",
                          "nothing that races: shared data is locked"))}]>,
    Option<"budget", "budget", "unsigned", "20000",
           "The steps that one method may spend on callees in its context">,
    Option<"print", "print", "bool", "false",
           "Print the points-to set of each named variable to standard output">,
    Option<"reasons", "reasons", "bool", "false",
           "Note on each call or cast that stays open why it does">
  ];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

#endif // JVM_ANALYSIS_DEFENSIVE_PASSES_TD
