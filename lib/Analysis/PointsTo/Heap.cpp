//===- Heap.cpp - Objects, filters, cells and selection -------------------===//

#include "JavaModel.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

using enum JavaObject::Kind;

llvm::Expected<std::unique_ptr<JavaConstraints>>
JavaConstraints::create(Program &program, ArrayRef<std::string> entries) {
  if (unsigned release = program.getClassPath().getRelease();
      release > newestModelledRelease)
    return makeError("whole-program analysis has no models for Java " +
                     Twine(release) + "; use --jdk to choose Java " +
                     Twine(newestModelledRelease) + " or older");
  for (StringRef name : {"Object", "String", "Class", "Throwable"})
    if (const Class *type = program.getClass(("java/lang/" + name).str());
        !type || !isJDK(*type))
      return makeError("whole-program analysis needs the JDK's own java.lang." +
                       name);
  llvm::Expected<Declarations> declarations = Declarations::read(program);
  if (!declarations)
    return declarations.takeError();
  auto model = std::make_unique<JavaModel>(program, std::move(*declarations));
  if (llvm::Error error = model->addEntries(entries))
    return error;
  return model;
}

PointerId JavaConstraints::getPointer(const Method &method, VarId var) const {
  BodyId body = findBody(method);
  if (!body || var.index() >= describe(body).variables.size())
    return {};
  return describe(body).variables[var.index()];
}

std::string JavaConstraints::getName(ObjectId id) const {
  static constexpr StringLiteral prefixes[] = {
      "new ",         "reflective ", "empty ",      "any ",    "",
      "unknown JDK ", "proxy ",      "unresolved ", "unknown "};
  const JavaObject &object = describe(id);
  std::string name =
      prefixes[object.kind].str() + toDottedName(object.type->name);
  if (object.method)
    name += " in " + object.method->getDottedName() + "@" +
            std::to_string(object.bci);
  if (object.kind == Symbol)
    name += object.subject ? " for " + toDottedName(object.subject->name)
                           : " constant";
  return name;
}

JavaModel::JavaModel(Program &program, Declarations declarations)
    : JavaConstraints(program), declarations(std::move(declarations)),
      objectClass(*program.getClass("java/lang/Object")),
      stringClass(getJDKClass("java/lang/String")),
      classClass(getJDKClass("java/lang/Class")),
      throwableClass(getJDKClass("java/lang/Throwable")) {
  javaBodies.push_back({JavaBody::Root});
  slotFields.push_back(nullptr);
  filterTypes.resize(numRealms);
  for (const Class *type : program.getApplicationClasses())
    if (!type->isKnown)
      unknownClasses[type->name] = type;
  generatedClasses = addPointer();
  indirectStreams = addPointer();
  unlistedObjects = addPointer();
  // Every throwable escapes to the JDK when it is made, so `throw` adds
  // nothing.
  thrown = addPointer();
  addCopy(root, thrown, getSource(JDK, throwableClass));
}

const Class &JavaModel::getJDKClass(StringRef name) {
  const Class *type = program.getClass(name);
  return type ? *type : objectClass;
}

const Class *JavaModel::getDeclaredType(StringRef descriptor) {
  return descriptor.size() > 1 ? &getJDKClass(getTypeName(descriptor))
                               : nullptr;
}

ArrayRef<const Class *> JavaModel::getClassPath() {
  if (classPath)
    return *classPath;
  classPath = loadClassPath(program);
  for (const Class *type : *classPath) {
    if (!type->isConcrete())
      continue;
    for (const Class *super = type; super; super = super->superclass)
      subclasses[super].push_back(type);
    for (const Class *super : type->allInterfaces)
      subclasses[super].push_back(type);
  }
  return *classPath;
}

ArrayRef<const Class *> JavaModel::getSubclasses(const Class &type) {
  if (getClassPath().empty())
    return {};
  return subclasses[&type];
}

ObjectId JavaModel::makeObject(const JavaObject &object) {
  javaObjects.push_back(object);
  const Class *allocator =
      object.method ? &object.method->owner->getAccessor() : object.type;
  return addObject(
      {allocators.try_emplace(allocator, allocators.size()).first->second,
       object.kind != Allocated || object.type->isSubtypeOf(throwableClass)});
}

ObjectId JavaModel::getObject(JavaObject::Kind kind, const Class &type,
                              const Class *subject) {
  ObjectId &id = objectIds[{kind, &type, subject}];
  if (!id)
    id = makeObject({kind, &type, nullptr, -1, subject});
  return id;
}

