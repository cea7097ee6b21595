//===- Source.cpp - Files of IR, before MLIR parses them ------------------===//

#include "jvm/Dialect/Source.h"

#include "jvm/Support/Error.h"
#include "jvm/Support/TextFile.h"
#include "mlir/Bytecode/BytecodeReader.h"

namespace mlir::jvm {

/// Above all that the importer's own limits let it print.
static constexpr unsigned maxSourceNesting = 512;

llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>
prepareSource(std::unique_ptr<llvm::MemoryBuffer> file) {
  if (isBytecode(*file))
    return file;
  std::string path = file->getBufferIdentifier().str();
  // That is what a failed command earlier in a pipe leaves.
  if (!file->getBufferSize())
    return makeError(path + ": the file is empty");
  std::unique_ptr<llvm::MemoryBuffer> text;
  llvm::Error error = decodeTextFile(std::move(file)).moveInto(text);
  if (error || (error = checkNesting(text->getBuffer(), maxSourceNesting)))
    return inContext(path, std::move(error));
  return text;
}

} // namespace mlir::jvm
