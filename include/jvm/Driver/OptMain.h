//===- OptMain.h - All of jvm-opt, as a function --------------------------===//

#ifndef JVM_DRIVER_OPTMAIN_H
#define JVM_DRIVER_OPTMAIN_H

namespace mlir {
class DialectRegistry;
} // namespace mlir

namespace mlir::jvm {

/// Runs jvm-opt's command line, and gives the exit status. Passes that were
/// registered before are offered beside its own, so a tool with a new analysis
/// needs a `main` of two lines. Call it once.
int jvmOptMain(int argc, char **argv);

/// The same, with more dialects.
int jvmOptMain(int argc, char **argv, DialectRegistry &registry);

} // namespace mlir::jvm

#endif // JVM_DRIVER_OPTMAIN_H
