//===- Translator.cpp - Methods to statements -----------------------------===//

#include "Translator.h"

#include "JavaSystem.h"
#include "jvm/Support/Text.h"
#include "llvm/Support/Debug.h"

#define DEBUG_TYPE "pta-models"

namespace mlir::jvm::pointsto {

namespace {

/// Turns the instructions of one flow into the statements `Alloc`, `Move`,
/// `Load`, `Store`, `VCall` and `SCall` of Kastrinis (2020), figure 2.5. The
/// flow is in SSA form, so a plain copy shares the pointer of its source.
///
/// A block is translated only once an edge into it can be taken, as in SkipFlow
/// (Kozak and others 2025). The edge of a test for an object, or of a handler,
/// waits until the solver has found such an object.
class Translator : public std::enable_shared_from_this<Translator> {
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
  void addHiddenCall(const FlowInstr &instr, const Method &callee);
  void addUnknown(const FlowInstr &instr);
  void addInstr(const FlowInstr &instr);
  bool alwaysThrows(const FlowInstr &instr) const;
  void addEdge(const FlowEdge &edge);
  void awaitEdge(const FlowEdge &edge);
  void addBlocks();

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
  /// The blocks that are live and not yet translated.
  SmallVector<uint32_t> pending;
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
    object = realm == JDK ? heap.getObject(JavaObject::Merged,
                                           system.classes.stringClass)
                          : heap.getString(text);
  } else if (auto literal = dyn_cast<ClassAttr>(instr.detail)) {
    const Class *type = system.classes.program.getClass(literal.getName());
    // Reflection on a missing class would run its code.
    if (!type && realm == Foreign && system.getWorld().mayLoadMissing())
      system.opening.runUnknownCode(toDottedName(literal.getName()));
    object = heap.getClassObject(type);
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
  Effect effect = system.jdk.getEffect(*call.method);
  if (system.jdk.hidesReflection(method, effect))
    return system.unread.callUnknown(site, JDK);
  if (!isAppliedAtCall(effect))
    return system.calls.addInvoke(site, call);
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

/// The class of a literal, or of an instruction that does not link; else null.
static StringAttr getNamedClass(const FlowInstr &instr) {
  if (auto member = dyn_cast_or_null<MemberAttr>(instr.detail))
    return instr.field || instr.call.method ? nullptr : member.getOwner();
  if (auto literal = dyn_cast_or_null<ClassAttr>(instr.detail))
    return literal.getName();
  return instr.kind == FlowInstr::New
             ? dyn_cast_or_null<StringAttr>(instr.detail)
             : nullptr;
}

bool Translator::alwaysThrows(const FlowInstr &instr) const {
  StringAttr name = getNamedClass(instr);
  return name && !system.getWorld().mayLoadMissing() &&
         system.getWorld().getOpening().empty() &&
         !system.getProgram().getClass(name);
}

/// The insides of the JDK can do more than their models say.
void Translator::addHiddenCall(const FlowInstr &instr, const Method &callee) {
  system.opening.reflect(callee.getDottedName());
  Invocation site = locate(instr);
  site.callee = &callee;
  if (Effect effect = findEffect(callee);
      isAppliedAtCall(effect) &&
      callee.isStatic() == (instr.call.kind == InvokeKind::Static))
    system.applyEffect(effect, site);
}

/// An instruction that does not link may yet do so at run time, where the class
/// is there or a flag opens the module.
void Translator::addUnknown(const FlowInstr &instr) {
  StringAttr name = getNamedClass(instr);
  const Class *named = name ? system.getProgram().getClass(name) : nullptr;
  auto member = dyn_cast_or_null<MemberAttr>(instr.detail);
  const Method *hidden =
      named && isJDK(*named) && realm == Foreign && member && member.isMethod()
          ? system.getProgram().resolveMethod(member, named->isInterface())
          : nullptr;
  if (hidden)
    addHiddenCall(instr, *hidden);
  else if (named && isJDK(*named))
    system.jdk.noteUnread(*named);
  else if (name && !named && realm == Foreign)
    system.opening.runUnknownCode(toDottedName(name));
  StringRef result = instr.kind == FlowInstr::NewArray ? "[Ljava/lang/Object;"
                                                       : "Ljava/lang/Object;";
  if (member) {
    result = member.getDescriptor();
    if (member.isMethod())
      result = MethodDescriptor::split(result).result;
  }
  system.unread.callUnknown(
      locate(instr), result,
      named || realm == JDK ? JDK : system.unread.getUnknownRealm());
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
    if (target.numPredecessors == 1)
      alias(target.getParameter(index), value);
    else
      system.addCopy(body, define(target.getParameter(index)), value);
  }
  // So each path to a use has been translated through the definition.
  llvm::BitVector &live = system.editDescription(body).liveBlocks;
  if (!live.test(edge.target))
    pending.push_back(edge.target);
  live.set(edge.target);
}

void Translator::awaitEdge(const FlowEdge &edge) {
  PointerId witness;
  if (edge.kind == FlowEdge::IfNotNull) {
    witness = get(edge.subject);
  } else if (edge.kind == FlowEdge::IfInstance) {
    system.addCopy(body, witness = system.addPointer(), get(edge.subject),
                   heap.getFilter(*edge.type));
  } else if (edge.kind == FlowEdge::Exception && edge.type &&
             !isJDK(*edge.type)) {
    witness = heap.getFiltered(system.unread.getThrown(), *edge.type);
  } else {
    return addEdge(edge);
  }
  system.await(body, witness, [self = shared_from_this(), &edge] {
    self->addEdge(edge);
    self->addBlocks();
  });
}

void Translator::addBlocks() {
  while (!pending.empty()) {
    const FlowBlock &block = flow.blocks[pending.pop_back_val()];
    const FlowInstr *end =
        llvm::find_if(block.instrs, [&](const FlowInstr &instr) {
          return alwaysThrows(instr);
        });
    for (const FlowInstr &instr : llvm::make_range(block.instrs.begin(), end))
      addInstr(instr);
    for (const FlowEdge &edge : llvm::reverse(block.edges))
      if (end == block.instrs.end() ||
          (edge.kind == FlowEdge::Exception && end + 1 == block.instrs.end() &&
           block.lastIsGuarded))
        awaitEdge(edge);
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
  llvm::BitVector &live = system.editDescription(body).liveBlocks;
  live.resize(flow.blocks.size());
  live.set(pending.emplace_back(0));
  addBlocks();
}

/// Stands for a method whose code is not read.
static void summarize(JavaSystem &system, const Invocation &self, Realm realm) {
  const Method &method = *self.host;
  const Class &owner = *method.owner;
  LLVM_DEBUG(llvm::dbgs() << "unread " << method.getDottedName() << "\n");
  system.unread.callUnknown(self, realm);
  if (!method.isNative())
    return;
  // JNI gives a native method its class, with all the members, and can look up
  // any other. Those of `java.base` look up only their own.
  system.unread.exposeClass(owner, 0);
  if (system.getProgram().getClassPath().getJDKModule(getPackage(owner.name)) !=
      "java.base")
    system.opening.reflect(method.getDottedName());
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
  Effect effect = system.jdk.getEffect(method);
  if (effect == Effect::Unbounded)
    system.opening.reflect(method.getDottedName());
  if (what.kind == JavaBody::Unknown)
    return summarize(system, self, system.unread.getUnknownRealm());
  if (what.kind == JavaBody::UnreadJDK || effect == Effect::Unbounded) {
    if (isJDK(*method.owner))
      system.jdk.noteUnread(*method.owner);
    return summarize(system, self, JDK);
  }
  if (isAppliedAtCall(effect))
    return system.applyEffect(effect, self);
  if (effect == Effect::Inert) {
    self.arguments.clear();
    return summarize(system, self, JDK);
  }
  const Flow *flow = system.jdk.isRead(*method.owner)
                         ? system.getProgram().getFlow(method)
                         : nullptr;
  if (!flow && !method.isNative()) {
    if (isJDK(*method.owner))
      system.jdk.noteUnread(*method.owner);
    else if (!method.isAbstract())
      system.opening.runUnknownCode(method.getDottedName());
  }
  if (!flow)
    return summarize(system, self, getRealm(*method.owner));
  LLVM_DEBUG(llvm::dbgs() << "read " << method.getDottedName() << "\n");
  system.prefetcher.suggest(*flow);
  std::make_shared<Translator>(system, id, *flow)->run();
}

} // namespace mlir::jvm::pointsto
