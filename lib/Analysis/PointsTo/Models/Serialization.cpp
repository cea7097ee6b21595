//===- Serialization.cpp - Object streams ---------------------------------===//
//
// Object streams are unread code that also knows the fields and the hooks of
// serializable classes. Reading one may make an object of any of them.
//
//===----------------------------------------------------------------------===//

#include "jvm/Java/Serialization.h"
#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

namespace {

class Serialization final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;
  bool applyEffect(Effect effect, const Invocation &call) override;

private:
  void exposeClasses(bool isRead);
  void exposeWritersOfJDK();
  void makeInstance(const Class &type);

  bool reads = false, writes = false;
};

} // namespace

void Serialization::makeInstance(const Class &type) {
  PointerId object =
      heap.getConstant(heap.getObject(JavaObject::Reflective, type));
  unread.escape(root, object, JDK);
  if (java::isReadByOwnConstructor(type))
    for (const Method &method : type.methods)
      if (method.name == "<init>")
        unread.exposeMethod(JDK, method);
  if (const Method *constructor = java::findSerializationConstructor(type))
    calls.addInvoke(Invocation::implicit(root, object),
                    {InvokeKind::Special, constructor->owner, constructor});
}

/// The realm cannot stand for the hooks of a class that is not quiet.
void Serialization::exposeWritersOfJDK() {
  PointerId held =
      unread.getSource(JDK, classes.getJDKClass("java/io/Serializable"));
  system.watch(root, held, [this](ObjectId id) {
    const JavaObject &object = system.describe(id);
    if (!object.hasKnownClass())
      return;
    for (const Class *type = object.type; type; type = type->superclass)
      if (isJDK(*type) && !java::isQuiet(*type))
        for (const Method &method : type->methods)
          if (java::getSerializationHook(method) ==
              java::SerializationHook::Writing)
            unread.exposeMethod(JDK, method);
  });
}

void Serialization::exposeClasses(bool isRead) {
  auto wanted = isRead ? java::SerializationHook::Reading
                       : java::SerializationHook::Writing;
  if (!isRead)
    exposeWritersOfJDK();
  for (const Class *type : classes.getClassPath()) {
    for (const Method &method : type->methods)
      if (java::getSerializationHook(method) == wanted)
        unread.exposeMethod(JDK, method);
    // Writing an array initialises the class of its elements, whatever that is.
    if (!system.declarations.isConfigured)
      system.initialization.initialize(root, *type);
    if (!java::maySerialize(*type))
      continue;
    for (const Field &field : type->fields)
      if (java::isSerializedField(field))
        unread.exposeField(JDK, field, *type, isRead);
    // A record has each class that a stream has met.
    if (system.getWorld().getRecording() &&
        !system.declarations.classes.contains(type))
      continue;
    system.initialization.initialize(root, *type);
    system.lookups.exposeEnum(*type);
    if (isRead && type->isConcrete() && !java::isSerializedByName(*type))
      makeInstance(*type);
  }
}

bool Serialization::applyEffect(Effect effect, const Invocation &call) {
  if (effect != Effect::Serialize && effect != Effect::Deserialize)
    return false;
  bool isRead = effect == Effect::Deserialize;
  // Collections have code for a stream that is mostly null.
  system.await(call.body, call.arguments[0],
               [this, isRead, callee = call.callee] {
                 if (std::exchange(isRead ? reads : writes, true))
                   return;
                 exposeClasses(isRead);
                 // A stream may hold any class of the JDK, and the hooks of
                 // some reflect.
                 if (isRead)
                   system.opening.reflect(callee->getDottedName());
               });
  unread.callUnknown(call, JDK);
  return true;
}

std::unique_ptr<FeatureModel> createSerializationModel(JavaSystem &system) {
  return std::make_unique<Serialization>(system);
}

} // namespace mlir::jvm::pointsto
