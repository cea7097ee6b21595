//===- Error.h - Errors that users read -----------------------------------===//

#ifndef JVM_SUPPORT_ERROR_H
#define JVM_SUPPORT_ERROR_H

#include "llvm/ADT/Twine.h"
#include "llvm/Support/Error.h"

namespace mlir::jvm {

inline llvm::Error makeError(const llvm::Twine &message) {
  return llvm::createStringError(message);
}

/// Prefixes `error` with the place where it happened: a file, class or method.
inline llvm::Error inContext(const llvm::Twine &place, llvm::Error error) {
  return makeError(place + ": " + llvm::toString(std::move(error)));
}

} // namespace mlir::jvm

#endif // JVM_SUPPORT_ERROR_H
