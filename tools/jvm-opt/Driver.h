//===- Driver.h - One run of jvm-opt --------------------------------------===//

#ifndef JVM_TOOLS_JVM_OPT_DRIVER_H
#define JVM_TOOLS_JVM_OPT_DRIVER_H

#include "jvm/Dialect/JVMAttrs.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"

namespace mlir::jvm {

struct DriverOptions {
  std::vector<std::string> inputs;
  std::string output, report;
  bool noOutput = false;
  /// Empty ones keep what stored IR records, or else take their default.
  std::string jdk, mainClass;
  std::optional<std::vector<std::string>> classPath;
  World world = World::Open;
  /// Whether to verify after each pass, if the user said.
  std::optional<bool> verifyEach;
  std::vector<std::string> reflectionConfigs;
  bool keepGoing = false;
};

/// Reads the inputs, runs the passes of `config`, and writes the outputs. Every
/// fault is reported on standard error.
LogicalResult runDriver(const DriverOptions &options, DialectRegistry &registry,
                        const MlirOptMainConfig &config);

} // namespace mlir::jvm

#endif // JVM_TOOLS_JVM_OPT_DRIVER_H
