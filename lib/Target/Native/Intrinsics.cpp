//===- Intrinsics.cpp - Natives that become instructions ------------------===//

#include "NativeBackend.h"

#include "llvm/ADT/StringSwitch.h"

namespace mlir::jvm::native {

using LLVM::AtomicOrdering;

/// The base may be null and the offset an address, which no GEP may express.
static Value getRawAddress(Emitter &emitter, Value base, Value offset) {
  Value sum = LLVM::AddOp::create(
      emitter, LLVM::PtrToIntOp::create(emitter, emitter.getI64Type(), base),
      offset);
  return LLVM::IntToPtrOp::create(emitter, emitter.getPointerType(), sum);
}

Value NativeBackend::expandUnsafe(Emitter &emitter, linked::UnsafeAccess access,
                                  ValueRange arguments) {
  Value pointer = getRawAddress(emitter, arguments[1], arguments[2]);
  Type type = getStorageType(emitter.getContext(), access.type);
  unsigned size = linked::getByteSize(access.type);
  // Plain accesses of numbers may be unaligned.
  AtomicOrdering ordering = !isThreaded          ? AtomicOrdering::not_atomic
                            : access.isVolatile  ? AtomicOrdering::seq_cst
                            : access.type == 'L' ? AtomicOrdering::unordered
                                                 : AtomicOrdering::not_atomic;
  unsigned alignment = ordering == AtomicOrdering::not_atomic ? 1 : size;
  auto load = [&] {
    auto op = LLVM::LoadOp::create(emitter, type, pointer, alignment);
    op.setOrdering(ordering);
    return widenFromStorage(emitter, op, access.type);
  };
  auto store = [&](Value value) {
    LLVM::StoreOp::create(emitter, narrowToStorage(emitter, value, access.type),
                          pointer, alignment)
        .setOrdering(ordering);
    return Value();
  };
  if (access.kind == linked::UnsafeAccess::Load)
    return load();
  if (access.kind == linked::UnsafeAccess::Store)
    return store(arguments[3]);

  Value old = isThreaded ? LLVM::ExtractValueOp::create(
                               emitter,
                               LLVM::AtomicCmpXchgOp::create(
                                   emitter, pointer, arguments[3], arguments[4],
                                   ordering, ordering, "", size),
                               ArrayRef<int64_t>{0})
                         : load();
  Value matches = emitter.compare(LLVM::ICmpPredicate::eq, old, arguments[3]);
  if (!isThreaded)
    store(LLVM::SelectOp::create(emitter, matches, arguments[4], old));
  if (access.kind == linked::UnsafeAccess::CompareAndExchange)
    return old;
  return LLVM::ZExtOp::create(emitter, emitter.getI32Type(), matches);
}

/// The natives that are LLVM intrinsics of the same operands.
static StringRef getIntrinsic(StringRef name) {
  return llvm::StringSwitch<StringRef>(name)
      .Case("sqrt", "llvm.sqrt")
      .Case("bitCount", "llvm.ctpop")
      .Case("leadingZeros", "llvm.ctlz")
      .Case("trailingZeros", "llvm.cttz")
      .Default("");
}

std::optional<Value> NativeBackend::expandNative(Emitter &emitter,
                                                 const Method &callee,
                                                 ValueRange arguments) {
  StringRef name = callee.name;
  Type pointer = emitter.getPointerType();
  Type result =
      getOperandType(emitter.getContext(),
                     MethodDescriptor::split(callee.descriptor).result[0]);
  if (StringRef intrinsic = getIntrinsic(name); !intrinsic.empty()) {
    SmallVector<Value> operands(arguments);
    if (name.ends_with("Zeros"))
      operands.push_back(emitter.makeInt(emitter.getI1Type(), 0));
    Value value =
        emitter.callIntrinsic(intrinsic, arguments[0].getType(), operands);
    return value.getType() == result
               ? value
               : LLVM::TruncOp::create(emitter, result, value);
  }
  if (name == "bitsOf" || name == "withBits")
    return LLVM::BitcastOp::create(emitter, result, arguments[0]);
  if (name == "classOf")
    return loadEntry(emitter, image->getClassTable(), pointer,
                     loadNumber(emitter, arguments[0]));
  if (name == "numberOf")
    return loadNumber(emitter, arguments[0]);
  if (name == "lengthOf")
    return getArrayLength(emitter, arguments[0]);
  if (name == "wordOf") {
    Address address =
        getElementAddress(emitter, arguments[0], arguments[1], 'B');
    auto word = LLVM::LoadOp::create(emitter, result, address.pointer, 8);
    word.setTbaaAttr(emitter.getArrayAttr(address.aliasTag));
    return word;
  }
  if (name == "addressOf")
    return LLVM::PtrToIntOp::create(emitter, result, arguments[0]);
  if (name == "newObject" || name == "newArray" || name == "newLeafArray")
    return allocate(emitter, arguments[0], arguments[1], name == "newLeafArray",
                    name == "newObject" ? Value() : arguments[2]);
  if (name == "invoke" || name == "run")
    return emitter.callIndirect(
        LLVM::IntToPtrOp::create(emitter, pointer, arguments[0]), result,
        arguments.drop_front());
  if (name == "copy") {
    Type byte = emitter.getI8Type();
    LLVM::MemmoveOp::create(
        emitter, emitter.offset(arguments[2], byte, arguments[3]),
        emitter.offset(arguments[0], byte, arguments[1]), arguments[4],
        /*isVolatile=*/false);
    return Value();
  }
  if (name == "fence") {
    if (isThreaded)
      LLVM::FenceOp::create(emitter, AtomicOrdering::seq_cst);
    return Value();
  }
  return std::nullopt;
}

std::optional<Value> NativeBackend::expandCall(Emitter &emitter,
                                               const Method &callee,
                                               ValueRange arguments) {
  if (!callee.isNative() && callee.op)
    return std::nullopt;
  if (auto access = linked::UnsafeAccess::match(callee))
    return expandUnsafe(emitter, *access, arguments);
  if (callee.owner->name == linked::nativeClass)
    return expandNative(emitter, callee, arguments);
  if (linked::isProvided(callee))
    return std::nullopt;

  // Linking found that no receiver selects the method.
  LLVM::Trap::create(emitter);
  emitter.unreachable();
  Type result =
      getOperandType(emitter.getContext(),
                     MethodDescriptor::split(callee.descriptor).result[0]);
  return result ? LLVM::PoisonOp::create(emitter, result) : Value();
}

} // namespace mlir::jvm::native
