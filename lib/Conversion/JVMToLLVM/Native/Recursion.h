//===- Recursion.h - Where to check the stack -----------------------------===//

#ifndef JVM_LIB_CONVERSION_JVMTOLLVM_NATIVE_RECURSION_H
#define JVM_LIB_CONVERSION_JVMTOLLVM_NATIVE_RECURSION_H

#include "Layout.h"

namespace mlir::jvm {

/// Some methods such that every cycle of calls goes through one of them.
DenseSet<const Method *> findRecursionHeads(Program &program, Layout &layout);

} // namespace mlir::jvm

#endif // JVM_LIB_CONVERSION_JVMTOLLVM_NATIVE_RECURSION_H
