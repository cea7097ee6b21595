//===- Text.h - Java strings as bytes -------------------------------------===//
//
// Outside class files, a Java string is held as WTF-8: UTF-8 in which a lone
// surrogate may stand as a three-byte sequence.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_SUPPORT_TEXT_H
#define JVM_SUPPORT_TEXT_H

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>
#include <vector>

namespace mlir::jvm {

/// True if `bytes` mean the same in modified UTF-8 and in WTF-8 because they
/// are all ASCII other than NUL.
bool isPlainASCII(llvm::StringRef bytes);

/// Converts modified UTF-8 (JVMS 4.4.7) to WTF-8; nothing if it is malformed.
std::optional<std::string> decodeModifiedUTF8(llvm::StringRef bytes);

/// Converts WTF-8 to modified UTF-8; nothing if it is malformed.
std::optional<std::string> encodeModifiedUTF8(llvm::StringRef text);

/// The UTF-16 code units of WTF-8 text; nothing if it is malformed.
std::optional<std::vector<uint16_t>> toUTF16(llvm::StringRef text);

/// Spells an internal class name as Java does: `a/B$C` becomes `a.B$C`.
std::string toDottedName(llvm::StringRef internalName);

/// The reverse of `toDottedName`. A name with slashes stays as it is.
std::string toInternalName(llvm::StringRef dottedName);

/// `text` with control characters and malformed bytes escaped, so that a name
/// from a class file cannot steer a terminal.
std::string printable(llvm::StringRef text);

/// `text` as a quoted label, which Graphviz draws as `printable` spells it on
/// any node that is not a record.
std::string quoteForGraphviz(llvm::StringRef text);

} // namespace mlir::jvm

#endif // JVM_SUPPORT_TEXT_H
