//===- Passes.h - The pta pass --------------------------------------------===//

#ifndef JVM_ANALYSIS_POINTSTO_PASSES_H
#define JVM_ANALYSIS_POINTSTO_PASSES_H

#include "jvm/Analysis/PointsTo/JDKMode.h"
#include "mlir/Pass/Pass.h"

namespace mlir::jvm {

/// How introspection chooses the parts of a program that get no context.
enum class Heuristic : uint8_t { None, A, B };

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "jvm/Analysis/PointsTo/Passes.h.inc"

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_PASSES_H
