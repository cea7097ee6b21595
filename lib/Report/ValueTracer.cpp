//===- ValueTracer.cpp - Where a reference comes from and goes ------------===//

#include "ValueTracer.h"

#include "Wording.h"
#include "jvm/Analysis/Program/LocalClaims.h"
#include "llvm/Support/SaveAndRestore.h"

namespace mlir::jvm::reporting {

/// Searches call each other for the base of a field and for the receiver of a
/// call. This bounds the native stack.
static constexpr unsigned maxNesting = 6;
static constexpr unsigned maxFrameDepth = 24;
static constexpr size_t maxTargets = 8;
static constexpr size_t noParent = SIZE_MAX;

using Frame = ValueTracer::Frame;

ClosedUses findClosedUses(Program &program) {
  ClosedUses uses;
  if (program.getSettings().world != World::Encapsulated)
    return uses;
  for (const Method *method : program.getApplicationMethods()) {
    const Flow *flow = program.getFlow(*method);
    for (const FlowInstr &instr :
         flow ? ArrayRef(flow->instrs) : ArrayRef<FlowInstr>()) {
      bool isStore = instr.kind == FlowInstr::Store ||
                     instr.kind == FlowInstr::StoreStatic;
      if (isStore && instr.field &&
          (instr.field->isPrivate() || instr.field->isFinal()))
        uses[instr.field].emplace_back(flow, &instr);
      else if (instr.call.method && instr.call.method->isPrivate())
        uses[instr.call.method].emplace_back(flow, &instr);
    }
  }
  return uses;
}

static bool isAllocation(const FlowInstr &instr) {
  using enum FlowInstr::Kind;
  return llvm::is_contained({New, NewArray, NewLambda}, instr.kind) &&
         instr.type;
}

/// The model of a call on an object of the class `type`, if it is a collection.
static Model getCollectionModel(const Class &type, const FlowInstr &instr) {
  if (instr.kind != FlowInstr::Invoke || !type.isPlainCollection ||
      !instr.call.method || !instr.call.isDispatched())
    return Model::None;
  // An iterator goes by the name of its collection.
  if (instr.call.method->owner->name == "java/util/Iterator")
    return instr.call.method->name == "next" ? Model::CollectionNext
                                             : Model::CollectionQuery;
  const Method *target = selectMethod(type, instr.call);
  return target ? target->model : Model::None;
}

/// Whether `store`, on an object of the class `type`, writes what `load` reads.
static bool writesFor(const Class &type, const FlowInstr &store,
                      const FlowInstr &load) {
  if (store.kind == FlowInstr::Store)
    return load.kind == FlowInstr::Load && load.field == store.field;
  if (store.kind == FlowInstr::StoreElement)
    return load.kind == FlowInstr::LoadElement;
  using enum Model;
  return llvm::is_contained({CollectionAdd, KeyedAdd},
                            getCollectionModel(type, store)) &&
         llvm::is_contained({CollectionGet, CollectionNext, KeyedGet},
                            getCollectionModel(type, load));
}

class ValueTracer::Search {
public:
  Search(ValueTracer &tracer, Node start)
      : budget(tracer.budget), nesting(tracer.nesting, tracer.nesting + 1) {
    add(start);
  }

  void add(Node node) { add(node, Hop(), Hop()); }
  void add(Node node, Hop first) { add(node, first, Hop()); }
  void add(Node node, Hop first, Hop second) {
    if (node.frame && node.frame->flow->isReference(node.var) &&
        seen.insert({node.frame, node.var.index()}).second)
      visits.push_back({node, current, first, second});
  }

  /// Moves to the next visit, if there is one and the limits allow it.
  bool advance() {
    if (isFinished() || !budget || nesting.get() >= maxNesting)
      return false;
    --budget;
    ++current;
    return true;
  }
  bool isFinished() const { return current + 1 == visits.size(); }
  Node getNode() const { return visits[current].node; }

