//===- CallSite.cpp - Whether Java allows a call to be inlined ------------===//
//
// Export keeps the rest of what a rewrite must: it clears the slots of dead
// objects, and keeps the verifier from loading more classes.
//
//===----------------------------------------------------------------------===//

#include "CallSite.h"

#include "Traces.h"
#include "jvm/Java/Initialization.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::jvm::inlining {

std::optional<CallSite> CallSite::get(LinkedModule &module, InvokeOp call) {
  const Method *caller = module.getMethod(call);
  const Method *callee = caller ? module.findTarget(*caller, call) : nullptr;
  if (!callee || !callee->op || !module.getBody(*callee))
    return std::nullopt;
  return CallSite(module, call, *caller, *callee);
}

//===----------------------------------------------------------------------===//
// Linking from the new place (JVMS 5.4.3, 5.4.4)
//===----------------------------------------------------------------------===//

/// The first class files in which `ldc` loads a class, and in which a static or
/// special call may name an interface (JVMS 4.4, 4.9.1).
static constexpr unsigned classConstantVersion = 49, interfaceCallVersion = 52;

bool CallSite::canName(StringRef type) const {
  return module.canName(*caller.owner, type);
}

/// Export may need a cast to any class that a moved descriptor has.
bool CallSite::canNameTypes(StringRef descriptor) const {
  return llvm::all_of(getClassNames(descriptor),
                      [&](StringRef type) { return canName(type); });
}

/// What linking leaves out: the module system, and the verifier's demand on the
/// receiver of a protected member (JVMS 4.10.1.8).
bool CallSite::canUse(const Member &member, MemberAttr reference) const {
  // Checking that two classes are nestmates loads their host.
  if (const Class *host = &module.getProgram().getNestHost(*member.owner);
      member.isPrivate() && member.owner != caller.owner &&
      host != member.owner && host != caller.owner)
    return false;
  return canName(reference.getOwner()) && canNameTypes(member.descriptor) &&
         (!(member.flags & AccProtected) || member.isStatic() ||
          inSameRuntimePackage(*caller.owner, *member.owner));
}

bool CallSite::canMoveAccess(Operation *op, MemberAttr reference) const {
  const Field *field = module.getProgram().linkField(
      caller, reference, isa<GetStaticOp, PutStaticOp>(op),
      isa<PutFieldOp, PutStaticOp>(op));
  return field && canUse(*field, reference);
}

bool CallSite::canMoveCall(InvokeOp inner) const {
  // What `invokespecial` selects depends on the class that it stands in.
  if (inner.getKind() == InvokeKind::Special &&
      inner.getCallee().getName() != "<init>")
    return false;
  if (inner.getOnInterface() &&
      caller.owner->majorVersion < interfaceCallVersion)
    return false;
  const Method *method = module.link(caller, inner).method;
  return method && canUse(*method, inner.getCallee());
}

/// For an op of a callee in another class, where it is known to link.
bool CallSite::canMove(Operation *op) const {
  return llvm::TypeSwitch<Operation *, bool>(op)
      .Case([&](InvokeOp inner) { return canMoveCall(inner); })
      .Case<GetFieldOp, PutFieldOp, GetStaticOp, PutStaticOp>(
          [&](auto access) { return canMoveAccess(op, access.getField()); })
      .Case<NewOp, CheckCastOp, UncheckedCastOp, InstanceOfOp>(
          [&](auto typed) { return canName(typed.getTypeName()); })
      .Case([&](LdcOp constant) {
        return caller.owner->majorVersion >= classConstantVersion &&
               canName(cast<ClassAttr>(constant.getValue()).getName());
      })
      .Case([](TryOp guard) {
        // The caller's verifier would load these, whether they are thrown or
        // not. No run lacks those of java.lang.
        return llvm::all_of(guard.getCatchTypes().getAsValueRange<StringAttr>(),
                            [](StringRef type) {
                              return type.empty() ||
                                     getPackage(type) == "java/lang";
                            });
      })
      .Default(true);
}

bool CallSite::needsReceiverCast() const {
  return !callee.isStatic() &&
         !module.link(caller, call).receiverType->isSubtypeOf(*callee.owner) &&
         !llvm::all_of(MethodOp(callee.op).getBody().getArgument(0).getUsers(),
                       llvm::IsaPred<LocalOp>);
}

//===----------------------------------------------------------------------===//
// Initialisation (JVMS 5.5)
//===----------------------------------------------------------------------===//

bool CallSite::needsInitialization() const {
  return callee.isStatic() &&
         (java::getInitializationCheck(caller, *callee.owner) !=
              java::InitializationCheck::None ||
          module.isLinkingVisible(*caller.owner, *callee.owner));
}

