//===- Recursion.h - Where to check the stack -----------------------------===//

#ifndef JVM_LIB_TARGET_NATIVE_RECURSION_H
#define JVM_LIB_TARGET_NATIVE_RECURSION_H

#include "Layout.h"

namespace mlir::jvm::native {

/// Some methods such that every cycle of calls goes through one of them.
DenseSet<const Method *> findRecursionHeads(Program &program, Layout &layout);

} // namespace mlir::jvm::native

#endif // JVM_LIB_TARGET_NATIVE_RECURSION_H
