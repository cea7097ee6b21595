//===- Passes.h - The pass that lowers for the native runtime -------------===//

#ifndef JVM_TARGET_NATIVE_PASSES_H
#define JVM_TARGET_NATIVE_PASSES_H

#include "mlir/Pass/Pass.h"

namespace mlir::jvm {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "jvm/Target/Native/Passes.h.inc"

} // namespace mlir::jvm

#endif // JVM_TARGET_NATIVE_PASSES_H
