//===- AnnotatedPointsTo.h - Points-to analyses as annotated constraints --===//

#ifndef JVM_ANALYSIS_CONSTRAINTS_ANNOTATEDPOINTSTO_H
#define JVM_ANALYSIS_CONSTRAINTS_ANNOTATEDPOINTSTO_H

#include "jvm/Analysis/PointsTo/Solver.h"

namespace mlir::jvm {

/// The four analyses of Milanova and Ryder, from the coarsest to the finest.
enum class Sensitivity : uint8_t {
  /// All the slots of an object are one.
  None,
  Fields,
  /// As `ObjectsFull`, but a call that is not on `self` does not tell the
  /// contexts of its caller apart.
  Objects,
  /// The context of a body is the allocation site of its receiver, and an
  /// object is named by its site and the context there.
  ObjectsFull,
};

struct AnnotatedOptions {
  Sensitivity sensitivity = Sensitivity::Fields;
  /// By object, the one whose context it shares. Those past the end have their
  /// own.
  std::vector<ObjectId> representatives;
  /// Rank all variables apart, so that the graph is in full inductive form.
  /// That gives the same solution.
  bool totalOrder = false;
  /// Its steps are not counted.
  Budget budget;
};

/// Nothing if the budget runs out. The system must be frozen if there are
/// contexts.
std::optional<Solution> solveAnnotated(ConstraintSystem &system,
                                       const AnnotatedOptions &options);

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_CONSTRAINTS_ANNOTATEDPOINTSTO_H
