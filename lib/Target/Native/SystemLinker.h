//===- SystemLinker.h - From object code to an executable -----------------===//

#ifndef JVM_LIB_TARGET_NATIVE_SYSTEMLINKER_H
#define JVM_LIB_TARGET_NATIVE_SYSTEMLINKER_H

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Error.h"

namespace mlir::jvm::native {

/// Links objects with the runtime, the collector and the C library.
class SystemLinker {
public:
  /// Finds the C compiler, and the runtime that is installed under `prefix`.
  static llvm::Expected<SystemLinker> find(llvm::StringRef prefix);

  llvm::Error link(llvm::ArrayRef<llvm::SmallString<0>> objects,
                   llvm::raw_ostream &executable) const;

private:
  std::string driver, runtime;
};

} // namespace mlir::jvm::native

#endif // JVM_LIB_TARGET_NATIVE_SYSTEMLINKER_H
