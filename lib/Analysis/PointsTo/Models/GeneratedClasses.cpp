//===- GeneratedClasses.cpp - Classes that are made at run time -----------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

GeneratedClasses::GeneratedClasses(JavaSystem &system)
    : FeatureModel(system), definedClasses(system.addPointer()),
      instances(system.addPointer()) {}

/// The handler escapes, so the JDK calls it with what a proxy is given.
void GeneratedClasses::newProxy(const Invocation &call) {
  PointerId proxy = heap.getConstant(heap.getProxy());
  unread.escape(call.body, proxy, JDK);
  if (call.callee->name != "newProxyInstance") {
    system.addCopy(call.body, instances, proxy);
    return unread.callUnknown(call, JDK);
  }
  for (PointerId argument : call.arguments)
    unread.escape(call.body, argument, JDK);
  system.addCopy(call.body, call.result, proxy);
}

void GeneratedClasses::defineClass(const Invocation &call) {
  system.noteUnresolved(call, "it defines classes at run time");
  if (!std::exchange(definesClasses, true)) {
    system.addNew(root, definedClasses, heap.getClassObject(nullptr));
    system.addNew(root, instances,
                  heap.getObject(JavaObject::Unknown, classes.objectClass));
    unread.exposePublicAPI(classes.getClassPath());
    unread.joinRealms();
  }
  unread.callUnknown(call, JDK);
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
