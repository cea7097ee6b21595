//===- Encapsulation.cpp - Members that only known code can reach ---------===//

#include "jvm/Analysis/Program/Encapsulation.h"

#include "jvm/Dialect/Annotations.h"
#include "jvm/Dialect/JavaBootstraps.h"
#include "jvm/Java/Access.h"
#include "jvm/Java/Serialization.h"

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

void Exposure::scanUse(MemberAttr method) {
  java::BorrowedRights rights = java::findBorrowedRights(
      method.getOwner(), method.getName(), method.getDescriptor());
  constructors |= rights == java::BorrowedRights::Constructors;
  allFields |= rights == java::BorrowedRights::Fields;
  if (rights == java::BorrowedRights::All)
    exposeAll();
}

void Exposure::scanBootstrap(DynamicAttr site) {
  // A bootstrap method gets a lookup with full rights.
  if (!java::isKnownBootstrap(getReference(site.getBootstrap().getMember())))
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

static bool isCalledByStreams(const Method &method) {
  return method.name == "<init>" ? java::maySerialize(*method.owner)
                                 : java::getSerializationHook(method) !=
                                       java::SerializationHook::None;
}

Encapsulation::Encapsulation(Program &program) {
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

    for (const Field &field : type->fields)
      if ((field.isPrivate() || field.isFinal()) && !field.hasConstantValue &&
          !java::isSerializedField(field) && !exposure->exposes(field) &&
          !isMarked(field.op))
        closed.insert(&field);
    for (const Method &method : type->methods)
      if (method.isPrivate() && !isCalledByStreams(method) &&
          !exposure->exposes(method) && !isMarked(method.op))
        closed.insert(&method);
  }
}

} // namespace mlir::jvm
