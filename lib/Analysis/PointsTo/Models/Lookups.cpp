//===- Lookups.cpp - What the JDK finds from a class or its name ----------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

void Lookups::exposeEnum(const Class &type) {
  if (type.flags & AccEnum && !isJDK(type))
    for (const Method &method : type.methods)
      if (method.isStatic() && method.name == "values")
        unread.exposeMethod(JDK, method);
}

void Lookups::exposeProvider(const Class &type) {
  for (const Method &method : type.methods)
    if (method.descriptor.starts_with("()") &&
        (method.name == "<init>"
             ? type.isConcrete()
             : method.name == "provider" && method.isStatic()))
      unread.exposeMethod(JDK, method);
}

void Lookups::exposeToJDK(const Class &type) {
  if (isJDK(type) || !namedClasses.insert(&type).second)
    return;
  system.initialization.initialize(root, type);
  exposeEnum(type);
  if (const Method *wrapper =
          type.findMethod("<init>", "(Ljava/lang/Throwable;)V");
      wrapper && wrapper->flags & AccPublic &&
      type.isSubtypeOf(classes.throwableClass))
    unread.exposeMethod(JDK, *wrapper);
  for (const Class *provider : system.declarations.services.lookup(&type))
    exposeProvider(*provider);
  if (type.flags & AccPublic &&
      llvm::any_of(getSupertypes(type), [](const Class *super) {
        return isJDK(*super) && super->superclass && !super->methods.empty();
      }))
    exposeProvider(type);
}

/// The JDK loads the providers of its own services whenever it likes, and finds
/// resource bundles by computed names.
void Lookups::onStart() {
  for (const auto &[service, providers] : system.declarations.services)
    if (isJDK(*service))
      for (const Class *provider : providers)
        exposeProvider(*provider);
  for (const Class *type : system.declarations.classes)
    exposeToJDK(*type);
  // Native code and the JVM use these by name.
  for (const Method *method : system.declarations.externalMethods)
    if (!isJDK(*method->owner))
      unread.exposeHandle(JDK, *method);
  for (const Field *field : system.declarations.externalFields)
    if (!isJDK(*field->owner))
      unread.exposeField(JDK, *field, *field->owner);
  const Class &bundle = classes.getJDKClass("java/util/ResourceBundle");
  for (const Class *type : classes.getClassPath())
    if (type->isSubtypeOf(bundle))
      exposeToJDK(*type);
}

void Lookups::onEscape(Realm realm, ObjectId id) {
  const JavaObject &object = system.describe(id);
  if (realm == JDK && object.subject &&
      (object.type == &classes.classClass ||
       object.type == &classes.stringClass))
    exposeToJDK(*object.subject);
}

/// A known class reaches `exposeToJDK` through the pool. Any other may be every
/// enum, or every service.
void Lookups::onCall(const Invocation &call) {
  if (isJDK(*call.host->owner))
    return;
  Listing listing = findListing(*call.callee);
  if (listing == Listing::None)
    return;
  auto exposeAll = [=, this](ObjectId id) {
    if (system.describe(id).subject || !heap.narrow(id, classes.classClass))
      return;
    if (listing == Listing::EnumConstants &&
        !std::exchange(listsAllEnums, true))
      for (const Class *type : classes.getClassPath())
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
