//===- GeneratedClasses.cpp - Classes that are made at run time -----------===//

#include "../Translation/JavaSystem.h"
#include "jvm/Java/Resolution.h"

namespace mlir::jvm::pointsto {

GeneratedClasses::GeneratedClasses(JavaSystem &system)
    : FeatureModel(system), definedClasses(system.addPointer()),
      instances(system.addPointer()) {}

/// Initialising a proxy's class initialises the interfaces that have defaults.
void GeneratedClasses::exposeProxies() {
  if (std::exchange(hasProxies, true))
    return;
  unread.escape(root, heap.getConstant(heap.getProxy()), JDK);
  for (const Class *type : classes.getClassPath())
    if (system.mayProxy(*type) && type->hasDefaultMethods())
      system.initialization.initialize(root, *type);
}

/// The handler escapes, so the JDK calls it with what a proxy is given.
void GeneratedClasses::newProxy(const Invocation &call) {
  exposeProxies();
  PointerId proxy = heap.getConstant(heap.getProxy());
  if (call.callee->name != "newProxyInstance") {
    system.addCopy(call.body, instances, proxy);
    return unread.callUnknown(call, JDK);
  }
  for (PointerId argument : call.arguments)
    unread.escape(call.body, argument, JDK);
  system.addCopy(call.body, call.result, proxy);
}

void GeneratedClasses::defineAny() {
  if (std::exchange(definesClasses, true))
    return;
  system.addNew(root, definedClasses, heap.getClassObject(nullptr));
  system.addNew(root, instances,
                heap.getObject(JavaObject::Unknown, classes.objectClass));
  unread.escape(root, instances, unread.getUnknownRealm());
}

void GeneratedClasses::defineClass(const Invocation &call) {
  if (system.getWorld().mayLoadMissing()) {
    system.noteUnresolved(call, "it defines classes at run time");
    system.opening.runUnknownCode(call.host->getDottedName());
  }
  unread.callUnknown(call, JDK);
}

/// The recorded classes may exist from the start, as the JDK defines some.
void GeneratedClasses::onStart() {
  const java::Recording *recording = system.getWorld().getRecording();
  if (!recording || !recording->hasDefinedClasses)
    return;
  defineAny();
  system.opening.reflect("a recorded class");
  Program &program = classes.program;
  for (const auto *names : {&recording->supertypes, &recording->namedClasses})
    for (StringRef name : *names)
      if (const Class *type = program.getClass(name)) {
        system.initialization.initialize(root, *type);
        unread.escape(root, heap.getConstant(heap.getClassObject(type)), JDK);
      }
  for (const auto &[owner, name, descriptor] : recording->fields)
    if (const Class *type = program.getClass(owner))
      if (const Field *field = java::resolveField(*type, name, descriptor))
        unread.exposeField(JDK, *field, *field->owner);
  for (const auto &[owner, name, descriptor] : recording->methods)
    if (const Class *type = program.getClass(owner))
      if (const Method *method =
              java::resolveMethod(*type, name, descriptor, type->isInterface()))
        unread.exposeHandle(JDK, *method);
}

bool GeneratedClasses::applyEffect(Effect effect, const Invocation &call) {
  if (effect == Effect::NewProxy)
    newProxy(call);
  else if (effect == Effect::DefineClass)
    defineClass(call);
  else
    return false;
  return true;
}

} // namespace mlir::jvm::pointsto
