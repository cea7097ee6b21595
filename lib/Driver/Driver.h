//===- Driver.h - One run of jvm-opt --------------------------------------===//

#ifndef JVM_LIB_DRIVER_DRIVER_H
#define JVM_LIB_DRIVER_DRIVER_H

#include "Flags.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"

namespace mlir::jvm {

constexpr llvm::StringLiteral toolName = "jvm-opt";

/// Reads the inputs, runs the passes of `config`, and writes the outputs. Every
/// fault is reported on standard error.
LogicalResult runDriver(const DriverFlags &flags, DialectRegistry &registry,
                        const MlirOptMainConfig &config);

} // namespace mlir::jvm

#endif // JVM_LIB_DRIVER_DRIVER_H
