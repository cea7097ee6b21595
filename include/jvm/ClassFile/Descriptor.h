//===- Descriptor.h - Names and descriptors (JVMS 4.2, 4.3) ---------------===//

#ifndef JVM_CLASSFILE_DESCRIPTOR_H
#define JVM_CLASSFILE_DESCRIPTOR_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace mlir::jvm {

/// A computational type (JVMS 2.11.1), or the absence of a value.
enum class ValueKind : uint8_t { Int, Long, Float, Double, Reference, Void };

/// The kind of a value whose descriptor starts with `letter`.
constexpr ValueKind getKind(char letter) {
  switch (letter) {
  case 'J':
    return ValueKind::Long;
  case 'F':
    return ValueKind::Float;
  case 'D':
    return ValueKind::Double;
  case 'L':
  case '[':
    return ValueKind::Reference;
  case 'V':
    return ValueKind::Void;
  default:
    return ValueKind::Int;
  }
}

/// How many local or stack slots a value takes.
constexpr unsigned getSlotCount(ValueKind kind) {
  if (kind == ValueKind::Void)
    return 0;
  return kind == ValueKind::Long || kind == ValueKind::Double ? 2 : 1;
}

/// An internal name such as `java/lang/String`.
bool isClassName(llvm::StringRef name);
/// What a class constant may hold: an internal name or an array descriptor.
bool isTypeName(llvm::StringRef name);
bool isFieldName(llvm::StringRef name);
bool isMethodName(llvm::StringRef name);
bool isFieldDescriptor(llvm::StringRef descriptor);

/// The type name in a reference descriptor: `La/B;` gives `a/B`, and an array
/// descriptor gives itself. Empty for a primitive.
llvm::StringRef getTypeName(llvm::StringRef descriptor);
/// The reverse of `getTypeName`.
std::string getDescriptor(llvm::StringRef typeName);
/// The package of an internal name, with slashes.
llvm::StringRef getPackage(llvm::StringRef className);

/// A method descriptor, split into field descriptors.
struct MethodDescriptor {
  llvm::SmallVector<llvm::StringRef, 8> parameters;
  /// `V` if the method returns nothing.
  llvm::StringRef result;

  static std::optional<MethodDescriptor> parse(llvm::StringRef descriptor);
  /// Splits a descriptor that is known to be well formed.
  static MethodDescriptor split(llvm::StringRef descriptor);

  unsigned getParameterSlots() const;
  ValueKind getResultKind() const { return getKind(result.front()); }
};

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_DESCRIPTOR_H
