//===- Selection.h - Where context buys precision -------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_SELECTION_H
#define JVM_LIB_ANALYSIS_POINTSTO_SELECTION_H

#include "Ownership.h"
#include "jvm/Analysis/PointsTo/WholeProgram.h"

namespace mlir::jvm::pointsto {

/// The contexts of `auto`, chosen from the solution without any.
Ownership selectContexts(const WholeProgram &insensitive);

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_SELECTION_H
