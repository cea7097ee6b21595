//===- ClassFile.h - A class file as structs (JVMS 4) ---------------------===//

#ifndef JVM_CLASSFILE_CLASSFILE_H
#define JVM_CLASSFILE_CLASSFILE_H

#include "jvm/ClassFile/AccessFlags.h"
#include "jvm/ClassFile/ConstantPool.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/MemoryBuffer.h"

namespace mlir::jvm {

constexpr unsigned oldestClassVersion = 45;
constexpr unsigned newestClassVersion = 69;
/// The class-file version of Java release N is N plus this.
constexpr unsigned releaseToClassVersion = 44;

struct AttributeInfo {
  llvm::StringRef name, bytes;
};
using AttributeInfos = llvm::SmallVector<AttributeInfo, 2>;

/// The first attribute called `name`, or null.
const AttributeInfo *findAttribute(llvm::ArrayRef<AttributeInfo> attributes,
                                   llvm::StringRef name);
/// Reads an attribute count and the attributes.
llvm::Error readAttributes(ByteReader &reader, const ConstantPool &pool,
                           AttributeInfos &attributes);

/// A field or a method.
struct MemberInfo {
  uint16_t flags = 0;
  llvm::StringRef name, descriptor;
  AttributeInfos attributes;
  /// The pool index of a static field's initial value, or 0.
  uint16_t constantValue = 0;
};

struct BootstrapMethod {
  uint16_t handle = 0;
  llvm::SmallVector<uint16_t, 4> arguments;
};

/// A checked class file. Code is parsed separately, when it is needed. The
/// attribute lists are whole: they include those that have a field here.
struct ClassFile {
  static llvm::Expected<ClassFile>
  parse(std::unique_ptr<llvm::MemoryBuffer> buffer);

  std::unique_ptr<llvm::MemoryBuffer> buffer;
  uint16_t minorVersion = 0, majorVersion = 0;
  ConstantPool pool;
  uint16_t flags = 0;
  llvm::StringRef name;
  /// Empty for `java/lang/Object` and module descriptors.
  llvm::StringRef superclass;
  llvm::SmallVector<llvm::StringRef, 2> interfaces;
  std::vector<MemberInfo> fields, methods;
  AttributeInfos attributes;

  // Each is set only in the class-file versions where the JVM heeds it.
  std::optional<llvm::StringRef> sourceFile, nestHost;
  std::optional<std::vector<llvm::StringRef>> nestMembers, permittedSubclasses;
  std::vector<BootstrapMethod> bootstrapMethods;
};

struct ExceptionHandler {
  uint16_t start, end, handler;
  /// Empty to catch everything.
  llvm::StringRef catchType;
};

struct LineNumber {
  uint16_t start, line;
};

struct LocalVariable {
  uint16_t start, length, slot;
  llvm::StringRef name, descriptor;
  /// The generic signature, or empty.
  llvm::StringRef signature;
};

/// A method's Code attribute (JVMS 4.7.3).
struct Code {
  static llvm::Expected<Code> parse(llvm::StringRef attribute,
                                    const ConstantPool &pool);

  uint16_t maxStack = 0, maxLocals = 0;
  llvm::StringRef bytes;
  llvm::SmallVector<ExceptionHandler, 2> handlers;
  /// Sorted by offset.
  llvm::SmallVector<LineNumber, 16> lines;
  /// Sorted by slot.
  llvm::SmallVector<LocalVariable, 8> variables;
  AttributeInfos attributes;
};

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_CLASSFILE_H
