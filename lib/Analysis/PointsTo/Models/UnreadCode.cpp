//===- UnreadCode.cpp - The code that is not read -------------------------===//

#include "../Translation/JavaSystem.h"
#include "jvm/Java/Serialization.h"
#include "llvm/Support/Debug.h"

#define DEBUG_TYPE "pta-models"

namespace mlir::jvm::pointsto {

using enum JavaObject::Kind;

[[maybe_unused]] static StringRef getName(Realm realm) {
  return realm == JDK ? "the JDK" : "foreign code";
}

static bool isVirtual(const Method &method) {
  return !method.isStatic() && !method.isPrivate() &&
         !method.name.starts_with("<");
}

Realm UnreadCode::getUnknownRealm() const {
  return system.hasUnknownCallers() || !system.getWorld().getOpening().empty()
             ? Foreign
             : JDK;
}

JavaObject::Kind UnreadCode::getOwnKind(Realm realm) const {
  return realm == Foreign && getUnknownRealm() == Foreign ? Unknown
                                                          : UnknownJDK;
}

void UnreadCode::addThrowables() {
  assert(!thrown && "it is done once");
  thrown = system.addPointer();
  system.addCopy(root, thrown, getSource(JDK, classes.throwableClass));
}

PointerId UnreadCode::getPool(Realm realm) {
  RealmState &state = realms[realm];
  if (state.pool)
    return state.pool;
  state.pool = system.addPointer();
  state.sink = system.addPointer();
  system.addNew(root, state.pool,
                heap.getObject(getOwnKind(realm), classes.objectClass));
  system.addCopy(root, state.pool, state.sink, FilterId(realm));
  system.addCopy(root, state.known = system.addPointer(), state.pool,
                 HeapAbstraction::knownClasses);
  system.watch(root, state.pool, [=, this](ObjectId object) {
    LLVM_DEBUG(llvm::dbgs() << getName(realm) << " holds "
                            << system.getName(object) << "\n");
    system.broadcast(&FeatureModel::onEscape, realm, object);
  });
  if (realm == Foreign)
    system.addCopy(root, thrown, getSource(Foreign, classes.throwableClass));
  return state.pool;
}

PointerId UnreadCode::getSource(Realm realm, const Class &type) {
  return heap.getFiltered(getPool(realm), type);
}

PointerId UnreadCode::getSharedCell(Realm realm, const Class &type) {
  if (PointerId known = realms[realm].sharedCells.lookup(&type))
    return known;
  PointerId cell = realms[realm].sharedCells[&type] = system.addPointer();
  system.addCopy(root, cell, getSource(realm, type));
  escape(root, cell, realm);
  return cell;
}

void UnreadCode::escape(BodyId body, PointerId value, Realm realm) {
  getPool(realm);
  system.addCopy(body, realms[realm].sink, value);
}

void UnreadCode::callUnknown(const Invocation &call, StringRef result,
                             Realm realm) {
  for (PointerId argument : call.arguments)
    escape(call.body, argument, realm);
  if (const Class *type = classes.getDeclaredType(result))
    system.addCopy(call.body, call.result, getSource(realm, *type));
}

void UnreadCode::callUnknown(const Invocation &call, Realm realm) {
  callUnknown(call, MethodDescriptor::split(call.callee->descriptor).result,
              realm);
}

void UnreadCode::joinRealms() {
  if (std::exchange(areJoined, true))
    return;
  DEBUG_WITH_TYPE("pta-opening", llvm::dbgs() << "the realms are joined\n");
  escape(root, getPool(JDK), Foreign);
  escape(root, getPool(Foreign), JDK);
  system.streams.allowIndirectSet(Foreign);
}

void UnreadCode::onEscape(Realm realm, ObjectId id) {
  const JavaObject &object = system.describe(id);
  if (object.kind == Allocated || object.kind == Reflective)
    return exposeObjects(realm, *object.type, object.kind == Reflective);
  if (realm == JDK)
    return;
  if (object.kind == Symbol && object.subject &&
      object.type != &classes.stringClass)
    return exposeClass(*object.subject, 0);
  // Foreign code that holds an object of the JDK's making can trade with it.
  if (object.kind == UnknownJDK || object.kind == Proxy ||
      (object.kind == Merged && object.type->holdsObjects))
    joinRealms();
}

void UnreadCode::exposeField(Realm realm, const Field &field,
                             const Class &holder, bool isWritable) {
  if (field.isStatic())
    system.initialization.initialize(root, *field.owner);
  if (!field.isReference())
    return;
  RealmState &state = realms[realm];
  bool read = state.readFields.insert(&field).second;
  bool write =
      isWritable && state.writtenFields.insert({&field, &holder}).second;
  if (!read && !write)
    return;
  PointerId value =
      getSource(realm, *classes.getDeclaredType(field.descriptor));
  if (field.isStatic()) {
    escape(root, heap.getStatic(field), realm);
    if (!field.isFinal())
      system.addCopy(root, heap.getStatic(field), value);
    return;
  }
  if (read)
    system.addLoad(root, state.sink, getSource(realm, *field.owner),
                   heap.getSlot(field));
  if (write)
    system.addStore(root, getSource(realm, holder), heap.getSlot(field), value);
}

void UnreadCode::invoke(Realm realm, const Method &method, PointerId receivers,
                        bool asSuper) {
  const RealmState &state = realms[realm];
  assert(state.pool && "the realm has no pool yet");
  bool isForeign = realm == Foreign || (realm == getUnknownRealm() &&
                                        system.mayExtend(*method.owner));
  calls.invokeFromRoot(method,
                       {receivers, state.pool, state.sink, isForeign, asSuper});
}

void UnreadCode::exposeMethod(Realm realm, const Method &method) {
  if (method.name == "<clinit>" ||
      !realms[realm].methods.insert(&method).second)
    return;
  LLVM_DEBUG(llvm::dbgs() << getName(realm) << " may call "
                          << method.getDottedName() << "\n");
  getPool(realm);
  // The caller may catch what the method throws. The JDK has all that already.
  if (realm == Foreign && !std::exchange(foreignCatches, true))
    escape(root, thrown, Foreign);
  // A foreign subclass may call it through `super`. Its overrides are exposed
  // with the objects that have them. On an object of its own, the JDK would
  // only call more of the realm's code.
  invoke(realm, method,
         isJDK(*method.owner) ? realms[realm].known : realms[realm].pool,
         /*asSuper=*/realm == Foreign);
}

void UnreadCode::exposeHandle(Realm realm, const Method &method) {
  exposeMethod(realm, method);
  RealmState &state = realms[realm];
  if (method.isStatic() || method.name == "<init>" ||
      !state.handles.insert(&method).second)
    return;
  // The program has chosen the method, so it counts on any object.
  if (isJDK(*method.owner))
    invoke(realm, method, state.pool, /*asSuper=*/realm == Foreign);
  if (isVirtual(method))
    invoke(realm, method, state.pool, /*asSuper=*/realm == JDK);
}

void UnreadCode::exposeFixedFields() {
  if (std::exchange(showsFixedFields, true))
    return;
  system.watch(root, getPool(JDK), [this](ObjectId id) {
    for (const Class *type = system.describe(id).type; type;
         type = type->superclass)
      if (type->lambda || isJDK(*type))
        for (const Field &field : type->fields)
          if (!field.isStatic())
            exposeField(JDK, field, *type);
  });
}

void UnreadCode::exposeCallbacks(ArrayRef<const Class *> supertypes) {
  auto isCallback = [&](const Method &method, const Class &super) {
    const Method *base = super.findMethodLike(method);
    // An annotation compares itself with another by calling its elements.
    if (base && super.flags & AccAnnotation)
      return true;
    // Of the JDK's own methods, the realm can name only the quiet ones.
    return base && isJDK(super) && isVirtual(*base) &&
           (!isJDK(*method.owner) || java::isQuiet(super));
  };
  SmallVector<const Class *> bases;
  llvm::copy_if(supertypes, std::back_inserter(bases), [](const Class *super) {
    return isJDK(*super) || super->flags & AccAnnotation;
  });
  // A quiet method can do no more to an object than the realm's statements.
  for (const Class *owner : supertypes)
    if (!java::isQuiet(*owner))
      for (const Method &method : owner->methods)
        if (isVirtual(method) && llvm::any_of(bases, [&](const Class *super) {
              return isCallback(method, *super);
            }))
          exposeMethod(JDK, method);
}

/// Lets a realm use the objects of exactly this class that are in its pool.
void UnreadCode::exposeObjects(Realm realm, const Class &type,
                               bool isReflective) {
  RealmState &state = realms[realm];
  const Class &kind =
      type.isArray() ? classes.getJDKClass("[Ljava/lang/Object;") : type;
  auto &exposed =
      isReflective ? state.reflectiveClasses : state.allocatedClasses;
  if (!exposed.insert(&kind).second)
    return;
  if (kind.isArray()) {
    PointerId arrays = getSource(realm, kind);
    system.addLoad(root, state.sink, arrays, HeapAbstraction::elements);
    system.addStore(root, arrays, HeapAbstraction::elements, state.pool);
    return;
  }

  SmallVector<const Class *> supertypes = getSupertypes(type);
  // A final field keeps what its constructor stored, if we saw that.
  bool isBuiltUnseen =
      isReflective || llvm::any_of(supertypes, [&](const Class *super) {
        return !super->isInterface() && !system.jdk.isRead(*super);
      });
  // Serializing a lambda reads what it has captured.
  bool showsAllFields =
      realm == Foreign || (type.lambda && java::maySerialize(type));
  for (const Class *super : supertypes) {
    for (const Field &field : super->fields) {
      if (field.isStatic() || !(showsAllFields || isJDK(*super)))
        continue;
      bool isFixed = field.isFinal() && (isJDK(*super) || super->lambda);
      exposeField(realm, field, isFixed ? type : *super,
                  !isFixed || isBuiltUnseen);
    }
    if (realm == Foreign && !isJDK(*super))
      for (const Method &method : super->methods)
        if (!method.isStatic() && method.name != "<init>")
          exposeMethod(realm, method);
  }
  if (realm == JDK)
    exposeCallbacks(supertypes);
}

void UnreadCode::exposeClass(const Class &type, uint16_t access) {
  if (isJDK(type) ||
      !(access ? publicClasses : wholeClasses).insert(&type).second)
    return;
  system.initialization.initialize(root, type);
  // Without its supertypes, a class does not say whether it has an initialiser.
  if (const Method *initializer = type.getInitializer();
      initializer && !type.isKnown)
    calls.addInvoke({root}, {InvokeKind::Static, &type, initializer});
  for (const Method &method : type.methods)
    if (!access || method.flags & access)
      exposeMethod(Foreign, method);
  for (const Field &field : type.fields)
    if (!access || field.flags & access)
      exposeField(Foreign, field, type);
}

void UnreadCode::exposePublicAPI(ArrayRef<const Class *> types) {
  for (const Class *type : types)
    if (type->flags & AccPublic)
      for (const Class *super : getSupertypes(*type))
        exposeClass(*super, AccPublic | AccProtected);
}

void UnreadCode::exposeOverriders(const Call &call) {
  if (!unknownCalls.insert({call.receiverType, call.method}).second)
    return;
  Realm realm = getUnknownRealm();
  if (!isJDK(*call.method->owner))
    exposeHandle(realm, *call.method);
  if (!namesakes) {
    namesakes.emplace();
    for (const Class *type : classes.getClassPath())
      for (const Method &method : type->methods)
        if (isVirtual(method))
          (*namesakes)[{method.name, method.descriptor}].push_back(&method);
  }
  for (const Method *method :
       namesakes->lookup({call.method->name, call.method->descriptor}))
    if (mayOverlap(*method->owner, *call.receiverType) &&
        system.mayExtend(*method->owner))
      exposeHandle(realm, *method);
}

} // namespace mlir::jvm::pointsto
