//===- Serialization.cpp - What object streams do to a class --------------===//

#include "jvm/Java/Serialization.h"

#include "llvm/ADT/StringSwitch.h"

namespace mlir::jvm::java {

static bool implements(const Class &type, StringRef name) {
  return llvm::any_of(type.allInterfaces,
                      [&](const Class *super) { return super->name == name; });
}

static bool extends(const Class &type, StringRef name) {
  const Class *super = type.superclass;
  while (super && super->name != name)
    super = super->superclass;
  return super;
}

bool maySerialize(const Class &type) {
  return !type.isKnown || type.name == "java/io/Serializable" ||
         implements(type, "java/io/Serializable");
}

bool isSerializedByName(const Class &type) {
  return extends(type, "java/lang/Enum");
}

bool isSerializedField(const Field &field) {
  const Class &owner = *field.owner;
  if (field.isStatic() || !maySerialize(owner) || isSerializedByName(owner))
    return false;
  // The list is computed, and may name a transient field.
  return !(field.flags & AccTransient) ||
         owner.findField("serialPersistentFields",
                         "[Ljava/io/ObjectStreamField;");
}

SerializationHook getSerializationHook(const Method &method) {
  using enum SerializationHook;
  // It is the lambda that is serializable, not the class that makes it.
  if (method.name == "$deserializeLambda$")
    return Reading;
  SerializationHook hook =
      llvm::StringSwitch<SerializationHook>(method.name)
          .Cases({"writeObject", "writeReplace"}, Writing)
          .Cases({"readObject", "readObjectNoData", "readResolve"}, Reading)
          .Default(None);
  // A serializable class may inherit a hook from one that is not.
  return hook != None && (!method.isPrivate() || maySerialize(*method.owner))
             ? hook
             : None;
}

bool isReadByOwnConstructor(const Class &type) {
  return !type.isKnown || implements(type, "java/io/Externalizable") ||
         (extends(type, "java/lang/Record") && maySerialize(type));
}

const Method *findSerializationConstructor(const Class &type) {
  const Class *base = &type;
  while (base->superclass && maySerialize(*base))
    base = base->superclass;
  return base->findMethod("<init>", "()V");
}

} // namespace mlir::jvm::java
