//===- Layout.h - Objects and classes in an executable --------------------===//
//
// An object starts with its class's number and its lock, 32 bits each. An array
// goes on with its length, and its elements start at byte 16. Every object has
// whole words of memory.
//
// Only classes that have instances are numbered, in the preorder of the class
// tree. So the instances of a class are a range, and a test for one is a
// comparison.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TARGET_NATIVE_LAYOUT_H
#define JVM_LIB_TARGET_NATIVE_LAYOUT_H

#include "jvm/Link/LinkedForm.h"

namespace mlir::jvm::native {

class Layout {
public:
  static constexpr unsigned headerSize = 8, lengthOffset = 8,
                            elementsOffset = 16;

  /// Consecutive class numbers.
  struct Run {
    unsigned first, count;
  };

  Layout(Program &program, ArrayRef<const Class *> instantiated);

  /// By number.
  ArrayRef<const Class *> getClasses() const { return classes; }
  std::optional<unsigned> getNumber(const Class &type) const;
  /// The numbers of the subtypes of `type`, in order.
  ArrayRef<unsigned> getInstances(const Class &type);
  static SmallVector<Run, 2> findRuns(ArrayRef<unsigned> numbers);

  unsigned getOffset(const Field &field);
  /// A multiple of 8.
  unsigned getSize(const Class &type) { return llvm::alignTo(getEnd(type), 8); }

private:
  unsigned getEnd(const Class &type);

  std::vector<const Class *> classes;
  DenseMap<const Class *, unsigned> numbers, ends;
  DenseMap<const Class *, std::vector<unsigned>> instances;
  DenseMap<const Field *, unsigned> offsets;
};

} // namespace mlir::jvm::native

#endif // JVM_LIB_TARGET_NATIVE_LAYOUT_H
