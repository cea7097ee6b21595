//===- JVMSymbols.cpp - MLIR's symbol and call interfaces -----------------===//

#include "jvm/Dialect/Settings.h"
#include "jvm/Dialect/Symbols.h"
#include "llvm/ADT/DenseSet.h"

MLIR_DEFINE_EXPLICIT_TYPE_ID(mlir::jvm::LinkerInterface)

namespace mlir::jvm {

static StringAttr getSymbolName(StringRef owner, StringAttr name,
                                StringAttr descriptor) {
  return StringAttr::get(name.getContext(), owner + "." + name.strref() + "." +
                                                descriptor.strref());
}

StringAttr getSymbolName(MemberAttr method) {
  return getSymbolName(method.getOwner(), method.getName(),
                       method.getDescriptor());
}

StringAttr getSymbolName(MethodOp method) {
  // The verifier asks before it has checked the attributes.
  if (!method.getMemberNameAttr() || !method.getDescriptorAttr())
    return nullptr;
  auto type = dyn_cast_or_null<ClassOp>(method->getParentOp());
  return getSymbolName(type && type.getSymNameAttr() ? type.getSymName() : "",
                       method.getMemberNameAttr(), method.getDescriptorAttr());
}

static MethodOp findDeclared(ClassOp type, MemberAttr member) {
  for (MethodOp method : type.getOps<MethodOp>())
    if (method.getMemberNameAttr() == member.getName() &&
        method.getDescriptorAttr() == member.getDescriptor())
      return method;
  return nullptr;
}

static const LinkerInterface *getLinker(Operation *op) {
  return op->getDialect()->getRegisteredInterface<LinkerInterface>();
}

//===----------------------------------------------------------------------===//
// Classes
//===----------------------------------------------------------------------===//

SymbolTable::Visibility ClassOp::getVisibility() { return Visibility::Public; }

void ClassOp::setVisibility(mlir::SymbolTable::Visibility) {}

/// A call may name a method that does not exist, and then throws. But a direct
/// call has been proved to run its target, so that must be declared.
LogicalResult ClassOp::verifySymbolUses(SymbolTableCollection &tables) {
  Operation *module = (*this)->getParentOp();
  const LinkerInterface *linker = getLinker(*this);
  // Linking for native code drops the targets of calls that never run.
  if (!linker || module->hasAttr(linkedHeapKey))
    return success();
  llvm::SmallDenseSet<TargetAttr, 16> seen;
  WalkResult result = walk([&](InvokeOp call) -> WalkResult {
    TargetAttr target = call.getDirectAttr();
    if (!target || target.isLambda() || !seen.insert(target).second)
      return WalkResult::advance();
    MemberAttr method = target.getMethod();
    auto owner = tables.lookupSymbolIn<ClassOp>(module, method.getOwner());
    if (!owner || findDeclared(owner, method) ||
        !linker->isLoaded(owner, tables))
      return WalkResult::advance();
    return call.emitOpError("has the direct target ")
           << method.getDottedName() << ", which its class does not declare";
  });
  return failure(result.wasInterrupted());
}

//===----------------------------------------------------------------------===//
// Methods
//===----------------------------------------------------------------------===//

/// To MLIR, all the uses of a private symbol are symbol references in the IR.
/// Java's references are not, so only a method that has none may be private.
/// `internalize` proves that, for the closed world.
SymbolTable::Visibility MethodOp::getVisibility() {
  if (SymbolTable::getSymbolVisibility(*this) != Visibility::Private)
    return Visibility::Public;
  auto module = (*this)->getParentOfType<ModuleOp>();
  return module && Settings::read(module).world == World::Closed
             ? Visibility::Private
             : Visibility::Public;
}

void MethodOp::setVisibility(SymbolTable::Visibility visibility) {
  if (visibility == Visibility::Public)
    SymbolTable::setSymbolVisibility(*this, visibility);
}

Region *MethodOp::getCallableRegion() {
  return getBody().empty() ? nullptr : &getBody();
}

static FunctionType getSignature(MethodOp method) {
  MLIRContext *context = method.getContext();
  MethodDescriptor descriptor = MethodDescriptor::split(method.getDescriptor());
  SmallVector<Type> inputs, results;
  if (!method.isStatic())
    inputs.push_back(RefType::get(context));
  for (StringRef parameter : descriptor.parameters)
    inputs.push_back(getValueType(context, getKind(parameter[0])));
  if (Type result = getValueType(context, descriptor.getResultKind()))
    results.push_back(result);
  return FunctionType::get(context, inputs, results);
}

ArrayRef<Type> MethodOp::getArgumentTypes() {
  return getSignature(*this).getInputs();
}

ArrayRef<Type> MethodOp::getResultTypes() {
  return getSignature(*this).getResults();
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

/// The reference by which a call names its one target, or null.
static MemberAttr getNamedTarget(InvokeOp call) {
  if (!call.isDispatched())
    return call.getCallee();
  TargetAttr target = call.getDirectAttr();
  return target && !target.isLambda() ? target.getMethod() : nullptr;
}

CallInterfaceCallable InvokeOp::getCallableForCallee() {
  if (MemberAttr target = getNamedTarget(*this))
    return SymbolRefAttr::get(getSymbolName(target));
  return getArgs().front();
}

void InvokeOp::setCalleeFromCallable(CallInterfaceCallable callee) {
  if (auto receiver = dyn_cast<Value>(callee))
    return getArgsMutable()[0].set(receiver);
  auto [owner, signature] =
      cast<SymbolRefAttr>(callee).getLeafReference().strref().split('.');
  auto [name, descriptor] = signature.split('.');
  MLIRContext *context = getContext();
  auto method = MemberAttr::get(context, StringAttr::get(context, owner),
                                StringAttr::get(context, name),
                                StringAttr::get(context, descriptor));
  // The claims were about the old callee.
  removeClaimsAttr();
  if (!isDispatched())
    return setCalleeAttr(method);
  removeGuardedAttr();
  setDirectAttr(TargetAttr::get(context, method, nullptr, 0));
}

Operation::operand_range InvokeOp::getArgOperands() { return getArgs(); }

MutableOperandRange InvokeOp::getArgOperandsMutable() {
  return getArgsMutable();
}

Operation *InvokeOp::resolveCallableInTable(SymbolTableCollection *tables) {
  const LinkerInterface *linker = getLinker(*this);
  if (!tables || !linker)
    return resolveCallable();
  return getNamedTarget(*this) ? linker->link(*this, *tables) : nullptr;
}

/// As in all of MLIR, this looks only in the nearest table. `sccp` asks at each
/// visit of a call, and cannot afford a search of the module.
Operation *InvokeOp::resolveCallable() {
  MemberAttr target = getNamedTarget(*this);
  auto type = (*this)->getParentOfType<ClassOp>();
  if (!target || !type || type.getSymNameAttr() != target.getOwner())
    return nullptr;
  MethodOp method = findDeclared(type, target);
  return method && method.isStatic() == (getKind() == InvokeKind::Static)
             ? method
             : nullptr;
}

} // namespace mlir::jvm
