//===- Resources.h - The files in META-INF that a merge changes -----------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_RESOURCES_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_RESOURCES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace mlir::jvm::exporter {

bool isServiceFile(llvm::StringRef entry);
/// A signature file or signature block of a signed jar.
bool isSignature(llvm::StringRef entry);

/// Each provider that the service files name, once and in order.
std::string mergeServiceFiles(llvm::ArrayRef<llvm::StringRef> files);

/// The first manifest, with what the others need of it: a main class if it has
/// none, `Multi-Release`, the sections of their packages, and their class paths
/// less the jars named in `merged`.
std::string mergeManifests(llvm::ArrayRef<llvm::StringRef> manifests,
                           llvm::ArrayRef<llvm::StringRef> merged);

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_RESOURCES_H
