//===- AssignmentGraph.cpp - Frozen constraints, indexed both ways --------===//
//
// The model is asked only what the context-insensitive solver has asked it
// before, so it makes no new object or body, and ids stay the same in each run.
//
//===----------------------------------------------------------------------===//

#include "AssignmentGraph.h"

#include "llvm/ADT/MapVector.h"

namespace mlir::jvm::demand {

class AssignmentGraph::Builder {
public:
  Builder(AssignmentGraph &graph, const Solution &solution)
      : graph(graph), model(graph.model), solution(solution) {}

  void addBody(BodyId id);
  void classifyObjects();

private:
  void addStatement(const Statement &statement);
  void addOrigin(ObjectId object, PointerId pointer);
  void addCells(PointerId base, SlotId slot);
  void addDerivation(const Statement &statement);
  void addCall(CallId call);
  ArrayRef<Target> findTargets(const CallSite &site);

  /// Groups objects by what `classify` gives, and drops those it gives none.
  template <typename Group, typename Function>
  SmallVector<Group, 1> partition(ObjectSet objects, Function classify) {
    llvm::SmallMapVector<decltype(classify(ObjectId())), SmallVector<ObjectId>,
                         4>
        members;
    for (ObjectId object : objects)
      if (auto key = classify(object))
        members[key].push_back(object);
    SmallVector<Group, 1> groups;
    for (const auto &[key, list] : members)
      groups.push_back({key, graph.sets.make(list)});
    return groups;
  }

