//===- Selection.cpp - Where context buys precision -----------------------===//
//
// Claims depend only on the classes in a set. Context can thin those out only
// where a pointer holds several classes, or an object through which such a
// pointer is loaded. Everything else is analysed once.
//
//===----------------------------------------------------------------------===//

#include "Selection.h"

namespace mlir::jvm::pointsto {

namespace {

/// The objects that hold, at any distance, objects of several classes.
class Carriers {
public:
  explicit Carriers(const WholeProgram &insensitive);

  /// Whether the set has several classes, or a carrier.
  bool isMixed(ObjectSet objects);

  llvm::BitVector members;

private:
  const JavaConstraints &constraints;
  DenseMap<const void *, bool> answers;
};

} // namespace

Carriers::Carriers(const WholeProgram &insensitive)
    : members(insensitive.getConstraints().getNumObjects()),
      constraints(insensitive.getConstraints()) {
  // Each round finds the next level of wrappers. Context reaches through two,
  // so missing very deep ones costs nothing.
  constexpr unsigned levels = 6;
  for (unsigned level = 0; level < levels; ++level) {
    insensitive.getSolution().forEachCell(
        [&](ObjectId object, SlotId, ObjectSet contents) {
          if (!members.test(object.index()) && isMixed(contents))
            members.set(object.index());
        });
    answers.clear();
  }
}

bool Carriers::isMixed(ObjectSet objects) {
  auto [slot, isNew] = answers.try_emplace(objects.getWords().data());
  if (isNew)
    slot->second = llvm::any_of(objects, [&](ObjectId id) {
      return members.test(id.index()) ||
             constraints.describe(id).type !=
                 constraints.describe(*objects.begin()).type;
    });
  return slot->second;
}

Exclusions excludeUseless(const WholeProgram &insensitive) {
  const JavaConstraints &constraints = insensitive.getConstraints();
  Carriers carriers(insensitive);
  Exclusions useless;
  useless.objects = carriers.members;
  useless.objects.flip();
  useless.callees.resize(constraints.getNumBodies());
  for (uint32_t index = 0; index < constraints.getNumBodies(); ++index)
    useless.callees[index] = llvm::none_of(
        constraints.get(BodyId(index)).locals, [&](PointerId local) {
          return carriers.isMixed(insensitive.getSolution().getPointsTo(local));
        });
  return useless;
}

void excludeAllButCollections(const JavaConstraints &constraints,
                              Exclusions &exclusions) {
  for (uint32_t index = 0; index < constraints.getNumBodies(); ++index) {
    const Method *method = constraints.describe(BodyId(index)).method;
    if (!method || getPackage(method->owner->name) != "java/util")
      exclusions.callees.set(index);
  }
}

} // namespace mlir::jvm::pointsto
