//===- Import.h - Class files to the jvm dialect --------------------------===//

#ifndef JVM_TARGET_CLASSFILE_IMPORT_H
#define JVM_TARGET_CLASSFILE_IMPORT_H

#include "jvm/ClassFile/ClassPath.h"
#include "jvm/Dialect/JVMOps.h"
#include "jvm/Dialect/Settings.h"

namespace mlir::jvm {

struct ImportOptions {
  /// Whether a bad class becomes unknown code, with a warning, and not a fault.
  bool keepGoing = false;
  /// If set, it gets the result of `openClassPath`, or null if that fails. This
  /// work suits one thread only, and is done while the others import.
  std::unique_ptr<ClassPath> *classPath = nullptr;
};

/// Imports the classes of `settings.inputs` into `module`, on all threads, and
/// records the settings there. It finds the JDK and the manifest's main class
/// if they are not given. Faults are reported as diagnostics.
LogicalResult importApplication(ModuleOp module, Settings settings,
                                ImportOptions options = {});

/// As above, from archives that are already open.
LogicalResult importApplication(ModuleOp module, Settings settings,
                                ArrayRef<std::unique_ptr<Archive>> archives,
                                ImportOptions options = {});

/// The JDK and the libraries, as the application with these settings sees them.
llvm::Expected<std::unique_ptr<ClassPath>>
openClassPath(const Settings &settings);

/// Opens the module's inputs again, for their resources and module descriptors.
/// One that came through a pipe has only the entries that did not become ops,
/// and is null if the module records none.
llvm::Expected<std::vector<std::unique_ptr<Archive>>>
openInputs(ModuleOp module);

/// Imports one class. The jvm dialect must be loaded.
llvm::Expected<OwningOpRef<ClassOp>> importClass(MLIRContext *context,
                                                 const ClassFile &file);

/// Imports a class with its fields and metadata, but no methods.
OwningOpRef<ClassOp> importDeclaration(MLIRContext *context,
                                       const ClassFile &file);

/// Imports one method of a library class, without variable names or metadata.
llvm::Expected<OwningOpRef<MethodOp>> importMethod(MLIRContext *context,
                                                   const ClassFile &file,
                                                   const MemberInfo &method);

} // namespace mlir::jvm

#endif // JVM_TARGET_CLASSFILE_IMPORT_H
