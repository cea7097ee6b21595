//===- AnnotatedPointsToTest.cpp - Annotations against copies of bodies ---===//

#include "jvm/Analysis/Constraints/AnnotatedPointsTo.h"

#include "../PointsTo/RandomSystem.h"
#include "gtest/gtest.h"

#include <set>

namespace mlir::jvm {
namespace {

constexpr unsigned numSeeds = 300;

/// All that a solution says: bodies, then pointers, then cells.
using Facts = std::set<std::array<uint32_t, 4>>;

Facts getFacts(const ConstraintSystem &system, const Solution &solution) {
  Facts facts;
  for (uint32_t index = 0; index < system.getNumBodies(); ++index)
    if (solution.isReachable(BodyId(index)))
      facts.insert({0, index});
  for (uint32_t index = 0; index < system.getNumPointers(); ++index)
    for (ObjectId object : solution.getPointsTo(PointerId(index)))
      facts.insert({1, index, object.index()});
  solution.forEachCell([&](ObjectId holder, SlotId slot, ObjectSet objects) {
    for (ObjectId object : objects)
      facts.insert({2, holder.index(), slot.index(), object.index()});
  });
  return facts;
}

Facts solveWith(ConstraintSystem &system, const AnnotatedOptions &options) {
  return getFacts(system, solveAnnotated(system, options).value());
}

void expectSame(Sensitivity sensitivity, const Flavour &flavour) {
  for (unsigned seed = 0; seed < numSeeds; ++seed) {
    RandomSystem system(seed);
    Facts expected = getFacts(system, solve(system, flavour).value());
    ASSERT_EQ(solveWith(system, {sensitivity}), expected) << "seed " << seed;
    if (seed % 10 == 0)
      ASSERT_EQ(solveWith(system, {sensitivity, {}, /*totalOrder=*/true}),
                expected)
          << "seed " << seed;
  }
}

TEST(AnnotatedPointsTo, FieldsEqualsInsens) {
  expectSame(Sensitivity::Fields, *findFlavour("insens"));
}

TEST(AnnotatedPointsTo, ObjectsFullEqualsACopyForEachReceiver) {
  Flavour copying = *findFlavour("1obj");
  copying.record = [](Context context) { return context.first; };
  copying.mergeStatic = [](ContextElement, Context) { return Context(); };
  expectSame(Sensitivity::ObjectsFull, copying);
}

TEST(AnnotatedPointsTo, EachAnalysisRefinesTheOneBefore) {
  using enum Sensitivity;
  std::array<unsigned, 4> gains = {};
  for (unsigned seed = 0; seed < numSeeds; ++seed) {
    RandomSystem system(seed);
    std::vector<ObjectId> pairs;
    pairs.reserve(system.getNumObjects());
    for (uint32_t index = 0; index < system.getNumObjects(); ++index)
      pairs.emplace_back(index & ~1U);
    Facts chain[] = {solveWith(system, {None}), solveWith(system, {Fields}),
                     solveWith(system, {Objects, pairs}),
                     solveWith(system, {Objects}),
                     solveWith(system, {ObjectsFull})};
    for (unsigned i = 0; i < gains.size(); ++i) {
      ASSERT_TRUE(std::ranges::includes(chain[i], chain[i + 1]))
          << "seed " << seed << ", step " << i;
      gains[i] += chain[i] != chain[i + 1];
    }
  }
  for (unsigned count : gains)
    EXPECT_GT(count, 0U);
}

} // namespace
} // namespace mlir::jvm
