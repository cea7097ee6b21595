//===- Reflection.cpp - Reflection, proxies and serialization -------------===//
//
// A `Class`, `Method`, `Constructor` or `Field` is a query with some parts
// known. Using it reaches every member that fits, so what stays unresolved
// costs precision and not soundness.
//
//===----------------------------------------------------------------------===//

#include "JavaModel.h"

namespace mlir::jvm {

using enum JavaObject::Kind;

/// The text of a string constant, or empty.
static StringRef getText(const FlowInstr *source) {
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

void JavaModel::noteUnresolved(const Invocation &call, StringRef what) {
  if (call.op)
    unresolved.insert({call.op, what});
}

/// Visits the members outside the JDK, and named instance fields in it.
/// True if a member of the JDK may fit.
bool JavaModel::forEachMember(const MemberQuery &query,
                              function_ref<void(const Member &)> visit) {
  if (query.scope == MemberQuery::JDKOnly)
    return true;
  SmallVector<const Class *> owners;
  if (const Class *owner = query.owner) {
    owners.push_back(owner);
    if (query.scope != MemberQuery::Declared &&
        query.kind != MemberQuery::Constructors) {
      owners.append(owner->allInterfaces);
      while ((owner = owner->superclass))
        owners.push_back(owner);
    }
  } else {
    llvm::append_range(owners, query.bound ? getSubclasses(*query.bound)
                                           : getClassPath());
  }

  bool mustBeDeclared =
      declarations.isConfigured && !query.owner && !query.bound;
  // The JDK gives a lambda's class a constructor, and `writeReplace`.
  bool fitsJDK = !query.owner ||
                 (query.owner->lambda && query.kind != MemberQuery::Fields &&
                  (query.name.empty() || query.name == "writeReplace"));
  auto consider = [&](const Member &member) {
    if ((!query.name.empty() && member.name != query.name) ||
        (query.scope == MemberQuery::Public && !(member.flags & AccPublic)) ||
        (mustBeDeclared && !declarations.members.contains(&member)))
      return;
    fitsJDK |= isJDK(*member.owner);
    // Unread code leaves final fields alone, but reflection may not.
    if (!isJDK(*member.owner) ||
        (query.kind == MemberQuery::Fields && !member.isStatic()))
      visit(member);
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
  if (fitsJDK && query.kind == MemberQuery::Methods &&
      (!query.owner || query.owner->name == "java/lang/System") &&
      llvm::is_contained({"", "setOut", "setErr"}, query.name))
    allowIndirectSetOut(JDK);
  return fitsJDK;
}

/// Calls a method on those of the receivers and arguments, both globals, that
/// have fitting types. A constructor gives a new object as its result.
void JavaModel::invokeFromRoot(const Method &method, PointerId receiver,
                               PointerId arguments, PointerId result,
                               bool asSuper) {
  const Class &owner = *method.owner;
  auto types = MethodDescriptor::split(method.descriptor);
  Invocation site{root};
  Call call{owner.isInterface() ? InvokeKind::Interface : InvokeKind::Virtual,
            &owner, &method};
  bool isForeign = receiver == pools[Foreign];
  if (method.isStatic()) {
    call.kind = InvokeKind::Static;
  } else if (!owner.isKnown) {
    call = {InvokeKind::Special, &objectClass, &method};
    site.arguments.push_back(getConstant(getObject(Unknown, objectClass)));
  } else if (method.name == "<init>") {
    call.kind = InvokeKind::Special;
    // Foreign code may also call it for a subclass of its own.
    PointerId self = site.arguments.emplace_back(addPointer());
    if (owner.isConcrete())
      addNew(root, self, getObject(Reflective, owner));
    if (isForeign && !owner.isExact())
      addNew(root, self, getObject(Unknown, owner));
    addCopy(root, result, self);
    if (owner.isWatchedByJVM)
      escape(root, self, JDK);
  } else {
    site.arguments.push_back(getFiltered(receiver, owner));
    if (asSuper && !method.isAbstract())
      call.kind = InvokeKind::Special;
  }
  if (isForeign || !call.isDispatched())
    initialize(root, owner);
  for (StringRef descriptor : types.parameters) {
    const Class *type = getDeclaredType(descriptor);
    site.arguments.push_back(type ? getFiltered(arguments, *type)
                                  : PointerId());
  }
  if (types.result.size() > 1)
    site.result = result;
  addInvoke(site, call);
}

JavaModel::Ports JavaModel::getPorts(const MemberQuery &query, bool isWrite) {
  auto [slot, isNew] = ports.try_emplace({query, isWrite});
  if (!isNew)
    return slot->second;
  Ports port = slot->second = {addPointer(), addPointer(), addPointer()};
  bool fitsJDK = forEachMember(query, [&](const Member &member) {
    StringRef type = member.descriptor.rsplit(')').second;
    if (query.kind == MemberQuery::Fields)
      type = member.descriptor;
    if (type.size() == 1 && type != "V" && isFirst("boxes", &slot->second))
      addCopy(root, port.result, getBoxes());
    if (query.kind != MemberQuery::Fields)
      return invokeFromRoot(static_cast<const Method &>(member), port.receiver,
                            port.arguments, port.result);
    const auto &field = static_cast<const Field &>(member);
    if (field.isStatic())
      initialize(root, *field.owner);
    if (!field.isReference())
      return;
    PointerId value = isWrite
                          ? getFiltered(port.arguments, *getDeclaredType(type))
                          : PointerId();
    if (field.isStatic()) {
      addCopy(root, isWrite ? PointerId() : port.result, getStatic(field));
      addCopy(root, getStatic(field), field.isFinal() ? PointerId() : value);
      return;
    }
    PointerId base = getFiltered(port.receiver, *field.owner);
    addLoad(root, isWrite ? PointerId() : port.result, base, getSlot(field));
    addStore(root, base, getSlot(field), value);
  });

  if (query.kind == MemberQuery::Constructors && !query.owner)
    addNew(root, port.result,
           getObject(Unresolved, query.bound ? *query.bound : objectClass));
  if (!fitsJDK)
    return port;
  if (query.kind != MemberQuery::Constructors) {
    callUnknown({root,
                 nullptr,
                 -1,
                 nullptr,
                 nullptr,
                 {port.receiver, port.arguments},
                 {},
                 port.result},
                "Ljava/lang/Object;", JDK);
    if (!query.owner)
      addNew(root, port.result, getObject(Unresolved, objectClass));
    return port;
  }
  // The object is new, so it is none of those in the pool.
  escape(root, port.arguments, JDK);
  addNew(root, port.result,
         query.owner ? getObject(Merged, *query.owner)
                     : getObject(UnknownJDK, objectClass));
  if (!query.owner)
    addCopy(root, port.result, unlistedObjects);
  return port;
}

ObjectId JavaModel::getSymbol(const MemberQuery &query, const Class &type) {
  ObjectId &symbol = memberObjects[query];
  if (!symbol) {
    symbol = makeObject({Symbol, &type, nullptr, -1, query.owner});
    memberQueries.insert({symbol, query});
  }
  return symbol;
}

JavaModel::MemberQuery JavaModel::getQuery(ObjectId symbol) const {
  if (auto found = memberQueries.find(symbol); found != memberQueries.end())
    return found->second;
  const JavaObject &object = describe(symbol);
  if (object.type == &classClass)
    return {MemberQuery::Constructors, MemberQuery::All, object.subject, "", 0};
  StringRef name = object.type->name;
  // See `Effect::ReflectAs`.
  if (object.kind == Merged && name.ends_with("Field"))
    return {MemberQuery::Fields, MemberQuery::JDKOnly, &objectClass};
  return {name.ends_with("Field")    ? MemberQuery::Fields
          : name.ends_with("Method") ? MemberQuery::Methods
                                     : MemberQuery::Constructors};
}

void JavaModel::useMembers(const Invocation &call, Effect effect) {
  bool takesReceiver = effect != Effect::NewInstance;
  bool takesArray = effect == Effect::Invoke || effect == Effect::NewInstance;
  PointerId values;
  int arity = 0;
  if (call.arguments.size() > 1U + takesReceiver) {
    values = call.arguments.back();
    arity = getLength(call.sources.back());
    if (takesArray)
      values = loadElements(call.body, values);
    else if (call.callee->name != "set")
      values = getBoxes();
  }

  watch(call.body, call.arguments[0], [=, this](ObjectId symbol) {
    // A marker, or a stray object that imprecision has brought.
    if (describe(symbol).kind == Unresolved ||
        !(symbol = narrow(symbol, *call.callee->owner)))
      return;
    MemberQuery query = getQuery(symbol);
    if (takesArray && arity >= 0) {
      if (query.arity >= 0 && query.arity != arity)
        return;
      query.arity = arity;
    }
    if (!query.owner && call.castType != &objectClass)
      query.bound = call.castType;
    if (!query.owner)
      noteUnresolved(call, "the class is not known");
    Ports port = getPorts(query, effect == Effect::FieldSet);
    if (takesReceiver)
      addCopy(call.body, port.receiver, call.arguments[1]);
    addCopy(call.body, port.arguments, values);
    addCopy(call.body, call.result, port.result);
  });
}

void JavaModel::forName(const Invocation &call) {
  // A loader of the application is called back, and may define the class.
  auto types = MethodDescriptor::split(call.callee->descriptor).parameters;
  size_t position = llvm::find(types, "Ljava/lang/String;") - types.begin() +
                    !call.callee->isStatic();
  for (auto [index, argument] : llvm::enumerate(call.arguments))
    if (index != position)
      escape(call.body, argument, JDK);
  addCopy(call.body, call.result, generatedClasses);
  addDerive(call.body, call.result, call.arguments[position],
            addRule([=, this](ObjectId id) {
              const JavaObject &name = describe(id);
              if (!narrow(id, stringClass) ||
                  (name.kind == Symbol && !name.subject))
                return ObjectId();
              return getClassObject(name.subject);
            }));
  watch(call.body, call.result, [=, this](ObjectId id) {
    if (const Class *type = describe(id).subject)
      return initialize(call.body, *type);
    noteUnresolved(call, "the name of the class is not known");
    if (isFirst("initialize all"))
      for (const Class *type : declarations.isConfigured
                                   ? declarations.classes.getArrayRef()
                                   : getClassPath())
        initialize(root, *type);
  });
}

void JavaModel::findMember(const Invocation &call) {
  const Class *type =
      getDeclaredType(MethodDescriptor::split(call.callee->descriptor).result);
  StringRef name = call.callee->name;
  MemberQuery pattern{name.contains("Field")    ? MemberQuery::Fields
                      : name.contains("Method") ? MemberQuery::Methods
                                                : MemberQuery::Constructors,
                      name.contains("Declared") ? MemberQuery::Declared
                                                : MemberQuery::Public};
  PointerId member = call.result;
  if (type->element) {
    member = addPointer(call.body);
    addNew(call.body, call.result, getSiteObject(call, *type));
    addStore(call.body, call.result, elements, member);
    type = type->element;
  } else {
    if (pattern.kind != MemberQuery::Constructors)
      pattern.name = getText(call.sources[1]);
    if (pattern.kind != MemberQuery::Fields)
      pattern.arity = getLength(call.sources.back());
    if (pattern.kind != MemberQuery::Constructors && pattern.name.empty())
      noteUnresolved(call, "the name of the member is not known");
  }
  addDerive(call.body, member, call.arguments[0],
            addWideningRule(
                /*byType=*/false, [=, this](const Class *owner, bool widen) {
                  MemberQuery query = pattern;
                  // With a configuration, "any class" does not include every
                  // class.
                  query.owner =
                      widen && !declarations.isConfigured ? nullptr : owner;
                  return getSymbol(query, *type);
                }));
}

void JavaModel::exposeMembers(const MemberQuery &query) {
  if (!exposedQueries.insert(query).second)
    return;
  forEachMember(query, [&](const Member &member) {
    if (query.kind == MemberQuery::Fields)
      exposeField(JDK, static_cast<const Field &>(member), *member.owner);
    else
      exposeHandle(JDK, static_cast<const Method &>(member));
  });
}

void JavaModel::makeHandle(const Invocation &call, bool isField) {
  StringRef callee = call.callee->name;
  MemberQuery pattern{isField                       ? MemberQuery::Fields
                      : callee == "findConstructor" ? MemberQuery::Constructors
                                                    : MemberQuery::Methods};
  if (pattern.kind != MemberQuery::Constructors)
    pattern.name = getText(call.sources[2]);
  watch(call.body, call.arguments[!call.callee->isStatic()],
        [=, this](ObjectId id) {
          const JavaObject &object = describe(id);
          MemberQuery query = pattern;
          query.owner = callee != "bind"         ? object.subject
                        : object.hasKnownClass() ? object.type
                                                 : nullptr;
          if (!query.owner)
            noteUnresolved(call, "the class is not known");
          exposeMembers(query);
        });
}

/// Object streams are unread code that also knows the fields and the hooks of
/// serializable classes. Reading one may make an object of any of them.
void JavaModel::allowSerialization(bool isRead) {
  if (!isFirst(isRead ? StringLiteral("deserialize")
                      : StringLiteral("serialize")))
    return;
  const Class &serializable = getJDKClass("java/io/Serializable");
  auto isHook = [&](const Method &method) {
    StringRef name = method.name;
    return isRead
               ? name == "readObject" || name == "readResolve" ||
                     name == "readObjectNoData" || name == "$deserializeLambda$"
               : name == "writeObject" || name == "writeReplace";
  };
  for (const Class *type : getClassPath()) {
    // A serializable class may inherit a hook from one that is not.
    for (const Method &method : type->methods)
      if (isHook(method))
        exposeMethod(JDK, method);
    if (!type->isSubtypeOf(serializable))
      continue;
    initialize(root, *type);
    exposeEnum(*type);
    if (type->flags & AccEnum)
      continue;
    bool listsFields = type->findField("serialPersistentFields",
                                       "[Ljava/io/ObjectStreamField;");
    for (const Field &field : type->fields)
      if (!field.isStatic() && (listsFields || !(field.flags & AccTransient)))
        exposeField(JDK, field, *type, isRead);
    if (!isRead || !type->isConcrete())
      continue;

    PointerId object = getConstant(getObject(Reflective, *type));
    escape(root, object, JDK);
    // A proxy is serialized as its interfaces and its handler.
    if (type->isSubtypeOf(getJDKClass("java/lang/reflect/InvocationHandler")))
      escape(
          root,
          getConstant(getObject(Proxy, getJDKClass("java/lang/reflect/Proxy"))),
          JDK);
    if (type->superclass->name == "java/lang/Record" ||
        type->isSubtypeOf(getJDKClass("java/io/Externalizable")))
      exposeMembers({MemberQuery::Constructors, MemberQuery::All, type});
    const Class *base = type;
    while (base->superclass && base->isSubtypeOf(serializable))
      base = base->superclass;
    if (const Method *constructor = base->findMethod("<init>", "()V"))
      addInvoke({root, nullptr, -1, nullptr, nullptr, {object}},
                {InvokeKind::Special, base, constructor});
  }
}

void JavaModel::applyReflection(Effect effect, const Invocation &call) {
  switch (effect) {
  case Effect::ForName:
    return forName(call);
  case Effect::FindMember:
    return findMember(call);
  case Effect::NewInstance:
  case Effect::Invoke:
  case Effect::FieldGet:
  case Effect::FieldSet:
    return useMembers(call, effect);
  case Effect::AllocateInstance:
    watch(call.body, call.arguments[1], [=, this](ObjectId id) {
      const Class *known = describe(id).subject;
      const Class &bound = call.castType ? *call.castType : objectClass;
      for (const Class *type : known ? ArrayRef(known) : getSubclasses(bound)) {
        if (!type->isConcrete() || type->isArray())
          continue;
        initialize(call.body, *type);
        PointerId object = getConstant(getObject(Reflective, *type));
        addCopy(call.body, call.result, object);
        if (type->isWatchedByJVM)
          escape(call.body, object, JDK);
      }
      if (known)
        return;
      noteUnresolved(call, "the class is not known");
      addNew(call.body, call.result, getObject(Unresolved, bound));
      addNew(call.body, call.result, getObject(UnknownJDK, objectClass));
      addCopy(call.body, call.result, unlistedObjects);
    });
    return;
  case Effect::MethodHandle:
  case Effect::FieldHandle:
    makeHandle(call, effect == Effect::FieldHandle);
    break;
  case Effect::Unreflect:
    watch(call.body, call.arguments[1], [=, this](ObjectId symbol) {
      const Class *type = getDeclaredType(
          MethodDescriptor::split(call.callee->descriptor).parameters[0]);
      if (!(symbol = narrow(symbol, *type)))
        return;
      if (!getQuery(symbol).owner)
        noteUnresolved(call, "the class is not known");
      exposeMembers(getQuery(symbol));
    });
    break;
  case Effect::ReflectAs:
    addNew(call.body, call.result,
           getSymbol({MemberQuery::Fields},
                     getJDKClass("java/lang/reflect/Field")));
    break;
  case Effect::NewProxy: {
    // The handler escapes below, so the JDK calls it with what a proxy is
    // given.
    PointerId proxy =
        getConstant(getObject(Proxy, getJDKClass("java/lang/reflect/Proxy")));
    escape(call.body, proxy, JDK);
    if (call.callee->name != "newProxyInstance") {
      addCopy(call.body, unlistedObjects, proxy);
      break;
    }
    for (PointerId argument : call.arguments)
      escape(call.body, argument, JDK);
    return addCopy(call.body, call.result, proxy);
  }
  case Effect::DefineClass:
    // The new code can call whatever is public.
    noteUnresolved(call, "it defines classes at run time");
    if (isFirst("define")) {
      addNew(root, generatedClasses, getClassObject(nullptr));
      addNew(root, unlistedObjects, getObject(Unknown, objectClass));
      exposePublicAPI(getClassPath());
      joinRealms();
    }
    break;
  case Effect::Serialize:
  case Effect::Deserialize:
    allowSerialization(effect == Effect::Deserialize);
    if (effect == Effect::Deserialize)
      addNew(call.body, call.result, getObject(Unresolved, objectClass));
    break;
  default:
    llvm_unreachable("not a reflective effect");
  }
  callUnknown(call, MethodDescriptor::split(call.callee->descriptor).result,
              JDK);
}

} // namespace mlir::jvm
