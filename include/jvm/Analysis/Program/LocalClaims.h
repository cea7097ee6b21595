//===- LocalClaims.h - Claims that need no points-to analysis -------------===//
//
// They come from `final`, `private` and `sealed`, from the types that the
// verifier guarantees, and from the casts and tests that dominate a site. They
// hold in every world.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_PROGRAM_LOCALCLAIMS_H
#define JVM_ANALYSIS_PROGRAM_LOCALCLAIMS_H

#include "jvm/Analysis/Program/Program.h"

namespace mlir::jvm {

/// Calls `visit` with each such claim about an instruction of `flow`.
void findLocalClaims(Program &program, const Flow &flow,
                     function_ref<void(const FlowInstr &, ClaimAttr)> visit);

/// The tests that such claims answer, and the calls that they leave with at
/// most one target.
llvm::SmallPtrSet<const FlowInstr *, 16> findSettledSites(Program &program,
                                                          const Flow &flow);

/// Attaches the claims to the whole application, unless that has been done.
void attachLocalClaims(Program &program);

/// Appends the targets that declarations alone allow for a dispatched call.
/// The result is `Partial` if they do not limit it.
Coverage findDeclaredTargets(Program &program, const Call &call,
                             SmallVectorImpl<const Method *> &targets);

/// False for a claim that leaves a call several targets, or unknown ones.
bool settlesSite(ClaimAttr claim);

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_LOCALCLAIMS_H
