//===- AnnotatedPointsTo.cpp - Statements as annotated constraints --------===//
//
// A pointer is one set variable, and a statement becomes constraints once,
// however many contexts its body has. An object is `ref(v, v̄)`, where `v` holds
// what is in all its slots. So the least solution reads:
//
//   ref(o) ⊆[* × c] p      in context c, p may point to o
//   ref(o) ⊆[* × *] p      the same in every context
//   ref(o) ⊆f[* × *] v     slot f of v's object may hold o
//
// The paper keeps an object's heap context on the left of these annotations.
// Here it is part of the term, so that sets of objects can move together.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/Constraints/AnnotatedPointsTo.h"

#include "jvm/Analysis/Constraints/InclusionSolver.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallVectorExtras.h"

using llvm::DenseMap;
using llvm::SmallVector;

namespace mlir::jvm {
namespace {

using ContextKey = MatchKey;
constexpr ContextKey anyContext, staticContext(0);

class AnnotatedAnalysis final : ClosureRules {
public:
  AnnotatedAnalysis(ConstraintSystem &system, const AnnotatedOptions &options)
      : system(system), options(options),
        hasContexts(options.sensitivity >= Sensitivity::Objects),
        solver(annotations, this),
        ref(solver.addConstructor(
            {Variance::Covariant, Variance::Contravariant})) {
    assert((!hasContexts || system.isFrozen()) && "solve for fields first");
  }

  bool run();
  Solution project();

private:
  using Annotation = ProductAnnotation<LabelAnnotation, ContextAnnotation>;
  static constexpr unsigned fieldDimension = 0, contextDimension = 1;
  /// The arguments of `ref`.
  static constexpr unsigned readSide = 0, writeSide = 1;
  /// From this many objects or callees on, statements that meet the same set
  /// share variables that stand between. That changes no result.
  static constexpr unsigned sharingSize = 4;

  struct HeapObject {
    ObjectId site;
    SetVarId contents;
  };
  struct BodyState {
    SmallVector<ContextKey, 1> contexts;
    /// The `New` statements whose objects depend on the context.
    SmallVector<Statement, 0> allocations;
    uint32_t numStatements = 0;
  };
  /// A statement that acts on the objects which reach it.
  struct Rule {
    Statement statement;
    /// For a call, `lam` of its arguments and result.
    Term actuals;
  };
  /// `lam` of a callee's parameters and result, and the context that it gets.
  using Callee = std::pair<Term, ContextKey>;

  MatchKey getLabel(SlotId slot) const {
    return options.sensitivity == Sensitivity::None ? MatchKey()
                                                    : MatchKey(slot.index());
  }
  AnnotationId annotate(ContextKey from, ContextKey to, MatchKey label = {}) {
    return annotations.intern({{label}, {from, to}});
  }
  bool hasOneContext(BodyId body) const {
    return !hasContexts || !body || system.get(body).isContextFree ||
           !system.get(body).self;
  }

  SetVarId addVariable();
  SetVarId read(PointerId pointer);
  SetVarId write(PointerId pointer);
  SetVarId readInAllContexts(PointerId pointer);
  SetVarId getFiltered(SetVarId variable, FilterId filter);
  SourceId getObject(ObjectId site, ContextKey context);
  ContextKey getContext(BodyId callee, ObjectId receiver) const;
  Cell getCell(ObjectId site, SlotId slot);
  Term makeLambda(SmallVector<SetVarId, 2> arguments, SetVarId result);
  Term getFormals(BodyId callee, unsigned numArguments);

  void allocate(const Statement &statement, ContextKey context);
  void reach(BodyId body, ContextKey context);
  void addRule(SetVarId subject, Rule rule);
  void addCall(const Statement &statement);
  void addStatement(BodyId body, Statement statement);
  bool addPendingStatements();

  void accessCells(const Statement &statement, SetVarId value,
                   ContextKey context, SourceSet objects);
  void access(const Statement &statement, ContextKey context,
              SourceSet objects);
  SmallVector<Callee, 1> findCallees(const CallSite &site, SourceSet receivers);
  void dispatch(const Rule &rule, ContextKey context, SourceSet receivers);
  void apply(uint32_t index, AnnotationId annotation,
             SourceSet objects) override;
  SourceId admit(uint32_t filter, SourceId object) override;

