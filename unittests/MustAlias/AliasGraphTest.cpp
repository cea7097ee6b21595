//===- AliasGraphTest.cpp - The alias graph against explicit pairs --------===//

#include "jvm/Analysis/MustAlias/AliasGraph.h"

#include "../../lib/Analysis/MustAlias/AliasPairs.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/raw_ostream.h"

#include <gtest/gtest.h>
#include <random>
#include <set>

using namespace mlir;
using namespace mlir::jvm;
using mustalias::AliasPairs;

namespace {

constexpr AliasVar x(0), y(1), z(2), w(3);
constexpr AliasLabel f(0), g(1);

using Paths = std::vector<AccessPath>;

TEST(AliasGraph, ExtendsPathsImplicitly) {
  AliasGraph graph;
  graph.assign(x, y);
  EXPECT_TRUE(graph.mustAlias({x, {f, g, f}}, {y, {f, g, f}}));
  EXPECT_FALSE(graph.mustAlias({x, {f}}, {y, {g}}));
  EXPECT_FALSE(graph.mustAlias({x}, {z}));
  EXPECT_TRUE(graph.mustAlias({z, {f}}, {z, {f}}));
  EXPECT_EQ(graph.allAliases({x, {f}}, 3), (Paths{{x, {f}}, {y, {f}}}));
  EXPECT_EQ(graph.getNumEdges(), 0U);
}

// Figure 6.2 of Kastrinis (2020).
TEST(AliasGraph, HoldsEndlessPathsInACycle) {
  constexpr AliasVar a1(0), a2(1), b1(2);
  constexpr AliasLabel member(0), container(1);
  AliasGraph graph;
  graph.setEdge(a1, member, b1);
  graph.setEdge(a2, member, b1);
  graph.setEdge(b1, container, a2);
  EXPECT_TRUE(graph.mustAlias({a1, {member, container, member}}, {b1}));
  EXPECT_FALSE(graph.mustAlias({a1, {member, container}}, {a1}));
  EXPECT_EQ(
      graph.allAliases({a2, {member}}, 3),
      (Paths{{b1}, {a1, {member}}, {a2, {member}}, {b1, {container, member}}}));
}

// Figure 6.3.
TEST(AliasGraph, IntersectionKeepsAnEmptyNode) {
  AliasGraph left, right;
  left.setEdge(x, f, y);
  left.setEdge(z, g, y);
  right.setEdge(x, f, w);
  right.setEdge(z, g, w);
  EXPECT_TRUE(left.intersect(right));
  EXPECT_TRUE(left.mustAlias({x, {f}}, {z, {g}}));
  EXPECT_TRUE(left.getVariables(x, f).empty());
  EXPECT_EQ(left.getNumNodes(), 3U);
  EXPECT_FALSE(left.intersect(right));
}

TEST(AliasGraph, CollectsNodesThatSayNothing) {
  AliasGraph graph;
  graph.load(y, x, f);
  graph.load(z, y, g);
  graph.setEdge(w, f, w);
  graph.forget(y, w);
  graph.gc();
  EXPECT_EQ(graph.getNumNodes(), 0U);

  graph.setTraits(x, 3);
  graph.gc();
  EXPECT_EQ(graph.getTraits(x), 3);
  AliasGraph other;
  other.setTraits(x, 6);
  EXPECT_TRUE(graph.intersect(other));
  EXPECT_EQ(graph.getTraits(x), 2);
}

/// `x.f.f...` comes back to `x` after `length` steps.
AliasGraph makeRing(unsigned length) {
  AliasGraph graph;
  for (unsigned i = 0; i < length; ++i)
    graph.setEdge(AliasVar(i), f, AliasVar((i + 1) % length));
  graph.forget(y, AliasVar(length));
  return graph;
}

TEST(AliasGraph, BoundsTheProductOfCycles) {
  auto around = [](unsigned steps) {
    return AccessPath{x, SmallVector<AliasLabel, 2>(steps, f)};
  };
  AliasGraph small = makeRing(2);
  small.intersect(makeRing(4));
  EXPECT_TRUE(small.mustAlias({x}, around(4)));
  EXPECT_FALSE(small.mustAlias({x}, around(2)));

  AliasGraph large = makeRing(101);
  large.intersect(makeRing(103));
  EXPECT_LE(large.getNumNodes(), 204U);
  for (unsigned steps : {101, 103, 204})
    EXPECT_FALSE(large.mustAlias({x}, around(steps)));
}

TEST(AliasGraph, EscapesNamesForGraphviz) {
  AliasGraph graph;
  graph.setEdge(x, f, x);
  std::string text;
  llvm::raw_string_ostream os(text);
  graph.printDot(
      os, "t", [](AliasVar) { return "a\"]\\N"; },
      [](AliasLabel) { return "&lt;"; });
  EXPECT_EQ(text, R"(digraph {
  label="t";
  n0 [label="a\"]\\N"];
  n0 -> n0 [label="&amp;lt;"];
}
)");
}

