//===- Image.h - The initial heap as globals ------------------------------===//

#ifndef JVM_LIB_TARGET_NATIVE_IMAGE_H
#define JVM_LIB_TARGET_NATIVE_IMAGE_H

#include "Layout.h"
#include "jvm/Conversion/JVMToLLVM/Lowering.h"

#include <deque>

namespace mlir::jvm::native {

/// Gives the symbols of static fields and of the objects in `link.heap`, and
/// defines those that are used.
class Image {
public:
  Image(Lowering &lowering, Layout &layout, ArrayAttr heap);

  StringAttr getObject(size_t index);
  StringAttr getString(StringAttr text);
  /// Null if linking found no use for it.
  StringAttr getMirror(const Class &type);
  StringAttr getStatic(const Field &field);
  /// An array of `Class` objects, by class number.
  StringAttr getClassTable();
  /// Defines all that has been asked for, and what that refers to.
  void finish();

private:
  /// Bytes, among which some words are the addresses of symbols.
  struct Content {
    void put(size_t offset, uint64_t bits, unsigned size);

    std::string bytes;
    std::map<size_t, StringAttr> pointers;
  };

  StringAttr name(const Twine &text) {
    return StringAttr::get(program.getContext(), text);
  }
  Content startObject(const Class &type, size_t size);
  Content startArray(const Class &type, size_t length);
  void put(Content &content, size_t offset, Attribute value, char letter);
  void defineObject(size_t index);
  void defineString(StringAttr symbol, StringAttr text);
  void define(StringAttr symbol, const Content &content, bool isConstant);

  Lowering &lowering;
  Program &program;
  Layout &layout;
  ArrayAttr heap;
  DenseMap<Attribute, size_t> mirrors;
  std::vector<StringAttr> objects;
  DenseMap<StringAttr, StringAttr> strings;
  DenseMap<const Field *, StringAttr> statics;
  StringAttr classTable;
  std::deque<std::function<void()>> pending;
};

} // namespace mlir::jvm::native

#endif // JVM_LIB_TARGET_NATIVE_IMAGE_H
