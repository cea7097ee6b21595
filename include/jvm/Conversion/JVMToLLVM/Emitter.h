//===- Emitter.h - Writing LLVM code for one op ---------------------------===//

#ifndef JVM_CONVERSION_JVMTOLLVM_EMITTER_H
#define JVM_CONVERSION_JVMTOLLVM_EMITTER_H

#include "jvm/Analysis/Program/Hierarchy.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm {

class Lowering;

/// An exception that the JVM itself throws. Its details are in parentheses.
enum class Fault : uint8_t {
  NullPointer,
  /// (index, length)
  ArrayIndex,
  /// (length)
  NegativeSize,
  DivisionByZero,
  /// (object, the `Class` object of the cast's type)
  ClassCast,
  /// The receiver of an interface call does not implement the interface.
  NotImplemented,
  StackOverflow,
};

/// A builder of LLVM dialect ops that knows where an exception must go. Code
/// may branch: each function leaves the builder where control continues.
class Emitter : public ImplicitLocOpBuilder {
public:
  /// Inserts before `op`, whose exceptions go to `landingPad` if there is one.
  Emitter(Lowering &lowering, Operation *op, Block *landingPad = nullptr);

  Type getPointerType() { return LLVM::LLVMPointerType::get(getContext()); }
  Value makeInt(Type type, int64_t value);
  Value makeInt32(int64_t value) { return makeInt(getI32Type(), value); }
  Value makeInt64(int64_t value) { return makeInt(getI64Type(), value); }
  Value makeNull();
  Value addressOf(StringRef symbol);
  /// `pointer` plus `index` values of `type`, within one object.
  Value offset(Value pointer, Type type, Value index);
  Value offset(Value pointer, int64_t bytes);
  Value compare(LLVM::ICmpPredicate predicate, Value lhs, Value rhs);
  Value isNull(Value pointer);

  /// Each gives the result, or null if there is none.
  Value call(LLVM::LLVMFuncOp callee, ValueRange arguments);
  /// Through `Backend::expandCall` if that takes it. Nothing is checked.
  Value call(const Method &method, ValueRange arguments);
  /// Calls a C function, which it declares on first use.
  Value call(StringRef symbol, Type result, ValueRange arguments);
  Value callIndirect(Value function, Type result, ValueRange arguments);
  Value callIntrinsic(StringRef name, Type result, ValueRange arguments);

  /// Runs `body` only if `condition` holds, which it seldom does.
  void rarely(Value condition, function_ref<void()> body);
  /// The value of one of two branches, which may both give none.
  Value choose(Value condition, function_ref<Value()> ifTrue,
               function_ref<Value()> ifFalse);
  /// Raises `fault` if `condition` holds.
  void failIf(Value condition, Fault fault, ValueRange details = {});
  void checkNotNull(Value pointer);
  /// Says that control cannot get here.
  void unreachable();
  /// Fails the lowering. The result stands for a value of `type`, if given.
  Value unsupported(const Twine &what, Type type = nullptr);

private:
  /// Ends the current block, without a terminator, and gives its continuation.
  Block *split();
  Block *addBlockBefore(Block *next);
  Value emitCall(LLVM::LLVMFunctionType type, FlatSymbolRefAttr callee,
                 ValueRange operands, bool mayThrow);

  Lowering &lowering;
  Block *landingPad;
};

/// The LLVM type of a value whose descriptor starts with `letter`: as an
/// operand, and in memory. Null for `V`.
Type getOperandType(MLIRContext *context, char letter);
Type getStorageType(MLIRContext *context, char letter);
/// Converts between the two.
Value widenFromStorage(Emitter &emitter, Value stored, char letter);
Value narrowToStorage(Emitter &emitter, Value operand, char letter);

} // namespace mlir::jvm

#endif // JVM_CONVERSION_JVMTOLLVM_EMITTER_H
