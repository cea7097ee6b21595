//===- Passes.td - The side-effects pass ----------------------------------===//

#ifndef JVM_ANALYSIS_SIDEEFFECTS_PASSES_TD
#define JVM_ANALYSIS_SIDEEFFECTS_PASSES_TD

include "mlir/Pass/PassBase.td"

def SideEffectsPass : Pass<"side-effects", "::mlir::ModuleOp"> {
  let summary = "Find what statements and methods may modify";
  let description = [{
    Uses the result of the whole-program pass before it. It claims `read_only`
    on methods and `writes` on calls, for the closed world. `must-alias` reads
    the latter. `check-claims` checks both.
  }];
  let options = [
    Option<"print", "print", "bool", "false",
           "Print what each application method and statement may modify">
  ];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

#endif // JVM_ANALYSIS_SIDEEFFECTS_PASSES_TD
