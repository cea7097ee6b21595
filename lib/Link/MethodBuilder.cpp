//===- MethodBuilder.cpp - Writing a straight-line method -----------------===//

#include "MethodBuilder.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

namespace mlir::jvm::linker {

static constexpr int32_t noBci = -1;

MethodBuilder::MethodBuilder(MethodOp method)
    : ImplicitLocOpBuilder(method.getLoc(), method.getContext()),
      entry(&method.getBody().emplaceBlock()) {
  if (!method.isStatic())
    entry->addArgument(getTypeOf("L"), getLoc());
  for (StringRef type :
       MethodDescriptor::split(method.getDescriptor()).parameters)
    entry->addArgument(getTypeOf(type), getLoc());
  setInsertionPointToEnd(entry);
}

MemberAttr MethodBuilder::getMember(StringRef owner, StringRef name,
                                    const Twine &descriptor) {
  return MemberAttr::get(getContext(), getStringAttr(owner),
                         getStringAttr(name), getStringAttr(descriptor));
}

Value MethodBuilder::makeInt(int32_t value) {
  return arith::ConstantOp::create(*this, getI32IntegerAttr(value));
}

Value MethodBuilder::makeString(const Twine &text) {
  return StringOp::create(*this, getTypeOf("L"), getStringAttr(text));
}

Value MethodBuilder::makeZero(Type type) {
  if (isa<RefType>(type))
    return NullOp::create(*this, type);
  return arith::ConstantOp::create(*this, getZeroAttr(type));
}

Value MethodBuilder::makeClass(StringRef name) {
  return LdcOp::create(*this, getTypeOf("L"),
                       ClassAttr::get(getContext(), getStringAttr(name)),
                       noBci);
}

Value MethodBuilder::allocate(StringRef name) {
  return NewOp::create(*this, getTypeOf("L"), getStringAttr(name), noBci);
}

Value MethodBuilder::cast(Value value, StringRef descriptor) {
  if (descriptor.size() == 1 || descriptor == "Ljava/lang/Object;")
    return value;
  return CheckCastOp::create(*this, value.getType(), value,
                             getStringAttr(getTypeName(descriptor)), noBci,
                             nullptr);
}

Value MethodBuilder::load(Value object, MemberAttr field) {
  return GetFieldOp::create(*this, getTypeOf(field.getDescriptor()), object,
                            field, noBci, nullptr);
}

Value MethodBuilder::loadStatic(MemberAttr field) {
  return GetStaticOp::create(*this, getTypeOf(field.getDescriptor()), field,
                             noBci, nullptr);
}

Value MethodBuilder::loadElement(ElementKind kind, Value array, Value index) {
  return ArrayLoadOp::create(*this, getValueType(getContext(), getKind(kind)),
                             kind, array, index, noBci, nullptr);
}

InvokeOp MethodBuilder::call(InvokeKind kind, MemberAttr callee,
                             ValueRange arguments, bool onInterface) {
  StringRef result = MethodDescriptor::split(callee.getDescriptor()).result;
  return InvokeOp::create(*this, getTypeOf(result), kind, callee, arguments,
                          onInterface, TargetAttr(), /*test_interface=*/false,
                          /*guarded=*/nullptr, noBci, nullptr);
}

Value MethodBuilder::call(const Method &method, ValueRange arguments) {
  return call(InvokeKind::Static, method.getAttr(getContext()), arguments,
              method.owner->isInterface())
      .getResult();
}

void MethodBuilder::finish(Value result) { ReturnOp::create(*this, result); }

MethodOp declareMethod(Location loc, const Method &method) {
  OpBuilder builder(loc.getContext());
  return MethodOp::create(builder, loc, builder.getStringAttr(method.name),
                          builder.getStringAttr(method.descriptor),
                          method.flags, nullptr, nullptr, nullptr);
}

Operation *findProducer(Value value) {
  auto argument = dyn_cast<BlockArgument>(value);
  if (!argument)
    return value.getDefiningOp();
  Block *before = argument.getOwner()->getSinglePredecessor();
  auto guard = before ? dyn_cast<TryOp>(before->getTerminator()) : nullptr;
  if (!guard || guard.getNormalDest() != argument.getOwner() ||
      argument.getArgNumber() != 0)
    return nullptr;
  Value result = cast<YieldOp>(guard.getBody().front().back()).getValue();
  return result ? result.getDefiningOp() : nullptr;
}

StringAttr getConstantString(Value value) {
  auto constant = dyn_cast_or_null<StringOp>(findProducer(value));
  return constant ? constant.getValueAttr() : nullptr;
}

StringAttr getConstantClass(Value value) {
  auto constant = dyn_cast_or_null<LdcOp>(findProducer(value));
  auto type = constant ? dyn_cast<ClassAttr>(constant.getValue()) : nullptr;
  return type ? type.getName() : nullptr;
}

} // namespace mlir::jvm::linker
