//===- Class.h - A jvm.class to a class file ------------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_CLASS_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_CLASS_H

#include "TypeSystem.h"
#include "jvm/Target/ClassFile/Export.h"

namespace mlir::jvm::exporter {

struct ExportedClass {
  std::string bytes;
  ExportStatistics statistics;
  /// For each method that keeps its original code, its name and the reason.
  SmallVector<std::string, 0> fallbacks;
  /// The attributes that import dropped from the code of the other methods.
  SmallVector<StringRef, 0> dropped;
};

/// `original` is the class file that `op` came from, or null. A method that
/// cannot be exported takes its code from there.
llvm::Expected<ExportedClass> exportClass(ClassOp op, const TypeSystem &types,
                                          const ClassFile *original);

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_CLASS_H
