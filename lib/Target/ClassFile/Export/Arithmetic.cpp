//===- Arithmetic.cpp - Tests and pure computations to steps --------------===//
//
// Covers the scalar ops of the arith dialect and not only those that import
// makes, because stock passes bring in others.
//
//===----------------------------------------------------------------------===//

#include "Lowering.h"

#include "mlir/IR/Matchers.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::jvm::exporter {

using enum Opcode;

/// The variant of an `int` instruction for another kind of value.
static Opcode forKind(Opcode base, ValueKind kind) {
  return offsetOpcode(base, unsigned(kind));
}

static unsigned getWidth(ValueKind kind) { return 32 * getSlotCount(kind); }

ValueId Lowering::getSigned(Value value) {
  ValueKind kind = getKind(value.getType());
  unsigned spare = getWidth(kind) - value.getType().getIntOrFloatBitWidth();
  if (!spare)
    return get(value);
  ValueId count = getInteger(ValueKind::Int, spare);
  return emit(forKind(IShr, kind),
              {emit(forKind(IShl, kind), {get(value), count}), count});
}

/// Clears the bits above those of `type`.
ValueId Lowering::truncate(ValueId value, Type type) {
  ValueKind kind = getKind(type);
  unsigned width = type.getIntOrFloatBitWidth();
  if (width == getWidth(kind))
    return value;
  return emit(forKind(IAnd, kind),
              {value, getInteger(kind, llvm::maxUIntN(width))});
}

/// Converts between int and long.
ValueId Lowering::resize(ValueId value, ValueKind kind, bool isSigned) {
  if (body[value].kind == kind)
    return value;
  if (kind == ValueKind::Int)
    return emit(L2I, value);
  value = emit(I2L, value);
  return isSigned ? value : emit(LAnd, {value, getInteger(kind, 0xFFFFFFFF)});
}

ValueId Lowering::callLibrary(StringRef owner, StringRef name,
                              StringRef descriptor,
                              ArrayRef<ValueId> arguments) {
  Step &step = append(InvokeStatic, arguments);
  step.subject = MemberAttr::get(
      builder.getContext(), builder.getStringAttr("java/lang/" + owner),
      builder.getStringAttr(name), builder.getStringAttr(descriptor));
  return step.result = body.addValue({jvm::getKind(descriptor.back())});
}

//===----------------------------------------------------------------------===//
// Tests
//===----------------------------------------------------------------------===//

/// The operand of a logical "not", or null.
static Value getNegated(Operation *op) {
  auto negation = dyn_cast_or_null<arith::XOrIOp>(op);
  return negation && negation.getType().isInteger(1) &&
                 matchPattern(negation.getRhs(), m_One())
             ? negation.getLhs()
             : Value();
}

static bool isTest(Operation *op) {
  return isa<arith::CmpIOp, arith::CmpFOp, IsNullOp, SameOp>(op) ||
         getNegated(op);
}

/// Whether `user` may make the test again. For a test of references, that would
/// keep the objects alive until then, so nothing slow may lie between.
static bool canRepeat(Operation *test, Operation *user) {
  if (!isa<IsNullOp, SameOp>(test))
    return true;
  constexpr unsigned maxDistance = 16;
  Operation *op = test;
  for (unsigned distance = 0; op && op != user; op = op->getNextNode())
    if (op->hasTrait<MayThrow>() || ++distance > maxDistance)
      return false;
  return op == user;
}

/// Whether all uses repeat the test, and so need no 0 or 1 from it.
static bool isOnlyRepeated(Operation *test) {
  SmallVector<Operation *> pending = {test};
  while (!pending.empty()) {
    Operation *op = pending.pop_back_val();
    for (OpOperand &use : op->getUses()) {
      Operation *user = use.getOwner();
      bool isTested =
          use.getOperandNumber() == 0 &&
          (isa<cf::CondBranchOp, arith::SelectOp>(user) || getNegated(user));
      if (isTested ? !canRepeat(test, user) : op == test)
        return false;
      if (getNegated(user) && isa<IsNullOp, SameOp>(test))
        pending.push_back(user);
    }
  }
  return true;
}

