//===- Solver.h - The must-alias analysis of one root ---------------------===//

#ifndef JVM_ANALYSIS_MUSTALIAS_SOLVER_H
#define JVM_ANALYSIS_MUSTALIAS_SOLVER_H

#include "Summaries.h"
#include "Vocabulary.h"

namespace mlir::jvm::mustalias {

struct RootSolution {
  /// For each instruction, what may replace its result, or null.
  std::vector<Attribute> earlier;
  /// Of these only the assumptions matter.
  Effects effects;
};

/// Where to keep the graphs that the solver would otherwise throw away.
struct RootTrace {
  AliasVocabulary &vocabulary;
  /// By the flow's variables.
  std::vector<AliasVar> &variables;
  /// The graph before each instruction.
  std::vector<AliasGraph> &graphs;
};

RootSolution solveRoot(SummaryTable &summaries, const Flow &root);
/// The same, always on graphs.
void traceRoot(SummaryTable &summaries, const Flow &root, RootTrace trace);

} // namespace mlir::jvm::mustalias

#endif // JVM_ANALYSIS_MUSTALIAS_SOLVER_H
