//===- InitializerIntrinsics.cpp - Natives at link time -------------------===//

#include "Initializers.h"

namespace mlir::jvm::linker {

Initializers::Result Initializers::callUnsafe(linked::UnsafeAccess access,
                                              ArrayRef<Datum> arguments) {
  HeapObject *object = getObject(arguments[1]);
  auto name = dyn_cast_or_null<MemberAttr>(
      llvm::dyn_cast_if_present<Attribute>(arguments[2]));
  const Field *field = name ? code.getProgram().resolveField(name) : nullptr;
  if (!field || field->isStatic() ||
      (field->isReference() ? 'L' : field->descriptor[0]) != access.type)
    return std::nullopt;
  if (access.kind == linked::UnsafeAccess::Store)
    return storeField(object, *field, arguments[3]);
  Result old = loadField(object, *field);
  if (!old || access.kind == linked::UnsafeAccess::Load)
    return old;
  bool matches = *old == arguments[3];
  if (matches && !storeField(object, *field, arguments[4]))
    return std::nullopt;
  return access.kind == linked::UnsafeAccess::CompareAndSet
             ? heap.getInt(matches)
             : *old;
}

Initializers::Result Initializers::copyElements(ArrayRef<Datum> arguments) {
  HeapObject *source = getObject(arguments[0]), *sink = getObject(arguments[2]);
  int64_t from = getNumber(arguments[1]).value_or(-1);
  int64_t to = getNumber(arguments[3]).value_or(-1);
  int64_t count = getNumber(arguments[4]).value_or(-1);
  auto holds = [&](HeapObject *array, int64_t start) {
    return array && array->type->isArray() && start >= 0 && count >= 0 &&
           std::cmp_less_equal(start + count, heap.getSlots(*array).size());
  };
  if (!holds(source, from) || !holds(sink, to) ||
      (source->type != sink->type &&
       (!source->type->element || !sink->type->element)))
    return std::nullopt;
  budget -= count;
  for (int64_t step = 0; step < count; ++step) {
    int64_t i = to > from ? count - 1 - step : step;
    Result value = loadElement(source, from + i);
    if (!value || !storeElement(sink, to + i, *value))
      return std::nullopt;
  }
  return Datum();
}

Initializers::Result Initializers::clone(HeapObject *original) {
  if (!original || !mayRead(*original) ||
      !original->type->isSubtypeOf(*code.findClass("java/lang/Cloneable")))
    return std::nullopt;
  ArrayRef<Datum> slots = heap.getSlots(*original);
  budget -= static_cast<int64_t>(slots.size());
  HeapObject &copy = heap.allocateArray(*original->type, slots.size(), current);
  llvm::copy(slots, heap.getSlots(copy).begin());
  return Datum(&copy);
}

/// Reads a number's bits as the other type of the same width.
static std::optional<Datum> reinterpret(Datum value, Type type) {
  auto number = llvm::dyn_cast_if_present<Attribute>(value);
  if (auto real = dyn_cast_or_null<FloatAttr>(number))
    return Attribute(IntegerAttr::get(type, real.getValue().bitcastToAPInt()));
  if (auto bits = dyn_cast_or_null<IntegerAttr>(number))
    return Attribute(
        FloatAttr::get(type, APFloat(cast<FloatType>(type).getFloatSemantics(),
                                     bits.getValue())));
  return std::nullopt;
}

std::optional<Initializers::Result>
Initializers::callIntrinsic(const Method &method, ArrayRef<Datum> arguments) {
  constexpr std::optional<Result> giveUp = Result();
  StringRef owner = method.owner->name, name = method.name;
  HeapObject *subject = arguments.empty() ? nullptr : getObject(arguments[0]);
  if (auto access = linked::UnsafeAccess::match(method))
    return callUnsafe(*access, arguments);
  if (owner == "java/lang/System" && name == "arraycopy")
    return copyElements(arguments);
  if ((owner == "java/lang/Object" && name == "clone") ||
      (owner == linked::memoryClass && name == "cloneArray"))
    return clone(subject);
  if (owner == linked::memoryClass && name == "newArrayOf")
    return subject && subject->mirrored
               ? allocateArray(code.findClass("[" + subject->mirrored.str()),
                               arguments[1])
               : giveUp;
  if (owner == linked::memoryClass && name == "newArray")
    return subject && subject->mirrored
               ? allocateArray(heap.getMirroredClass(*subject), arguments[1])
               : giveUp;
  if (owner == "java/lang/Class" && name == "getPrimitiveClass") {
    for (char letter : StringRef("ZBCSIJFDV"))
      if (HeapObject *mirror = heap.findMirror(StringRef(&letter, 1));
          heap.getSlot(*mirror, "name") == arguments[0])
        return Result(mirror);
    return giveUp;
  }
  if (owner == linked::initializationClass && name == "initialize") {
    const Class *type = subject ? heap.getMirroredClass(*subject) : nullptr;
    return type && initialize(*type) ? Result(Datum()) : giveUp;
  }
  if (owner != linked::nativeClass)
    return std::nullopt;
  if (name == "bitsOf" || name == "withBits")
    return reinterpret(
        arguments[0],
        getValueType(code.getContext(), getKind(method.descriptor.back())));
  if (name == "classOf" && subject)
    return Result(&heap.getMirror(*subject->type));
  if (name == "lengthOf" && subject)
    return Result(
        heap.getInt(static_cast<int64_t>(heap.getSlots(*subject).size())));
  if (name == "wordOf") {
    uint64_t word = 0;
    for (int64_t i = 0; i < 8; ++i)
      if (Result byte = loadElement(subject, *getNumber(arguments[1]) + i))
        word |= (static_cast<uint64_t>(*getNumber(*byte)) & 0xff) << (8 * i);
      else if (i == 0)
        return giveUp;
    return Result(
        Attribute(Builder(code.getContext())
                      .getI64IntegerAttr(static_cast<int64_t>(word))));
  }
  if (name == "fence")
    return Result(Datum());
  if (name == "leadingZeros" || name == "trailingZeros" || name == "bitCount")
    if (auto number = dyn_cast<IntegerAttr>(cast<Attribute>(arguments[0]))) {
      APInt bits = number.getValue();
      return Result(heap.getInt(name == "bitCount"       ? bits.popcount()
                                : name == "leadingZeros" ? bits.countl_zero()
                                                         : bits.countr_zero()));
    }
  return giveUp;
}

} // namespace mlir::jvm::linker
