//===- Handlers.cpp - Exception edges as landing pads ---------------------===//

#include "State.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

namespace mlir::jvm::lowering {

namespace {

class HandlerFlattener {
public:
  HandlerFlattener(Lowering &lowering, LLVM::LLVMFuncOp function)
      : lowering(lowering), function(function), body(function.getBody()),
        builder(function.getContext()),
        pointer(LLVM::LLVMPointerType::get(function.getContext())) {}

  LandingPads run();

private:
  ThrowOp addPad(Location loc);
  Block *getPad(TryOp guard);
  void flatten(TryOp guard);
  void synchronize();

  Lowering &lowering;
  LLVM::LLVMFuncOp function;
  Region &body;
  OpBuilder builder;
  Type pointer;
  LandingPads pads;
  /// By the classes, targets and operands of the handlers.
  std::map<SmallVector<const void *>, Block *> shared;
};

} // namespace

/// Adds a pad that throws again what it catches, and gives that throw.
ThrowOp HandlerFlattener::addPad(Location loc) {
  builder.createBlock(&body, body.end());
  Operation *end = LLVM::UnreachableOp::create(builder, loc);
  Emitter emitter(lowering, end);
  Value exception = lowering.getBackend().catchException(emitter, function);
  auto again = ThrowOp::create(emitter, exception, -1);
  end->erase();
  return again;
}

Block *HandlerFlattener::getPad(TryOp guard) {
  SmallVector<const void *> key = {guard.getCatchTypes().getAsOpaquePointer()};
  unsigned first = guard.getFirstHandlerIndex();
  for (unsigned edge = first; edge < guard->getNumSuccessors(); ++edge) {
    key.push_back(guard->getSuccessor(edge));
    for (Value value : guard.getSuccessorOperands(edge).getForwardedOperands())
      key.push_back(value.getAsOpaquePointer());
  }
  Block *&pad = shared[key];
  if (pad)
    return pad;

  Location loc = guard.getLoc();
  Block *last = &body.back();
  ThrowOp again = addPad(loc);
  pad = last->getNextNode();
  Value exception = again->getOperand(0);
  for (auto [index, name] :
       llvm::enumerate(guard.getCatchTypes().getAsRange<StringAttr>())) {
    if (!name.empty() && !lowering.getProgram().getClass(name))
      continue;
    unsigned edge = first + index;
    SmallVector<Value> operands = {exception};
    llvm::append_range(operands,
                       guard.getSuccessorOperands(edge).getForwardedOperands());
    Block *test = again->getBlock(), *rest = test->splitBlock(again);
    builder.setInsertionPointToEnd(test);
    if (name.empty()) {
      cf::BranchOp::create(builder, loc, guard->getSuccessor(edge), operands);
      break;
    }
    Value matches = InstanceOfOp::create(builder, loc, builder.getI1Type(),
                                         exception, name, -1, nullptr);
    cf::CondBranchOp::create(builder, loc, matches, guard->getSuccessor(edge),
                             operands, rest, ValueRange());
  }
  return pad;
}

void HandlerFlattener::flatten(TryOp guard) {
  Block &inner = guard.getBody().front();
  Block *pad = guard.getCatchTypes().empty() ? nullptr : getPad(guard);
  if (auto yield = dyn_cast<YieldOp>(inner.back())) {
    SmallVector<Value> operands(yield->getOperands());
    llvm::append_range(operands,
                       guard.getSuccessorOperands(0).getForwardedOperands());
    builder.setInsertionPoint(yield);
    cf::BranchOp::create(builder, guard.getLoc(), guard.getNormalDest(),
                         operands);
    yield.erase();
  }
  if (pad)
    for (Operation &op : inner)
      pads[&op] = pad;
  guard->getBlock()->getOperations().splice(guard->getIterator(),
                                            inner.getOperations());
  guard.erase();
}

void HandlerFlattener::synchronize() {
  const Method &method = lowering.getMethod();
  SmallVector<Operation *> ops;
  for (Block &block : body)
    llvm::append_range(ops, llvm::make_pointer_range(block));

  Location loc = body.front().front().getLoc();
  builder.setInsertionPointToStart(&body.front());
  Value object =
      method.isStatic()
          ? LdcOp::create(
                builder, loc, pointer,
                ClassAttr::get(builder.getContext(),
                               builder.getStringAttr(method.owner->name)),
                -1)
                ->getResult(0)
          : Value(body.getArgument(0));
  MonitorEnterOp::create(builder, loc, object, -1);

  Block *last = &body.back();
  builder.setInsertionPoint(addPad(loc));
  MonitorExitOp::create(builder, loc, object, -1);
  for (Operation *op : ops) {
    pads.try_emplace(op, last->getNextNode());
    if (isa<ReturnOp>(op)) {
      builder.setInsertionPoint(op);
      MonitorExitOp::create(builder, op->getLoc(), object, -1);
    }
  }
}

LandingPads HandlerFlattener::run() {
  for (TryOp guard : llvm::to_vector(body.getOps<TryOp>()))
    flatten(guard);
  if (MethodOp(lowering.getMethod().op).getFlags() & AccSynchronized)
    synchronize();
  return std::move(pads);
}

LandingPads flattenHandlers(Lowering &lowering, LLVM::LLVMFuncOp function) {
  return HandlerFlattener(lowering, function).run();
}

} // namespace mlir::jvm::lowering
