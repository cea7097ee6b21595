//===- Ownership.h - The contexts of `auto` -------------------------------===//
//
// Object sensitivity in which only some objects, the *owners*, are contexts. An
// object that is no owner belongs to the context that made it, and its methods
// run there. So a collection that the application makes keeps its nodes,
// iterators and views apart from all others, however deep they are nested,
// while the JDK's own collections are analysed once.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_OWNERSHIP_H
#define JVM_LIB_ANALYSIS_POINTSTO_OWNERSHIP_H

#include "jvm/Analysis/PointsTo/Solver.h"

namespace mlir::jvm::pointsto {

struct Ownership {
  /// What gets no context at all.
  Exclusions exclusions;
  /// By object. An owner has a heap context too, which is the allocation site
  /// of the owner that made it.
  llvm::BitVector owners;
  /// The static calls whose site is part of the callee's context.
  llvm::BitVector distinctCalls;
  /// The object that comes with all that unread code holds. A context in which
  /// it is a receiver has nothing left to tell apart, and gets no more bodies.
  ObjectId anything;
};

struct OwnedSolution {
  Solution solution;
  /// The budget ran out, and what was met from then on got no context.
  bool isCutShort;
};

/// The system must be frozen. No work is lost to the budget: contexts that
/// exist by then stay.
OwnedSolution solve(ConstraintSystem &system, const Ownership &ownership,
                    const Budget &budget);

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_OWNERSHIP_H
