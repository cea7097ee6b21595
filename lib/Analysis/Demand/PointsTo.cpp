//===- PointsTo.cpp - The search against the assignments ------------------===//

#include "Search.h"

namespace mlir::jvm::demand {

Search::Search(const AssignmentGraph &graph, QuerySets &sets,
               const llvm::BitVector &refined, ArrayRef<Root> roots)
    : graph(graph), sets(sets), refined(refined), stacks(graph),
      earlierSetWork(sets.getWork()) {
  for (auto [index, root] : llvm::enumerate(roots))
    listen(demand(root.pointer, root.entry ? enter({}, root.entry) : StackId(),
                  root.wanted),
           {Listener::Report, static_cast<uint32_t>(index)});
}

bool Search::isRefined(SlotId slot) {
  if (refined[slot.index()])
    return true;
  firstMatch = first(firstMatch, slot);
  return false;
}

StackId Search::enter(StackId caller, CallEdgeId edge) {
  StackId callee = stacks.push(caller, edge);
  for (CallEdgeId collapsed : stacks.takeCollapsed())
    for (Task exit : exits.lookup(graph.getTarget(collapsed).callee))
      tasks.push_back(exit);
  return callee;
}

CallEdgeId Search::select(CallId call, ObjectId receiver) {
  for (auto [index, target] : llvm::enumerate(graph.getTargets(call))) {
    work += scanCost;
    if (target.receivers.contains(receiver))
      return graph.getEdge(call, index);
  }
  return {};
}

/// None if the bound already rules out all that is wanted.
Search::NodeId Search::demand(PointerId pointer, StackId stack,
                              ObjectSet wanted) {
  work += scanCost;
  wanted = sets.intersect(wanted, graph.getBound(pointer));
  if (wanted.empty())
    return {};
  stack = normalize(pointer, stack);
  auto [slot, isNew] =
      nodeIds.try_emplace({pointer, stack, getAddress(wanted)}, nodes.size());
  if (isNew) {
    work += nodeCost;
    nodes.push_back({pointer, stack, wanted});
    tasks.push_back({Task::ExpandNode, slot->second.index()});
  }
  return slot->second;
}

Search::HeapId Search::getHeap(ObjectId site, StackId stack) {
  if (graph.system.get(site).isContextFree)
    stack = {};
  auto [slot, isNew] = heapIds.try_emplace({site, stack}, heap.size());
  if (isNew)
    heap.push_back({{site, stack}});
  return slot->second;
}

void Search::wake(ListenerId id) {
  if (!std::exchange(listeners[id.index()].isQueued, true))
    awake.push_back(id);
}

void Search::listen(NodeId source, Listener listener) {
  if (!source)
    return;
  work += edgeCost;
  ListenerId id(listeners.size());
  listener.source = source;
  listeners.push_back(listener);
  Node &node = nodes[source.index()];
  node.listeners.push_back(id);
  if (!node.facts.empty())
    wake(id);
}

void Search::addFact(NodeId id, HeapId object, FactId source, Step step) {
  work += scanCost;
  if (!knownFacts.insert({id, object}).second)
    return;
  work += edgeCost;
  Node &node = nodes[id.index()];
  node.facts.emplace_back(facts.size());
  SlotId blame =
      first(step.blame, source ? facts[source.index()].blame : SlotId());
  facts.push_back({id, object, source, step.kind, step.operand, blame});
  for (ListenerId listener : node.listeners)
    wake(listener);
}

/// Keeps the context-insensitive answer. One object goes ahead of the others,
/// since it often ends the pass.
void Search::addCoarse(NodeId node, ObjectSet objects, Step step) {
  objects = sets.intersect(nodes[node.index()].wanted, objects);
  if (objects.empty() || !floods.insert({node, getAddress(objects)}).second)
    return;
  ObjectSet unknown = sets.intersect(objects, graph.unknownObjects);
  addFact(node, getHeap(*(unknown.empty() ? objects : unknown).begin(), {}), {},
          step);
  tasks.push_back(
      {Task::Flood, node.index(), static_cast<uint32_t>(coarseSets.size())});
  coarseSets.emplace_back(objects, step);
}

/// A filter needs no test on an object of known class: what is wanted lies
/// within the bound of the target, where the filter has been applied.
void Search::connect(NodeId to, PointerId from, StackId stack, ObjectSet wanted,
                     Step step, FilterId filter) {
  if (filter)
    wanted = getPreimage({Definition::Copy, from, filter.index()},
                         graph.getBound(from), wanted);
  NodeId source = demand(from, stack, wanted);
  if (source && knownEdges.insert({source, to, filter}).second)
    listen(source, {Listener::Copy, to.index(), filter.index(), step});
}

/// Those of `sources` through which the definition may give a wanted object.
ObjectSet Search::findPreimage(Definition definition, ObjectSet sources,
                               ObjectSet wanted) {
  SmallVector<ObjectId> members;
  SmallVector<ObjectSet> parts;
  switch (definition.kind) {
  case Definition::Copy:
    parts.push_back(sets.intersect(wanted, sources));
    for (ObjectId object : sets.intersect(sources, graph.unknownObjects)) {
      work += scanCost;
      ObjectId narrowed = graph.admit(FilterId(definition.operand), object);
      if (narrowed && wanted.contains(narrowed))
        members.push_back(object);
    }
    break;
  case Definition::Load:
    for (ObjectId object : sources) {
      work += scanCost;
      if (sets.overlap(
              graph.getContents(object, SlotId(definition.operand)).objects,
              wanted))
        members.push_back(object);
    }
    break;
  case Definition::Derive:
    for (const auto &derived : graph.derivations[definition.operand])
      if (wanted.contains(derived.object))
        parts.push_back(derived.sources);
    break;
  case Definition::Result:
    for (const auto &target : graph.getTargets(CallId(definition.operand)))
      if (sets.overlap(graph.getBound(graph.system.get(target.callee).result),
                       wanted))
        parts.push_back(target.receivers);
    break;
  default:
    llvm_unreachable("the definition has no source");
  }
  work += parts.size() * scanCost;
  parts.push_back(sets.make(members));
  return sets.unite(parts);
}

ObjectSet Search::getPreimage(Definition definition, ObjectSet sources,
                              ObjectSet wanted) {
  auto [slot, isNew] =
      sets.preimages.try_emplace({definition.kind, definition.operand,
                                  getAddress(sources), getAddress(wanted)});
  if (isNew)
    slot->second = findPreimage(definition, sources, wanted);
  return slot->second;
}

void Search::defineByLoad(NodeId id, Definition load) {
  const Node &node = nodes[id.index()];
  SlotId slot(load.operand);
  ObjectSet holders = getPreimage(load, graph.getBound(load.from), node.wanted);
  if (holders.empty())
    return;
  if (isRefined(slot))
    return listen(demand(load.from, node.stack, holders),
                  {Listener::Load, id.index(), load.operand});

  // A match edge skips any calls and returns, so it clears the context.
  Step step{PathStep::Match, slot.index(), slot};
  for (ObjectId holder : holders) {
    work += scanCost;
    AssignmentGraph::Contents contents = graph.getContents(holder, slot);
    if (contents.isShared)
      addCoarse(id, contents.objects, step);
    else if (contents.filter)
      addCoarse(id, sets.intersect(contents.objects, graph.contextFreeObjects),
                step);
  }
  for (auto [base, value] : graph.stores[slot]) {
    work += scanCost;
    if (sets.overlap(graph.getBound(base), holders))
      connect(id, value, {}, node.wanted, step);
  }
}

void Search::returnFrom(NodeId id, CallEdgeId edge, SlotId blame) {
  const Node &node = nodes[id.index()];
  PointerId result = graph.getCallee(edge).result;
  if (!sets.intersect(node.wanted, graph.getBound(result)).empty())
    connect(id, result, enter(node.stack, edge), node.wanted,
            {PathStep::Return, graph.getCall(edge).index(), blame});
}

void Search::defineByCall(NodeId id, Definition definition) {
  const Node &node = nodes[id.index()];
  CallId call(definition.operand);
  if (graph.getTargets(call).size() == 1)
    return returnFrom(id, graph.getEdge(call, 0), {});
  PointerId receiver = graph.system.get(call).receiver;
  listen(demand(receiver, node.stack, getPreimage(definition, {}, node.wanted)),
         {Listener::Result, id.index(), call.index()});
}

void Search::define(NodeId id, uint32_t position) {
  const Node &node = nodes[id.index()];
  Definition definition = graph.definitions[node.pointer][position];
  switch (definition.kind) {
  case Definition::New:
    if (ObjectId site(definition.operand); node.wanted.contains(site))
      addFact(id, getHeap(site, node.stack), {}, {PathStep::Allocation});
    return;
  case Definition::Copy:
    return connect(id, definition.from, node.stack, node.wanted, {},
                   FilterId(definition.operand));
  case Definition::Load:
    return defineByLoad(id, definition);
  case Definition::Derive:
    return listen(demand(definition.from, node.stack,
                         getPreimage(definition, {}, node.wanted)),
                  {Listener::Derive, id.index(), definition.operand});
  case Definition::Result:
    return defineByCall(id, definition);
  case Definition::Self:
  case Definition::Parameter:
    break;
  }
  stacks.forEachCaller(
      graph.system.get(node.pointer).body, node.stack,
      [&](CallEdgeId edge, StackId caller) {
        const CallSite &site = graph.getSite(edge);
        Step step{PathStep::Parameter, graph.getCall(edge).index()};
        if (definition.kind == Definition::Self)
          connect(id, site.receiver, caller,
                  sets.intersect(node.wanted, graph.getTarget(edge).receivers),
                  step);
        else
          connect(id, getAt(site.arguments, definition.operand), caller,
                  node.wanted, step);
      });
}

void Search::readStore(const HeapCell &cell, std::pair<NodeId, SlotId> reader,
                       Place store) {
  auto [node, blame] = reader;
  AssignmentGraph::Contents contents =
      graph.getContents(heap[cell.holder.index()].site, cell.slot);
  connect(node, store.pointer, store.stack,
          sets.intersect(nodes[node.index()].wanted, contents.objects),
          {PathStep::Field, cell.slot.index(), first(blame, store.blame)},
          contents.filter);
}

void Search::read(NodeId node, HeapId holder, SlotId slot, SlotId blame) {
  AssignmentGraph::Contents contents =
      graph.getContents(heap[holder.index()].site, slot);
  if (contents.isShared)
    return addCoarse(node, contents.objects,
                     {PathStep::UnreadCode, ~0U, blame});
  HeapCell &cell = cells[getCell(holder, slot).index()];
  cell.readers.emplace_back(node, blame);
  for (Place store : cell.stores)
    readStore(cell, cell.readers.back(), store);
  follow(holder);
  widen(cell);
}

void Search::deliver(const Listener &listener, FactId id) {
  Fact fact = facts[id.index()];
  ObjectId site = heap[fact.object.index()].site;
  NodeId target(listener.target);
  switch (listener.kind) {
  case Listener::Copy:
    if (FilterId filter(listener.operand);
        filter && !graph.system.describe(site).hasKnownClass()) {
      ObjectId narrowed = graph.admit(filter, site);
      if (!narrowed || !nodes[target.index()].wanted.contains(narrowed))
        return;
      fact.object = getHeap(narrowed, {});
    }
    return addFact(target, fact.object, id, listener.step);
  case Listener::Derive:
    for (const auto &derived : graph.derivations[listener.operand])
      if (derived.sources.contains(site))
        addFact(target, getHeap(derived.object, nodes[target.index()].stack),
                {}, {PathStep::Allocation, ~0U, fact.blame});
    return;
  case Listener::Load:
    return read(target, fact.object, SlotId(listener.operand), fact.blame);
  case Listener::Result:
    if (CallEdgeId edge = select(CallId(listener.operand), site))
      returnFrom(target, edge, fact.blame);
    return;
  default:
    break;
  }
  Visit visit = visits[listener.target];
  PointerUse use = graph.uses[visit.pointer][listener.operand];
  SlotId blame = first(visit.blame, fact.blame);
  if (listener.kind == Listener::Store)
    write(visit, fact.object, SlotId(use.operand), blame);
  else if (CallEdgeId edge = select(CallId(use.operand), site))
    pass(visit, edge, use.position, blame);
}

void Search::perform(Task task) {
  switch (task.kind) {
  case Task::ExpandNode: {
    const Node &node = nodes[task.subject];
    if (graph.isOpaque(node.pointer))
      return addCoarse(NodeId(task.subject), node.wanted,
                       {PathStep::UnreadCode});
    for (auto [position, definition] :
         llvm::enumerate(graph.definitions[node.pointer])) {
      if (node.stack && definition.kind >= Definition::Self)
        exits[graph.system.get(node.pointer).body].push_back(
            {Task::RedoDefinition, task.subject,
             static_cast<uint32_t>(position)});
      define(NodeId(task.subject), position);
    }
    return;
  }
  case Task::ExpandVisit: {
    Visit visit = visits[task.subject];
    if (heap[visit.object.index()].isLost)
      return;
    for (auto [position, found] : llvm::enumerate(graph.uses[visit.pointer])) {
      if (visit.stack && found.kind == PointerUse::Return)
        exits[BodyId(found.operand)].push_back(
            {Task::RedoUse, task.subject, static_cast<uint32_t>(position)});
      use(VisitId(task.subject), position);
    }
    return;
  }
  case Task::Flood: {
    auto [objects, step] = coarseSets[task.operand];
    for (ObjectId site : objects)
      addFact(NodeId(task.subject), getHeap(site, {}), {}, step);
    return;
  }
  case Task::RedoDefinition:
    return define(NodeId(task.subject), task.operand);
  case Task::RedoUse:
    return use(VisitId(task.subject), task.operand);
  case Task::Lose:
    for (CellId cell : heap[task.subject].cells)
      widen(cells[cell.index()]);
    return;
  }
}

Search::Status Search::run(uint64_t maxNodes, Judge judge) {
  while (!awake.empty() || !tasks.empty()) {
    if (getNumNodes() > maxNodes)
      return Status::OutOfBudget;
    work += scanCost;
    if (awake.empty()) {
      Task task = tasks.front();
      tasks.pop_front();
      perform(task);
      continue;
    }
    Listener &next = listeners[awake.back().index()];
    ArrayRef<FactId> waiting = nodes[next.source.index()].facts;
    FactId fact = waiting[next.numSeen++];
    if (next.numSeen == waiting.size()) {
      next.isQueued = false;
      awake.pop_back();
    }
    if (next.kind != Listener::Report) {
      // Delivery may add listeners, and so move this one.
      deliver(Listener(next), fact);
    } else if (!judge(next.target, heap[facts[fact.index()].object.index()])) {
      refutation = fact;
      return Status::Refuted;
    }
  }
  return Status::Complete;
}

void Search::replay() {
  for (auto [index, listener] : llvm::enumerate(listeners)) {
    if (listener.kind != Listener::Report)
      break;
    if (std::exchange(listener.numSeen, 0))
      wake(ListenerId(index));
  }
}

void Search::explain(DemandAnswer &answer) const {
  answer.offender = heap[facts[refutation.index()].object.index()].site;
  answer.path.clear();
  for (FactId id = refutation; id; id = facts[id.index()].source) {
    const Fact &fact = facts[id.index()];
    PathStep &step = answer.path.emplace_back(
        PathStep{fact.kind, nodes[fact.node.index()].pointer});
    if (fact.kind == PathStep::Parameter || fact.kind == PathStep::Return)
      step.call = CallId(fact.operand);
    else
      step.slot = SlotId(fact.operand);
  }
  std::ranges::reverse(answer.path);
}

void Search::forEachExclusion(function_ref<void(PointerId, ObjectSet)> visit) {
  for (const Node &node : nodes) {
    if (node.stack)
      continue;
    auto found =
        ObjectSet::pack(llvm::map_to_vector(node.facts, [&](FactId id) {
          return heap[facts[id.index()].object.index()].site;
        }));
    if (ObjectSet absent = sets.subtract(node.wanted, ObjectSet(found));
        !absent.empty())
      visit(node.pointer, absent);
  }
}

} // namespace mlir::jvm::demand
