//===- Reflection.cpp - What reflection finds in an executable ------------===//

#include "Reflection.h"

#include "Resources.h"
#include "jvm/Dialect/Annotations.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Text.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "llvm/ADT/StringSwitch.h"

namespace mlir::jvm::linker {

static constexpr StringLiteral classArray = "[Ljava/lang/Class;";

Reflection::Reflection(CodeBase &code, Heap &heap, Reachability &reachability,
                       const Declarations &declarations)
    : code(code), heap(heap), reachability(reachability),
      declarations(declarations) {
  reachability.observe(
      [this](const Method &method, Operation *op) { visit(method, op); });
  auto declare = [&](const Member &member, bool isField) {
    bool isUsable = declarations.members.contains(&member);
    if (isUsable || declarations.listedMembers.contains(&member))
      publish(member, isField, isUsable);
  };
  for (const Class *type : declarations.classes) {
    makeFindable(*type, nullptr);
    if (type->isArray() || declarations.allocatedClasses.contains(type))
      reachability.instantiate(*type);
    for (const Field &field : type->fields)
      declare(field, true);
    for (const Method &method : type->methods)
      declare(method, false);
  }
}

//===----------------------------------------------------------------------===//
// Lookups
//===----------------------------------------------------------------------===//

void Reflection::visit(const Method &method, Operation *op) {
  Site site = code.getSite(op);
  if (auto call = dyn_cast<InvokeOp>(op))
    return visitCall(method, call, *site.call.method);
  if (code.isInJDK(*method.owner))
    return;
  if (auto text = dyn_cast<StringOp>(op))
    literals.insert(text.getValueAttr());
  else
    candidates.insert(site.type);
}

void Reflection::visitCall(const Method &method, InvokeOp call,
                           const Method &callee) {
  StringRef owner = callee.owner->name, name = callee.name;
  if (!owner.starts_with("java/") && !owner.starts_with("jdk/"))
    return;
  OperandRange arguments = call.getArgs();
  auto getClass = [&](unsigned index) {
    StringAttr literal = getConstantClass(arguments[index]);
    return literal ? code.findClass(literal) : nullptr;
  };
  bool isClass = owner == "java/lang/Class";

  if ((name == "ensureClassInitialized" || name == "ensureInitialized" ||
       name == "allocateInstance") &&
      !arguments.empty()) {
    const Class *type = getClass(arguments.size() - 1);
    if (type)
      reachability.initialize(*type, &method);
    if (type && name == "allocateInstance" && type->isConcrete())
      reachability.instantiate(*type);
    return;
  }
  if ((isClass && name == "forName") ||
      (owner == "java/lang/ClassLoader" && name == "loadClass")) {
    unsigned index = !callee.descriptor.starts_with("(Ljava/lang/String;") ||
                     !callee.isStatic();
    if (StringAttr text = getConstantString(arguments[index])) {
      if (const Class *type = code.findClass(toInternalName(text)))
        makeFindable(*type, &method);
    } else if (!code.isInJDK(*method.owner) && !unresolved) {
      unresolved = &method;
    }
    return;
  }
  if (owner.starts_with("java/util/concurrent/atomic/") && name == "newUpdater")
    return ask(method,
               {getClass(0), Kind::Field, getConstantString(arguments.back())});
  if (owner == "java/util/ResourceBundle" && name == "getBundle")
    if (StringAttr text = getConstantString(arguments[0]))
      for (const Class *type : findBundleClasses(code.getProgram(), text)) {
        makeFindable(*type, &method);
        ask(method, {type, Kind::Constructor, nullptr});
      }
  if (owner == "java/util/ServiceLoader" && name.starts_with("load") &&
      callee.descriptor.starts_with("(Ljava/lang/Class;"))
    servicesOfJDK.insert(getClass(0));
  if (!isClass || arguments.empty())
    return;

  StringRef subject = name;
  if (name != "newInstance" && !subject.consume_front("getDeclared") &&
      !subject.consume_front("get"))
    return;
  bool isList = subject.consume_back("s");
  if (subject == "Constructor" || name == "newInstance")
    ask(method, {getClass(0), Kind::Constructor, nullptr});
  else if (subject == "RecordComponent")
    ask(method, {getClass(0), Kind::Component, nullptr});
  else if (subject == "Field" || subject == "Method")
    ask(method, {getClass(0), subject == "Field" ? Kind::Field : Kind::Method,
                 isList ? nullptr : getConstantString(arguments[1])});
}

void Reflection::ask(const Method &method, Query query) {
  // The JDK reflects on classes that it is given, which the application must
  // declare. With a configuration, the application must do so for its own too.
  bool isResolved =
      query.owner && (query.name || query.kind == Kind::Constructor ||
                      !declarations.isConfigured);
  if (!isResolved &&
      (code.isInJDK(*method.owner) ||
       (declarations.isConfigured && query.kind != Kind::Constructor)))
    return;
  if (!llvm::is_contained(queries, query))
    queries.push_back(query);
}

void Reflection::makeFindable(const Class &type, const Method *cause) {
  if (!findable.insert(&type))
    return;
  candidates.insert(&type);
  reachability.addRoot(heap.getMirror(type));
  reachability.initialize(type, cause);
}

void Reflection::answer(const Query &query, const Class &type) {
  if (query.kind == Kind::Component) {
    if (type.superclass && type.superclass->name == "java/lang/Record")
      for (const Field &field : type.fields)
        for (Kind kind : {Kind::Field, Kind::Method})
          answer({&type, kind, StringAttr::get(code.getContext(), field.name)},
                 type);
    return;
  }
  SmallVector<const Class *> owners = {&type};
  if (query.kind != Kind::Constructor) {
    for (const Class *super = type.superclass; super; super = super->superclass)
      owners.push_back(super);
    owners.append(type.allInterfaces);
  }
  for (const Class *owner : owners) {
    // All the members of the JDK's classes would bring in most of it.
    if (owner->lambda || (!query.name && code.isInJDK(*owner) &&
                          owner != query.owner && !findable.contains(owner)))
      continue;
    auto fits = [&](const Member &member) {
      return !query.name || query.name == member.name;
    };
    if (query.kind == Kind::Field) {
      for (const Field &field : owner->fields)
        if (fits(field))
          publish(field, true);
      continue;
    }
    for (const Method &method : owner->methods)
      if (query.kind == Kind::Constructor
              ? method.name == "<init>"
              : fits(method) && !method.name.starts_with("<"))
        publish(method, false);
  }
}

//===----------------------------------------------------------------------===//
// Members
//===----------------------------------------------------------------------===//

static Value fromBits(MethodBuilder &builder, Value bits, Type type) {
  if (type.getIntOrFloatBitWidth() == 32)
    bits = arith::TruncIOp::create(builder, builder.getI32Type(), bits);
  return isa<FloatType>(type) ? arith::BitcastOp::create(builder, type, bits)
                              : bits;
}

static Value toBits(MethodBuilder &builder, Value value) {
  unsigned width = value.getType().getIntOrFloatBitWidth();
  if (isa<FloatType>(value.getType()))
    value =
        arith::BitcastOp::create(builder, builder.getIntegerType(width), value);
  return width == 32
             ? arith::ExtSIOp::create(builder, builder.getI64Type(), value)
             : value;
}

static void writeInvoker(MethodBuilder &builder, const Method &method) {
  const Class &owner = *method.owner;
  bool isConstructor = method.name == "<init>";
  SmallVector<Value> arguments;
  auto take = [&](StringRef type, int32_t position) {
    bool isReference = type.size() > 1;
    Value value = builder.loadElement(
        isReference ? ElementKind::Ref : ElementKind::Long,
        builder.getParameter(!isReference), builder.makeInt(position));
    arguments.push_back(
        isReference ? value
                    : fromBits(builder, value, builder.getTypeOf(type)));
  };
  if (isConstructor)
    arguments.push_back(builder.allocate(owner.name));
  else if (!method.isStatic())
    take("L;", 0);
  int32_t position = 0;
  for (StringRef type : MethodDescriptor::split(method.descriptor).parameters)
    take(type, ++position);

  InvokeKind kind = method.isStatic()                     ? InvokeKind::Static
                    : isConstructor || method.isPrivate() ? InvokeKind::Special
                    : owner.isInterface() ? InvokeKind::Interface
                                          : InvokeKind::Virtual;
  Value result =
      builder
          .call(kind, method.getAttr(builder.getContext()), arguments,
                owner.isInterface() && kind != InvokeKind::Interface)
          .getResult();
  if (isConstructor)
    return builder.finish(arguments.front());
  if (result && isa<RefType>(result.getType()))
    return builder.finish(result);
  if (result)
    ArrayStoreOp::create(builder, ElementKind::Long, builder.getParameter(1),
                         builder.makeInt(0), toBits(builder, result), -1);
  builder.finish(builder.makeZero(builder.getTypeOf("L")));
}

const Method &Reflection::getInvoker(const Method &method) {
  const Method *&invoker = invokers[&method];
  if (!invoker) {
    // It stands in a class of the runtime, so that it initialises the callee's.
    invoker = &code.define(
        *code.findClass(linked::imageClass), "invoke",
        "([Ljava/lang/Object;[J)Ljava/lang/Object;",
        UnknownLoc::get(code.getContext()),
        [&](MethodBuilder &builder) { writeInvoker(builder, method); });
    reachability.addRoot(*invoker);
  }
  return *invoker;
}

static SmallVector<StringRef> getDeclaredExceptions(const Method &method) {
  SmallVector<StringRef> names;
  if (const ClassFile *file = method.owner->file.get()) {
    const MemberInfo &info =
        file->methods[&method - method.owner->methods.data()];
    if (const AttributeInfo *list =
            findAttribute(info.attributes, "Exceptions")) {
      ByteReader reader(list->bytes);
      for (unsigned count = reader.u2(); count; --count)
        names.push_back(file->pool[reader.u2()].text);
    }
  } else if (auto list = dyn_cast_or_null<ArrayAttr>(
                 method.op ? findMetadata(method.op, "Exceptions") : nullptr)) {
    for (Attribute item : list)
      if (auto name = dyn_cast<StringAttr>(item))
        names.push_back(name);
  }
  return names;
}

void Reflection::publish(const Member &member, bool isField, bool isUsable) {
  bool isNew = members.insert({&member, nullptr}).second;
  if (isUsable ? !usableMembers.insert(&member).second : !isNew)
    return;
  MethodDescriptor signature = isField
                                   ? MethodDescriptor{{}, member.descriptor}
                                   : MethodDescriptor::split(member.descriptor);
  SmallVector<Datum> parameters, exceptions;
  for (StringRef type : signature.parameters)
    parameters.push_back(heap.findMirror(type));
  HeapObject *result = heap.findMirror(signature.result);
  if (!result || !llvm::all_of(parameters, getObject))
    return;

  const Member *located = &member;
  if (!isField) {
    const auto &method = static_cast<const Method &>(member);
    if (isUsable)
      located = &getInvoker(method);
    for (StringRef name : getDeclaredExceptions(method))
      if (HeapObject *mirror = heap.findMirror(getDescriptor(name)))
        exceptions.push_back(mirror);
  } else if (isUsable) {
    reachability.expose(static_cast<const Field &>(member));
    if (member.isStatic())
      reachability.initialize(*member.owner, nullptr);
  }
  HeapObject &data = heap.allocate(*code.findClass("jdk/internal/vm/Member"));
  heap.getSlot(data, "name") = &heap.getString(member.name);
  heap.getSlot(data, "modifiers") = heap.getInt(member.flags);
  heap.getSlot(data, "type") = result;
  heap.getSlot(data, "isUsable") = heap.getInt(isUsable);
  if (isUsable)
    heap.getSlot(data, "location") =
        Attribute(located->getAttr(code.getContext()));
  if (!isField) {
    heap.getSlot(data, "parameters") = &heap.makeArray(classArray, parameters);
    heap.getSlot(data, "exceptions") = &heap.makeArray(classArray, exceptions);
  }
  members[&member] = &data;
}

//===----------------------------------------------------------------------===//
// Tables
//===----------------------------------------------------------------------===//

void Reflection::offerEnumValues() {
  const Field &slot = code.getRuntimeField("java/lang/Class", "enumValues");
  if (!reachability.isRead(slot))
    return;
  SmallVector<HeapObject *> objects(reachability.getObjects());
  for (HeapObject *object : objects) {
    const Class *type =
        object->mirrored ? heap.getMirroredClass(*object) : nullptr;
    if (!type || !(type->flags & AccEnum) || !enumsOffered.insert(type).second)
      continue;
    if (const Method *values =
            type->findMethod("values", ("()[L" + type->name + ";").str()))
      heap.getSlot(*object, slot) =
          Attribute(getInvoker(*values).getAttr(code.getContext()));
  }
}

/// Reflection can make the arrays that the code names, and arrays of primitives
/// and of the classes that the application may hold.
void Reflection::offerArrays() {
  constexpr unsigned mostDimensions = 3;
  const Field &slot = code.getRuntimeField("java/lang/Class", "arrayClass");
  if (!reachability.isRead(slot))
    return;
  unsigned rank = reachability.isReachable(code.getRuntimeMethod(
                      "java/lang/reflect/Array", "multiNewArray"))
                      ? mostDimensions
                      : 1;
  auto offer = [&](std::string descriptor) {
    for (unsigned i = 0; i < rank; ++i)
      if (const Class *array = code.findClass(descriptor.insert(0, "[")))
        reachability.instantiate(*array);
  };
  for (char letter : StringRef("ZBCSIJFD"))
    offer({letter});
  for (const Class *type : candidates)
    offer(getDescriptor(type->name));
  for (const Class *type : reachability.getInstantiated())
    if (type->isArray())
      heap.getSlot(*heap.findMirror(type->name.drop_front()), slot) =
          &heap.getMirror(*type);
}

void Reflection::offerServices() {
  if (!reachability.isInstantiated(*code.findClass("java/util/ServiceLoader")))
    return;
  Program &program = code.getProgram();
  for (const auto &[name, providers] : declarations.providerNames) {
    const Class *service = program.getClass(name);
    if (!service ||
        !(candidates.contains(service) || servicesOfJDK.contains(service)) ||
        !servicesOffered.insert(service).second)
      continue;
    for (const java::ServiceProvider &provider : providers) {
      const Class *type = program.getClass(provider.name);
      if (!provider.isListed && !isOnModulePath(program)) {
        reportWarning(code.getContext(),
                      toDottedName(provider.name) + " provides " +
                          toDottedName(name) +
                          " only on the module path; the application is no "
                          "module, so the executable will not find it");
      } else if (const Method *factory =
                     findProviderFactory(program, provider)) {
        makeFindable(*type, nullptr);
        publish(*factory, false);
      } else if (type) {
        makeFindable(*type, nullptr);
        answer({type, Kind::Constructor, nullptr}, *type);
      }
    }
  }
}

void Reflection::writeTables() {
  // In the order of declaration, as the JVM tends to list them.
  llvm::MapVector<const Class *, SmallVector<const Member *>> byOwner;
  for (auto [member, data] : members)
    if (data)
      byOwner[member->owner].push_back(member);
  for (auto &[owner, list] : byOwner) {
    llvm::sort(list, [](const Member *a, const Member *b) {
      return std::pair(a->descriptor[0] == '(', a) <
             std::pair(b->descriptor[0] == '(', b);
    });
    heap.getSlot(heap.getMirror(*owner), "members") =
        &heap.makeArray("[Ljdk/internal/vm/Member;",
                        llvm::map_to_vector(list, [&](const Member *member) {
                          return Datum(members.lookup(member));
                        }));
  }
  SmallVector<Datum> mirrors;
  for (const Class *type : findable)
    mirrors.push_back(&heap.getMirror(*type));
  heap.getStatic(code.getRuntimeField(linked::imageClass, "findableClasses")) =
      &heap.makeArray(classArray, mirrors);
}

bool Reflection::update() {
  for (const Class *type : reachability.getInstantiated())
    if (!code.isInJDK(*type) && !type->isArray())
      candidates.insert(type);
  if (unresolved) {
    // A name is often a constant of some other method.
    for (; numLiteralsTried < literals.size(); ++numLiteralsTried)
      if (StringRef text = literals[numLiteralsTried]; text.contains('.'))
        if (const Class *type = code.findClass(toInternalName(text)))
          makeFindable(*type, unresolved);
    if (!declarations.isConfigured && !std::exchange(hasLoadedClassPath, true))
      for (const Class *type : loadClassPath(code.getProgram()))
        if (!code.isInJDK(*type))
          makeFindable(*type, unresolved);
  }
  offerServices();
  for (const Query &query : SmallVector<Query>(queries))
    if (query.owner)
      answer(query, *query.owner);
    else
      for (const Class *type : candidates)
        answer(query, *type);
  offerEnumValues();
  offerArrays();

  size_t size = 1 + findable.size() + members.size() + usableMembers.size() +
                enumsOffered.size() + reachability.getInstantiated().size();
  if (size == std::exchange(lastSize, size))
    return false;
  writeTables();
  return true;
}

} // namespace mlir::jvm::linker
