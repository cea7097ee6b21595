//===- RandomSystem.h - Random programs in the thesis's language ----------===//

#ifndef JVM_UNITTESTS_POINTSTO_RANDOMSYSTEM_H
#define JVM_UNITTESTS_POINTSTO_RANDOMSYSTEM_H

#include "jvm/Analysis/PointsTo/Constraints.h"

#include <random>

namespace mlir::jvm {

/// Allocations, moves, casts, loads, stores and calls among a few classes. The
/// same seed gives the same program.
class RandomSystem final : public ConstraintSystem {
public:
  explicit RandomSystem(unsigned seed) : random(seed) {
    unsigned numMethods = 4 + pick(8);
    for (unsigned i = 0; i < numMethods; ++i) {
      BodyId id = addBody(/*isContextFree=*/false);
      Body &body = edit(id);
      body.self = addPointer(id);
      body.parameters = {addPointer(id), addPointer(id)};
      body.result = addPointer(id);
    }
    // Some classes lack some methods.
    for (auto &table : methods)
      for (BodyId &method : table)
        method = pick(8) ? pickMethod() : BodyId();
    global = addPointer();
    for (uint32_t index = 0; index <= numMethods; ++index)
      fill(BodyId(index));
    freeze();
  }

  BodyId select(SelectorId selector, ObjectId receiver) override {
    return methods[classes[receiver.index()]][selector.index()];
  }
  /// A filter is the set of the classes that pass.
  ObjectId admit(FilterId filter, ObjectId object) override {
    return filter.index() >> classes[object.index()] & 1 ? object : ObjectId();
  }
  Cell getCell(ObjectId, SlotId) override { return {.exists = true}; }

private:
  static constexpr unsigned numClasses = 6, numSelectors = 3, numFields = 2;

  unsigned pick(unsigned count) { return random() % count; }
  BodyId pickMethod() { return BodyId(1 + pick(getNumBodies() - 1)); }

  void fill(BodyId body) {
    for (unsigned i = 0; i < 4; ++i)
      addPointer(body);
    const std::vector<PointerId> &locals = get(body).locals;
    auto pickPointer = [&] {
      return pick(40) ? locals[pick(locals.size())] : global;
    };
    for (unsigned i = 0, e = body == root ? 16 : 3 + pick(7); i < e; ++i) {
      PointerId a = pickPointer(), b = pickPointer(), c = pickPointer(),
                d = pickPointer();
      switch (body == root && i < 6 ? 0 : pick(10)) {
      case 0:
      case 1:
        classes.push_back(pick(numClasses));
        addNew(body, a, addObject({.allocator = body.index() / 2}));
        break;
      case 2:
      case 3:
        addCopy(body, a, b);
        break;
      case 4:
        addCopy(body, a, b, FilterId(pick(1 << numClasses)));
        break;
      case 5:
        addLoad(body, a, b, SlotId(pick(numFields)));
        break;
      case 6:
        addStore(body, a, SlotId(pick(numFields)), b);
        break;
      case 7:
        addCall({body, pickMethod(), {}, {}, {b, c}, d});
        break;
      default:
        addCall({body, {}, SelectorId(pick(numSelectors)), a, {b, c}, d});
      }
    }
  }

  std::mt19937 random;
  std::array<std::array<BodyId, numSelectors>, numClasses> methods;
  std::vector<unsigned> classes;
  PointerId global;
};

} // namespace mlir::jvm

#endif // JVM_UNITTESTS_POINTSTO_RANDOMSYSTEM_H
