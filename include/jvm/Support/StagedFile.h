//===- StagedFile.h - Output that appears whole or not at all -------------===//

#ifndef JVM_SUPPORT_STAGEDFILE_H
#define JVM_SUPPORT_STAGEDFILE_H

#include "llvm/ADT/ArrayRef.h"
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
  /// Lets whoever may read the file run it.
  void makeExecutable();
  /// Reports a write that failed, such as on a full disk. With several outputs,
  /// flush all before committing any.
  llvm::Error flush();
  llvm::Error commit();

private:
  llvm::Error commitUnnamed();

  std::string path, destination;
  /// The descriptor of a temporary file that has no name, where the file system
  /// allows that. Not even a kill leaves such a file behind.
  int unnamed = -1;
  std::optional<llvm::sys::fs::TempFile> temporary;
  std::optional<llvm::raw_fd_ostream> out;
};

/// Fails if writing `output` would destroy one of the `inputs`.
llvm::Error checkSparesInputs(llvm::StringRef output,
                              llvm::ArrayRef<std::string> inputs);

} // namespace mlir::jvm

#endif // JVM_SUPPORT_STAGEDFILE_H
