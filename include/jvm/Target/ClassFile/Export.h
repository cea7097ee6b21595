//===- Export.h - The jvm dialect to a jar --------------------------------===//

#ifndef JVM_TARGET_CLASSFILE_EXPORT_H
#define JVM_TARGET_CLASSFILE_EXPORT_H

#include "jvm/ClassFile/Archive.h"
#include "mlir/IR/BuiltinOps.h"

namespace mlir::jvm {

struct ExportStatistics {
  uint64_t classes = 0;
  /// The methods that have code, and those of them that keep their original.
  uint64_t methods = 0, fallbacks = 0;
  /// The size of these methods' instructions, in the jar and in the inputs.
  uint64_t codeBytes = 0, inputCodeBytes = 0;
  /// The jar starts with a launch script, so its file should be executable.
  bool isExecutable = false;
};

/// Writes a jar with the classes of a verified module, which it does not
/// change, and with the other entries of the module's inputs. It runs on all
/// threads. Faults, fallbacks and what is dropped are reported as diagnostics;
/// after a fault, nothing has been written.
FailureOr<ExportStatistics> exportApplication(ModuleOp module, raw_ostream &os);

/// As above, with the module's inputs already open.
FailureOr<ExportStatistics>
exportApplication(ModuleOp module, raw_ostream &os,
                  ArrayRef<std::unique_ptr<Archive>> archives);

} // namespace mlir::jvm

#endif // JVM_TARGET_CLASSFILE_EXPORT_H
