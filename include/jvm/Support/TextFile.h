//===- TextFile.h - Text as editors save it -------------------------------===//

#ifndef JVM_SUPPORT_TEXTFILE_H
#define JVM_SUPPORT_TEXTFILE_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/MemoryBuffer.h"

namespace mlir::jvm {

/// The file as UTF-8 without a byte-order mark. UTF-16 needs its mark.
llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>
decodeTextFile(std::unique_ptr<llvm::MemoryBuffer> file);

/// Splits at LF, CR and CRLF.
llvm::SmallVector<llvm::StringRef> splitLines(llvm::StringRef text);

/// The keys and values of a file in the format of `java.util.Properties`.
llvm::StringMap<std::string> parseProperties(llvm::StringRef text);

/// The arguments in an argument file. White space separates them, quotes of
/// either kind group, and outside quotes `#` starts a comment. A backslash
/// escapes the next character, or at the end of a line joins the next to it.
llvm::Expected<std::vector<std::string>> splitArguments(llvm::StringRef text);

/// Fails if brackets nest deeper than `limit` in JSON or MLIR text, whose stock
/// parsers and printers recurse. An alias counts as what it stands for.
llvm::Error checkNesting(llvm::StringRef text, unsigned limit);

} // namespace mlir::jvm

#endif // JVM_SUPPORT_TEXTFILE_H
