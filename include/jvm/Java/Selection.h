//===- Selection.h - Method selection (JVMS 5.4.6) ------------------------===//

#ifndef JVM_JAVA_SELECTION_H
#define JVM_JAVA_SELECTION_H

#include "jvm/Java/Classes.h"

namespace mlir::jvm::java {

class Hierarchy;

/// The four invoke instructions that name a method.
enum class CallKind : uint8_t { Virtual, Special, Static, Interface };

/// A call that has linked.
struct LinkedCall {
  CallKind kind;
  /// The class that the instruction names.
  const Class &named;
  const Method &resolved;
};

/// The method that a dispatched call runs on an object of exactly the class
/// `receiver`. Null if the call would throw instead.
const Method *selectMethod(const Class &receiver, const LinkedCall &call);

/// Appends the methods that a dispatched call can select on an instance of
/// `bound`, if `final`, `private` and `sealed` limit them and the call cannot
/// fail on one. Otherwise returns false.
bool findAllTargets(const Hierarchy &hierarchy, const Class &bound,
                    const LinkedCall &call,
                    SmallVectorImpl<const Method *> &targets);

/// The superinterface methods of `type` with this name and descriptor that no
/// other one overrides (JVMS 5.4.3.3).
SmallVector<const Method *, 2>
findMaximallySpecific(const Class &type, StringRef name, StringRef descriptor);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_SELECTION_H
