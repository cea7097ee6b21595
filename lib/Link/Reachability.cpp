//===- Reachability.cpp - What a closed world can run ---------------------===//

#include "Reachability.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Matchers.h"

namespace mlir::jvm::linker {

//===----------------------------------------------------------------------===//
// Facts
//===----------------------------------------------------------------------===//

void Reachability::establish(Fact fact) {
  if (!facts.insert(fact).second)
    return;
  if (auto found = waiting.find(fact); found != waiting.end()) {
    llvm::append_range(tasks, found->second);
    waiting.erase(found);
  }
  for (Fact effect : implied.lookup(fact))
    establish(effect);
}

void Reachability::imply(Fact cause, Fact effect) {
  if (lacks(cause))
    implied[cause].push_back(effect);
  else
    establish(effect);
}

/// The positions of the boolean parameters, counting the receiver.
static SmallVector<unsigned, 2> findFlags(const Method &method) {
  SmallVector<unsigned, 2> flags;
  if (method.descriptor.contains('Z'))
    for (auto [index, type] :
         llvm::enumerate(MethodDescriptor::split(method.descriptor).parameters))
      if (type == "Z")
        flags.push_back(index + !method.isStatic());
  return flags;
}

SmallVector<std::pair<unsigned, Reachability::Fact>, 2>
Reachability::getFlagFacts(const Method &method) {
  SmallVector<std::pair<unsigned, Fact>, 2> result;
  if (MethodOp body = code.getBody(method))
    for (unsigned index : findFlags(method))
      result.emplace_back(
          index, body.getBody().getArgument(index).getAsOpaquePointer());
  return result;
}

void Reachability::establishIfTrue(const Method &method, Operation *op,
                                   Value value, Fact fact) {
  if (!lacks(fact))
    return;
  SmallVector<Fact, 2> assumed;
  auto known = dyn_cast_or_null<IntegerAttr>(evaluate(method, value, assumed));
  if (!known || !known.getValue().isZero())
    return establish(fact);
  Operation *visited = isa<TryOp>(op->getParentOp()) ? op->getParentOp() : op;
  for (Fact reason : assumed)
    waiting[reason].push_back({&method, visited});
}

Reachability::Fact Reachability::lacksInstance(const Class *type) const {
  // The verifier lets any object pass for an interface, and an array class has
  // subtypes that are not among its subclasses.
  return type && !type->isInterface() && !type->isArray() ? lacks(type)
                                                          : nullptr;
}

void Reachability::addRoot(const Method &method, const Method *cause) {
  roots.insert(&method);
  reach(method, cause);
  for (auto [index, fact] : getFlagFacts(method))
    establish(fact);
}

void Reachability::addRoot(HeapObject &object) { rootObjects.insert(&object); }

void Reachability::reach(const Method &method, const Method *cause) {
  if (!methods.insert({&method, cause}).second)
    return;
  MethodOp body = code.getBody(method);
  if (!body)
    return establish(&method);
  if (method.isStatic() && body.getFlags() & AccSynchronized)
    addRoot(heap.getMirror(*method.owner));
  Block &entry = body.getBody().front();
  blocks.insert(&entry);
  tasks.push_back({&method, &entry.front()});
}

void Reachability::initialize(const Class &root, const Method *cause) {
  SmallVector<const Class *> pending = {&root};
  while (!pending.empty()) {
    const Class &type = *pending.pop_back_val();
    if (!type.hasInitializer || !initialized.insert(&type) ||
        initializers.run(type))
      continue;
    addRoot(heap.getMirror(type));
    if (const Method *initializer = type.getInitializer())
      addRoot(*initializer, cause);
    pending.append(java::getInitializedFirst(type));
  }
}

void Reachability::instantiate(const Class &type) {
  if (!instantiated.insert(&type))
    return;
  addRoot(heap.getMirror(type));
  SmallVector<const Class *, 2> supers = type.allInterfaces;
  for (const Class *super = &type; super; super = super->superclass)
    supers.push_back(super);
  for (const Class *super : supers) {
    establish(super);
    instancesOf[super].push_back(&type);
    for (Selector *selector : selectorsOn.lookup(super))
      dispatch(*selector, type);
  }
}

void Reachability::expose(const Field &field) {
  exposed.insert(&field);
  readFields.insert(&field);
  establish(&field);
}

void Reachability::dispatch(Selector &selector, const Class &receiver) {
  const Method *target = selectMethod(receiver, selector.call);
  selector.mayFail |= !target;
  if (!target || !selector.targets.insert(target))
    return;
  reach(*target, selector.caller);
  imply(target, &selector);
  for (auto [index, fact] : getFlagFacts(*target))
    imply(&selector.arguments[index], fact);
}

Selector &Reachability::getSelector(const Call &call, const Method &caller) {
  if (Selector *known = selectorsByCall.lookup(getKey(call)))
    return *known;
  Selector &selector = selectors.emplace_back(Selector{call, &caller});
  selector.arguments.resize(
      MethodDescriptor::split(call.method->descriptor).parameters.size() + 1);
  selectorsByCall[getKey(call)] = &selector;
  selectorsOn[call.receiverType].push_back(&selector);
  for (const Class *receiver : instancesOf.lookup(call.receiverType))
    dispatch(selector, *receiver);
  return selector;
}

/// Later initialisers and the tables of reflection change objects that were
/// seen before, so each scan starts afresh.
void Reachability::scanImage() {
  objects = rootObjects;
  auto see = [&](const Field *field, Datum value) {
    if (field && !value.isNull() && getNumber(value) != 0)
      establish(field);
    if (HeapObject *object = getObject(value))
      objects.insert(object);
  };
  for (const Field *field : readFields)
    if (field->isStatic())
      see(field, heap.getStatic(*field));
  for (size_t next = 0; next < objects.size(); ++next) {
    HeapObject &object = *objects[next];
    instantiate(*object.type);
    if (object.literal)
      continue;
    if (object.type->element)
      for (Datum value : heap.getSlots(object))
        see(nullptr, value);
    else if (!object.type->isArray())
      for (auto [field, value] :
           llvm::zip_equal(heap.getFields(*object.type), heap.getSlots(object)))
        if (isRead(*field))
          see(field, value);
  }
}

bool Reachability::propagate() {
  auto measure = [&] {
    return facts.size() + methods.size() + readFields.size() + objects.size() +
           rootObjects.size() + initialized.size() + edges.size();
  };
  bool changed = false;
  for (size_t before = measure();; before = measure()) {
    changed |= !tasks.empty();
    for (; !tasks.empty(); tasks.pop_front())
      run(tasks.front());
    scanImage();
    if (measure() == before && tasks.empty())
      return changed;
    changed = true;
  }
}

//===----------------------------------------------------------------------===//
// Code
//===----------------------------------------------------------------------===//

void Reachability::forEachOp(const Method &method,
                             function_ref<void(Operation *)> visit) const {
  if (MethodOp body = code.getBody(method))
    for (Block &block : body.getBody())
      if (isReachable(&block))
        for (Operation &op : block) {
          op.walk(visit);
          if (halts(&op))
            break;
        }
}

void Reachability::run(Task task) {
  Operation *op = task.op;
  for (; op->getNextNode(); op = op->getNextNode()) {
    if (Fact fact = visit(*task.method, op)) {
      halting.insert(op);
      waiting[fact].push_back({task.method, op});
      return;
    }
    halting.erase(op);
  }
  visitTerminator(*task.method, op);
}

void Reachability::follow(const Method &method, Operation *terminator,
                          unsigned edge) {
  Block *target = terminator->getSuccessor(edge);
  edges.insert({terminator->getBlock(), target});
  if (blocks.insert(target).second)
    tasks.push_back({&method, &target->front()});
}

void Reachability::visitTry(const Method &method, TryOp guard) {
  auto wait = [&](Fact fact) {
    SmallVector<Task, 1> &list = waiting[fact];
    if (list.empty() || list.back().op != guard)
      list.push_back({&method, guard});
  };
  unsigned edge = guard.getFirstHandlerIndex();
  for (StringRef name : guard.getCatchTypes().getAsValueRange<StringAttr>()) {
    const Class *caught = name.empty() ? nullptr : code.findClass(name);
    if (Fact fact = lacksInstance(caught))
      wait(fact);
    else if (caught || name.empty())
      follow(method, guard, edge);
    ++edge;
  }
  for (Operation &op : guard.getBody().front())
    if (Fact fact = visit(method, &op))
      return wait(fact);
  if (guard.getNormalDest())
    follow(method, guard, 0);
}

void Reachability::visitTerminator(const Method &method, Operation *op) {
  if (isa<ReturnOp>(op))
    return establish(&method);
  if (auto guard = dyn_cast<TryOp>(op))
    return visitTry(method, guard);
  if (auto branch = dyn_cast<cf::CondBranchOp>(op)) {
    SmallVector<Fact, 2> assumed;
    if (auto known = dyn_cast_or_null<BoolAttr>(
            evaluate(method, branch.getCondition(), assumed))) {
      for (Fact fact : assumed)
        waiting[fact].push_back({&method, op});
      return follow(method, op, known.getValue() ? 0 : 1);
    }
  }
  for (unsigned edge = 0; edge < op->getNumSuccessors(); ++edge)
    follow(method, op, edge);
}

Reachability::Fact Reachability::visitCall(const Method &method, Operation *op,
                                           const Site &site) {
  if (site.field)
    expose(*site.field);
  if (site.call.isDispatched()) {
    Selector &selector = getSelector(site.call, method);
    for (unsigned index : findFlags(*site.call.method))
      establishIfTrue(method, op, op->getOperand(index),
                      &selector.arguments[index]);
    return lacks(&selector);
  }
  const Method &target = *site.call.method;
  if (target.isStatic())
    initialize(*target.owner, &method);
  else if (Fact fact = lacksInstance(target.owner))
    return fact;
  reach(target, &method);
  for (auto [index, fact] : getFlagFacts(target))
    establishIfTrue(method, op, op->getOperand(index), fact);
  return lacks(&target);
}

Reachability::Fact Reachability::visit(const Method &method, Operation *op) {
  if (observer && isa<InvokeOp, LdcOp, StringOp>(op))
    observer(method, op);
  Site site = code.getSite(op);
  if (isa<InvokeOp>(op))
    return visitCall(method, op, site);
  if (const Field *field = site.field) {
    if (field->isStatic())
      initialize(*field->owner, &method);
    else if (Fact fact = lacksInstance(field->owner))
      return fact;
    if (isa<GetFieldOp, GetStaticOp>(op))
      readFields.insert(field);
    else if (field->descriptor == "Z")
      establishIfTrue(method, op, op->getOperands().back(), field);
    else
      establish(field);
  } else if (isa<NewOp, NewArrayOp>(op)) {
    initialize(*site.type, &method);
    instantiate(*site.type);
  } else if (isa<LdcOp>(op)) {
    addRoot(heap.getMirror(*site.type));
    // A literal of an array class is how nested arrays are asked for.
    for (const Class *type = site.type; type && type->isArray();
         type = type->element)
      instantiate(*type);
  } else if (isa<CheckCastOp>(op)) {
    addRoot(heap.getMirror(*site.type));
  }
  return nullptr;
}

//===----------------------------------------------------------------------===//
// Conditions
//===----------------------------------------------------------------------===//

Attribute Reachability::evaluateLoad(const Field &field, Type type,
                                     SmallVectorImpl<Fact> &assumed) {
  MLIRContext *context = code.getContext();
  if (heap.isLate(field))
    return nullptr;
  Datum value = field.isStatic() ? heap.getStatic(field) : Datum();
  if (!initializers.isDone(*field.owner) || !code.isConstant(field)) {
    // The lowering writes the fields of a string literal.
    if (!value.isNull() || !lacks(&field) ||
        field.owner->name == "java/lang/String")
      return nullptr;
    assumed.push_back(&field);
  }
  if (getObject(value))
    return UnitAttr::get(context);
  if (!value.isNull())
    return dyn_cast<TypedAttr>(cast<Attribute>(value));
  return isa<RefType>(type) ? Attribute(NullAttr::get(context))
                            : Builder(context).getZeroAttr(type);
}

/// The descriptor that the verifier holds `value` to, or empty.
static StringRef getDeclaredType(const Method &method, Value value,
                                 const Site &site) {
  if (site.call.method)
    return MethodDescriptor::split(site.call.method->descriptor).result;
  if (site.field)
    return site.field->descriptor;
  auto parameter = dyn_cast<BlockArgument>(value);
  if (!parameter || !parameter.getOwner()->isEntryBlock())
    return {};
  unsigned index = parameter.getArgNumber(), first = !method.isStatic();
  return index < first ? StringRef()
                       : MethodDescriptor::split(method.descriptor)
                             .parameters[index - first];
}

Attribute Reachability::evaluate(const Method &method, Value value,
                                 SmallVectorImpl<Fact> &assumed,
                                 unsigned depth) {
  constexpr unsigned maxDepth = 6;
  MLIRContext *context = code.getContext();
  Operation *op = findProducer(value);
  Site site = op ? code.getSite(op) : Site();
  if (isa_and_present<StringOp>(op))
    return UnitAttr::get(context);
  if (Attribute constant; op && matchPattern(op, m_Constant(&constant)))
    return constant;
  if (isa_and_present<GetFieldOp, GetStaticOp>(op))
    if (Attribute known = evaluateLoad(*site.field, value.getType(), assumed))
      return known;
  if (depth > maxDepth)
    return nullptr;

  // A method that only gives a constant or a field, such as a getter.
  if (const Method *callee = site.call.method;
      callee &&
      (!site.call.isDispatched() || callee->isFinal() || callee->isPrivate())) {
    MethodOp body = code.getBody(*callee);
    if (body && body.getBody().hasOneBlock())
      if (auto exit = dyn_cast<ReturnOp>(body.getBody().front().back()))
        if (Attribute known =
                evaluate(*callee, exit.getValue(), assumed, depth + 1);
            known && (!isa<IntegerAttr>(known) ||
                      cast<IntegerAttr>(known).getValue().ule(1)))
          return known;
  }
  StringRef type = getDeclaredType(method, value, site);
  if (Fact fact = lacks(value.getAsOpaquePointer());
      fact && !op && type == "Z") {
    assumed.push_back(fact);
    return Builder(context).getI32IntegerAttr(0);
  }
  if (type.starts_with("L"))
    if (Fact fact = lacksInstance(code.findClass(getTypeName(type)))) {
      assumed.push_back(fact);
      return NullAttr::get(context);
    }
  if (isa_and_present<InstanceOfOp>(op)) {
    if (site.type->isArray() || !lacks(site.type))
      return nullptr;
    assumed.push_back(site.type);
    return BoolAttr::get(context, false);
  }
  if (!op || !isPure(op) || op->getNumOperands() == 0)
    return nullptr;

  SmallVector<Attribute, 2> operands;
  for (Value operand : op->getOperands())
    if (!operands.emplace_back(evaluate(method, operand, assumed, depth + 1)))
      return nullptr;
  if (isa<IsNullOp>(op))
    return BoolAttr::get(context, isa<NullAttr>(operands[0]));
  SmallVector<OpFoldResult, 1> results;
  if (!llvm::all_of(operands, llvm::IsaPred<IntegerAttr, FloatAttr>) ||
      failed(op->fold(operands, results)) || results.size() != 1)
    return nullptr;
  if (auto same = dyn_cast<Value>(results[0]))
    return evaluate(method, same, assumed, depth + 1);
  return cast<Attribute>(results[0]);
}

} // namespace mlir::jvm::linker
