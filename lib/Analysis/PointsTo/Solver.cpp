//===- Solver.cpp - Contexts, the heap and the call graph -----------------===//
//
// Makes one instance of a body for each of its contexts, and turns loads,
// stores and calls into edges as objects arrive. Inside the solver an ObjectId
// names an object together with its heap context.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/PointsTo/Solver.h"

#include "Ownership.h"
#include "Propagation.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

using llvm::ArrayRef;
using llvm::DenseMap;
using llvm::SmallVector;

namespace mlir::jvm {
namespace pointsto {

/// Applies the rules of Kastrinis (2020), figure 2.7, to each body in each of
/// its contexts. The flavour has their constructors `Record`, `Merge` and
/// `MergeStatic`.
class Solver final : Propagation {
public:
  Solver(ConstraintSystem &system, const Flavour &flavour,
         const Exclusions &exclusions, const Ownership *ownership = nullptr);

  /// False if the budget has run out. Then it may be called again.
  bool run(const Budget &budget);
  /// Makes no more contexts.
  void stopSplitting() { isSplitting = false; }
  Solution project();

private:
  using InstanceId = uint32_t;
  static constexpr InstanceId noInstance = ~0U;
  struct Instance {
    BodyId body;
    Context context;
    /// The nodes of the locals that the body had when the instance was made.
    NodeId firstNode;
    uint32_t numNodes, numStatements = 0;
  };
  struct HeapObject {
    ObjectId site;
    ContextElement context;
  };
  struct CellNode {
    NodeId node;
    FilterId filter;
    bool isShared = false;
  };
  /// Where some receivers lead a call. Several targets hide behind a junction:
  /// a node for the result, followed by one for each argument.
  struct Route {
    SmallVector<InstanceId, 2> callees;
    NodeId junction;
  };

  /// From this many objects or targets on, statements that meet the same set
  /// share their edges through a junction. That changes no result.
  static constexpr unsigned junctionSize = 4;

  // The low bits keep the three kinds of context element apart.
  static ContextElement asElement(ObjectId id) { return id.index() * 4 + 1; }
  static ContextElement asElement(CallId id) { return id.index() * 4 + 2; }
  static ContextElement asClassElement(uint32_t id) { return id * 4 + 3; }

  /// With `ownership`, an element is an owner together with its heap context.
  Context mergeOwned(ObjectId receiver) const;
  Context mergeOwnedStatic(CallId call, Context caller) const;
  ContextElement recordOwned(ObjectId site, Context context);

  ObjectId getObject(ObjectId site, ContextElement context);
  HeapObject describe(ObjectId object) const {
    return isInsensitive ? HeapObject{object, 0} : heap[object.index()];
  }
  ObjectId allocate(ObjectId site, InstanceId instance);
  InstanceId getInstance(BodyId body, Context context);
  NodeId getNode(InstanceId instance, PointerId pointer);
  CellNode getCell(ObjectId object, SlotId slot);
  void instantiate(InstanceId instance);
  void addStatement(InstanceId instance, Statement statement);
  void access(bool isLoad, SlotId slot, NodeId value, SetId objects);
  void connect(InstanceId caller, CallId call, InstanceId callee);
  Route route(InstanceId caller, CallId call, SetId receivers);
  void addJunction(Route &route, unsigned numArguments);
  void dispatch(InstanceId caller, CallId call, SetId receivers);
  SetId derive(InstanceId instance, RuleId rule, SetId objects);
  bool exceeds(const Budget &budget) const;
  uint64_t getSteps() const { return steps + sets.getWork() / 16; }

  void apply(Use use, SetId objects) override;
  ObjectId admit(FilterId filter, ObjectId object) override;
  void forgetSets() override {
    routes.clear();
    cellJunctions.clear();
    derived.clear();
  }

  ConstraintSystem &system;
  const Flavour &flavour;
  const Exclusions &exclusions;
  const Ownership *ownership;
  bool isInsensitive, mergeUsesCaller, isSplitting = true;

  /// See `Ownership::anything`.
  llvm::DenseSet<ContextElement> saturated;
  std::vector<HeapObject> heap;
  DenseMap<std::pair<ObjectId, ContextElement>, ObjectId> heapIds;
  std::vector<Instance> instances;
  DenseMap<std::tuple<BodyId, ContextElement, ContextElement, ContextElement>,
           InstanceId>
      instanceIds;
  /// The same for the empty context, by body.
  std::vector<InstanceId> plainInstances;
  /// The instances with statements that are not in the graph yet.
  std::vector<InstanceId> pending;
  /// Globals, and the locals that a model added later. Those need no instance
  /// in their key, since only an insensitive run lets a body grow.
  DenseMap<PointerId, NodeId> looseNodes;
  DenseMap<std::pair<ObjectId, SlotId>, CellNode> cells;
  llvm::DenseSet<std::tuple<InstanceId, CallId, InstanceId>> callEdges;

