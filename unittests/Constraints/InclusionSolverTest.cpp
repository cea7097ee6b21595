//===- InclusionSolverTest.cpp - The solver, with no program in sight -----===//

#include "jvm/Analysis/Constraints/InclusionSolver.h"

#include "gtest/gtest.h"

#include <random>
#include <set>

namespace mlir::jvm {
namespace {

using enum Variance;
using Members = std::set<std::pair<SourceId, AnnotationId>>;
constexpr MatchKey any, one(1), two(2), three(3);

template <typename A> struct System {
  explicit System(ClosureRules *rules = nullptr) : solver(table, rules) {}

  SourceId addConstant(SetVarId variable, A annotation = {}) {
    SourceId source = solver.addSource({solver.addConstructor({}), {}});
    solver.include(solver.makeSet(source), table.intern(annotation), variable);
    return source;
  }
  template <typename Right>
  void include(SetVarId left, A annotation, Right right) {
    solver.include(left, table.intern(annotation), right);
  }
  Members solve(SetVarId variable) {
    EXPECT_TRUE(solver.close());
    Members members;
    for (auto [annotation, set] : solver.getLeastSolution(variable))
      for (SourceId source : solver.getMembers(set))
        members.insert({source, annotation});
    return members;
  }
  Members just(SourceId source, A annotation = {}) {
    return {{source, table.intern(annotation)}};
  }

  AnnotationTable<A> table;
  InclusionSolver solver;
};

TEST(InclusionSolver, LabelsCancelOrBlock) {
  System<LabelAnnotation> s;
  SetVarId cell = s.solver.addVariable(), same = s.solver.addVariable(),
           other = s.solver.addVariable(), copy = s.solver.addVariable();
  SourceId value = s.addConstant(cell, {one});
  s.include(cell, {one}, same);
  s.include(cell, {two}, other);
  s.include(cell, {}, copy);
  EXPECT_EQ(s.solve(same), s.just(value));
  EXPECT_EQ(s.solve(other), Members());
  EXPECT_EQ(s.solve(copy), s.just(value, {one}));
}

TEST(InclusionSolver, ContravarianceTurnsFlowAndAnnotationRound) {
  System<ContextAnnotation> s;
  SetVarId formal = s.solver.addVariable(), actual = s.solver.addVariable(),
           result = s.solver.addVariable(), callee = s.solver.addVariable();
  ConstructorId lam = s.solver.addConstructor({Contravariant, Covariant});
  s.solver.include(
      s.solver.makeSet(s.solver.addSource({lam, {formal, formal}})),
      s.table.intern({one, two}), callee);
  s.include(callee, {}, s.solver.addSink({lam, {actual, result}}));
  SourceId passed = s.addConstant(actual, {any, two});
  s.addConstant(actual, {any, three});
  EXPECT_EQ(s.solve(formal), s.just(passed, {any, one}));
  EXPECT_EQ(s.solve(result), s.just(passed, {any, two}));
  EXPECT_TRUE(s.solver.isConsistent());
}

TEST(InclusionSolver, OnlyAConstructedSinkRefusesOtherConstructors) {
  System<LabelAnnotation> s;
  SetVarId x = s.solver.addVariable(), y = s.solver.addVariable();
  ConstructorId box = s.solver.addConstructor({Covariant});
  s.addConstant(x);
  s.include(x, {}, s.solver.addProjection(box, 0, y));
  EXPECT_EQ(s.solve(y), Members());
  EXPECT_TRUE(s.solver.isConsistent());
  s.include(x, {}, s.solver.addSink({box, {y}}));
  EXPECT_TRUE(s.solver.close());
  EXPECT_FALSE(s.solver.isConsistent());
}

TEST(InclusionSolver, AProductNeedsBothPartsToMatch) {
  System<ProductAnnotation<LabelAnnotation, ContextAnnotation>> s;
  for (unsigned dimension : {0, 1}) {
    SetVarId x = s.solver.addVariable(0, dimension), y = s.solver.addVariable();
    SourceId fitting = s.addConstant(x, {{one}, {any, two}});
    s.addConstant(x, {{two}, {any, two}});
    s.addConstant(x, {{one}, {any, one}});
    s.include(x, {{one}, {two, three}}, y);
    EXPECT_EQ(s.solve(y), s.just(fitting, {{}, {any, three}}));
  }
}

TEST(InclusionSolver, AHigherRankIsBypassed) {
  auto countEdges = [](uint32_t rank) {
    System<LabelAnnotation> s;
    SetVarId first = s.solver.addVariable(), last = first;
    SourceId value = s.addConstant(first);
    for (unsigned i = 1; i <= 10; ++i) {
      SetVarId next = s.solver.addVariable(rank * i);
      s.include(std::exchange(last, next), {}, next);
    }
    EXPECT_EQ(s.solve(last), s.just(value));
    return s.solver.getNumEdges();
  };
  EXPECT_EQ(countEdges(0), 21U);
  EXPECT_EQ(countEdges(1), 11U);
}

TEST(InclusionSolver, RulesSeeWhatFiltersAdmit) {
  struct Rules : ClosureRules {
    void apply(uint32_t rule, AnnotationId annotation, SourceSet set) override {
      EXPECT_EQ(rule, 7U);
      for (SourceId source : solver->getMembers(set))
        seen.insert({source, annotation});
    }
    SourceId admit(uint32_t filter, SourceId source) override {
      return source.index() == filter ? source : SourceId();
    }
    InclusionSolver *solver = nullptr;
    Members seen;
  } rules;
  System<LabelAnnotation> s(&rules);
  rules.solver = &s.solver;
  SetVarId x = s.solver.addVariable(), y = s.solver.addVariable(1);
  s.addConstant(x);
  SourceId kept = s.addConstant(x);
  s.include(x, {one}, s.solver.addFilter(kept.index(), y));
  s.include(y, {}, s.solver.addRule(7));
  EXPECT_TRUE(s.solver.close());
  EXPECT_EQ(rules.seen, s.just(kept, {one}));
}

TEST(InclusionSolver, GoesOnAfterRunningOutOfMemory) {
  System<LabelAnnotation> s;
  SetVarId first = s.solver.addVariable(), last = first;
  SourceId value = s.addConstant(first);
  for (unsigned i = 0; i < 100000; ++i) {
    SetVarId next = s.solver.addVariable();
    s.include(std::exchange(last, next), {}, next);
  }
  EXPECT_FALSE(s.solver.close([](uint64_t bytes) { return bytes > 1000; }));
  EXPECT_EQ(s.solve(last), s.just(value));
}

/// Random constraints over `ref(v, v̄)`, beside a closure that moves one source
/// along one edge at a time.
class RandomConstraints {
public:
  RandomConstraints(unsigned seed, unsigned numRanks) : random(seed) {
    ConstructorId ref = s.solver.addConstructor({Covariant, Contravariant});
    for (unsigned i = 0; i < numVariables; ++i)
      s.solver.addVariable(random() % numRanks);
    for (unsigned i = 0; i < 20; ++i) {
      SetVarId x = pickVariable(), y = pickVariable();
      AnnotationId annotation = pickAnnotation();
      if (i < 4) {
        Term &term = terms.emplace_back(Term{ref, {y, pickVariable()}});
        SourceId source = s.solver.addSource(term);
        s.solver.include(s.solver.makeSet(source), annotation, x);
        expected[x.index()].insert({source, annotation});
      } else if (i < 10) {
        s.solver.include(x, annotation, s.solver.addProjection(ref, i % 2, y));
        projections[i % 2].emplace(x, annotation, y);
      } else {
        s.solver.include(x, annotation, y);
        copies.emplace(x, annotation, y);
      }
    }
  }

