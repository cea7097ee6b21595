//===- Translation.cpp - Flows to statements ------------------------------===//

#include "JavaModel.h"

namespace mlir::jvm {

class JavaModel::Translator {
public:
  Translator(JavaModel &model, BodyId body, const Flow &flow)
      : model(model), body(body), flow(flow), method(*flow.method),
        realm(isJDK(*method.owner) ? JDK : Foreign),
        variables(model.javaBodies[body.index()].variables),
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
      alias(var, model.addPointer(body));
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
  void addUnknown(const FlowInstr &instr);
  void addInstr(const FlowInstr &instr);
  void addEdge(const FlowEdge &edge);

  JavaModel &model;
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

void JavaModel::Translator::findOriginals() {
  for (const FlowBlock &block : flow.blocks)
    for (const FlowEdge &edge : block.edges)
      if (const FlowBlock &target = flow.blocks[edge.target];
          target.numPredecessors == 1)
        for (auto [index, argument] : llvm::enumerate(edge.arguments))
          originals[target.getParameter(index).index()] = getOriginal(argument);
}

const Class *JavaModel::Translator::findCastType(VarId var) const {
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

JavaModel::Invocation JavaModel::Translator::locate(const FlowInstr &instr) {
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

void JavaModel::Translator::initialize(const Class &type) {
  if (mayInitialize(method, type) && initialized.insert(&type).second)
    model.initialize(body, type);
}

PointerId JavaModel::Translator::allocate(const FlowInstr &instr,
                                          const Class &type) {
  auto &[count, bci] = allocations[&type];
  if (++count <= maxObjectsPerClass)
    bci = instr.bci;
  ObjectId object = model.getSiteObject({body, &method, bci}, type);
  if (model.describe(object).kind == JavaObject::Merged && !type.isWatchedByJVM)
    return model.getConstant(object);
  PointerId pointer = model.addPointer(body);
  model.addNew(body, pointer, object);
  if (type.isWatchedByJVM)
    model.escape(body, pointer, JDK);
  return pointer;
}

void JavaModel::Translator::addNew(const FlowInstr &instr) {
  if (!instr.type)
    return addUnknown(instr);
  const Class *type = instr.type;
  if (auto length = dyn_cast_or_null<IntegerAttr>(instr.detail);
      length && length.getValue().isZero() && type->element)
    return alias(instr.result, model.getConstant(model.getObject(
                                   JavaObject::EmptyArray, *type)));
  initialize(*type);
  PointerId object = allocate(instr, *type);
  alias(instr.result, object);
  if (instr.kind == FlowInstr::NewLambda) {
    for (auto [field, value] : llvm::zip(type->fields, instr.operands))
      if (field.isReference())
        model.addStore(body, object, model.getSlot(field), get(value));
    return;
  }
  for (size_t level = 1; level < instr.operands.size(); ++level) {
    PointerId inner = allocate(instr, *(type = type->element));
    model.addStore(body, std::exchange(object, inner), elements, inner);
  }
}

void JavaModel::Translator::addConstant(const FlowInstr &instr) {
  ObjectId object;
  if (auto text = dyn_cast<StringAttr>(instr.detail)) {
    object = model.getString(text);
  } else if (auto literal = dyn_cast<ClassAttr>(instr.detail)) {
    object = model.getClassObject(model.program.getClass(literal.getName()));
  } else {
    model.exposeConstant(instr.detail, JDK);
    return alias(
        instr.result,
        model.getSource(JDK, instr.type ? *instr.type : model.objectClass));
  }
  alias(instr.result, model.getConstant(object));
}

void JavaModel::Translator::addStaticAccess(const FlowInstr &instr) {
  const Field &field = *instr.field;
  initialize(*field.owner);
  if (!field.isReference())
    return;
  if (instr.kind == FlowInstr::LoadStatic)
    alias(instr.result, model.getStatic(field));
  else
    model.addCopy(body, model.getStatic(field), get(instr.operands[0]));
}

void JavaModel::Translator::addFieldAccess(const FlowInstr &instr) {
  if (!instr.field)
    return addUnknown(instr);
  if (instr.field->isStatic())
    return addStaticAccess(instr);
  if (!instr.field->isReference())
    return;
  SlotId slot = model.getSlot(*instr.field);
  if (instr.kind == FlowInstr::Load)
    model.addLoad(body, define(instr.result), get(instr.operands[0]), slot);
  else
    model.addStore(body, get(instr.operands[0]), slot, get(instr.operands[1]));
}

void JavaModel::Translator::addInvoke(const FlowInstr &instr) {
  const Call &call = instr.call;
  if (!call.method) {
    auto callee = cast<MemberAttr>(instr.detail);
    if (callee.getOwner() == "java/lang/invoke/VarHandle" ||
        callee.getOwner() == "java/lang/invoke/MethodHandle")
      return model.invokeHandle(locate(instr), callee);
    return addUnknown(instr);
  }
  if (call.kind == InvokeKind::Static)
    initialize(*call.method->owner);
  // Its result is always the same object, and calls of it are the commonest.
  if (isValueClass(*call.receiverType) && model.hasOnlyValues(*call.method) &&
      flow.isReference(instr.result)) {
    FlowInstr discarding = instr;
    discarding.result = {};
    model.addInvoke(locate(discarding), call);
    return alias(instr.result, model.getValueResult(*call.method));
  }
  Invocation site = locate(instr);
  if (realm != JDK)
    model.watchListing(site, findListing(*call.method));
  Effect effect = findEffect(*call.method);
  if (!isAppliedAtCall(effect))
    return model.addInvoke(site, call);
  if (isReflective(effect) && realm == JDK)
    return model.addInvoke(site, call, JavaBody::UnreadJDK);
  if (effect == Effect::NewInstance || effect == Effect::AllocateInstance)
    site.castType = findCastType(instr.result);
  model.addInvoke(site, call, JavaBody::Stub);
  model.applyEffect(effect, site);
}

void JavaModel::Translator::addConcat(const FlowInstr &instr) {
  const Class &object = model.objectClass;
  Call toString{InvokeKind::Virtual, &object,
                object.findMethod("toString", "()Ljava/lang/String;")};
  for (VarId part : instr.operands)
    model.addInvoke({body, &method, instr.bci, instr.op, nullptr, {get(part)}},
                    toString);
  alias(instr.result, model.getConstant(model.getObject(JavaObject::Merged,
                                                        model.stringClass)));
}

/// An instruction that does not link may yet do so at run time, where the class
/// is there or a flag opens the module.
void JavaModel::Translator::addUnknown(const FlowInstr &instr) {
  StringRef result = "Ljava/lang/Object;";
  if (auto member = dyn_cast_or_null<MemberAttr>(instr.detail)) {
    result = member.getDescriptor();
    if (member.isMethod())
      result = MethodDescriptor::split(result).result;
  }
  model.callUnknown(locate(instr), result, realm);
}

void JavaModel::Translator::addInstr(const FlowInstr &instr) {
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
    if (auto site = dyn_cast_or_null<DynamicAttr>(instr.detail))
      return model.invokeDynamic(locate(instr), site);
    return addUnknown(instr);
  case FlowInstr::Select:
    for (VarId operand : operands)
      model.addCopy(body, define(instr.result), get(operand));
    return;
  case FlowInstr::Cast:
    if (!instr.type || !get(operands[0]))
      return alias(instr.result, get(operands[0]));
    return model.addCopy(body, define(instr.result), get(operands[0]),
                         model.getFilter(*instr.type));
  case FlowInstr::Load:
  case FlowInstr::Store:
  case FlowInstr::LoadStatic:
  case FlowInstr::StoreStatic:
    return addFieldAccess(instr);
  case FlowInstr::LoadElement:
    return model.addLoad(body, define(instr.result), get(operands[0]),
                         elements);
  case FlowInstr::StoreElement:
    return model.addStore(body, get(operands[0]), elements, get(operands[2]));
  case FlowInstr::Invoke:
    return addInvoke(instr);
  case FlowInstr::Return:
    if (!operands.empty())
      model.addCopy(body, model.get(body).result, get(operands[0]));
    return;
  default:
    return;
  }
}

void JavaModel::Translator::addEdge(const FlowEdge &edge) {
  const FlowBlock &target = flow.blocks[edge.target];
  for (auto [index, argument] : llvm::enumerate(edge.arguments)) {
    PointerId value = get(argument);
    if (!argument)
      value = edge.type ? model.getFiltered(model.thrown, *edge.type)
                        : model.thrown;
    // Blocks come in reverse postorder, so a parameter meets an edge before it
    // meets a use.
    if (target.numPredecessors == 1)
      alias(target.getParameter(index), value);
    else
      model.addCopy(body, define(target.getParameter(index)), value);
  }
}

void JavaModel::Translator::run() {
  model.javaBodies[body.index()].flow = &flow;
  variables.resize(flow.numReferences);
  ArrayRef<VarId> parameters = flow.parameters;
  if (!method.isStatic())
    alias(parameters.consume_front(), model.get(body).self);
  for (auto [var, pointer] : llvm::zip(parameters, model.get(body).parameters))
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
    if (const Class *type = model.unknownClasses.lookup(name))
      model.exposeClass(*type, 0);
}

/// Whether a JDK method can only take and give strings, boxes and primitives.
/// Its code is then of no interest.
bool JavaModel::hasOnlyValues(const Method &method) {
  if (!isValueClass(*method.owner))
    return false;
  auto [slot, isNew] = valueMethods.try_emplace(&method);
  if (!isNew)
    return slot->second;
  auto types = MethodDescriptor::split(method.descriptor);
  // `equals` only looks at the class of its argument.
  if (method.name == "equals")
    types.parameters.clear();
  types.parameters.push_back(types.result);
  return slot->second =
             method.name != "<clinit>" &&
             llvm::all_of(types.parameters, [&](StringRef descriptor) {
               const Class *type = getDeclaredType(descriptor);
               return !type || isValueClass(*type);
             });
}

PointerId JavaModel::getValueResult(const Method &method) {
  const Class *type =
      getDeclaredType(MethodDescriptor::split(method.descriptor).result);
  return type ? getConstant(getObject(JavaObject::Merged, *type)) : PointerId();
}

void JavaModel::initialize(BodyId body, const Class &type) {
  // The JDK's initialisers are part of its unread code; see `getStatic`.
  if (isJDK(type) || !type.hasInitializer ||
      (body == root && !isFirst("initialize", &type)))
    return;
  BodyId &initializer = initializers[&type];
  if (!initializer) {
    javaBodies.push_back({JavaBody::Initializer, nullptr, &type});
    initializer = addBody(/*isContextFree=*/true);
  }
  addCall({body, initializer});
  callOrigins.emplace_back();
}

/// JVMS 5.5. It counts every interface, with or without default methods.
void JavaModel::translateInitializer(BodyId id, const Class &type) {
  if (const Method *method = type.getInitializer())
    addInvoke({id}, {InvokeKind::Static, &type, method});
  if (type.isInterface() || !type.superclass)
    return;
  initialize(id, *type.superclass);
  for (const Class *interface : type.allInterfaces)
    initialize(id, *interface);
}

PointerId JavaModel::getStatic(const Field &field) {
  if (PointerId known = statics.lookup(&field))
    return known;
  const Class &owner = *field.owner, &type = *getDeclaredType(field.descriptor);
  PointerId pointer = statics[&field] = addPointer();
  if (field.hasConstantValue)
    addNew(root, pointer, getObject(JavaObject::Merged, stringClass));
  if (!isJDK(owner) || isArchiveField(field))
    return pointer;

  // Unread code may read any static field of the JDK, and write it unless it is
  // final. Start-up makes plain print streams.
  if (owner.name == "java/lang/System" && type.name == "java/io/PrintStream") {
    addNew(root, pointer, getObject(JavaObject::Merged, type));
    addCopy(root, pointer, indirectStreams);
  } else if (!field.isFinal() || !isCodeRead(owner) || isValueClass(type) ||
             !isTrustedStaticFinal(owner.name) || !owner.getInitializer()) {
    addCopy(root, pointer, getSource(JDK, type));
  } else if (isFirst("run initializer", &owner)) {
    addInvoke({root}, {InvokeKind::Static, &owner, owner.getInitializer()});
  }
  escape(root, pointer, JDK);
  return pointer;
}

void JavaModel::summarize(const Invocation &self, Realm realm) {
  callUnknown(self, MethodDescriptor::split(self.host->descriptor).result,
              realm);
  // JNI gives a native method its class, with all the members.
  if (self.host->isNative() && !isJDK(*self.host->owner))
    exposeClass(*self.host->owner, 0);
}

void JavaModel::translate(BodyId id) {
  const JavaBody &what = describe(id);
  if (what.kind == JavaBody::Initializer)
    return translateInitializer(id, *what.type);
  if (what.kind == JavaBody::Root || what.kind == JavaBody::Stub)
    return;

  const Method &method = *what.method;
  Body &body = edit(id);
  if (what.kind == JavaBody::Code && hasOnlyValues(method)) {
    body.result = getValueResult(method);
    return;
  }
  Invocation self{id, &method, -1, nullptr, &method};
  auto types = MethodDescriptor::split(method.descriptor);
  if (!method.isStatic())
    self.arguments.push_back(body.self = addPointer(id));
  for (StringRef type : types.parameters)
    self.arguments.push_back(body.parameters.emplace_back(
        type.size() > 1 ? addPointer(id) : PointerId()));
  self.sources.resize(self.arguments.size());
  if (types.result.size() > 1)
    self.result = body.result = addPointer(id);

  Effect effect = findEffect(method);
  if (what.kind == JavaBody::Unknown || effect == Effect::Unbounded)
    return summarize(self, Foreign);
  if (what.kind == JavaBody::UnreadJDK)
    return summarize(self, JDK);
  if (isAppliedAtCall(effect))
    return applyEffect(effect, self);
  if (effect == Effect::Inert) {
    self.arguments.clear();
    return summarize(self, JDK);
  }
  if (const Flow *flow =
          isCodeRead(*method.owner) ? program.getFlow(method) : nullptr)
    return Translator(*this, id, *flow).run();
  summarize(self, isJDK(*method.owner) ? JDK : Foreign);
}

} // namespace mlir::jvm
