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
#include "jvm/ClassFile/ModuleDescriptor.h"

namespace mlir::jvm {

/// Where the application's classes and resources start, such as
/// `WEB-INF/classes/`. Empty for a plain jar.
llvm::StringRef getClassRoot(const Archive &archive);

/// Those of `Archive::selectClasses` under the class root, named from there.
std::vector<ClassEntry> selectApplicationClasses(const Archive &archive,
                                                 unsigned release);

/// Those of `Archive::selectEntries` that the application's loader finds: what
/// is under the class root, named from there, and the `META-INF` beside it.
std::vector<ResourceEntry> selectApplicationResources(const Archive &archive,
                                                      unsigned release);

/// The descriptor that a JVM of this release finds in the archive. Nothing if
/// there is none or it is damaged, as the archive is then no explicit module.
std::optional<ModuleDescriptor> readModuleDescriptor(const Archive &archive,
                                                     unsigned release);

/// Empty if the archive has none.
llvm::Expected<Manifest> readManifest(const Archive &archive);

/// The application's main class as an internal name, or empty.
std::string getMainClass(const Archive &archive);

/// The jars that the launcher or container puts on the class path, in order.
std::vector<const ArchiveEntry *> getNestedLibraries(const Archive &archive);

/// The path that one URL of a `Class-Path` names, for a jar at `location`.
std::string resolveClassPathURL(llvm::StringRef url, llvm::StringRef location);

/// The jars and folders that exist of those that the manifest's `Class-Path`
/// names. `location` is the path from which the JVM reads the archive.
std::vector<std::string> getManifestClassPath(const Archive &archive,
                                              llvm::StringRef location);

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_PACKAGING_H
