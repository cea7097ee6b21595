//===- Handlers.cpp - Inlining a call that stands in a `jvm.try` ----------===//

#include "Handlers.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

namespace mlir::jvm::inlining {
namespace {

/// The edges of a `jvm.try` that is yet to be made.
struct Edges {
  /// Appends the edges of `guard`, from the successor `first` on.
  void append(TryOp guard, unsigned first) {
    for (unsigned index = first; index < guard->getNumSuccessors(); ++index) {
      blocks.push_back(guard->getSuccessor(index));
      operands.push_back(guard.getEdgeOperands()[index]);
    }
    llvm::append_range(catchTypes, guard.getCatchTypes());
  }
  TryOp create(OpBuilder &builder, Location location) const {
    return TryOp::create(builder, location, operands,
                         builder.getArrayAttr(catchTypes), blocks);
  }

  SmallVector<Block *> blocks;
  SmallVector<ValueRange> operands;
  SmallVector<Attribute> catchTypes;
};

} // namespace

/// The callee's own handlers come first (JVMS 2.10).
static void addHandlers(TryOp inner, TryOp outer) {
  if (llvm::is_contained(inner.getCatchTypes().getAsValueRange<StringAttr>(),
                         ""))
    return;
  Edges edges;
  edges.append(inner, 0);
  edges.append(outer, outer.getFirstHandlerIndex());
  OpBuilder builder(inner);
  edges.create(builder, inner.getLoc()).getBody().takeBody(inner.getBody());
  inner.erase();
}

static void guardAlike(Operation *op, TryOp outer) {
  assert(!op->hasTrait<OpTrait::IsTerminator>() && "a callee never throws");
  Block *block = op->getBlock();
  Block *rest = block->splitBlock(op->getNextNode());
  for (Value result : op->getResults())
    result.replaceAllUsesWith(
        rest->addArgument(result.getType(), op->getLoc()));
  Edges edges{{rest}, {ValueRange()}};
  edges.append(outer, outer.getFirstHandlerIndex());
  OpBuilder builder = OpBuilder::atBlockEnd(block);
  builder.createBlock(&edges.create(builder, op->getLoc()).getBody());
  op->moveBefore(YieldOp::create(
      builder, op->getLoc(), op->getNumResults() ? op->getResult(0) : Value()));
}

void dissolveGuard(TryOp guard, iterator_range<Region::iterator> inlined) {
  Block *block = guard->getBlock();
  Block *first = &guard.getBody().front();
  auto yield = cast<YieldOp>(guard.getBody().back().back());
  block->getParent()->getBlocks().splice(std::next(block->getIterator()),
                                         guard.getBody().getBlocks());

  OpBuilder builder(yield);
  SmallVector<Value> passed(yield->getOperands());
  llvm::append_range(passed, guard.getEdgeOperands().front());
  cf::BranchOp::create(builder, guard.getLoc(), guard.getNormalDest(), passed);
  yield.erase();

  SmallVector<Operation *> throwing;
  for (Block &copied : inlined)
    for (Operation &op : copied)
      if (op.hasTrait<MayThrow>() || isa<TryOp>(op))
        throwing.push_back(&op);
  for (Operation *op : throwing) {
    if (auto inner = dyn_cast<TryOp>(op))
      addHandlers(inner, guard);
    else
      guardAlike(op, guard);
  }

  builder.setInsertionPoint(guard);
  cf::BranchOp::create(builder, guard.getLoc(), first);
  guard.erase();
}

} // namespace mlir::jvm::inlining
