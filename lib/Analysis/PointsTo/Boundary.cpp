//===- Boundary.cpp - Start-up, and the code that is not read -------------===//
//
// Code that is not read can only use objects that it makes or is given. Each
// realm of such code has a pool of those. For every object in the pool, the
// root body reads and writes each field and calls each method that the realm
// can name, with values from the pool, and whatever comes back joins the pool.
// That covers every execution of the unread code, which is why any JDK method
// may be left unread without harm to soundness.
//
// The statements take their objects from the pool, so a more precise solver
// applies them to fewer objects.
//
//===----------------------------------------------------------------------===//

#include "JavaModel.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

using enum JavaObject::Kind;

static SmallVector<const Class *> getSupertypes(const Class &type) {
  SmallVector<const Class *> all;
  for (const Class *super = &type; super; super = super->superclass)
    all.push_back(super);
  all.append(type.allInterfaces);
  return all;
}

static bool isVirtual(const Method &method) {
  return !method.isStatic() && !method.isPrivate() &&
         !method.name.starts_with("<");
}

PointerId JavaModel::getPool(Realm realm) {
  if (pools[realm])
    return pools[realm];
  PointerId pool = pools[realm] = addPointer();
  sinks[realm] = addPointer();
  addNew(root, pool,
         getObject(realm == JDK ? UnknownJDK : Unknown, objectClass));
  addCopy(root, pool, sinks[realm], FilterId(realm));
  watch(root, pool, [=, this](ObjectId object) { receive(realm, object); });
  if (realm == Foreign)
    addCopy(root, thrown, getSource(Foreign, throwableClass));
  return pool;
}

PointerId JavaModel::getSharedCell(Realm realm, const Class &type) {
  if (PointerId known = sharedCells.lookup({realm, &type}))
    return known;
  PointerId cell = sharedCells[{realm, &type}] = addPointer();
  addCopy(root, cell, getSource(realm, type));
  escape(root, cell, realm);
  return cell;
}

void JavaModel::escape(BodyId body, PointerId value, Realm realm) {
  getPool(realm);
  addCopy(body, sinks[realm], value);
}

void JavaModel::callUnknown(const Invocation &call, StringRef result,
                            Realm realm) {
  for (PointerId argument : call.arguments)
    escape(call.body, argument, realm);
  if (const Class *type = getDeclaredType(result))
    addCopy(call.body, call.result, getSource(realm, *type));
}

/// Foreign code that holds an object of the JDK's making can trade with it.
void JavaModel::joinRealms() {
  if (!isFirst("join"))
    return;
  escape(root, getPool(JDK), Foreign);
  escape(root, getPool(Foreign), JDK);
  allowIndirectSetOut(Foreign);
}

void JavaModel::allowIndirectSetOut(Realm realm) {
  if (isFirst("set out", &pools[realm]))
    addCopy(root, indirectStreams,
            getSource(realm, getJDKClass("java/io/PrintStream")));
}

void JavaModel::receive(Realm realm, ObjectId id) {
  const JavaObject &object = describe(id);
  if (object.kind == Allocated || object.kind == Reflective)
    return exposeObjects(realm, *object.type, object.kind == Reflective);
  if (realm == JDK) {
    if (object.subject &&
        (object.type == &classClass || object.type == &stringClass))
      exposeToJDK(*object.subject);
    return;
  }
  if (object.kind == Symbol && object.subject && object.type != &stringClass)
    exposeClass(*object.subject, 0);
  else if (object.kind == UnknownJDK || object.kind == Proxy ||
           (object.kind == Merged && object.type->holdsObjects))
    joinRealms();
}

void JavaModel::exposeField(Realm realm, const Field &field,
                            const Class &holder, bool isWritable) {
  if (field.isStatic())
    initialize(root, *field.owner);
  if (!field.isReference())
    return;
  bool read = isFirst(realm == JDK ? StringLiteral("JDK reads")
                                   : StringLiteral("foreign reads"),
                      &field);
  bool write =
      isWritable && isFirst(realm == JDK ? StringLiteral("JDK writes")
                                         : StringLiteral("foreign writes"),
                            &field, &holder);
  if (!read && !write)
    return;
  PointerId value = getSource(realm, *getDeclaredType(field.descriptor));
  if (field.isStatic()) {
    escape(root, getStatic(field), realm);
    if (!field.isFinal())
      addCopy(root, getStatic(field), value);
    return;
  }
  if (read)
    addLoad(root, sinks[realm], getSource(realm, *field.owner), getSlot(field));
  if (write)
    addStore(root, getSource(realm, holder), getSlot(field), value);
}

void JavaModel::exposeMethod(Realm realm, const Method &method) {
  if (method.name == "<clinit>" || !isFirst("call", &method, &pools[realm]))
    return;
  PointerId pool = getPool(realm);
  // The caller may catch what the method throws. The JDK has all that already.
  if (realm == Foreign && isFirst("catch"))
    escape(root, thrown, Foreign);
  // A foreign subclass may call it through `super`. Its overrides are exposed
  // with the objects that have them.
  invokeFromRoot(method, pool, pool, sinks[realm],
                 /*asSuper=*/realm == Foreign);
}

