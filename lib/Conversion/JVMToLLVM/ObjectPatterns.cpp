//===- ObjectPatterns.cpp - References, fields and arrays -----------------===//

#include "Pattern.h"

namespace mlir::jvm::lowering {

using LLVM::AtomicOrdering;
using LLVM::ICmpPredicate;

//===----------------------------------------------------------------------===//
// Constants and type tests
//===----------------------------------------------------------------------===//

template <typename Op> static Value emitNothing(Op, OpContext &) {
  return nullptr;
}

static Value emitNull(NullOp, OpContext &context) {
  return context.emitter.makeNull();
}

static Value emitString(StringOp op, OpContext &context) {
  return context.backend.getString(context.emitter, op.getValueAttr());
}

static Value emitConstant(LdcOp op, OpContext &context) {
  auto literal = dyn_cast<ClassAttr>(op.getValue());
  if (!literal)
    return context.emitter.unsupported("method handles and dynamic constants");
  const Class *type = context.getClass(literal.getName());
  return type ? context.backend.getClassObject(context.emitter, *type)
              : nullptr;
}

static Value emitIsNull(IsNullOp, OpContext &context) {
  return context.emitter.isNull(context.operands[0]);
}

static Value emitSame(SameOp, OpContext &context) {
  return context.emitter.compare(ICmpPredicate::eq, context.operands[0],
                                 context.operands[1]);
}

static Value emitUncheckedCast(UncheckedCastOp, OpContext &context) {
  return context.operands[0];
}

static Value testType(OpContext &context, const Class &type, bool ifNull) {
  Emitter &emitter = context.emitter;
  Value object = context.operands[0];
  return emitter.choose(
      emitter.compare(ICmpPredicate::ne, object, emitter.makeNull()),
      [&] { return context.backend.isInstance(emitter, object, type); },
      [&] { return emitter.makeInt(emitter.getI1Type(), ifNull ? -1 : 0); });
}

static Value emitInstanceOf(InstanceOfOp op, OpContext &context) {
  const Class *type = context.getClass(op.getTypeNameAttr());
  return type ? testType(context, *type, false) : nullptr;
}

static Value emitCheckCast(CheckCastOp op, OpContext &context) {
  Emitter &emitter = context.emitter;
  const Class *type = context.getClass(op.getTypeNameAttr());
  if (!type)
    return nullptr;
  Value passes = testType(context, *type, true);
  emitter.failIf(
      LLVM::XOrOp::create(emitter, passes,
                          emitter.makeInt(emitter.getI1Type(), -1)),
      Fault::ClassCast,
      {context.operands[0], context.backend.getClassObject(emitter, *type)});
  return context.operands[0];
}

//===----------------------------------------------------------------------===//
// Memory
//===----------------------------------------------------------------------===//

/// A racing read gives some value that was written in Java, but an undefined
/// one in LLVM unless the accesses are at least unordered.
static AtomicOrdering getOrdering(const OpContext &context, bool isVolatile) {
  if (!context.backend.hasThreads())
    return AtomicOrdering::not_atomic;
  return isVolatile ? AtomicOrdering::seq_cst : AtomicOrdering::unordered;
}

static unsigned getAlignment(Type type) {
  return type.isIntOrFloat() ? type.getIntOrFloatBitWidth() / 8 : 8;
}

static Value load(OpContext &context, Address address, char letter,
                  bool isVolatile) {
  Emitter &emitter = context.emitter;
  Type type = getStorageType(emitter.getContext(), letter);
  auto op =
      LLVM::LoadOp::create(emitter, type, address.pointer, getAlignment(type));
  op.setOrdering(getOrdering(context, isVolatile));
  if (address.aliasTag)
    op.setTbaaAttr(emitter.getArrayAttr(address.aliasTag));
  return widenFromStorage(emitter, op, letter);
}

static void store(OpContext &context, Address address, char letter,
                  bool isVolatile, Value value) {
  Emitter &emitter = context.emitter;
  value = narrowToStorage(emitter, value, letter);
  auto op = LLVM::StoreOp::create(emitter, value, address.pointer,
                                  getAlignment(value.getType()));
  op.setOrdering(getOrdering(context, isVolatile));
  if (address.aliasTag)
    op.setTbaaAttr(emitter.getArrayAttr(address.aliasTag));
}

template <typename Op> static Value emitFieldAccess(Op op, OpContext &context) {
  const Field *field = context.program.resolveField(op.getField());
  if (!field)
    return context.emitter.unsupported("the missing field " +
                                       op.getField().getDottedName());
  Value object = field->isStatic() ? Value() : context.operands[0];
  if (object)
    context.emitter.checkNotNull(object);
  else
    context.initialize(*field->owner);
  Address address =
      context.backend.getFieldAddress(context.emitter, object, *field);
  char letter = field->descriptor[0];
  if (op->getNumResults())
    return load(context, address, letter, field->isVolatile());
  store(context, address, letter, field->isVolatile(), context.operands.back());
  return nullptr;
}

static Value emitNew(NewOp op, OpContext &context) {
  const Class *type = context.getClass(op.getTypeNameAttr());
  if (!type)
    return nullptr;
  context.initialize(*type);
  return context.backend.allocateObject(context.emitter, *type);
}

static Value emitNewArray(NewArrayOp op, OpContext &context) {
  Emitter &emitter = context.emitter;
  if (context.operands.size() != 1)
    return emitter.unsupported("allocating nested arrays at once");
  const Class *type = context.getClass(op.getTypeNameAttr());
  if (!type)
    return nullptr;
  Value length = context.operands[0];
  emitter.failIf(
      emitter.compare(ICmpPredicate::slt, length, emitter.makeInt32(0)),
      Fault::NegativeSize, length);
  return context.backend.allocateArray(emitter, *type, length);
}

static Value emitArrayLength(ArrayLengthOp, OpContext &context) {
  context.emitter.checkNotNull(context.operands[0]);
  return context.backend.getArrayLength(context.emitter, context.operands[0]);
}

static char getLetter(ElementKind kind) {
  return "IJFDLBCS"[static_cast<unsigned>(kind)];
}

static Address getCheckedElement(OpContext &context, ElementKind kind) {
  Emitter &emitter = context.emitter;
  Value array = context.operands[0], index = context.operands[1];
  emitter.checkNotNull(array);
  Value length = context.backend.getArrayLength(emitter, array);
  emitter.failIf(emitter.compare(ICmpPredicate::uge, index, length),
                 Fault::ArrayIndex, {index, length});
  auto wide = LLVM::ZExtOp::create(emitter, emitter.getI64Type(), index);
  wide.setNonNeg(true);
  return context.backend.getElementAddress(emitter, array, wide,
                                           getLetter(kind));
}

static Value emitArrayLoad(ArrayLoadOp op, OpContext &context) {
  return load(context, getCheckedElement(context, op.getKind()),
              getLetter(op.getKind()), false);
}

/// One instruction stores to arrays of bytes and of booleans, and keeps only
/// the lowest bit for the latter. Only hand-written code can tell.
static Value maskIfBoolean(OpContext &context, Value array, Value value) {
  Emitter &emitter = context.emitter;
  const ClassPath &classPath = context.program.getClassPath();
  APInt constant;
  if (!classPath.getJDKModule(getPackage(context.method.owner->name)).empty() ||
      (matchPattern(value, m_ConstantInt(&constant)) && constant.ule(1)))
    return value;
  Value isBoolean = context.backend.isInstance(emitter, array,
                                               *context.program.getClass("[Z"));
  return LLVM::AndOp::create(emitter, value,
                             LLVM::SelectOp::create(emitter, isBoolean,
                                                    emitter.makeInt32(1),
                                                    emitter.makeInt32(-1)));
}

static Value emitArrayStore(ArrayStoreOp op, OpContext &context) {
  Emitter &emitter = context.emitter;
  Value array = context.operands[0], value = context.operands[2];
  Address address = getCheckedElement(context, op.getKind());
  if (op.getKind() == ElementKind::Byte)
    value = maskIfBoolean(context, array, value);
  if (op.getKind() == ElementKind::Ref && !value.getDefiningOp<LLVM::ZeroOp>())
    emitter.choose(
        emitter.compare(ICmpPredicate::ne, value, emitter.makeNull()),
        [&] {
          context.backend.checkStore(emitter, array, value);
          return Value();
        },
        [] { return Value(); });
  store(context, address, getLetter(op.getKind()), false, value);
  return nullptr;
}

template <typename Op> static Value emitMonitor(Op, OpContext &context) {
  context.emitter.checkNotNull(context.operands[0]);
  if (std::is_same_v<Op, MonitorEnterOp>)
    context.backend.lock(context.emitter, context.operands[0]);
  else
    context.backend.unlock(context.emitter, context.operands[0]);
  return nullptr;
}

void populateObjectPatterns(Lowering &lowering, RewritePatternSet &patterns) {
  addPatterns(lowering, patterns, emitNothing<LocalOp>,
              emitNothing<FoldedTestOp>, emitNull, emitString, emitConstant,
              emitIsNull, emitSame, emitUncheckedCast, emitInstanceOf,
              emitCheckCast, emitFieldAccess<GetFieldOp>,
              emitFieldAccess<PutFieldOp>, emitFieldAccess<GetStaticOp>,
              emitFieldAccess<PutStaticOp>, emitNew, emitNewArray,
              emitArrayLength, emitArrayLoad, emitArrayStore,
              emitMonitor<MonitorEnterOp>, emitMonitor<MonitorExitOp>);
}

} // namespace mlir::jvm::lowering
