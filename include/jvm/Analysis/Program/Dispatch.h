//===- Dispatch.h - Method selection (JVMS 5.4.6) -------------------------===//

#ifndef JVM_ANALYSIS_PROGRAM_DISPATCH_H
#define JVM_ANALYSIS_PROGRAM_DISPATCH_H

#include "jvm/Analysis/Program/Hierarchy.h"
#include "jvm/Java/Selection.h"

namespace mlir::jvm {

/// A linked call. `method` is null if the call is unknown code: a class is
/// missing, linking would fail, or the method is signature polymorphic.
struct Call {
  InvokeKind kind = InvokeKind::Static;
  /// The class that the instruction names.
  const Class *receiverType = nullptr;
  /// The resolved method of a virtual or interface call, and the method that
  /// runs for a static or special one.
  const Method *method = nullptr;

  bool isDispatched() const {
    return kind == InvokeKind::Virtual || kind == InvokeKind::Interface;
  }
};

/// The method that a dispatched call runs on an object of exactly the class
/// `receiver`. Null if the call would throw instead, or is not linked.
const Method *selectMethod(const Class &receiver, const Call &call);

using java::findMaximallySpecific;

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_DISPATCH_H
