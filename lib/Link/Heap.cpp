//===- Heap.cpp - Objects that exist before the program starts ------------===//

#include "Heap.h"

#include "RuntimeClasses.h"
#include "jvm/Dialect/Annotations.h"
#include "jvm/Support/Text.h"
#include "llvm/ADT/StringSwitch.h"

namespace mlir::jvm::linker {

Heap::Heap(CodeBase &code)
    : code(code), stringClass(*code.findClass("java/lang/String")),
      classClass(*code.findClass("java/lang/Class")) {}

HeapObject &Heap::allocate(const Class &type, const Class *creator) {
  return allocateArray(type, getFields(type).size(), creator);
}

HeapObject &Heap::allocateArray(const Class &type, size_t length,
                                const Class *creator) {
  HeapObject &object = objects.emplace_back();
  object.type = &type;
  object.creator = creator;
  object.slots.resize(length);
  return object;
}

HeapObject &Heap::makeArray(StringRef type, ArrayRef<Datum> elements) {
  HeapObject &array = allocateArray(*code.findClass(type), 0);
  array.slots = elements;
  return array;
}

HeapObject &Heap::getString(StringAttr text) {
  HeapObject *&string = strings[text];
  if (!string) {
    string = &allocateArray(stringClass, 0);
    string->literal = text;
    string->isFilled = false;
  }
  return *string;
}

HeapObject &Heap::getMirror(const Class &type) {
  return *findMirror(getDescriptor(type.name));
}

HeapObject *Heap::findMirror(StringRef descriptor) {
  if (descriptor.size() > 1 && !code.findClass(getTypeName(descriptor)))
    return nullptr;
  auto key = StringAttr::get(code.getContext(), descriptor);
  HeapObject *&mirror = mirrors[key];
  if (!mirror) {
    mirror = &allocateArray(classClass, 0);
    mirror->mirrored = key;
    mirror->isFilled = false;
  }
  return mirror;
}

const Class *Heap::getMirroredClass(const HeapObject &mirror) {
  return mirror.mirrored.size() > 1
             ? code.findClass(getTypeName(mirror.mirrored))
             : nullptr;
}

Datum Heap::getInt(int64_t value) const {
  return Attribute(Builder(code.getContext())
                       .getI32IntegerAttr(static_cast<int32_t>(value)));
}

ArrayRef<const Field *> Heap::getFields(const Class &type) {
  auto [layout, isNew] = layouts.try_emplace(&type);
  if (isNew)
    llvm::append_range(layout->second, linked::getInstanceFields(type));
  return layout->second;
}

MutableArrayRef<Datum> Heap::getSlots(HeapObject &object) {
  if (!std::exchange(object.isFilled, true)) {
    object.slots.resize(getFields(*object.type).size());
    if (object.literal)
      fillString(object);
    else
      fillMirror(object);
  }
  return object.slots;
}

Datum &Heap::getSlot(HeapObject &object, const Field &field) {
  ArrayRef<const Field *> fields = getFields(*object.type);
  return getSlots(object)[llvm::find(fields, &field) - fields.begin()];
}

Datum &Heap::getStatic(const Field &field) {
  auto [slot, isNew] = statics.try_emplace(&field);
  const Class &owner = *field.owner;
  if (isNew && owner.lambda)
    slot->second = &allocate(owner);
  if (!isNew || !field.hasConstantValue)
    return slot->second;
  auto ops = code.getDeclaration(owner).getOps<FieldOp>();
  Attribute value =
      (*std::next(ops.begin(), &field - owner.fields.data())).getValueAttr();
  if (auto text = dyn_cast_or_null<StringAttr>(value))
    slot->second = &getString(text);
  else if (value)
    slot->second = value;
  return slot->second;
}

bool Heap::isLate(const Field &field) {
  auto [late, isNew] = lateFields.try_emplace(&field);
  if (isNew)
    late->second = hasRuntimeAnnotation(field.op, "Late");
  return late->second;
}

void Heap::fillString(HeapObject &string) {
  linked::EncodedString encoded = linked::encodeString(string.literal);
  SmallVector<Datum> bytes;
  for (char byte : encoded.bytes)
    bytes.push_back(getInt(static_cast<int8_t>(byte)));
  getSlot(string, "value") = &makeArray("[B", bytes);
  getSlot(string, "coder") = getInt(encoded.isWide);
}

static StringRef getPrimitiveName(char letter) {
  constexpr StringLiteral letters = "ZBCSIJFDV";
  constexpr StringLiteral names[] = {"boolean", "byte",   "char",
                                     "short",   "int",    "long",
                                     "float",   "double", "void"};
  return names[letters.find(letter)];
}

/// Fills in what the `InnerClasses` and `EnclosingMethod` attributes say.
void Heap::describeNesting(HeapObject &mirror, const Class &type) {
  ClassOp op = code.getDeclaration(type);
  auto setClass = [&](StringRef field, StringAttr name) {
    if (HeapObject *other = name ? findMirror(getDescriptor(name)) : nullptr)
      getSlot(mirror, field) = other;
  };
  if (auto list = dyn_cast_or_null<ArrayAttr>(findMetadata(op, "InnerClasses")))
    for (Attribute item : list) {
      auto entry = dyn_cast<DictionaryAttr>(item);
      if (!entry || entry.get("inner") != op.getSymNameAttr())
        continue;
      if (auto flags = entry.getAs<IntegerAttr>("flags"))
        getSlot(mirror, "modifiers") = getInt(flags.getInt() & ~AccSuper);
      auto name = entry.getAs<StringAttr>("name");
      getSlot(mirror, "innerName") = &getString(name ? name.strref() : "");
      setClass("declaringClass", entry.getAs<StringAttr>("outer"));
      setClass("enclosingClass", entry.getAs<StringAttr>("outer"));
    }
  if (auto entry =
          dyn_cast_or_null<DictionaryAttr>(findMetadata(op, "EnclosingMethod")))
    setClass("enclosingClass", entry.getAs<StringAttr>("class"));

  auto signature = dyn_cast_or_null<StringAttr>(findMetadata(op, "Signature"));
  getSlot(mirror, "isSelfComparable") = getInt(
      signature && signature.strref().contains(
                       ("Ljava/lang/Comparable<L" + type.name + ";>;").str()));
}

void Heap::fillMirror(HeapObject &mirror) {
  auto set = [&](StringRef field, Datum value) {
    getSlot(mirror, field) = value;
  };
  const Class *type = getMirroredClass(mirror);
  StringRef descriptor = mirror.mirrored;
  SmallVector<Datum> interfaces;
  if (type)
    for (const Class *super : type->interfaces)
      interfaces.push_back(&getMirror(*super));
  set("interfaces", &makeArray("[Ljava/lang/Class;", interfaces));
  set("kind", getInt(descriptor[0]));
  set("isInJDK", getInt(!type || code.isInJDK(*type)));
  set("name", &getString(type ? toDottedName(type->name)
                              : getPrimitiveName(descriptor[0]).str()));
  set("elementShift", getInt(-1));
  set("modifiers", getInt(AccPublic | AccFinal | AccAbstract));
  if (!type)
    return;
  if (type->superclass && !type->isInterface())
    set("superclass", &getMirror(*type->superclass));
  if (type->isArray()) {
    set("componentType", findMirror(descriptor.drop_front()));
    set("elementShift",
        getInt(llvm::Log2_32(linked::getByteSize(descriptor[1]))));
    return;
  }
  set("modifiers", getInt(type->flags & ~AccSuper));
  set("isLambda", getInt(type->lambda.has_value()));
  set("nestHost",
      &getMirror(code.getProgram().getNestHost(type->getAccessor())));
  SmallVector<Datum> permitted;
  for (StringRef name : type->permittedSubclasses)
    if (HeapObject *subclass = findMirror(getDescriptor(name)))
      permitted.push_back(subclass);
  if (!type->permittedSubclasses.empty())
    set("permitted", &makeArray("[Ljava/lang/Class;", permitted));
  describeNesting(mirror, *type);
}

} // namespace mlir::jvm::linker
