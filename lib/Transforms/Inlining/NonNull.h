//===- NonNull.h - References that cannot be null at an op ----------------===//
//
// The inliner changes a method between any two questions, so each is answered
// by a search back from the op, and nothing is kept.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TRANSFORMS_INLINING_NONNULL_H
#define JVM_LIB_TRANSFORMS_INLINING_NONNULL_H

#include "jvm/Dialect/JVMOps.h"

namespace mlir::jvm::inlining {

/// The operand on which `op` throws `NullPointerException`, if it has one.
Value getCheckedReference(Operation *op);

/// The first name of what `value` holds: before any cast, and before any block
/// that has just one way in.
Value getOrigin(Value value);

/// Whether the reference is `this`, is made by an op that never gives null, or
/// is used or tested on every path to `op`.
bool isNonNull(Value reference, Operation *op);

} // namespace mlir::jvm::inlining

#endif // JVM_LIB_TRANSFORMS_INLINING_NONNULL_H
