//===- Reflection.cpp - Methods, constructors and fields as objects -------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

using enum JavaObject::Kind;

StringRef getText(const FlowInstr *source) {
  return source && source->kind == FlowInstr::String
             ? cast<StringAttr>(source->detail).strref()
             : StringRef();
}

/// The length of an array of parameters, in which null means none; or -1.
static int getLength(const FlowInstr *source) {
  if (source && source->kind == FlowInstr::Null)
    return 0;
  auto length = source && source->kind == FlowInstr::NewArray
                    ? dyn_cast_or_null<IntegerAttr>(source->detail)
                    : nullptr;
  return length ? static_cast<int>(length.getInt()) : -1;
}

/// Metadata stands for the reflection that constants do not resolve. GraalVM's
/// need not list all the members of a class that is a constant.
bool Reflection::mustBeListed(const MemberQuery &query,
                              const Class &owner) const {
  if (!system.declarations.isConfigured || !query.owner)
    return system.declarations.isConfigured;
  // The class of a lambda has no name by which to list it.
  return query.name.empty() && !owner.lambda &&
         (query.kind != MemberQuery::Constructors || query.arity < 0) &&
         (isJDK(owner) || system.getWorld().getRecording());
}

/// Whether the query may reach members of the JDK that no metadata lists.
bool Reflection::mayReachUnlisted(const MemberQuery &query) const {
  return !system.declarations.isConfigured ||
         (query.isInternal && !system.getWorld().getRecording());
}

/// Visits the members that fit, in the classes that are known to. True if code
/// that is not read may fit too.
bool Reflection::forEachMember(const MemberQuery &query,
                               function_ref<void(const Member &)> visit) {
  if (query.scope == MemberQuery::JDKOnly)
    return true;
  SmallVector<const Class *> owners;
  if (!query.owner)
    llvm::append_range(owners, system.declarations.isConfigured
                                   ? system.declarations.classes.getArrayRef()
                                   : classes.getClassPath());
  else if (query.scope == MemberQuery::Declared ||
           query.kind == MemberQuery::Constructors)
    owners.push_back(query.owner);
  else
    owners = getSupertypes(*query.owner);

  // The JDK gives a lambda's class a constructor, and `writeReplace`.
  bool fitsUnread =
      query.owner ? query.owner->lambda && query.kind != MemberQuery::Fields &&
                        (query.name.empty() || query.name == "writeReplace")
                  : mayReachUnlisted(query) ||
                        (system.mayExtend(classes.objectClass) &&
                         query.kind != MemberQuery::Constructors);
  auto consider = [&](const Member &member) {
    if ((!query.name.empty() && member.name != query.name) ||
        (query.scope == MemberQuery::Public && !(member.flags & AccPublic)))
      return;
    if (!mustBeListed(query, *member.owner) ||
        system.declarations.members.contains(&member))
      visit(member);
    else
      fitsUnread |= isJDK(*member.owner) && mayReachUnlisted(query);
  };
  for (const Class *owner : owners) {
    if (query.kind == MemberQuery::Fields) {
      llvm::for_each(owner->fields, consider);
      continue;
    }
    for (const Method &method : owner->methods)
      if ((query.kind == MemberQuery::Methods
               ? !method.name.starts_with("<")
               : method.name == "<init>" && owner->isConcrete()) &&
          (query.arity < 0 ||
           std::cmp_equal(
               query.arity,
               MethodDescriptor::split(method.descriptor).parameters.size())))
        consider(method);
  }
  return fitsUnread;
}

/// Notes that `call` uses the members. The realm can stand for a field of the
/// JDK, but any of its methods may reflect, as may a constructor that is given
/// arguments. For the other constructors, see `getStranger`.
void Reflection::bind(MemberQuery &query, const Invocation &call) {
  query.isInternal = isJDK(*call.host->owner);
  if (!query.owner) {
    system.noteUnresolved(call, "the class is not known");
    system.opening.reachAnyClass(call);
    if (query.kind == MemberQuery::Constructors)
      heap.noteStrangerMaker(*call.host);
  }
  if (!mayReachUnlisted(query))
    return;
  if (query.kind == MemberQuery::Fields && !query.owner)
    unread.exposeFixedFields();
  if (query.kind == MemberQuery::Methods
          ? !query.owner || mustBeListed(query, classes.objectClass)
          : query.kind == MemberQuery::Constructors && !query.owner &&
                query.arity != 0)
    system.opening.reflect(call.host->getDottedName());
}

