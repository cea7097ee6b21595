//===- Summary.h - The last words of a run on a terminal ------------------===//

#ifndef JVM_LIB_DRIVER_SUMMARY_H
#define JVM_LIB_DRIVER_SUMMARY_H

#include "mlir/IR/BuiltinOps.h"

namespace mlir::jvm {

/// A line for each of these passes that has left a headline figure in `module`.
std::string summarizePasses(ModuleOp module, ArrayRef<std::string> passes);

} // namespace mlir::jvm

#endif // JVM_LIB_DRIVER_SUMMARY_H
