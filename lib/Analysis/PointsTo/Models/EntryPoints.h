//===- EntryPoints.h - Where a program starts -----------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_ENTRYPOINTS_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_ENTRYPOINTS_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

/// Lets unread code call the entries of `JavaConstraints::create`: the JDK's
/// launcher calls `main` (JVMS 5.2), and foreign code calls the others.
llvm::Error addEntryPoints(JavaSystem &system, ArrayRef<std::string> entries);

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_ENTRYPOINTS_H
