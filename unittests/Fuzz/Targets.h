//===- Targets.h - What the fuzzers run -----------------------------------===//
//
// A target takes any bytes. It may refuse them, but must not crash, and aborts
// if what it accepted breaks a promise of the code under test.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_UNITTESTS_FUZZ_TARGETS_H
#define JVM_UNITTESTS_FUZZ_TARGETS_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/ErrorHandling.h"

namespace mlir::jvm::fuzz {

/// Each returns whether the input was accepted.
bool runArchive(llvm::StringRef bytes);
bool runClassFile(llvm::StringRef bytes);
bool runDescriptor(llvm::StringRef bytes);
bool runImage(llvm::StringRef bytes);
/// These two take the JDK from `JAVA_HOME`, and open it for each input.
bool runDialect(llvm::StringRef bytes);
bool runImporter(llvm::StringRef bytes);

inline void require(bool holds, const char *promise) {
  if (!holds)
    llvm::reportFatalInternalError(promise);
}

} // namespace mlir::jvm::fuzz

#endif // JVM_UNITTESTS_FUZZ_TARGETS_H
