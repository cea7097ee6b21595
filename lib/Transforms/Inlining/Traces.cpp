//===- Traces.cpp - Whether a method's frame can show in a stack trace ----===//

#include "Traces.h"

#include "NonNull.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Java/Initialization.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Matchers.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::jvm::inlining {

bool hasBackwardBranch(MethodOp method) {
  llvm::SmallPtrSet<Block *, 8> passed;
  return llvm::any_of(method.getBody(), [&](Block &block) {
    passed.insert(&block);
    return llvm::any_of(block.getSuccessors(),
                        [&](Block *next) { return passed.contains(next); });
  });
}

static constexpr StringRef
    mayThrow = "it may throw, and the stack trace would lack its frame",
    mayNotLink = "it uses a class or member that is missing or may not link",
    mayInitialize = "it may run or wait for a class initialiser",
    mayWait = "it may wait for another thread, which could see its frame",
    callsUnknown = "it calls code that may look at the stack",
    isTooDeep = "it runs too much code to check";

namespace {

/// Follows the calls below one callee. Each query gives a reason, or nothing.
class TraceFinder {
public:
  explicit TraceFinder(LinkedModule &module)
      : module(module), program(module.getProgram()) {}

  StringRef run(InvokeOp call, const Method &callee);

private:
  /// A method that runs for `call`, which stands in the frame `caller`. That is
  /// null if the call is the one to be inlined.
  struct Frame {
    const Method &method;
    InvokeOp call;
    const Frame *caller;
    unsigned depth;
  };

  StringRef visit(const Frame &frame);
  StringRef visit(Operation *op, const Frame &frame);
  StringRef visitCall(InvokeOp call, const Frame &frame);
  StringRef visitField(Operation *op, MemberAttr reference, const Frame &frame);
  StringRef visitNew(NewOp op, const Frame &frame);
  StringRef throwing(Operation *op, StringRef exception);
  const Class *link(StringRef type, const Frame &frame);
  StringRef initializing(const Class &type, const Frame &frame);
  static bool isPresent(Value reference, Operation *op, const Frame *frame);

  static constexpr unsigned maxDepth = 6;

  LinkedModule &module;
  Program &program;
  /// The ops that may still be visited.
  unsigned budget = 600;
  bool loops = false, readsVolatile = false;
};

} // namespace

/// `isNonNull`, which also asks the callers about a parameter.
bool TraceFinder::isPresent(Value reference, Operation *op,
                            const Frame *frame) {
  if (isNonNull(reference, op))
    return true;
  auto parameter = dyn_cast<BlockArgument>(getOrigin(reference));
  return frame && parameter && parameter.getOwner()->isEntryBlock() &&
         isPresent(InvokeOp(frame->call).getArgs()[parameter.getArgNumber()],
                   frame->call, frame->caller);
}

/// For an exception that the JVM makes at `op`. Its trace does no harm if a
/// handler of the op drops it unread.
StringRef TraceFinder::throwing(Operation *op, StringRef exception) {
  auto guard = dyn_cast<TryOp>(op->getParentOp());
  const Class *thrown = guard ? program.getClass(exception) : nullptr;
  if (!thrown)
    return mayThrow;
  for (auto [name, handler] : llvm::zip_equal(
           guard.getCatchTypes().getAsRange<StringAttr>(),
           guard.getDestinations().drop_front(guard.getFirstHandlerIndex()))) {
    const Class *caught = name.empty() ? thrown : program.getClass(name);
    if (!caught)
      return mayNotLink;
    if (thrown->isSubtypeOf(*caught))
      return llvm::all_of(handler->getArgument(0).getUsers(),
                          llvm::IsaPred<LocalOp>)
                 ? StringRef()
                 : mayThrow;
  }
  return mayThrow;
}

const Class *TraceFinder::link(StringRef type, const Frame &frame) {
  const Class *found = program.getClass(type);
  return found && program.canAccess(*frame.method.owner, *found) ? found
                                                                 : nullptr;
}

StringRef TraceFinder::initializing(const Class &type, const Frame &frame) {
  if (module.mayFailToLink(*frame.method.owner, type))
    return mayNotLink;
  if (!java::hasVisibleInitialization(type))
    return {};
  for (const Frame *outer = &frame; outer; outer = outer->caller)
    if (java::getInitializationCheck(outer->method, type) ==
        java::InitializationCheck::None)
      return {};
  return mayInitialize;
}

StringRef TraceFinder::visitField(Operation *op, MemberAttr reference,
                                  const Frame &frame) {
  bool isStatic = isa<GetStaticOp, PutStaticOp>(op);
  bool isStore = isa<PutFieldOp, PutStaticOp>(op);
  const Field *field =
      program.linkField(frame.method, reference, isStatic, isStore);
  if (!field)
    return mayNotLink;
  readsVolatile |= field->isVolatile() && !isStore;
  return isStatic ? initializing(*field->owner, frame) : StringRef();
}

