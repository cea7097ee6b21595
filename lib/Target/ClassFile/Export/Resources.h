//===- Resources.h - The entries of a jar that export must adapt ----------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_RESOURCES_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_RESOURCES_H

#include "jvm/ClassFile/Archive.h"

#include <set>

namespace mlir::jvm::exporter {

/// A signature file or signature block of a signed jar.
bool isSignature(llvm::StringRef entry);

/// Each provider that the service files name, once and in order.
std::string mergeServiceFiles(llvm::ArrayRef<llvm::StringRef> files);

/// The manifest of a jar that stands for all the `inputs` on a class path, and
/// that starts as `launcher` did. It is the first manifest, with the launcher's
/// attributes for `java -jar`, an agent's attributes, `Multi-Release` if an
/// input is that, each package's own version and sealing, and the `Class-Path`
/// entries that do not name an input.
llvm::Expected<std::string>
mergeManifests(llvm::ArrayRef<const Archive *> inputs, const Archive &launcher,
               unsigned release);

/// The module descriptor `file` for a jar whose classes are in these packages.
/// Nothing if it can stay as it is.
llvm::Expected<std::optional<std::string>>
adaptModuleDescriptor(const ClassFile &file,
                      const std::set<llvm::StringRef> &packages);

/// If some JDK would load other classes from these inputs than that of
/// `release`, a warning that says which JDKs do not. Otherwise empty.
std::string describeOtherVersions(llvm::ArrayRef<const Archive *> inputs,
                                  unsigned release);

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_RESOURCES_H
