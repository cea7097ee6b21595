//===- Constants.h - Attributes as pool entries ---------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_CONSTANTS_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_CONSTANTS_H

#include "jvm/ClassFile/ClassWriter.h"
#include "jvm/Dialect/JVMAttrs.h"

namespace mlir::jvm::exporter {

/// Builds the constant pool of one class.
class ConstantExporter {
public:
  ConstantPoolWriter pool;

  /// Gives the lowest indices to the first of these loadable constants.
  void preferForLdc(ArrayRef<Attribute> constants);
  /// What `ldc` can load, or a call site.
  uint16_t addConstant(Attribute constant);
  uint16_t addMember(MemberAttr member, bool onInterface);

private:
  uint16_t addUncached(Attribute constant);
  uint16_t addDynamic(DynamicAttr constant);

  DenseMap<Attribute, uint16_t> constants;
  std::array<DenseMap<Attribute, uint16_t>, 2> members;
};

/// The bits of an integer or floating-point constant.
uint64_t getBits(Attribute number);

/// Adds a declaration's `metadata`, which may be null, to `attributes`. Fails
/// if it does not follow the schema.
llvm::Error writeMetadata(ArrayAttr metadata, ConstantExporter &constants,
                          AttributeWriter &attributes);

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_CONSTANTS_H
