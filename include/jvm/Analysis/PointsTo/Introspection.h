//===- Introspection.h - Where context would cost too much ----------------===//

#ifndef JVM_ANALYSIS_POINTSTO_INTROSPECTION_H
#define JVM_ANALYSIS_POINTSTO_INTROSPECTION_H

#include "jvm/Analysis/PointsTo/Solver.h"

namespace mlir::jvm {

/// The five cost metrics of a context-insensitive solution.
struct Introspection {
  Introspection(const ConstraintSystem &system, const Solution &insensitive);

  /// Excludes each object, call and callee with a metric above its limit.
  Exclusions applyHeuristicA(uint64_t maxPointedBy, uint64_t maxInFlow,
                             uint64_t maxVarField) const;
  Exclusions applyHeuristicB(uint64_t maxVolume, uint64_t maxWeight) const;

  /// 1. For each call, the sizes of its arguments' sets together.
  std::vector<uint64_t> inFlow;
  /// 2. For each body, the total and the greatest size of its locals' sets.
  std::vector<uint64_t> volume, maxVarPointsTo;
  /// 3. For each object, the same over its fields.
  std::vector<uint64_t> totalFieldPointsTo, maxFieldPointsTo;
  /// 4. For each body, the greatest `maxFieldPointsTo` that a local points to.
  std::vector<uint64_t> maxVarFieldPointsTo;
  /// 5. For each object, the locals that point to it.
  std::vector<uint64_t> pointedBy;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_INTROSPECTION_H
