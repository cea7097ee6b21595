//===- Resources.h - What the application's class loader can open ---------===//

#ifndef JVM_JAVA_RESOURCES_H
#define JVM_JAVA_RESOURCES_H

#include "jvm/ClassFile/ClassPath.h"

namespace mlir::jvm::java {

/// One result of `ClassLoader.getResources`.
struct Resource {
  llvm::StringRef name;
  const Archive *archive;
  const ArchiveEntry *entry;
  /// False for a library's.
  bool isInApplication;

  std::string describe() const { return archive->describe(*entry); }
};

/// The resources of the inputs and then of the libraries, class files and
/// folders included, as the class path's JDK sees them. An input may be null.
std::vector<Resource>
listResources(llvm::ArrayRef<std::unique_ptr<Archive>> inputs,
              const ClassPath &classPath);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_RESOURCES_H
