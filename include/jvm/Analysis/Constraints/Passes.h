//===- Passes.h - The constraint-pta and side-effects passes --------------===//

#ifndef JVM_ANALYSIS_CONSTRAINTS_PASSES_H
#define JVM_ANALYSIS_CONSTRAINTS_PASSES_H

#include "jvm/Analysis/Constraints/AnnotatedPointsTo.h"
#include "mlir/Pass/Pass.h"

namespace mlir::jvm {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "jvm/Analysis/Constraints/Passes.h.inc"

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_CONSTRAINTS_PASSES_H
