//===- Opening.cpp - Code that may do more than a realm does --------------===//

#include "../Translation/JavaSystem.h"
#include "llvm/Support/Debug.h"

#define DEBUG_TYPE "pta-opening"

namespace mlir::jvm::pointsto {

void Opening::exposeListed() {
  const Declarations &declared = system.declarations;
  for (const Class *type : declared.classes) {
    // What the JDK does to its own classes is within the realm's power. Only a
    // record lists that, and reading it tells the classes of its objects.
    system.initialization.initialize(root, *type);
    for (const Method &method : type->methods)
      if (declared.members.contains(&method) &&
          !(isJDK(*type) && java::isQuiet(*type)))
        unread.exposeHandle(JDK, method);
    for (const Field &field : type->fields)
      if (declared.members.contains(&field))
        unread.exposeField(JDK, field, *type);
  }
  for (const Class *type : declared.allocatedClasses)
    if (!isJDK(*type))
      unread.escape(
          root, heap.getConstant(heap.getObject(JavaObject::Reflective, *type)),
          JDK);
  // A handler may have its proxy run a default method.
  system.generated.exposeProxies();
  for (const Class *type : classes.getClassPath())
    if (system.mayProxy(*type))
      for (const Method &method : type->methods)
        if (!method.isAbstract() && !method.isStatic() && !method.isPrivate())
          unread.exposeHandle(JDK, method);
}

void Opening::reflect(const Twine &cause) {
  LLVM_DEBUG(llvm::dbgs() << "may reflect: " << cause << "\n");
  if (!system.declarations.isConfigured)
    runUnknownCode(cause);
  else if (!std::exchange(hasListed, true))
    exposeListed();
}

void Opening::runUnknownCode(const Twine &cause) {
  LLVM_DEBUG(llvm::dbgs() << "may do anything: " << cause << "\n");
  if (std::exchange(isOpen, true))
    return;
  system.noteOpening(cause.str());
  system.jdk.stopReading();
  // Those with a missing supertype are not on the class path.
  if (system.getWorld().mayLoadMissing())
    for (const Class *type : classes.program.getApplicationClasses())
      unread.exposeClass(*type, /*access=*/0);
  for (const Class *type : classes.getClassPath())
    unread.exposeClass(*type, /*access=*/0);
  unread.joinRealms();
  system.generated.exposeProxies();
  if (system.mayExtend(classes.objectClass))
    system.generated.defineAny();
}

} // namespace mlir::jvm::pointsto
