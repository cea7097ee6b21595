//===- PipelineText.h - Passes and their options, as text -----------------===//

#ifndef JVM_LIB_DRIVER_PIPELINETEXT_H
#define JVM_LIB_DRIVER_PIPELINETEXT_H

#include "mlir/Pass/Pass.h"
#include "llvm/Support/Error.h"

namespace mlir::jvm {

/// A pass as a pipeline spells it, with all its options.
std::string spell(Pass &pass);

/// The names and values in `pass{a=1 b={x,y}}`.
SmallVector<std::pair<StringRef, StringRef>> splitOptions(StringRef text);

/// The registered passes and named pipelines, in order. It reads the flags that
/// `MlirOptMainConfig` makes for them.
std::vector<std::string> getPassNames();

/// Refuses a pipeline that MLIR would refuse for the name of a pass or of an
/// option, with a suggestion. Other faults are left for MLIR to word.
llvm::Error checkNames(StringRef pipeline);

} // namespace mlir::jvm

#endif // JVM_LIB_DRIVER_PIPELINETEXT_H