  std::vector<Visit> visits;
  size_t current = noParent;

private:
  unsigned &budget;
  llvm::SaveAndRestore<unsigned> nesting;
  llvm::SmallDenseSet<NodeKey, 8> seen;
};

ValueTracer::Links::Links(const Flow &flow) : variables(flow.numReferences) {
  for (const FlowInstr &instr : flow.instrs) {
    if (flow.isReference(instr.result))
      variables[instr.result.index()].definition = &instr;
    for (auto [index, operand] : llvm::enumerate(instr.operands))
      if (flow.isReference(operand))
        variables[operand.index()].uses.emplace_back(&instr, index);
  }
  for (const FlowEdge &edge : flow.edgeStorage) {
    for (auto [index, argument] : llvm::enumerate(edge.arguments)) {
      VarId parameter = flow.blocks[edge.target].getParameter(index);
      variables[parameter.index()].from.push_back(argument);
      if (flow.isReference(argument))
        variables[argument.index()].to.push_back(parameter);
    }
  }
}

const ValueTracer::Links::Variable &ValueTracer::getLinks(Node node) {
  const Flow *flow = node.frame->flow;
  return links.try_emplace(flow, *flow)
      .first->second.variables[node.var.index()];
}

const Frame *ValueTracer::getRoot(const Flow &flow) {
  return &(frames[{&flow, nullptr, nullptr}] = {&flow, nullptr, nullptr, 0});
}

const Frame *ValueTracer::enter(const Frame &caller, const FlowInstr &call,
                                const Method &callee) {
  const Flow *flow =
      caller.depth < maxFrameDepth ? program.getFlow(callee) : nullptr;
  for (const Frame *outer = &caller; outer && flow; outer = outer->caller)
    if (outer->flow == flow)
      return nullptr;
  if (!flow || flow->parameters.size() != call.operands.size())
    return nullptr;
  return &(frames[{flow, &caller, &call}] = {flow, &caller, &call,
                                             caller.depth + 1});
}

SmallVector<const Method *, 2> ValueTracer::findTargets(const Frame &frame,
                                                        const FlowInstr &call) {
  SmallVector<const Method *, 2> targets;
  if (!call.call.method)
    return targets;
  if (!call.call.isDispatched())
    return {call.call.method};
  if (findDeclaredTargets(program, call.call, targets) == Coverage::Complete &&
      targets.size() <= maxTargets)
    return targets;

  targets.clear();
  KnownTargets known;
  if (call.op)
    known = getKnownTargets(getClaims(cast<ClaimHolderOp>(call.op)),
                            World::Encapsulated);
  if (known.isComplete()) {
    for (TargetAttr target : known.targets)
      targets.push_back(program.resolveTarget(target, call.call));
  } else if (const Sources &receivers = findSources({&frame, call.operands[0]});
             !receivers.hasOthers) {
    for (const Origin &object : receivers.allocations)
      if (const Method *target = selectMethod(*object.instr->type, call.call);
          !llvm::is_contained(targets, target))
        targets.push_back(target);
  }
  if (targets.size() > maxTargets || llvm::is_contained(targets, nullptr))
    targets.clear();
  return targets;
}

ValueTracer::Origin ValueTracer::getOrigin(Node node) {
  const Links::Variable &variable = getLinks(node);
  if (variable.definition)
    return {Origin::Instruction, node, variable.definition};
  if (variable.from.empty())
    return {Origin::Parameter, node};
  // A merge is an origin only for the exceptions among its values.
  bool isCaught = llvm::is_contained(variable.from, VarId());
  return {isCaught ? Origin::Exception : Origin::Instruction, node};
}

//===----------------------------------------------------------------------===//
// Backward
//===----------------------------------------------------------------------===//

bool ValueTracer::expandParameter(Search &search, Node node) {
  const Frame &frame = *node.frame;
  const Method *method = frame.flow->method;
  size_t index = llvm::find(frame.flow->parameters, node.var) -
                 frame.flow->parameters.begin();
  auto addArgument = [&](const Frame *caller, const FlowInstr *call) {
    if (index < call->operands.size())
      search.add({caller, call->operands[index]},
                 {Hop::Passed, caller, call, method});
  };
  if (frame.caller)
    addArgument(frame.caller, frame.call);
  else if (auto found = closedUses.find(method); found != closedUses.end())
    for (auto [flow, call] : found->second)
      addArgument(getRoot(*flow), call);
  return frame.caller;
}

bool ValueTracer::expandClosed(Search &search, const Hop &loaded) {
  auto found = closedUses.find(loaded.instr->field);
  if (found != closedUses.end())
    for (auto [flow, store] : found->second)
      search.add({getRoot(*flow), store->operands.back()},
                 {Hop::Stored, getRoot(*flow), store}, loaded);
  return false;
}

bool ValueTracer::expandLoad(Search &search, const Frame &frame,
                             const FlowInstr &load) {
  Hop loaded{Hop::Loaded, &frame, &load};
  const Sources &bases = findSources({&frame, load.operands[0]});
  for (const Origin &base : bases.allocations) {
    const Class &type = *base.instr->type;
    if (base.instr->kind == FlowInstr::NewLambda)
      for (auto [field, value] : llvm::zip(type.fields, base.instr->operands))
        if (&field == load.field)
          search.add({base.node.frame, value},
                     {Hop::Stored, base.node.frame, base.instr});
    for (const Use &use : findFate(base.node).uses)
      if (use.operand == 0 && writesFor(type, *use.instr, load))
        search.add({use.frame, use.instr->operands.back()},
                   {Hop::Stored, use.frame, use.instr}, loaded);
  }
  return !bases.hasOthers || expandClosed(search, loaded);
}

bool ValueTracer::expandStatic(Search &search, const Frame &frame,
                               const FlowInstr &load) {
  Hop loaded{Hop::Loaded, &frame, &load};
  const Method *initializer = load.field && load.field->isFinal()
                                  ? load.field->owner->getInitializer()
                                  : nullptr;
  // Any other static field has only the stores of this method to go by.
  const Flow *flow = initializer ? program.getFlow(*initializer) : frame.flow;
  if (!flow)
    return false;
  const Frame *writer = initializer ? getRoot(*flow) : &frame;
  for (const FlowInstr &store : flow->instrs)
    if (store.kind == FlowInstr::StoreStatic && store.field == load.field)
      search.add({writer, store.operands[0]}, {Hop::Stored, writer, &store},
                 loaded);
  return expandClosed(search, loaded);
}

bool ValueTracer::expandCall(Search &search, const Frame &frame,
                             const FlowInstr &call) {
  if (call.call.isDispatched() && call.call.method &&
      call.call.method->owner->origin == Class::Origin::JDK) {
    const Sources &receivers = findSources({&frame, call.operands[0]});
    for (const Origin &receiver : receivers.allocations) {
      Model model = getCollectionModel(*receiver.instr->type, call);
      if (model == Model::CollectionIterate) {
        search.add({&frame, call.operands[0]});
        return true;
      }
      if (isCollectionModel(model))
        return expandLoad(search, frame, call);
    }
  }
  SmallVector<const Method *, 2> targets = findTargets(frame, call);
  bool isAll = !targets.empty();
  for (const Method *target : targets) {
    const Frame *callee = enter(frame, call, *target);
    isAll &= callee != nullptr;
    if (callee)
      for (const FlowInstr &exit : callee->flow->instrs)
        if (exit.kind == FlowInstr::Return && !exit.operands.empty())
          search.add({callee, exit.operands[0]},
                     {Hop::Returned, &frame, &call, target});
  }
  return isAll;
}

bool ValueTracer::expandBack(Search &search, const Origin &origin) {
  const Frame &frame = *origin.node.frame;
  if (origin.kind == Origin::Parameter)
    return expandParameter(search, origin.node);
  if (!origin.instr) {
    for (VarId var : getLinks(origin.node).from)
      search.add({&frame, var});
    return origin.kind != Origin::Exception;
  }
  const FlowInstr &instr = *origin.instr;
  switch (instr.kind) {
  case FlowInstr::Cast:
  case FlowInstr::Select:
    for (VarId operand : instr.operands)
      search.add({&frame, operand});
    return true;
  case FlowInstr::Load:
  case FlowInstr::LoadElement:
    return expandLoad(search, frame, instr);
  case FlowInstr::LoadStatic:
    return expandStatic(search, frame, instr);
  case FlowInstr::Invoke:
    return expandCall(search, frame, instr);
  default:
    return instr.kind == FlowInstr::Null || isAllocation(instr);
  }
}

const ValueTracer::Sources &ValueTracer::findSources(Node node) {
  // A search that needs its own result gets none.
  auto [slot, isNew] =
      sources.try_emplace({node.frame, node.var.index()}, Sources{{}, true});
  if (!isNew)
    return slot->second;
  Sources found;
  Search search(*this, node);
  while (search.advance()) {
    Origin origin = getOrigin(search.getNode());
    if (origin.instr && isAllocation(*origin.instr))
      found.allocations.push_back(origin);
    found.hasOthers |= !expandBack(search, origin);
  }
  found.hasOthers |= !search.isFinished();
  return slot->second = std::move(found);
}

std::optional<ValueTracer::Trace>
ValueTracer::trace(const Flow &flow, VarId var,
                   function_ref<bool(const Origin &)> isGoal) {
  // What an earlier budget cut short must not stand for the whole answer.
  sources.clear();
  fates.clear();
  Search search(*this, {getRoot(flow), var});
  while (search.advance()) {
    Origin origin = getOrigin(search.getNode());
    if ((origin.instr || origin.kind != Origin::Instruction) &&
        isGoal(origin)) {
      Trace found{origin};
      for (size_t at = search.current; at != noParent;
           at = search.visits[at].parent)
        addSteps(search.visits[at], found.steps);
      return found;
    }
    expandBack(search, origin);
  }
  return std::nullopt;
}

//===----------------------------------------------------------------------===//
// Forward
//===----------------------------------------------------------------------===//

void ValueTracer::expandForward(Search &search, const Use &use) {
  const Frame &frame = *use.frame;
  const FlowInstr &instr = *use.instr;
  switch (instr.kind) {
  case FlowInstr::Cast:
  case FlowInstr::Select:
    return search.add({&frame, instr.result});
  case FlowInstr::Return:
    if (frame.caller)
      search.add({frame.caller, frame.call->result},
                 {Hop::Returned, frame.caller, frame.call, frame.flow->method});
    return;
  case FlowInstr::Invoke:
    for (const Method *target : findTargets(frame, instr))
      if (const Frame *callee = target->model == Model::None
                                    ? enter(frame, instr, *target)
                                    : nullptr)
        search.add({callee, callee->flow->parameters[use.operand]},
                   {Hop::Passed, &frame, &instr, target});
    return;
  case FlowInstr::Store:
  case FlowInstr::StoreElement:
    if (use.operand == 0)
      return;
    for (const Origin &base :
         findSources({&frame, instr.operands[0]}).allocations)
      for (const Use &load : findFate(base.node).uses)
        if (writesFor(*base.instr->type, instr, *load.instr))
          search.add({load.frame, load.instr->result},
                     {Hop::Stored, &frame, &instr},
                     {Hop::Loaded, load.frame, load.instr});
    return;
  default:
    return;
  }
}

const ValueTracer::Fate &ValueTracer::findFate(Node allocation) {
  auto [slot, isNew] =
      fates.try_emplace({allocation.frame, allocation.var.index()});
  if (!isNew)
    return slot->second;
  std::vector<Use> uses;
  Search search(*this, allocation);
  while (search.advance()) {
    Node node = search.getNode();
    const Links::Variable &variable = getLinks(node);
    for (VarId var : variable.to)
      search.add({node.frame, var});
    for (auto [instr, operand] : variable.uses)
      expandForward(search, uses.emplace_back(Use{node.frame, instr, operand,
                                                  search.current}));
  }
  return slot->second = {std::move(search.visits), std::move(uses)};
}

/// Whether control can pass from one instruction of a flow to another.
static bool leadsTo(const Flow &flow, const FlowInstr *from,
                    const FlowInstr *to) {
  auto findBlock = [&](const FlowInstr *instr) {
    return &*llvm::find_if(flow.blocks, [&](const FlowBlock &block) {
      return block.instrs.begin() <= instr && instr < block.instrs.end();
    });
  };
  const FlowBlock *start = findBlock(from), *goal = findBlock(to);
  if (start == goal && from <= to)
    return true;
  llvm::SetVector<const FlowBlock *> reached;
  reached.insert(start);
  for (size_t index = 0; index < reached.size(); ++index) {
    for (const FlowEdge &edge : reached[index]->edges) {
      if (&flow.blocks[edge.target] == goal)
        return true;
      reached.insert(&flow.blocks[edge.target]);
    }
  }
  return false;
}

/// The same for instructions in any two frames.
static bool leadsTo(const Frame *early, const FlowInstr *from,
                    const Frame *late, const FlowInstr *to) {
  while (early != late) {
    bool isEarlyDeeper = early->depth > late->depth;
    const Frame *&frame = isEarlyDeeper ? early : late;
    // Nothing orders two methods that were entered from nowhere.
    if (!frame->caller)
      return true;
    (isEarlyDeeper ? from : to) = frame->call;
    frame = frame->caller;
  }
  return leadsTo(*early->flow, from, to);
}

std::optional<std::string> ValueTracer::describeEscape(const Use &use) {
  const FlowInstr &instr = *use.instr;
  switch (instr.kind) {
  case FlowInstr::StoreStatic:
    return "escapes into " + describeStorage(instr);
  case FlowInstr::Store:
  case FlowInstr::StoreElement:
    if (use.operand == 0 ||
        !findSources({use.frame, instr.operands[0]}).hasOthers)
      return std::nullopt;
    return "escapes into " + describeStorage(instr) +
           ", which other code can reach";
  case FlowInstr::Throw:
    return "escapes by being thrown";
  case FlowInstr::Opaque:
    return "escapes to an invokedynamic that has no model";
  case FlowInstr::Invoke:
    break;
  default:
    return std::nullopt;
  }
  std::string callee = getShortName(cast<MemberAttr>(instr.detail));
  SmallVector<const Method *, 2> targets = findTargets(*use.frame, instr);
  if (targets.empty())
    return "escapes to " + callee +
           (instr.call.method ? ", whose targets are not known"
                              : ", which does not link");
  for (const Method *target : targets) {
    if (target->model != Model::None)
      continue;
    if (target->isNative())
      return "escapes to the native method " + getShortName(*target);
    if (use.frame->depth >= depthLimit)
      return "escapes to " + getShortName(*target) +
             ", past the limit depth=" + std::to_string(depthLimit);
  }
  return std::nullopt;
}

std::vector<Story::Step> ValueTracer::findEscape(const Origin &load) {
  const Frame *reader = load.node.frame;
  for (const Origin &base :
       findSources({reader, load.instr->operands[0]}).allocations) {
    const Fate &fate = findFate(base.node);
    for (const Use &use : fate.uses) {
      std::optional<std::string> how = describeEscape(use);
      if (!how || !leadsTo(use.frame, use.instr, reader, load.instr))
        continue;
      SmallVector<const Visit *> visits;
      for (size_t at = use.visit; at != noParent; at = fate.visits[at].parent)
        visits.push_back(&fate.visits[at]);
      std::vector<Story::Step> steps = {
          makeStep(*base.node.frame->flow, base.instr,
                   describeAllocation(*base.instr->type))};
      for (const Visit *visit : llvm::reverse(visits))
        addSteps(*visit, steps);
      steps.push_back(makeStep(*use.frame->flow, use.instr, "it " + *how));
      return steps;
    }
  }
  return {};
}

void ValueTracer::addSteps(const Visit &visit,
                           std::vector<Story::Step> &steps) const {
  for (const Hop &hop : {visit.first, visit.second}) {
    std::string text;
    switch (hop.kind) {
    case Hop::None:
      continue;
    case Hop::Passed:
      text = describePassing(*hop.callee);
      break;
    case Hop::Returned:
      text = describeReturn(*hop.callee);
      if (hop.frame->depth == depthLimit)
        text += ", which is analysed without its caller's facts at depth=" +
                std::to_string(depthLimit);
      break;
    case Hop::Stored:
      text = "it is stored in " + describeStorage(*hop.instr);
      break;
    case Hop::Loaded:
      text = "it is loaded from " + describeStorage(*hop.instr);
      break;
    }
    // A lambda's class only forwards, and has no source.
    if (!hop.frame->flow->method->owner->lambda)
      steps.push_back(makeStep(*hop.frame->flow, hop.instr, text));
  }
}

} // namespace mlir::jvm::reporting
