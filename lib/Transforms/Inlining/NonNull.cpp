//===- NonNull.cpp - References that cannot be null at an op --------------===//

#include "NonNull.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Matchers.h"

namespace mlir::jvm::inlining {

/// The most ops that one question looks at, and the longest chain of names.
static constexpr unsigned maxOps = 500, maxNames = 16;

Value getCheckedReference(Operation *op) {
  auto call = dyn_cast<InvokeOp>(op);
  bool checks = call ? call.getKind() != InvokeKind::Static
                     : isa<GetFieldOp, PutFieldOp, ArrayLengthOp, ArrayLoadOp,
                           ArrayStoreOp, MonitorEnterOp>(op);
  return checks ? op->getOperand(0) : nullptr;
}

/// What the only edge into its block passes for `argument`, or null.
static Value getOnlyIncoming(BlockArgument argument) {
  Block *block = argument.getOwner();
  if (!block->hasOneUse())
    return nullptr;
  BlockOperand &edge = *block->use_begin();
  auto branch = dyn_cast<BranchOpInterface>(edge.getOwner());
  if (!branch)
    return nullptr;
  unsigned index = edge.getOperandNumber();
  if (Value passed =
          branch.getSuccessorOperands(index)[argument.getArgNumber()])
    return passed;
  auto guard = dyn_cast<TryOp>(edge.getOwner());
  return guard && index < guard.getFirstHandlerIndex()
             ? guard.getBody().front().back().getOperand(0)
             : nullptr;
}

Value getOrigin(Value value) {
  for (unsigned step = 0; step < maxNames; ++step) {
    Operation *op = value.getDefiningOp();
    Value earlier = !op ? getOnlyIncoming(cast<BlockArgument>(value))
                    : isa<CheckCastOp, UncheckedCastOp>(op) ? op->getOperand(0)
                                                            : nullptr;
    if (!earlier)
      break;
    value = earlier;
  }
  return value;
}

static bool isNeverNull(Value origin) {
  if (auto constant = origin.getDefiningOp<LdcOp>())
    return !isa<DynamicAttr>(constant.getValue());
  if (Operation *op = origin.getDefiningOp())
    return isa<NewOp, NewArrayOp, StringOp>(op);
  auto method = dyn_cast<MethodOp>(origin.getParentBlock()->getParentOp());
  return method && !method.isStatic() &&
         origin == method.getBody().getArgument(0);
}

static bool checks(Operation *op, Value origin) {
  Value checked = op ? getCheckedReference(op) : nullptr;
  return checked && getOrigin(checked) == origin;
}

/// Whether `origin` is not null if `condition` has this `outcome`.
static bool implies(Value condition, bool outcome, Value origin) {
  condition = getOrigin(condition);
  if (auto negation = condition.getDefiningOp<arith::XOrIOp>();
      negation && matchPattern(negation.getRhs(), m_One())) {
    condition = getOrigin(negation.getLhs());
    outcome = !outcome;
  }
  Operation *test = condition.getDefiningOp();
  return test && (outcome ? isa<InstanceOfOp>(test) : isa<IsNullOp>(test)) &&
         getOrigin(test->getOperand(0)) == origin;
}

static bool checks(BlockOperand &edge, Value origin) {
  unsigned index = edge.getOperandNumber();
  if (auto guard = dyn_cast<TryOp>(edge.getOwner()))
    return index < guard.getFirstHandlerIndex() &&
           checks(guard.getGuardedOp(), origin);
  auto fork = dyn_cast<cf::CondBranchOp>(edge.getOwner());
  return fork && implies(fork.getCondition(), index == 0, origin);
}

bool isNonNull(Value reference, Operation *op) {
  Value origin = getOrigin(reference);
  if (isNeverNull(origin))
    return true;
  // The search fails where the value is defined. So it never sees a check of
  // what the value held in an earlier round of a loop.
  auto lift = [](Operation *inner) {
    return inner && isa<TryOp>(inner->getParentOp()) ? inner->getParentOp()
                                                     : inner;
  };
  Operation *definition = lift(origin.getDefiningOp());
  SmallVector<Operation *> pending = {lift(op)};
  llvm::SmallPtrSet<Block *, 8> seen;
  for (unsigned budget = maxOps; !pending.empty();) {
    Operation *after = pending.pop_back_val();
    if (after == definition || !--budget)
      return false;
    if (Operation *before = after->getPrevNode()) {
      if (!checks(before, origin))
        pending.push_back(before);
      continue;
    }
    Block *block = after->getBlock();
    if (block->isEntryBlock() || block == origin.getParentBlock())
      return false;
    for (BlockOperand &edge : block->getUses())
      if (!checks(edge, origin) &&
          seen.insert(edge.getOwner()->getBlock()).second)
        pending.push_back(edge.getOwner());
  }
  return true;
}

} // namespace mlir::jvm::inlining
