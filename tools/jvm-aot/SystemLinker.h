//===- SystemLinker.h - From object code to an executable -----------------===//

#ifndef JVM_TOOLS_JVM_AOT_SYSTEMLINKER_H
#define JVM_TOOLS_JVM_AOT_SYSTEMLINKER_H

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Error.h"

namespace mlir::jvm {

/// Links objects with the runtime, the collector and the C library.
class SystemLinker {
public:
  /// Finds the C compiler, and the runtime that is installed beside `tool`.
  static llvm::Expected<SystemLinker> find(llvm::StringRef tool);

  llvm::Error link(llvm::ArrayRef<llvm::SmallString<0>> objects,
                   llvm::raw_ostream &executable) const;

private:
  std::string driver, runtime;
};

} // namespace mlir::jvm

#endif // JVM_TOOLS_JVM_AOT_SYSTEMLINKER_H