  void check() {
    while (step())
      ;
    for (unsigned i = 0; i < numVariables; ++i)
      EXPECT_EQ(s.solve(SetVarId(i)), expected[i]);
  }

private:
  static constexpr unsigned numVariables = 12;
  using Edges = std::set<std::tuple<SetVarId, AnnotationId, SetVarId>>;

  SetVarId pickVariable() { return SetVarId(random() % numVariables); }
  AnnotationId pickAnnotation() {
    constexpr MatchKey keys[] = {any, one, two, three};
    return random() % 2
               ? emptyAnnotation
               : s.table.intern({keys[random() % 4], keys[random() % 4]});
  }
  bool step() {
    bool changed = false;
    auto follow = [&](const Edges &edges, auto add) {
      for (auto [from, annotation, to] : edges)
        for (auto [source, before] : expected[from.index()])
          if (AnnotationId both = s.table.compose(before, annotation))
            changed |= add(source, both, to).second;
    };
    follow(copies, [&](SourceId source, AnnotationId both, SetVarId to) {
      return expected[to.index()].insert({source, both});
    });
    follow(projections[0], [&](SourceId source, AnnotationId both, SetVarId v) {
      return copies.emplace(terms[source.index()].arguments[0], both, v);
    });
    follow(projections[1], [&](SourceId source, AnnotationId both, SetVarId v) {
      return copies.emplace(v, s.table.transpose(both),
                            terms[source.index()].arguments[1]);
    });
    return changed;
  }

  std::mt19937 random;
  System<ContextAnnotation> s;
  std::vector<Term> terms;
  Edges copies;
  std::array<Edges, 2> projections;
  std::array<Members, numVariables> expected;
};

TEST(InclusionSolver, EveryOrderGivesTheLeastSolution) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    for (unsigned numRanks : {1, 3, 1000000}) {
      SCOPED_TRACE(testing::Message() << seed << ", " << numRanks << " ranks");
      RandomConstraints(seed, numRanks).check();
    }
  }
}

} // namespace
} // namespace mlir::jvm