void JavaModel::exposeHandle(Realm realm, const Method &method) {
  exposeMethod(realm, method);
  if (isVirtual(method) && isFirst("handle", &method, &pools[realm]))
    invokeFromRoot(method, pools[realm], pools[realm], sinks[realm],
                   /*asSuper=*/realm == JDK);
}

/// Foreign code that has made an instance has initialised the class and run one
/// of these.
void JavaModel::exposeConstructors(const Class &type) {
  if (isJDK(type) || !isFirst("constructors", &type))
    return;
  initialize(root, type);
  for (const Method &method : type.methods)
    if (method.name == "<init>")
      exposeMethod(Foreign, method);
}

/// Lets a realm use the objects of exactly this class that are in its pool.
void JavaModel::exposeObjects(Realm realm, const Class &type,
                              bool isReflective) {
  const Class &kind =
      type.isArray() ? getJDKClass("[Ljava/lang/Object;") : type;
  if (!isFirst(isReflective ? StringLiteral("reflective objects")
                            : StringLiteral("objects"),
               &kind, &pools[realm]))
    return;
  if (kind.isArray()) {
    addLoad(root, sinks[realm], getSource(realm, kind), elements);
    addStore(root, getSource(realm, kind), elements, getPool(realm));
    return;
  }

  SmallVector<const Class *> supertypes = getSupertypes(type);
  // A final field keeps what its constructor stored, if we saw that.
  bool isBuiltUnseen =
      isReflective || llvm::any_of(supertypes, [](const Class *super) {
        return !super->isInterface() && !isCodeRead(*super);
      });
  // Serializing a lambda reads what it has captured.
  bool showsAllFields =
      realm == Foreign ||
      (type.lambda && type.isSubtypeOf(getJDKClass("java/io/Serializable")));
  auto overridesJDK = [&](const Method &method) {
    return llvm::any_of(supertypes, [&](const Class *super) {
      const Method *base =
          isJDK(*super) ? super->findMethodLike(method) : nullptr;
      return base && isVirtual(*base);
    });
  };
  for (const Class *super : supertypes) {
    for (const Field &field : super->fields) {
      if (field.isStatic() || !(showsAllFields || isJDK(*super)))
        continue;
      bool isFixed = field.isFinal() && (isJDK(*super) || super->lambda);
      exposeField(realm, field, isFixed ? type : *super,
                  !isFixed || isBuiltUnseen);
    }
    // The JDK's own methods are part of the unread code, and can do no more to
    // the object than the statements above.
    if (!isJDK(*super))
      for (const Method &method : super->methods)
        if (realm == Foreign ? !method.isStatic() && method.name != "<init>"
                             : isVirtual(method) && overridesJDK(method))
          exposeMethod(realm, method);
  }
}

/// Lets foreign code use the members that have one of the access flags, or all
/// of them if there is no flag.
void JavaModel::exposeClass(const Class &type, uint16_t access) {
  if (isJDK(type) ||
      !isFirst(access ? StringLiteral("API") : StringLiteral("class"), &type))
    return;
  initialize(root, type);
  // Without its supertypes, a class does not say whether it has an initialiser.
  if (const Method *initializer = type.getInitializer();
      initializer && !type.isKnown)
    addInvoke({root}, {InvokeKind::Static, &type, initializer});
  for (const Method &method : type.methods)
    if (!access || method.flags & access)
      exposeMethod(Foreign, method);
  for (const Field &field : type.fields)
    if (!access || field.flags & access)
      exposeField(Foreign, field, type);
}

void JavaModel::exposePublicAPI(ArrayRef<const Class *> classes) {
  for (const Class *type : classes)
    if (type->flags & AccPublic)
      for (const Class *super : getSupertypes(*type))
        exposeClass(*super, AccPublic | AccProtected);
}

/// An unknown receiver may be of any class on the class path, or extend one.
void JavaModel::exposeOverriders(const Call &call) {
  if (!isFirst("overriders", call.receiverType, call.method))
    return;
  if (!isJDK(*call.method->owner))
    exposeMethod(Foreign, *call.method);
  if (isFirst("index namesakes"))
    for (const Class *type : getClassPath())
      for (const Method &method : type->methods)
        if (isVirtual(method))
          namesakes[{method.name, method.descriptor}].push_back(&method);
  for (const Method *method :
       namesakes.lookup({call.method->name, call.method->descriptor}))
    if (mayOverlap(*method->owner, *call.receiverType))
      exposeMethod(Foreign, *method);
}

void JavaModel::exposeEnum(const Class &type) {
  if (type.flags & AccEnum && !isJDK(type))
    for (const Method &method : type.methods)
      if (method.isStatic() && method.name == "values")
        exposeMethod(JDK, method);
}

