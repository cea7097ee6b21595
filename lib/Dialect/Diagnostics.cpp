//===- Diagnostics.cpp - Messages about files, not about IR ---------------===//

#include "jvm/Dialect/Diagnostics.h"

#include "jvm/Support/Text.h"
#include "llvm/Support/WithColor.h"

namespace mlir::jvm {

LogicalResult reportError(MLIRContext *context, llvm::Error error) {
  if (!error)
    return success();
  return emitError(UnknownLoc::get(context),
                   printable(llvm::toString(std::move(error))));
}

void reportWarning(MLIRContext *context, const Twine &message) {
  emitWarning(UnknownLoc::get(context), printable(message.str()));
}

void reportWarning(MLIRContext *context, ArrayRef<std::string> subjects,
                   const Twine &message) {
  if (subjects.empty())
    return;
  std::string others =
      subjects.size() > 1
          ? " and " + std::to_string(subjects.size() - 1) + " more"
          : "";
  reportWarning(context, subjects.front() + others + ": " + message);
}

LogicalResult printError(llvm::Error error, StringRef tool) {
  if (!error)
    return success();
  llvm::WithColor::error(llvm::errs(), tool)
      << printable(llvm::toString(std::move(error))) << '\n';
  return failure();
}

void printPlainDiagnostics(MLIRContext *context, StringRef tool) {
  context->getDiagEngine().registerHandler([tool](Diagnostic &diagnostic) {
    bool isError = diagnostic.getSeverity() == DiagnosticSeverity::Error;
    if (!isa<UnknownLoc>(diagnostic.getLocation()) ||
        (!isError && diagnostic.getSeverity() != DiagnosticSeverity::Warning))
      return failure();
    (isError ? llvm::WithColor::error(llvm::errs(), tool)
             : llvm::WithColor::warning(llvm::errs(), tool))
        << diagnostic << '\n';
    for (Diagnostic &note : diagnostic.getNotes())
      llvm::WithColor::note(llvm::errs(), tool) << note << '\n';
    return success();
  });
}

} // namespace mlir::jvm