ObjectId JavaModel::getSiteObject(const Invocation &site, const Class &type) {
  if (isValueClass(type) || (isJDK(type) && type.isSubtypeOf(throwableClass)))
    return getObject(Merged, type);
  ObjectId &id = siteObjects[{site.body, site.bci, &type}];
  if (!id)
    id = makeObject({Allocated, &type, site.host, site.bci});
  return id;
}

ObjectId JavaModel::getClassObject(const Class *subject) {
  return getObject(subject ? Symbol : Merged, classClass, subject);
}

/// A constant is told apart only if it names a class. The others share a symbol
/// without a subject, which unlike the merged string names no class.
ObjectId JavaModel::getString(StringRef text) {
  constexpr size_t longestName = 1024;
  const Class *subject = nullptr;
  if (text.size() < longestName && !text.contains('/')) {
    std::string name = toInternalName(text);
    if (isTypeName(name))
      subject = program.getClass(name);
    // A class with a missing supertype may do anything.
    if (!subject && unknownClasses.contains(name))
      return getObject(Merged, stringClass);
  }
  return getObject(Symbol, stringClass, subject);
}

/// What is left of an object of unknown class once it is known to be a `type`.
ObjectId JavaModel::narrow(ObjectId id, const Class &type) {
  const JavaObject &object = describe(id);
  if (object.type->isSubtypeOf(type))
    return id;
  if (object.hasKnownClass())
    return {};
  if (object.kind == Proxy)
    return type.isInterface() ? id : ObjectId();
  if (!mayOverlap(*object.type, type))
    return {};
  if (object.kind == Unresolved)
    return llvm::any_of(
               getSubclasses(type),
               [&](const Class *sub) { return sub->isSubtypeOf(*object.type); })
               ? getObject(Unresolved, type)
               : ObjectId();
  if (isValueClass(type))
    return getObject(Merged, type);
  if (object.kind == Unknown) {
    exposeConstructors(type);
    return getObject(Unknown, type);
  }
  if (isJDK(type))
    return getObject(type.isExact() ? Merged : UnknownJDK, type);
  // The JDK makes arrays of any class. Beside those, it makes annotations, and
  // finds the constants of an enum from a class that we may not know.
  if (type.flags & AccAnnotation)
    return getObject(Proxy, getJDKClass("java/lang/reflect/Proxy"));
  exposeEnum(type);
  return {};
}

ObjectId JavaModel::admit(FilterId filter, ObjectId id) {
  if (const Class *type = describe(filter))
    return narrow(id, *type);
  // A pool has an unknown `Object`, and narrowing that gives these back.
  const JavaObject &object = describe(id);
  bool isImplied =
      object.kind == (filter.index() == JDK ? UnknownJDK : Unknown) ||
      (object.kind == Merged && isValueClass(*object.type));
  return isImplied ? ObjectId() : id;
}

FilterId JavaModel::getFilter(const Class &type) {
  if (&type == &objectClass)
    return {};
  auto [slot, isNew] = filters.try_emplace(&type, filterTypes.size());
  if (isNew)
    filterTypes.push_back(&type);
  return slot->second;
}

SlotId JavaModel::getSlot(const Field &field) {
  auto [slot, isNew] = slots.try_emplace(&field, slotFields.size());
  if (isNew)
    slotFields.push_back(&field);
  return slot->second;
}

Cell JavaModel::getCell(ObjectId id, SlotId slot) {
  const JavaObject &object = describe(id);
  if (object.kind == EmptyArray || object.kind == Unresolved)
    return {};
  const Field *field = describe(slot);
  const Class *content = object.type->element;
  if (field) {
    if (!narrow(id, *field->owner))
      return {};
    content = getDeclaredType(field->descriptor);
  } else if (!content && narrow(id, getJDKClass("[Ljava/lang/Object;"))) {
    content = &objectClass;
  }
  if (!content)
    return {};
  // The verifier checks what goes into a field, and the JVM what goes into an
  // array.
  if (object.kind == Allocated || object.kind == Reflective)
    return {true, {}, field ? FilterId() : getFilter(*content)};
  return {true, getSharedCell(object.kind == Unknown ? Foreign : JDK, *content),
          getFilter(*content)};
}

PointerId JavaModel::getConstant(ObjectId object) {
  PointerId &pointer = constants[object];
  if (!pointer)
    addNew(root, pointer = addPointer(), object);
  return pointer;
}

/// Each class takes from its superclass, so few filters see a whole pool.
PointerId JavaModel::getFiltered(PointerId global, const Class &type) {
  SmallVector<const Class *, 8> missing;
  PointerId source = global;
  for (const Class *next = &type; next->superclass; next = next->superclass) {
    if (PointerId known = filtered.lookup({global, next})) {
      source = known;
      break;
    }
    missing.push_back(next);
  }
  for (const Class *next : llvm::reverse(missing)) {
    PointerId pointer = filtered[{global, next}] = addPointer();
    addCopy(root, pointer, std::exchange(source, pointer), getFilter(*next));
  }
  return source;
}

