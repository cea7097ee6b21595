//===- Emitter.cpp - Writing LLVM code for one op -------------------------===//

#include "State.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

/// Branch weights of a condition that is seldom true.
static constexpr std::pair<uint32_t, uint32_t> seldom = {1, 1 << 20};

Emitter::Emitter(Lowering &lowering, Operation *op, Block *landingPad)
    : ImplicitLocOpBuilder(op->getLoc(), op), lowering(lowering),
      landingPad(landingPad) {}

Value Emitter::makeInt(Type type, int64_t value) {
  return LLVM::ConstantOp::create(*this, type, getIntegerAttr(type, value));
}

Value Emitter::makeNull() {
  return LLVM::ZeroOp::create(*this, getPointerType());
}

Value Emitter::addressOf(StringRef symbol) {
  return LLVM::AddressOfOp::create(*this, getPointerType(), symbol);
}

Value Emitter::offset(Value pointer, Type type, Value index) {
  return LLVM::GEPOp::create(*this, getPointerType(), type, pointer,
                             ValueRange(index), LLVM::GEPNoWrapFlags::inbounds);
}

Value Emitter::offset(Value pointer, int64_t bytes) {
  return LLVM::GEPOp::create(
      *this, getPointerType(), getI8Type(), pointer,
      ArrayRef<LLVM::GEPArg>(static_cast<int32_t>(bytes)),
      LLVM::GEPNoWrapFlags::inbounds);
}

Value Emitter::compare(LLVM::ICmpPredicate predicate, Value lhs, Value rhs) {
  return LLVM::ICmpOp::create(*this, predicate, lhs, rhs);
}

Value Emitter::isNull(Value pointer) {
  return compare(LLVM::ICmpPredicate::eq, pointer, makeNull());
}

Block *Emitter::split() {
  Block *current = getInsertionBlock();
  Block *rest = current->splitBlock(getInsertionPoint());
  setInsertionPointToEnd(current);
  return rest;
}

Block *Emitter::addBlockBefore(Block *next) {
  InsertionGuard guard(*this);
  return createBlock(next);
}

Value Emitter::emitCall(LLVM::LLVMFunctionType type, FlatSymbolRefAttr callee,
                        ValueRange operands, bool mayThrow) {
  Operation *call = nullptr;
  if (mayThrow && landingPad) {
    Block *rest = split();
    call = LLVM::InvokeOp::create(*this, type, callee, operands, rest,
                                  ValueRange(), landingPad, ValueRange());
    setInsertionPointToStart(rest);
  } else if (callee) {
    call = LLVM::CallOp::create(*this, type, callee, operands);
  } else {
    call = LLVM::CallOp::create(*this, type, operands);
  }
  return call->getNumResults() ? call->getResult(0) : Value();
}

Value Emitter::call(LLVM::LLVMFuncOp callee, ValueRange arguments) {
  return emitCall(callee.getFunctionType(),
                  FlatSymbolRefAttr::get(callee.getSymNameAttr()), arguments,
                  !callee.getNoUnwind());
}

Value Emitter::call(const Method &method, ValueRange arguments) {
  if (std::optional<Value> result =
          lowering.getBackend().expandCall(*this, method, arguments))
    return *result;
  return call(lowering.getFunction(method), arguments);
}

Value Emitter::call(StringRef symbol, Type result, ValueRange arguments) {
  return call(lowering.getFunction(symbol, result, arguments.getTypes()),
              arguments);
}

Value Emitter::callIndirect(Value function, Type result, ValueRange arguments) {
  SmallVector<Value> operands = {function};
  llvm::append_range(operands, arguments);
  auto type = LLVM::LLVMFunctionType::get(
      result ? result : LLVM::LLVMVoidType::get(getContext()),
      llvm::to_vector(arguments.getTypes()));
  return emitCall(type, nullptr, operands, /*mayThrow=*/true);
}

Value Emitter::callIntrinsic(StringRef name, Type result,
                             ValueRange arguments) {
  if (result)
    return LLVM::CallIntrinsicOp::create(*this, result, getStringAttr(name),
                                         arguments)
        .getResult(0);
  LLVM::CallIntrinsicOp::create(*this, getStringAttr(name), arguments);
  return nullptr;
}

