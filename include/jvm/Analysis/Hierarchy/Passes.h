//===- Passes.h - The hierarchy pass --------------------------------------===//

#ifndef JVM_ANALYSIS_HIERARCHY_PASSES_H
#define JVM_ANALYSIS_HIERARCHY_PASSES_H

#include "mlir/Pass/Pass.h"

namespace mlir::jvm {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "jvm/Analysis/Hierarchy/Passes.h.inc"

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_HIERARCHY_PASSES_H
