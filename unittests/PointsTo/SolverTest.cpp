//===- SolverTest.cpp - The tuned solver against the plain rules ----------===//

#include "RandomSystem.h"
#include "jvm/Analysis/PointsTo/Introspection.h"
#include "gtest/gtest.h"

#include <map>
#include <set>

namespace mlir::jvm {
namespace {

/// Applies the nine rules of figure 2.7 of Kastrinis's thesis until nothing
/// changes, with the exclusions of its figure 4.4. It has its own contexts
/// and its own constructors, so it shares no code with the solver.
class NaiveSolver {
public:
  NaiveSolver(ConstraintSystem &system, StringRef flavour,
              const Exclusions &exclusions)
      : system(system), flavour(flavour), exclusions(exclusions) {
    reachable.insert({ConstraintSystem::root, star});
    do {
      changed = false;
      for (const auto &[body, context] : reachable)
        for (const Statement &statement : system.get(body).statements)
          apply(statement, context);
      for (const auto &[call, caller, method, callee] : callGraph)
        assignAcross(system.get(call), caller, system.get(method), callee);
    } while (changed);
  }

  using Element = std::pair<char, uint32_t>;
  using Ctx = std::array<Element, 3>;
  using Object = std::pair<ObjectId, Element>;
  using Objects = std::set<Object>;

  std::map<std::pair<PointerId, Ctx>, Objects> varPointsTo;
  std::map<std::pair<Object, SlotId>, Objects> fldPointsTo;
  std::set<std::tuple<CallId, Ctx, BodyId, Ctx>> callGraph;
  std::set<std::pair<BodyId, Ctx>> reachable;

private:
  static constexpr Ctx star = {};

  Element record(const Ctx &context) const {
    return flavour.ends_with("+h") ? context[0] : Element();
  }
  Ctx merge(Object receiver, Element invo, const Ctx &context) const {
    if (flavour == "insens" || flavour.contains("call"))
      return mergeStatic(invo, context);
    Element heap('h', receiver.first.index());
    if (flavour.contains("type"))
      heap = {'t', system.get(receiver.first).allocator};
    if (flavour == "u-1obj")
      return {heap, invo};
    return {heap, receiver.second,
            flavour.starts_with("u-") ? invo : Element()};
  }
  Ctx mergeStatic(Element invo, const Ctx &context) const {
    if (flavour.starts_with("1call") || flavour == "sa-1obj")
      return {invo};
    if (flavour == "2call+h")
      return {invo, context[0]};
    if (flavour == "u-1obj" || flavour == "sb-1obj")
      return {context[0], invo};
    if (flavour.starts_with("u-"))
      return {context[0], context[1], invo};
    if (flavour.starts_with("s-"))
      return {context[0], invo, context[1]};
    return context;
  }

  Objects &at(PointerId var, const Ctx &context) {
    return varPointsTo[{var, system.get(var).body ? context : star}];
  }
  template <typename Set> void add(Set &set, typename Set::value_type fact) {
    changed |= set.insert(fact).second;
  }
  void addAll(Objects &to, const Objects &from) {
    if (!std::ranges::includes(to, from))
      for (const Object &object : from)
        add(to, object);
  }
  Ctx enter(CallId call, const Ctx &caller, BodyId method, Ctx callee) {
    if (exclusions.has(call) || exclusions.has(method))
      callee = star;
    add(reachable, {method, callee});
    add(callGraph, {call, caller, method, callee});
    return callee;
  }
  void assignAcross(const CallSite &site, const Ctx &caller, const Body &body,
                    const Ctx &callee) {
    for (auto [actual, formal] : llvm::zip(site.arguments, body.parameters))
      addAll(at(formal, callee), at(actual, caller));
    addAll(at(site.result, caller), at(body.result, callee));
  }
  void applyCall(CallId call, const Ctx &context) {
    const CallSite &site = system.get(call);
    Element invo('i', call.index());
    if (site.target) {
      enter(call, context, site.target, mergeStatic(invo, context));
      return;
    }
    for (const Object &receiver : at(site.receiver, context))
      if (BodyId method = system.select(site.selector, receiver.first))
        add(at(system.get(method).self,
               enter(call, context, method, merge(receiver, invo, context))),
            receiver);
  }
  void apply(const Statement &s, const Ctx &context) {
    if (s.kind == Statement::Call)
      return applyCall(s.getCall(), context);
    Objects &to = at(s.to, context);
    if (s.kind == Statement::New)
      return add(to,
                 {s.getObject(),
                  exclusions.has(s.getObject()) ? Element() : record(context)});
    Objects &from = at(s.from, context);
    for (const Object &object : s.kind == Statement::Store ? to : from) {
      if (s.kind == Statement::Store)
        addAll(fldPointsTo[{object, s.getSlot()}], from);
      else if (s.kind == Statement::Load)
        addAll(to, fldPointsTo[{object, s.getSlot()}]);
      else if (!s.getFilter() || system.admit(s.getFilter(), object.first))
        add(to, object);
    }
  }