void Emitter::rarely(Value condition, function_ref<void()> body) {
  Block *rest = split(), *side = addBlockBefore(rest);
  LLVM::CondBrOp::create(*this, condition, side, ValueRange(), rest,
                         ValueRange(), seldom);
  setInsertionPointToEnd(side);
  setInsertionPoint(LLVM::BrOp::create(*this, rest));
  body();
  setInsertionPointToStart(rest);
}

Value Emitter::choose(Value condition, function_ref<Value()> ifTrue,
                      function_ref<Value()> ifFalse) {
  Block *rest = split();
  Block *yes = addBlockBefore(rest), *no = addBlockBefore(rest);
  LLVM::CondBrOp::create(*this, condition, yes, no);
  for (auto [block, compute] : {std::pair(yes, ifTrue), {no, ifFalse}}) {
    setInsertionPointToEnd(block);
    auto exit = LLVM::BrOp::create(*this, rest);
    setInsertionPoint(exit);
    if (Value value = compute()) {
      exit.getDestOperandsMutable().append(value);
      if (rest->args_empty())
        rest->addArgument(value.getType(), getLoc());
    }
  }
  setInsertionPointToStart(rest);
  return rest->args_empty() ? Value() : rest->getArgument(0);
}

void Emitter::failIf(Value condition, Fault fault, ValueRange details) {
  Block *rest = split();
  std::pair key(static_cast<unsigned>(fault), landingPad);
  Block *raising = lowering.state->faultBlocks.lookup(key);
  if (!raising) {
    InsertionGuard guard(*this);
    Region *body = rest->getParent();
    raising = createBlock(body, body->end(), details.getTypes(),
                          SmallVector<Location>(details.size(), getLoc()));
    lowering.state->faultBlocks[key] = raising;
    setInsertionPoint(LLVM::UnreachableOp::create(*this));
    lowering.getBackend().raise(*this, fault, raising->getArguments());
  }
  LLVM::CondBrOp::create(*this, condition, raising, details, rest, ValueRange(),
                         seldom);
  setInsertionPointToStart(rest);
}

void Emitter::checkNotNull(Value pointer) {
  // `this`, and the addresses of constants, are by far the commonest cases.
  auto parameter = dyn_cast<BlockArgument>(pointer);
  bool isThis = parameter && parameter.getArgNumber() == 0 &&
                parameter.getOwner()->isEntryBlock() &&
                !lowering.getMethod().isStatic();
  if (!isThis && !pointer.getDefiningOp<LLVM::AddressOfOp>())
    failIf(isNull(pointer), Fault::NullPointer);
}

void Emitter::unreachable() {
  Block *rest = split();
  LLVM::UnreachableOp::create(*this);
  setInsertionPointToStart(rest);
}

Value Emitter::unsupported(const Twine &what, Type type) {
  if (!std::exchange(lowering.state->hasFailed, true))
    mlir::emitError(getLoc())
        << "cannot lower " << printable(lowering.getMethod().getDottedName())
        << ": the backend does not support " << printable(what.str());
  return type ? LLVM::PoisonOp::create(*this, type) : Value();
}

Type getOperandType(MLIRContext *context, char letter) {
  ValueKind kind = getKind(letter);
  return kind == ValueKind::Reference ? LLVM::LLVMPointerType::get(context)
                                      : getValueType(context, kind);
}

Type getStorageType(MLIRContext *context, char letter) {
  if (letter == 'Z' || letter == 'B')
    return IntegerType::get(context, 8);
  if (letter == 'C' || letter == 'S')
    return IntegerType::get(context, 16);
  return getOperandType(context, letter);
}

Value widenFromStorage(Emitter &emitter, Value stored, char letter) {
  if (letter == 'Z' || letter == 'C')
    return LLVM::ZExtOp::create(emitter, emitter.getI32Type(), stored);
  if (letter == 'B' || letter == 'S')
    return LLVM::SExtOp::create(emitter, emitter.getI32Type(), stored);
  return stored;
}

Value narrowToStorage(Emitter &emitter, Value operand, char letter) {
  Type type = getStorageType(emitter.getContext(), letter);
  if (letter == 'Z')
    operand = LLVM::AndOp::create(emitter, operand, emitter.makeInt32(1));
  return type == operand.getType()
             ? operand
             : LLVM::TruncOp::create(emitter, type, operand);
}

} // namespace mlir::jvm
