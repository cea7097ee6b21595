//===- Passes.h - The constraint-pta pass ---------------------------------===//

#ifndef JVM_ANALYSIS_CONSTRAINTS_PASSES_H
#define JVM_ANALYSIS_CONSTRAINTS_PASSES_H

#include "jvm/Analysis/Constraints/AnnotatedPointsTo.h"
#include "jvm/Analysis/SideEffects/Passes.h"
#include "mlir/Pass/Pass.h"

namespace mlir::jvm {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "jvm/Analysis/Constraints/Passes.h.inc"

/// Registers `constraint-pta`, and `side-effects` with it.
inline void registerConstraintsPasses() {
  registerConstraintPTAPass();
  registerSideEffectsPass();
}

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_CONSTRAINTS_PASSES_H