  ConstraintSystem &system;
  StringRef flavour;
  const Exclusions &exclusions;
  bool changed = false;
};

using Sites = std::set<ObjectId>;

Sites toSites(ObjectSet objects) { return {objects.begin(), objects.end()}; }

/// Gives the number of context-sensitive facts.
uint64_t expectAgreement(ConstraintSystem &system, const Flavour &flavour,
                         const Exclusions &exclusions) {
  NaiveSolver naive(system, flavour.name, exclusions);
  Solution tuned = *solve(system, flavour, exclusions);

  uint64_t facts = 0;
  std::vector<Sites> variables(system.getNumPointers());
  for (const auto &[key, objects] : naive.varPointsTo) {
    facts += system.get(key.first).body ? objects.size() : 0;
    for (const auto &object : objects)
      variables[key.first.index()].insert(object.first);
  }
  EXPECT_EQ(facts, tuned.getSensitiveSize());
  for (auto [index, sites] : llvm::enumerate(variables))
    EXPECT_TRUE(sites == toSites(tuned.getPointsTo(PointerId(index)))) << index;

  std::map<std::pair<ObjectId, SlotId>, Sites> naiveCells, tunedCells;
  for (const auto &[key, objects] : naive.fldPointsTo)
    for (const auto &object : objects)
      naiveCells[{key.first.first, key.second}].insert(object.first);
  tuned.forEachCell([&](ObjectId object, SlotId slot, ObjectSet contents) {
    tunedCells[{object, slot}] = toSites(contents);
  });
  EXPECT_TRUE(naiveCells == tunedCells);

  std::set<std::pair<CallId, BodyId>> naiveEdges, tunedEdges;
  for (const auto &[call, caller, method, callee] : naive.callGraph)
    naiveEdges.insert({call, method});
  for (uint32_t index = 0; index < system.getNumCalls(); ++index)
    if (const CallSite &site = system.get(CallId(index));
        tuned.isReachable(site.caller))
      for (BodyId callee :
           getCallees(system, CallId(index), tuned.getPointsTo(site.receiver)))
        tunedEdges.insert({CallId(index), callee});
  EXPECT_TRUE(naiveEdges == tunedEdges);
  return facts;
}

constexpr unsigned numSeeds = 40;

TEST(PointsToSolver, AgreesWithTheRulesForEveryFlavour) {
  ASSERT_EQ(getFlavours().size(), 14U);
  std::set<uint64_t> totals;
  for (const Flavour &flavour : getFlavours()) {
    uint64_t facts = 0;
    for (unsigned seed = 0; seed < numSeeds; ++seed) {
      SCOPED_TRACE(flavour.name.str() + ", seed " + std::to_string(seed));
      RandomSystem system(seed);
      facts += expectAgreement(system, flavour, {});
    }
    totals.insert(facts);
  }
  // The programs are rich enough to tell all the flavours apart.
  EXPECT_EQ(totals.size(), getFlavours().size());
}

TEST(PointsToSolver, AgreesWithTheRulesUnderIntrospection) {
  for (unsigned seed = 0; seed < numSeeds; ++seed) {
    RandomSystem system(seed);
    Introspection metrics(system, *solve(system, getFlavours().front()));
    const Flavour &flavour = getFlavours()[1 + seed % 13];
    SCOPED_TRACE(flavour.name.str() + ", seed " + std::to_string(seed));
    expectAgreement(system, flavour, metrics.applyHeuristicA(20, 12, 9));
    expectAgreement(system, flavour, metrics.applyHeuristicB(40, 200));
  }
}

TEST(PointsToSolver, IntrospectionCountsWhatTheRulesGive) {
  for (unsigned seed = 0; seed < numSeeds; ++seed) {
    RandomSystem system(seed);
    Exclusions none;
    NaiveSolver naive(system, "insens", none);
    Introspection metrics(system, *solve(system, getFlavours().front()));

    std::vector<uint64_t> totalField(system.getNumObjects()),
        maxField = totalField, pointedBy = totalField,
        volume(system.getNumBodies()), maxVarField = volume;
    for (const auto &[key, objects] : naive.fldPointsTo) {
      uint32_t base = key.first.first.index();
      totalField[base] += objects.size();
      maxField[base] = std::max<uint64_t>(maxField[base], objects.size());
    }
    for (const auto &[key, objects] : naive.varPointsTo) {
      BodyId body = system.get(key.first).body;
      for (const auto &object : body ? objects : NaiveSolver::Objects()) {
        ++pointedBy[object.first.index()];
        ++volume[body.index()];
        maxVarField[body.index()] =
            std::max(maxVarField[body.index()], maxField[object.first.index()]);
      }
    }
    EXPECT_EQ(metrics.volume, volume);
    EXPECT_EQ(metrics.totalFieldPointsTo, totalField);
    EXPECT_EQ(metrics.maxVarFieldPointsTo, maxVarField);
    EXPECT_EQ(metrics.pointedBy, pointedBy);
    for (auto [index, inFlow] : llvm::enumerate(metrics.inFlow)) {
      uint64_t sizes = 0;
      for (PointerId argument : system.get(CallId(index)).arguments)
        sizes += naive.varPointsTo[{argument, {}}].size();
      EXPECT_EQ(inFlow, sizes);
    }
  }
}

TEST(PointsToSolver, GivesUpOverBudget) {
  RandomSystem system(1);
  const Flavour &flavour = *findFlavour("2obj+h");
  EXPECT_FALSE(solve(system, flavour, {}, {.steps = 1}));
  EXPECT_FALSE(solve(system, flavour, {}, {.bytes = 1}));
  EXPECT_TRUE(solve(system, flavour, {}, {.steps = 1 << 30, .bytes = 1 << 30}));
}

TEST(ObjectSet, PacksAndIntersects) {
  std::mt19937 random(1);
  auto draw = [&] {
    std::vector<ObjectId> members(random() % 60);
    for (ObjectId &member : members)
      member = ObjectId(random() % 3000);
    return members;
  };
  for (unsigned round = 0; round < 500; ++round) {
    std::vector<ObjectId> a = draw(), b = draw();
    auto wordsA = ObjectSet::pack(a), wordsB = ObjectSet::pack(b);
    Sites sites(a.begin(), a.end());
    ObjectSet set(wordsA);
    EXPECT_TRUE(llvm::equal(set, sites));
    EXPECT_EQ(set.count(), sites.size());
    for (ObjectId member : b)
      EXPECT_EQ(set.contains(member), sites.contains(member));
    EXPECT_EQ(set.intersects(ObjectSet(wordsB)),
              llvm::any_of(b, [&](ObjectId o) { return sites.contains(o); }));
  }
}

} // namespace
} // namespace mlir::jvm
