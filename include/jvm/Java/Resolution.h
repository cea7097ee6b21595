//===- Resolution.h - Resolution and linking (JVMS 5.4.3) -----------------===//

#ifndef JVM_JAVA_RESOLUTION_H
#define JVM_JAVA_RESOLUTION_H

#include "jvm/Java/Selection.h"

namespace mlir::jvm::java {

/// What a reference through the class `named` resolves to, without access
/// checks (JVMS 5.4.3.2). Null if it fails.
const Field *resolveField(const Class &named, StringRef name,
                          StringRef descriptor);
/// The same for a method (JVMS 5.4.3.3) or an interface method (5.4.3.4). Also
/// null for a signature polymorphic method, which runs generated code.
const Method *resolveMethod(const Class &named, StringRef name,
                            StringRef descriptor, bool onInterface);

/// Whether this is one of the classes that have signature polymorphic methods
/// (JVMS 2.9.3).
bool hasPolymorphicMethods(StringRef className);

/// Whether a field instruction in `from`, whose reference through `named` has
/// resolved to `field`, passes the checks of linking (JVMS 6.5).
bool linksToField(const Hierarchy &hierarchy, const Method &from,
                  const Class &named, const Field &field, bool isStatic,
                  bool isStore);

/// The same for a call. Gives the method that a static or special call runs,
/// `resolved` for a dispatched one, and null if it fails or is unknown code.
const Method *linkCall(const Hierarchy &hierarchy, const Class &from,
                       CallKind kind, const Class &named,
                       const Method &resolved);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_RESOLUTION_H
