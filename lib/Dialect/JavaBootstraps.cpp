//===- JavaBootstraps.cpp - Call sites in the model of Java ---------------===//

#include "jvm/Dialect/JavaBootstraps.h"

namespace mlir::jvm {

using Argument = java::BootstrapArgument;

java::MemberReference getReference(MemberAttr member) {
  return {member.getOwner(), member.getName(), member.getDescriptor()};
}

static java::CallSite describeSite(DynamicAttr site, unsigned depth);

static Argument describeArgument(Attribute constant, unsigned depth) {
  if (auto text = dyn_cast<StringAttr>(constant))
    return {.kind = Argument::String, .text = text};
  if (auto literal = dyn_cast<ClassAttr>(constant))
    return {.kind = Argument::Class, .text = literal.getName()};
  if (auto type = dyn_cast<MethodTypeAttr>(constant))
    return {.kind = Argument::MethodType, .text = type.getDescriptor()};
  if (auto handle = dyn_cast<HandleAttr>(constant)) {
    MemberAttr member = handle.getMember();
    Argument::Kind kind =
        member.isMethod() ? Argument::MethodHandle : Argument::FieldHandle;
    if (handle.getKind() == HandleKind::GetField)
      kind = Argument::Getter;
    return {.kind = kind, .member = getReference(member)};
  }
  if (auto dynamic = dyn_cast<DynamicAttr>(constant)) {
    // Constants can share others, so a full copy could be huge. None that is
    // understood is deeper or wider than this.
    constexpr unsigned maxDepth = 2, maxArguments = 3;
    Argument argument{Argument::Dynamic};
    if (depth < maxDepth && dynamic.getArguments().size() <= maxArguments)
      argument.computation = describeSite(dynamic, depth + 1);
    return argument;
  }
  if (auto number = dyn_cast<IntegerAttr>(constant);
      number && number.getType().isInteger(32))
    return {Argument::Int, static_cast<int32_t>(number.getInt())};
  return {Argument::OtherNumber};
}

static java::CallSite describeSite(DynamicAttr site, unsigned depth) {
  java::CallSite described{site.getName(), site.getDescriptor(),
                           getReference(site.getBootstrap().getMember())};
  described.arguments.reserve(site.getArguments().size());
  for (Attribute argument : site.getArguments())
    described.arguments.push_back(describeArgument(argument, depth));
  return described;
}

java::SiteMeaning interpretCallSite(DynamicAttr site) {
  return java::interpret(describeSite(site, 0));
}

} // namespace mlir::jvm
