//===- Solver.h - The inclusion-based solver and its flavours -------------===//

#ifndef JVM_ANALYSIS_POINTSTO_SOLVER_H
#define JVM_ANALYSIS_POINTSTO_SOLVER_H

#include "jvm/Analysis/PointsTo/ObjectSet.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/StringRef.h"

#include <chrono>
#include <memory>
#include <optional>

namespace mlir::jvm {

class SetTable;
namespace pointsto {
class Solver;
} // namespace pointsto

/// An allocation site, a call site or a class. Zero is the thesis's `*`.
using ContextElement = uint32_t;

struct Context {
  ContextElement first = 0, second = 0, third = 0;
  friend auto operator<=>(const Context &, const Context &) = default;
};

/// What `merge` may know of a receiver.
struct Receiver {
  ContextElement site, allocator, heapContext;
};

/// A kind of context sensitivity, as its three constructors.
struct Flavour {
  llvm::StringLiteral name;
  ContextElement (*record)(Context context);
  Context (*merge)(Receiver receiver, ContextElement call, Context caller);
  Context (*mergeStatic)(ContextElement call, Context caller);
};

/// The first is `insens`.
llvm::ArrayRef<Flavour> getFlavours();
const Flavour *findFlavour(llvm::StringRef name);

/// The parts of a program that get no context. The vectors may be short.
struct Exclusions {
  llvm::BitVector objects, calls, callees;

  bool has(ObjectId id) const { return test(objects, id.index()); }
  bool has(CallId id) const { return test(calls, id.index()); }
  bool has(BodyId id) const { return test(callees, id.index()); }

private:
  static bool test(const llvm::BitVector &bits, uint32_t index) {
    return index < bits.size() && bits.test(index);
  }
};

/// When a solver gives up. Only the time differs from run to run.
struct Budget {
  uint64_t steps = UINT64_MAX, bytes = UINT64_MAX;
  std::optional<std::chrono::steady_clock::time_point> deadline;
};

/// The least solution, with the contexts projected away.
class Solution {
public:
  Solution();
  Solution(Solution &&) noexcept;
  Solution &operator=(Solution &&) noexcept;
  ~Solution();

  bool isReachable(BodyId body) const {
    return body.index() < numContexts.size() && numContexts[body.index()];
  }
  /// Empty if the pointer is none.
  ObjectSet getPointsTo(PointerId pointer) const;
  /// What an object holds in a slot of its own (see `Cell`).
  ObjectSet getPointsTo(ObjectId object, SlotId slot) const;
  /// Visits those of the above that are not empty, in order.
  void forEachCell(
      llvm::function_ref<void(ObjectId, SlotId, ObjectSet)> visit) const;
  /// The sizes of the sets of all locals in all their contexts.
  uint64_t getSensitiveSize() const { return sensitiveSize; }
  /// The work done, in the unit of `Budget::steps`.
  uint64_t getSteps() const { return steps; }

  // For other solvers. Cells must be added in order.
  void setReachable(BodyId body);
  void setPointsTo(PointerId pointer, ObjectSet objects);
  void addCell(ObjectId object, SlotId slot, ObjectSet objects);
  void setSensitiveSize(uint64_t size) { sensitiveSize = size; }

private:
  friend class pointsto::Solver;
  struct CellSet {
    ObjectId object;
    SlotId slot;
    uint32_t set;
  };

  std::unique_ptr<SetTable> sets;
  std::vector<uint32_t> pointers, numContexts;
  std::vector<CellSet> cells;
  uint64_t sensitiveSize = 0, steps = 0;
};

/// Nothing if the budget runs out. A system that is not frozen must be solved
/// with `insens`.
std::optional<Solution> solve(ConstraintSystem &system, const Flavour &flavour,
                              const Exclusions &exclusions = {},
                              const Budget &budget = {});

/// The bodies that a call runs, given the objects of its receiver, in order.
llvm::SmallVector<BodyId, 2> getCallees(ConstraintSystem &system, CallId call,
                                        ObjectSet receivers);

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_SOLVER_H
