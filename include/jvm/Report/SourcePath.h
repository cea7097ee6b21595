//===- SourcePath.h - Where the Java sources are --------------------------===//

#ifndef JVM_REPORT_SOURCEPATH_H
#define JVM_REPORT_SOURCEPATH_H

#include "jvm/ClassFile/Archive.h"
#include "llvm/ADT/StringMap.h"

namespace mlir::jvm {

class SourcePath {
public:
  /// Each root is a folder, or a jar or zip file of sources.
  static llvm::Expected<SourcePath> open(llvm::ArrayRef<std::string> roots);

  bool empty() const { return roots.empty(); }
  /// The text of a file such as `a/B.java`, from the first root that has it.
  /// The name comes from a class file, so one that would leave the root, or
  /// that is not a source file's, gives null.
  std::unique_ptr<llvm::MemoryBuffer> read(llvm::StringRef file) const;

private:
  struct Root {
    std::string path;
    /// Null for a folder.
    std::unique_ptr<Archive> archive;
    llvm::StringMap<const ArchiveEntry *> entries;
  };
  std::vector<Root> roots;
};

} // namespace mlir::jvm

#endif // JVM_REPORT_SOURCEPATH_H
