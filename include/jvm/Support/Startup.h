//===- Startup.h - What every tool does first -----------------------------===//

#ifndef JVM_SUPPORT_STARTUP_H
#define JVM_SUPPORT_STARTUP_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/StringSaver.h"

namespace mlir::jvm {

/// The arguments with each `@file` replaced by the words in that file, which
/// may be quoted. Lines that start with `#` are comments.
llvm::Expected<llvm::SmallVector<const char *>>
expandArgumentFiles(llvm::ArrayRef<char *> arguments, llvm::StringSaver &saver);

/// Makes running out of memory, or past the limit on a file's size, an error
/// with exit status 1 and not a crash. Call it after `InitLLVM`.
void refuseOnExhaustion(const char *tool);

} // namespace mlir::jvm

#endif // JVM_SUPPORT_STARTUP_H
