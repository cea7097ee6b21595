//===- ConstantPool.h - The constant pool (JVMS 4.4) ----------------------===//

#ifndef JVM_CLASSFILE_CONSTANTPOOL_H
#define JVM_CLASSFILE_CONSTANTPOOL_H

#include "jvm/ClassFile/ByteReader.h"
#include "llvm/Support/Error.h"

#include <forward_list>
#include <vector>

namespace mlir::jvm {

enum class ConstantTag : uint8_t {
  /// Index 0, the second half of a long or double, or out of range.
  None = 0,
  Utf8 = 1,
  Integer = 3,
  Float = 4,
  Long = 5,
  Double = 6,
  Class = 7,
  String = 8,
  Fieldref = 9,
  Methodref = 10,
  InterfaceMethodref = 11,
  NameAndType = 12,
  MethodHandle = 15,
  MethodType = 16,
  Dynamic = 17,
  InvokeDynamic = 18,
  Module = 19,
  Package = 20,
};

struct Constant {
  ConstantTag tag = ConstantTag::None;
  /// The entry's two fields in file order. Most are indices of other entries.
  uint16_t first = 0, second = 0;
  /// The bits of a number.
  uint64_t bits = 0;
  /// In WTF-8: the content of a Utf8 entry, or of the one that a Class, String,
  /// MethodType, Module or Package entry names.
  llvm::StringRef text;
};

/// A parsed pool. The references between its entries, and the names and
/// descriptors in them, are checked; an index from elsewhere needs `has`.
class ConstantPool {
public:
  ConstantPool() = default;
  ConstantPool(ConstantPool &&) = default;
  ConstantPool &operator=(ConstantPool &&) = default;

  /// Reads the count and the entries. The pool refers to the reader's bytes.
  static llvm::Expected<ConstantPool> parse(ByteReader &reader);

  unsigned size() const { return entries.size(); }
  const Constant &operator[](unsigned index) const {
    return entries[index < entries.size() ? index : 0];
  }
  bool has(unsigned index, ConstantTag tag) const {
    return (*this)[index].tag == tag;
  }
  /// The text of the entry at `index`, which must have the given tag.
  llvm::Expected<llvm::StringRef> getText(unsigned index,
                                          ConstantTag tag) const;
  /// The name and the descriptor of a member reference or dynamic entry.
  std::pair<llvm::StringRef, llvm::StringRef>
  getNameAndType(const Constant &reference) const;
  /// The count and the entries as they stand in the file.
  llvm::StringRef getBytes() const { return bytes; }

private:
  llvm::Error readEntry(ByteReader &reader, Constant &entry);
  bool isWellFormed(const Constant &entry) const;

  std::vector<Constant> entries = {Constant()};
  std::forward_list<std::string> decoded;
  llvm::StringRef bytes;
};

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_CONSTANTPOOL_H
