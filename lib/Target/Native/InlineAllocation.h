//===- InlineAllocation.h - The fast path of jvmAllocate, in place --------===//

#ifndef JVM_LIB_TARGET_NATIVE_INLINEALLOCATION_H
#define JVM_LIB_TARGET_NATIVE_INLINEALLOCATION_H

namespace llvm {
class Module;
} // namespace llvm

namespace mlir::jvm::native {

/// Makes each allocation of a small, constant size take a free cell itself. It
/// must run last, since LLVM can only remove an allocation that is still a
/// call.
void inlineAllocation(llvm::Module &module);

} // namespace mlir::jvm::native

#endif // JVM_LIB_TARGET_NATIVE_INLINEALLOCATION_H
