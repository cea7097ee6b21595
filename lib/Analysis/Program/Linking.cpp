//===- Linking.cpp - Java's rules of linking, applied to attributes -------===//

#include "Tables.h"
#include "jvm/Java/Access.h"
#include "jvm/Java/Resolution.h"

namespace mlir::jvm {

static java::CallKind getCallKind(InvokeKind kind) {
  switch (kind) {
  case InvokeKind::Virtual:
    return java::CallKind::Virtual;
  case InvokeKind::Special:
    return java::CallKind::Special;
  case InvokeKind::Static:
    return java::CallKind::Static;
  case InvokeKind::Interface:
    return java::CallKind::Interface;
  }
  llvm_unreachable("no such invoke instruction");
}

static java::LinkedCall getLinked(const Call &call) {
  return {getCallKind(call.kind), *call.receiverType, *call.method};
}

const Method *selectMethod(const Class &receiver, const Call &call) {
  return call.method ? java::selectMethod(receiver, getLinked(call)) : nullptr;
}

bool Program::findAllTargets(const Class &bound, const Call &call,
                             SmallVectorImpl<const Method *> &targets) {
  return call.method && java::findAllTargets(*tables->hierarchy, bound,
                                             getLinked(call), targets);
}

const Class &Program::getNestHost(const Class &type) {
  return java::getNestHost(*tables->hierarchy, type);
}

bool Program::canAccess(const Class &from, const Class &target) {
  return java::canAccess(from, target);
}

bool Program::canAccess(const Class &from, const Member &member,
                        const Class &through) {
  return java::canAccess(*tables->hierarchy, from, member, through);
}

Program::Tables::Resolved<Field>
Program::Tables::resolveField(Program &program, MemberAttr reference) {
  return fields.getOrCompute(reference, [&]() -> Resolved<Field> {
    const Class *named = program.getClass(reference.getOwner());
    StringRef descriptor = reference.getDescriptor();
    return {named,
            named ? java::resolveField(*named, reference.getName(), descriptor)
                  : nullptr,
            hierarchy->findVerifiedType(descriptor)};
  });
}

const Field *Program::resolveField(MemberAttr reference) {
  return tables->resolveField(*this, reference).member;
}

Program::Tables::Resolved<Method>
Program::Tables::resolveMethod(Program &program, MemberAttr reference,
                               bool onInterface) {
  auto &memo = onInterface ? interfaceMethods : classMethods;
  return memo.getOrCompute(reference, [&]() -> Resolved<Method> {
    const Class *named = program.getClass(reference.getOwner());
    StringRef descriptor = reference.getDescriptor();
    return {named,
            named ? java::resolveMethod(*named, reference.getName(), descriptor,
                                        onInterface)
                  : nullptr,
            reference.isMethod()
                ? hierarchy->findVerifiedType(
                      MethodDescriptor::split(descriptor).result)
                : nullptr};
  });
}

const Method *Program::resolveMethod(MemberAttr reference, bool onInterface) {
  return tables->resolveMethod(*this, reference, onInterface).member;
}

const Field *Program::linkField(const Method &from, MemberAttr reference,
                                bool isStatic, bool isStore,
                                const Class *&type) {
  auto [named, field, verified] = tables->resolveField(*this, reference);
  type = verified;
  // No name finds the class of a lambda, but its own code may use that name.
  const Class &accessor = *from.owner;
  if (accessor.lambdaHost && reference.getOwner() == accessor.name)
    return accessor.findField(reference.getName(), reference.getDescriptor());
  return field && java::linksToField(*tables->hierarchy, from, *named, *field,
                                     isStatic, isStore)
             ? field
             : nullptr;
}

const Field *Program::linkField(const Method &from, MemberAttr reference,
                                bool isStatic, bool isStore) {
  const Class *type = nullptr;
  return linkField(from, reference, isStatic, isStore, type);
}

Call Program::linkCall(const Class &from, InvokeKind kind, MemberAttr callee,
                       bool onInterface, const Class *&type) {
  auto [named, method, verified] = tables->resolveMethod(
      *this, callee, onInterface || kind == InvokeKind::Interface);
  type = verified;
  return {kind, named,
          method ? java::linkCall(*tables->hierarchy, from, getCallKind(kind),
                                  *named, *method)
                 : nullptr};
}

Call Program::linkCall(const Class &from, InvokeKind kind, MemberAttr callee,
                       bool onInterface) {
  const Class *type = nullptr;
  return linkCall(from, kind, callee, onInterface, type);
}

} // namespace mlir::jvm