Lowering::Test Lowering::compareIntegers(arith::CmpIPredicate predicate,
                                         Value lhs, Value rhs) {
  using enum arith::CmpIPredicate;
  ValueKind kind = getKind(lhs.getType());
  if (!fault.empty())
    return {IfEq};
  auto prepare = [&](Value value) {
    if (predicate == eq || predicate == ne)
      return get(value);
    if (predicate < ult)
      return getSigned(value);
    // Flipping the sign bits turns the unsigned order into the signed one.
    ValueId signBit = getInteger(kind, uint64_t(1) << (getWidth(kind) - 1));
    return emit(forKind(IXor, kind), {get(value), signBit});
  };
  ValueId left = prepare(lhs), right = prepare(rhs);
  Opcode branch = std::array{IfEq, IfNe, IfLt, IfLe, IfGt,
                             IfGe, IfLt, IfLe, IfGt, IfGe}[unsigned(predicate)];
  if (kind == ValueKind::Long)
    return {branch, {emit(LCmp, {left, right})}};
  if (right == getInteger(kind, 0))
    return {branch, {left}};
  return {offsetOpcode(IfICmpEq, getDistance(IfEq, branch)), {left, right}};
}

Lowering::Test Lowering::compareFloats(arith::CmpFOp op) {
  using enum arith::CmpFPredicate;
  // The two instructions give -1 and 1 for a NaN, and agree otherwise.
  auto compare = [&](bool nanGreater) {
    Opcode base = op.getLhs().getType().isF32() ? FCmpL : DCmpL;
    return emit(offsetOpcode(base, nanGreater),
                {get(op.getLhs()), get(op.getRhs())});
  };
  switch (arith::CmpFPredicate predicate = op.getPredicate()) {
  case OEQ:
  case UNE:
    return {predicate == OEQ ? IfEq : IfNe, {compare(false)}};
  case OGT:
  case UGT:
    return {IfGt, {compare(predicate == UGT)}};
  case OGE:
  case UGE:
    return {IfGe, {compare(predicate == UGE)}};
  case OLT:
  case ULT:
    return {IfLt, {compare(predicate == OLT)}};
  case OLE:
  case ULE:
    return {IfLe, {compare(predicate == OLE)}};
  case ONE:
  case UEQ:
    return {predicate == ONE ? IfNe : IfEq,
            {emit(IAdd, {compare(false), compare(true)})}};
  case ORD:
  case UNO:
    return {predicate == ORD ? IfICmpEq : IfICmpNe,
            {compare(false), compare(true)}};
  default:
    return {IfNe, {getInteger(ValueKind::Int, predicate == AlwaysTrue)}};
  }
}

Lowering::Test Lowering::lowerTest(Value condition) {
  bool isNegated = false;
  while (Value inner = getNegated(condition.getDefiningOp())) {
    condition = inner;
    isNegated = !isNegated;
  }
  Test test;
  if (Operation *op = condition.getDefiningOp(); op && !canRepeat(op, source))
    test = {IfNe, {get(condition)}};
  else if (auto integers = condition.getDefiningOp<arith::CmpIOp>())
    test = compareIntegers(integers.getPredicate(), integers.getLhs(),
                           integers.getRhs());
  else if (auto floats = condition.getDefiningOp<arith::CmpFOp>())
    test = compareFloats(floats);
  else if (auto null = condition.getDefiningOp<IsNullOp>())
    test = {IfNull, {get(null.getValue())}};
  else if (auto same = condition.getDefiningOp<SameOp>())
    test = {IfACmpEq, get(same->getOperands())};
  else
    test = {IfNe, {get(condition)}};
  if (isNegated)
    test.opcode = negateBranch(test.opcode);
  return test;
}

//===----------------------------------------------------------------------===//
// Computations. Each function gives no value for an op that it does not know.
//===----------------------------------------------------------------------===//

