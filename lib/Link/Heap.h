//===- Heap.h - Objects that exist before the program starts --------------===//

#ifndef JVM_LIB_LINK_HEAP_H
#define JVM_LIB_LINK_HEAP_H

#include "CodeBase.h"
#include "llvm/ADT/PointerUnion.h"

namespace mlir::jvm::linker {

struct HeapObject;

/// A Java value at link time: a number, an object, or the location of a member.
/// Empty stands for null, and in a variable also for zero.
using Datum = llvm::PointerUnion<Attribute, struct HeapObject *>;

struct alignas(8) HeapObject {
  const Class *type = nullptr;
  /// The class whose initialiser made it; null if the linker did.
  const Class *creator = nullptr;
  /// The text of a string literal.
  StringAttr literal;
  /// The descriptor of the type that a `Class` object stands for.
  StringAttr mirrored;
  /// The content of an array of bytes that has no slots.
  StringRef bytes;
  /// No code stores to its slots.
  bool isFrozen = false;

private:
  friend class Heap;
  std::vector<Datum> slots;
  bool isFilled = true;
};

inline HeapObject *getObject(Datum datum) {
  return llvm::dyn_cast_if_present<HeapObject *>(datum);
}

/// The image: the static fields, and the objects that the linker and the class
/// initialisers have made.
class Heap {
public:
  explicit Heap(CodeBase &code);

  HeapObject &allocate(const Class &type, const Class *creator = nullptr);
  HeapObject &allocateArray(const Class &type, size_t length,
                            const Class *creator = nullptr);
  HeapObject &makeArray(StringRef type, ArrayRef<Datum> elements);
  HeapObject &getString(StringAttr text);
  HeapObject &getString(const Twine &text) {
    return getString(StringAttr::get(code.getContext(), text));
  }
  HeapObject &getMirror(const Class &type);
  /// Null if the class is missing. The descriptor may be `V`.
  HeapObject *findMirror(StringRef descriptor);
  /// The class of a `Class` object; null for a primitive type.
  const Class *getMirroredClass(const HeapObject &mirror);
  Datum getInt(int64_t value) const;

  /// The instance fields in the order of `getFields`, or the elements.
  MutableArrayRef<Datum> getSlots(HeapObject &object);
  ArrayRef<const Field *> getFields(const Class &type);
  /// The object's class must have the field.
  Datum &getSlot(HeapObject &object, const Field &field);
  Datum &getSlot(HeapObject &object, StringRef name) {
    return getSlot(object, *findFieldNamed(object.type, name));
  }
  Datum &getStatic(const Field &field);

  /// Whether the field gets its value from the linker's last steps, from the
  /// lowering or from start-up, so that nothing is known of it before.
  bool isLate(const Field &field);

private:
  void fillString(HeapObject &string);
  void fillMirror(HeapObject &mirror);
  void describeNesting(HeapObject &mirror, const Class &type);

  CodeBase &code;
  const Class &stringClass, &classClass;
  std::deque<HeapObject> objects;
  DenseMap<StringAttr, HeapObject *> strings, mirrors;
  DenseMap<const Class *, std::vector<const Field *>> layouts;
  std::map<const Field *, Datum> statics;
  DenseMap<const Field *, bool> lateFields;
};

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_HEAP_H
