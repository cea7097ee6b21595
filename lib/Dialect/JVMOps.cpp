//===- JVMOps.cpp - Verifiers and interfaces of the jvm ops ---------------===//

#include "jvm/Dialect/JVMOps.h"

#include "jvm/Dialect/Claims.h"
#include "jvm/Support/Text.h"
#include "llvm/ADT/DenseSet.h"

namespace mlir::jvm {

unsigned getLine(Location location) {
  if (auto position = dyn_cast<FileLineColLoc>(location))
    return position.getLine();
  auto nested = location->findInstanceOf<FileLineColLoc>();
  return nested ? nested.getLine() : 0;
}

void normalizeUseLists(Operation *root) {
  root->walk<WalkOrder::PreOrder>([](Operation *op) {
    for (OpOperand &use : op->getOpOperands())
      use.set(use.get());
  });
}

static LogicalResult require(Operation *op, bool holds, const Twine &message) {
  if (holds)
    return success();
  return op->emitOpError(message);
}

static LogicalResult verifyValueType(Operation *op, Value value,
                                     StringRef descriptor) {
  return require(op,
                 isFieldDescriptor(descriptor) &&
                     getKind(value.getType()) == getKind(descriptor[0]),
                 "has a value that does not fit '" + descriptor + "'");
}

static bool matchesParameters(TypeRange types, bool hasReceiver,
                              const MethodDescriptor &descriptor) {
  if (types.size() != descriptor.parameters.size() + hasReceiver ||
      (hasReceiver && !isa<RefType>(types[0])))
    return false;
  for (auto [index, parameter] : llvm::enumerate(descriptor.parameters))
    if (getKind(types[index + hasReceiver]) != getKind(parameter[0]))
      return false;
  return true;
}

/// True if `value`, which may be absent, is what the method returns.
static bool matchesResult(Value value, const MethodDescriptor &descriptor) {
  return descriptor.getResultKind() ==
         (value ? getKind(value.getType()) : ValueKind::Void);
}

static LogicalResult verifyCall(Operation *op, StringRef descriptor,
                                bool hasReceiver, Value result) {
  if (!descriptor.starts_with("("))
    return op->emitOpError("must name a method");
  MethodDescriptor parsed = MethodDescriptor::split(descriptor);
  return require(
      op,
      matchesParameters(op->getOperandTypes(), hasReceiver, parsed) &&
          matchesResult(result, parsed),
      "has types that do not fit '" + descriptor + "'");
}

static LogicalResult verifyTypeName(Operation *op, StringRef name) {
  return require(op, isTypeName(name), "has a malformed class name");
}

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

LogicalResult ClassOp::verify() {
  SmallVector<StringRef> names = {getSymName()};
  for (StringAttr name : {getSuperclassAttr(), getNestHostAttr()})
    if (name)
      names.push_back(name);
  for (ArrayAttr list : {getInterfacesAttr(), getPermittedSubclassesAttr(),
                         getNestMembersAttr()})
    if (list)
      llvm::append_range(names, list.getAsValueRange<StringAttr>());
  for (StringRef name : names)
    if (!isClassName(name))
      return emitOpError("has a malformed class name '") << name << "'";
  if (getSuperclass().has_value() == (getSymName() == "java/lang/Object"))
    return emitOpError("must have a superclass, unless it is java/lang/Object");
  return require(
      *this,
      llvm::isUInt<16>(getFlags() | getMajorVersion() | getMinorVersion()),
      "has flags or a version beyond 16 bits");
}

LogicalResult ClassOp::verifyRegions() {
  llvm::SmallDenseSet<std::pair<StringAttr, StringAttr>, 32> seen;
  for (Operation &member : *getBody()) {
    std::pair<StringAttr, StringAttr> key;
    if (auto field = dyn_cast<FieldOp>(member))
      key = {field.getMemberNameAttr(), field.getDescriptorAttr()};
    else if (auto method = dyn_cast<MethodOp>(member))
      key = {method.getMemberNameAttr(), method.getDescriptorAttr()};
    else
      return member.emitOpError("cannot be a member of a class");
    if (!seen.insert(key).second)
      return member.emitOpError("is declared twice");
  }
  return success();
}

LogicalResult FieldOp::verify() {
  if (!isFieldName(getMemberName()) || !isFieldDescriptor(getDescriptor()))
    return emitOpError("has a malformed name or descriptor");
  Attribute value = getValueAttr();
  if (!value)
    return success();
  bool fits = isa<StringAttr>(value)
                  ? getDescriptor() == "Ljava/lang/String;"
                  : isa<IntegerAttr, FloatAttr>(value) &&
                        getConstantKind(value) == getKind(getDescriptor()[0]);
  return require(*this, fits && getFlags() & AccStatic,
                 "can only have a value if it is static and of that type");
}

/// Whether a claim of this kind says anything about such an op. A plugin's own
/// kinds may stand anywhere.
static bool isAbout(Attribute claim, Operation *op) {
  if (isa<TargetsAttr, ContextTargetsAttr, WritesAttr>(claim))
    return isa<InvokeOp>(op);
  if (isa<SafeCastAttr, ContextSafeCastAttr>(claim))
    return isa<CheckCastOp, UncheckedCastOp>(op);
  if (isa<InstanceAttr>(claim))
    return isa<InstanceOfOp, FoldedTestOp>(op);
  if (isa<ReplaceableAttr>(claim))
    return isa<GetFieldOp, GetStaticOp, ArrayLoadOp, InvokeOp>(op);
  return !isa<ReadOnlyAttr>(claim) || isa<MethodOp>(op);
}

LogicalResult MethodOp::verify() {
  WalkResult claims = getOperation()->walk([](ClaimHolderOp op) -> WalkResult {
    for (Attribute claim : jvm::getClaims(op))
      if (!isAbout(claim, op))
        return op.emitOpError("cannot hold the claim ") << claim;
    return WalkResult::advance();
  });
  if (claims.wasInterrupted())
    return failure();
  std::optional<MethodDescriptor> parsed =
      MethodDescriptor::parse(getDescriptor());
  if (!parsed || !isMethodName(getMemberName()))
    return emitOpError("has a malformed name or descriptor");
  if (getBody().empty() != bool(getFlags() & (AccAbstract | AccNative)))
    return emitOpError("must have a body unless it is abstract or native");
  return require(
      *this,
      getBody().empty() ||
          matchesParameters(getBody().getArgumentTypes(), !isStatic(), *parsed),
      "has arguments that do not fit its descriptor");
}

MemberAttr MethodOp::getMember() {
  return MemberAttr::get(getContext(),
                         cast<ClassOp>((*this)->getParentOp()).getSymNameAttr(),
                         getMemberNameAttr(), getDescriptorAttr());
}

//===----------------------------------------------------------------------===//
// Instructions
//===----------------------------------------------------------------------===//

LogicalResult StringOp::verify() {
  return require(*this, isPlainASCII(getValue()) || toUTF16(getValue()),
                 "holds malformed UTF-8");
}

LogicalResult LdcOp::verify() {
  return require(*this, getConstantKind(getValue()) == getKind(getType()),
                 "has a result that does not fit its constant");
}

LogicalResult LocalOp::verify() {
  return verifyValueType(*this, getValue(), getDescriptor());
}

LogicalResult ConvertOp::verify() {
  return require(*this, getValue().getType() != getType(),
                 "must change the type");
}

LogicalResult CheckCastOp::verify() {
  return verifyTypeName(*this, getTypeName());
}

LogicalResult UncheckedCastOp::verify() {
  return verifyTypeName(*this, getTypeName());
}

LogicalResult InstanceOfOp::verify() {
  return verifyTypeName(*this, getTypeName());
}

LogicalResult NewOp::verify() {
  return require(*this, isClassName(getTypeName()), "must name a class");
}

LogicalResult NewArrayOp::verify() {
  StringRef type = getTypeName();
  return require(*this,
                 isFieldDescriptor(type) && !getLengths().empty() &&
                     getLengths().size() <= type.find_first_not_of('['),
                 "needs an array descriptor and a length for each level that "
                 "it fills");
}

LogicalResult GetFieldOp::verify() {
  return verifyValueType(*this, getResult(), getField().getDescriptor());
}

LogicalResult PutFieldOp::verify() {
  return verifyValueType(*this, getValue(), getField().getDescriptor());
}

LogicalResult GetStaticOp::verify() {
  return verifyValueType(*this, getResult(), getField().getDescriptor());
}

LogicalResult PutStaticOp::verify() {
  return verifyValueType(*this, getValue(), getField().getDescriptor());
}

static LogicalResult verifyElement(Operation *op, Value value,
                                   ElementKind kind) {
  return require(op, getKind(value.getType()) == getKind(kind),
                 "has a value that does not fit the element kind");
}

LogicalResult ArrayLoadOp::verify() {
  return verifyElement(*this, getResult(), getKind());
}

LogicalResult ArrayStoreOp::verify() {
  return verifyElement(*this, getValue(), getKind());
}

/// A call selects a method with its own name and descriptor, or runs a lambda.
static LogicalResult verifyTargets(InvokeOp call) {
  SmallVector<Attribute, 4> targets;
  if (call.getDirect())
    targets.push_back(call.getDirectAttr());
  if (call.getGuarded())
    llvm::append_range(targets, call.getGuardedAttr());
  for (Attribute attribute : getClaims(call))
    if (auto claim = dyn_cast<TargetsAttr>(attribute);
        claim && claim.getCoverage() != Coverage::Partial)
      llvm::append_range(targets, claim.getTargets());
  MemberAttr callee = call.getCallee();
  // The descriptor of a signature-polymorphic call is the caller's choice.
  bool isExact = getPackage(callee.getOwner()) != "java/lang/invoke";
  for (Attribute attribute : targets) {
    auto target = cast<TargetAttr>(attribute);
    MemberAttr method = target.getMethod();
    if (!target.isLambda() &&
        (method.getName() != callee.getName() ||
         (isExact && method.getDescriptor() != callee.getDescriptor())))
      return call.emitOpError("cannot select ") << target;
  }
  return success();
}

LogicalResult InvokeOp::verify() {
  if (isDispatched() ? getOnInterface() : getDirect().has_value())
    return emitOpError("takes 'direct' only if it is virtual or interface, and "
                       "'on_interface' only if it is not");
  if (getTestInterface() &&
      (!getDirect() || getKind() != InvokeKind::Interface))
    return emitOpError(
        "takes 'test_interface' only as a direct interface call");
  if (getGuarded() && (!isDispatched() || getDirect() || getGuarded()->empty()))
    return emitOpError("takes 'guarded' only as a virtual or interface call "
                       "that is not direct, and with at least one target");
  StringRef name = getCallee().getName();
  if (name == "<clinit>" ||
      (name == "<init>" && getKind() != InvokeKind::Special))
    return emitOpError("cannot call ") << name;
  if (failed(verifyTargets(*this)))
    return failure();
  return verifyCall(*this, getCallee().getDescriptor(),
                    getKind() != InvokeKind::Static, getResult());
}

LogicalResult InvokeDynamicOp::verify() {
  return verifyCall(*this, getCallSite().getDescriptor(), /*hasReceiver=*/false,
                    getResult());
}

//===----------------------------------------------------------------------===//
// Terminators
//===----------------------------------------------------------------------===//

LogicalResult ReturnOp::verify() {
  return require(*this,
                 matchesResult(getValue(), MethodDescriptor::split(
                                               getParentOp().getDescriptor())),
                 "does not fit the method's result type");
}

Operation *TryOp::getGuardedOp() {
  for (Operation &op : getBody().front())
    if (op.hasTrait<MayThrow>())
      return &op;
  return nullptr;
}

SuccessorOperands TryOp::getSuccessorOperands(unsigned index) {
  // The verifier asks before it has checked the counts.
  MutableOperandRangeRange edges = getEdgeOperandsMutable();
  if (index >= edges.size() || getBody().empty() || getBody().front().empty())
    return SuccessorOperands(MutableOperandRange(*this, 0, 0));
  unsigned produced = index < getFirstHandlerIndex()
                          ? getBody().front().back().getNumOperands()
                          : 1;
  return {produced, edges[index]};
}

LogicalResult TryOp::verifyRegions() {
  Operation &last = getBody().front().back();
  auto yield = dyn_cast<YieldOp>(last);
  if (!yield && !isa<ThrowOp>(last))
    return emitOpError("must end in a jvm.yield or a jvm.throw");
  size_t edges = getCatchTypes().size() + (yield ? 1 : 0);
  if (getCatchTypes().empty() || getDestinations().size() != edges ||
      getEdgeSizes().size() != edges)
    return emitOpError(
        "needs a handler, and a 'to' block exactly if it yields");
  Operation *guarded = getGuardedOp();
  if (guarded && guarded != (yield ? last.getPrevNode() : &last))
    return emitOpError("may guard only one op, at the end of its body");

  if (yield && yield.getValue() &&
      yield.getValue().getType() != getNormalDest()->getArgument(0).getType())
    return emitOpError("yields a type that its 'to' block does not take");
  for (auto [type, handler] :
       llvm::zip_equal(getCatchTypes().getAsValueRange<StringAttr>(),
                       getDestinations().drop_front(getFirstHandlerIndex()))) {
    if (!type.empty() && !isClassName(type))
      return emitOpError("catches a malformed class name");
    if (!isa<RefType>(handler->getArgument(0).getType()))
      return emitOpError("has a handler that does not take the exception");
  }
  return success();
}

} // namespace mlir::jvm
