//===- Passes.h - Passes of the ahead-of-time path ------------------------===//

#ifndef JVM_CONVERSION_JVMTOLLVM_PASSES_H
#define JVM_CONVERSION_JVMTOLLVM_PASSES_H

#include "mlir/Pass/Pass.h"

namespace mlir::jvm {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "jvm/Conversion/JVMToLLVM/Passes.h.inc"

} // namespace mlir::jvm

#endif // JVM_CONVERSION_JVMTOLLVM_PASSES_H
