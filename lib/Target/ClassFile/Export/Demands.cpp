//===- Demands.cpp - What the verifier asks of operands -------------------===//

#include "Demands.h"

namespace mlir::jvm::exporter {

using enum Opcode;

static StringRef getConstantType(Attribute constant) {
  if (auto dynamic = dyn_cast<DynamicAttr>(constant))
    return getTypeName(dynamic.getDescriptor());
  if (isa<StringAttr>(constant))
    return "java/lang/String";
  if (isa<ClassAttr>(constant))
    return "java/lang/Class";
  return isa<HandleAttr>(constant) ? "java/lang/invoke/MethodHandle"
                                   : "java/lang/invoke/MethodType";
}

/// The descriptor of the member or call site that a step names.
static StringRef getDescriptorOf(const Step &step) {
  if (auto site = dyn_cast<DynamicAttr>(step.subject))
    return site.getDescriptor();
  return cast<MemberAttr>(step.subject).getDescriptor();
}

StringRef getResultType(const Step &step) {
  if (step.opcode == Ldc)
    return getConstantType(step.subject);
  if (isBetween(step.opcode, GetStatic, PutField))
    return getTypeName(getDescriptorOf(step));
  if (isBetween(step.opcode, InvokeVirtual, InvokeDynamic))
    return getTypeName(MethodDescriptor::split(getDescriptorOf(step)).result);
  return cast<StringAttr>(step.subject);
}

void forEachDemand(const Body &body, const Step &step,
                   function_ref<void(unsigned, StringRef)> visit) {
  static constexpr StringRef arrays[] = {
      "[I", "[J", "[F", "[D", objectArray, byteOrBooleanArray, "[C", "[S"};
  unsigned position = 0;
  auto visitNext = [&](StringRef descriptor) {
    if (body[step.operands[position]].kind == ValueKind::Reference)
      visit(position, getTypeName(descriptor));
    ++position;
  };
  Opcode opcode = step.opcode;
  if (isBetween(opcode, IALoad, SALoad))
    return visit(0, arrays[getDistance(IALoad, opcode)]);
  if (isBetween(opcode, IAStore, SAStore))
    return visit(0, arrays[getDistance(IAStore, opcode)]);
  if (opcode == ArrayLength || opcode == AThrow)
    return visit(0, opcode == AThrow ? throwableName : anyArray);
  if (opcode == AReturn)
    return visitNext(
        MethodDescriptor::split(MethodOp(body.method).getDescriptor()).result);
  if (!isBetween(opcode, PutStatic, InvokeDynamic))
    return;

  if (opcode != PutStatic && opcode != InvokeStatic && opcode != InvokeDynamic)
    visit(position++, opcode == InvokeSpecial && !step.isConstructorCall()
                          ? ClassOp(body.owner).getSymName()
                          : cast<MemberAttr>(step.subject).getOwner());
  if (opcode == PutStatic || opcode == PutField)
    visitNext(getDescriptorOf(step));
  else if (opcode != GetField)
    llvm::for_each(MethodDescriptor::split(getDescriptorOf(step)).parameters,
                   visitNext);
}

bool needsOwnClass(const Body &body, const TypeSystem &types,
                   const Step &step) {
  return isBetween(step.opcode, GetField, InvokeVirtual) &&
         types.mayBeProtected(ClassOp(body.owner).getSymName(),
                              cast<MemberAttr>(step.subject));
}

bool satisfies(const TypeSystem &types, RefType type, StringRef demand) {
  if (type.kind == RefType::Named && demand == anyArray)
    return type.name.starts_with("[");
  if (type.kind == RefType::Named && demand == byteOrBooleanArray)
    return type.name == "[B" || type.name == "[Z";
  return types.isAssignable(type, demand);
}

} // namespace mlir::jvm::exporter
