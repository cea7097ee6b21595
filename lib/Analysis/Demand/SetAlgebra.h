//===- SetAlgebra.h - Interned sets and remembered operations -------------===//

#ifndef JVM_LIB_ANALYSIS_DEMAND_SETALGEBRA_H
#define JVM_LIB_ANALYSIS_DEMAND_SETALGEBRA_H

#include "jvm/Analysis/PointsTo/ObjectSet.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/Allocator.h"

namespace mlir::jvm::demand {

/// Identifies a set that outlives the table in which it is a key.
inline const void *getAddress(ObjectSet set) {
  return set.empty() ? nullptr : set.getWords().data();
}

/// Equal results have the same address. Operands must outlive the algebra.
class SetAlgebra {
public:
  ObjectSet copy(ObjectSet set);
  ObjectSet make(llvm::ArrayRef<ObjectId> members) {
    return copy(ObjectSet(ObjectSet::pack(members)));
  }
  bool overlap(ObjectSet a, ObjectSet b);
  ObjectSet intersect(ObjectSet a, ObjectSet b);
  ObjectSet subtract(ObjectSet a, ObjectSet b);
  ObjectSet unite(llvm::ArrayRef<ObjectSet> operands);
  /// The words that all the operations so far have read.
  uint64_t getWork() const { return work; }

private:
  uint64_t work = 0;
  llvm::BumpPtrAllocator arena;
  llvm::DenseSet<llvm::ArrayRef<ObjectSet::Word>> interned;
  llvm::DenseMap<std::pair<const void *, const void *>, ObjectSet> meets;
  llvm::DenseMap<std::pair<const void *, const void *>, bool> overlaps;
};

} // namespace mlir::jvm::demand

#endif // JVM_LIB_ANALYSIS_DEMAND_SETALGEBRA_H
