//===- Invocation.h - A call and its pointers -----------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_INVOCATION_H
#define JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_INVOCATION_H

#include "jvm/Analysis/PointsTo/JavaConstraints.h"

namespace mlir::jvm::pointsto {

inline bool isJDK(const Class &type) {
  return type.origin == Class::Origin::JDK;
}

/// A place in a body, with the pointers that a call has there. A model gets one
/// for each call that it stands for, and adds its statements to `body`.
struct Invocation {
  BodyId body;
  /// The method that contains it; null in the root and in initialisers.
  const Method *host;
  int32_t bci = -1;
  /// Null outside the application.
  Operation *op = nullptr;
  /// Null unless an invoke instruction names it.
  const Method *callee = nullptr;
  /// The receiver first. A primitive or null value has no pointer.
  SmallVector<PointerId, 4> arguments;
  /// The instruction that defines each argument, or null.
  SmallVector<const FlowInstr *, 4> sources;
  PointerId result;

  /// A call that a model makes, for which no instruction stands.
  static Invocation implicit(BodyId body, ArrayRef<PointerId> arguments = {},
                             PointerId result = {}) {
    return {.body = body, .arguments{arguments}, .result = result};
  }
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_INVOCATION_H
