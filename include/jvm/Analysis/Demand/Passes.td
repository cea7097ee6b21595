//===- Passes.td - The demand-pta pass ------------------------------------===//

#ifndef JVM_ANALYSIS_DEMAND_PASSES_TD
#define JVM_ANALYSIS_DEMAND_PASSES_TD

include "mlir/Pass/PassBase.td"

def DemandPTAPass : Pass<"demand-pta", "::mlir::ModuleOp"> {
  let summary = "Demand-driven, refinement-based points-to analysis";
  let description = [{
    Starts from the context-insensitive result, and raises a context-sensitive
    query for each cast and call of the application that it leaves open. It
    claims the targets of calls and the safety of casts, for the closed world.
  }];
  let options = [
    Option<"budget", "budget", "unsigned", "75000",
           "The nodes that one query may visit in all its passes">,
    Option<"passes", "passes", "unsigned", "10",
           "The most passes of refinement for one query">,
    Option<"refine", "refine", "bool", "true",
           "If false, make one pass in which every field is precise">,
    Option<"share", "share", "bool", "true",
           "Let queries use what earlier ones have proved">,
    ListOption<"clients", "clients", "std::string",
               "casts, calls, factories or none; by default casts and calls, "
               "or none beside points-to and alias">,
    ListOption<"entries", "entries", "std::string",
               "main (the default), library, or methods such as a.B.run">,
    ListOption<"pointsTo", "points-to", "std::string",
               "Print the objects of variables, such as a/B.java:12:x">,
    ListOption<"alias", "alias", "std::string",
               "Print whether the variables of each pair may alias">,
    Option<"printAnswers", "print", "bool", "false",
           "Print the clients' answers, with a path for each unproved cast">
  ];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

#endif // JVM_ANALYSIS_DEMAND_PASSES_TD
