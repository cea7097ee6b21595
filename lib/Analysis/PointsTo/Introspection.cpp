//===- Introspection.cpp - Where context would cost too much --------------===//

#include "jvm/Analysis/PointsTo/Introspection.h"

#include "llvm/ADT/DenseMap.h"

namespace mlir::jvm {

Introspection::Introspection(const ConstraintSystem &system,
                             const Solution &insensitive)
    : inFlow(system.getNumCalls()), volume(system.getNumBodies()),
      maxVarPointsTo(volume), totalFieldPointsTo(system.getNumObjects()),
      maxFieldPointsTo(totalFieldPointsTo), maxVarFieldPointsTo(volume),
      pointedBy(totalFieldPointsTo) {
  auto raise = [](uint64_t &most, uint64_t value) {
    most = std::max(most, value);
  };
  insensitive.forEachCell([&](ObjectId object, SlotId, ObjectSet contents) {
    size_t size = contents.count();
    totalFieldPointsTo[object.index()] += size;
    raise(maxFieldPointsTo[object.index()], size);
  });

  // Many pointers share a set, which is then walked only once.
  struct Summary {
    ObjectSet objects;
    uint64_t size = 0, maxField = 0, holders = 0;
  };
  llvm::DenseMap<const void *, Summary> summaries;
  auto summarize = [&](PointerId pointer) -> Summary & {
    ObjectSet objects = insensitive.getPointsTo(pointer);
    auto [slot, isNew] = summaries.try_emplace(objects.getWords().data());
    if (isNew) {
      slot->second = {objects, objects.count()};
      for (ObjectId object : objects)
        raise(slot->second.maxField, maxFieldPointsTo[object.index()]);
    }
    return slot->second;
  };
  for (uint32_t body = 0; body < system.getNumBodies(); ++body) {
    for (PointerId local : system.get(BodyId(body)).locals) {
      Summary &summary = summarize(local);
      ++summary.holders;
      volume[body] += summary.size;
      raise(maxVarPointsTo[body], summary.size);
      raise(maxVarFieldPointsTo[body], summary.maxField);
    }
  }
  for (uint32_t call = 0; call < system.getNumCalls(); ++call)
    for (PointerId argument : system.get(CallId(call)).arguments)
      inFlow[call] += summarize(argument).size;
  for (const Summary &summary : llvm::make_second_range(summaries))
    for (ObjectId object : summary.objects)
      pointedBy[object.index()] += summary.holders;
}

static llvm::BitVector findAbove(llvm::ArrayRef<uint64_t> values,
                                 uint64_t limit) {
  llvm::BitVector above(values.size());
  for (auto [index, value] : llvm::enumerate(values))
    above[index] = value > limit;
  return above;
}

Exclusions Introspection::applyHeuristicA(uint64_t maxPointedBy,
                                          uint64_t maxInFlow,
                                          uint64_t maxVarField) const {
  return {.objects = findAbove(pointedBy, maxPointedBy),
          .calls = findAbove(inFlow, maxInFlow),
          .callees = findAbove(maxVarFieldPointsTo, maxVarField)};
}

Exclusions Introspection::applyHeuristicB(uint64_t maxVolume,
                                          uint64_t maxWeight) const {
  std::vector<uint64_t> weights = pointedBy;
  for (auto [weight, contents] : llvm::zip_equal(weights, totalFieldPointsTo))
    weight *= contents;
  return {.objects = findAbove(weights, maxWeight),
          .callees = findAbove(volume, maxVolume)};
}

} // namespace mlir::jvm
