//===- Refinement.cpp - The passes of one query ---------------------------===//

#include "Refinement.h"

namespace mlir::jvm::demand {

static bool isInnerClass(const Class &inner, const Class &outer) {
  StringRef rest = inner.name;
  return rest.consume_front(outer.name) && rest.starts_with("$");
}

/// The paper's policy: all the fields of the class that declares `slot`, of its
/// superclasses and of its inner classes.
static void removeMatchEdges(const AssignmentGraph &graph, SlotId slot,
                             llvm::BitVector &refined) {
  refined.set(slot.index());
  const Field *chosen = graph.system.describe(slot);
  if (!chosen)
    return;
  const Class &type = *chosen->owner;
  for (uint32_t index = 0; index < graph.getNumSlots(); ++index)
    if (const Field *field = graph.system.describe(SlotId(index));
        field &&
        (type.isSubtypeOf(*field->owner) || isInnerClass(*field->owner, type)))
      refined.set(index);
}

DemandAnswer refine(const AssignmentGraph &graph, const DemandOptions &options,
                    QuerySets &sets, ArrayRef<Root> roots, Property &property) {
  using enum Search::Status;
  DemandAnswer answer;
  llvm::BitVector refined(graph.getNumSlots(), !options.refine);
  // Removing match edges can shrink a search that was too large, but if it has
  // not done so at once, it almost never does.
  constexpr unsigned maxOverruns = 2;
  unsigned overruns = 0;
  while (answer.passes < options.passes) {
    ++answer.passes;
    Search search(graph, sets, refined, roots);
    auto judge = [&](unsigned root, HeapObject object) {
      return property.allows(root, object, search.getStacks());
    };
    // A pass that has a successor leaves it most of the budget. One that
    // finds an offender early uses little of its share.
    uint64_t left = options.budget - answer.nodes;
    property.reset();
    Search::Status status = search.run(left / 3, judge);
    if (status == OutOfBudget &&
        (!search.getFirstMatch() || answer.passes == options.passes))
      status = search.run(left, judge);
    // Contexts that seemed distinct may since have been collapsed.
    if (status == Complete) {
      property.reset();
      search.replay();
      status = search.run(UINT64_MAX, judge);
    }
    answer.nodes += std::min(left, search.getNumNodes());

    if (status == Complete && property.conclude(search)) {
      answer.offender = {};
      answer.path.clear();
      return answer;
    }
    if (status == Refuted)
      search.explain(answer);
    SlotId next =
        status == Refuted ? search.getBlame() : search.getFirstMatch();
    if (status == Refuted && !next) {
      answer.outcome = DemandAnswer::Unprovable;
      return answer;
    }
    overruns += status == OutOfBudget;
    if (!next || overruns == maxOverruns || answer.nodes == options.budget) {
      answer.outcome = DemandAnswer::OutOfBudget;
      return answer;
    }
    removeMatchEdges(graph, next, refined);
  }
  answer.outcome = DemandAnswer::OutOfPasses;
  return answer;
}

} // namespace mlir::jvm::demand
