//===- Natives.cpp - Arrays, raw access, handles and invokedynamic --------===//

#include "JavaModel.h"

namespace mlir::jvm {

using enum JavaObject::Kind;

PointerId JavaModel::getBoxes() {
  if (!boxes) {
    boxes = addPointer();
    for (StringRef name : {"Boolean", "Byte", "Character", "Short", "Integer",
                           "Long", "Float", "Double"})
      addNew(root, boxes,
             getObject(Merged, getJDKClass(("java/lang/" + name).str())));
  }
  return boxes;
}

PointerId JavaModel::loadElements(BodyId body, PointerId array) {
  PointerId loaded = addPointer(body);
  addLoad(body, loaded, array, elements);
  return loaded;
}

ObjectId JavaModel::getArrayOf(const Invocation &site, const Class *element) {
  // Code that makes arrays of arrays in a loop must not do so here for ever.
  constexpr size_t maxDimensions = 4;
  const Class *type =
      element && element->name.find_first_not_of('[') < maxDimensions
          ? program.getClass("[" + getDescriptor(element->name))
          : nullptr;
  return type ? getSiteObject(site, *type) : getObject(UnknownJDK, objectClass);
}

void JavaModel::copyArray(const Invocation &call) {
  bool takesClass = call.callee->descriptor.contains("Ljava/lang/Class;");
  addDerive(
      call.body, call.result,
      takesClass ? call.arguments.back() : call.arguments.front(),
      addWideningRule(!takesClass, [=, this](const Class *type, bool widen) {
        if (!type)
          return getObject(UnknownJDK, getJDKClass("[Ljava/lang/Object;"));
        if (!type->element)
          return ObjectId();
        return widen ? getObject(Reflective, *type)
                     : getSiteObject(call, *type);
      }));
  addStore(call.body, call.result, elements,
           loadElements(call.body, call.arguments.front()));
}

/// Reads into `result` and writes `value`, at an offset that is not known.
void JavaModel::accessAnyField(BodyId body, PointerId base, PointerId result,
                               PointerId value) {
  addLoad(body, result, base, elements);
  addStore(body, base, elements, value);
  auto seen = std::make_shared<DenseSet<const Class *>>();
  watch(body, base, [=, this](ObjectId id) {
    const JavaObject &object = describe(id);
    if (!object.hasKnownClass() && object.kind != Unresolved) {
      Realm realm = object.kind == Unknown ? Foreign : JDK;
      if (seen->insert(realm == JDK ? nullptr : &objectClass).second)
        callUnknown({body, nullptr, -1, nullptr, nullptr, {value}, {}, result},
                    "Ljava/lang/Object;", realm);
      return;
    }
    for (const Class *type = object.type;
         type->superclass && seen->insert(type).second;
         type = type->superclass) {
      for (const Field &field : type->fields) {
        if (field.isStatic() || !field.isReference())
          continue;
        addLoad(body, result, base, getSlot(field));
        if (!value)
          continue;
        PointerId fitting = addPointer(body);
        addCopy(body, fitting, value,
                getFilter(*getDeclaredType(field.descriptor)));
        addStore(body, base, getSlot(field), fitting);
      }
    }
  });
}

/// Making a handle exposes its member to the JDK, so using one is a call of
/// unread code. The JDK's own variable handles are not made in our sight, but
/// they all name a field or element of their first argument.
void JavaModel::invokeHandle(const Invocation &call, MemberAttr callee) {
  auto types = MethodDescriptor::split(callee.getDescriptor());
  StringRef mode = callee.getName();
  size_t numValues = mode.contains("ompareAnd") ? 2
                     : mode.starts_with("get") && !mode.starts_with("getAnd")
                         ? 0
                         : 1;
  if (!isJDK(*call.host->owner) ||
      callee.getOwner() != "java/lang/invoke/VarHandle" ||
      types.parameters.size() <= numValues)
    return callUnknown(call, types.result, JDK);

  PointerId value = numValues ? call.arguments.back() : PointerId(), loaded;
  if (call.result) {
    loaded = addPointer(call.body);
    addCopy(call.body, call.result, loaded,
            getFilter(*getDeclaredType(types.result)));
  }
  if (value || loaded)
    accessAnyField(call.body, call.arguments[1], loaded, value);
}

void JavaModel::exposeConstant(Attribute constant, Realm realm) {
  SmallVector<Attribute> pending = {constant};
  while (!pending.empty()) {
    Attribute next = pending.pop_back_val();
    if (auto dynamic = dyn_cast<DynamicAttr>(next)) {
      if (!isFirst("constant", next.getAsOpaquePointer(), &pools[realm]))
        continue;
      pending.push_back(dynamic.getBootstrap());
      llvm::append_range(pending, dynamic.getArguments());
    } else if (auto literal = dyn_cast<ClassAttr>(next)) {
      escape(root,
             getConstant(getClassObject(program.getClass(literal.getName()))),
             realm);
    } else if (auto handle = dyn_cast<HandleAttr>(next)) {
      MemberAttr member = handle.getMember();
      if (!member.isMethod()) {
        if (const Field *field = program.resolveField(member))
          exposeField(realm, *field, *field->owner);
      } else if (const Method *method = program.resolveMethod(
                     member, handle.namesInterfaceMethod())) {
        exposeHandle(realm, *method);
      }
    }
  }
}

/// `toString`, `hashCode` and `equals` of a record call the same on each field.
void JavaModel::invokeRecordMethod(const Invocation &call, DynamicAttr site) {
  const Method *method =
      llvm::find_if(ArrayRef(objectClass.methods),
                    [&](const Method &m) { return m.name == site.getName(); });
  for (Attribute argument : site.getArguments()) {
    auto getter = dyn_cast<HandleAttr>(argument);
    const Field *field =
        getter ? program.resolveField(getter.getMember()) : nullptr;
    if (!field || !field->isReference())
      continue;
    Invocation inner{call.body, call.host, call.bci};
    for (PointerId record : call.arguments)
      addLoad(call.body, inner.arguments.emplace_back(addPointer(call.body)),
              record, getSlot(*field));
    addInvoke(inner, {InvokeKind::Virtual, &objectClass, method});
  }
  addNew(call.body, call.result, getObject(Merged, stringClass));
}

void JavaModel::invokeDynamic(const Invocation &call, DynamicAttr site) {
  StringRef factory = site.getBootstrap().getMember().getOwner();
  bool isCall = site.getDescriptor().strref().starts_with("(");
  if (factory == "java/lang/runtime/ObjectMethods" && isCall &&
      !call.arguments.empty() &&
      llvm::is_contained({"toString", "hashCode", "equals"},
                         site.getName().strref()) &&
      llvm::all_of(site.getArguments(), [](Attribute argument) {
        auto getter = dyn_cast<HandleAttr>(argument);
        return !getter || getter.getKind() == HandleKind::GetField;
      }))
    return invokeRecordMethod(call, site);
  // A pattern switch tests its subject's class, and compares it with constants
  // by methods of those.
  if (factory == "java/lang/runtime/SwitchBootstraps" && !call.result)
    return;
  Realm realm = isJDK(*call.host->owner) ? JDK : Foreign;
  if (realm == Foreign) {
    exposeConstant(site, realm);
    // The bootstrap method gets a lookup with its caller's rights.
    exposeClass(call.host->owner->getAccessor(), 0);
    joinRealms();
  }
  StringRef result = site.getDescriptor();
  callUnknown(call, isCall ? MethodDescriptor::split(result).result : result,
              realm);
}

void JavaModel::applyEffect(Effect effect, const Invocation &call) {
  ArrayRef<PointerId> arguments = call.arguments;
  auto mapFirst = [&](std::function<ObjectId(const JavaObject &)> map) {
    addDerive(call.body, call.result, arguments[0],
              addRule([this, map = std::move(map)](ObjectId id) {
                return map(describe(id));
              }));
  };
  switch (effect) {
  case Effect::ReturnsFirst:
    // A clone is the same abstract object as its original.
    return addCopy(call.body, call.result, arguments[0]);
  case Effect::ReturnsSecond:
    return addCopy(call.body, call.result, arguments[1]);
  case Effect::ArrayCopy:
    return addStore(call.body, arguments[2], elements,
                    loadElements(call.body, arguments[0]));
  case Effect::CopyOf:
    return copyArray(call);
  case Effect::NewArray:
    return addDerive(
        call.body, call.result, arguments[0],
        addWideningRule(/*byType=*/false,
                        [=, this](const Class *element, bool widen) {
                          return getArrayOf(call, widen ? nullptr : element);
                        }));
  case Effect::ArrayGet:
    addCopy(call.body, call.result, getBoxes());
    return addLoad(call.body, call.result, arguments[0], elements);
  case Effect::ArraySet:
    return addStore(call.body, arguments[0], elements, arguments[2]);
  case Effect::RawAccess:
    return accessAnyField(call.body, arguments[1], call.result,
                          arguments.size() > 3 ? arguments.back()
                                               : PointerId());
  case Effect::GetClass:
    return mapFirst([this](const JavaObject &object) {
      return getClassObject(object.hasKnownClass() ? object.type : nullptr);
    });
  case Effect::GetSuperclass:
  case Effect::GetComponentType:
    return mapFirst([=, this](const JavaObject &object) {
      const Class *type = object.subject;
      if (!type || (effect == Effect::GetComponentType && type->isArray()))
        return getClassObject(type ? type->element : nullptr);
      return effect == Effect::GetSuperclass && type->superclass
                 ? getClassObject(type->superclass)
                 : ObjectId();
    });
  case Effect::SetOut:
  case Effect::SetErr:
    for (const Field &field : call.callee->owner->fields)
      if (field.name == (effect == Effect::SetOut ? "out" : "err"))
        addCopy(call.body, getStatic(field), arguments[0]);
    return;
  default:
    return applyReflection(effect, call);
  }
}

} // namespace mlir::jvm
