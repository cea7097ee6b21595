//===- JavaHierarchy.h - A module's classes in the model of Java ----------===//

#ifndef JVM_DIALECT_JAVAHIERARCHY_H
#define JVM_DIALECT_JAVAHIERARCHY_H

#include "jvm/Dialect/JVMOps.h"
#include "jvm/Dialect/Settings.h"
#include "jvm/Java/Hierarchy.h"

namespace mlir::jvm {

/// What the class of a lambda is made from. Its fields are the captured values
/// and its methods forward to the implementation.
struct Lambda {
  const java::Method *host;
  int32_t bci;
  DynamicAttr callSite;
  HandleAttr implementation;
};

/// The hierarchy whose application is the classes of `module`. This only lists
/// their names: a class's op is read when the class is first asked for. So no
/// class, field or method may be added, removed or redeclared while it is used.
std::unique_ptr<java::Hierarchy>
buildHierarchy(ModuleOp module, const Settings &settings,
               const ClassPath &classPath,
               java::Namesake namesake = java::Namesake::Unknown);

} // namespace mlir::jvm

#endif // JVM_DIALECT_JAVAHIERARCHY_H