void Reflection::connectField(const Ports &port, const Field &field,
                              bool isWrite) {
  if (field.isStatic())
    system.initialization.initialize(root, *field.owner);
  if (!field.isReference())
    return;
  PointerId result = isWrite ? PointerId() : port.result, value;
  if (isWrite)
    value = heap.getFiltered(port.arguments,
                             *classes.getDeclaredType(field.descriptor));
  if (field.isStatic()) {
    system.addCopy(root, result, heap.getStatic(field));
    system.addCopy(root, heap.getStatic(field),
                   field.isFinal() ? PointerId() : value);
    return;
  }
  PointerId base = heap.getFiltered(port.receiver, *field.owner);
  system.addLoad(root, result, base, heap.getSlot(field));
  system.addStore(root, base, heap.getSlot(field), value);
}

/// Stands for the members that fit in the JDK, and in generated classes.
void Reflection::connectUnread(const Ports &port, const MemberQuery &query) {
  if (query.kind != MemberQuery::Constructors)
    return unread.callUnknown(
        Invocation::implicit(root, {port.receiver, port.arguments},
                             port.result),
        "Ljava/lang/Object;", JDK);
  // The object is new, so it is none of those in the pool.
  unread.escape(root, port.arguments, JDK);
  if (!query.owner)
    return system.addNew(root, port.result, heap.getStranger());
  if (!query.owner->lambda)
    return system.addNew(root, port.result,
                         heap.getObject(Merged, *query.owner));
  // A lambda has code that is read, and the realm fills its fields.
  PointerId lambda = heap.getConstant(heap.getObject(Reflective, *query.owner));
  system.addCopy(root, port.result, lambda);
  unread.escape(root, lambda, JDK);
  unread.exposeFixedFields();
}

Reflection::Ports Reflection::getPorts(const MemberQuery &query, bool isWrite) {
  auto [slot, isNew] = ports.try_emplace({query, isWrite});
  if (!isNew)
    return slot->second;
  Ports port = slot->second = {system.addPointer(), system.addPointer(),
                               system.addPointer()};
  bool givesBoxes = false;
  bool fitsUnread = forEachMember(query, [&](const Member &member) {
    StringRef type = member.descriptor.rsplit(')').second;
    if (query.kind == MemberQuery::Fields)
      type = member.descriptor;
    if (type.size() == 1 && type != "V" && !std::exchange(givesBoxes, true))
      system.addCopy(root, port.result, system.values.getBoxes());
    if (query.kind == MemberQuery::Fields)
      connectField(port, static_cast<const Field &>(member), isWrite);
    else
      calls.invokeFromRoot(static_cast<const Method &>(member),
                           {port.receiver, port.arguments, port.result});
  });
  if (query.kind == MemberQuery::Constructors && !query.owner)
    system.generated.construct(port.arguments, port.result, query.arity);
  if (fitsUnread)
    connectUnread(port, query);
  return port;
}

ObjectId Reflection::getSymbol(const MemberQuery &query, const Class &type) {
  ObjectId &symbol = symbols[query];
  if (!symbol) {
    symbol = heap.makeObject({Symbol, &type, nullptr, -1, query.owner});
    queries.insert({symbol, query});
  }
  return symbol;
}

MemberQuery Reflection::getQuery(ObjectId symbol) const {
  if (auto found = queries.find(symbol); found != queries.end())
    return found->second;
  const JavaObject &object = system.describe(symbol);
  if (object.type == &classes.classClass)
    return {MemberQuery::Constructors, MemberQuery::All, object.subject, "", 0};
  StringRef name = object.type->name;
  // See `Effect::ReflectAs`.
  if (object.kind == Merged && name.ends_with("Field") &&
      !system.getWorld().getRecording())
    return {MemberQuery::Fields, MemberQuery::JDKOnly, &classes.objectClass};
  return {name.ends_with("Field")    ? MemberQuery::Fields
          : name.ends_with("Method") ? MemberQuery::Methods
                                     : MemberQuery::Constructors};
}

