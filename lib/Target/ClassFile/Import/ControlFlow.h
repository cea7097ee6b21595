//===- ControlFlow.h - The blocks of a method's bytecode ------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_IMPORT_CONTROLFLOW_H
#define JVM_LIB_TARGET_CLASSFILE_IMPORT_CONTROLFLOW_H

#include "jvm/ClassFile/ClassFile.h"
#include "jvm/ClassFile/Instruction.h"
#include "llvm/ADT/BitVector.h"

namespace mlir::jvm {

/// Bounds on a method, whose 64 KB could otherwise take gigabytes: on its edges
/// with the values that they carry, and on its blocks times its locals or its
/// handlers.
constexpr size_t maxFlowSize = size_t(1) << 23, maxTableSize = size_t(1) << 28;
llvm::Error makeTooComplex();

/// Straight-line instructions that share their exception handlers.
struct CodeBlock {
  /// Instruction indices.
  uint32_t begin = 0, end = 0;
  /// A branch has its target, then the next block. A switch has its default,
  /// then each case. `jsr` and `ret` have the one block where they continue.
  llvm::SmallVector<uint32_t, 2> successors;
  /// Catch types and blocks, in order. Empty if nothing here can throw.
  llvm::SmallVector<std::pair<llvm::StringRef, uint32_t>, 1> handlers;
  bool fallsOffEnd = false;

  /// Each block with an edge to this one, once for each edge.
  llvm::SmallVector<uint32_t, 2> predecessors;
  bool isHandler = false;
  llvm::BitVector liveIn;
  /// At the head of a loop, the slots that the loop stores to; else empty.
  llvm::BitVector loopStores;

  /// Calls `visit` with a reference to each handler, then each successor.
  template <typename Visitor> void forEachEdge(Visitor visit) {
    for (auto &handler : handlers)
      visit(handler.second);
    for (uint32_t &successor : successors)
      visit(successor);
  }
};

/// The reachable blocks of a method in reverse postorder, with subroutines
/// copied into their callers.
llvm::Expected<std::vector<CodeBlock>>
buildControlFlow(const Code &code, const DecodedCode &decoded,
                 const ConstantPool &pool);

/// Copies each block once for every set of return addresses that it can see,
/// which gives every `ret` one successor.
llvm::Expected<std::vector<CodeBlock>>
inlineSubroutines(std::vector<CodeBlock> blocks, unsigned slots,
                  const DecodedCode &decoded, const ConstantPool &pool);

/// How many local slots `instruction` writes, from its operand upward.
unsigned getStoredSlots(const Instruction &instruction);

/// The slots that an instruction other than a shuffle pops and pushes.
std::pair<unsigned, unsigned> getStackEffect(const Instruction &instruction,
                                             const ConstantPool &pool);

/// Solves liveness, given each block's `liveIn` as its own uses and `stores` as
/// its definitions. A handler may be entered before any of the block's stores.
void propagateLiveness(llvm::MutableArrayRef<CodeBlock> blocks,
                       llvm::ArrayRef<llvm::BitVector> stores);

/// Applies `pop`, `dup`, `swap` and their kin to a stack of single slots.
template <typename Stack> bool shuffleStack(Opcode opcode, Stack &stack) {
  const OpcodeInfo &info = getInfo(opcode);
  if (stack.size() < info.pops.size())
    return false;
  Stack taken(stack.end() - info.pops.size(), stack.end());
  stack.resize(stack.size() - taken.size());
  for (char slot : info.pushes)
    stack.push_back(taken[slot - 'a']);
  return true;
}

} // namespace mlir::jvm

#endif // JVM_LIB_TARGET_CLASSFILE_IMPORT_CONTROLFLOW_H
