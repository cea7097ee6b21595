//===- Schema.h - The layout of class-file attributes ---------------------===//
//
// One table says how each known attribute is laid out, and import and export
// both follow it. A declaration's `metadata` is a list of these dictionaries:
//
//   {Signature = "TT;"}                a known attribute, with no pool index
//   {name = "ScalaSig", bytes = "..."} any other, or one that is malformed
//   {constant_pool = "...", bootstrap_methods = "..."}
//                                      on a class, what such bytes may index
//   {dropped = ["CharacterRangeTable"]}
//                                      on a method, attributes of its old code
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_SCHEMA_H
#define JVM_LIB_TARGET_CLASSFILE_SCHEMA_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace mlir::jvm {

constexpr llvm::StringLiteral rawNameKey = "name", rawBytesKey = "bytes",
                              poolKey = "constant_pool",
                              bootstrapKey = "bootstrap_methods",
                              droppedKey = "dropped";

/// Annotations nest without limit. Deeper ones stay bytes.
constexpr unsigned maxShapeDepth = 64;

struct Shape;

/// A field of a record, or one of the alternatives of a variant.
struct ShapePart {
  llvm::StringLiteral key;
  const Shape *shape;
  /// The byte that selects the alternative.
  uint8_t tag = 0;
};

struct Shape {
  enum Kind : uint8_t {
    /// A number of one or two bytes: an integer.
    Byte,
    Short,
    /// The index of a Utf8 or Class entry: a string.
    Utf8,
    Class,
    /// The index of a NameAndType entry: an array of two strings.
    NameAndType,
    /// The index of a number or String entry: that constant.
    Constant,
    /// All the remaining bytes: a string.
    Rest,
    /// A count of one or two bytes, and as many of `element`: an array.
    ShortList,
    List,
    /// The `parts` in order: a dictionary, without those whose index is 0.
    Record,
    /// A tag and the part that has it: a dictionary with one key.
    Variant,
    /// A count and as many attributes: an array, as `metadata` is.
    Attributes,
  };

  Kind kind;
  const Shape *element = nullptr;
  llvm::ArrayRef<ShapePart> parts;

  bool isIndex() const { return kind >= Utf8 && kind <= Constant; }
};

/// Null if the attribute is not known.
const Shape *findShape(llvm::StringRef attribute);

} // namespace mlir::jvm

#endif // JVM_LIB_TARGET_CLASSFILE_SCHEMA_H
