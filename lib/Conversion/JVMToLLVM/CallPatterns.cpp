//===- CallPatterns.cpp - Calls, returns and throws -----------------------===//

#include "Pattern.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Link/LinkedForm.h"

namespace mlir::jvm::lowering {

namespace {

/// A dispatched call whose receiver is not null.
class DispatchedCall {
public:
  DispatchedCall(InvokeOp op, OpContext &context, const Call &call)
      : op(op), context(context), emitter(context.emitter), call(call),
        receiver(context.operands[0]),
        resultType(op->getNumResults() ? op->getResult(0).getType() : Type()) {}

  Value emit();

private:
  void requireInterface();
  Value emitGuarded(ArrayRef<const Method *> targets, Coverage coverage);
  /// For a call that cannot complete.
  Value stop() {
    emitter.unreachable();
    return resultType ? LLVM::PoisonOp::create(emitter, resultType) : Value();
  }

  InvokeOp op;
  OpContext &context;
  Emitter &emitter;
  const Call &call;
  Value receiver;
  Type resultType;
};

} // namespace

void DispatchedCall::requireInterface() {
  Value passes =
      context.backend.isInstance(emitter, receiver, *call.receiverType);
  emitter.failIf(LLVM::XOrOp::create(emitter, passes,
                                     emitter.makeInt(passes.getType(), -1)),
                 Fault::NotImplemented);
}

/// `coverage` says what `targets` cover.
Value DispatchedCall::emitGuarded(ArrayRef<const Method *> targets,
                                  Coverage coverage) {
  if (targets.empty() && coverage == Coverage::Partial)
    return emitter.callIndirect(
        context.backend.selectFunction(emitter, receiver, call), resultType,
        context.operands);
  if (targets.empty()) {
    if (coverage == Coverage::IfImplemented)
      emitter.failIf(emitter.makeInt(emitter.getI1Type(), -1),
                     Fault::NotImplemented);
    return stop();
  }
  auto callFirst = [&] { return emitter.call(*targets[0], context.operands); };
  if (targets.size() == 1 && coverage == Coverage::Complete)
    return callFirst();
  return emitter.choose(
      context.backend.selects(emitter, receiver, call, *targets[0]), callFirst,
      [&] { return emitGuarded(targets.drop_front(), coverage); });
}

Value DispatchedCall::emit() {
  Program &program = context.program;
  const Method *only = nullptr;
  if (TargetAttr direct = op.getDirectAttr()) {
    only = program.resolveTarget(direct, call);
    if (only && op.getTestInterface())
      requireInterface();
  } else if (call.kind == InvokeKind::Virtual &&
             (call.method->isFinal() || call.method->isPrivate() ||
              call.receiverType->flags & AccFinal)) {
    only = selectMethod(*call.receiverType, call);
  }
  if (only)
    return emitter.call(*only, context.operands);

  SmallVector<TargetAttr, 2> guarded;
  if (ArrayAttr list = op.getGuardedAttr())
    llvm::append_range(guarded, list.getAsRange<TargetAttr>());
  SmallVector<const Method *, 2> targets;
  for (TargetAttr target : guarded)
    if (const Method *method = program.resolveTarget(target, call))
      targets.push_back(method);
  // A claim that the guards cover every target makes the fallback unreachable.
  KnownTargets known =
      getKnownTargets(getClaims(op), program.getSettings().world);
  bool isCovered = targets.size() == guarded.size() &&
                   llvm::all_of(known.targets, [&](TargetAttr target) {
                     return llvm::is_contained(guarded, target);
                   });
  return emitGuarded(targets, isCovered ? known.coverage : Coverage::Partial);
}

static Value emitInvoke(InvokeOp op, OpContext &context) {
  Program &program = context.program;
  Emitter &emitter = context.emitter;
  MemberAttr callee = op.getCallee();
  Call call = program.getModule()->hasAttr(linked::heapKey)
                  ? linked::getCall(program, op)
                  : program.linkCall(*context.method.owner, op.getKind(),
                                     callee, op.getOnInterface());
  if (!call.method)
    return emitter.unsupported("the call of " + callee.getDottedName() +
                               ", which does not link");
  if (call.kind != InvokeKind::Static)
    emitter.checkNotNull(context.operands[0]);
  else if (!isMarked(*call.method, linked::outlinedKey))
    context.initialize(*call.method->owner);
  if (call.isDispatched())
    return DispatchedCall(op, context, call).emit();

  if (auto member = op->getAttrOfType<MemberAttr>(linked::memberKey))
    return context.backend.getFieldLocation(emitter,
                                            *program.resolveField(member));
  return emitter.call(*call.method, context.operands);
}

static Value emitInvokeDynamic(InvokeDynamicOp, OpContext &context) {
  return context.emitter.unsupported(
      "invokedynamic, unless link-closed-world has run");
}

/// Other threads must see final fields as the constructor left them (JLS 17.5).
static bool freezesFields(const Method &method) {
  return (method.name == "<init>" ||
          method.name.starts_with(linked::makerStem)) &&
         llvm::any_of(method.owner->fields, [](const Field &field) {
           return field.isFinal() && !field.isStatic();
         });
}

static Value emitReturn(ReturnOp, OpContext &context) {
  Emitter &emitter = context.emitter;
  if (context.backend.hasThreads() && freezesFields(context.method))
    LLVM::FenceOp::create(emitter, LLVM::AtomicOrdering::release);
  SmallVector<Value, 1> results(context.operands);
  char letter = MethodDescriptor::split(context.method.descriptor).result[0];
  for (Value &result : results)
    result = widenFromStorage(emitter, narrowToStorage(emitter, result, letter),
                              letter);
  LLVM::ReturnOp::create(emitter, results);
  return nullptr;
}

static Value emitThrow(ThrowOp, OpContext &context) {
  Emitter &emitter = context.emitter;
  Value exception = context.operands[0];
  if (exception.getDefiningOp<LLVM::ZeroOp>()) {
    emitter.failIf(emitter.makeInt(emitter.getI1Type(), -1),
                   Fault::NullPointer);
  } else {
    emitter.checkNotNull(exception);
    context.backend.raise(emitter, exception);
  }
  LLVM::UnreachableOp::create(emitter);
  return nullptr;
}

void populateCallPatterns(Lowering &lowering, RewritePatternSet &patterns) {
  addPatterns(lowering, patterns, emitInvoke, emitInvokeDynamic, emitReturn,
              emitThrow);
}

} // namespace mlir::jvm::lowering
