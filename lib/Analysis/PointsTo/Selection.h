//===- Selection.h - Where context buys precision -------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_SELECTION_H
#define JVM_LIB_ANALYSIS_POINTSTO_SELECTION_H

#include "jvm/Analysis/PointsTo/WholeProgram.h"

namespace mlir::jvm::pointsto {

/// The methods and objects whose context would not improve a claim.
Exclusions excludeUseless(const WholeProgram &insensitive);
/// Adds to those all the methods outside `java.util`, whose collections are
/// where most precision is lost.
void excludeAllButCollections(const JavaConstraints &constraints,
                              Exclusions &exclusions);

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_SELECTION_H
