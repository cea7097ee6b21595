//===- Handlers.h - Inlining a call that stands in a `jvm.try` ------------===//

#ifndef JVM_LIB_TRANSFORMS_INLINING_HANDLERS_H
#define JVM_LIB_TRANSFORMS_INLINING_HANDLERS_H

#include "jvm/Dialect/JVMOps.h"

namespace mlir::jvm::inlining {

/// MLIR puts the callee's blocks into the body of the call's `guard`, between
/// the call and the `jvm.yield`. This moves the whole body out into the method,
/// gives the guard's handlers to each inlined op that may throw, and erases the
/// guard. No block is erased, as MLIR has yet to join them.
void dissolveGuard(TryOp guard, iterator_range<Region::iterator> inlined);

} // namespace mlir::jvm::inlining

#endif // JVM_LIB_TRANSFORMS_INLINING_HANDLERS_H