  DenseMap<std::tuple<SetId, SelectorId, unsigned>, Route> routes;
  DenseMap<std::tuple<SetId, SlotId, unsigned>, NodeId> cellJunctions;
  /// What a rule makes of a set, where that is the same in every context.
  DenseMap<std::pair<SetId, RuleId>, SetId> derived;
};

Solver::Solver(ConstraintSystem &system, const Flavour &flavour,
               const Exclusions &exclusions, const Ownership *ownership)
    : system(system), flavour(flavour), exclusions(exclusions),
      ownership(ownership),
      isInsensitive(!ownership && &flavour == getFlavours().data()),
      // A constructor only rearranges its arguments, so one probe tells.
      mergeUsesCaller(flavour.merge({}, 1, {1, 1, 1}) != Context()) {
  assert((isInsensitive || system.isFrozen()) && "solve with insens first");
}

ObjectId Solver::getObject(ObjectId site, ContextElement context) {
  if (isInsensitive)
    return site;
  auto [slot, isNew] = heapIds.try_emplace({site, context}, heap.size());
  if (isNew)
    heap.push_back({site, context});
  return slot->second;
}

static bool has(const llvm::BitVector &bits, uint32_t index) {
  return index < bits.size() && bits.test(index);
}

Context Solver::mergeOwned(ObjectId receiver) const {
  auto [site, context] = describe(receiver);
  return {has(ownership->owners, site.index()) ? asElement(receiver) : context};
}

Context Solver::mergeOwnedStatic(CallId call, Context caller) const {
  if (has(ownership->distinctCalls, call.index()))
    caller.second = asElement(call);
  return caller;
}

ContextElement Solver::recordOwned(ObjectId site, Context context) {
  ContextElement element = context.second ? context.second : context.first;
  // Dropping the maker's own context keeps the number of owners finite.
  if (has(ownership->owners, site.index()) && element % 4 == 1)
    return asElement(getObject(describe(ObjectId(element / 4)).site, 0));
  return element;
}

ObjectId Solver::allocate(ObjectId site, InstanceId instance) {
  if (system.get(site).isContextFree || exclusions.has(site))
    return getObject(site, 0);
  Context context = instances[instance].context;
  return getObject(site, ownership ? recordOwned(site, context)
                                   : flavour.record(context));
}

ObjectId Solver::admit(FilterId filter, ObjectId object) {
  ObjectId site = describe(object).site, result = system.admit(filter, site);
  if (!result)
    return {};
  return result == site ? object : getObject(result, 0);
}

Solver::InstanceId Solver::getInstance(BodyId body, Context context) {
  if (context != Context() &&
      (system.get(body).isContextFree || exclusions.has(body) ||
       ((!isSplitting ||
         saturated.contains(context.second ? context.second : context.first)) &&
        !instanceIds.contains(
            {body, context.first, context.second, context.third}))))
    context = {};
  if (plainInstances.size() <= body.index())
    plainInstances.resize(system.getNumBodies(), noInstance);
  InstanceId &id = context == Context()
                       ? plainInstances[body.index()]
                       : instanceIds
                             .try_emplace({body, context.first, context.second,
                                           context.third},
                                          noInstance)
                             .first->second;
  if (id == noInstance) {
    pending.push_back(id = instances.size());
    uint32_t numNodes = system.expand(body).locals.size();
    instances.push_back({body, context, addNodes(numNodes), numNodes});
  }
  return id;
}

NodeId Solver::getNode(InstanceId id, PointerId pointer) {
  if (!pointer)
    return {};
  const Pointer &place = system.get(pointer);
  if (const Instance &instance = instances[id];
      place.body && place.position < instance.numNodes)
    return NodeId(instance.firstNode.index() + place.position);
  NodeId &node = looseNodes[pointer];
  if (!node)
    node = addNodes();
  return node;
}

Solver::CellNode Solver::getCell(ObjectId object, SlotId slot) {
  auto [entry, isNew] = cells.try_emplace({object, slot});
  if (isNew)
    if (Cell cell = system.getCell(describe(object).site, slot); cell.exists)
      entry->second = {cell.shared ? getNode(0, cell.shared) : addNodes(),
                       cell.filter, static_cast<bool>(cell.shared)};
  return entry->second;
}

void Solver::addStatement(InstanceId instance, Statement statement) {
  NodeId to = getNode(instance, statement.to);
  NodeId from = getNode(instance, statement.from);
  Use use{statement.kind, statement.operand, instance};
  switch (statement.kind) {
  case Statement::New:
    return addObjects(to, sets.make(allocate(statement.getObject(), instance)));
  case Statement::Copy:
    return addEdge(from, to, statement.getFilter());
  case Statement::Load:
    use.partner = to.index();
    return addUse(from, use);
  case Statement::Store:
    use.partner = from.index();
    return addUse(to, use);
  case Statement::Derive:
    // It needs its instance and two operands, so it names itself.
    use.operand = instances[instance].numStatements - 1;
    return addUse(from, use);
  case Statement::Watch:
    if (!system.isFrozen())
      addUse(from, use);
    return;
  case Statement::Call:
    break;
  }
  CallId call = statement.getCall();
  const CallSite &site = system.get(call);
  if (site.receiver)
    return addUse(getNode(instance, site.receiver), use);
  Context context;
  if (ownership)
    context = mergeOwnedStatic(call, instances[instance].context);
  else if (!exclusions.has(call))
    context = flavour.mergeStatic(asElement(call), instances[instance].context);
  connect(instance, call, getInstance(site.target, context));
}

void Solver::instantiate(InstanceId id) {
  const Body &body = system.get(instances[id].body);
  while (instances[id].numStatements < body.statements.size())
    addStatement(id, body.statements[instances[id].numStatements++]);
}

void Solver::access(bool isLoad, SlotId slot, NodeId value, SetId objects) {
  if (sets.count(objects) >= junctionSize) {
    auto [entry, isNew] = cellJunctions.try_emplace({objects, slot, isLoad});
    if (isNew)
      entry->second = addNodes();
    NodeId junction = entry->second;
    addEdge(isLoad ? junction : value, isLoad ? value : junction);
    if (!isNew)
      return;
    value = junction;
  }
  for (ObjectId object : sets.get(objects)) {
    CellNode cell = getCell(object, slot);
    if (isLoad)
      addEdge(cell.node, value);
    else
      addEdge(value, cell.node, cell.filter);
  }
}

void Solver::connect(InstanceId caller, CallId call, InstanceId callee) {
  const CallSite &site = system.get(call);
  const Body &body = system.get(instances[callee].body);
  if (site.receiver && ((site.arguments.empty() && !site.result) ||
                        !callEdges.insert({caller, call, callee}).second))
    return;
  for (auto [actual, formal] : llvm::zip(site.arguments, body.parameters))
    if (actual && formal)
      addEdge(getNode(caller, actual), getNode(callee, formal));
  if (site.result && body.result)
    addEdge(getNode(callee, body.result), getNode(caller, site.result));
}

/// Finds the callees, and gives each its receivers.
Solver::Route Solver::route(InstanceId caller, CallId call, SetId receivers) {
  SelectorId selector = system.get(call).selector;
  llvm::SmallMapVector<InstanceId, SmallVector<ObjectId, 2>, 4> groups;
  std::pair<BodyId, Context> last;
  SmallVector<ObjectId, 2> *group = nullptr;
  steps += sets.count(receivers);
  for (ObjectId object : sets.get(receivers)) {
    auto [site, heapContext] = describe(object);
    std::pair<BodyId, Context> callee(system.select(selector, site), {});
    if (!callee.first)
      continue;
    if (ownership && !exclusions.has(callee.first))
      callee.second = mergeOwned(object);
    else if (!ownership && !isInsensitive && !exclusions.has(call))
      callee.second = flavour.merge({asElement(site),
                                     asClassElement(system.get(site).allocator),
                                     heapContext},
                                    asElement(call), instances[caller].context);
    if (callee != std::exchange(last, callee))
      group = &groups[getInstance(callee.first, callee.second)];
    group->push_back(object);
  }
  Route found;
  for (auto &[callee, objects] : groups) {
    found.callees.push_back(callee);
    if (NodeId self = getNode(callee, system.get(instances[callee].body).self))
      addObjects(self, objects.size() == sets.count(receivers)
                           ? receivers
                           : sets.make(objects));
  }
  return found;
}

void Solver::addJunction(Route &route, unsigned numArguments) {
  route.junction = addNodes(1 + numArguments);
  for (InstanceId callee : route.callees) {
    const Body &body = system.get(instances[callee].body);
    addEdge(getNode(callee, body.result), route.junction);
    for (auto [index, formal] :
         llvm::enumerate(ArrayRef(body.parameters).take_front(numArguments)))
      addEdge(NodeId(route.junction.index() + 1 + index),
              getNode(callee, formal));
  }
  route.callees = {};
}

void Solver::dispatch(InstanceId caller, CallId call, SetId receivers) {
  const CallSite &site = system.get(call);
  bool isPlain = exclusions.has(call);
  if (Context context = instances[caller].context;
      ownership && context.first + context.second && ownership->anything &&
      sets.get(receivers).contains(getObject(ownership->anything, 0)))
    saturated.insert(context.second ? context.second : context.first);
  if (sets.count(receivers) < junctionSize || (mergeUsesCaller && !isPlain)) {
    for (InstanceId callee : route(caller, call, receivers).callees)
      connect(caller, call, callee);
    return;
  }
  unsigned numArguments = site.arguments.size();
  auto [entry, isNew] = routes.try_emplace(
      {receivers, site.selector, numArguments * 2 + isPlain});
  Route &known = entry->second;
  if (isNew) {
    known = route(caller, call, receivers);
    if (known.callees.size() >= junctionSize)
      addJunction(known, numArguments);
  }
  for (InstanceId callee : known.callees)
    connect(caller, call, callee);
  if (!known.junction)
    return;
  addEdge(known.junction, getNode(caller, site.result));
  for (auto [index, actual] : llvm::enumerate(site.arguments))
    addEdge(getNode(caller, actual),
            NodeId(known.junction.index() + 1 + index));
}

void Solver::apply(Use use, SetId objects) {
  if (use.kind == Statement::Call)
    return dispatch(use.partner, CallId(use.operand), objects);
  if (use.kind == Statement::Load || use.kind == Statement::Store)
    return access(use.kind == Statement::Load, SlotId(use.operand),
                  NodeId(use.partner), objects);
  if (use.kind == Statement::Watch) {
    for (ObjectId object : sets.get(objects)) {
      if (system.isSatisfied(RuleId(use.operand)))
        break;
      ++steps;
      system.notify(RuleId(use.operand), object);
    }
    return;
  }
  Statement statement =
      system.get(instances[use.partner].body).statements[use.operand];
  addObjects(getNode(use.partner, statement.to),
             derive(use.partner, statement.getRule(), objects));
}

SetId Solver::derive(InstanceId instance, RuleId rule, SetId objects) {
  if (auto known = derived.find({objects, rule}); known != derived.end())
    return known->second;
  steps += sets.count(objects);
  SmallVector<ObjectId> made;
  bool isPlain = true;
  ObjectId last;
  for (ObjectId object : sets.get(objects)) {
    ObjectId site = system.derive(rule, describe(object).site);
    if (!site || site == std::exchange(last, site))
      continue;
    isPlain &= system.get(site).isContextFree;
    made.push_back(allocate(site, instance));
  }
  SetId result = sets.make(made);
  if (isPlain)
    derived[{objects, rule}] = result;
  return result;
}

bool Solver::exceeds(const Budget &budget) const {
  uint64_t bytes = getGraphBytes() + instances.capacity() * sizeof(Instance) +
                   instanceIds.getMemorySize() + heapIds.getMemorySize() +
                   cells.getMemorySize() + callEdges.getMemorySize() +
                   routes.getMemorySize() + cellJunctions.getMemorySize();
  return getSteps() > budget.steps || bytes > budget.bytes ||
         (budget.deadline &&
          std::chrono::steady_clock::now() > *budget.deadline);
}

bool Solver::run(const Budget &budget) {
  uint64_t stepsPerCheck = std::min<uint64_t>(budget.steps, 1 << 12);
  getInstance(ConstraintSystem::root, {});
  for (uint64_t checkAt = 0;;) {
    if (steps >= checkAt) {
      if (exceeds(budget))
        return false;
      checkAt = steps + stepsPerCheck;
    }
    for (BodyId body : system.takeGrownBodies())
      pending.push_back(getInstance(body, {}));
    if (!pending.empty()) {
      InstanceId instance = pending.back();
      pending.pop_back();
      instantiate(instance);
    } else if (!step()) {
      return true;
    }
  }
}

Solution Solver::project() {
  Solution solution;
  solution.steps = getSteps();
  SetTable &plain = *solution.sets;
  std::vector<SetId> projections(sets.getNumIds());
  auto add = [&](SetId &total, NodeId node) {
    SetId objects = getObjects(node);
    SetId &projected = projections[objects];
    if (objects && !projected && isInsensitive)
      projected = plain.intern(sets.get(objects).getWords());
    else if (objects && !projected)
      projected = plain.make(llvm::map_to_vector(
          sets.get(objects), [&](ObjectId o) { return describe(o).site; }));
    total = plain.unite(total, projected);
  };

  solution.pointers.resize(system.getNumPointers());
  solution.numContexts.resize(system.getNumBodies());
  for (auto [id, instance] : llvm::enumerate(instances)) {
    ++solution.numContexts[instance.body.index()];
    for (PointerId local : system.get(instance.body).locals) {
      NodeId node = getNode(id, local);
      add(solution.pointers[local.index()], node);
      solution.sensitiveSize += sets.count(getObjects(node));
    }
  }
  for (auto [pointer, node] : looseNodes)
    add(solution.pointers[pointer.index()], node);

  DenseMap<std::pair<ObjectId, SlotId>, SetId> contents;
  for (const auto &[key, cell] : cells)
    if (cell.node && !cell.isShared && getObjects(cell.node))
      add(contents[{describe(key.first).site, key.second}], cell.node);
  for (const auto &[key, set] : contents)
    solution.cells.push_back({key.first, key.second, set});
  llvm::sort(solution.cells, [](const auto &a, const auto &b) {
    return std::pair(a.object, a.slot) < std::pair(b.object, b.slot);
  });

  llvm::BitVector live(plain.getNumIds());
  for (SetId set : solution.pointers)
    live.set(set);
  for (const Solution::CellSet &cell : solution.cells)
    live.set(cell.set);
  plain.sweep(live);
  return solution;
}

OwnedSolution solve(ConstraintSystem &system, const Ownership &ownership,
                    const Budget &budget) {
  Solver solver(system, getFlavours().front(), ownership.exclusions,
                &ownership);
  bool isCutShort = !solver.run(budget);
  if (isCutShort) {
    solver.stopSplitting();
    solver.run({});
  }
  return {solver.project(), isCutShort};
}

} // namespace pointsto

std::optional<Solution> solve(ConstraintSystem &system, const Flavour &flavour,
                              const Exclusions &exclusions,
                              const Budget &budget) {
  pointsto::Solver solver(system, flavour, exclusions);
  if (!solver.run(budget))
    return std::nullopt;
  return solver.project();
}

Solution::Solution() : sets(std::make_unique<SetTable>()) {}
Solution::Solution(Solution &&) noexcept = default;
Solution &Solution::operator=(Solution &&) noexcept = default;
Solution::~Solution() = default;

ObjectSet Solution::getPointsTo(PointerId pointer) const {
  return sets->get(pointer.index() < pointers.size() ? pointers[pointer.index()]
                                                     : 0);
}

ObjectSet Solution::getPointsTo(ObjectId object, SlotId slot) const {
  auto found = llvm::partition_point(cells, [&](const CellSet &cell) {
    return std::pair(cell.object, cell.slot) < std::pair(object, slot);
  });
  bool exists =
      found != cells.end() && found->object == object && found->slot == slot;
  return sets->get(exists ? found->set : 0);
}

void Solution::setReachable(BodyId body) {
  if (numContexts.size() <= body.index())
    numContexts.resize(body.index() + 1);
  numContexts[body.index()] = 1;
}

void Solution::setPointsTo(PointerId pointer, ObjectSet objects) {
  if (pointers.size() <= pointer.index())
    pointers.resize(pointer.index() + 1);
  pointers[pointer.index()] = sets->intern(objects.getWords());
}

void Solution::addCell(ObjectId object, SlotId slot, ObjectSet objects) {
  if (!objects.empty())
    cells.push_back({object, slot, sets->intern(objects.getWords())});
}

void Solution::forEachCell(
    llvm::function_ref<void(ObjectId, SlotId, ObjectSet)> visit) const {
  for (const CellSet &cell : cells)
    visit(cell.object, cell.slot, sets->get(cell.set));
}

SmallVector<BodyId, 2> getCallees(ConstraintSystem &system, CallId call,
                                  ObjectSet receivers) {
  const CallSite &site = system.get(call);
  if (!site.receiver)
    return {site.target};
  SmallVector<BodyId, 2> callees;
  for (ObjectId receiver : receivers)
    if (BodyId callee = system.select(site.selector, receiver))
      if (callees.empty() || callees.back() != callee)
        callees.push_back(callee);
  llvm::sort(callees);
  callees.erase(llvm::unique(callees), callees.end());
  return callees;
}

} // namespace mlir::jvm