//===----------------------------------------------------------------------===//
// Properties
//===----------------------------------------------------------------------===//

constexpr unsigned numVars = 4, numLabels = 2, maxLength = 3;

Paths getAllPaths() {
  Paths paths;
  for (unsigned var = 0; var < numVars; ++var)
    paths.push_back({AliasVar(var)});
  for (size_t i = 0; paths[i].labels.size() + 1 < maxLength; ++i) {
    for (unsigned label = 0; label < numLabels; ++label) {
      paths.push_back(AccessPath(paths[i]));
      paths.back().labels.push_back(AliasLabel(label));
    }
  }
  return paths;
}

const Paths allPaths = getAllPaths();
using PairSet = std::set<std::pair<AccessPath, AccessPath>>;

template <typename Test> PairSet collectPairs(Test areAliases) {
  PairSet pairs;
  for (const AccessPath &a : allPaths)
    for (const AccessPath &b : allPaths)
      if (a != b && areAliases(a, b))
        pairs.insert({a, b});
  return pairs;
}

PairSet getPairs(const AliasGraph &graph) {
  return collectPairs([&](auto &a, auto &b) { return graph.mustAlias(a, b); });
}

/// One run of a program, on a heap so small that it is full of cycles.
struct Machine {
  static constexpr unsigned numObjects = 5;

  unsigned evaluate(const AccessPath &path) const {
    unsigned object = vars[path.base.index()];
    for (AliasLabel label : path.labels)
      object = fields[object][label.index()];
    return object;
  }

  std::array<unsigned, numVars> vars;
  std::array<std::array<unsigned, numLabels>, numObjects> fields;
};

/// A point in a random program: both abstractions, and a run for each path.
struct Point {
  explicit Point(std::mt19937 &random) : runs(1) {
    for (unsigned &object : runs[0].vars)
      object = random() % Machine::numObjects;
    for (auto &fields : runs[0].fields)
      for (unsigned &object : fields)
        object = random() % Machine::numObjects;
  }

  void step(std::mt19937 &random) {
    unsigned a = random() % numVars, b = random() % numVars;
    unsigned field = random() % numLabels, choice = random() % 8;
    AliasVar to(a), from(b);
    AliasLabel label(field);
    auto both = [&](auto action) {
      action(graph);
      action(pairs);
    };
    if (choice < 2) {
      both([&](auto &state) { state.assign(to, from); });
      for (Machine &run : runs)
        run.vars[a] = run.vars[b];
    } else if (choice < 5 && a != b) {
      both([&](auto &state) { state.load(to, from, label); });
      for (Machine &run : runs)
        run.vars[a] = run.fields[run.vars[b]][field];
    } else if (choice < 7) {
      both([&](auto &state) {
        state.removeEdges(
            [&](AliasTraits, AliasLabel l) { return l == label; });
        state.setEdge(to, label, from);
      });
      for (Machine &run : runs)
        run.fields[run.vars[a]][field] = run.vars[b];
    } else {
      both([&](auto &state) { state.forget(to, to); });
      for (Machine &run : runs)
        run.vars[a] = random() % Machine::numObjects;
    }
  }

