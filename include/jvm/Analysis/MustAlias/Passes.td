//===- Passes.td - The must-alias pass ------------------------------------===//

#ifndef JVM_ANALYSIS_MUSTALIAS_PASSES_TD
#define JVM_ANALYSIS_MUSTALIAS_PASSES_TD

include "mlir/Pass/PassBase.td"

def MustAliasPass : Pass<"must-alias", "::mlir::ModuleOp"> {
  let summary = "Find the loads that an earlier value may replace";
  let description = [{
    A flow-sensitive, interprocedural must-alias analysis on alias graphs. It
    follows the calls that declarations or earlier claims resolve, and attaches
    `#jvm.replaceable` claims, on which `load-elim` acts.
  }];
  let options = [
    Option<"depth", "depth", "unsigned", "2",
           "How many calls deep the analysis looks">,
    ListOption<"roots", "roots", "std::string",
               "Analyse only these classes or methods, as a.B or a.B.m">,
    Option<"raceFree", "race-free", "bool", "false",
           "Assume that the program has no data race">,
    Option<"print", "print", "bool", "false",
           "Print the alias classes at each source line to standard output">,
    Option<"dot", "dot", "unsigned", "0",
           "Print the alias graph at this source line, for Graphviz">,
    Option<"pathLength", "path-length", "unsigned", "3",
           "The longest access path that is printed, or stored as a pair">,
    Option<"explicitPairs", "explicit-pairs", "bool", "false",
           "Store alias pairs and not graphs, as a baseline for benchmarks">
  ];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

#endif // JVM_ANALYSIS_MUSTALIAS_PASSES_TD
