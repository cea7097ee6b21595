//===- Instruction.cpp - Bytecode instructions (JVMS 6.5) -----------------===//

#include "jvm/ClassFile/Instruction.h"

#include "jvm/ClassFile/ByteReader.h"
#include "jvm/Support/Error.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace mlir::jvm {

using enum Opcode;

static constexpr OpcodeInfo opcodeTable[] = {
#define OPCODE(Name, mnemonic, value, format, pops, pushes, mayThrow)          \
  {mnemonic, OperandFormat::format, pops, pushes, mayThrow},
#include "jvm/ClassFile/Opcodes.def"
};

const OpcodeInfo &getInfo(Opcode opcode) {
  return opcodeTable[static_cast<unsigned>(opcode)];
}

static int32_t readInt(ByteReader &reader) {
  return static_cast<int32_t>(reader.u4());
}

/// Reads a switch, leaving its targets as relative offsets.
static Error readSwitch(ByteReader &reader, Instruction &instruction,
                        DecodedCode &code) {
  reader.take(3 - instruction.offset % 4);
  instruction.operand = readInt(reader);
  instruction.second = static_cast<int32_t>(code.switches.size());
  std::vector<SwitchCase> &cases = code.switches.emplace_back();
  if (instruction.opcode == TableSwitch) {
    int64_t low = readInt(reader), high = readInt(reader);
    if (low > high)
      return makeError("tableswitch has an empty range");
    for (int64_t key = low; key <= high && !reader.truncated(); ++key)
      cases.push_back({static_cast<int32_t>(key), reader.u4()});
    return Error::success();
  }
  for (uint32_t count = reader.u4(); count; --count) {
    SwitchCase next{readInt(reader), reader.u4()};
    if (reader.truncated())
      break;
    if (!cases.empty() && cases.back().key >= next.key)
      return makeError("lookupswitch keys are not in order");
    cases.push_back(next);
  }
  return Error::success();
}

static Error readWide(ByteReader &reader, Instruction &instruction) {
  Opcode opcode = instruction.opcode = static_cast<Opcode>(reader.u1());
  instruction.operand = reader.u2();
  if (opcode == IInc)
    instruction.second = static_cast<int16_t>(reader.u2());
  else if (opcode > JsrW || getInfo(opcode).format != OperandFormat::Local)
    return makeError("wide cannot modify this instruction");
  return Error::success();
}

static Error readInstruction(ByteReader &reader, Instruction &instruction,
                             DecodedCode &code) {
  Opcode opcode = instruction.opcode = static_cast<Opcode>(reader.u1());
  if (opcode > JsrW)
    return makeError("unknown opcode " + Twine(unsigned(opcode)));
  switch (getInfo(opcode).format) {
  case OperandFormat::None:
    break;
  case OperandFormat::Byte:
    instruction.operand = SignExtend32<8>(reader.u1());
    break;
  case OperandFormat::Short:
  case OperandFormat::Branch2:
    instruction.operand = static_cast<int16_t>(reader.u2());
    break;
  case OperandFormat::Branch4:
    instruction.opcode = opcode == GotoW ? Goto : Jsr;
    instruction.operand = readInt(reader);
    break;
  case OperandFormat::Local:
  case OperandFormat::Pool1:
    instruction.operand = reader.u1();
    break;
  case OperandFormat::ImplicitLocal: {
    bool isLoad = opcode <= ALoad3;
    unsigned distance = getDistance(isLoad ? ILoad0 : IStore0, opcode);
    instruction.opcode = offsetOpcode(isLoad ? ILoad : IStore, distance / 4);
    instruction.operand = static_cast<int32_t>(distance % 4);
    break;
  }
  case OperandFormat::Increment:
    instruction.operand = reader.u1();
    instruction.second = SignExtend32<8>(reader.u1());
    break;
  case OperandFormat::Pool2:
    instruction.operand = reader.u2();
    break;
  case OperandFormat::Pool4:
    instruction.operand = reader.u2();
    reader.u2();
    break;
  case OperandFormat::PoolAndRank:
    instruction.operand = reader.u2();
    instruction.second = reader.u1();
    break;
  case OperandFormat::TableSwitch:
  case OperandFormat::LookupSwitch:
    return readSwitch(reader, instruction, code);
  case OperandFormat::Wide:
    return readWide(reader, instruction);
  }
  if (isBetween(opcode, Ldc, Ldc2W)) {
    instruction.opcode = Ldc;
    instruction.second = opcode == Ldc2W ? 2 : 1;
  }
  return Error::success();
}

/// Turns the relative offsets in `instruction` into instruction indices.
static bool resolveTargets(Instruction &instruction, DecodedCode &code) {
  bool valid = true;
  auto resolve = [&](auto &target) {
    std::optional<uint32_t> index = code.findIndex(
        int64_t(instruction.offset) + static_cast<int32_t>(target));
    valid &= index.has_value();
    target = index.value_or(0);
  };
  if (isBetween(instruction.opcode, TableSwitch, LookupSwitch)) {
    resolve(instruction.operand);
    for (SwitchCase &entry : code.switches[instruction.second])
      resolve(entry.target);
  } else if (getInfo(instruction.opcode).format == OperandFormat::Branch2) {
    resolve(instruction.operand);
  }
  return valid;
}

Expected<DecodedCode> DecodedCode::decode(StringRef bytes) {
  DecodedCode code;
  code.instructions.reserve(bytes.size() * 2 / 3 + 1);
  ByteReader reader(bytes);
  while (!reader.remaining().empty()) {
    Instruction &instruction = code.instructions.emplace_back();
    instruction.offset = bytes.size() - reader.remaining().size();
    Error error = readInstruction(reader, instruction, code);
    if (!error && reader.truncated())
      error = makeError("truncated instruction");
    if (error)
      return inContext("offset " + Twine(instruction.offset), std::move(error));
  }
  for (Instruction &instruction : code.instructions)
    if (!resolveTargets(instruction, code))
      return makeError("offset " + Twine(instruction.offset) +
                       ": the branch target is not an instruction");
  return code;
}

std::optional<uint32_t> DecodedCode::findIndex(int64_t offset) const {
  auto found = partition_point(
      instructions, [&](const Instruction &i) { return i.offset < offset; });
  if (found == instructions.end() || found->offset != offset)
    return std::nullopt;
  return found - instructions.begin();
}

} // namespace mlir::jvm
