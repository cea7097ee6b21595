//===- Lookups.cpp - What the JDK finds from a class or its name ----------===//

#include "../Translation/JavaSystem.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm::pointsto {

void Lookups::exposeEnum(const Class &type) {
  if (type.flags & AccEnum && !isJDK(type))
    for (const Method &method : type.methods)
      if (method.isStatic() && method.name == "values")
        unread.exposeMethod(JDK, method);
}

void Lookups::exposeProvider(const Class &type) {
  for (const Method &method : type.methods)
    // `RandomGeneratorFactory` calls other public constructors too.
    if (method.name == "<init>"
            ? type.isConcrete() &&
                  (method.descriptor == "()V" || method.flags & AccPublic)
            : method.name == "provider" && method.isStatic())
      unread.exposeMethod(JDK, method);
}

void Lookups::exposeToJDK(const Class &type) {
  if (isJDK(type) || !namedClasses.insert(&type).second)
    return;
  system.initialization.initialize(root, type);
  exposeEnum(type);
  for (const Class *provider : system.declarations.services.lookup(&type))
    exposeProvider(*provider);
}

bool Lookups::mayBeFound(const Member &member) const {
  return !system.getWorld().getRecording() ||
         system.declarations.members.contains(&member);
}

/// A bundle's name is often a constant, so metadata need not list it. Other
/// plug-ins must be public.
void Lookups::exposePlugIn(const Class &type) {
  bool isBundle =
      type.isSubtypeOf(classes.getJDKClass("java/util/ResourceBundle"));
  if (!isBundle && (!(type.flags & AccPublic) ||
                    (system.declarations.isConfigured &&
                     !system.declarations.classes.contains(&type))))
    return;
  for (const Method &method : type.methods)
    if (method.name == "<init>" && method.flags & AccPublic)
      unread.exposeMethod(JDK, method);
}

void Lookups::exposeWrappers(const Class &type) {
  for (StringRef descriptor : {"(Ljava/lang/Throwable;)V", "()V"})
    if (const Method *wrapper = type.findMethod("<init>", descriptor);
        wrapper && wrapper->flags & AccPublic && mayBeFound(*wrapper))
      unread.exposeMethod(JDK, *wrapper);
}

/// The JDK loads the providers of its own services, and its plug-ins, whenever
/// it likes.
void Lookups::onStart() {
  const Declarations &declared = system.declarations;
  for (const auto &[service, providers] : declared.services)
    if (isJDK(*service))
      for (const Class *provider : providers)
        exposeProvider(*provider);
  if (!declared.missingProviders.empty() && system.getWorld().mayLoadMissing())
    system.opening.runUnknownCode(
        toDottedName(declared.missingProviders.front()));
  // Native code and the JVM use these by name.
  for (const Method *method : declared.externalMethods)
    if (!isJDK(*method->owner))
      unread.exposeHandle(JDK, *method);
  for (const Field *field : declared.externalFields)
    if (!isJDK(*field->owner))
      unread.exposeField(JDK, *field, *field->owner);
  for (const Class *type : classes.getClassPath()) {
    if (java::isPlugIn(*type))
      exposePlugIn(*type);
    if (!(type->flags & AccAnnotation))
      continue;
    // Reading an annotation makes its proxy, and finds its enums' constants.
    system.initialization.initialize(root, *type);
    for (const Method &element : type->methods)
      if (const Class *value = classes.getDeclaredType(
              MethodDescriptor::split(element.descriptor).result))
        exposeEnum(value->getInnermost());
  }
}

void Lookups::onEscape(Realm realm, ObjectId id) {
  const JavaObject &object = system.describe(id);
  if (realm != JDK)
    return;
  if (object.subject && object.type == &classes.classClass)
    exposeToJDK(*object.subject);
  else if (object.hasKnownClass() && !isJDK(*object.type) &&
           object.type->isSubtypeOf(classes.throwableClass))
    exposeWrappers(*object.type);
}

void Lookups::onCall(const Invocation &call) {
  if (!java::isQuiet(*call.host->owner))
    noteListing(call, *call.callee);
}

/// A known class reaches `exposeToJDK` through the pool. Any other may be every
/// enum, or every service.
void Lookups::noteListing(const Invocation &call, const Method &callee) {
  Listing listing = findListing(callee);
  if (listing == Listing::None)
    return;
  auto exposeAll = [=, this](ObjectId id) {
    if (system.describe(id).subject || !heap.narrow(id, classes.classClass))
      return;
    if (listing == Listing::EnumConstants &&
        !std::exchange(listsAllEnums, true))
      for (const Class *type : classes.getClassPath())
        if (llvm::any_of(type->methods, [&](const Method &method) {
              return method.name == "values" && mayBeFound(method);
            }))
          exposeEnum(*type);
    if (listing == Listing::ServiceProviders &&
        !std::exchange(loadsAllServices, true))
      for (const auto &[service, providers] : system.declarations.services)
        exposeToJDK(*service);
  };
  for (PointerId argument : call.arguments)
    system.watch(call.body, argument, exposeAll);
}

} // namespace mlir::jvm::pointsto
