//===- GeneratedClasses.cpp - Classes that are made at run time -----------===//

#include "../Translation/JavaSystem.h"
#include "jvm/Java/Resolution.h"

namespace mlir::jvm::pointsto {

GeneratedClasses::GeneratedClasses(JavaSystem &system)
    : FeatureModel(system), definedClasses(system.addPointer()),
      instances(system.addPointer()),
      constructorArguments(system.addPointer()) {}

/// The class of a proxy initialises its interfaces and the classes of their
/// parameters, as it finds them with `Class.forName`.
void GeneratedClasses::exposeProxies() {
  if (std::exchange(hasProxies, true))
    return;
  unread.escape(root, heap.getConstant(heap.getProxy()), JDK);
  for (const Class *type : classes.getClassPath()) {
    if (!system.mayProxy(*type))
      continue;
    system.initialization.initialize(root, *type);
    for (const Method &method : type->methods)
      for (StringRef name :
           MethodDescriptor::split(method.descriptor).parameters)
        if (const Class *parameter = classes.getDeclaredType(name);
            parameter && !isJDK(*parameter))
          system.initialization.initialize(root, *parameter);
  }
}

void GeneratedClasses::exposeDefaults() {
  exposeProxies();
  if (std::exchange(runsDefaults, true))
    return;
  for (const Class *type : classes.getClassPath())
    if (system.mayProxy(*type))
      for (const Method &method : type->methods)
        if (!method.isAbstract() && !method.isStatic() && !method.isPrivate())
          unread.exposeHandle(JDK, method);
}

void GeneratedClasses::exposeArguments() {
  if (!std::exchange(showsArguments, true))
    unread.escape(root, constructorArguments, unread.getUnknownRealm());
}

/// The handler escapes, so the JDK calls it with what a proxy is given.
void GeneratedClasses::newProxy(const Invocation &call) {
  exposeProxies();
  // What `LambdaMetafactory` makes has no handler, and inherits them.
  if (call.callee->name.ends_with("factory"))
    exposeDefaults();
  if (call.callee->name != "newProxyInstance")
    return unread.callUnknown(call, JDK);
  for (PointerId argument : call.arguments)
    unread.escape(call.body, argument, JDK);
  system.addCopy(call.body, call.result, heap.getConstant(heap.getProxy()));
}

void GeneratedClasses::construct(PointerId arguments, PointerId result,
                                 int arity) {
  system.addCopy(root, result, instances);
  system.addCopy(root, constructorArguments, arguments);
  if (system.mayExtend(classes.objectClass))
    exposeArguments();
  if (arity >= 0 && arity != 1)
    return;
  // The constructor of a proxy's class takes its handler.
  PointerId handlers = heap.getFiltered(
      arguments, classes.getJDKClass("java/lang/reflect/InvocationHandler"));
  unread.escape(root, handlers, JDK);
  system.await(root, handlers,
               [=, this] { system.addNew(root, result, heap.getProxy()); });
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
  // Even a loader that defines nothing has resources, such as lists of
  // services.
  system.opening.reflect(call.host->getDottedName());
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
  // They inherit methods that the JDK may call back.
  llvm::SetVector<const Class *> inherited;
  for (StringRef name : recording->supertypes)
    if (const Class *type = program.getClass(name))
      inherited.insert_range(getSupertypes(*type));
  unread.exposeCallbacks(inherited.getArrayRef());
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