void JavaModel::exposeProvider(const Class &type) {
  for (const Method &method : type.methods)
    if (method.descriptor.starts_with("()") &&
        (method.name == "<init>"
             ? type.isConcrete()
             : method.name == "provider" && method.isStatic()))
      exposeMethod(JDK, method);
}

/// A known class reaches `exposeToJDK` through the pool. Any other may be every
/// enum, or every service.
void JavaModel::watchListing(const Invocation &call, Listing listing) {
  if (listing == Listing::None)
    return;
  auto exposeAll = [=, this](ObjectId id) {
    if (describe(id).subject || !narrow(id, classClass))
      return;
    if (listing == Listing::EnumConstants && isFirst("all enums"))
      for (const Class *type : getClassPath())
        exposeEnum(*type);
    if (listing == Listing::ServiceProviders && isFirst("all services"))
      for (const auto &[service, providers] : declarations.services)
        exposeToJDK(*service);
  };
  for (PointerId argument : call.arguments)
    watch(call.body, argument, exposeAll);
}

/// What the JDK does when it is given a class or its name: it lists an enum,
/// loads a service, makes a plug-in of one of its own types, or, in a
/// `ForkJoinTask`, wraps an exception in another of its class.
void JavaModel::exposeToJDK(const Class &type) {
  if (isJDK(type) || !isFirst("name", &type))
    return;
  initialize(root, type);
  exposeEnum(type);
  if (const Method *wrapper =
          type.findMethod("<init>", "(Ljava/lang/Throwable;)V");
      wrapper && wrapper->flags & AccPublic && type.isSubtypeOf(throwableClass))
    exposeMethod(JDK, *wrapper);
  for (const Class *provider : declarations.services.lookup(&type))
    exposeProvider(*provider);
  // A module lists its providers in its descriptor instead.
  if (!program.getSettings().modules.empty())
    for (const Class *provider : getSubclasses(type))
      exposeProvider(*provider);
  if (type.flags & AccPublic &&
      llvm::any_of(getSupertypes(type), [](const Class *super) {
        return isJDK(*super) && super->superclass && !super->methods.empty();
      }))
    exposeProvider(type);
}

llvm::Error JavaModel::addMain() {
  const std::string &name = program.getSettings().mainClass;
  if (name.empty())
    return makeError("whole-program analysis needs an entry point: give "
                     "--main-class, or the pass option entries=library");
  const Class *type = program.getClass(name);
  if (!type)
    return makeError("the main class " + toDottedName(name) +
                     " or one of its supertypes is missing" +
                     suggestClass(program.getModule(), name));
  initialize(root, *type);
  // Since Java 25, `main` may lack its parameter and need an instance.
  for (StringRef descriptor : {"([Ljava/lang/String;)V", "()V"}) {
    for (const Class *owner : getSupertypes(*type)) {
      const Method *main = owner->findMethod("main", descriptor);
      if (!main || main->isPrivate())
        continue;
      if (!main->isStatic())
        exposeProvider(*type);
      exposeMethod(JDK, *main);
      return llvm::Error::success();
    }
  }
  return makeError("the main class " + toDottedName(name) +
                   " has no main method");
}

llvm::Error JavaModel::addEntries(ArrayRef<std::string> entries) {
  for (StringRef entry : entries) {
    if (entry == "main") {
      if (llvm::Error error = addMain())
        return error;
      continue;
    }
    if (entry == "library") {
      exposePublicAPI(program.getApplicationClasses());
      joinRealms();
      continue;
    }
    bool isFound = false;
    std::string dotted = toDottedName(entry);
    for (const Method *method : program.getApplicationMethods()) {
      std::string name = method->getDottedName();
      if (dotted == toDottedName(name) ||
          dotted == StringRef(name).split('(').first) {
        exposeMethod(Foreign, *method);
        isFound = true;
      }
    }
    if (!isFound)
      return makeError("the entry point " + printable(entry) +
                       " is not a method of the application with a body");
  }

  // A class of the application that was not imported may name any other.
  if (!program.getSettings().unknownClasses.empty()) {
    for (const Class *type : program.getApplicationClasses())
      exposeClass(*type, /*access=*/0);
    for (const Class *type : getClassPath())
      exposeClass(*type, /*access=*/0);
    joinRealms();
  }

  // The JDK loads the providers of its own services whenever it likes, and
  // finds resource bundles by computed names.
  for (const auto &[service, providers] : declarations.services)
    if (isJDK(*service))
      for (const Class *provider : providers)
        exposeProvider(*provider);
  for (const Class *type : declarations.classes)
    exposeToJDK(*type);
  bool isModular = !program.getSettings().modules.empty();
  const Class &bundle = getJDKClass("java/util/ResourceBundle");
  for (const Class *type : getClassPath())
    if (isModular || type->isSubtypeOf(bundle))
      exposeToJDK(*type);
  return llvm::Error::success();
}

} // namespace mlir::jvm
