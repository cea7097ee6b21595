//===- Selection.cpp - Where context buys precision -----------------------===//
//
// Claims depend only on the classes in a set. Context can thin those out only
// where a pointer holds several classes, or an object through which such a
// pointer is loaded. Everything else is analysed once.
//
//===----------------------------------------------------------------------===//

#include "Selection.h"

#include "jvm/Java/Effects.h"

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
  // Objects of one class that each hold another class mix in their methods.
  using Place = std::pair<const void *, SlotId>;
  DenseMap<Place, ObjectId> firstHeld;
  DenseSet<Place> mixed;
  const auto &solution = insensitive.getSolution();
  solution.forEachCell([&](ObjectId object, SlotId slot, ObjectSet contents) {
    if (contents.empty())
      return;
    Place place(constraints.describe(object).type, slot);
    ObjectId held = *contents.begin();
    ObjectId first = firstHeld.try_emplace(place, held).first->second;
    if (constraints.describe(first).type != constraints.describe(held).type)
      mixed.insert(place);
  });
  solution.forEachCell([&](ObjectId object, SlotId slot, ObjectSet contents) {
    if (!contents.empty() &&
        mixed.contains({constraints.describe(object).type, slot}))
      members.set(object.index());
  });

  // Each round finds the next level of wrappers. Context reaches through two,
  // so missing very deep ones costs nothing.
  constexpr unsigned levels = 6;
  for (unsigned level = 0; level < levels; ++level) {
    solution.forEachCell([&](ObjectId object, SlotId, ObjectSet contents) {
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

static bool isOutsideJDK(const Method *method) {
  return method && method->owner->origin != Class::Origin::JDK;
}

/// The collections and streams, and the helpers that pass their elements on.
static bool isCollectionCode(const Method &method) {
  const Class &owner = method.owner->getAccessor();
  return java::isCodeRead(owner) &&
         (owner.name.starts_with("java/util/") ||
          owner.name.starts_with("jdk/internal/util/") || owner.isInterface() ||
          owner.name == "java/lang/Object");
}

/// These are called on nearly every object, and pass none on.
static bool isObserver(const Method &method) {
  return llvm::is_contained({"equals", "hashCode", "toString", "compareTo"},
                            method.name);
}

/// Gives context to the program's own classes, the cheapest first. A class
/// costs the statements of its methods for each of their receivers or callers.
static void selectOwnCode(const WholeProgram &insensitive, Ownership &chosen) {
  const JavaConstraints &constraints = insensitive.getConstraints();
  std::vector<uint32_t> callers(constraints.getNumBodies());
  for (uint32_t index = 0; index < constraints.getNumCalls(); ++index)
    if (BodyId target = constraints.get(CallId(index)).target)
      ++callers[target.index()];

  struct Group {
    uint64_t cost = 0;
    SmallVector<uint32_t> bodies;
  };
  llvm::MapVector<const void *, Group> groups;
  for (uint32_t index = 0; index < constraints.getNumBodies(); ++index) {
    const Method *method = constraints.describe(BodyId(index)).method;
    if (!isOutsideJDK(method) || chosen.exclusions.callees.test(index))
      continue;
    const Body &body = constraints.get(BodyId(index));
    uint64_t copies =
        method->isStatic()
            ? callers[index]
            : insensitive.getSolution().getPointsTo(body.self).count();
    Group &group = groups[method->isStatic() ? static_cast<const void *>(method)
                                             : method->owner];
    group.cost += copies * body.statements.size();
    group.bodies.push_back(index);
  }
  auto sorted = groups.takeVector();
  llvm::stable_sort(sorted, [](const auto &a, const auto &b) {
    return a.second.cost < b.second.cost;
  });
  constexpr uint64_t budget = 100000;
  uint64_t spent = 0;
  for (const auto &[key, group] : sorted)
    if ((spent += group.cost) > budget)
      for (uint32_t body : group.bodies)
        chosen.exclusions.callees.set(body);
}

Ownership selectContexts(const WholeProgram &insensitive) {
  const JavaConstraints &constraints = insensitive.getConstraints();
  Carriers carriers(insensitive);
  Ownership chosen;
  Exclusions &excluded = chosen.exclusions;
  excluded.objects = carriers.members;
  excluded.objects.flip();
  excluded.callees.resize(constraints.getNumBodies());
  for (uint32_t index = 0; index < constraints.getNumBodies(); ++index) {
    const Method *method = constraints.describe(BodyId(index)).method;
    excluded.callees[index] =
        !method || isObserver(*method) ||
        !(isOutsideJDK(method) || isCollectionCode(*method)) ||
        llvm::none_of(constraints.get(BodyId(index)).locals,
                      [&](PointerId local) {
                        return carriers.isMixed(
                            insensitive.getSolution().getPointsTo(local));
                      });
  }
  selectOwnCode(insensitive, chosen);

  chosen.owners.resize(constraints.getNumObjects());
  for (uint32_t index = 0; index < constraints.getNumObjects(); ++index) {
    const JavaObject &object = constraints.describe(ObjectId(index));
    chosen.owners[index] = isOutsideJDK(object.method);
    if (object.kind == JavaObject::UnknownJDK && !object.type->superclass)
      chosen.anything = ObjectId(index);
  }
  chosen.distinctCalls.resize(constraints.getNumCalls());
  for (uint32_t index = 0; index < constraints.getNumCalls(); ++index)
    chosen.distinctCalls[index] = isOutsideJDK(
        constraints.describe(constraints.get(CallId(index)).caller).method);
  return chosen;
}

} // namespace mlir::jvm::pointsto
