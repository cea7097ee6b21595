//===- KeepAlive.h - Objects outlive the pointers derived from them -------===//
//
// The collector keeps an object while a register or a stack points into it.
// LLVM does not know that, and may compute `&a[i - k]` from `a - k`, which is
// outside the array, and then drop `a`. So the base of a derived pointer is
// kept live until that pointer has been used. docs/native.md has the whole
// argument.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TARGET_NATIVE_KEEPALIVE_H
#define JVM_LIB_TARGET_NATIVE_KEEPALIVE_H

#include "llvm/ADT/StringRef.h"

namespace llvm {
class Function;
} // namespace llvm

namespace mlir::jvm::native {

/// A *keep-alive* is an empty piece of assembly with side effects and these
/// constraints. Its operand must be in a register there, and no access to
/// memory can move past it.
constexpr llvm::StringLiteral keepAliveConstraints = "r,~{memory}";

/// Puts a keep-alive of the base after each use of a derived pointer. It must
/// run after all other passes on the IR, since it would hinder them, and since
/// they derive pointers of their own.
void keepBasesAlive(llvm::Function &function);

} // namespace mlir::jvm::native

#endif // JVM_LIB_TARGET_NATIVE_KEEPALIVE_H
