//===- Passes.h - The defensive-pta pass ----------------------------------===//

#ifndef JVM_ANALYSIS_DEFENSIVE_PASSES_H
#define JVM_ANALYSIS_DEFENSIVE_PASSES_H

#include "mlir/Pass/Pass.h"

namespace mlir::jvm {

/// What other threads may do to the objects that they can reach.
enum class ThreadModel : uint8_t {
  /// Anything, at any time. Heap facts are kept for unescaped objects only.
  JMM,
  /// Nothing between two synchronisations: the program has no data race.
  DRF,
};

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "jvm/Analysis/Defensive/Passes.h.inc"

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_DEFENSIVE_PASSES_H
