//===- Passes.td - The constraint-pta pass --------------------------------===//

#ifndef JVM_ANALYSIS_CONSTRAINTS_PASSES_TD
#define JVM_ANALYSIS_CONSTRAINTS_PASSES_TD

include "mlir/Pass/PassBase.td"

def ConstraintPTAPass : Pass<"constraint-pta", "::mlir::ModuleOp"> {
  let summary = "Whole-program points-to analysis by annotated constraints";
  let description = [{
    Solves inclusion constraints whose annotations tell fields and receivers
    apart. It makes the same kinds of claim as `pta`, for the closed world.
  }];
  let options = [
    Option<"annotations", "annotations", "::mlir::jvm::Sensitivity",
           "::mlir::jvm::Sensitivity::Objects", "What annotations tell apart",
           [{::llvm::cl::values(
               clEnumValN(::mlir::jvm::Sensitivity::Objects, "objects",
                          "fields, and receivers where that is cheap"),
               clEnumValN(::mlir::jvm::Sensitivity::ObjectsFull, "objects-full",
                          "fields and all receivers"),
               clEnumValN(::mlir::jvm::Sensitivity::Fields, "fields", "fields"),
               clEnumValN(::mlir::jvm::Sensitivity::None, "none",
                          "nothing"))}]>,
    Option<"maxInstances", "max-instances", "unsigned", "50",
           "With objects, a class with more allocation sites is one context">,
    Option<"totalOrder", "total-order", "bool", "false",
           "Keep the whole graph in inductive form; the result is the same">,
    ListOption<"entries", "entries", "std::string",
               "main (the default), library, or methods such as a.B.run">,
    Option<"memoryLimit", "memory-limit", "uint64_t", "4096",
           "The solver's megabytes before falling back; 0 for no limit">,
    Option<"timeLimit", "time-limit", "unsigned", "0",
           "The same for whole seconds">,
    Option<"print", "print", "bool", "false",
           "Print the sets of the application's variables as TSV">
  ];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

#endif // JVM_ANALYSIS_CONSTRAINTS_PASSES_TD
