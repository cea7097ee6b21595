//===- Passes.td - The pass that links a closed world ---------------------===//

#ifndef JVM_LINK_PASSES_TD
#define JVM_LINK_PASSES_TD

include "mlir/Pass/PassBase.td"

def LinkClosedWorldPass : Pass<"link-closed-world", "::mlir::ModuleOp"> {
  let summary = "Make the module hold all the code that the program can run";
  let description = [{
    Brings in the reachable code of the libraries, the JDK and the native
    runtime, and drops the rest. It turns `invokedynamic` into plain code, runs
    the class initialisers whose time of running cannot be observed, and claims
    the targets of each call. Without a main class, all the application's
    methods count as reachable.

    The result is only good for `devirt`, `cast-elim` and lowering.
  }];
  let options = [
    Option<"why", "why", "std::string", "",
           "Say how each method whose name contains this text is reached">
  ];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

#endif // JVM_LINK_PASSES_TD
