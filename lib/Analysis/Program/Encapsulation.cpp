//===- Encapsulation.cpp - Members that only known code can reach ---------===//

#include "jvm/Analysis/Program/Encapsulation.h"

#include "jvm/Dialect/Annotations.h"

namespace mlir::jvm {

const Method *findImplementation(Program &program, const Lambda &lambda) {
  HandleAttr handle = lambda.implementation;
  return program.resolveMethod(handle.getMember(),
                               handle.namesInterfaceMethod());
}

namespace {

/// How the code of one nest lets others at its private members.
class Exposure {
public:
  explicit Exposure(Program &program) : program(program) {}

  void scan(const Class &type);
  void exposeAll() { allFields = allMethods = true; }
  bool exposes(const Field &field) const {
    return allFields || isNamed(field) || updated.contains(field.name);
  }
  bool exposes(const Method &method) const {
    return allMethods || (constructors && method.name == "<init>") ||
           isNamed(method);
  }

private:
  bool isNamed(const Member &member) const {
    return named.contains(member.signatureHash);
  }
  void expose(MemberAttr member) {
    named.insert(hashSignature(member.getName(), member.getDescriptor()));
  }
  void scanUse(MemberAttr method);
  void scanBootstrap(DynamicAttr site);
  void scanConstant(Attribute constant);
  void scan(const FlowInstr &instr);

