//===- FlowsTo.cpp - The search along the assignments ---------------------===//
//
// Only objects with cells of their own are followed. Those are of a known
// class, so no filter renames them, and the bounds do the work of the filters.
//
//===----------------------------------------------------------------------===//

#include "Search.h"

namespace mlir::jvm::demand {

Search::CellId Search::getCell(HeapId holder, SlotId slot) {
  work += scanCost;
  auto [entry, isNew] = cellIds.try_emplace({holder, slot}, cells.size());
  if (isNew) {
    cells.push_back({holder, slot});
    heap[holder.index()].cells.push_back(entry->second);
  }
  return entry->second;
}

void Search::follow(HeapId id) {
  Heap &object = heap[id.index()];
  if (!std::exchange(object.isFollowed, true))
    for (PointerId origin : graph.origins[object.site])
      reach(id, origin, object.stack, {});
}

void Search::reach(HeapId id, PointerId pointer, StackId stack, SlotId blame) {
  // An object that goes to this many places has lost its contexts on the way.
  constexpr uint32_t maxVisits = 4000;
  work += scanCost;
  Heap &object = heap[id.index()];
  if (object.isLost || !graph.getBound(pointer).contains(object.site))
    return;
  stack = normalize(pointer, stack);
  if (!knownVisits.insert({id, pointer, stack}).second)
    return;
  if (graph.isOpaque(pointer) || ++object.numVisits > maxVisits)
    return lose(id, blame);
  work += nodeCost;
  tasks.push_back({Task::ExpandVisit, static_cast<uint32_t>(visits.size())});
  visits.push_back({id, pointer, stack, blame});
}

void Search::lose(HeapId id, SlotId blame) {
  Heap &object = heap[id.index()];
  if (std::exchange(object.isLost, true))
    return;
  object.blame = blame;
  tasks.push_front({Task::Lose, id.index()});
}

/// Gives a cell of a lost object each access that the bounds allow, of the
/// kinds that something waits for.
void Search::widen(HeapCell &cell) {
  const Heap &holder = heap[cell.holder.index()];
  if (!holder.isLost)
    return;
  auto forEach = [&](ArrayRef<AssignmentGraph::Access> accesses, auto add) {
    work += accesses.size() * scanCost;
    for (auto [base, value] : accesses)
      if (graph.getBound(base).contains(holder.site))
        (this->*add)(cell, {value, {}, holder.blame});
  };
  if (!cell.readers.empty() && !std::exchange(cell.hasAllStores, true))
    forEach(graph.stores[cell.slot], &Search::addStore);
  if (!cell.contents.empty() && !std::exchange(cell.hasAllLoads, true))
    forEach(graph.loads[cell.slot], &Search::addLoad);
}

void Search::addStore(HeapCell &cell, Place store) {
  cell.stores.push_back(store);
  for (auto reader : cell.readers)
    readStore(cell, reader, store);
}

void Search::addLoad(HeapCell &cell, Place load) {
  cell.loads.push_back(load);
  for (auto [object, blame] : cell.contents)
    reach(object, load.pointer, load.stack, first(blame, load.blame));
}

void Search::write(const Visit &value, HeapId holder, SlotId slot,
                   SlotId blame) {
  const Heap &object = heap[value.object.index()];
  AssignmentGraph::Contents contents =
      graph.getContents(heap[holder.index()].site, slot);
  if (object.isLost || !contents.objects.contains(object.site))
    return;
  if (contents.isShared)
    return lose(value.object, blame);
  CellId id = getCell(holder, slot);
  if (!knownContents.insert({id, value.object}).second)
    return;
  work += edgeCost;
  HeapCell &cell = cells[id.index()];
  cell.contents.emplace_back(value.object, blame);
  for (Place load : cell.loads)
    reach(value.object, load.pointer, load.stack, first(blame, load.blame));
  follow(holder);
  widen(cell);
}

void Search::useAsValue(VisitId id, uint32_t position) {
  Visit visit = visits[id.index()];
  PointerUse store = graph.uses[visit.pointer][position];
  SlotId slot(store.operand);
  ObjectSet holders = graph.getBound(store.other);
  if (holders.empty())
    return;
  if (isRefined(slot))
    return listen(demand(store.other, visit.stack, holders),
                  {Listener::Store, id.index(), position});

  if (!matchedStores.insert({visit.object, slot, getAddress(holders)}).second)
    return;
  ObjectId site = heap[visit.object.index()].site;
  SlotId blame = first(visit.blame, slot);
  for (ObjectId holder : holders) {
    work += scanCost;
    AssignmentGraph::Contents contents = graph.getContents(holder, slot);
    if (contents.isShared && contents.objects.contains(site))
      return lose(visit.object, blame);
  }
  for (auto [base, value] : graph.loads[slot]) {
    work += scanCost;
    if (sets.overlap(graph.getBound(base), holders))
      reach(visit.object, value, {}, blame);
  }
}

void Search::pass(const Visit &visit, CallEdgeId edge, uint32_t position,
                  SlotId blame) {
  if (PointerId parameter = getAt(graph.getCallee(edge).parameters, position))
    reach(visit.object, parameter, enter(visit.stack, edge), blame);
}

void Search::useAsArgument(VisitId id, uint32_t position) {
  Visit visit = visits[id.index()];
  PointerUse argument = graph.uses[visit.pointer][position];
  CallId call(argument.operand);
  if (graph.getTargets(call).size() == 1)
    return pass(visit, graph.getEdge(call, 0), argument.position, visit.blame);
  PointerId receiver = graph.system.get(call).receiver;
  listen(demand(receiver, visit.stack, graph.getBound(receiver)),
         {Listener::Argument, id.index(), position});
}

void Search::use(VisitId id, uint32_t position) {
  Visit visit = visits[id.index()];
  PointerUse found = graph.uses[visit.pointer][position];
  Place place{found.other, visit.stack, visit.blame};
  auto getOwnCell = [&]() -> HeapCell & {
    return cells[getCell(visit.object, SlotId(found.operand)).index()];
  };
  switch (found.kind) {
  case PointerUse::Copy:
    return reach(visit.object, found.other, visit.stack, visit.blame);
  case PointerUse::LoadBase:
    return addLoad(getOwnCell(), place);
  case PointerUse::StoreBase:
    return addStore(getOwnCell(), place);
  case PointerUse::StoredValue:
    return useAsValue(id, position);
  case PointerUse::Receiver:
    if (CallEdgeId edge =
            select(CallId(found.operand), heap[visit.object.index()].site))
      if (PointerId self = graph.getCallee(edge).self)
        reach(visit.object, self, enter(visit.stack, edge), visit.blame);
    return;
  case PointerUse::Argument:
    return useAsArgument(id, position);
  case PointerUse::Return:
    return stacks.forEachCaller(
        BodyId(found.operand), visit.stack,
        [&](CallEdgeId edge, StackId caller) {
          reach(visit.object, graph.getSite(edge).result, caller, visit.blame);
        });
  }
}

} // namespace mlir::jvm::demand
