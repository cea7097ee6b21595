//===- Source.h - Files of IR, before MLIR parses them --------------------===//

#ifndef JVM_DIALECT_SOURCE_H
#define JVM_DIALECT_SOURCE_H

#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBuffer.h"

namespace mlir::jvm {

/// Decodes text, and refuses an empty file or nesting that would overflow the
/// stack of MLIR's parser. MLIR bytecode passes unchanged. Errors name the
/// file.
llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>
prepareSource(std::unique_ptr<llvm::MemoryBuffer> file);

} // namespace mlir::jvm

#endif // JVM_DIALECT_SOURCE_H
