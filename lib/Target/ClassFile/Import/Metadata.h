//===- Metadata.h - Class-file attributes to metadata ---------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_IMPORT_METADATA_H
#define JVM_LIB_TARGET_CLASSFILE_IMPORT_METADATA_H

#include "Constants.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm {

struct Shape;

/// Lifts the attributes of one class that its ops have no field for, in the
/// form that Schema.h describes. A result is null if there are none.
class MetadataImporter {
public:
  explicit MetadataImporter(ConstantImporter &constants)
      : constants(constants), builder(constants.getContext()) {}

  ArrayAttr importField(const MemberInfo &field);
  /// `code` is null if the method has none.
  ArrayAttr importMethod(const MemberInfo &method, const Code *code);
  /// Must come last, as the members decide whether the pool is kept.
  ArrayAttr importClass();

private:
  SmallVector<Attribute> importAll(ArrayRef<AttributeInfo> attributes,
                                   ArrayRef<StringRef> omitted,
                                   unsigned depth = 0);
  Attribute read(const Shape &shape, ByteReader &reader, unsigned depth);
  Attribute readIndex(const Shape &shape, unsigned index);
  Attribute readRecord(const Shape &shape, ByteReader &reader, unsigned depth);
  Attribute makeEntry(StringRef key, Attribute value);
  ArrayAttr finish(ArrayRef<Attribute> entries);

  ConstantImporter &constants;
  Builder builder;
  bool needsPool = false;
};

} // namespace mlir::jvm

#endif // JVM_LIB_TARGET_CLASSFILE_IMPORT_METADATA_H
