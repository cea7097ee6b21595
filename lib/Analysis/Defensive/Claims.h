//===- Claims.h - From results to claims and metrics ----------------------===//

#ifndef JVM_LIB_ANALYSIS_DEFENSIVE_CLAIMS_H
#define JVM_LIB_ANALYSIS_DEFENSIVE_CLAIMS_H

#include "Solver.h"

namespace mlir::jvm::defensive {

using Metrics = SmallVector<std::pair<StringRef, uint64_t>>;

/// Analyses every application method as a root and attaches what it proves:
/// first the claims for every caller, then those for some calling context.
Metrics attachClaims(Solver &solver);
void attachClaims(Solver &solver, const Method &method);

} // namespace mlir::jvm::defensive

#endif // JVM_LIB_ANALYSIS_DEFENSIVE_CLAIMS_H
