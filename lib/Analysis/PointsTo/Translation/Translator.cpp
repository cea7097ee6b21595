//===- Translator.cpp - Methods to statements -----------------------------===//

#include "Translator.h"

#include "JavaSystem.h"
#include "llvm/Support/Debug.h"

#define DEBUG_TYPE "pta-models"

namespace mlir::jvm::pointsto {

namespace {

/// Turns the instructions of one flow into the statements `Alloc`, `Move`,
/// `Load`, `Store`, `VCall` and `SCall` of Kastrinis (2020), figure 2.5. The
/// flow is in SSA form, so a plain copy shares the pointer of its source.
class Translator {
public:
  Translator(JavaSystem &system, BodyId body, const Flow &flow)
      : system(system), heap(system.heap), body(body), flow(flow),
        method(*flow.method), realm(getRealm(*method.owner)),
        variables(system.editDescription(body).variables),
        originals(flow.numReferences), sources(flow.numReferences) {}

  void run();

private:
  /// One method gets at most this many objects of a class. Generated tables
  /// would otherwise fill every set that they reach.
  static constexpr unsigned maxObjectsPerClass = 32;

  PointerId get(VarId var) const {
    return flow.isReference(var) ? variables[var.index()] : PointerId();
  }
  void alias(VarId var, PointerId pointer) {
    if (flow.isReference(var))
      variables[var.index()] = pointer;
  }
  /// Gives the variable a pointer of its own, unless it has one.
  PointerId define(VarId var) {
    if (flow.isReference(var) && !get(var))
      alias(var, system.addPointer(body));
    return get(var);
  }
  VarId getOriginal(VarId var) const {
    return flow.isReference(var) && originals[var.index()]
               ? originals[var.index()]
               : var;
  }

  void findOriginals();
  const Class *findCastType(VarId var) const;
  Invocation locate(const FlowInstr &instr);
  void initialize(const Class &type);
  PointerId allocate(const FlowInstr &instr, const Class &type);
  void addNew(const FlowInstr &instr);
  void addConstant(const FlowInstr &instr);
  void addStaticAccess(const FlowInstr &instr);
  void addFieldAccess(const FlowInstr &instr);
  void addInvoke(const FlowInstr &instr);
  void addConcat(const FlowInstr &instr);
  void addUnlinked(const FlowInstr &instr);
  void addUnknown(const FlowInstr &instr);
  void addInstr(const FlowInstr &instr);
  void addEdge(const FlowEdge &edge);