  AliasGraph graph;
  AliasPairs pairs{maxLength};
  std::vector<Machine> runs;
};

/// Whether every step of the path is an edge, and none an implicit extension.
bool isExplicit(AliasGraph graph, const AccessPath &path) {
  size_t edges = graph.getNumEdges();
  AliasVar at = path.base;
  for (auto [index, label] : llvm::enumerate(path.labels)) {
    graph.load(AliasVar(numVars + index), at, label);
    at = AliasVar(numVars + index);
  }
  return graph.getNumEdges() == edges;
}

void checkPoint(const Point &point) {
  PairSet found = getPairs(point.graph);
  for (const auto &[a, b] : found)
    for (const Machine &run : point.runs)
      ASSERT_EQ(run.evaluate(a), run.evaluate(b));
  // The graph knows all that the bounded pairs know.
  ASSERT_TRUE(std::ranges::includes(found, collectPairs([&](auto &a, auto &b) {
                                      return point.pairs.contains(a, b);
                                    })));
  AliasGraph collected = point.graph;
  collected.gc();
  ASSERT_TRUE(getPairs(collected) == found);
  for (const AccessPath &path : allPaths) {
    Paths expected = {path};
    for (auto at = found.lower_bound({path, {AliasVar(0)}});
         at != found.end() && at->first == path; ++at)
      expected.push_back(at->second);
    llvm::sort(expected);
    ASSERT_EQ(point.graph.allAliases(path, maxLength), expected);
  }
}

/// The pairs of an intersection are those of both graphs. Only a pair that one
/// of them holds by implicit extension may be lost.
void checkIntersection(AliasGraph left, AliasGraph right) {
  left.gc();
  right.gc();
  AliasGraph result = left;
  bool hasLost = result.intersect(right);
  ASSERT_TRUE(hasLost || getPairs(result) == getPairs(left));
  collectPairs([&](const AccessPath &a, const AccessPath &b) {
    bool inBoth = left.mustAlias(a, b) && right.mustAlias(a, b);
    if (result.mustAlias(a, b) != inBoth)
      EXPECT_TRUE(inBoth && !(isExplicit(left, a) && isExplicit(right, a) &&
                              isExplicit(left, b) && isExplicit(right, b)));
    return false;
  });
}

TEST(AliasGraph, AgreesWithPairsAndWithRuns) {
  unsigned cycles = 0, merges = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Point point(random);
    for (unsigned round = 0; round < 3; ++round) {
      for (unsigned steps = random() % 8; steps; --steps)
        point.step(random);
      ASSERT_NO_FATAL_FAILURE(checkPoint(point));
      Point other = point;
      for (unsigned steps = random() % 5; steps; --steps)
        (random() % 2 ? point : other).step(random);
      ASSERT_NO_FATAL_FAILURE(checkIntersection(point.graph, other.graph));

      // Where the graph loses such a pair, the explicit ones must follow suit.
      point.graph.intersect(other.graph);
      point.pairs.intersect(other.pairs);
      llvm::append_range(point.runs, other.runs);
      PairSet kept = getPairs(point.graph);
      for (const auto &[a, b] : collectPairs(
               [&](auto &a, auto &b) { return point.pairs.contains(a, b); })) {
        for (const Machine &run : point.runs)
          ASSERT_EQ(run.evaluate(a), run.evaluate(b));
        if (!kept.contains({a, b}))
          point.pairs.clear();
      }
      ASSERT_NO_FATAL_FAILURE(checkPoint(point));
      merges += point.pairs.getNumPairs() > 0;
      cycles += point.graph.mustAlias({x}, {x, {f}}) ||
                point.graph.mustAlias({x}, {x, {f, g}});
    }
  }
  EXPECT_GT(merges, 400U);
  EXPECT_GT(cycles, 30U);
}

} // namespace