ValueId Lowering::lowerIntegerOp(Operation *op) {
  using enum arith::CmpIPredicate;
  Type type = op->getResult(0).getType();
  ValueKind kind = getKind(type);
  Value lhs = op->getOperand(0), rhs = op->getOperand(1);
  auto apply = [&](Opcode base, ValueId left, ValueId right) {
    return emit(forKind(base, kind), {left, right});
  };
  auto bitwise = [&](Opcode base) {
    return [&, base](Operation *) { return apply(base, get(lhs), get(rhs)); };
  };
  auto wrapping = [&](Opcode base) {
    return [&, base](Operation *) {
      if (base == ISub && get(lhs) == getInteger(kind, 0))
        return truncate(emit(forKind(INeg, kind), get(rhs)), type);
      return truncate(apply(base, get(lhs), get(rhs)), type);
    };
  };
  auto shift = [&](Opcode base) {
    return [&, base](Operation *) {
      return truncate(
          emit(forKind(base, kind), {base == IShr ? getSigned(lhs) : get(lhs),
                                     resize(get(rhs), ValueKind::Int, false)}),
          type);
    };
  };
  auto divideSigned = [&](Opcode base) {
    return [&, base](Operation *) {
      return truncate(
          emit(forKind(base, kind), {getSigned(lhs), getSigned(rhs)}), type);
    };
  };
  auto divideUnsigned = [&](StringRef name) {
    return [&, name](Operation *) {
      bool isLong = kind == ValueKind::Long;
      return callLibrary(isLong ? "Long" : "Integer", name,
                         isLong ? "(JJ)J" : "(II)I", {get(lhs), get(rhs)});
    };
  };
  auto choose = [&](arith::CmpIPredicate predicate) {
    return [&, predicate](Operation *) {
      Test test = compareIntegers(predicate, lhs, rhs);
      ValueId left = get(lhs);
      return select(test, left, get(rhs));
    };
  };
  return llvm::TypeSwitch<Operation *, ValueId>(op)
      .Case<arith::AddIOp>(wrapping(IAdd))
      .Case<arith::SubIOp>(wrapping(ISub))
      .Case<arith::MulIOp>(wrapping(IMul))
      .Case<arith::AndIOp>(bitwise(IAnd))
      .Case<arith::OrIOp>(bitwise(IOr))
      .Case<arith::XOrIOp>(bitwise(IXor))
      .Case<ShlOp, arith::ShLIOp>(shift(IShl))
      .Case<ShrOp, arith::ShRSIOp>(shift(IShr))
      .Case<UShrOp, arith::ShRUIOp>(shift(IUShr))
      .Case<arith::DivSIOp>(divideSigned(IDiv))
      .Case<arith::RemSIOp>(divideSigned(IRem))
      .Case<arith::DivUIOp>(divideUnsigned("divideUnsigned"))
      .Case<arith::RemUIOp>(divideUnsigned("remainderUnsigned"))
      .Case<arith::MinSIOp>(choose(slt))
      .Case<arith::MaxSIOp>(choose(sgt))
      .Case<arith::MinUIOp>(choose(ult))
      .Case<arith::MaxUIOp>(choose(ugt))
      .Case([&](CompareOp compare) {
        Opcode base = lhs.getType().isF32() ? FCmpL : DCmpL;
        return emit(lhs.getType().isInteger()
                        ? LCmp
                        : offsetOpcode(base, compare.getNanGreater()),
                    {get(lhs), get(rhs)});
      })
      .Default(ValueId());
}

ValueId Lowering::lowerFloatOp(Operation *op) {
  ValueKind kind = getKind(op->getResult(0).getType());
  auto apply = [&](Opcode base) {
    return [&, base](Operation *) {
      return emit(forKind(base, kind), get(op->getOperands()));
    };
  };
  auto call = [&](StringRef name) {
    return [&, name](Operation *) {
      return callLibrary("Math", name,
                         kind == ValueKind::Float ? "(FF)F" : "(DD)D",
                         get(op->getOperands()));
    };
  };
  return llvm::TypeSwitch<Operation *, ValueId>(op)
      .Case<arith::AddFOp>(apply(IAdd))
      .Case<arith::SubFOp>(apply(ISub))
      .Case<arith::MulFOp>(apply(IMul))
      .Case<arith::DivFOp>(apply(IDiv))
      .Case<arith::RemFOp>(apply(IRem))
      .Case<arith::NegFOp>(apply(INeg))
      .Case<arith::MinimumFOp>(call("min"))
      .Case<arith::MaximumFOp>(call("max"))
      .Default(ValueId());
}