  ConstraintSystem &system;
  const AnnotatedOptions &options;
  bool hasContexts;
  AnnotationTable<Annotation> annotations;
  InclusionSolver solver;
  ConstructorId ref;
  /// By the number of arguments.
  DenseMap<unsigned, ConstructorId> lambdas;
  uint32_t nextRank = 0;

  std::vector<SetVarId> pointers;
  DenseMap<PointerId, SetVarId> inlets, summaries;
  DenseMap<std::pair<SetVarId, FilterId>, SetVarId> filtered;
  /// By source.
  std::vector<HeapObject> heap;
  DenseMap<std::pair<ObjectId, ContextKey>, SourceId> heapIds;
  DenseMap<std::pair<ObjectId, SlotId>, Cell> cells;
  std::deque<BodyState> bodies;
  llvm::DenseSet<std::pair<BodyId, ContextKey>> reached;
  std::vector<BodyId> pending;
  std::deque<Rule> rules;

  DenseMap<std::tuple<SetVarId, unsigned>, SinkId> projections;
  DenseMap<std::tuple<uint64_t, SlotId, unsigned>, SetVarId> sharedAccesses;
  DenseMap<std::tuple<uint64_t, SelectorId, unsigned>, SmallVector<Callee, 1>>
      sharedCallees;
};

} // namespace

//===----------------------------------------------------------------------===//
// Variables and terms
//===----------------------------------------------------------------------===//

SetVarId AnnotatedAnalysis::addVariable() {
  return solver.addVariable(options.totalOrder ? nextRank++ : 0,
                            contextDimension);
}

SetVarId AnnotatedAnalysis::read(PointerId pointer) {
  if (!pointer)
    return {};
  if (pointers.size() <= pointer.index())
    pointers.resize(system.getNumPointers());
  SetVarId &variable = pointers[pointer.index()];
  if (!variable)
    variable = addVariable();
  return variable;
}

/// What one context writes to a global, all can read. Every write goes through
/// here, so a global has no source with a context.
SetVarId AnnotatedAnalysis::write(PointerId pointer) {
  if (!pointer || !hasContexts || system.get(pointer).body)
    return read(pointer);
  SetVarId &inlet = inlets[pointer];
  if (!inlet) {
    inlet = addVariable();
    solver.include(inlet, annotate(anyContext, anyContext), read(pointer));
  }
  return inlet;
}

SetVarId AnnotatedAnalysis::readInAllContexts(PointerId pointer) {
  if (!pointer || hasOneContext(system.get(pointer).body))
    return read(pointer);
  SetVarId &summary = summaries[pointer];
  if (!summary) {
    summary = addVariable();
    solver.include(read(pointer), annotate(anyContext, anyContext), summary);
  }
  return summary;
}

SetVarId AnnotatedAnalysis::getFiltered(SetVarId variable, FilterId filter) {
  if (!filter)
    return variable;
  SetVarId &result = filtered[{variable, filter}];
  if (!result) {
    result = addVariable();
    solver.include(variable, emptyAnnotation,
                   solver.addFilter(filter.index(), result));
  }
  return result;
}

SourceId AnnotatedAnalysis::getObject(ObjectId site, ContextKey context) {
  if (system.get(site).isContextFree)
    context = anyContext;
  SourceId &object = heapIds[{site, context}];
  if (!object) {
    // Labels do not associate: `f` then `f` then `g` is a path, but `f` does
    // not match `g`. With the highest rank, they always cancel here first.
    SetVarId contents =
        solver.addVariable(options.totalOrder ? UINT32_MAX : 0, fieldDimension);
    object = solver.addSource({ref, {contents, contents}});
    heap.push_back({site, contents});
  }
  return object;
}

ContextKey AnnotatedAnalysis::getContext(BodyId callee,
                                         ObjectId receiver) const {
  if (hasOneContext(callee))
    return anyContext;
  if (!receiver)
    return staticContext;
  if (receiver.index() < options.representatives.size())
    receiver = options.representatives[receiver.index()];
  return ContextKey(receiver.index() + 1);
}

Cell AnnotatedAnalysis::getCell(ObjectId site, SlotId slot) {
  auto [entry, isNew] = cells.try_emplace({site, slot});
  if (isNew)
    entry->second = system.getCell(site, slot);
  return entry->second;
}

Term AnnotatedAnalysis::makeLambda(SmallVector<SetVarId, 2> arguments,
                                   SetVarId result) {
  ConstructorId &constructor = lambdas[arguments.size()];
  if (!constructor) {
    SmallVector<Variance> variances(arguments.size(), Variance::Contravariant);
    variances.push_back(Variance::Covariant);
    constructor = solver.addConstructor(variances);
  }
  arguments.push_back(result);
  return {constructor, std::move(arguments)};
}

Term AnnotatedAnalysis::getFormals(BodyId callee, unsigned numArguments) {
  const Body &body = system.get(callee);
  SmallVector<SetVarId, 2> parameters(numArguments);
  for (auto [variable, pointer] : llvm::zip(parameters, body.parameters))
    variable = write(pointer);
  return makeLambda(std::move(parameters), read(body.result));
}

//===----------------------------------------------------------------------===//
// Constraint generation
//===----------------------------------------------------------------------===//

void AnnotatedAnalysis::allocate(const Statement &statement,
                                 ContextKey context) {
  SourceSet object = solver.makeSet(getObject(statement.getObject(), context));
  solver.include(object, annotate(anyContext, context), write(statement.to));
}

/// The body must have been expanded.
void AnnotatedAnalysis::reach(BodyId body, ContextKey context) {
  if (!reached.insert({body, context}).second)
    return;
  if (bodies.size() <= body.index())
    bodies.resize(system.getNumBodies());
  BodyState &state = bodies[body.index()];
  if (state.contexts.empty())
    pending.push_back(body);
  state.contexts.push_back(context);
  for (const Statement &statement : state.allocations)
    allocate(statement, context);
}

void AnnotatedAnalysis::addRule(SetVarId subject, Rule rule) {
  solver.include(subject, emptyAnnotation, solver.addRule(rules.size()));
  rules.push_back(std::move(rule));
}

void AnnotatedAnalysis::addCall(const Statement &statement) {
  const CallSite &site = system.get(statement.getCall());
  // All that such a call reads is in the wildcard context, and so is its
  // result.
  bool isSummarized =
      !site.receiver || (options.sensitivity == Sensitivity::Objects &&
                         site.receiver != system.get(site.caller).self);
  auto getActual = [&](PointerId pointer) {
    return isSummarized ? readInAllContexts(pointer) : read(pointer);
  };
  auto arguments = llvm::map_to_vector<2>(site.arguments, getActual);
  Term actuals = makeLambda(std::move(arguments), write(site.result));
  if (site.receiver)
    return addRule(getActual(site.receiver), {statement, std::move(actuals)});
  system.expand(site.target);
  ContextKey context = getContext(site.target, {});
  reach(site.target, context);
  Term formals = getFormals(site.target, site.arguments.size());
  solver.include(formals, annotate(context, anyContext), actuals);
}

void AnnotatedAnalysis::addStatement(BodyId body, Statement statement) {
  switch (statement.kind) {
  case Statement::New:
    if (hasOneContext(body) || system.get(statement.getObject()).isContextFree)
      return allocate(statement, anyContext);
    bodies[body.index()].allocations.push_back(statement);
    for (ContextKey context : bodies[body.index()].contexts)
      allocate(statement, context);
    return;
  case Statement::Copy: {
    SetVarId from = read(statement.from), to = write(statement.to);
    if (!statement.getFilter())
      return solver.include(from, emptyAnnotation, to);
    return solver.include(from, emptyAnnotation,
                          solver.addFilter(statement.getFilter().index(), to));
  }
  case Statement::Store:
    return addRule(read(statement.to), {statement});
  case Statement::Watch:
    if (system.isFrozen())
      return;
    [[fallthrough]];
  case Statement::Load:
  case Statement::Derive:
    return addRule(read(statement.from), {statement});
  case Statement::Call:
    return addCall(statement);
  }
}

/// False if there were none.
bool AnnotatedAnalysis::addPendingStatements() {
  for (bool hasAdded = false;; hasAdded = true) {
    llvm::append_range(pending, system.takeGrownBodies());
    if (pending.empty())
      return hasAdded;
    BodyId id = pending.back();
    pending.pop_back();
    const Body &body = system.get(id);
    for (uint32_t &done = bodies[id.index()].numStatements;
         done < body.statements.size();)
      addStatement(id, body.statements[done++]);
  }
}

//===----------------------------------------------------------------------===//
// Closure rules
//===----------------------------------------------------------------------===//

/// A load or store is a projection of `ref`, for the objects that have the slot
/// to themselves.
void AnnotatedAnalysis::accessCells(const Statement &statement, SetVarId value,
                                    ContextKey context, SourceSet objects) {
  bool isLoad = statement.kind == Statement::Load;
  llvm::SmallMapVector<FilterId, SmallVector<SourceId>, 2> owners;
  for (SourceId object : solver.getMembers(objects)) {
    Cell cell = getCell(heap[object.index()].site, statement.getSlot());
    if (!cell.exists)
      continue;
    if (!cell.shared) {
      owners[isLoad ? FilterId() : cell.filter].push_back(object);
    } else if (isLoad) {
      SetVarId global = read(cell.shared);
      solver.include(global, annotate(anyContext, context), value);
    } else {
      SetVarId stored = getFiltered(value, cell.filter);
      SetVarId global = write(cell.shared);
      solver.include(stored, annotate(context, anyContext), global);
    }
  }
  unsigned side = isLoad ? readSide : writeSide;
  for (const auto &[filter, members] : owners) {
    SetVarId variable = getFiltered(value, filter);
    SinkId &projection = projections[{variable, side}];
    if (!projection)
      projection = solver.addProjection(ref, side, variable);
    AnnotationId annotation =
        annotate(anyContext, context, getLabel(statement.getSlot()));
    solver.include(solver.makeSet(members), annotation, projection);
  }
}

void AnnotatedAnalysis::access(const Statement &statement, ContextKey context,
                               SourceSet objects) {
  bool isLoad = statement.kind == Statement::Load;
  SetVarId value = isLoad ? write(statement.to) : read(statement.from);
  if (solver.count(objects) < sharingSize)
    return accessCells(statement, value, context, objects);
  SetVarId &shared =
      sharedAccesses[{objects.getIdentity(), statement.getSlot(), isLoad}];
  if (!shared) {
    shared = addVariable();
    accessCells(statement, shared, anyContext, objects);
  }
  if (isLoad)
    solver.include(shared, annotate(anyContext, context), value);
  else
    solver.include(value, annotate(context, anyContext), shared);
}

/// Gives each callee its receivers too. Many callees are hidden behind one.
SmallVector<AnnotatedAnalysis::Callee, 1>
AnnotatedAnalysis::findCallees(const CallSite &site, SourceSet receivers) {
  llvm::SmallMapVector<std::pair<BodyId, ContextKey>, SmallVector<SourceId, 2>,
                       4>
      groups;
  for (SourceId receiver : solver.getMembers(receivers)) {
    ObjectId object = heap[receiver.index()].site;
    if (BodyId callee = system.select(site.selector, object)) {
      system.expand(callee);
      groups[{callee, getContext(callee, object)}].push_back(receiver);
    }
  }
  SmallVector<Callee, 1> callees;
  for (const auto &[key, members] : groups) {
    auto [callee, context] = key;
    reach(callee, context);
    SetVarId self = write(system.get(callee).self);
    solver.include(solver.makeSet(members), annotate(anyContext, context),
                   self);
    callees.emplace_back(getFormals(callee, site.arguments.size()), context);
  }
  if (callees.size() < sharingSize)
    return callees;
  auto arguments = llvm::map_to_vector<2>(
      site.arguments, [&](PointerId) { return addVariable(); });
  Term all = makeLambda(std::move(arguments), addVariable());
  for (const auto &[formals, context] : callees)
    solver.include(formals, annotate(context, anyContext), all);
  return {{all, anyContext}};
}

/// The rule VIRTUAL.
void AnnotatedAnalysis::dispatch(const Rule &rule, ContextKey context,
                                 SourceSet receivers) {
  const CallSite &site = system.get(rule.statement.getCall());
  auto [entry, isNew] = sharedCallees.try_emplace(
      {receivers.getIdentity(), site.selector, site.arguments.size()});
  if (isNew)
    entry->second = findCallees(site, receivers);
  for (const auto &[formals, calleeContext] : entry->second)
    solver.include(formals, annotate(calleeContext, context), rule.actuals);
}

void AnnotatedAnalysis::apply(uint32_t index, AnnotationId annotation,
                              SourceSet objects) {
  const Rule &rule = rules[index];
  const Statement &statement = rule.statement;
  ContextKey context = annotations.get(annotation).second.to;
  if (statement.kind == Statement::Call) {
    dispatch(rule, context, objects);
  } else if (statement.kind == Statement::Watch) {
    for (SourceId object : solver.getMembers(objects))
      system.notify(statement.getRule(), heap[object.index()].site);
  } else if (statement.kind == Statement::Derive) {
    SmallVector<SourceId> made;
    for (SourceId object : solver.getMembers(objects))
      if (ObjectId site =
              system.derive(statement.getRule(), heap[object.index()].site))
        made.push_back(getObject(site, context));
    SetVarId to = write(statement.to);
    solver.include(solver.makeSet(made), annotation, to);
  } else {
    access(statement, context, objects);
  }
  addPendingStatements();
}

SourceId AnnotatedAnalysis::admit(uint32_t filter, SourceId object) {
  ObjectId site = heap[object.index()].site;
  ObjectId admitted = system.admit(FilterId(filter), site);
  if (admitted == site)
    return object;
  return admitted ? getObject(admitted, anyContext) : SourceId();
}

//===----------------------------------------------------------------------===//
// The solution
//===----------------------------------------------------------------------===//

bool AnnotatedAnalysis::run() {
  system.expand(ConstraintSystem::root);
  reach(ConstraintSystem::root, anyContext);
  const Budget &budget = options.budget;
  auto isSpent = [&](uint64_t bytes) {
    return bytes > budget.bytes ||
           std::chrono::steady_clock::now() >
               budget.deadline.value_or(
                   std::chrono::steady_clock::time_point::max());
  };
  // A filter can make the system grow after the last rule has run.
  while (addPendingStatements())
    if (!solver.close(isSpent))
      return false;
  return true;
}

Solution AnnotatedAnalysis::project() {
  DenseMap<uint64_t, SmallVector<ObjectSet::Word, 0>> packed;
  auto getSites = [&](SourceSet objects) {
    auto [entry, isNew] = packed.try_emplace(objects.getIdentity());
    if (isNew)
      entry->second = ObjectSet::pack(
          llvm::map_to_vector(solver.getMembers(objects), [&](SourceId object) {
            return heap[object.index()].site;
          }));
    return ObjectSet(entry->second);
  };

  Solution solution;
  for (auto [index, state] : llvm::enumerate(bodies))
    if (!state.contexts.empty())
      solution.setReachable(BodyId(index));

  uint64_t size = 0;
  for (auto [index, variable] : llvm::enumerate(pointers)) {
    SourceSet all;
    for (auto [annotation, objects] : solver.getLeastSolution(variable)) {
      all = solver.unite(all, objects);
      if (system.get(PointerId(index)).body)
        size += solver.count(objects);
    }
    solution.setPointsTo(PointerId(index), getSites(all));
  }
  solution.setSensitiveSize(size);

  DenseMap<std::pair<ObjectId, MatchKey>, SourceSet> contents;
  for (const HeapObject &object : heap) {
    for (auto [annotation, held] : solver.getLeastSolution(object.contents)) {
      SourceSet &all =
          contents[{object.site, annotations.get(annotation).first.label}];
      all = solver.unite(all, held);
    }
  }
  std::vector<std::pair<ObjectId, SlotId>> owned;
  for (const auto &[key, cell] : cells)
    if (cell.exists && !cell.shared)
      owned.push_back(key);
  llvm::sort(owned);
  for (auto [site, slot] : owned)
    solution.addCell(site, slot,
                     getSites(contents.lookup({site, getLabel(slot)})));
  return solution;
}

std::optional<Solution> solveAnnotated(ConstraintSystem &system,
                                       const AnnotatedOptions &options) {
  AnnotatedAnalysis analysis(system, options);
  if (!analysis.run())
    return std::nullopt;
  return analysis.project();
}

} // namespace mlir::jvm
