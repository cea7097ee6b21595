//===- WholeProgramStories.cpp - What a whole-program result shows --------===//
//
// An object's path is a shortest chain of constraints whose pointers all hold
// it. The chain ignores contexts, though the sets may come from a solver that
// has them.
//
//===----------------------------------------------------------------------===//

#include "Wording.h"
#include "jvm/Analysis/PointsTo/WholeProgram.h"
#include "jvm/Analysis/Program/LocalClaims.h"

namespace mlir::jvm {

using namespace reporting;

/// How many of a site's objects get a story.
static constexpr size_t maxObjects = 3;
/// In a larger system, only chosen sites get paths.
static constexpr uint32_t maxPointersForAllPaths = 40000;

static constexpr StringLiteral modelled =
    "it goes through reflection, an exception, or code that is not read";

namespace {

/// The constraints, from each pointer back to what flows into it.
class InflowGraph {
public:
  explicit InflowGraph(const WholeProgram &result);

  /// The steps by which `object` comes to `pointer`, from as near to its making
  /// as `budget` edges allow.
  std::vector<Story::Step> trace(PointerId pointer, ObjectId object,
                                 unsigned budget) const;

private:
  struct Placed {
    BodyId body;
    const Statement *statement = nullptr;
  };

  /// A pointer in the search, and how the object goes on to `parent`'s.
  struct Visit {
    PointerId pointer;
    size_t parent;
    /// A copy, a call, or a store with its load.
    Placed edge, load;
    BodyId callee;
    bool isReturn = false;
  };

  void forEachInflow(PointerId pointer,
                     function_ref<void(const Visit &)> visit) const;
  void addSteps(const Visit &visit, std::vector<Story::Step> &steps) const;
  const FlowInstr *findAccess(Placed placed) const;