const Field *CallSite::findInitializingField() const {
  Program &program = module.getProgram();
  if (!canName(callee.owner->name))
    return nullptr;
  for (const Field &field : callee.owner->fields)
    if (program.linkField(caller, field.getAttr(program.getContext()),
                          /*isStatic=*/true, /*isStore=*/false))
      return &field;
  return nullptr;
}

//===----------------------------------------------------------------------===//
// Limits of a method's code (JVMS 4.9, 4.10)
//===----------------------------------------------------------------------===//

/// Limits on `boundCodeSize`. It is commonly eight times the real size, so a
/// caller also stays below the 8,000 bytes from which HotSpot does not compile.
static constexpr size_t maxCalleeSize = 2400, maxCallerSize = 48000;

/// More bytes than export needs for a method, or else just over `limit`. A load
/// with a cast, a store that is later cleared and a wide jump each fit a share.
static size_t boundCodeSize(MethodOp method, size_t limit) {
  constexpr size_t share = 9;
  size_t size = 0;
  method.getBody().walk([&](Operation *op) {
    size += share * (!isa<LocalOp>(op) + op->getNumOperands() +
                     op->getNumResults() + op->getNumSuccessors());
    return size > limit ? WalkResult::interrupt() : WalkResult::advance();
  });
  return size;
}

/// Whether an object may be waiting for its constructor at `call`. Going back
/// from there, that shows as an allocation whose constructor was not passed.
static bool mayHoldUnconstructed(InvokeOp call, const Method &caller) {
  constexpr int maxNesting = 16;
  Block *body = call->getBlock();
  Operation *start = isa<TryOp>(body->getParentOp()) ? body->getParentOp()
                                                     : call.getOperation();
  SmallVector<std::pair<Operation *, int>> pending = {{start, 0}};
  DenseSet<std::pair<Operation *, int>> seen;
  auto pass = [&](Operation *op, Operation *executed, int constructed) {
    auto inner = dyn_cast_or_null<InvokeOp>(executed);
    constructed += inner && inner.getCallee().getName() == "<init>";
    constructed -= isa_and_present<NewOp>(executed);
    if (seen.insert({op, constructed}).second)
      pending.emplace_back(op, constructed);
  };
  while (!pending.empty()) {
    auto [op, constructed] = pending.pop_back_val();
    if (constructed < 0 || constructed > maxNesting)
      return true;
    if (Operation *before = op->getPrevNode()) {
      pass(before, before, constructed);
      continue;
    }
    if (op->getBlock()->isEntryBlock() && caller.name == "<init>" &&
        constructed == 0)
      return true;
    for (BlockOperand &edge : op->getBlock()->getUses()) {
      auto guard = dyn_cast<TryOp>(edge.getOwner());
      bool isNormal =
          guard && edge.getOperandNumber() < guard.getFirstHandlerIndex();
      pass(edge.getOwner(), isNormal ? guard.getGuardedOp() : nullptr,
           constructed);
    }
  }
  return false;
}

StringRef CallSite::findObstacle() const {
  MethodOp body = callee.op;
  if (callee.name == "<init>")
    return "only a constructor can initialise an object";
  if (!module.getProgram()
           .getClassPath()
           .getJDKModule(getPackage(callee.owner->name))
           .empty())
    return "the JVM may give a method of the JDK another meaning";
  if (boundCodeSize(body, maxCalleeSize) > maxCalleeSize)
    return "it is too large";
  if (StringRef reason = findTraceOfFrame(module, call, callee);
      !reason.empty())
    return reason;

  auto moving = [&](Operation *op) {
    return canMove(op) ? WalkResult::advance() : WalkResult::interrupt();
  };
  if ((caller.owner != callee.owner && (!canNameTypes(callee.descriptor) ||
                                        body.walk(moving).wasInterrupted())) ||
      (needsReceiverCast() && !canName(callee.owner->name)))
    return "its code would not link or load alike in the caller's class";
  // Without the call its handlers may go, and with them a failure to link.
  if (auto guard = dyn_cast<TryOp>(call->getParentOp());
      guard && llvm::any_of(guard.getCatchTypes().getAsRange<StringAttr>(),
                            [&](StringAttr type) {
                              return !type.empty() &&
                                     !module.getProgram().getClass(type);
                            }))
    return "it has a handler for a class that is missing";
  if (needsInitialization() && !findInitializingField())
    return "the caller has no other way to initialise its class";
  // The verifier allows no backward branch with such an object in the frame,
  // and the older one no handler.
  if ((hasBackwardBranch(body) || !body.getOps<TryOp>().empty()) &&
      mayHoldUnconstructed(call, caller))
    return "it has a loop or a handler, and an object awaits its constructor";
  if (boundCodeSize(caller.op, maxCallerSize) > maxCallerSize)
    return "the caller is too large";
  return {};
}

} // namespace mlir::jvm::inlining
