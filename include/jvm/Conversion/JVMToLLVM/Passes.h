//===- Passes.h - Forwards to Link and Target/Native ----------------------===//
//
// For clients only, which link `JVM::ToLLVM`. No library includes it.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_CONVERSION_JVMTOLLVM_PASSES_H
#define JVM_CONVERSION_JVMTOLLVM_PASSES_H

#include "jvm/Link/Passes.h"
#include "jvm/Target/Native/Passes.h"

namespace mlir::jvm {

/// Registers `link-closed-world` and `convert-jvm-to-llvm`.
inline void registerJVMToLLVMPasses() {
  registerJVMLinkPasses();
  registerJVMNativePasses();
}

} // namespace mlir::jvm

#endif // JVM_CONVERSION_JVMTOLLVM_PASSES_H