  JavaConstraints &constraints;
  const Solution &solution;
  DenseMap<PointerId, SmallVector<Placed, 1>> definitions;
  DenseMap<SlotId, std::vector<Placed>> stores;
  DenseMap<BodyId, std::vector<Placed>> callers;
  /// Calls with one selector and one set of receivers share their callees.
  std::map<std::pair<uint32_t, const void *>, SmallVector<BodyId, 2>> shared;
  DenseMap<CallId, ArrayRef<BodyId>> callees;
};

} // namespace

InflowGraph::InflowGraph(const WholeProgram &result)
    : constraints(result.getConstraints()), solution(result.getSolution()) {
  for (uint32_t index = 0; index < constraints.getNumBodies(); ++index) {
    BodyId body(index);
    if (!solution.isReachable(body))
      continue;
    for (const Statement &statement : constraints.get(body).statements) {
      Placed placed{body, &statement};
      if (statement.kind == Statement::Store)
        stores[statement.getSlot()].push_back(placed);
      else if (statement.kind == Statement::Copy ||
               statement.kind == Statement::Load)
        definitions[statement.to].push_back(placed);
      if (statement.kind != Statement::Call)
        continue;
      CallId id = statement.getCall();
      const CallSite &call = constraints.get(id);
      if (call.result)
        definitions[call.result].push_back(placed);
      if (call.target) {
        callees[id] = call.target;
      } else {
        ObjectSet receivers = solution.getPointsTo(call.receiver);
        auto [slot, isNew] = shared.try_emplace(
            {call.selector.index(), receivers.getWords().data()});
        if (isNew)
          slot->second = getCallees(constraints, id, receivers);
        callees[id] = slot->second;
      }
      for (BodyId callee : callees[id])
        callers[callee].push_back(placed);
    }
  }
}

template <typename Map, typename Key>
static auto lookupAll(const Map &map, Key key) {
  auto found = map.find(key);
  using Element = Map::mapped_type::value_type;
  return found == map.end() ? ArrayRef<Element>() : ArrayRef(found->second);
}

void InflowGraph::forEachInflow(PointerId pointer,
                                function_ref<void(const Visit &)> visit) const {
  for (Placed edge : lookupAll(definitions, pointer)) {
    const Statement &statement = *edge.statement;
    if (statement.kind == Statement::Copy)
      visit({statement.from, 0, edge});
    else if (statement.kind == Statement::Load)
      for (Placed store : lookupAll(stores, statement.getSlot()))
        visit({store.statement->from, 0, store, edge});
    else
      for (BodyId callee : callees.lookup(statement.getCall()))
        visit({constraints.get(callee).result, 0, edge, {}, callee, true});
  }
  BodyId id = constraints.get(pointer).body;
  if (!id)
    return;
  const Body &body = constraints.get(id);
  size_t index = llvm::find(body.parameters, pointer) - body.parameters.begin();
  if (pointer != body.self && index == body.parameters.size())
    return;
  for (Placed edge : lookupAll(callers, id)) {
    const CallSite &call = constraints.get(edge.statement->getCall());
    if (pointer == body.self)
      visit({call.receiver, 0, edge, {}, id});
    else if (index < call.arguments.size())
      visit({call.arguments[index], 0, edge, {}, id});
  }
}

/// The instruction behind a load, a store, or a copy into a static field.
const FlowInstr *InflowGraph::findAccess(Placed placed) const {
  const JavaBody &body = constraints.describe(placed.body);
  if (!body.flow)
    return nullptr;
  auto is = [&](VarId var, PointerId pointer) {
    return body.flow->isReference(var) &&
           body.variables[var.index()] == pointer;
  };
  const Statement &statement = *placed.statement;
  for (const FlowInstr &instr : body.flow->instrs) {
    bool isLoad =
        instr.kind == FlowInstr::Load || instr.kind == FlowInstr::LoadElement;
    bool isStore =
        instr.kind == FlowInstr::Store || instr.kind == FlowInstr::StoreElement;
    if (statement.kind == Statement::Load
            ? isLoad && is(instr.result, statement.to)
        : statement.kind == Statement::Store
            ? isStore && is(instr.operands[0], statement.to) &&
                  is(instr.operands.back(), statement.from) &&
                  instr.field == constraints.describe(statement.getSlot())
            : instr.kind == FlowInstr::StoreStatic &&
                  !constraints.get(statement.to).body &&
                  is(instr.operands[0], statement.from))
      return &instr;
  }
  return nullptr;
}

void InflowGraph::addSteps(const Visit &visit,
                           std::vector<Story::Step> &steps) const {
  if (!visit.edge.statement)
    return;
  const Flow *flow = constraints.describe(visit.edge.body).flow;
  if (visit.callee) {
    const Method *callee = constraints.describe(visit.callee).method;
    if (!callee)
      return;
    std::string text =
        visit.isReturn ? describeReturn(*callee) : describePassing(*callee);
    int32_t bci = constraints.getBci(visit.edge.statement->getCall());
    steps.push_back(flow ? makeStep(*flow, findInstr(*flow, bci), text)
                         : Story::Step{text, "unread code"});
    return;
  }
  for (auto [placed, verb] : {std::pair(visit.edge, "it is stored in "),
                              std::pair(visit.load, "it is loaded from ")}) {
    if (!placed.statement)
      continue;
    if (const FlowInstr *instr = findAccess(placed))
      steps.push_back(makeStep(*constraints.describe(placed.body).flow, instr,
                               verb + describeStorage(*instr)));
    else if ((placed.statement->kind != Statement::Copy ||
              !constraints.get(placed.statement->to).body) &&
             (steps.empty() || steps.back().text != modelled))
      steps.push_back({modelled.str(), "a model"});
  }
}

std::vector<Story::Step> InflowGraph::trace(PointerId pointer, ObjectId object,
                                            unsigned budget) const {
  std::vector<Visit> visits = {{pointer, SIZE_MAX}};
  DenseSet<PointerId> seen = {pointer};
  for (size_t at = 0; at < visits.size() && budget; ++at) {
    bool hasInflow = false;
    forEachInflow(visits[at].pointer, [&](Visit inflow) {
      if (!budget)
        return;
      --budget;
      if (!solution.getPointsTo(inflow.pointer).contains(object) ||
          (inflow.load.statement &&
           !solution.getPointsTo(inflow.edge.statement->to)
                .intersects(solution.getPointsTo(inflow.load.statement->from))))
        return;
      hasInflow = true;
      inflow.parent = at;
      if (seen.insert(inflow.pointer).second)
        visits.push_back(inflow);
    });
    if (hasInflow || !budget)
      continue;
    std::vector<Story::Step> steps;
    for (size_t step = at; step != SIZE_MAX; step = visits[step].parent)
      addSteps(visits[step], steps);
    return steps;
  }
  return {{"it takes a way that is too long to search", "elsewhere"}};
}

static std::string describe(const JavaObject &object) {
  std::string type = getShortName(*object.type);
  switch (object.kind) {
  case JavaObject::Reflective:
    return "An instance of " + type + " that reflection makes";
  case JavaObject::UnknownJDK:
    return "Any " + type + " that unread code of the JDK makes";
  case JavaObject::Proxy:
    return "A dynamic proxy";
  case JavaObject::Unknown:
    return "Any " + type + " that missing or generated code makes";
  default:
    return "An instance of " + type;
  }
}

/// Up to `limit` objects, with first those that show most: the ones that defeat
/// a proof, and then one for each target or class.
static SmallVector<ObjectId> chooseObjects(const JavaConstraints &constraints,
                                           ObjectSet objects,
                                           const FlowInstr &site,
                                           size_t limit) {
  std::array<SmallVector<ObjectId>, 3> ranks;
  llvm::SmallPtrSet<const void *, 16> seen;
  for (ObjectId id : objects) {
    const JavaObject &object = constraints.describe(id);
    bool isCall = site.kind == FlowInstr::Invoke;
    bool defeats =
        !object.hasKnownClass() ||
        (!isCall && site.type && !object.type->isSubtypeOf(*site.type));
    bool isNew = seen.insert(object.type).second;
    if (isNew && isCall && !defeats && ranks[1].size() < limit)
      isNew = seen.insert(selectMethod(*object.type, site.call)).second;
    SmallVector<ObjectId> &rank = ranks[!isNew ? 2 : defeats ? 0 : 1];
    if (rank.size() < limit)
      rank.push_back(id);
  }
  auto chosen =
      llvm::to_vector(llvm::concat<ObjectId>(ranks[0], ranks[1], ranks[2]));
  chosen.truncate(std::min(chosen.size(), limit));
  return chosen;
}

static Story tell(const WholeProgram &result, const InflowGraph *graph,
                  const Flow &flow, const FlowInstr &site, ObjectId id,
                  unsigned budget) {
  const JavaConstraints &constraints = result.getConstraints();
  const JavaObject &object = constraints.describe(id);
  Story story{"", describe(object) + " may reach it"};
  if (site.kind == FlowInstr::Cast && site.type && object.hasKnownClass() &&
      !object.type->isSubtypeOf(*site.type))
    story.title += ", and would fail";
  if (const Flow *maker = object.method
                              ? constraints.getProgram().getFlow(*object.method)
                              : nullptr)
    story.steps.push_back(makeStep(*maker, findInstr(*maker, object.bci),
                                   describeAllocation(*object.type)));
  if (!graph)
    return story;
  llvm::append_range(
      story.steps,
      graph->trace(constraints.getPointer(*flow.method, site.operands[0]), id,
                   budget));
  story.steps.push_back(makeArrival(flow, site));
  return story;
}

void Stories::readWholeProgram(const WholeProgram &result, StringRef analysis) {
  const JavaConstraints &constraints = result.getConstraints();
  Program &program = constraints.getProgram();
  bool isSmall = constraints.getNumPointers() <= maxPointersForAllPaths;
  std::optional<InflowGraph> graph;
  if (isSmall || !chosen.empty())
    graph.emplace(result);

  // In one solution, equal sets have the same address.
  DenseMap<std::pair<const void *, const void *>,
           std::pair<SmallVector<ObjectId>, size_t>>
      choices;
  for (const auto &[flow, subjects] : findSubjects(program, analysis)) {
    for (const auto &[site, isChosen, told] : subjects) {
      bool isCall = site->kind == FlowInstr::Invoke;
      SmallVector<const Method *, 2> declared;
      if (isCall && !isChosen &&
          findDeclaredTargets(program, site->call, declared) ==
              Coverage::Complete &&
          declared.size() == 1)
        continue;
      ObjectSet objects = result.getPointsTo(*flow->method, site->operands[0]);
      if (objects.empty()) {
        told->push_back(
            {analysis.str(), result.isReachable(*flow->method)
                                 ? "No object reaches it"
                                 : "No entry point leads to this method"});
        continue;
      }
      const void *subject =
          isCall ? static_cast<const void *>(site->call.method) : site->type;
      auto [choice, isNew] =
          choices.try_emplace({objects.getWords().data(), subject});
      if (isNew)
        choice->second = {
            chooseObjects(constraints, objects, *site, maxObjects),
            objects.count()};
      const auto &[shown, total] = choice->second;
      for (ObjectId object : shown) {
        told->push_back(tell(result, isSmall || isChosen ? &*graph : nullptr,
                             *flow, *site, object, isChosen ? 20000000 : 2000));
        told->back().analysis = analysis;
      }
      if (total > shown.size())
        told->push_back(
            {analysis.str(), count(total - shown.size(), "other object") +
                                 " may reach it too"});
    }
  }
}

} // namespace mlir::jvm
