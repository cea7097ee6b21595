//===- Extensions.h - Interfaces that need Java's rules -------------------===//

#ifndef JVM_TRANSFORMS_EXTENSIONS_H
#define JVM_TRANSFORMS_EXTENSIONS_H

namespace mlir {
class DialectRegistry;
} // namespace mlir

namespace mlir::jvm {

/// Gives the dialect its linker and its inliner interface, so that MLIR's call
/// graph and `inline` work on it. `registerAllDialects` does this.
///
/// A pass that calls `inlineCall` itself must first resolve the call with
/// `resolveCallableInTable`, in tables that are newer than any change to the
/// module's classes and members.
void registerInlinerExtension(DialectRegistry &registry);

} // namespace mlir::jvm

#endif // JVM_TRANSFORMS_EXTENSIONS_H
