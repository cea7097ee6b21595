//===- Interpreter.cpp - The analysis of one method for one input ---------===//

#include "Interpreter.h"

namespace mlir::jvm::defensive {

/// The last nodes are kept for objects that are known only by their class.
static constexpr unsigned maxNodesWithSite = NodeSet::capacity - 24;
/// How often a method's code may run, on average, before we give it up.
static constexpr unsigned maxRounds = 200;

Interpreter::Interpreter(Worker &worker, const Flow &flow, const Input &input)
    : worker(worker), program(worker.solver.program), flow(flow), input(input),
      raceFree(worker.solver.options.threads == ThreadModel::DRF),
      nodes(input.nodes), births(input.nodes.size()),
      values(flow.numReferences), entries(flow.blocks.size()) {
  flow.prefetch();
  for (auto [index, node] : llvm::enumerate(nodes))
    if (node.isModelled)
      modelled |= NodeSet::of(index);
}

//===----------------------------------------------------------------------===//
// Nodes
//===----------------------------------------------------------------------===//

Ref Interpreter::getShared(const Object &object) {
  for (size_t index = 0; index < nodes.size(); ++index)
    if (births[index].isShared && nodes[index].object == object)
      return Ref::of(index);
  limits.nodes |= nodes.size() >= maxNodesWithSite;
  if (object.method && nodes.size() >= maxNodesWithSite)
    return getShared({.type = object.type});
  if (nodes.size() == NodeSet::capacity)
    return {.unknown = {object.type, nullptr, Reason::Budget}};
  nodes.push_back({object, /*isMany=*/true});
  births.push_back({.isShared = true});
  return Ref::of(nodes.size() - 1);
}

Ref Interpreter::getShared(const Bound &bound) {
  Ref value{.unknown = bound.unknown, .mayBeNull = true};
  for (const Object &object : bound.objects)
    value.join(getShared(object));
  return value;
}

/// Gives a tracked node with null fields, or an escaped one if there is no
/// room.
Ref Interpreter::allocate(const FlowInstr &instr, Node node, Heap &heap,
                          uint8_t ordinal) {
  bool inLoop = flow.blocks[position].inLoop;
  size_t index = 0;
  while (index < nodes.size() &&
         (births[index].instr != &instr || births[index].ordinal != ordinal ||
          nodes[index] != node))
    ++index;
  if (index == nodes.size()) {
    if (index + 2 > maxNodesWithSite) {
      limits.nodes = true;
      return getShared(node.object);
    }
    nodes.push_back(node);
    births.push_back({&instr, position, ordinal});
    if (inLoop) {
      births.back().older = index + 1;
      nodes.push_back({node.object, /*isMany=*/true, node.isModelled});
      births.emplace_back();
    }
    if (node.isModelled)
      modelled |= NodeSet::below(nodes.size()) - NodeSet::below(index);
  }
  assert(!(heap.tracked | heap.escaped).contains(index) &&
         "an edge back has aged it");
  heap.tracked |= NodeSet::of(index);
  return Ref::of(index);
}

Ref Interpreter::allocate(const FlowInstr &instr, const Class &type,
                          Heap &heap) {
  Object object{flow.method, instr.bci, &type};
  if (!type.holdsObjects || type.isWatchedByJVM)
    return getShared(object);
  return allocate(instr, {object, /*isMany=*/false, type.isPlainCollection},
                  heap);
}

Ref Interpreter::makeLambda(const FlowInstr &instr, Heap &heap) {
  Ref lambda = allocate(instr, *instr.type, heap);
  for (auto [field, captured] :
       llvm::zip_equal(instr.type->fields, instr.operands))
    if (flow.isReference(captured))
      store(lambda, field, getValue(captured), heap);
  return lambda;
}

//===----------------------------------------------------------------------===//
// The heap
//===----------------------------------------------------------------------===//

/// Whether code that we do not see has run, or another thread may have handed
/// over its stores. Neither can touch a tracked object, so under the Java
/// memory model, where only those have facts, nothing is lost.
void Interpreter::runUnknownCode(Heap &heap) {
  if (!raceFree)
    return;
  heap.facts.clear();
  writesAnything = true;
}

/// Waiting for another thread's initialiser takes over its stores too.
void Interpreter::initialize(const Class &type, Heap &heap) {
  if (raceFree &&
      java::getInitializationCheck(*flow.method, type) !=
          java::InitializationCheck::None &&
      java::hasVisibleInitialization(type))
    runUnknownCode(heap);
}

void Interpreter::escapeOperands(const FlowInstr &instr, Heap &heap) const {
  for (VarId operand : instr.operands)
    if (flow.isReference(operand))
      heap.escape(getValue(operand).nodes);
}

/// All that a symbol may name. Every tracked node that it may be is listed.
Ref Interpreter::getSymbolValue(Symbol symbol) const {
  if (symbol >= Symbol::FirstVariable)
    return values[unsigned(symbol) - unsigned(Symbol::FirstVariable)];
  for (const Ref &argument : input.arguments)
    if (argument.symbol == symbol)
      return argument;
  return {.nodes = input.heap.tracked,
          .unknown = {.reason = Reason::Parameter}};
}

/// Whether a path's value can be known. Objects only ever leave `tracked`, so a
/// base that is tracked now has been since its fact was made.
bool Interpreter::keepsFacts(const Ref &base, const Field &field,
                             const Heap &heap) const {
  return base.symbol != Symbol::None && !field.isVolatile() &&
         (heap.isTracked(base) ||
          (raceFree &&
           (field.owner->origin != Class::Origin::JDK ||
            !field.owner->isWatchedByJVM) &&
           (!field.isStatic() || isTrustedStaticFinal(field.owner->name))));
}

/// What a field of any escaped object may hold.
Ref Interpreter::loadShared(const Field &field, const Class *type) {
  if (const Bound *bound = worker.solver.invariants.find(field)) {
    Ref value = getShared(*bound);
    value.unknown.narrow(type);
    return value;
  }
  Reason reason = field.isFinal() ? Reason::FinalField : Reason::Field;
  if (field.isPrivate() || field.isStatic())
    reason = field.isPrivate() ? Reason::PrivateField : Reason::StaticField;
  return Ref::any(type, reason, &field);
}

Ref Interpreter::load(const FlowInstr &instr, Heap &heap) {
  const Ref &base = getValue(instr.operands[0]);
  const Field &field = *instr.field;
  bool hasPath = keepsFacts(base, field, heap);
  if (const PathFact *fact =
          hasPath ? heap.findFact(base.symbol, field) : nullptr)
    return fact->value;

  Ref value;
  for (NodeId node : base.nodes & heap.tracked)
    value.join(heap.read(node, field));
  if (heap.isTracked(base))
    return value;
  value.join(loadShared(field, instr.type));
  if (hasPath) {
    value.symbol = getSymbol(instr.result);
    heap.setFact(base.symbol, field, value);
  }
  return value;
}

static Ref getStaticsBase() {
  return {.unknown = {.reason = Reason::StaticField},
          .symbol = Symbol::Statics};
}

Ref Interpreter::loadStatic(const FlowInstr &instr, Heap &heap) {
  const Field &field = *instr.field;
  bool hasPath = keepsFacts(getStaticsBase(), field, heap);
  if (const PathFact *fact =
          hasPath ? heap.findFact(Symbol::Statics, field) : nullptr)
    return fact->value;

  const Bound *bound = field.isFinal() ? findStaticFinal(field) : nullptr;
  Ref value = bound ? getShared(*bound) : loadShared(field, instr.type);
  value.unknown.narrow(instr.type);
  if (hasPath) {
    value.symbol = getSymbol(instr.result);
    heap.setFact(Symbol::Statics, field, value);
  }
  return value;
}

Ref Interpreter::loadElement(const Ref &array, const Heap &heap) const {
  Ref value;
  for (NodeId node : array.nodes)
    value.join(
        heap.tracked.contains(node)
            ? heap.read(node, getElementsField())
            : Ref::any(nodes[node].object.type->element, Reason::Element));
  if (const Class *type = array.unknown.type; array.unknown)
    value.join(Ref::any(type ? type->element : nullptr, Reason::Element));
  return value;
}

void Interpreter::store(const Ref &base, const Field &field, const Ref &value,
                        Heap &heap) {
  if (!heap.isTracked(base))
    heap.escape(value.nodes);
  bool isElement = &field == &getElementsField();
  bool isLocal = heap.isTracked(base);
  bool isStrong = isLocal && !isElement && base.nodes.size() == 1 &&
                  !nodes[*base.nodes].isMany;
  for (NodeId node : base.nodes & heap.tracked) {
    if (isStrong)
      heap.assign(node, field, value);
    else
      heap.include(node, field, value);
  }
  if (isElement)
    return;

  if (base.nodes.intersects(input.heap.tracked) || (raceFree && !isLocal))
    noteWrite(field);
  // Any other path that ends in this field may name the same object, unless one
  // of the two bases is tracked and they share no node.
  for (PathFact &fact : heap.facts) {
    if (fact.field != &field)
      continue;
    Ref other = getSymbolValue(fact.base);
    if (other.isBottom() || other.nodes.intersects(base.nodes) ||
        !(isLocal || heap.isTracked(other)))
      fact.value.join(value);
  }
  if (keepsFacts(base, field, heap) &&
      (raceFree || !isStrong || heap.findFact(base.symbol, field)))
    heap.setFact(base.symbol, field, value);
}

void Interpreter::storeStatic(const FlowInstr &instr, Heap &heap) {
  const Ref &value = getValue(instr.operands[0]);
  store(getStaticsBase(), *instr.field, value, heap);
  if (instr.field->isFinal())
    statics[instr.field].join(getBound(value));
}

void Interpreter::noteWrite(const Field &field) {
  constexpr size_t maxFields = 24;
  if (writesAnything || llvm::is_contained(writtenFields, &field))
    return;
  writtenFields.push_back(&field);
  writesAnything = writtenFields.size() > maxFields;
}

/// A stack overflow can strike anywhere in a callee, so a caller's handler must
/// expect every state that the input's objects pass through.
void Interpreter::noteState(const Heap &heap) {
  if (thrown && thrown->tracked.intersects(input.heap.tracked))
    thrown->join(heap);
}

/// The instruction that is running may throw with this heap.
void Interpreter::noteThrow(const Heap &heap) {
  noteState(heap);
  if (caught && *caught)
    (*caught)->join(heap);
  else if (caught)
    *caught = heap;
}

//===----------------------------------------------------------------------===//
// Instructions
//===----------------------------------------------------------------------===//

bool Interpreter::define(const FlowInstr &instr, Ref value) {
  if (!flow.isReference(instr.result))
    return true;
  if (value.symbol == Symbol::None)
    value.symbol = getSymbol(instr.result);
  values[instr.result.index()] = value;
  return !value.isBottom();
}

/// The part of `value` that passes a cast.
Ref Interpreter::filter(Ref value, const Class &type) const {
  for (NodeId node : value.nodes)
    if (!nodes[node].object.type->isSubtypeOf(type))
      value.nodes -= NodeSet::of(node);
  if (value.unknown.type && !mayOverlap(*value.unknown.type, type))
    value.unknown = {};
  value.unknown.narrow(&type);
  return value;
}

static bool accessesField(const FlowInstr &instr) {
  return instr.kind >= FlowInstr::Load && instr.kind <= FlowInstr::StoreStatic;
}

bool Interpreter::execute(const FlowInstr &instr, Heap &heap) {
  auto operand = [&](unsigned index) -> const Ref & {
    return getValue(instr.operands[index]);
  };
  auto runOpaque = [&](Reason reason) {
    escapeOperands(instr, heap);
    runUnknownCode(heap);
    noteThrow(heap);
    return define(instr, Ref::any(instr.type, reason));
  };
  bool storesReference =
      !instr.operands.empty() && flow.isReference(instr.operands.back());

  if (accessesField(instr)) {
    if (!instr.field)
      return runOpaque(Reason::MissingClass);
    if (instr.field->isStatic()) {
      initialize(*instr.field->owner, heap);
    } else if (operand(0).nodes.intersects(modelled)) {
      heap.escape(operand(0).nodes & modelled);
      noteThrow(heap);
    }
    if (instr.field->isVolatile())
      runUnknownCode(heap);
  }

  switch (instr.kind) {
  case FlowInstr::Null:
    return define(instr, Ref::null());
  case FlowInstr::String:
  case FlowInstr::Constant:
    if (!instr.type || !instr.type->isExact())
      return runOpaque(Reason::Bootstrap);
    return define(instr, getShared({flow.method, instr.bci, instr.type}));
  case FlowInstr::New:
    if (!instr.type)
      return runOpaque(Reason::MissingClass);
    initialize(*instr.type, heap);
    return define(instr, allocate(instr, *instr.type, heap));
  case FlowInstr::NewArray:
    if (!instr.type)
      return define(instr, Ref::any(nullptr, Reason::MissingClass));
    // The inner arrays have no nodes, so the outer one cannot be tracked.
    return define(instr, instr.operands.size() > 1
                             ? getShared({flow.method, instr.bci, instr.type})
                             : allocate(instr, *instr.type, heap));
  case FlowInstr::NewLambda:
    initialize(*instr.type, heap);
    return define(instr, makeLambda(instr, heap));
  case FlowInstr::Concat:
    if (llvm::any_of(instr.operands, [&](VarId part) {
          return flow.isReference(part) &&
                 testType(getValue(part), *instr.type) != true;
        }))
      runOpaque(Reason::Bootstrap);
    return define(instr, getShared({flow.method, instr.bci, instr.type}));
  case FlowInstr::Opaque:
    return runOpaque(Reason::Bootstrap);
  case FlowInstr::Select: {
    Ref value = operand(0);
    value.join(operand(1));
    return define(instr, value);
  }
  case FlowInstr::Cast:
    return define(instr,
                  instr.type ? filter(operand(0), *instr.type) : operand(0));
  case FlowInstr::Load:
    return !flow.isReference(instr.result) || define(instr, load(instr, heap));
  case FlowInstr::LoadStatic:
    return !flow.isReference(instr.result) ||
           define(instr, loadStatic(instr, heap));
  case FlowInstr::LoadElement:
    return !flow.isReference(instr.result) ||
           define(instr, loadElement(operand(0), heap));
  case FlowInstr::Store:
  case FlowInstr::StoreElement:
    if (storesReference) {
      store(operand(0), instr.field ? *instr.field : getElementsField(),
            getValue(instr.operands.back()), heap);
      noteState(heap);
    }
    return operand(0).mayBeObject();
  case FlowInstr::StoreStatic:
    if (storesReference) {
      storeStatic(instr, heap);
      noteState(heap);
    }
    return true;
  case FlowInstr::Invoke:
    return invoke(instr, heap);
  case FlowInstr::Monitor:
    runUnknownCode(heap);
    return true;
  case FlowInstr::Return:
    if (flow.method->flags & AccSynchronized)
      runUnknownCode(heap);
    if (storesReference)
      returnedValue.join(operand(0));
    if (returned)
      returned->join(heap);
    else
      returned = std::move(heap);
    return false;
  case FlowInstr::Throw:
  case FlowInstr::InstanceOf:
  case FlowInstr::ArrayLength:
    // A throwable is never tracked, so throwing it lets nothing escape.
    return instr.kind != FlowInstr::Throw;
  }
  llvm_unreachable("unknown instruction");
}

//===----------------------------------------------------------------------===//
// Control flow
//===----------------------------------------------------------------------===//

bool Interpreter::isFeasible(const FlowEdge &edge) const {
  if (!edge.subject)
    return true;
  const Ref &subject = getValue(edge.subject);
  switch (edge.kind) {
  case FlowEdge::IfNull:
    return subject.mayBeNull;
  case FlowEdge::IfNotNull:
    return subject.mayBeObject();
  case FlowEdge::IfInstance:
    return filter(subject, *edge.type).mayBeObject();
  case FlowEdge::IfNotInstance:
    return subject.mayBeNull || testType(subject, *edge.type) != true;
  default:
    return true;
  }
}

/// On an edge back to `head`, all that is defined from there on is about to be
/// defined again: its symbols lapse and its objects become earlier ones.
void Interpreter::age(uint32_t head, Heap &heap,
                      MutableArrayRef<Ref> arguments) const {
  SmallVector<std::pair<NodeId, NodeId>> moves;
  for (NodeId node : heap.tracked | heap.escaped)
    if (const Birth &birth = births[node]; birth.older && birth.block >= head)
      moves.emplace_back(node, *birth.older);
  heap.mergeNodes(moves);

  Symbol firstStale = getSymbol(flow.blocks[head].firstVar);
  auto rename = [&](Ref &ref) {
    if (ref.symbol >= firstStale)
      ref.symbol = Symbol::None;
    for (auto [from, to] : moves)
      if (ref.nodes.contains(from))
        ref.nodes = (ref.nodes - NodeSet::of(from)) | NodeSet::of(to);
  };
  llvm::erase_if(heap.facts,
                 [&](const PathFact &fact) { return fact.base >= firstStale; });
  llvm::for_each(arguments, rename);
  for (Cell &cell : heap.cells)
    rename(cell.value);
  for (PathFact &fact : heap.facts)
    rename(fact.value);
}

void Interpreter::follow(const FlowEdge &edge, Heap &&heap) {
  SmallVector<Ref, 8> arguments;
  for (VarId argument : edge.arguments)
    arguments.push_back(
        argument ? getValue(argument)
                 : Ref{.unknown = {edge.type, nullptr, Reason::Exception}});
  bool leadsBack = edge.target <= position;
  if (leadsBack)
    age(edge.target, heap, arguments);

  Entry &entry = entries[edge.target];
  bool changed = !entry.heap || flow.blocks[edge.target].numPredecessors == 1;
  if (changed) {
    entry.heap = std::move(heap);
    entry.parameters.assign(arguments);
  } else {
    changed = entry.heap->join(heap);
    for (auto [parameter, argument] :
         llvm::zip_equal(entry.parameters, arguments))
      changed |= parameter.join(argument);
  }
  if (changed && leadsBack && !llvm::is_contained(changedHeads, edge.target))
    changedHeads.push_back(edge.target);
}

void Interpreter::runBlock(const FlowBlock &block) {
  Entry &entry = entries[position];
  for (auto [index, parameter] : llvm::enumerate(entry.parameters)) {
    Ref &value = values[block.getParameter(index).index()] = parameter;
    if (value.symbol == Symbol::None)
      value.symbol = getSymbol(block.getParameter(index));
  }
  // A merge in a loop keeps what it was given: some edges will not come again.
  bool keepsEntry = block.inLoop && block.numPredecessors > 1;
  Heap heap = keepsEntry ? Heap(*entry.heap) : Heap(std::move(*entry.heap));
  if (!keepsEntry)
    entry.heap.reset();

  steps += block.instrs.size() + 1;
  std::optional<Heap> handlerHeap;
  bool hasHandlers =
      !block.edges.empty() && block.edges.back().kind == FlowEdge::Exception;
  bool continues = llvm::all_of(
      block.instrs.drop_back(block.lastIsGuarded), [&](const FlowInstr &instr) {
        return execute(instr, heap) && !worker.isUnwinding();
      });
  if (!continues)
    return;
  if (hasHandlers)
    handlerHeap = heap;
  if (block.lastIsGuarded) {
    caught = &handlerHeap;
    continues = execute(block.instrs.back(), heap);
    caught = nullptr;
    // A class initialiser or a monitor may have acted before the exception.
    if (raceFree && block.instrs.back().kind != FlowInstr::Invoke)
      handlerHeap->facts.clear();
  }

  for (const FlowEdge &edge : block.edges) {
    bool isException = edge.kind == FlowEdge::Exception;
    if (!isException && !(continues && isFeasible(edge)))
      continue;
    Heap &state = isException ? *handlerHeap : heap;
    // The last edge of each kind may use up its heap.
    if (&edge == &block.edges.back() || (hasHandlers && !isException))
      follow(edge, std::move(state));
    else
      follow(edge, Heap(state));
  }
}

void Interpreter::bindParameters() {
  const Method &method = *flow.method;
  ArrayRef<Bound> bounds = worker.solver.invariants.findParameters(method);
  for (auto [index, parameter] : llvm::enumerate(flow.parameters)) {
    if (!flow.isReference(parameter))
      continue;
    bool isThis = index == 0 && !method.isStatic();
    Ref value{.unknown = {.reason = Reason::Parameter},
              .mayBeNull = !isThis,
              .symbol = getInputSymbol(index)};
    if (!input.arguments.empty())
      value = input.arguments[index];
    if (value.unknown) {
      value.unknown = {value.unknown.type, &method,
                       isThis ? Reason::This : Reason::Parameter};
      if (!bounds.empty() && !bounds[index].empty()) {
        Ref passed = getShared(bounds[index]);
        passed.unknown.narrow(value.unknown.type);
        value.nodes |= passed.nodes;
        value.unknown = passed.unknown;
      }
      value.unknown.narrow(flow.parameterTypes[index]);
    }
    if (value.symbol == Symbol::None)
      value.symbol = getSymbol(parameter);
    values[parameter.index()] = value;
  }
}

void Interpreter::run() {
  bindParameters();
  Heap &start = entries.front().heap.emplace(input.heap);
  if (flow.method->flags & AccSynchronized)
    runUnknownCode(start);
  if (!start.tracked.empty())
    thrown = start;

  uint64_t maxSteps = maxRounds * (flow.instrs.size() + flow.blocks.size());
  while (position < flow.blocks.size() && !worker.isUnwinding()) {
    llvm::erase(changedHeads, position);
    if (entries[position].heap)
      runBlock(flow.blocks[position]);
    if (steps > maxSteps) {
      limits.steps = true;
      llvm::fill(values, Ref::any(nullptr, Reason::Budget));
      return;
    }
    // Go round the innermost changed loop that has been run to its end.
    uint32_t again = 0;
    for (uint32_t head : changedHeads)
      if (flow.blocks[head].loopEnd <= position)
        again = std::max(again, head);
    position = again ? again : position + 1;
  }
}

} // namespace mlir::jvm::defensive
