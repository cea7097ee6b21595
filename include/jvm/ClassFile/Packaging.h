//===- Packaging.h - How an application is shipped ------------------------===//
//
// A war or a Spring Boot jar keeps the application under one folder and its
// libraries as jars under another. Classes at its root belong to a launcher,
// which has a class loader of its own and is no part of the application.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_CLASSFILE_PACKAGING_H
#define JVM_CLASSFILE_PACKAGING_H

#include "jvm/ClassFile/Archive.h"

namespace mlir::jvm {

/// Where the application's classes and resources start, such as
/// `WEB-INF/classes/`. Empty for a plain jar.
llvm::StringRef getClassRoot(const Archive &archive);

/// Those of `Archive::selectClasses` under the class root, named from there.
std::vector<ClassEntry> selectApplicationClasses(const Archive &archive,
                                                 unsigned release);

/// The application's main class as an internal name, or empty.
std::string getMainClass(const Archive &archive);

/// The jars that the launcher or container puts on the class path, in order.
std::vector<const ArchiveEntry *> getNestedLibraries(const Archive &archive);

/// The files and folders that exist of those that the manifest's `Class-Path`
/// names. `location` is the path from which the JVM reads the archive.
std::vector<std::string> getManifestClassPath(const Archive &archive,
                                              llvm::StringRef location);

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_PACKAGING_H
