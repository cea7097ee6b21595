//===- SSABuilder.h - Frames, edges and block arguments -------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_IMPORT_SSABUILDER_H
#define JVM_LIB_TARGET_CLASSFILE_IMPORT_SSABUILDER_H

#include "ControlFlow.h"
#include "jvm/Dialect/JVMOps.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm {

/// The locals and the operand stack, slot by slot. The second half of a long or
/// double, a return address and an unusable slot are all null.
struct ValueFrame {
  SmallVector<Value, 16> locals;
  SmallVector<Value, 8> stack;
};

/// What the first attempts at a method found out about its loop heads.
struct LoopCorrections {
  enum Kind : uint8_t { NeedsArgument, Unusable };
  /// By block and by position among the values that an edge carries.
  DenseMap<std::pair<uint32_t, uint32_t>, Kind> positions;
  /// What those attempts count towards `maxFlowSize`.
  size_t spent = 0;
};

/// Builds a method's blocks while its instructions are translated in reverse
/// postorder. At a merge of forward edges all values are known, so a slot gets
/// a block argument only if they differ. At a loop's head, a slot gets one if
/// the loop stores to it. `finish` checks that guess against the back edges,
/// which can refute it only in code that javac does not write.
///
/// Terminators are made last, when their operands are known.
class SSABuilder {
public:
  SSABuilder(Region &body, OpBuilder &builder, ArrayRef<CodeBlock> blocks,
             LoopCorrections &corrections);

  ValueFrame frame;

  /// Starts the block at `index`, and sets the frame and the insertion point.
  llvm::Error enter(uint32_t index);

  /// Ends the current block with an edge to the block at `target`.
  void jump(Location loc, uint32_t target);
  void branch(Location loc, Value condition, uint32_t ifTrue, uint32_t ifFalse);
  /// `targets` has the default first.
  void select(Location loc, Value key, ArrayRef<SwitchCase> cases,
              ArrayRef<uint32_t> targets);
  /// Gives `op`, which was just built, the current block's handlers. Returns
  /// what stands for its result from here on.
  Value guard(Operation *op);

  enum class Outcome : uint8_t { Done, Retry };
  /// Makes the terminators, or asks for another attempt with the corrections.
  llvm::Expected<Outcome> finish();

private:
  /// The values on an edge are the stack, then the target's live locals.
  struct Edge {
    uint32_t target, stackSize;
    size_t firstValue;
    bool isExceptional;
  };
  struct Merge {
    Block *block = nullptr;
    SmallVector<uint32_t, 2> edges;
    /// How many of the edges were known when the block was entered.
    uint32_t forwardEdges = 0;
    /// The values at the block's start, as on an edge.
    size_t firstValue = 0, numValues = 0;
    SmallVector<uint32_t, 4> argumentPositions;
  };
  struct Terminator {
    enum Kind : uint8_t { Jump, Branch, Switch, Try } kind;
    Location loc;
    Block *block;
    uint32_t firstEdge, numEdges;
    Value operand;
    ArrayRef<SwitchCase> cases;
    Operation *guarded;
    Block *normalDest;
    ArrayAttr catchTypes;
  };

  /// The edges and the values on them, in this attempt and those before.
  size_t getSize() const {
    return corrections.spent + edges.size() + values.size();
  }
  Block *startBlock();
  Terminator &endBlock(Terminator::Kind kind, Location loc);
  void addEdge(uint32_t target, bool isExceptional = false);
  Value mergePosition(Merge &merge, uint32_t position, bool changesInLoop);
  bool checkBackEdge(const Merge &merge, const Edge &edge);
  void buildTry(const Terminator &terminator, ArrayRef<Block *> destinations,
                ArrayRef<ValueRange> operands);
  void build(const Terminator &terminator);

  Region &body;
  OpBuilder &builder;
  ArrayRef<CodeBlock> blocks;
  LoopCorrections &corrections;
  Type refType;

  /// The block being translated; one before the first while in the prologue.
  uint32_t current = ~0U;
  /// Whether the next block simply continues the current MLIR block.
  bool continues = false;
  ArrayAttr currentCatchTypes;
  SmallVector<Merge, 8> merges;
  SmallVector<Edge, 16> edges;
  SmallVector<Value, 128> values;
  SmallVector<Terminator, 8> terminators;
  /// Each MLIR block with the index of the instruction where it belongs.
  SmallVector<std::pair<uint32_t, Block *>, 16> layout;
};

} // namespace mlir::jvm

#endif // JVM_LIB_TARGET_CLASSFILE_IMPORT_SSABUILDER_H
