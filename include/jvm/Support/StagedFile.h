//===- StagedFile.h - Output that appears whole or not at all -------------===//

#ifndef JVM_SUPPORT_STAGEDFILE_H
#define JVM_SUPPORT_STAGEDFILE_H

#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"

namespace mlir::jvm {

/// Writes to a temporary file beside the destination. Unless `commit` succeeds,
/// the destination stays as it was. Standard output (`-`), pipes and devices
/// cannot be replaced, so they are written directly.
class StagedFile {
public:
  static llvm::Expected<std::unique_ptr<StagedFile>>
  create(llvm::StringRef path);
  ~StagedFile();

  llvm::raw_fd_ostream &stream() { return *out; }
  /// Reports a write that failed, such as on a full disk. With several outputs,
  /// flush all before committing any.
  llvm::Error flush();
  llvm::Error commit();

private:
  std::string path, destination;
  std::optional<llvm::sys::fs::TempFile> temporary;
  std::optional<llvm::raw_fd_ostream> out;
};

} // namespace mlir::jvm

#endif // JVM_SUPPORT_STAGEDFILE_H
