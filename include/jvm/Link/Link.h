//===- Link.h - Linking a closed world ------------------------------------===//

#ifndef JVM_LINK_LINK_H
#define JVM_LINK_LINK_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/Pass/AnalysisManager.h"

namespace mlir::jvm {

/// Puts `module` in the linked form, and invalidates its analyses. It explains
/// how the methods whose names contain `why` are reached, unless that is empty.
LogicalResult linkClosedWorld(ModuleOp module, AnalysisManager analyses,
                              StringRef why = "");

} // namespace mlir::jvm

#endif // JVM_LINK_LINK_H
