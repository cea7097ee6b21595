//===- Source.h - Pointers and paths in the terms of the source -----------===//

#ifndef JVM_LIB_ANALYSIS_DEMAND_SOURCE_H
#define JVM_LIB_ANALYSIS_DEMAND_SOURCE_H

#include "jvm/Analysis/Demand/DemandAnalysis.h"

namespace mlir::jvm::demand {

/// Such as `a.B.m()V@12 (line 40)`. Only the application has lines.
std::string describePlace(const Flow &flow, int32_t bci);

} // namespace mlir::jvm::demand

#endif // JVM_LIB_ANALYSIS_DEMAND_SOURCE_H
