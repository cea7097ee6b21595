//===- DemandAnalysis.cpp - The kinds of query, and batches of them -------===//

#include "Refinement.h"
#include "mlir/IR/Threading.h"

namespace mlir::jvm {

using namespace demand;

namespace {

/// The objects that a query has shown some pointers never to hold.
struct Lessons {
  SetAlgebra sets;
  std::vector<std::pair<PointerId, ObjectSet>> exclusions;
};

/// The property of a `DemandQuery`.
class PointerProperty final : public Property {
public:
  PointerProperty(const AssignmentGraph &graph, const DemandQuery &query,
                  QuerySets &sets, Lessons *lessons)
      : system(graph.system), query(query), sets(sets), lessons(lessons),
        objects(graph.getBound(query.pointer)) {
    SmallVector<ObjectId> members;
    for (ObjectId object : objects)
      if (query.call || !query.type || !isInstance(object))
        members.push_back(object);
    wanted = sets.make(members);
  }

  void reset() override {
    found.clear();
    target = nullptr;
  }
  bool allows(unsigned, HeapObject object, const CallStacks &) override;
  bool conclude(Search &search) override;

  /// The objects on which the property depends.
  ObjectSet getWanted() const { return wanted; }
  ObjectSet getObjects() const { return objects; }

private:
  bool isInstance(ObjectId object) const {
    return areAllInstances(system, ObjectSet(ObjectSet::pack(object)),
                           *query.type);
  }

  const JavaConstraints &system;
  const DemandQuery &query;
  QuerySets &sets;
  Lessons *lessons;
  ObjectSet objects, wanted;
  SmallVector<ObjectId> found;
  const Method *target = nullptr;
};

/// No object is in the roots of two groups.
class Disjointness final : public Property {
public:
  Disjointness(const WholeProgram &base, ArrayRef<unsigned> groups)
      : base(base), groups(groups) {}

