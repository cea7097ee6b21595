//===- ClassWriter.h - The tables of a new class file ---------------------===//

#ifndef JVM_CLASSFILE_CLASSWRITER_H
#define JVM_CLASSFILE_CLASSWRITER_H

#include "jvm/ClassFile/ByteWriter.h"
#include "jvm/ClassFile/ConstantPool.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringMap.h"

namespace mlir::jvm {

/// A constant pool and its bootstrap methods, with each entry once. What does
/// not fit gets index 0 and makes `write` fail, so callers need no checks.
class ConstantPoolWriter {
public:
  /// Starts from another class's pool and `BootstrapMethods` attribute, so that
  /// its indices stay valid. Nothing may have been added.
  llvm::Error adopt(llvm::StringRef pool, llvm::StringRef bootstrapMethods);
  /// Gives the next indices, which `ldc` reaches with one byte, to Integer,
  /// Float, String and Class entries that differ from each other. They are
  /// given by `text` or `bits`. Nothing may have been added.
  void addFirst(llvm::ArrayRef<Constant> constants);

  uint16_t addUtf8(llvm::StringRef text);
  /// A Class, String, MethodType or Package entry.
  uint16_t addText(ConstantTag tag, llvm::StringRef text);
  uint16_t addClass(llvm::StringRef name) {
    return addText(ConstantTag::Class, name);
  }
  uint16_t addNumber(ConstantTag tag, uint64_t bits);
  uint16_t addNameAndType(llvm::StringRef name, llvm::StringRef descriptor);
  /// A member reference or a dynamic entry.
  uint16_t addPair(ConstantTag tag, uint16_t first, uint16_t second);
  uint16_t addHandle(uint8_t kind, uint16_t member);
  uint16_t addBootstrapMethod(uint16_t handle,
                              llvm::ArrayRef<uint16_t> arguments);

  /// The content of the `BootstrapMethods` attribute; empty if there are none.
  std::string getBootstrapMethods() const;
  /// Writes the count and the entries.
  llvm::Error write(ByteWriter &out) const;

private:
  uint16_t add(llvm::StringRef entry, unsigned slots = 1);

  ByteWriter entries, bootstraps;
  unsigned count = 1, bootstrapCount = 0;
  /// Both by the bytes of an entry.
  llvm::StringMap<uint16_t> indices, bootstrapIndices;
  llvm::StringRef fault;
};

/// The attributes of a class, member, record component or Code attribute.
class AttributeWriter {
public:
  explicit AttributeWriter(ConstantPoolWriter &pool) : pool(pool) {}

  void add(llvm::StringRef name, llvm::StringRef content);
  /// Adds an attribute whose content is one pool index.
  void addIndex(llvm::StringRef name, uint16_t index);
  /// Adds an attribute that is a count and as many rows, unless there are none.
  void addTable(llvm::StringRef name, unsigned rows, const ByteWriter &content);
  /// Writes the count and the attributes.
  void write(ByteWriter &out) const;

private:
  ConstantPoolWriter &pool;
  ByteWriter attributes;
  unsigned count = 0;
};

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_CLASSWRITER_H
