//===- InclusionSolver.cpp - Closure of an annotated constraint graph -----===//
//
// Each atomic constraint is a predecessor or a successor edge of one variable,
// and each such pair that matches is combined once (the rule TRANS). The
// sources that a variable has under one annotation are a single predecessor, a
// bundle. Combining a bundle leaves a channel, along which the sources that
// come later move as whole sets, with no further look at annotations.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/Constraints/InclusionSolver.h"

#include "jvm/Analysis/PointsTo/SetTable.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/Support/Capacity.h"

using llvm::ArrayRef;
using llvm::DenseMap;
using llvm::SmallVector;

namespace mlir::jvm {
namespace {

using EdgeId = Id<struct EdgeTag>;
using BundleId = Id<struct BundleTag>;

enum Side : uint8_t { Predecessor, Successor };

struct Edge {
  enum Kind : uint8_t { FromBundle, FromVariable, ToVariable, ToSink };

  Kind kind;
  SetVarId owner;
  /// The bundle, variable or sink at the other end.
  uint32_t other;
  AnnotationId annotation;
  /// The owner's next edge on this side, and its next with the same key.
  EdgeId next, nextAlike;

  Side getSide() const { return kind < ToVariable ? Predecessor : Successor; }
};

struct Variable {
  uint32_t rank, dimension;
  /// By side: all the edges, and those with no key.
  std::array<EdgeId, 2> edges, keyless;
};

struct Sink {
  enum Kind : uint8_t { Constructed, Projection, Filter, Rule };

  Kind kind;
  /// The index of the term or the argument, the filter, or the rule.
  uint32_t operand;
  SetVarId variable;
  ConstructorId constructor;
};

/// To a bundle, through a sink that is a filter if there is one; or else to the
/// sink, with the annotation.
struct Channel {
  BundleId bundle;
  SinkId sink;
  AnnotationId annotation;
};

struct Bundle {
  SetVarId owner;
  AnnotationId annotation;
  /// `sent` is the part of `sources` that has gone down the channels.
  SetId sources = 0, sent = 0;
  SmallVector<Channel, 1> channels;
};

/// Which of 32 sources are known to pass a filter unchanged, or to fail it.
struct Verdicts {
  uint32_t passes = 0, fails = 0;
};

} // namespace

class InclusionSolver::Graph {
public:
  Graph(AnnotationDomain &annotations, ClosureRules *rules)
      : annotations(annotations), rules(rules) {}

  SourceSet wrap(SetId set) const { return {set, generation}; }
  SetId makeSet(ArrayRef<SourceId> members);
  SinkId addSink(Sink sink) {
    sinks.push_back(sink);
    return SinkId(sinks.size() - 1);
  }

  BundleId getBundle(SetVarId variable, AnnotationId annotation);
  void fill(BundleId bundle, SetId set);
  void addEdge(Edge::Kind kind, SetVarId owner, uint32_t other,
               AnnotationId annotation);
  void include(SetVarId left, AnnotationId annotation, SetVarId right);
  void include(const Term &left, AnnotationId annotation, const Term &right);
  void resolve(SetId set, AnnotationId annotation, SinkId id);
  bool close(llvm::function_ref<bool(uint64_t)> shouldStop);
  LeastSolution getLeastSolution(SetVarId variable);

  SetTable sets;
  std::vector<SmallVector<Variance, 4>> constructors;
  std::vector<Variable> variables;
  std::vector<Term> sources, sinkTerms;
  std::vector<Edge> edges;
  bool isConsistent = true;

private:
  void includeArgument(Variance variance, SetVarId left,
                       AnnotationId annotation, SetVarId right);
  SetId filter(SetId set, uint32_t test);
  void send(SetId set, Channel channel);
  void combine(Edge predecessor, Edge successor);
  void link(EdgeId id);
  void flush(BundleId id);
  void collectSets();
  uint64_t getBytes() const;
  LeastSolution gather(SetVarId variable);

  AnnotationDomain &annotations;
  ClosureRules *rules;

