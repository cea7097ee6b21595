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
  ConstantImporter(MLIRContext *context, const ClassFile &file)
      : context(context), file(file) {}

  /// Makes room for all of the class's constants.
  void reserve() { byAddress.reserve(file.pool.size()); }

  MLIRContext *getContext() const { return context; }
  const ClassFile &getFile() const { return file; }

  StringAttr getUtf8(unsigned index);
  /// The same for a string that is the whole text of an entry.
  StringAttr getText(StringRef text);
  /// An `int`, or with a width of 64, a `long`.
  IntegerAttr getInteger(unsigned width, int value);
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
  Location getLocation(unsigned line);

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
  DenseMap<unsigned, Extent> extents;
  bool passedLimit = false;

  // The context has one table for all classes, which is slow to search.
  /// By the address of an entry, or of its text.
  llvm::SmallDenseMap<const void *, Attribute, 32> byAddress;
  llvm::SmallDenseMap<int64_t, IntegerAttr, 16> integers;
  llvm::SmallDenseMap<unsigned, LocationAttr, 4> lines;
};

} // namespace mlir::jvm

#endif // JVM_LIB_TARGET_CLASSFILE_IMPORT_CONSTANTS_H
