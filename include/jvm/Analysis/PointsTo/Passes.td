//===- Passes.td - The pta pass -------------------------------------------===//

#ifndef JVM_ANALYSIS_POINTSTO_PASSES_TD
#define JVM_ANALYSIS_POINTSTO_PASSES_TD

include "mlir/Pass/PassBase.td"

def PTAPass : Pass<"pta", "::mlir::ModuleOp"> {
  let summary = "Whole-program points-to analysis and call graph";
  let description = [{
    An inclusion-based, field-sensitive analysis of all that the entry points
    reach. It claims the targets of calls, the safety of casts and the answers
    of `instanceof`, for the closed world.
  }];
  let options = [
    Option<"context", "context", "std::string", "\"insens\"",
           "The flavour of context sensitivity, such as s-2obj+h, or auto">,
    Option<"introspect", "introspect", "::mlir::jvm::Heuristic",
           "::mlir::jvm::Heuristic::None", "What gets no context",
           [{::llvm::cl::values(
               clEnumValN(::mlir::jvm::Heuristic::None, "none", "nothing"),
               clEnumValN(::mlir::jvm::Heuristic::A, "a",
                          "all that may be costly"),
               clEnumValN(::mlir::jvm::Heuristic::B, "b",
                          "only what is very costly"))}]>,
    Option<"maxPointedBy", "max-pointed-by", "uint64_t", "100",
           "Heuristic A's K: the variables that point to an object">,
    Option<"maxInFlow", "max-in-flow", "uint64_t", "100",
           "Heuristic A's L: the objects in a call's arguments">,
    Option<"maxVarField", "max-var-field", "uint64_t", "200",
           "Heuristic A's M: the objects in a field that a method can see">,
    Option<"maxVolume", "max-volume", "uint64_t", "10000",
           "Heuristic B's P: the objects in all of a method's variables">,
    Option<"maxWeight", "max-weight", "uint64_t", "10000",
           "Heuristic B's Q: an object's contents times its variables">,
    ListOption<"entries", "entries", "std::string",
               "main (the default), library, or methods such as a.B.run">,
    Option<"timeLimit", "time-limit", "double", "0",
           "Seconds before falling back to a cheaper flavour; 0 for no limit">,
    Option<"memoryLimit", "memory-limit", "uint64_t", "4096",
           "The same for the solver's megabytes">,
    Option<"stepLimit", "step-limit", "uint64_t", "50000000",
           "The same for the solver's steps, under context=auto">,
    Option<"callGraphFile", "call-graph", "std::string", "",
           "Write the call graph to a .json, .tsv or .dot file, or TSV to -">,
    Option<"pointsToFile", "points-to", "std::string", "",
           "Write the application's sets to a .json or .tsv file, or TSV to -">,
    Option<"jdk", "jdk", "::mlir::jvm::JDKMode", "::mlir::jvm::JDKMode::Read",
           "How much of the JDK is read",
           [{::llvm::cl::values(
               clEnumValN(::mlir::jvm::JDKMode::Read, "read",
                          "all that is reached"),
               clEnumValN(::mlir::jvm::JDKMode::Summary, "summary",
                          "only its core, for a quick look"))}]>
  ];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

#endif // JVM_ANALYSIS_POINTSTO_PASSES_TD
