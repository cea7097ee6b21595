//===- Diagnostics.h - Messages about files, not about IR -----------------===//

#ifndef JVM_DIALECT_DIAGNOSTICS_H
#define JVM_DIALECT_DIAGNOSTICS_H

#include "mlir/IR/Diagnostics.h"
#include "llvm/Support/Error.h"

namespace mlir::jvm {

/// Reports `error`, if it is one, as a diagnostic without a location.
LogicalResult reportError(MLIRContext *context, llvm::Error error);
void reportWarning(MLIRContext *context, const Twine &message);
/// Warns once about all the `subjects`, if there are any, naming the first.
void reportWarning(MLIRContext *context, ArrayRef<std::string> subjects,
                   const Twine &message);

/// Writes `tool: error: message` to standard error, if `error` is one.
LogicalResult printError(llvm::Error error, StringRef tool);
/// Makes `context` print errors and warnings without a location that way too.
/// Others go to the handlers that it had before, unless they need escaping.
void printPlainDiagnostics(MLIRContext *context, StringRef tool);

/// The `didYouMean` of an internal name that no class of `module` has.
std::string suggestClass(Operation *module, StringRef name);

} // namespace mlir::jvm

#endif // JVM_DIALECT_DIAGNOSTICS_H
