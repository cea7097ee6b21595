//===- Passes.h - The pass that links a closed world ----------------------===//

#ifndef JVM_LINK_PASSES_H
#define JVM_LINK_PASSES_H

#include "mlir/Pass/Pass.h"

namespace mlir::jvm {

#define GEN_PASS_DECL
#define GEN_PASS_REGISTRATION
#include "jvm/Link/Passes.h.inc"

} // namespace mlir::jvm

#endif // JVM_LINK_PASSES_H
