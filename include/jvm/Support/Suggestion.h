//===- Suggestion.h - What a mistyped name may have meant -----------------===//

#ifndef JVM_SUPPORT_SUGGESTION_H
#define JVM_SUPPORT_SUGGESTION_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace mlir::jvm {

/// `; did you mean 'NAME'?`, for the end of a message, or nothing if no
/// candidate is close to `typed`. A dotted name is also close to its last
/// parts, since packages get forgotten. The candidates' order does not matter.
std::string didYouMean(llvm::StringRef typed,
                       llvm::ArrayRef<std::string> candidates);

} // namespace mlir::jvm

#endif // JVM_SUPPORT_SUGGESTION_H