  void reset() override {
    allocated.clear();
    others.clear();
  }
  bool allows(unsigned root, HeapObject object,
              const CallStacks &stacks) override;

private:
  const WholeProgram &base;
  ArrayRef<unsigned> groups;
  DenseMap<ObjectId, SmallVector<std::pair<unsigned, StackId>, 2>> allocated;
  /// These may be the same object under two names.
  llvm::SetVector<std::pair<unsigned, ObjectId>> others;
};

} // namespace

bool PointerProperty::allows(unsigned, HeapObject object, const CallStacks &) {
  found.push_back(object.site);
  if (query.type && !isInstance(object.site))
    return false;
  if (!query.call)
    return true;
  CallTargets targets =
      findTargets(system, *query.call, ObjectSet(ObjectSet::pack(object.site)));
  if (targets.coverage == Coverage::Partial)
    return false;
  return llvm::all_of(targets.methods, [&](const Method *method) {
    const Method *earlier = std::exchange(target, method);
    return !earlier || earlier == method;
  });
}

bool PointerProperty::conclude(Search &search) {
  objects = sets.subtract(objects, sets.subtract(wanted, sets.make(found)));
  if (lessons)
    search.forEachExclusion([&](PointerId pointer, ObjectSet absent) {
      lessons->exclusions.emplace_back(pointer, lessons->sets.copy(absent));
    });
  return query.type || query.call || objects.empty() || !search.getFirstMatch();
}

bool Disjointness::allows(unsigned root, HeapObject object,
                          const CallStacks &stacks) {
  unsigned group = groups[root];
  if (base.getConstraints().describe(object.site).kind ==
      JavaObject::Allocated) {
    auto &seen = allocated[object.site];
    seen.emplace_back(group, object.stack);
    return llvm::none_of(seen, [&](auto other) {
      return other.first != group &&
             stacks.mayOverlap(other.second, object.stack);
    });
  }
  return !others.insert({group, object.site}) ||
         llvm::none_of(others, [&](auto other) {
           return other.first != group &&
                  base.mayAlias(ObjectSet(ObjectSet::pack(object.site)),
                                ObjectSet(ObjectSet::pack(other.second)));
         });
}

static DemandAnswer answerQuery(const AssignmentGraph &graph,
                                const DemandOptions &options,
                                const DemandQuery &query, Lessons *lessons) {
  QuerySets sets;
  PointerProperty property(graph, query, sets, lessons);
  DemandAnswer answer;
  if (!property.getWanted().empty())
    answer = refine(graph, options, sets,
                    Root{query.pointer, property.getWanted()}, property);
  llvm::append_range(answer.words, property.getObjects().getWords());
  return answer;
}

DemandAnalysis::DemandAnalysis(const WholeProgram &base, DemandOptions options)
    : base(base), options(options),
      graph(std::make_unique<AssignmentGraph>(base)) {}

DemandAnalysis::~DemandAnalysis() = default;

DemandAnswer DemandAnalysis::answer(const DemandQuery &query) const {
  return answerQuery(*graph, options, query, nullptr);
}

DemandAnswer DemandAnalysis::findPointsTo(const Method &method,
                                          VarId var) const {
  return answer({graph->system.getPointer(method, var)});
}

/// The queries of a wave see the same bounds, and tighten them only when all
/// have ended. So no answer depends on which thread is faster.
std::vector<DemandAnswer>
DemandAnalysis::answerAll(ArrayRef<DemandQuery> queries) {
  constexpr size_t waveSize = 64;
  using Key = std::tuple<PointerId, const Class *, const Class *,
                         const Method *, InvokeKind>;
  DenseMap<Key, size_t> firsts;
  std::vector<size_t> originals, distinct;
  for (auto [index, query] : llvm::enumerate(queries)) {
    Call call = query.call ? *query.call : Call();
    // A query with a call that does not link has no key of its own.
    if (query.call && !call.method) {
      originals.push_back(distinct.emplace_back(index));
      continue;
    }
    auto [slot, isNew] = firsts.try_emplace(
        {query.pointer, query.type, call.receiverType, call.method, call.kind},
        index);
    originals.push_back(slot->second);
    if (isNew)
      distinct.push_back(index);
  }

  std::vector<DemandAnswer> answers(queries.size());
  MLIRContext *context = graph->system.getProgram().getContext();
  for (size_t start = 0; start < distinct.size(); start += waveSize) {
    ArrayRef<size_t> wave =
        ArrayRef(distinct).slice(start).take_front(waveSize);
    std::vector<Lessons> lessons(wave.size());
    parallelFor(context, 0, wave.size(), [&](size_t index) {
      answers[wave[index]] =
          answerQuery(*graph, options, queries[wave[index]],
                      options.share ? &lessons[index] : nullptr);
    });
    for (const Lessons &learnt : lessons)
      for (auto [pointer, absent] : learnt.exclusions)
        graph->exclude(pointer, absent);
  }
  for (auto [index, original] : llvm::enumerate(originals)) {
    if (index == original)
      continue;
    answers[index] = answers[original];
    answers[index].passes = answers[index].nodes = 0;
  }
  return answers;
}

DemandAnswer DemandAnalysis::proveNoAlias(ArrayRef<PointerId> a,
                                          ArrayRef<PointerId> b) const {
  QuerySets sets;
  auto getObjects = [&](ArrayRef<PointerId> pointers) {
    return sets.unite(llvm::map_to_vector(
        pointers, [&](PointerId pointer) { return graph->getBound(pointer); }));
  };
  ObjectSet left = getObjects(a), right = getObjects(b);
  if (!base.mayAlias(left, right))
    return {};
  SmallVector<ObjectId> members;
  for (ObjectId object : sets.unite({left, right}))
    if (graph->system.describe(object).kind != JavaObject::Allocated ||
        (left.contains(object) && right.contains(object)))
      members.push_back(object);
  ObjectSet wanted = sets.make(members);

  SmallVector<Root> roots;
  SmallVector<unsigned> groups(a.size(), 0);
  groups.append(b.size(), 1);
  for (PointerId pointer : llvm::concat<const PointerId>(a, b))
    roots.push_back({pointer, wanted});
  Disjointness property(base, groups);
  return refine(*graph, options, sets, roots, property);
}

bool DemandAnalysis::isFactory(const Method &method) const {
  const JavaConstraints &system = graph->system;
  BodyId body = system.findBody(method);
  if (!body || graph->callers[body].size() < 2)
    return false;
  auto isCalledHere = [&](CallEdgeId edge) {
    return graph->getSite(edge).caller == body;
  };
  return llvm::any_of(
      graph->getBound(system.get(body).result), [&](ObjectId object) {
        return !system.get(object).isContextFree &&
               llvm::any_of(graph->origins[object], [&](PointerId origin) {
                 BodyId maker = system.get(origin).body;
                 return maker == body ||
                        (maker &&
                         llvm::any_of(graph->callers[maker], isCalledHere));
               });
      });
}

DemandAnswer DemandAnalysis::proveDisjointResults(const Method &method) const {
  BodyId body = graph->system.findBody(method);
  if (!body)
    return {};
  PointerId result = graph->system.get(body).result;
  SmallVector<Root> roots;
  for (CallEdgeId edge : graph->callers[body])
    roots.push_back({result, graph->getBound(result), edge});
  auto groups = llvm::to_vector(llvm::seq<unsigned>(roots.size()));
  QuerySets sets;
  Disjointness property(base, groups);
  return refine(*graph, options, sets, roots, property);
}

} // namespace mlir::jvm
