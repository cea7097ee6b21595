//===- Opening.cpp - Code that may do more than a realm does --------------===//

#include "../Translation/JavaSystem.h"
#include "llvm/Support/Debug.h"

#define DEBUG_TYPE "pta-opening"

namespace mlir::jvm::pointsto {

void Opening::exposeListed(const Class &type) {
  const Declarations &declared = system.declarations;
  // Serializing an array initialises the class of its elements.
  system.initialization.initialize(root, type.getInnermost());
  // What quiet code does is within the realm's power. Reading other code tells
  // the classes of its objects.
  for (const Method &method : type.methods)
    if (declared.members.contains(&method) && !java::isQuiet(type))
      unread.exposeHandle(JDK, method);
  for (const Field &field : type.fields)
    if (declared.members.contains(&field))
      unread.exposeField(JDK, field, type);
}

/// `ReflectionFactory` can make a `Constructor` that allocates one class and
/// runs the constructor of a superclass.
void Opening::allocateListed(const Class &type) {
  PointerId object = heap.getConstant(
      type.name == "java/lang/reflect/Proxy"
          ? heap.getProxy()
          : heap.getObject(isJDK(type) ? JavaObject::Merged
                                       : JavaObject::Reflective,
                           type));
  unread.escape(root, object, JDK);
  system.addCopy(root, system.generated.getObjects(), object);
  for (const Class *super = type.superclass; super; super = super->superclass)
    for (const Method &method : super->methods) {
      if (method.name != "<init>" ||
          !system.declarations.members.contains(&method))
        continue;
      Invocation call = Invocation::implicit(root, object);
      for (StringRef name :
           MethodDescriptor::split(method.descriptor).parameters) {
        const Class *parameter = classes.getDeclaredType(name);
        call.arguments.push_back(parameter ? unread.getSource(JDK, *parameter)
                                           : PointerId());
        system.generated.exposeArguments();
      }
      if (!java::isQuiet(*super))
        calls.addInvoke(call, {InvokeKind::Special, super, &method});
    }
}

/// Metadata does not say who reflects. It may be the JDK's boundary, in a way
/// that no model knows.
void Opening::onStart() {
  const Declarations &declared = system.declarations;
  if (!declared.isConfigured)
    return;
  for (const Class *type : declared.classes)
    if (!isJDK(*type))
      exposeListed(*type);
  // The JDK initialises classes on the way to many things. It must load them.
  if (const java::Recording *recording = system.getWorld().getRecording())
    for (StringRef name : recording->loadedClasses)
      if (const Class *type = classes.program.getClass(name);
          type && !isJDK(*type))
        system.initialization.initialize(root, *type);
  for (const Class *type : declared.allocatedClasses)
    if (!type->isArray())
      allocateListed(*type);
  if (!declared.reflectionNames.proxied.empty())
    system.generated.exposeProxies();
}

void Opening::reflect(const Twine &cause) {
  LLVM_DEBUG(llvm::dbgs() << "may reflect: " << cause << "\n");
  if (!system.declarations.isConfigured)
    return runUnknownCode(cause);
  if (std::exchange(hasListed, true))
    return;
  for (const Class *type : system.declarations.classes)
    if (isJDK(*type))
      exposeListed(*type);
  // A handler may have its proxy run a default method.
  system.generated.exposeDefaults();
}

void Opening::reachAnyClass(const Invocation &call) {
  if (!system.declarations.isConfigured &&
      !system.getWorld().getOpening().empty())
    runUnknownCode(call.host->getDottedName());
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
  // See `allocateListed`.
  system.addCopy(root, system.generated.getObjects(),
                 unread.getSource(JDK, classes.objectClass));
  system.generated.exposeArguments();
  system.generated.exposeProxies();
  if (system.mayExtend(classes.objectClass))
    system.generated.defineAny();
}

} // namespace mlir::jvm::pointsto
