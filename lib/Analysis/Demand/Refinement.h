//===- Refinement.h - The passes of one query -----------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEMAND_REFINEMENT_H
#define JVM_LIB_ANALYSIS_DEMAND_REFINEMENT_H

#include "Search.h"

namespace mlir::jvm::demand {

/// What a client wants to know of the objects of some roots.
class Property {
public:
  virtual ~Property() = default;

  /// Forgets the objects that it has seen.
  virtual void reset() {}
  /// False if the property fails on this object and those before it.
  virtual bool allows(unsigned root, HeapObject object,
                      const CallStacks &stacks) = 0;
  /// It has seen all that a pass finds, and allowed it. True if that is enough.
  virtual bool conclude(Search &search) { return true; }
};

/// Searches with ever fewer match edges, until the property is decided or the
/// options allow no more. It leaves the answer's set empty.
DemandAnswer refine(const AssignmentGraph &graph, const DemandOptions &options,
                    QuerySets &sets, ArrayRef<Root> roots, Property &property);

} // namespace mlir::jvm::demand

#endif // JVM_LIB_ANALYSIS_DEMAND_REFINEMENT_H