/// The instruction that converts between two different kinds of number.
static Opcode getConversion(ValueKind from, ValueKind to) {
  return offsetOpcode(I2L, 3 * unsigned(from) + unsigned(to) - (to > from));
}

ValueId Lowering::lowerConversion(Operation *op) {
  Value value = op->getOperand(0);
  Type type = op->getResult(0).getType();
  ValueKind from = getKind(value.getType()), to = getKind(type);
  if (auto narrow = dyn_cast<NarrowOp>(op))
    return emit(offsetOpcode(I2B, unsigned(narrow.getKind())), get(value));
  if (isa<arith::ExtUIOp>(op))
    return resize(get(value), to, /*isSigned=*/!value.getType().isInteger(32));
  if (isa<arith::ExtSIOp>(op))
    return truncate(resize(getSigned(value), to, /*isSigned=*/true), type);
  if (isa<arith::TruncIOp>(op))
    return truncate(resize(get(value), to, /*isSigned=*/true), type);
  if (isa<arith::SIToFPOp>(op))
    return emit(getConversion(from, to), getSigned(value));
  if (isa<arith::UIToFPOp>(op) && !value.getType().isInteger(64))
    return emit(getConversion(ValueKind::Long, to),
                resize(get(value), ValueKind::Long, /*isSigned=*/false));
  if (isa<arith::FPToSIOp>(op))
    return truncate(emit(getConversion(from, to), get(value)), type);
  if (auto rounding = dyn_cast<arith::TruncFOp>(op))
    return rounding.getRoundingmode() ? ValueId() : emit(D2F, get(value));
  if (isa<ConvertOp, arith::ExtFOp>(op))
    return emit(getConversion(from, to), get(value));
  if (!isa<arith::BitcastOp>(op))
    return lowerFloatOp(op);
  if (from == to)
    return get(value);
  static constexpr StringRef casts[][3] = {
      {"Float", "intBitsToFloat", "(I)F"},
      {"Double", "longBitsToDouble", "(J)D"},
      {"Float", "floatToRawIntBits", "(F)I"},
      {"Double", "doubleToRawLongBits", "(D)J"}};
  auto [owner, name, descriptor] = casts[unsigned(from)];
  return callLibrary(owner, name, descriptor, get(value));
}

bool Lowering::lowerArithmetic(Operation *op) {
  if (op->getNumResults() != 1 || isa<UncheckedCastOp>(op))
    return false;
  Value result = op->getResult(0);
  ValueKind kind = getKind(result.getType());
  for (Type type : op->getOperandTypes())
    getKind(type);
  if (!fault.empty())
    return true;

  ValueId lowered;
  if (auto constant = dyn_cast<arith::ConstantOp>(op)) {
    lowered = jvm::getKind(result.getType())
                  ? getConstant(constant.getValue())
                  : getInteger(kind, getBits(constant.getValue()));
  } else if (isTest(op)) {
    if (isOnlyRepeated(op))
      return true;
    Test test = lowerTest(result);
    ValueId one = getInteger(kind, 1);
    lowered = select(test, one, getInteger(kind, 0));
  } else if (auto choice = dyn_cast<arith::SelectOp>(op)) {
    Test test = lowerTest(choice.getCondition());
    ValueId ifTrue = get(choice.getTrueValue());
    lowered = select(test, ifTrue, get(choice.getFalseValue()));
  } else if (op->getNumOperands() == 1) {
    lowered = lowerConversion(op);
  } else if (op->getNumOperands() == 2) {
    lowered = kind <= ValueKind::Long ? lowerIntegerOp(op) : lowerFloatOp(op);
  }
  if (lowered)
    bind(result, lowered);
  return static_cast<bool>(lowered);
}

} // namespace mlir::jvm::exporter
