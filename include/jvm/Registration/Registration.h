//===- Registration.h - Every dialect, pass and pipeline ------------------===//
//
// The tools and the plugin all register through here, so they offer the same.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_REGISTRATION_REGISTRATION_H
#define JVM_REGISTRATION_REGISTRATION_H

#include "llvm/ADT/StringRef.h"

namespace mlir {
class DialectRegistry;
} // namespace mlir

namespace mlir::jvm {

/// Adds the jvm dialect, and the others that its passes read or make.
void registerAllDialects(DialectRegistry &registry);

/// Registers every pass and named pipeline. A second call does nothing.
void registerAllPasses();

/// The named pipelines that `-O` runs: in the closed world, and in the others.
constexpr llvm::StringLiteral closedWorldPipeline = "jvm-optimize-closed";
constexpr llvm::StringLiteral defaultPipeline = "jvm-optimize";

} // namespace mlir::jvm

#endif // JVM_REGISTRATION_REGISTRATION_H
