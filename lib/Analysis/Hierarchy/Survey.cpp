//===- Survey.cpp - What the code on the class path mentions --------------===//

#include "Survey.h"

#include "jvm/Analysis/Program/Effects.h"
#include "jvm/ClassFile/Instruction.h"
#include "jvm/Dialect/Annotations.h"
#include "jvm/Dialect/JavaBootstraps.h"
#include "jvm/Java/Resolution.h"
#include "jvm/Support/Text.h"
#include "mlir/IR/Threading.h"

namespace mlir::jvm {

/// Surveys one class.
class ClosedWorld::Survey::Reader {
public:
  Reader(Program &program, const Class &owner, Survey &found)
      : program(program), owner(owner), found(found) {}

  void run();
  void readDescriptions();

private:
  const Class *mention(StringRef name);
  void readText(StringRef text);
  void readUse(const Method &method);
  void readReference(const java::MemberReference &member, bool onInterface);
  void readConstant(Attribute constant);
  void readInstr(const Flow &flow, const FlowInstr &instr);
  void readCall(const Flow &flow, const FlowInstr &call);
  void readFlows();
  bool readPool(const ConstantPool &pool);

  Program &program;
  const Class &owner;
  Survey &found;
  DenseSet<const Method *> used;
};

const Class *ClosedWorld::Survey::Reader::mention(StringRef name) {
  const Class *type = program.getClass(name);
  if (!type)
    found.missing.insert(name.starts_with("[") ? getTypeName(name.ltrim('['))
                                               : name);
  return type;
}

/// Reflection can reach the means of making classes too, by their names.
void ClosedWorld::Survey::Reader::readText(StringRef text) {
  constexpr size_t longestName = 1024;
  if (text.size() >= longestName || text.contains(' '))
    return;
  std::string name = toInternalName(text);
  Effect effect = java::findEffectByName(name);
  found.makesProxies |= effect == Effect::NewProxy;
  if (effect == Effect::DefineClass)
    found.definer = &owner;
  if (const Class *type = isTypeName(name) ? program.getClass(name) : nullptr)
    found.named.insert(type);
}

void ClosedWorld::Survey::Reader::readUse(const Method &method) {
  if (method.owner->origin != Class::Origin::JDK ||
      !used.insert(&method).second)
    return;
  // A row of the table also holds for the JDK's own overrides.
  if (!java::isQuiet(*method.owner) && !method.name.starts_with("<"))
    forEachSupertype(*method.owner, [&](const Class *super) {
      if (const Method *base = super->findMethodLike(method))
        readUse(*base);
    });
  using enum Effect;
  Effect effect = findEffect(method);
  if (effect == DefineClass)
    found.definer = &owner;
  found.makesProxies |= effect == NewProxy || effect == Unbounded;
  found.instantiates |= effect == AllocateInstance;
  found.allocatesAny |= effect == AllocateUnlisted;
  found.deserializes |= effect == Deserialize;
  found.reflects |=
      !java::isQuiet(*method.owner) ||
      llvm::is_contained({Unbounded, NewInstance, Invoke, MethodHandle,
                          Unreflect, Deserialize, DefineClass},
                         effect);
}

/// For a reference that no flow has linked: of a handle, or in a library.
void ClosedWorld::Survey::Reader::readReference(
    const java::MemberReference &member, bool onInterface) {
  const Class *type = mention(member.owner);
  if (!type || !member.descriptor.starts_with("("))
    return;
  if (member.name == "<init>")
    found.allocated.insert(type);
  if (const Method *method = java::resolveMethod(
          *type, member.name, member.descriptor, onInterface))
    readUse(*method);
}

void ClosedWorld::Survey::Reader::readConstant(Attribute constant) {
  SmallVector<Attribute> pending = {constant};
  DenseSet<Attribute> seen;
  while (!pending.empty()) {
    Attribute next = pending.pop_back_val();
    if (auto text = dyn_cast<StringAttr>(next)) {
      readText(text);
    } else if (auto literal = dyn_cast<ClassAttr>(next)) {
      if (const Class *type = mention(literal.getName()))
        found.named.insert(type);
    } else if (auto handle = dyn_cast<HandleAttr>(next)) {
      readReference(getReference(handle.getMember()),
                    handle.namesInterfaceMethod());
    } else if (auto site = dyn_cast<DynamicAttr>(next);
               site && seen.insert(site).second) {
      if (!java::isKnownBootstrap(
              getReference(site.getBootstrap().getMember())))
        pending.push_back(site.getBootstrap());
      llvm::append_range(pending, site.getArguments());
    }
  }
}

void ClosedWorld::Survey::Reader::readInstr(const Flow &flow,
                                            const FlowInstr &instr) {
  using enum FlowInstr::Kind;
  if (instr.type && (instr.kind == New || instr.kind == NewLambda))
    found.allocated.insert(instr.type);
  if (instr.kind == Invoke && instr.call.method)
    readCall(flow, instr);
  // A class of the JDK that is not exported may be opened by a flag.
  if (auto callee = dyn_cast_or_null<MemberAttr>(instr.detail);
      instr.kind == Invoke && !instr.call.method &&
      !program.getClassPath()
           .getJDKModule(getPackage(callee.getOwner()))
           .empty()) {
    found.reflects = true;
    readReference(getReference(callee),
                  instr.call.kind == InvokeKind::Interface);
  }
  if (llvm::is_contained({String, Constant, NewLambda, Opaque}, instr.kind) &&
      instr.detail)
    readConstant(instr.detail);
  if (instr.kind != Opaque)
    return;
  // Without a model, a site may give anything that its bootstrap can make.
  auto site = dyn_cast_or_null<DynamicAttr>(instr.detail);
  java::SiteMeaning meaning =
      site ? interpretCallSite(site) : java::SiteMeaning();
  if (!std::holds_alternative<java::RecordSite>(meaning) &&
      !std::holds_alternative<java::SwitchSite>(meaning))
    found.reflects = found.makesProxies = true;
}

static const FlowInstr *findDefinition(const Flow &flow, VarId var) {
  auto found = llvm::find_if(
      flow.instrs, [&](const FlowInstr &instr) { return instr.result == var; });
  return found == flow.instrs.end() ? nullptr : &*found;
}

static bool isEmptyArray(const FlowInstr *source) {
  auto length = source && source->kind == FlowInstr::NewArray
                    ? dyn_cast_or_null<IntegerAttr>(source->detail)
                    : nullptr;
  return length && length.getValue().isZero();
}

void ClosedWorld::Survey::Reader::readCall(const Flow &flow,
                                           const FlowInstr &call) {
  Effect effect = findEffect(*call.call.method);
  if (effect == Effect::NewInstance &&
      (call.operands.size() == 1 ||
       isEmptyArray(findDefinition(flow, call.operands[1])))) {
    found.instantiates = true;
    return;
  }
  readUse(*call.call.method);
  if (effect != Effect::ForName)
    return;
  // Drivers and plug-ins are the libraries that only such a constant names.
  for (VarId operand : call.operands)
    if (const FlowInstr *text = findDefinition(flow, operand);
        text && text->kind == FlowInstr::String)
      if (std::string name = toInternalName(cast<StringAttr>(text->detail));
          isForgotten(program, name))
        found.sought.insert(StringAttr::get(program.getContext(), name));
}

void ClosedWorld::Survey::Reader::readFlows() {
  for (const Method &method : owner.methods) {
    if (method.isAbstract() || method.isNative())
      continue;
    const Flow *flow = program.getFlow(method);
    if (!flow) {
      found.definer = &owner;
      continue;
    }
    for (StringRef name : flow->unknownClasses)
      mention(name);
    for (const FlowInstr &instr : flow->instrs)
      readInstr(*flow, instr);
  }
}

/// Whether the class may use a static method other than as a bootstrap: in an
/// instruction, or in a method reference, whose type then has a `Lookup`.
static bool mayCall(const ClassFile &file, unsigned index) {
  const char call[] = {static_cast<char>(Opcode::InvokeStatic),
                       static_cast<char>(index >> 8), static_cast<char>(index)};
  for (unsigned other = 1; other < file.pool.size(); ++other)
    if (file.pool[other].tag == ConstantTag::MethodType &&
        file.pool[other].text.contains("MethodHandles$Lookup"))
      return true;
  return file.buffer->getBuffer().contains(StringRef(call, sizeof(call)));
}

/// False if that is not enough, as a lambda of the class may implement an
/// interface outside the JDK, or a string may name a missing class.
bool ClosedWorld::Survey::Reader::readPool(const ConstantPool &pool) {
  bool isEnough = true;
  for (unsigned index = 1; index < pool.size(); ++index) {
    const Constant &entry = pool[index];
    switch (entry.tag) {
    case ConstantTag::Class:
      if (const Class *type = mention(entry.text))
        found.named.insert(type);
      break;
    case ConstantTag::String:
      readText(entry.text);
      break;
    case ConstantTag::Methodref:
    case ConstantTag::InterfaceMethodref: {
      auto [name, descriptor] = pool.getNameAndType(entry);
      java::MemberReference member{pool[entry.first].text, name, descriptor};
      if (java::isKnownBootstrap(member))
        isEnough &= !mayCall(*owner.file, index);
      else
        readReference(member, entry.tag == ConstantTag::InterfaceMethodref);
      isEnough &=
          !llvm::is_contained({"altMetafactory", "forName", "loadClass"}, name);
      break;
    }
    case ConstantTag::InvokeDynamic: {
      StringRef result =
          MethodDescriptor::split(pool.getNameAndType(entry).second).result;
      const Class *type =
          result.starts_with("L") ? mention(getTypeName(result)) : nullptr;
      isEnough &= !type || type->origin == Class::Origin::JDK;
      break;
    }
    default:
      break;
    }
  }
  return isEnough;
}

/// Reflection can get a `Class` from the type of a member, or from an
/// annotation.
void ClosedWorld::Survey::Reader::readDescriptions() {
  auto describe = [&](StringRef descriptor) {
    if (StringRef name = getTypeName(descriptor.ltrim('['));
        isForgotten(program, name))
      found.described.insert(name);
  };
  auto readAnnotations = [&](Operation *op) {
    for (StringRef kind :
         {"RuntimeVisibleAnnotations", "RuntimeVisibleParameterAnnotations",
          "AnnotationDefault"})
      if (Attribute annotations = op ? findMetadata(op, kind) : nullptr)
        annotations.walk([&](DictionaryAttr value) {
          if (auto type = value.getAs<StringAttr>("class");
              type && isFieldDescriptor(type))
            describe(type);
        });
  };
  readAnnotations(owner.op);
  for (const Field &field : owner.fields) {
    describe(field.descriptor);
    readAnnotations(field.op);
  }
  for (const Method &method : owner.methods) {
    auto types = MethodDescriptor::split(method.descriptor);
    llvm::for_each(types.parameters, describe);
    describe(types.result);
    readAnnotations(method.op);
  }
}

void ClosedWorld::Survey::Reader::run() {
  found.reflects = llvm::any_of(
      owner.methods, [](const Method &method) { return method.isNative(); });
  // A call through an interface of the program's may select the JDK's method.
  for (const Class *super : owner.allInterfaces)
    if (super->origin != Class::Origin::JDK)
      for (const Method &method : super->methods)
        if (const Method *inherited = java::resolveMethod(
                owner, method.name, method.descriptor, owner.isInterface()))
          readUse(*inherited);
  if (owner.op)
    for (FieldOp field : ClassOp(owner.op).getOps<FieldOp>())
      if (Attribute value = field.getValueAttr())
        readConstant(value);
  if (!owner.file || !readPool(owner.file->pool))
    readFlows();
}

ClosedWorld::Survey ClosedWorld::Survey::take(Program &program,
                                              ArrayRef<const Class *> classPath,
                                              bool isConfigured) {
  std::vector<Survey> parts(classPath.size());
  parallelFor(program.getContext(), 0, parts.size(), [&](size_t index) {
    Reader reader(program, *classPath[index], parts[index]);
    if (!isConfigured)
      reader.readDescriptions();
    reader.run();
  });
  Survey all;
  all.missing.insert_range(program.getHierarchy().getMissingSupertypes());
  for (const Survey &part : parts) {
    all.allocated.insert_range(part.allocated);
    all.named.insert_range(part.named);
    all.missing.insert_range(part.missing);
    all.sought.insert_range(part.sought);
    all.described.insert_range(part.described);
    all.definer = all.definer ? all.definer : part.definer;
    all.instantiates |= part.instantiates;
    all.allocatesAny |= part.allocatesAny;
    all.reflects |= part.reflects;
    all.makesProxies |= part.makesProxies;
    all.deserializes |= part.deserializes;
  }
  return all;
}

} // namespace mlir::jvm
