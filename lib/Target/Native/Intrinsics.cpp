//===- Intrinsics.cpp - Natives that become instructions ------------------===//

#include "NativeBackend.h"

#include "KeepAlive.h"
#include "llvm/ADT/StringSwitch.h"

namespace mlir::jvm::native {

using LLVM::AtomicOrdering;

/// An address as `Unsafe` has it: an offset into an object, or with a null base
/// the address of memory that the collector does not manage. The first must
/// stay a pointer derived from `base`, or `keepBasesAlive` could not find the
/// object.
static Value getRawAddress(Emitter &emitter, Value base, Value offset) {
  Type pointer = emitter.getPointerType();
  Value isAbsolute = emitter.isNull(base);
  Value absolute = LLVM::IntToPtrOp::create(emitter, pointer, offset);
  Value relative = LLVM::GEPOp::create(emitter, pointer, emitter.getI8Type(),
                                       base, ValueRange(offset));
  return LLVM::SelectOp::create(emitter, isAbsolute, absolute, relative);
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
  if (name == "identityOf")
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
  if (name == "move") {
    Value from = getRawAddress(emitter, arguments[0], arguments[1]);
    Value to = getRawAddress(emitter, arguments[2], arguments[3]);
    LLVM::MemmoveOp::create(emitter, to, from, arguments[4],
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

/// C gets an array as the address of its elements, and the C library gets an
/// object and an offset as one address. Each object is kept alive until the
/// call returns, since nothing is known of what C does with the address.
std::optional<Value> NativeBackend::callWithAddresses(Emitter &emitter,
                                                      const Method &callee,
                                                      ValueRange arguments) {
  auto signature = MethodDescriptor::split(callee.descriptor);
  bool isLibC = callee.owner->name == linked::libcClass;
  SmallVector<Value> operands, objects;
  for (size_t i = 0; i < arguments.size(); ++i) {
    char letter = signature.parameters[i][0];
    if (letter != '[' && !(letter == 'L' && isLibC)) {
      operands.push_back(arguments[i]);
      continue;
    }
    Value object = objects.emplace_back(arguments[i]);
    Value address = letter == '['
                        ? emitter.offset(object, Layout::elementsOffset)
                        : getRawAddress(emitter, object, arguments[++i]);
    // An overload may take a `long` here, and the two share one declaration.
    operands.push_back(
        LLVM::PtrToIntOp::create(emitter, emitter.getI64Type(), address));
  }
  if (objects.empty())
    return std::nullopt;
  LLVM::LLVMFuncOp function = getLowering().getFunction(
      getSymbol(callee),
      getOperandType(emitter.getContext(), signature.result[0]),
      ValueRange(operands).getTypes());
  decorate(function, callee);
  Value result = emitter.call(function, operands);
  for (Value object : objects)
    LLVM::InlineAsmOp::create(
        emitter, TypeRange(), object, "", keepAliveConstraints,
        /*has_side_effects=*/true, /*is_align_stack=*/false,
        LLVM::tailcallkind::TailCallKind::None, /*asm_dialect=*/nullptr,
        /*operand_attrs=*/nullptr);
  return result;
}

std::optional<Value> NativeBackend::expandCall(Emitter &emitter,
                                               const Method &callee,
                                               ValueRange arguments) {
  if (!callee.isNative() && callee.op)
    return std::nullopt;
  if (auto access = linked::UnsafeAccess::match(callee))
    return expandUnsafe(emitter, *access, arguments);
  if (callee.owner->name == linked::nativeClass)
    if (std::optional<Value> result = expandNative(emitter, callee, arguments))
      return result;
  if (linked::isProvided(callee))
    return callWithAddresses(emitter, callee, arguments);

  // Linking found that no receiver selects the method.
  LLVM::Trap::create(emitter);
  emitter.unreachable();
  Type result =
      getOperandType(emitter.getContext(),
                     MethodDescriptor::split(callee.descriptor).result[0]);
  return result ? LLVM::PoisonOp::create(emitter, result) : Value();
}

} // namespace mlir::jvm::native
