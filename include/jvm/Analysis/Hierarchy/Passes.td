//===- Passes.td - The hierarchy pass -------------------------------------===//

#ifndef JVM_ANALYSIS_HIERARCHY_PASSES_TD
#define JVM_ANALYSIS_HIERARCHY_PASSES_TD

include "mlir/Pass/PassBase.td"

def HierarchyPass : Pass<"hierarchy", "::mlir::ModuleOp"> {
  let summary = "Claim targets and casts from the classes that have instances";
  let description = [{
    Claims, for the closed world, what follows from the class hierarchy and from
    which classes the class path can instantiate. It needs no entry point, and
    does not read the JDK.
  }];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

#endif // JVM_ANALYSIS_HIERARCHY_PASSES_TD
