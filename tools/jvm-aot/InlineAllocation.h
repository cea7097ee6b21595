//===- InlineAllocation.h - The fast path of jvmAllocate, in place --------===//

#ifndef JVM_TOOLS_JVM_AOT_INLINEALLOCATION_H
#define JVM_TOOLS_JVM_AOT_INLINEALLOCATION_H

namespace llvm {
class Module;
} // namespace llvm

namespace mlir::jvm {

/// Makes each allocation of a small, constant size take a free cell itself. It
/// must run last, since LLVM can only remove an allocation that is still a
/// call.
void inlineAllocation(llvm::Module &module);

} // namespace mlir::jvm

#endif // JVM_TOOLS_JVM_AOT_INLINEALLOCATION_H