  Program &program;
  bool allFields = false, allMethods = false, constructors = false;
  /// Members that a handle names, or an instruction that does not link here and
  /// may elsewhere. Any member with such a name and descriptor is exposed.
  DenseSet<uint64_t> named;
  DenseSet<StringRef> updated;
};

} // namespace

/// These methods act with their caller's rights, or pass them on. The name that
/// they are given may be computed, so they expose every member of their kind.
/// A static one can be named through any subclass, so its owner tells nothing.
void Exposure::scanUse(MemberAttr method) {
  StringRef owner = method.getOwner(), name = method.getName();
  constructors |=
      name == "newInstance" &&
      (owner == "java/lang/Class" || owner == "java/lang/reflect/Constructor");
  allFields |= owner.ends_with("/Unsafe") || name == "newUpdater" ||
               (owner == "java/lang/reflect/Field" && name.starts_with("set"));
  if ((owner == "java/lang/reflect/Method" && name == "invoke") ||
      (name.contains_insensitive("lookup") &&
       method.getDescriptor().strref().ends_with(
           ")Ljava/lang/invoke/MethodHandles$Lookup;")) ||
      name == "setAccessible" || name == "trySetAccessible")
    exposeAll();
}

void Exposure::scanBootstrap(DynamicAttr site) {
  // A bootstrap method gets a lookup with full rights. These keep it to
  // themselves, and use it only on the handles that they are given.
  if (!llvm::is_contained<StringRef>(
          {"java/lang/invoke/LambdaMetafactory",
           "java/lang/invoke/StringConcatFactory",
           "java/lang/runtime/ObjectMethods",
           "java/lang/runtime/SwitchBootstraps"},
          site.getBootstrap().getMember().getOwner()))
    return exposeAll();
  for (Attribute argument : site.getArguments())
    scanConstant(argument);
}

void Exposure::scanConstant(Attribute constant) {
  if (isa<DynamicAttr>(constant))
    return exposeAll();
  auto handle = dyn_cast<HandleAttr>(constant);
  if (!handle || handle.getKind() <= HandleKind::GetStatic)
    return;
  expose(handle.getMember());
  scanUse(handle.getMember());
}

void Exposure::scan(const FlowInstr &instr) {
  if (instr.kind == FlowInstr::NewLambda) {
    const Lambda &lambda = *instr.type->lambda;
    scanUse(lambda.implementation.getMember());
    if (!findImplementation(program, lambda))
      expose(lambda.implementation.getMember());
  } else if (auto call = dyn_cast<InvokeOp>(instr.op)) {
    // An updater reaches only the field whose name is its last argument.
    auto name =
        call.getCallee().getName() == "newUpdater" && !call.getArgs().empty()
            ? call.getArgs().back().getDefiningOp<StringOp>()
            : nullptr;
    if (name)
      updated.insert(name.getValue());
    else
      scanUse(call.getCallee());
    if (!instr.call.method)
      expose(call.getCallee());
  } else if (auto dynamic = dyn_cast<InvokeDynamicOp>(instr.op)) {
    scanBootstrap(dynamic.getCallSite());
  } else if (auto constant = dyn_cast<LdcOp>(instr.op)) {
    scanConstant(constant.getValue());
  } else if (instr.kind == FlowInstr::Opaque) {
    exposeAll();
  } else if (!instr.field && isa<PutFieldOp, PutStaticOp>(instr.op)) {
    auto store = dyn_cast<PutFieldOp>(instr.op);
    expose(store ? store.getField() : cast<PutStaticOp>(instr.op).getField());
  }
}

void Exposure::scan(const Class &type) {
  // The JVM itself writes private fields of the JDK's classes.
  if (!type.isKnown || !type.op ||
      !program.getClassPath().getJDKModule(getPackage(type.name)).empty())
    return exposeAll();
  for (const Method &method : type.methods) {
    if (method.isAbstract())
      continue;
    // A native method may do anything to its own class.
    const Flow *flow = program.getFlow(method);
    if (!flow)
      return exposeAll();
    for (const FlowInstr &instr : flow->instrs)
      scan(instr);
  }
}

/// Frameworks inject into, and call, what an annotation marks. Any annotation
/// may be such a mark, except those of the languages themselves.
static bool isMarked(Operation *op) {
  return llvm::any_of(getVisibleAnnotations(op), [](StringRef name) {
    return getPackage(name) != "java/lang" && name != "kotlin/Metadata" &&
           name != "scala/reflect/ScalaSignature";
  });
}

static bool isSerializationHook(const Method &method, bool isSerializable) {
  // It is the lambda that is serializable, not the class that makes it.
  return method.name == "$deserializeLambda$" ||
         (isSerializable &&
          llvm::is_contained<StringRef>({"<init>", "readObject", "writeObject",
                                         "readObjectNoData", "readResolve",
                                         "writeReplace"},
                                        method.name));
}

Encapsulation::Encapsulation(Program &program) {
  const Class *serializable = program.getClass("java/io/Serializable");
  DenseMap<const Class *, std::optional<Exposure>> nests;
  for (const Class *type : program.getApplicationClasses()) {
    const Class &host = program.getNestHost(*type);
    std::optional<Exposure> &exposure = nests[&host];
    if (!exposure) {
      exposure.emplace(program).scan(host);
      // A host that we cannot confirm may be valid at run time.
      if (!host.nestHost.empty())
        exposure->exposeAll();
      for (StringRef name : host.nestMembers) {
        if (const Class *member = program.getClass(name))
          exposure->scan(*member);
        else
          exposure->exposeAll();
      }
    }
    if (isMarked(type->op))
      continue;

    bool isSerializable = !serializable || type->isSubtypeOf(*serializable);
    bool listsFields = type->findField("serialPersistentFields",
                                       "[Ljava/io/ObjectStreamField;");
    for (const Field &field : type->fields) {
      bool isDeserialized = isSerializable && !field.isStatic() &&
                            (listsFields || !(field.flags & AccTransient));
      if ((field.isPrivate() || field.isFinal()) && !field.hasConstantValue &&
          !isDeserialized && !exposure->exposes(field) && !isMarked(field.op))
        closed.insert(&field);
    }
    for (const Method &method : type->methods)
      if (method.isPrivate() && !isSerializationHook(method, isSerializable) &&
          !exposure->exposes(method) && !isMarked(method.op))
        closed.insert(&method);
  }
}

} // namespace mlir::jvm
