//===- MetadataParser.h - One JSON file of GraalVM's metadata -------------===//

#ifndef JVM_LIB_JAVA_METADATAPARSER_H
#define JVM_LIB_JAVA_METADATAPARSER_H

#include "jvm/Java/DeclaredReflection.h"

namespace mlir::jvm::java {

/// What a file's name, or the option that names it, says that it holds. The
/// formats that are arrays of classes cannot be told apart by their content.
enum class MetadataKind : uint8_t { Reflection, JNI, Serialization, Other };

/// Adds the declarations in `text` to `found`. Gives true if the file says what
/// reflection reaches, which a list of resources or of proxies does not.
llvm::Expected<bool> parseMetadata(llvm::StringRef text, MetadataKind kind,
                                   DeclaredReflection &found);

/// Adds a bundle by its dotted name, which may follow `module:`.
void declareBundle(llvm::StringRef name, DeclaredReflection &found);

} // namespace mlir::jvm::java

#endif // JVM_LIB_JAVA_METADATAPARSER_H
