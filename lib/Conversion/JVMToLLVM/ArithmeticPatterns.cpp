//===- ArithmeticPatterns.cpp - Java's arithmetic -------------------------===//

#include "Pattern.h"

namespace mlir::jvm::lowering {

using LLVM::ICmpPredicate;

/// LLVM's division is undefined for the least value and -1, so -1 is set apart.
template <typename Op> static Value emitDivision(Op, OpContext &context) {
  Emitter &emitter = context.emitter;
  Value lhs = context.operands[0], rhs = context.operands[1];
  Type type = lhs.getType();
  Value zero = emitter.makeInt(type, 0);
  emitter.failIf(emitter.compare(ICmpPredicate::eq, rhs, zero),
                 Fault::DivisionByZero);
  constexpr bool isQuotient = std::is_same_v<Op, DivOp>;
  return emitter.choose(
      emitter.compare(ICmpPredicate::ne, rhs, emitter.makeInt(type, -1)),
      [&]() -> Value {
        if (isQuotient)
          return LLVM::SDivOp::create(emitter, lhs, rhs);
        return LLVM::SRemOp::create(emitter, lhs, rhs);
      },
      [&] {
        return isQuotient ? LLVM::SubOp::create(emitter, zero, lhs) : zero;
      });
}

template <typename Op, typename Shift>
static Value emitShift(Op, OpContext &context) {
  Emitter &emitter = context.emitter;
  Value value = context.operands[0];
  Type type = value.getType();
  Value count =
      LLVM::AndOp::create(emitter, context.operands[1],
                          emitter.makeInt32(type.getIntOrFloatBitWidth() - 1));
  if (count.getType() != type)
    count = LLVM::ZExtOp::create(emitter, type, count);
  return Shift::create(emitter, value, count);
}

static Value emitNarrow(NarrowOp op, OpContext &context) {
  char letter = op.getKind() == NarrowKind::Byte   ? 'B'
                : op.getKind() == NarrowKind::Char ? 'C'
                                                   : 'S';
  return widenFromStorage(
      context.emitter,
      narrowToStorage(context.emitter, context.operands[0], letter), letter);
}

static Value emitConvert(ConvertOp op, OpContext &context) {
  Type type = op.getType();
  if (isa<FloatType>(type))
    return LLVM::FPTruncOp::create(context.emitter, type, context.operands[0]);
  return context.emitter.callIntrinsic("llvm.fptosi.sat", type,
                                       context.operands);
}

static Value emitCompare(CompareOp op, OpContext &context) {
  using LLVM::FCmpPredicate;
  Emitter &emitter = context.emitter;
  Value lhs = context.operands[0], rhs = context.operands[1];
  if (isa<IntegerType>(lhs.getType()))
    return LLVM::SCmpOp::create(emitter, emitter.getI32Type(), lhs, rhs);
  auto holds = [&](FCmpPredicate predicate) -> Value {
    return LLVM::ZExtOp::create(
        emitter, emitter.getI32Type(),
        LLVM::FCmpOp::create(emitter, predicate, lhs, rhs));
  };
  bool nanGreater = op.getNanGreater();
  Value above = holds(nanGreater ? FCmpPredicate::ugt : FCmpPredicate::ogt);
  Value below = holds(nanGreater ? FCmpPredicate::olt : FCmpPredicate::ult);
  return LLVM::SubOp::create(emitter, above, below);
}

void populateArithmeticPatterns(Lowering &lowering,
                                RewritePatternSet &patterns) {
  addPatterns(lowering, patterns, emitDivision<DivOp>, emitDivision<RemOp>,
              emitShift<ShlOp, LLVM::ShlOp>, emitShift<ShrOp, LLVM::AShrOp>,
              emitShift<UShrOp, LLVM::LShrOp>, emitNarrow, emitConvert,
              emitCompare);
}

} // namespace mlir::jvm::lowering
