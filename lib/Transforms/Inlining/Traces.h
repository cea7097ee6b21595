//===- Traces.h - Whether a method's frame can show in a stack trace ------===//
//
// A class file cannot say that some of its code came from another method. So a
// method can be inlined only if nobody could see its frame: it throws nothing
// that is looked at, it runs no initialiser, it never waits, and the same holds
// of all that it calls. That also rules out the caller-sensitive methods, as
// each of them ends in a native that walks the stack.
//
// Running out of stack or heap is left aside, since it can happen anywhere.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TRANSFORMS_INLINING_TRACES_H
#define JVM_LIB_TRANSFORMS_INLINING_TRACES_H

#include "Linker.h"

namespace mlir::jvm::inlining {

/// Why the frame of `callee` could be seen while it runs for `call`, as a
/// clause. Empty if it cannot.
StringRef findTraceOfFrame(LinkedModule &module, InvokeOp call,
                           const Method &callee);

/// Whether a branch of the method leads back in the order of its blocks.
bool hasBackwardBranch(MethodOp method);

} // namespace mlir::jvm::inlining

#endif // JVM_LIB_TRANSFORMS_INLINING_TRACES_H
