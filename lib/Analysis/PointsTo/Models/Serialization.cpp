//===- Serialization.cpp - Object streams ---------------------------------===//
//
// Object streams are unread code that also knows the fields and the hooks of
// serializable classes. Reading one may make an object of any of them.
//
//===----------------------------------------------------------------------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

namespace {

class Serialization final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;
  bool applyEffect(Effect effect, const Invocation &call) override;

private:
  void exposeClasses(bool isRead);
  void makeInstance(const Class &type, const Class &serializable);

  bool reads = false, writes = false;
};

} // namespace

static bool isHook(const Method &method, bool isRead) {
  StringRef name = method.name;
  return isRead
             ? name == "readObject" || name == "readResolve" ||
                   name == "readObjectNoData" || name == "$deserializeLambda$"
             : name == "writeObject" || name == "writeReplace";
}

/// A stream runs a constructor of a record or an `Externalizable`, and else
/// that of the first superclass that is not serializable.
void Serialization::makeInstance(const Class &type, const Class &serializable) {
  PointerId object =
      heap.getConstant(heap.getObject(JavaObject::Reflective, type));
  unread.escape(root, object, JDK);
  // A proxy is serialized as its interfaces and its handler.
  if (type.isSubtypeOf(
          classes.getJDKClass("java/lang/reflect/InvocationHandler")))
    unread.escape(root, heap.getConstant(heap.getProxy()), JDK);
  if (type.superclass->name == "java/lang/Record" ||
      type.isSubtypeOf(classes.getJDKClass("java/io/Externalizable")))
    system.reflection.exposeMembers(
        {MemberQuery::Constructors, MemberQuery::All, &type});
  const Class *base = &type;
  while (base->superclass && base->isSubtypeOf(serializable))
    base = base->superclass;
  if (const Method *constructor = base->findMethod("<init>", "()V"))
    calls.addInvoke(Invocation::implicit(root, object),
                    {InvokeKind::Special, base, constructor});
}

void Serialization::exposeClasses(bool isRead) {
  const Class &serializable = classes.getJDKClass("java/io/Serializable");
  for (const Class *type : classes.getClassPath()) {
    // A serializable class may inherit a hook from one that is not.
    for (const Method &method : type->methods)
      if (isHook(method, isRead))
        unread.exposeMethod(JDK, method);
    if (!type->isSubtypeOf(serializable))
      continue;
    system.initialization.initialize(root, *type);
    system.lookups.exposeEnum(*type);
    if (type->flags & AccEnum)
      continue;
    bool listsFields = type->findField("serialPersistentFields",
                                       "[Ljava/io/ObjectStreamField;");
    for (const Field &field : type->fields)
      if (!field.isStatic() && (listsFields || !(field.flags & AccTransient)))
        unread.exposeField(JDK, field, *type, isRead);
    if (isRead && type->isConcrete())
      makeInstance(*type, serializable);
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
