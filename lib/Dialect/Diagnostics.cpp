//===- Diagnostics.cpp - Messages about files, not about IR ---------------===//

#include "jvm/Dialect/Diagnostics.h"

#include "jvm/Dialect/JVMOps.h"
#include "jvm/Support/Suggestion.h"
#include "jvm/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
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

/// MLIR's own handler prints a message and the name of its file as they are,
/// and either may come from a class file.
static LogicalResult printIfUnsafe(Diagnostic &diagnostic) {
  auto place = diagnostic.getLocation()->findInstanceOf<FileLineColLoc>();
  std::string message = diagnostic.str();
  auto isSafe = [](StringRef text) { return printable(text) == text; };
  if (!place || (isSafe(place.getFilename()) &&
                 llvm::all_of(llvm::split(message, '\n'), isSafe)))
    return failure();
  DiagnosticSeverity severity = diagnostic.getSeverity();
  llvm::errs() << printable(place.getFilename()) << ':' << place.getLine()
               << ':' << place.getColumn() << ": ";
  (severity == DiagnosticSeverity::Error     ? llvm::WithColor::error()
   : severity == DiagnosticSeverity::Warning ? llvm::WithColor::warning()
                                             : llvm::WithColor::remark())
      << printable(message) << '\n';
  return success();
}

void printPlainDiagnostics(MLIRContext *context, StringRef tool) {
  context->getDiagEngine().registerHandler(printIfUnsafe);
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

std::string suggestClass(Operation *module, StringRef name) {
  std::vector<std::string> names;
  for (ClassOp type : cast<ModuleOp>(module).getOps<ClassOp>()) {
    if (type.getSymName() == name)
      return "";
    names.push_back(toDottedName(type.getSymName()));
  }
  return didYouMean(toDottedName(name), names);
}

} // namespace mlir::jvm
