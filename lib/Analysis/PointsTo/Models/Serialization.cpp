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
  void makeInstance(const Class &type);

  bool reads = false, writes = false;
};

} // namespace

void Serialization::makeInstance(const Class &type) {
  PointerId object =
      heap.getConstant(heap.getObject(JavaObject::Reflective, type));
  unread.escape(root, object, JDK);
  // A proxy is serialized as its interfaces and its handler.
  if (type.isSubtypeOf(
          classes.getJDKClass("java/lang/reflect/InvocationHandler")))
    unread.escape(root, heap.getConstant(heap.getProxy()), JDK);
  if (java::isReadByOwnConstructor(type))
    system.reflection.exposeMembers(
        {MemberQuery::Constructors, MemberQuery::All, &type});
  if (const Method *constructor = java::findSerializationConstructor(type))
    calls.addInvoke(Invocation::implicit(root, object),
                    {InvokeKind::Special, constructor->owner, constructor});
}

void Serialization::exposeClasses(bool isRead) {
  auto wanted = isRead ? java::SerializationHook::Reading
                       : java::SerializationHook::Writing;
  for (const Class *type : classes.getClassPath()) {
    for (const Method &method : type->methods)
      if (java::getSerializationHook(method) == wanted)
        unread.exposeMethod(JDK, method);
    if (!java::maySerialize(*type))
      continue;
    system.initialization.initialize(root, *type);
    system.lookups.exposeEnum(*type);
    for (const Field &field : type->fields)
      if (java::isSerializedField(field))
        unread.exposeField(JDK, field, *type, isRead);
    if (isRead && type->isConcrete() && !java::isSerializedByName(*type))
      makeInstance(*type);
  }
}

bool Serialization::applyEffect(Effect effect, const Invocation &call) {
  if (effect != Effect::Serialize && effect != Effect::Deserialize)
    return false;
  bool isRead = effect == Effect::Deserialize;
  if (!std::exchange(isRead ? reads : writes, true))
    exposeClasses(isRead);
  if (isRead)
    system.addNew(call.body, call.result,
                  heap.getObject(JavaObject::Unresolved, classes.objectClass));
  unread.callUnknown(call, JDK);
  return true;
}

std::unique_ptr<FeatureModel> createSerializationModel(JavaSystem &system) {
  return std::make_unique<Serialization>(system);
}

} // namespace mlir::jvm::pointsto