StringRef TraceFinder::visitNew(NewOp op, const Frame &frame) {
  const Class *type = link(op.getTypeName(), frame);
  return type && type->isConcrete() ? initializing(*type, frame) : mayNotLink;
}

/// An inert native runs no Java code, and without a reference to refuse it has
/// no cause to throw.
static bool isHarmlessNative(const Method &method) {
  return method.model == Model::Inert &&
         llvm::none_of(MethodDescriptor::split(method.descriptor).parameters,
                       [](StringRef parameter) {
                         return getKind(parameter[0]) == ValueKind::Reference;
                       });
}

StringRef TraceFinder::visitCall(InvokeOp call, const Frame &frame) {
  const Method *target = module.findTarget(frame.method, call);
  if (!target)
    return callsUnknown;
  if (target->isStatic())
    if (StringRef reason = initializing(*target->owner, frame); !reason.empty())
      return reason;
  return visit({*target, call, &frame, frame.depth + 1});
}

StringRef TraceFinder::visit(Operation *op, const Frame &frame) {
  if (Value checked = getCheckedReference(op);
      checked && !isPresent(checked, op, &frame))
    if (StringRef reason = throwing(op, "java/lang/NullPointerException");
        !reason.empty())
      return reason;
  auto naming = [&](StringRef type) {
    return link(type, frame) ? StringRef() : mayNotLink;
  };
  constexpr StringLiteral badIndex = "java/lang/ArrayIndexOutOfBoundsException";
  return llvm::TypeSwitch<Operation *, StringRef>(op)
      .Case<LocalOp, StringOp, TryOp, ArrayLengthOp>(
          [](auto) { return StringRef(); })
      .Case([&](InvokeOp call) { return visitCall(call, frame); })
      .Case<GetFieldOp, PutFieldOp, GetStaticOp, PutStaticOp>(
          [&](auto access) { return visitField(op, access.getField(), frame); })
      .Case([&](NewOp allocation) { return visitNew(allocation, frame); })
      .Case<DivOp, RemOp>([&](auto division) {
        return matchPattern(division.getRhs(), m_NonZero())
                   ? StringRef()
                   : throwing(op, "java/lang/ArithmeticException");
      })
      .Case([&](ArrayLoadOp) { return throwing(op, badIndex); })
      .Case([&](ArrayStoreOp store) {
        StringRef reason = throwing(op, badIndex);
        return reason.empty() && store.getKind() == ElementKind::Ref
                   ? throwing(op, "java/lang/ArrayStoreException")
                   : reason;
      })
      .Case([&](InstanceOfOp test) { return naming(test.getTypeName()); })
      .Case([&](CheckCastOp cast) {
        StringRef reason = naming(cast.getTypeName());
        bool isSafe =
            !!getSafeCastProof(getClaims(cast), program.getSettings().world);
        return reason.empty() && !isSafe
                   ? throwing(op, "java/lang/ClassCastException")
                   : reason;
      })
      .Case([&](LdcOp constant) {
        auto type = dyn_cast<ClassAttr>(constant.getValue());
        return type ? naming(type.getName()) : callsUnknown;
      })
      .Case([](InvokeDynamicOp) { return callsUnknown; })
      .Case<MonitorEnterOp, MonitorExitOp>([](auto) { return mayWait; })
      .Default([](Operation *other) {
        return !other->getNumRegions() && isMemoryEffectFree(other)
                   ? StringRef()
                   : mayThrow;
      });
}

StringRef TraceFinder::visit(const Frame &frame) {
  if (frame.method.flags & AccSynchronized)
    return mayWait;
  MethodOp body = module.getBody(frame.method);
  if (!body)
    return isHarmlessNative(frame.method) ? StringRef() : callsUnknown;
  if (frame.depth > maxDepth)
    return isTooDeep;
  loops |= hasBackwardBranch(body);
  StringRef reason;
  body.getBody().walk<WalkOrder::PreOrder>([&](Operation *op) {
    reason = budget-- ? visit(op, frame) : isTooDeep;
    return reason.empty() ? WalkResult::advance() : WalkResult::interrupt();
  });
  return reason;
}

StringRef TraceFinder::run(InvokeOp call, const Method &callee) {
  StringRef reason = visit({callee, call, nullptr, 0});
  return reason.empty() && loops && readsVolatile ? mayWait : reason;
}

StringRef findTraceOfFrame(LinkedModule &module, InvokeOp call,
                           const Method &callee) {
  return TraceFinder(module).run(call, callee);
}

} // namespace mlir::jvm::inlining
