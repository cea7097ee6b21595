//===- Initializers.h - Class initialisation at link time -----------------===//
//
// An initialiser runs here if the program cannot tell that from running it on
// first use. It must end normally within a budget, and call no native but a few
// that only compute.
//
// That is enough for the JDK, which a JVM may initialise in any order before
// `main`. Any other initialiser must also be sealed off from what the program
// does before its first use: it reads only its own variables and those that
// never change, writes only its own, and is in no cycle with another.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_LINK_INITIALIZERS_H
#define JVM_LIB_LINK_INITIALIZERS_H

#include "Heap.h"

namespace mlir::jvm::linker {

class Initializers {
public:
  Initializers(CodeBase &code, Heap &heap) : code(code), heap(heap) {}

  /// Tries to initialise the class. After a failure the heap is as it was.
  bool run(const Class &type);
  /// Whether the class needs no initialisation at run time.
  bool isDone(const Class &type) const {
    return !type.hasInitializer || states.lookup(&type) == State::Done;
  }

private:
  enum class State : uint8_t { Untried, Running, Done, Failed };
  using Frame = DenseMap<Value, Datum>;
  /// Nothing if the attempt must be given up.
  using Result = std::optional<Datum>;

  bool initialize(const Class &type);
  Result call(const Method &method, ArrayRef<Datum> arguments);
  Result interpret(const Method &method, Region &body,
                   ArrayRef<Datum> arguments);
  std::optional<unsigned> chooseSuccessor(Operation *op, Frame &frame);
  bool execute(Operation &op, Frame &frame);
  Result evaluate(Operation &op, ArrayRef<Datum> operands, Frame &frame);
  Result invoke(InvokeOp op, ArrayRef<Datum> operands);
  Result allocateArray(const Class *type, Datum length);

  /// Nothing at all if the method is not one that the linker computes itself.
  std::optional<Result> callIntrinsic(const Method &method,
                                      ArrayRef<Datum> arguments);
  Result callUnsafe(linked::UnsafeAccess access, ArrayRef<Datum> arguments);
  Result copyElements(ArrayRef<Datum> arguments);
  Result clone(HeapObject *original);

  Result loadField(HeapObject *object, const Field &field);
  Result storeField(HeapObject *object, const Field &field, Datum value);
  Result loadElement(HeapObject *array, int64_t index);
  Result storeElement(HeapObject *array, int64_t index, Datum value);
  /// Whether the running initialiser may use the changeable slots of `object`.
  bool owns(const HeapObject &object) const {
    return !isSealed || object.creator == current;
  }
  bool mayRead(const HeapObject &object) const;
  Result store(Datum &slot, Datum value, char type);
  /// The value of a slot, with a zero made explicit.
  Datum load(Datum slot, char type);

  CodeBase &code;
  Heap &heap;
  DenseMap<const Class *, State> states;

  // Of the attempt under way.
  const Class *current = nullptr;
  bool isSealed = false;
  unsigned depth = 0;
  int64_t budget = 0;
  std::vector<std::pair<Datum *, Datum>> undoLog;
  SmallVector<const Class *> finished;
};

/// The number in `datum`, or nothing if it is a location.
inline std::optional<int64_t> getNumber(Datum datum) {
  auto number = dyn_cast_or_null<IntegerAttr>(
      llvm::dyn_cast_if_present<Attribute>(datum));
  return number ? std::optional(number.getValue().getSExtValue())
                : std::nullopt;
}

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_INITIALIZERS_H
