//===- Passes.h - Passes that act on claims -------------------------------===//

#ifndef JVM_TRANSFORMS_PASSES_H
#define JVM_TRANSFORMS_PASSES_H

#include "mlir/Pass/Pass.h"

namespace mlir::jvm {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "jvm/Transforms/Passes.h.inc"

} // namespace mlir::jvm

#endif // JVM_TRANSFORMS_PASSES_H
