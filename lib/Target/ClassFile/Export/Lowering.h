//===- Lowering.h - Ops to JVM instructions on SSA values -----------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_LOWERING_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_LOWERING_H

#include "Body.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm::exporter {

/// The branch that is taken exactly if `opcode` is not.
Opcode negateBranch(Opcode opcode);

/// Lowers one method. An integer whose width the JVM lacks, such as `i1`, is
/// held zero-extended in an int or a long.
class Lowering {
public:
  Lowering(MethodOp method, ClassOp owner) : builder(method.getContext()) {
    body.method = method;
    body.owner = owner;
  }

  llvm::Expected<Body> run();

private:
  /// A conditional branch without its edges.
  struct Test {
    Opcode opcode;
    SmallVector<ValueId, 2> operands;
  };
  /// An edge of the IR, without the exception that it may pass.
  struct Successor {
    Block *block;
    SmallVector<ValueId, 2> arguments;
  };

  // Lowering.cpp: values, control flow and the jvm dialect.
  void fail(const Twine &cause);
  ValueKind getKind(Type type);
  ValueId get(Value value);
  SmallVector<ValueId, 2> get(ValueRange values);
  void bind(Value value, ValueId lowered);
  ValueId getConstant(Attribute constant);
  ValueId getInteger(ValueKind kind, uint64_t bits);
  Step &append(Opcode opcode, ArrayRef<ValueId> operands);
  /// Appends an instruction that has a fixed stack effect.
  ValueId emit(Opcode opcode, ArrayRef<ValueId> operands);
  ValueId select(const Test &test, ValueId ifTrue, ValueId ifFalse);

  uint32_t addBlock();
  void startBlock(uint32_t index);
  uint32_t getBlock(Block *block);
  void findBlocks();
  void jump(const Successor &successor);
  void addEdges(ArrayRef<Successor> successors);
  void lowerSwitch(cf::SwitchOp op);
  void lowerTry(TryOp op);
  void lowerInstruction(Operation *op);
  void lower(Operation *op);
  void applyLayout();
  void nameParameters();

  // Arithmetic.cpp: tests, and ops that only compute.
  ValueId getSigned(Value value);
  ValueId truncate(ValueId value, Type type);
  ValueId resize(ValueId value, ValueKind kind, bool isSigned);
  ValueId callLibrary(StringRef owner, StringRef name, StringRef descriptor,
                      ArrayRef<ValueId> arguments);
  Test compareIntegers(arith::CmpIPredicate predicate, Value lhs, Value rhs);
  Test compareFloats(arith::CmpFOp op);
  Test lowerTest(Value condition);
  ValueId lowerIntegerOp(Operation *op);
  ValueId lowerFloatOp(Operation *op);
  ValueId lowerConversion(Operation *op);
  /// Returns false if the op is not of that kind.
  bool lowerArithmetic(Operation *op);

  struct BlockInfo {
    unsigned numEdges = 0;
    bool isCaught = false, needsPads = false;
    std::optional<uint32_t> index;
  };

  Body body;
  Builder builder;
  DenseMap<Value, ValueId> values;
  DenseMap<Attribute, ValueId> constants;
  /// The reachable blocks.
  DenseMap<Block *, BlockInfo> blocks;
  /// Block indices in code order, and the blocks to follow the current one.
  SmallVector<uint32_t> layout, trailing;
  uint32_t current = 0;
  Block *nextBlock = nullptr;
  /// Whether `nextBlock` goes on in the current block.
  bool continues = false;
  Operation *source = nullptr;
  unsigned line = 0;
  std::string fault;
};

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_LOWERING_H
