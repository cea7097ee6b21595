//===- HeaderLoads.h - An object's class and length never change ----------===//

#ifndef JVM_LIB_TARGET_NATIVE_HEADERLOADS_H
#define JVM_LIB_TARGET_NATIVE_HEADERLOADS_H

#include "llvm/ADT/StringRef.h"

namespace llvm {
class PassBuilder;
} // namespace llvm

namespace mlir::jvm::native {

/// The alias classes of the two words that are written once, at allocation.
constexpr llvm::StringLiteral classAlias = "class", lengthAlias = "length";

/// Adds a pass to LLVM's pipelines that replaces a load of such a word by the
/// value of a dominating load or store of it, whatever lies between, or by the
/// constant if the object is in the image.
///
/// LLVM's own ways to say this are unsafe. `invariant.group` on a load of an
/// integer makes LLVM 22's GVN use freed memory, and `invariant.load`
/// would let the load move above the first store.
void registerHeaderLoadFolding(llvm::PassBuilder &builder);

} // namespace mlir::jvm::native

#endif // JVM_LIB_TARGET_NATIVE_HEADERLOADS_H