  std::vector<Sink> sinks;
  std::vector<Bundle> bundles;
  DenseMap<std::pair<SetVarId, AnnotationId>, BundleId> bundleIds;
  /// By `Edge::Kind`, the owner, other end and annotation of each edge.
  std::array<llvm::DenseSet<std::tuple<SetVarId, uint32_t, AnnotationId>>, 4>
      knownEdges;
  /// By side, the first edge of a variable that has a key.
  std::array<DenseMap<std::pair<SetVarId, MatchKey>, EdgeId>, 2> keyed;
  DenseMap<std::pair<SetId, uint32_t>, SetId> filtered;
  DenseMap<uint32_t, SmallVector<Verdicts, 0>> verdicts;

  /// The edges from here on are in no list yet.
  uint32_t numLinked = 0;
  /// The bundles with sources that they have not sent.
  llvm::BitVector unsent;
  uint64_t numChannels = 0, numVerdicts = 0, collectAt = 64 << 20;
  uint32_t generation = 0;

  /// Of the variables that have variables as predecessors.
  std::optional<DenseMap<SetVarId, LeastSolution>> inducedSolutions;
};

/// The table of sets calls its members objects.
SetId InclusionSolver::Graph::makeSet(ArrayRef<SourceId> members) {
  return sets.make(llvm::map_to_vector<16>(
      members, [](SourceId id) { return ObjectId(id.index()); }));
}

BundleId InclusionSolver::Graph::getBundle(SetVarId variable,
                                           AnnotationId annotation) {
  auto [slot, isNew] =
      bundleIds.try_emplace({variable, annotation}, bundles.size());
  if (isNew) {
    bundles.push_back({variable, annotation});
    unsent.push_back(false);
  }
  return slot->second;
}

void InclusionSolver::Graph::fill(BundleId id, SetId set) {
  Bundle &bundle = bundles[id.index()];
  SetId before = bundle.sources;
  bundle.sources = sets.unite(before, set);
  if (bundle.sources == before)
    return;
  unsent.set(id.index());
  if (!before)
    edges.push_back(
        {Edge::FromBundle, bundle.owner, id.index(), bundle.annotation});
}

void InclusionSolver::Graph::addEdge(Edge::Kind kind, SetVarId owner,
                                     uint32_t other, AnnotationId annotation) {
  if (knownEdges[kind].insert({owner, other, annotation}).second)
    edges.push_back({kind, owner, other, annotation});
}

void InclusionSolver::Graph::include(SetVarId left, AnnotationId annotation,
                                     SetVarId right) {
  if (!left || !right || (left == right && annotation == emptyAnnotation))
    return;
  if (variables[left.index()].rank < variables[right.index()].rank)
    addEdge(Edge::FromVariable, right, left.index(), annotation);
  else
    addEdge(Edge::ToVariable, left, right.index(), annotation);
}

void InclusionSolver::Graph::includeArgument(Variance variance, SetVarId left,
                                             AnnotationId annotation,
                                             SetVarId right) {
  if (variance == Variance::Covariant)
    include(left, annotation, right);
  else if (left && right)
    include(right, annotations.transpose(annotation), left);
}

void InclusionSolver::Graph::include(const Term &left, AnnotationId annotation,
                                     const Term &right) {
  if (left.constructor != right.constructor) {
    isConsistent = false;
    return;
  }
  for (auto [variance, from, to] :
       llvm::zip_equal(constructors[left.constructor.index()], left.arguments,
                       right.arguments))
    includeArgument(variance, from, annotation, to);
}

SetId InclusionSolver::Graph::filter(SetId set, uint32_t test) {
  if (auto found = filtered.find({set, test}); found != filtered.end())
    return found->second;
  SmallVector<Verdicts, 0> &known = verdicts[test];
  if (size_t size = sources.size() / 32 + 1; known.size() < size) {
    numVerdicts += size - known.size();
    known.resize(size);
  }
  SmallVector<ObjectSet::Word, 64> passing;
  SmallVector<SourceId> substitutes;
  for (ObjectSet::Word word : sets.get(set).getWords()) {
    uint32_t index = ObjectSet::getIndex(word);
    auto &[passes, fails] = known[index];
    if (uint32_t open = ObjectSet::getBits(word) & ~(passes | fails)) {
      ObjectSet::Word undecided = ObjectSet::makeWord(index, open);
      for (ObjectId member : ObjectSet(undecided)) {
        SourceId source(member.index()), result = rules->admit(test, source);
        if (result && result != source)
          substitutes.push_back(result);
        else
          (result ? passes : fails) |= 1U << source.index() % 32;
      }
    }
    if (uint32_t bits = ObjectSet::getBits(word) & passes)
      passing.push_back(ObjectSet::makeWord(index, bits));
  }
  SetId kept = sets.intern(passing);
  return filtered[{set, test}] = sets.unite(kept, makeSet(substitutes));
}

/// The rules for constraints that are not atomic.
void InclusionSolver::Graph::resolve(SetId set, AnnotationId annotation,
                                     SinkId id) {
  Sink sink = sinks[id.index()];
  if (sink.kind == Sink::Rule)
    return rules->apply(sink.operand, annotation, wrap(set));
  if (sink.kind == Sink::Filter)
    return send(set, {getBundle(sink.variable, annotation), id});
  for (ObjectId member : sets.get(set)) {
    const Term &source = sources[member.index()];
    if (sink.kind == Sink::Constructed)
      include(source, annotation, sinkTerms[sink.operand]);
    else if (source.constructor == sink.constructor)
      includeArgument(constructors[sink.constructor.index()][sink.operand],
                      source.arguments[sink.operand], annotation,
                      sink.variable);
  }
}

void InclusionSolver::Graph::send(SetId set, Channel channel) {
  if (!channel.bundle)
    return resolve(set, channel.annotation, channel.sink);
  if (channel.sink)
    set = filter(set, sinks[channel.sink.index()].operand);
  fill(channel.bundle, set);
}

void InclusionSolver::Graph::combine(Edge predecessor, Edge successor) {
  AnnotationId annotation =
      annotations.compose(predecessor.annotation, successor.annotation);
  if (!annotation)
    return;
  if (predecessor.kind == Edge::FromVariable) {
    SetVarId left(predecessor.other);
    if (successor.kind == Edge::ToSink)
      return addEdge(Edge::ToSink, left, successor.other, annotation);
    return include(left, annotation, SetVarId(successor.other));
  }

  Channel channel{{}, {}, annotation};
  if (successor.kind == Edge::ToVariable) {
    channel.bundle = getBundle(SetVarId(successor.other), annotation);
  } else {
    channel.sink = SinkId(successor.other);
    if (const Sink &sink = sinks[successor.other]; sink.kind == Sink::Filter)
      channel.bundle = getBundle(sink.variable, annotation);
  }
  Bundle &bundle = bundles[predecessor.other];
  bundle.channels.push_back(channel);
  ++numChannels;
  if (bundle.sent)
    send(bundle.sent, channel);
}

/// Puts an edge in its owner's lists, and combines it with those on the other
/// side. Edges that this makes wait their turn, so the lists hold still.
void InclusionSolver::Graph::link(EdgeId id) {
  Edge edge = edges[id.index()];
  Side side = edge.getSide();
  Side opposite = side == Predecessor ? Successor : Predecessor;
  Variable &owner = variables[edge.owner.index()];
  MatchKey key =
      side == Predecessor
          ? annotations.getExitKey(edge.annotation, owner.dimension)
          : annotations.getEntryKey(edge.annotation, owner.dimension);
  edges[id.index()].next = std::exchange(owner.edges[side], id);
  edges[id.index()].nextAlike = std::exchange(
      key ? keyed[side][{edge.owner, key}] : owner.keyless[side], id);

  auto combineWith = [&](EdgeId first, EdgeId Edge::*next) {
    for (EdgeId at = first; at; at = edges[at.index()].*next) {
      Edge other = edges[at.index()];
      combine(side == Predecessor ? edge : other,
              side == Predecessor ? other : edge);
    }
  };
  if (!key)
    return combineWith(owner.edges[opposite], &Edge::next);
  combineWith(owner.keyless[opposite], &Edge::nextAlike);
  combineWith(keyed[opposite].lookup({edge.owner, key}), &Edge::nextAlike);
}

void InclusionSolver::Graph::flush(BundleId id) {
  unsent.reset(id.index());
  SetId all = bundles[id.index()].sources;
  SetId before = std::exchange(bundles[id.index()].sent, all);
  SetId fresh = sets.subtract(all, before);
  // A rule may add bundles, which moves this one.
  for (size_t i = 0, e = bundles[id.index()].channels.size(); i < e; ++i) {
    Channel channel = bundles[id.index()].channels[i];
    // Most bundles mirror another, and so need no union.
    if (!channel.sink && before &&
        bundles[channel.bundle.index()].sources == before) {
      bundles[channel.bundle.index()].sources = all;
      unsent.set(channel.bundle.index());
    } else {
      send(fresh, channel);
    }
  }
}

void InclusionSolver::Graph::collectSets() {
  llvm::BitVector inUse(sets.getNumIds());
  for (const Bundle &bundle : bundles)
    inUse.set(bundle.sources).set(bundle.sent);
  sets.sweep(inUse);
  filtered.clear();
  ++generation;
  collectAt = std::max(collectAt, 2 * sets.getBytes() + 32 * bundles.size());
}

uint64_t InclusionSolver::Graph::getBytes() const {
  uint64_t bytes =
      sets.getBytes() + annotations.getBytes() + bundleIds.getMemorySize() +
      filtered.getMemorySize() + llvm::capacity_in_bytes(variables) +
      llvm::capacity_in_bytes(edges) + llvm::capacity_in_bytes(bundles) +
      llvm::capacity_in_bytes(sinks) + numChannels * sizeof(Channel) * 3 / 2;
  bytes += numVerdicts * sizeof(Verdicts);
  for (const auto &known : knownEdges)
    bytes += known.getMemorySize();
  return bytes + keyed[Predecessor].getMemorySize() +
         keyed[Successor].getMemorySize();
}

/// Bundles are flushed in sweeps, in the order of their making. That mostly
/// follows the flow, since sources make a bundle by reaching it.
bool InclusionSolver::Graph::close(
    llvm::function_ref<bool(uint64_t)> shouldStop) {
  constexpr unsigned stepsPerCheck = 1024;
  inducedSolutions.reset();
  int position = -1;
  for (unsigned step = 0;; ++step) {
    if (step % stepsPerCheck == 0) {
      if (sets.getBytes() > collectAt)
        collectSets();
      if (shouldStop && shouldStop(getBytes()))
        return false;
    }
    if (numLinked < edges.size()) {
      link(EdgeId(numLinked++));
      continue;
    }
    if (position >= 0)
      position = unsent.find_next(position);
    if (position < 0)
      position = unsent.find_first();
    if (position < 0)
      return true;
    flush(BundleId(position));
  }
}

/// The predecessors that are variables must have their solutions.
InclusionSolver::LeastSolution
InclusionSolver::Graph::gather(SetVarId variable) {
  if (auto found = inducedSolutions->find(variable);
      found != inducedSolutions->end())
    return found->second;
  LeastSolution solution;
  for (EdgeId at = variables[variable.index()].edges[Predecessor]; at;
       at = edges[at.index()].next)
    if (const Edge &edge = edges[at.index()]; edge.kind == Edge::FromBundle)
      solution.emplace_back(edge.annotation, wrap(bundles[edge.other].sources));
  return solution;
}

InclusionSolver::LeastSolution
InclusionSolver::Graph::getLeastSolution(SetVarId variable) {
  assert(numLinked == edges.size() && "the graph is not closed");
  if (inducedSolutions)
    return gather(variable);

  // Predecessor edges lead up in rank, so one pass in that order is enough.
  inducedSolutions.emplace();
  std::vector<Edge> inherited;
  llvm::copy_if(edges, std::back_inserter(inherited), [](const Edge &edge) {
    return edge.kind == Edge::FromVariable;
  });
  llvm::stable_sort(inherited, [&](const Edge &a, const Edge &b) {
    return std::pair(variables[a.owner.index()].rank, a.owner) <
           std::pair(variables[b.owner.index()].rank, b.owner);
  });
  for (ArrayRef<Edge> rest = inherited; !rest.empty();) {
    SetVarId owner = rest.front().owner;
    llvm::SmallMapVector<AnnotationId, SourceSet, 4> merged;
    for (auto [annotation, set] : gather(owner))
      merged[annotation] = set;
    for (; !rest.empty() && rest.front().owner == owner;
         rest = rest.drop_front())
      for (auto [annotation, set] : gather(SetVarId(rest.front().other)))
        if (AnnotationId both =
                annotations.compose(annotation, rest.front().annotation))
          merged[both] = wrap(sets.unite(merged.lookup(both).id, set.id));
    (*inducedSolutions)[owner].assign(merged.begin(), merged.end());
  }
  return gather(variable);
}

//===----------------------------------------------------------------------===//
// The interface
//===----------------------------------------------------------------------===//

InclusionSolver::InclusionSolver(AnnotationDomain &annotations,
                                 ClosureRules *rules)
    : graph(std::make_unique<Graph>(annotations, rules)) {}
InclusionSolver::~InclusionSolver() = default;

ConstructorId InclusionSolver::addConstructor(ArrayRef<Variance> variances) {
  graph->constructors.emplace_back(variances);
  return ConstructorId(graph->constructors.size() - 1);
}

SetVarId InclusionSolver::addVariable(uint32_t rank, unsigned dimension) {
  graph->variables.push_back({rank, dimension});
  return SetVarId(graph->variables.size() - 1);
}

SourceId InclusionSolver::addSource(Term term) {
  graph->sources.push_back(std::move(term));
  return SourceId(graph->sources.size() - 1);
}

SinkId InclusionSolver::addSink(Term term) {
  uint32_t index = graph->sinkTerms.size();
  graph->sinkTerms.push_back(std::move(term));
  return graph->addSink({Sink::Constructed, index});
}

SinkId InclusionSolver::addProjection(ConstructorId constructor, unsigned index,
                                      SetVarId variable) {
  return graph->addSink({Sink::Projection, index, variable, constructor});
}

SinkId InclusionSolver::addFilter(uint32_t filter, SetVarId variable) {
  assert(variable && "a filter needs a target");
  return graph->addSink({Sink::Filter, filter, variable});
}

SinkId InclusionSolver::addRule(uint32_t rule) {
  return graph->addSink({Sink::Rule, rule});
}

void InclusionSolver::include(SourceSet left, AnnotationId annotation,
                              SetVarId right) {
  if (!left.empty() && right)
    graph->fill(graph->getBundle(right, annotation), left.id);
}

void InclusionSolver::include(SourceSet left, AnnotationId annotation,
                              SinkId right) {
  if (!left.empty())
    graph->resolve(left.id, annotation, right);
}

void InclusionSolver::include(SetVarId left, AnnotationId annotation,
                              SetVarId right) {
  graph->include(left, annotation, right);
}

void InclusionSolver::include(SetVarId left, AnnotationId annotation,
                              SinkId right) {
  if (left)
    graph->addEdge(Edge::ToSink, left, right.index(), annotation);
}

void InclusionSolver::include(const Term &left, AnnotationId annotation,
                              const Term &right) {
  graph->include(left, annotation, right);
}

bool InclusionSolver::close(llvm::function_ref<bool(uint64_t)> shouldStop) {
  return graph->close(shouldStop);
}

bool InclusionSolver::isConsistent() const { return graph->isConsistent; }

InclusionSolver::LeastSolution
InclusionSolver::getLeastSolution(SetVarId variable) {
  return variable ? graph->getLeastSolution(variable) : LeastSolution();
}

SourceSet InclusionSolver::makeSet(ArrayRef<SourceId> members) {
  return graph->wrap(graph->makeSet(members));
}

SourceSet InclusionSolver::unite(SourceSet a, SourceSet b) {
  return graph->wrap(graph->sets.unite(a.id, b.id));
}

size_t InclusionSolver::count(SourceSet set) const {
  return graph->sets.count(set.id);
}

SmallVector<SourceId> InclusionSolver::getMembers(SourceSet set) const {
  SmallVector<SourceId> members;
  members.reserve(count(set));
  for (ObjectId member : graph->sets.get(set.id))
    members.emplace_back(member.index());
  return members;
}

uint64_t InclusionSolver::getNumEdges() const { return graph->edges.size(); }

} // namespace mlir::jvm
