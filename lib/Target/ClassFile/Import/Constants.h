//===- Constants.h - Pool entries as attributes ---------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_IMPORT_CONSTANTS_H
#define JVM_LIB_TARGET_CLASSFILE_IMPORT_CONSTANTS_H

#include "jvm/ClassFile/ClassFile.h"
#include "jvm/Dialect/JVMAttrs.h"

namespace mlir::jvm {

/// Turns the constants of one class into attributes, each once. A query gives
/// null if the index does not lead to an entry of a fitting kind.
class ConstantImporter {
public:
  ConstantImporter(MLIRContext *context, const ClassFile &file);

  MLIRContext *getContext() const { return context; }
  const ClassFile &getFile() const { return file; }

  StringAttr getUtf8(unsigned index);
  /// The type name of a Class entry.
  StringAttr getTypeName(unsigned index);
  /// A Fieldref, Methodref or InterfaceMethodref.
  MemberAttr getMember(unsigned index);
  /// What `ldc` can load: see `getConstantKind`.
  Attribute getLoadable(unsigned index) { return getLoadable(index, 0); }
  /// An InvokeDynamic entry.
  DynamicAttr getCallSite(unsigned index);
  /// Why a query for this index gave null.
  std::string explainFailure(unsigned index) const;
  /// A line of the class's source file.
  Location getLocation(unsigned line) const;

private:
  Attribute getLoadable(unsigned index, unsigned depth);
  Attribute importLoadable(const Constant &entry);
  DynamicAttr getDynamic(unsigned index, unsigned depth);

  /// Of a dynamic constant as a tree, which is how it is printed.
  struct Extent {
    unsigned depth = 0, size = 1;
  };

  MLIRContext *context;
  const ClassFile &file;
  StringAttr sourcePath;
  std::vector<Attribute> cache;
  DenseMap<unsigned, Extent> extents;
  bool passedLimit = false;
};

} // namespace mlir::jvm

#endif // JVM_LIB_TARGET_CLASSFILE_IMPORT_CONSTANTS_H