  JavaSystem &system;
  HeapAbstraction &heap;
  BodyId body;
  const Flow &flow;
  const Method &method;
  Realm realm;
  std::vector<PointerId> &variables;
  /// For the parameter of a block with one predecessor, what it is passed.
  SmallVector<VarId, 32> originals;
  SmallVector<const FlowInstr *, 32> sources;
  llvm::SmallPtrSet<const Class *, 8> initialized;
  /// For each class, how many objects it has here and the offset of the last.
  llvm::SmallDenseMap<const Class *, std::pair<unsigned, int32_t>> allocations;
};

} // namespace

void Translator::findOriginals() {
  for (const FlowBlock &block : flow.blocks)
    for (const FlowEdge &edge : block.edges)
      if (const FlowBlock &target = flow.blocks[edge.target];
          target.numPredecessors == 1)
        for (auto [index, argument] : llvm::enumerate(edge.arguments))
          originals[target.getParameter(index).index()] = getOriginal(argument);
}

const Class *Translator::findCastType(VarId var) const {
  auto isUse = [&](VarId other) { return getOriginal(other) == var; };
  const Class *type = nullptr;
  for (const FlowInstr &instr : flow.instrs) {
    if (llvm::none_of(instr.operands, isUse))
      continue;
    if (instr.kind != FlowInstr::Cast || !instr.type || type)
      return nullptr;
    type = instr.type;
  }
  for (const FlowEdge &edge : flow.edgeStorage)
    if (flow.blocks[edge.target].numPredecessors > 1 &&
        llvm::any_of(edge.arguments, isUse))
      return nullptr;
  return type;
}

Invocation Translator::locate(const FlowInstr &instr) {
  Invocation site{body, &method, instr.bci, instr.op, instr.call.method};
  for (VarId operand : instr.operands) {
    site.arguments.push_back(get(operand));
    site.sources.push_back(flow.isReference(operand)
                               ? sources[getOriginal(operand).index()]
                               : nullptr);
  }
  site.result = define(instr.result);
  return site;
}

void Translator::initialize(const Class &type) {
  if (mayInitialize(method, type) && initialized.insert(&type).second)
    system.initialization.initialize(body, type);
}

PointerId Translator::allocate(const FlowInstr &instr, const Class &type) {
  auto &[count, bci] = allocations[&type];
  if (++count <= maxObjectsPerClass)
    bci = instr.bci;
  ObjectId object = heap.getSiteObject({body, &method, bci}, type);
  if (system.describe(object).kind == JavaObject::Merged &&
      !type.isWatchedByJVM)
    return heap.getConstant(object);
  PointerId pointer = system.addPointer(body);
  system.addNew(body, pointer, object);
  if (type.isWatchedByJVM)
    system.unread.escape(body, pointer, JDK);
  return pointer;
}

void Translator::addNew(const FlowInstr &instr) {
  if (!instr.type)
    return addUnknown(instr);
  const Class *type = instr.type;
  if (auto length = dyn_cast_or_null<IntegerAttr>(instr.detail);
      length && length.getValue().isZero() && type->element)
    return alias(instr.result, heap.getConstant(heap.getObject(
                                   JavaObject::EmptyArray, *type)));
  initialize(*type);
  PointerId object = allocate(instr, *type);
  alias(instr.result, object);
  if (instr.kind == FlowInstr::NewLambda) {
    for (auto [field, value] : llvm::zip(type->fields, instr.operands))
      if (field.isReference())
        system.addStore(body, object, heap.getSlot(field), get(value));
    return;
  }
  for (size_t level = 1; level < instr.operands.size(); ++level) {
    PointerId inner = allocate(instr, *(type = type->element));
    system.addStore(body, std::exchange(object, inner),
                    HeapAbstraction::elements, inner);
  }
}

void Translator::addConstant(const FlowInstr &instr) {
  ObjectId object;
  if (auto text = dyn_cast<StringAttr>(instr.detail)) {
    object = heap.getString(text);
  } else if (auto literal = dyn_cast<ClassAttr>(instr.detail)) {
    object =
        heap.getClassObject(system.classes.program.getClass(literal.getName()));
  } else {
    system.broadcast(&FeatureModel::onConstant, instr.detail);
    return alias(
        instr.result,
        system.unread.getSource(JDK, instr.type ? *instr.type
                                                : system.classes.objectClass));
  }
  alias(instr.result, heap.getConstant(object));
}

void Translator::addStaticAccess(const FlowInstr &instr) {
  const Field &field = *instr.field;
  initialize(*field.owner);
  if (!field.isReference())
    return;
  if (instr.kind == FlowInstr::LoadStatic)
    alias(instr.result, heap.getStatic(field));
  else
    system.addCopy(body, heap.getStatic(field), get(instr.operands[0]));
}

void Translator::addFieldAccess(const FlowInstr &instr) {
  if (!instr.field)
    return addUnknown(instr);
  if (instr.field->isStatic())
    return addStaticAccess(instr);
  if (!instr.field->isReference())
    return;
  SlotId slot = heap.getSlot(*instr.field);
  if (instr.kind == FlowInstr::Load)
    system.addLoad(body, define(instr.result), get(instr.operands[0]), slot);
  else
    system.addStore(body, get(instr.operands[0]), slot, get(instr.operands[1]));
}

void Translator::addInvoke(const FlowInstr &instr) {
  const Call &call = instr.call;
  if (!call.method)
    return addUnlinked(instr);
  if (call.kind == InvokeKind::Static)
    initialize(*call.method->owner);
  // Its result is always the same object, and calls of it are the commonest.
  if (isValueClass(*call.receiverType) &&
      system.values.hasOnlyValues(*call.method) &&
      flow.isReference(instr.result)) {
    FlowInstr discarding = instr;
    discarding.result = {};
    system.calls.addInvoke(locate(discarding), call);
    return alias(instr.result, system.values.getValueResult(*call.method));
  }
  Invocation site = locate(instr);
  system.broadcast(&FeatureModel::onCall, site);
  Effect effect = findEffect(*call.method);
  if (!isAppliedAtCall(effect))
    return system.calls.addInvoke(site, call);
  if (isReflective(effect) &&
      system.offer(&FeatureModel::hidesReflection, method))
    return system.calls.addInvoke(site, call, JavaBody::UnreadJDK);
  if (effect == Effect::NewInstance || effect == Effect::AllocateInstance)
    site.castType = findCastType(instr.result);
  system.calls.addInvoke(site, call, JavaBody::Stub);
  system.applyEffect(effect, site);
}

void Translator::addConcat(const FlowInstr &instr) {
  const Class &object = system.classes.objectClass;
  Call toString{InvokeKind::Virtual, &object,
                object.findMethod("toString", "()Ljava/lang/String;")};
  for (VarId part : instr.operands)
    system.calls.addInvoke(
        {body, &method, instr.bci, instr.op, nullptr, {get(part)}}, toString);
  alias(instr.result, heap.getConstant(heap.getObject(
                          JavaObject::Merged, system.classes.stringClass)));
}

void Translator::addUnlinked(const FlowInstr &instr) {
  if (!instr.detail ||
      !system.offer(&FeatureModel::applyUnlinked, instr.detail, locate(instr)))
    addUnknown(instr);
}

/// An instruction that does not link may yet do so at run time, where the class
/// is there or a flag opens the module.
void Translator::addUnknown(const FlowInstr &instr) {
  StringRef result = "Ljava/lang/Object;";
  if (auto member = dyn_cast_or_null<MemberAttr>(instr.detail)) {
    result = member.getDescriptor();
    if (member.isMethod())
      result = MethodDescriptor::split(result).result;
  }
  system.unread.callUnknown(locate(instr), result, realm);
}

void Translator::addInstr(const FlowInstr &instr) {
  if (flow.isReference(instr.result))
    sources[instr.result.index()] = &instr;
  ArrayRef<VarId> operands = instr.operands;
  switch (instr.kind) {
  case FlowInstr::String:
  case FlowInstr::Constant:
    return addConstant(instr);
  case FlowInstr::New:
  case FlowInstr::NewArray:
  case FlowInstr::NewLambda:
    return addNew(instr);
  case FlowInstr::Concat:
    return addConcat(instr);
  case FlowInstr::Opaque:
    return addUnlinked(instr);
  case FlowInstr::Select:
    for (VarId operand : operands)
      system.addCopy(body, define(instr.result), get(operand));
    return;
  case FlowInstr::Cast:
    if (!instr.type || !get(operands[0]))
      return alias(instr.result, get(operands[0]));
    return system.addCopy(body, define(instr.result), get(operands[0]),
                          heap.getFilter(*instr.type));
  case FlowInstr::Load:
  case FlowInstr::Store:
  case FlowInstr::LoadStatic:
  case FlowInstr::StoreStatic:
    return addFieldAccess(instr);
  case FlowInstr::LoadElement:
    return system.addLoad(body, define(instr.result), get(operands[0]),
                          HeapAbstraction::elements);
  case FlowInstr::StoreElement:
    return system.addStore(body, get(operands[0]), HeapAbstraction::elements,
                           get(operands[2]));
  case FlowInstr::Invoke:
    return addInvoke(instr);
  case FlowInstr::Return:
    if (!operands.empty())
      system.addCopy(body, system.get(body).result, get(operands[0]));
    return;
  default:
    return;
  }
}

void Translator::addEdge(const FlowEdge &edge) {
  const FlowBlock &target = flow.blocks[edge.target];
  for (auto [index, argument] : llvm::enumerate(edge.arguments)) {
    PointerId value = get(argument);
    if (!argument)
      value = edge.type
                  ? heap.getFiltered(system.unread.getThrown(), *edge.type)
                  : system.unread.getThrown();
    // Blocks come in reverse postorder, so a parameter meets an edge before it
    // meets a use.
    if (target.numPredecessors == 1)
      alias(target.getParameter(index), value);
    else
      system.addCopy(body, define(target.getParameter(index)), value);
  }
}

void Translator::run() {
  system.editDescription(body).flow = &flow;
  variables.resize(flow.numReferences);
  ArrayRef<VarId> parameters = flow.parameters;
  if (!method.isStatic())
    alias(parameters.consume_front(), system.get(body).self);
  for (auto [var, pointer] : llvm::zip(parameters, system.get(body).parameters))
    alias(var, pointer);
  findOriginals();
  for (const FlowBlock &block : flow.blocks) {
    for (const FlowInstr &instr : block.instrs)
      addInstr(instr);
    for (const FlowEdge &edge : block.edges)
      addEdge(edge);
  }
  // The code of a class with a missing supertype is there, but nothing links to
  // it, so it runs as unknown code would call it.
  for (StringAttr name : flow.unknownClasses)
    if (const Class *type = system.classes.findUnknownClass(name))
      system.unread.exposeClass(*type, 0);
}

/// Stands for a method whose code is not read.
static void summarize(JavaSystem &system, const Invocation &self, Realm realm) {
  LLVM_DEBUG(llvm::dbgs() << "unread " << self.host->getDottedName() << "\n");
  system.unread.callUnknown(self, realm);
  // JNI gives a native method its class, with all the members.
  if (self.host->isNative() && !isJDK(*self.host->owner))
    system.unread.exposeClass(*self.host->owner, 0);
}

/// Makes the pointers of a method's receiver, parameters and result.
static Invocation addSignature(JavaSystem &system, BodyId id,
                               const Method &method) {
  Body &body = system.edit(id);
  Invocation self{id, &method, -1, nullptr, &method};
  auto types = MethodDescriptor::split(method.descriptor);
  if (!method.isStatic())
    self.arguments.push_back(body.self = system.addPointer(id));
  for (StringRef type : types.parameters)
    self.arguments.push_back(body.parameters.emplace_back(
        type.size() > 1 ? system.addPointer(id) : PointerId()));
  self.sources.resize(self.arguments.size());
  if (types.result.size() > 1)
    self.result = body.result = system.addPointer(id);
  return self;
}

void translateMethod(JavaSystem &system, BodyId id) {
  const JavaBody &what = system.describe(id);
  assert(what.method && !what.flow && "a method is translated once");
  const Method &method = *what.method;
  if (what.kind == JavaBody::Code && system.values.hasOnlyValues(method)) {
    system.edit(id).result = system.values.getValueResult(method);
    return;
  }
  Invocation self = addSignature(system, id, method);
  Effect effect = findEffect(method);
  if (what.kind == JavaBody::Unknown || effect == Effect::Unbounded)
    return summarize(system, self, Foreign);
  if (what.kind == JavaBody::UnreadJDK)
    return summarize(system, self, JDK);
  if (isAppliedAtCall(effect))
    return system.applyEffect(effect, self);
  if (effect == Effect::Inert) {
    self.arguments.clear();
    return summarize(system, self, JDK);
  }
  const Flow *flow = system.readsCode(*method.owner)
                         ? system.getProgram().getFlow(method)
                         : nullptr;
  if (!flow)
    return summarize(system, self, getRealm(*method.owner));
  LLVM_DEBUG(llvm::dbgs() << "read " << method.getDottedName() << "\n");
  Translator(system, id, *flow).run();
}

} // namespace mlir::jvm::pointsto