  AssignmentGraph &graph;
  ConstraintSystem &model;
  const Solution &solution;
  DenseSet<std::pair<const void *, SlotId>> seenBases;
  DenseMap<std::pair<const void *, SelectorId>, ArrayRef<Target>> dispatches;
};

void AssignmentGraph::Builder::addOrigin(ObjectId object, PointerId pointer) {
  graph.origins.add(object, pointer);
  if (!model.get(pointer).body &&
      !graph.system.describe(object).hasKnownClass())
    graph.opaque.set(pointer.index());
}

void AssignmentGraph::Builder::addCells(PointerId base, SlotId slot) {
  graph.numSlots = std::max(graph.numSlots, slot.index() + 1);
  ObjectSet objects = graph.getBound(base);
  if (!seenBases.insert({getAddress(objects), slot}).second)
    return;
  for (ObjectId object : objects) {
    auto [entry, isNew] = graph.cells.try_emplace({object, slot});
    if (!isNew)
      continue;
    Cell cell = model.getCell(object, slot);
    if (!cell.exists)
      continue;
    if (cell.shared)
      graph.opaque.set(cell.shared.index());
    // Filters rename objects of unknown class, so those cannot be followed.
    entry->second = {cell.shared ? graph.getBound(cell.shared)
                                 : solution.getPointsTo(object, slot),
                     cell.filter,
                     cell.shared ||
                         !graph.system.describe(object).hasKnownClass()};
  }
}

void AssignmentGraph::Builder::addDerivation(const Statement &statement) {
  graph.definitions.add(statement.to,
                        {Definition::Derive, statement.from,
                         static_cast<uint32_t>(graph.derivations.size())});
  graph.derivations.push_back(
      partition<Derived>(graph.getBound(statement.from), [&](ObjectId source) {
        return model.derive(statement.getRule(), source);
      }));
  for (const Derived &derived : graph.derivations.back())
    addOrigin(derived.object, statement.to);
}

ArrayRef<AssignmentGraph::Target>
AssignmentGraph::Builder::findTargets(const CallSite &site) {
  if (!site.receiver) {
    Target only{site.target, {}};
    return ArrayRef(only).copy(graph.targetStorage);
  }
  ObjectSet receivers = graph.getBound(site.receiver);
  auto [entry, isNew] =
      dispatches.try_emplace({getAddress(receivers), site.selector});
  if (isNew && !receivers.empty()) {
    auto groups = partition<Target>(receivers, [&](ObjectId receiver) {
      return model.select(site.selector, receiver);
    });
    entry->second = ArrayRef(groups).copy(graph.targetStorage);
  }
  return entry->second;
}

void AssignmentGraph::Builder::addCall(CallId call) {
  const CallSite &site = model.get(call);
  graph.firstEdges[call.index()] = graph.edgeCalls.size();
  graph.targets[call.index()] = findTargets(site);
  for (const Target &target : graph.getTargets(call)) {
    graph.callers.add(target.callee, CallEdgeId(graph.edgeCalls.size()));
    graph.edgeCalls.push_back(call);
  }
  graph.definitions.add(site.result, {Definition::Result, {}, call.index()});
  graph.uses.add(site.receiver, {PointerUse::Receiver, {}, call.index()});
  for (auto [position, argument] : llvm::enumerate(site.arguments))
    graph.uses.add(argument, {PointerUse::Argument,
                              {},
                              call.index(),
                              static_cast<uint32_t>(position)});
}

void AssignmentGraph::Builder::addStatement(const Statement &statement) {
  PointerId to = statement.to, from = statement.from;
  uint32_t operand = statement.operand;
  switch (statement.kind) {
  case Statement::New:
    graph.definitions.add(to, {Definition::New, {}, operand});
    return addOrigin(statement.getObject(), to);
  case Statement::Copy:
    graph.definitions.add(to, {Definition::Copy, from, operand});
    return graph.uses.add(from, {PointerUse::Copy, to});
  case Statement::Load:
    graph.definitions.add(to, {Definition::Load, from, operand});
    graph.uses.add(from, {PointerUse::LoadBase, to, operand});
    graph.loads.add(statement.getSlot(), {from, to});
    return addCells(from, statement.getSlot());
  case Statement::Store:
    graph.uses.add(to, {PointerUse::StoreBase, from, operand});
    graph.uses.add(from, {PointerUse::StoredValue, to, operand});
    graph.stores.add(statement.getSlot(), {to, from});
    return addCells(to, statement.getSlot());
  case Statement::Derive:
    return addDerivation(statement);
  case Statement::Watch:
    return;
  case Statement::Call:
    return addCall(statement.getCall());
  }
}

void AssignmentGraph::Builder::addBody(BodyId id) {
  const Body &body = model.get(id);
  for (PointerId local : body.locals)
    graph.hasContexts[local.index()] = !body.isContextFree;
  graph.definitions.add(body.self, {Definition::Self});
  for (auto [position, parameter] : llvm::enumerate(body.parameters))
    graph.definitions.add(
        parameter,
        {Definition::Parameter, {}, static_cast<uint32_t>(position)});
  graph.uses.add(body.result, {PointerUse::Return, {}, id.index()});
  for (const Statement &statement : body.statements)
    addStatement(statement);
}

void AssignmentGraph::Builder::classifyObjects() {
  SmallVector<ObjectId> unknown, contextFree;
  for (uint32_t index = 0; index < model.getNumObjects(); ++index) {
    ObjectId object(index);
    if (!graph.system.describe(object).hasKnownClass())
      unknown.push_back(object);
    if (model.get(object).isContextFree)
      contextFree.push_back(object);
  }
  graph.unknownObjects = graph.sets.make(unknown);
  graph.contextFreeObjects = graph.sets.make(contextFree);
}

AssignmentGraph::AssignmentGraph(const WholeProgram &base)
    : system(base.getConstraints()), model(base.getConstraints()),
      hasContexts(system.getNumPointers()), opaque(system.getNumPointers()),
      targets(system.getNumCalls()), firstEdges(system.getNumCalls()) {
  const Solution &solution = base.getSolution();
  bounds.reserve(system.getNumPointers());
  for (uint32_t index = 0; index < system.getNumPointers(); ++index)
    bounds.push_back(solution.getPointsTo(PointerId(index)));

  Builder builder(*this, solution);
  for (uint32_t index = 0; index < system.getNumBodies(); ++index)
    if (solution.isReachable(BodyId(index)))
      builder.addBody(BodyId(index));
  builder.classifyObjects();
  definitions.finish(system.getNumPointers());
  uses.finish(system.getNumPointers());
  loads.finish(numSlots);
  stores.finish(numSlots);
  callers.finish(system.getNumBodies());
  origins.finish(system.getNumObjects());
}

void AssignmentGraph::exclude(PointerId pointer, ObjectSet objects) {
  ObjectSet &bound = bounds[pointer.index()];
  if (bound.intersects(objects))
    bound = sets.subtract(bound, objects);
}

ObjectId AssignmentGraph::admit(FilterId filter, ObjectId object) const {
  return admitted.getOrCompute({filter, object}, [&] {
    std::scoped_lock lock(modelMutex);
    return model.admit(filter, object);
  });
}

} // namespace mlir::jvm::demand