BodyId JavaModel::getBody(const Method &method, JavaBody::Kind kind) {
  if (BodyId known = methodBodies.lookup({&method, kind}))
    return known;
  Effect effect = findEffect(method);
  bool isRead = effect == Effect::None && !method.isNative() &&
                isCodeRead(*method.owner) && !hasOnlyValues(method);
  javaBodies.push_back({kind, &method});
  return methodBodies[{&method, kind}] =
             addBody(kind != JavaBody::Code || method.name == "<clinit>" ||
                     !(isRead || isAppliedAtCall(effect)));
}

BodyId JavaModel::selectUnknown(const Call &call, JavaBody::Kind kind,
                                ObjectId object) {
  if (describe(object).kind == Unresolved ||
      !narrow(object, *call.receiverType))
    return {};
  if (!call.isDispatched() || call.method->isPrivate() ||
      call.method->isFinal())
    return getBody(*call.method, kind);
  if (describe(object).kind != Unknown)
    return getBody(*call.method,
                   kind == JavaBody::Stub ? kind : JavaBody::UnreadJDK);
  exposeOverriders(call);
  return getBody(*call.method, JavaBody::Unknown);
}

BodyId JavaModel::select(SelectorId selector, ObjectId receiver) {
  auto &[call, kind, selections] = selectors[selector.index()];
  if (!describe(receiver).hasKnownClass())
    return selectUnknown(call, kind, receiver);
  const Class &type = *describe(receiver).type;
  auto [slot, isNew] = selections.try_emplace(&type);
  if (!isNew || !type.isSubtypeOf(*call.receiverType))
    return slot->second;
  if (const Method *target =
          call.isDispatched() ? selectMethod(type, call) : call.method) {
    bool isSame = kind != JavaBody::Code &&
                  findEffect(*target) == findEffect(*call.method);
    return slot->second = getBody(*target, isSame ? kind : JavaBody::Code);
  }
  // The call throws, unless JVMs differ on a namesake. Then any may run.
  for (const Class *super = &type; super; super = super->superclass)
    if (const Method *namesake = super->findMethodLike(*call.method);
        namesake && !namesake->isAbstract())
      return slot->second = getBody(*call.method, JavaBody::Unknown);
  return {};
}

RuleId JavaModel::addRule(std::function<ObjectId(ObjectId)> rule) {
  rules.push_back(std::move(rule));
  return RuleId(rules.size() - 1);
}

RuleId JavaModel::addWideningRule(
    bool byType, std::function<ObjectId(const Class *, bool widen)> rule) {
  // Once the class may be any, telling the others apart gains little.
  constexpr size_t limit = 256, limitWithAny = 16;
  return addRule([this, byType, rule = std::move(rule),
                  made = DenseMap<const Class *, ObjectId>()](
                     ObjectId id) mutable {
    const JavaObject &object = describe(id);
    if (!byType && !narrow(id, classClass))
      return ObjectId();
    const Class *type = !byType                  ? object.subject
                        : object.hasKnownClass() ? object.type
                                                 : nullptr;
    auto [slot, isNew] = made.try_emplace(type);
    if (isNew)
      slot->second = rule(
          type, made.size() > (made.contains(nullptr) ? limitWithAny : limit));
    return slot->second;
  });
}

void JavaModel::watch(BodyId body, PointerId from,
                      std::function<void(ObjectId)> rule) {
  addWatch(body, from, addRule([rule = std::move(rule)](ObjectId object) {
             rule(object);
             return ObjectId();
           }));
}

void JavaModel::addInvoke(const Invocation &site, const Call &call,
                          JavaBody::Kind kind) {
  CallSite made{site.body};
  ArrayRef<PointerId> arguments = site.arguments;
  if (call.kind == InvokeKind::Static) {
    made.target = getBody(*call.method, kind);
  } else {
    auto [slot, isNew] =
        selectorIds.try_emplace({call.receiverType, call.method,
                                 static_cast<unsigned>(call.kind) << 8 | kind},
                                selectors.size());
    if (isNew)
      selectors.push_back({call, kind, decltype(Selector::selections)()});
    made.selector = slot->second;
    made.receiver = arguments.consume_front();
  }
  made.arguments.assign(arguments.begin(), arguments.end());
  while (!made.arguments.empty() && !made.arguments.back())
    made.arguments.pop_back();
  made.result = site.result;
  if (addCall(std::move(made)))
    callOrigins.push_back({site.bci, !site.callee});
}

} // namespace mlir::jvm