void Reflection::useMembers(const Invocation &call, Effect effect) {
  bool takesReceiver = effect != Effect::NewInstance;
  bool takesArray = effect == Effect::Invoke || effect == Effect::NewInstance;
  PointerId values;
  int arity = 0;
  if (call.arguments.size() > 1U + takesReceiver) {
    values = call.arguments.back();
    arity = getLength(call.sources.back());
    if (takesArray)
      values = heap.loadElements(call.body, values);
    else if (call.callee->name != "set")
      values = system.values.getBoxes();
  }

  system.watch(call.body, call.arguments[0], [=, this](ObjectId symbol) {
    // A stray object that imprecision has brought.
    if (!(symbol = heap.narrow(symbol, *call.callee->owner)))
      return;
    MemberQuery query = getQuery(symbol);
    if (takesArray && arity >= 0) {
      // The class is initialised before the arguments are counted.
      if (calledSymbols.insert(symbol).second)
        forEachMember(query, [&](const Member &member) {
          if (!isJDK(*member.owner))
            system.initialization.initialize(root, *member.owner);
        });
      if (query.arity >= 0 && query.arity != arity)
        return;
      query.arity = arity;
    }
    bind(query, call);
    Ports port = getPorts(query, effect == Effect::FieldSet);
    if (takesReceiver)
      system.addCopy(call.body, port.receiver, call.arguments[1]);
    system.addCopy(call.body, port.arguments, values);
    system.addCopy(call.body, call.result, port.result);
  });
}

/// With a record, most of the classes that meet a search have no member that
/// fits. One symbol serves for all those.
bool Reflection::isVoid(const MemberQuery &query) {
  if (!system.getWorld().getRecording() || !query.owner)
    return false;
  bool fits = false;
  return !forEachMember(query, [&](const Member &) { fits = true; }) && !fits;
}

/// No member has this name.
static MemberQuery getVoidQuery(MemberQuery::Kind kind, const Class &owner) {
  return {kind, MemberQuery::Declared, &owner, "/"};
}

void Reflection::findMember(const Invocation &call) {
  const Class *type = classes.getDeclaredType(
      MethodDescriptor::split(call.callee->descriptor).result);
  StringRef name = call.callee->name;
  MemberQuery pattern{name.contains("Field")    ? MemberQuery::Fields
                      : name.contains("Method") ? MemberQuery::Methods
                                                : MemberQuery::Constructors,
                      name.contains("Declared") ? MemberQuery::Declared
                                                : MemberQuery::Public};
  PointerId member = call.result;
  if (type->element) {
    member = system.addPointer(call.body);
    system.addNew(call.body, call.result, heap.getSiteObject(call, *type));
    system.addStore(call.body, call.result, HeapAbstraction::elements, member);
    type = type->element;
  } else {
    if (pattern.kind != MemberQuery::Constructors)
      pattern.name = getText(call.sources[1]);
    if (pattern.kind != MemberQuery::Fields)
      pattern.arity = getLength(call.sources.back());
    if (pattern.kind != MemberQuery::Constructors && pattern.name.empty())
      system.noteUnresolved(call, "the name of the member is not known");
  }
  system.addDerive(
      call.body, member, call.arguments[0],
      system.makeWideningRule(
          /*byType=*/false, [=, this](const Class *owner, bool widen) {
            MemberQuery query = pattern;
            // With a configuration, "any class" does not include every
            // class.
            query.owner =
                widen && !system.declarations.isConfigured ? nullptr : owner;
            return getSymbol(isVoid(query)
                                 ? getVoidQuery(query.kind, classes.objectClass)
                                 : query,
                             *type);
          }));
}

void Reflection::exposeMembers(MemberQuery query, const Invocation &call) {
  // What a handle makes goes straight to the realm.
  if (query.kind == MemberQuery::Constructors && !query.owner)
    query.arity = -1;
  bind(query, call);
  if (!exposedQueries.insert(query).second)
    return;
  forEachMember(query, [&](const Member &member) {
    if (query.kind == MemberQuery::Fields)
      unread.exposeField(JDK, static_cast<const Field &>(member),
                         *member.owner);
    else
      unread.exposeHandle(JDK, static_cast<const Method &>(member));
  });
}

bool Reflection::applyEffect(Effect effect, const Invocation &call) {
  switch (effect) {
  case Effect::FindMember:
    findMember(call);
    return true;
  case Effect::NewInstance:
  case Effect::Invoke:
  case Effect::FieldGet:
  case Effect::FieldSet:
    useMembers(call, effect);
    return true;
  default:
    return false;
  }
}

} // namespace mlir::jvm::pointsto
