//===- JVMFolds.cpp - Folders and canonicalization of the jvm ops ---------===//

#include "jvm/Dialect/JVMOps.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/PatternMatch.h"
#include "llvm/ADT/APSInt.h"

namespace mlir::jvm {

OpFoldResult NullOp::fold(FoldAdaptor) { return NullAttr::get(getContext()); }

/// APInt wraps round as Java does, for the least value divided by -1 too.
static OpFoldResult foldDivision(Attribute lhs, Attribute rhs,
                                 APInt (APInt::*divide)(const APInt &) const) {
  auto left = dyn_cast_or_null<IntegerAttr>(lhs);
  auto right = dyn_cast_or_null<IntegerAttr>(rhs);
  if (!left || !right || right.getValue().isZero())
    return {};
  return IntegerAttr::get(left.getType(),
                          (left.getValue().*divide)(right.getValue()));
}

OpFoldResult DivOp::fold(FoldAdaptor adaptor) {
  return foldDivision(adaptor.getLhs(), adaptor.getRhs(), &APInt::sdiv);
}

OpFoldResult RemOp::fold(FoldAdaptor adaptor) {
  return foldDivision(adaptor.getLhs(), adaptor.getRhs(), &APInt::srem);
}

template <typename Op>
static OpFoldResult foldShift(Op op, typename Op::FoldAdaptor adaptor,
                              APInt (APInt::*shift)(unsigned) const) {
  auto count = dyn_cast_or_null<IntegerAttr>(adaptor.getCount());
  if (!count)
    return {};
  unsigned distance =
      count.getValue().getZExtValue() % op.getType().getIntOrFloatBitWidth();
  if (distance == 0)
    return op.getValue();
  auto value = dyn_cast_or_null<IntegerAttr>(adaptor.getValue());
  if (!value)
    return {};
  return IntegerAttr::get(op.getType(), (value.getValue().*shift)(distance));
}

OpFoldResult ShlOp::fold(FoldAdaptor adaptor) {
  return foldShift(*this, adaptor, &APInt::shl);
}

OpFoldResult ShrOp::fold(FoldAdaptor adaptor) {
  return foldShift(*this, adaptor, &APInt::ashr);
}

OpFoldResult UShrOp::fold(FoldAdaptor adaptor) {
  return foldShift(*this, adaptor, &APInt::lshr);
}

OpFoldResult NarrowOp::fold(FoldAdaptor adaptor) {
  if (auto inner = getValue().getDefiningOp<NarrowOp>())
    if (inner.getKind() == getKind())
      return getValue();
  auto value = dyn_cast_or_null<IntegerAttr>(adaptor.getValue());
  if (!value)
    return {};
  APInt small = value.getValue().trunc(getKind() == NarrowKind::Byte ? 8 : 16);
  return IntegerAttr::get(getType(), getKind() == NarrowKind::Char
                                         ? small.zext(32)
                                         : small.sext(32));
}

OpFoldResult ConvertOp::fold(FoldAdaptor adaptor) {
  auto constant = dyn_cast_or_null<FloatAttr>(adaptor.getValue());
  if (!constant)
    return {};
  APFloat value = constant.getValue();
  bool exact = false;
  if (getType().isF32()) {
    value.convert(APFloat::IEEEsingle(), APFloat::rmNearestTiesToEven, &exact);
    return FloatAttr::get(getType(), value);
  }
  // Out of range, APFloat saturates and makes NaN zero, as Java does.
  llvm::APSInt result(getType().getIntOrFloatBitWidth(), /*isUnsigned=*/false);
  value.convertToInteger(result, APFloat::rmTowardZero, &exact);
  return IntegerAttr::get(getType(), result);
}

OpFoldResult CompareOp::fold(FoldAdaptor adaptor) {
  auto order = [&](const auto &left, const auto &right) {
    int64_t unordered = getNanGreater() ? 1 : -1;
    if (left < right || left > right)
      return IntegerAttr::get(getType(), left < right ? -1 : 1);
    return IntegerAttr::get(getType(), left == right ? 0 : unordered);
  };
  if (auto left = dyn_cast_or_null<IntegerAttr>(adaptor.getLhs()))
    if (auto right = dyn_cast_or_null<IntegerAttr>(adaptor.getRhs()))
      return order(left.getInt(), right.getInt());
  if (auto left = dyn_cast_or_null<FloatAttr>(adaptor.getLhs()))
    if (auto right = dyn_cast_or_null<FloatAttr>(adaptor.getRhs()))
      return order(left.getValue(), right.getValue());
  return {};
}

OpFoldResult IsNullOp::fold(FoldAdaptor adaptor) {
  if (isa_and_present<NullAttr>(adaptor.getValue()))
    return BoolAttr::get(getContext(), true);
  if (isa_and_present<NewOp, NewArrayOp, StringOp>(getValue().getDefiningOp()))
    return BoolAttr::get(getContext(), false);
  return {};
}

OpFoldResult SameOp::fold(FoldAdaptor adaptor) {
  if (getLhs() == getRhs())
    return BoolAttr::get(getContext(), true);
  // String constants are interned, so equal text is one object.
  auto identify = [](Value value, Attribute constant) -> Attribute {
    if (auto text = value.getDefiningOp<StringOp>())
      return text.getValueAttr();
    return dyn_cast_if_present<NullAttr>(constant);
  };
  Attribute left = identify(getLhs(), adaptor.getLhs());
  Attribute right = identify(getRhs(), adaptor.getRhs());
  if (left && right)
    return BoolAttr::get(getContext(), left == right);
  return {};
}

/// A `jvm.try` whose op can no longer throw is a plain branch.
LogicalResult TryOp::canonicalize(TryOp op, PatternRewriter &rewriter) {
  if (op.getGuardedOp())
    return failure();
  Block &body = op.getBody().front();
  Operation *yield = body.getTerminator();
  SmallVector<Value> arguments(yield->getOperands());
  llvm::append_range(arguments, op.getEdgeOperands().front());
  rewriter.eraseOp(yield);
  rewriter.inlineBlockBefore(&body, op);
  rewriter.setInsertionPoint(op);
  rewriter.replaceOpWithNewOp<cf::BranchOp>(op, op.getNormalDest(), arguments);
  return success();
}

/// `arith` turns `select(c, select(c, x, y), z)` into `select(c, x, z)`, which
/// holds `x` from the first choice to the second even if `c` is false. A cast
/// between the two keeps them apart.
static LogicalResult separateChoices(arith::SelectOp op,
                                     PatternRewriter &rewriter) {
  for (OpOperand &operand : op->getOpOperands()) {
    auto inner = operand.get().getDefiningOp<arith::SelectOp>();
    if (!inner || !isa<RefType>(inner.getType()))
      continue;
    Value cast = UncheckedCastOp::create(
        rewriter, op.getLoc(), inner.getType(), inner,
        rewriter.getStringAttr("java/lang/Object"), /*bci=*/-1, nullptr);
    rewriter.modifyOpInPlace(op, [&] { operand.set(cast); });
    return success();
  }
  return failure();
}

void JVMDialect::getCanonicalizationPatterns(
    RewritePatternSet &patterns) const {
  constexpr unsigned beforeArith = 100;
  patterns.add(separateChoices, beforeArith);
}

} // namespace mlir::jvm
