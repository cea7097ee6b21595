//===- Access.h - Access control (JVMS 5.4.4) -----------------------------===//

#ifndef JVM_JAVA_ACCESS_H
#define JVM_JAVA_ACCESS_H

#include "jvm/Java/Hierarchy.h"

namespace mlir::jvm::java {

/// The host of the class's nest; the class itself if its claim is not valid.
const Class &getNestHost(const Hierarchy &hierarchy, const Class &type);

/// Whether a reference to `target` that code in `from` already has will link.
/// Outside the JDK, this trusts that code runs with the modules that it was
/// compiled against.
bool canAccess(const Class &from, const Class &target);
/// Whether code in `from` may use `member`, naming it through `through`.
bool canAccess(const Hierarchy &hierarchy, const Class &from,
               const Member &member, const Class &through);

/// The private members of its caller's nest that a method can reach, by acting
/// with the caller's rights or passing them on. The name that it is given may
/// be computed, so that is every member of the kind.
enum class BorrowedRights : uint8_t { None, Constructors, Fields, All };

/// For a method as an instruction or a handle names it.
BorrowedRights findBorrowedRights(StringRef owner, StringRef name,
                                  StringRef descriptor);

/// Whether a rewrite may add a reference to `target` to the code of `from`, a
/// class of the application; neither need be known. It must link on the class
/// path and on the module path alike. So the target's module must export it to
/// all, and each module of the application must read that one.
///
/// `descriptors` are those of the application's modules. One whose descriptor
/// is not given is taken to read only `java.base`.
bool canName(const Hierarchy &hierarchy, const Class &from, const Class &target,
             ArrayRef<ModuleDescriptor> descriptors);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_ACCESS_H
