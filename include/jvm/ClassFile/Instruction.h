//===- Instruction.h - Bytecode instructions (JVMS 6.5) -------------------===//

#ifndef JVM_CLASSFILE_INSTRUCTION_H
#define JVM_CLASSFILE_INSTRUCTION_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace mlir::jvm {

enum class Opcode : uint8_t {
#define OPCODE(Name, mnemonic, value, format, pops, pushes, mayThrow)          \
  Name = (value),
#include "jvm/ClassFile/Opcodes.def"
};

/// The operand bytes that follow an opcode.
enum class OperandFormat : uint8_t {
  None,
  Byte,
  Short,
  Local,
  /// The slot is part of the opcode, as in `iload_2`.
  ImplicitLocal,
  Increment,
  Pool1,
  Pool2,
  /// A pool index and two more bytes: `invokeinterface`, `invokedynamic`.
  Pool4,
  PoolAndRank,
  Branch2,
  Branch4,
  TableSwitch,
  LookupSwitch,
  Wide,
};

struct OpcodeInfo {
  llvm::StringLiteral mnemonic;
  OperandFormat format;
  /// The stack effect, in the notation of Opcodes.def.
  llvm::StringLiteral pops, pushes;
  bool mayThrow;
};

const OpcodeInfo &getInfo(Opcode opcode);

/// True if `opcode` lies in the table between `first` and `last`, inclusive.
constexpr bool isBetween(Opcode opcode, Opcode first, Opcode last) {
  return first <= opcode && opcode <= last;
}

/// The opcode `distance` rows after `base`.
constexpr Opcode offsetOpcode(Opcode base, unsigned distance) {
  return static_cast<Opcode>(static_cast<unsigned>(base) + distance);
}

/// How many rows `opcode` lies after `base`.
constexpr unsigned getDistance(Opcode base, Opcode opcode) {
  return static_cast<unsigned>(opcode) - static_cast<unsigned>(base);
}

/// An instruction in its general form: `iload_2` and `wide iload` are `ILoad`,
/// `goto_w` is `Goto`, `jsr_w` is `Jsr`, and every `ldc` is `Ldc`.
struct Instruction {
  uint16_t offset = 0;
  Opcode opcode = Opcode::Nop;
  /// An immediate, slot or pool index, or the index of the instruction that a
  /// branch or a switch's default leads to.
  int32_t operand = 0;
  /// The step of `iinc`, the rank of `multianewarray`, the slot count of the
  /// constant of `ldc`, or the index of a switch's table.
  int32_t second = 0;
};

struct SwitchCase {
  int32_t key;
  /// An instruction index.
  uint32_t target;
};

/// The instructions of one method.
struct DecodedCode {
  /// Checks that all opcodes exist and that branches lead to instructions.
  static llvm::Expected<DecodedCode> decode(llvm::StringRef bytes);

  /// The index of the instruction at a bytecode offset, if one starts there.
  std::optional<uint32_t> findIndex(int64_t offset) const;

  std::vector<Instruction> instructions;
  std::vector<std::vector<SwitchCase>> switches;
};

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_INSTRUCTION_H
