//===- Assembler.cpp - Actions to a Code attribute ------------------------===//

#include "Frames.h"
#include "Lowering.h"
#include "jvm/Support/Error.h"

namespace mlir::jvm::exporter {

using enum Opcode;

static constexpr size_t maxCount = 0xFFFF;

std::optional<std::pair<Opcode, int>> getImmediateForm(Attribute constant) {
  if (isa<NullAttr>(constant))
    return {{AConstNull, 0}};
  if (auto number = dyn_cast<FloatAttr>(constant)) {
    bool isFloat = number.getType().isF32();
    for (unsigned value = 0; value < (isFloat ? 3 : 2); ++value)
      if (number.getValue().isExactlyValue(value))
        return {{offsetOpcode(isFloat ? FConst0 : DConst0, value), 0}};
  } else if (auto integer = dyn_cast<IntegerAttr>(constant)) {
    int64_t value = integer.getInt();
    if (integer.getType().isInteger(64)) {
      if (value == 0 || value == 1)
        return {{offsetOpcode(LConst0, value), 0}};
    } else if (value >= -1 && value <= 5) {
      return {{offsetOpcode(IConstM1, value + 1), 0}};
    } else if (llvm::isInt<16>(value)) {
      return {{llvm::isInt<8>(value) ? BIPush : SIPush, value}};
    }
  }
  return std::nullopt;
}

namespace {

/// Writes the code again and again until every jump has the width it needs.
class Assembler {
public:
  Assembler(Body &body, ConstantExporter &constants, std::vector<Frame> entries)
      : body(body), constants(constants), pool(constants.pool),
        entries(std::move(entries)), isFar(2 * body.blocks.size()) {}

  llvm::Expected<AssembledCode> run();

private:
  struct Jump {
    /// Where the instruction starts, and where its offset goes.
    uint32_t origin, position, target;
    /// For a two-byte offset, the bit of `isFar` that would widen it.
    std::optional<uint32_t> farBit;
  };
  struct Range {
    uint32_t start, end;
    ArrayRef<Edge> handlers;
  };
  /// What one attempt has written.
  struct Output {
    ByteWriter code;
    SmallVector<uint32_t> blockOffsets;
    SmallVector<Jump> jumps;
    SmallVector<Range> ranges;
    /// Whether the last range may grow to the next instruction that needs it.
    bool isRangeOpen = false;
    SmallVector<LineNumber> lines;
    DenseMap<ValueId, uint32_t> allocations;
    /// Offsets inside blocks that are jumped to, with the block that follows.
    SmallVector<std::pair<uint32_t, uint32_t>> innerLabels;
    unsigned maxStack = 0;
  };

  uint32_t here() const { return out.code.size(); }
  void write(Opcode opcode) { out.code.u1(static_cast<uint8_t>(opcode)); }
  void write(Opcode opcode, uint16_t operand) {
    write(opcode);
    out.code.u2(operand);
  }
  void writeLdc(Attribute constant);
  void writeAccess(Opcode general, Opcode compact, ValueId value);
  void writeLoad(ValueId value);
  void writeStore(ValueId value) { writeAccess(IStore, IStore0, value); }
  bool writeIncrement(ArrayRef<Action> actions);
  void writeOffset(uint32_t origin, uint32_t target,
                   std::optional<uint32_t> farBit = std::nullopt);
  void writeGoto(uint32_t target, uint32_t farBit);
  void writeBranch(const Step &step, uint32_t block);
  void writeSwitch(const Step &step);
  void writeStep(const Step &step, uint32_t block);
  void writeAction(const Action &action, uint32_t block);
  void noteLine(unsigned line);
  void noteCoverage(const Action &action, uint32_t start);
  void checkRange();
  void writeBlock(uint32_t index);
  bool resolveJumps();
  void writeFrames(AttributeWriter &attributes);

  Body &body;
  ConstantExporter &constants;
  ConstantPoolWriter &pool;
  std::vector<Frame> entries;
  /// For each block, whether its branch and its `goto` need four-byte offsets.
  llvm::BitVector isFar;
  Output out;
  Frame frame;
};

} // namespace

void Assembler::writeLdc(Attribute constant) {
  uint16_t index = constants.addConstant(constant);
  if (getSlotCount(*getConstantKind(constant)) == 2)
    return write(Ldc2W, index);
  if (index > 0xFF)
    return write(LdcW, index);
  write(Ldc);
  out.code.u1(index);
}

/// Takes the two forms of an `int` load or store.
void Assembler::writeAccess(Opcode general, Opcode compact, ValueId value) {
  unsigned kind = unsigned(body[value].kind), slot = body[value].slot;
  if (slot < 4)
    return write(offsetOpcode(compact, 4 * kind + slot));
  if (slot > 0xFF) {
    write(Wide);
    return write(offsetOpcode(general, kind), slot);
  }
  write(offsetOpcode(general, kind));
  out.code.u1(slot);
}

void Assembler::writeLoad(ValueId value) {
  Attribute constant = body[value].constant;
  if (!constant)
    return writeAccess(ILoad, ILoad0, value);
  auto form = getImmediateForm(constant);
  if (!form)
    return writeLdc(constant);
  write(form->first);
  if (form->first == BIPush)
    out.code.u1(form->second);
  else if (form->first == SIPush)
    out.code.u2(form->second);
}

/// Writes `iinc` if it does what the first four actions do.
bool Assembler::writeIncrement(ArrayRef<Action> actions) {
  if (actions.size() < 4 || actions[0].kind != Action::Load ||
      actions[1].kind != Action::Load || actions[2].kind != Action::Run ||
      actions[3].kind != Action::Store)
    return false;
  Opcode opcode = actions[2].step->opcode;
  const ValueInfo &variable = body[actions[0].value];
  Attribute amount = body[actions[1].value].constant;
  if ((opcode != IAdd && opcode != ISub) || variable.constant || !amount ||
      variable.slot != body[actions[3].value].slot)
    return false;
  int64_t step = cast<IntegerAttr>(amount).getInt() * (opcode == IAdd ? 1 : -1);
  if (!llvm::isInt<16>(step))
    return false;
  if (llvm::isInt<8>(step) && variable.slot <= 0xFF) {
    write(IInc);
    out.code.u1(variable.slot);
    out.code.u1(step);
  } else {
    write(Wide);
    write(IInc, variable.slot);
    out.code.u2(step);
  }
  return true;
}

void Assembler::writeOffset(uint32_t origin, uint32_t target,
                            std::optional<uint32_t> farBit) {
  out.jumps.push_back({origin, here(), target, farBit});
  if (farBit)
    out.code.u2(0);
  else
    out.code.u4(0);
}

void Assembler::writeGoto(uint32_t target, uint32_t farBit) {
  write(isFar[farBit] ? GotoW : Goto);
  writeOffset(here() - 1, target,
              isFar[farBit] ? std::nullopt : std::optional(farBit));
}

void Assembler::writeBranch(const Step &step, uint32_t block) {
  uint32_t other = step.edges.back().target;
  if (step.opcode != Goto) {
    Opcode opcode = step.opcode;
    uint32_t taken = step.edges.front().target;
    if (taken == block + 1) {
      opcode = negateBranch(opcode);
      std::swap(taken, other);
    }
    if (isFar[2 * block]) {
      constexpr uint16_t pastGotoW = 8;
      write(negateBranch(opcode), pastGotoW);
      writeGoto(taken, 2 * block);
      out.innerLabels.emplace_back(here(), other);
    } else {
      write(opcode);
      writeOffset(here() - 1, taken, 2 * block);
    }
  }
  if (other != block + 1)
    writeGoto(other, 2 * block + 1);
}

void Assembler::writeSwitch(const Step &step) {
  ArrayRef<int32_t> keys = cast<DenseI32ArrayAttr>(step.subject);
  ArrayRef<Edge> cases = ArrayRef(step.edges).drop_front();
  uint32_t origin = here(), fallback = step.edges.front().target;
  // A table is faster, and is worth a few more words.
  bool isTable = !keys.empty() && int64_t(keys.back()) - keys.front() <
                                      5 * std::ssize(keys) - 10;
  write(isTable ? TableSwitch : LookupSwitch);
  while (here() % 4)
    out.code.u1(0);
  writeOffset(origin, fallback);
  if (isTable) {
    out.code.u4(keys.front());
    out.code.u4(keys.back());
  } else {
    out.code.u4(keys.size());
  }
  for (auto [index, key] : llvm::enumerate(keys)) {
    if (!isTable)
      out.code.u4(key);
    else if (index)
      for (int32_t gap = keys[index - 1] + 1; gap < key; ++gap)
        writeOffset(origin, fallback);
    writeOffset(origin, cases[index].target);
  }
}

void Assembler::writeStep(const Step &step, uint32_t block) {
  Opcode opcode = step.opcode;
  if (opcode == LookupSwitch)
    return writeSwitch(step);
  if (step.isJump())
    return writeBranch(step, block);
  if (!step.subject)
    return write(opcode);
  if (opcode == Ldc)
    return writeLdc(step.subject);
  if (opcode == New)
    out.allocations[step.result] = here();

  if (auto member = dyn_cast<MemberAttr>(step.subject)) {
    write(opcode, constants.addMember(member, step.onInterface));
    if (opcode != InvokeInterface)
      return;
    out.code.u1(
        MethodDescriptor::split(member.getDescriptor()).getParameterSlots() +
        1);
    out.code.u1(0);
  } else if (opcode == InvokeDynamic) {
    write(opcode, constants.addConstant(step.subject));
    out.code.u2(0);
  } else if (StringRef type = cast<StringAttr>(step.subject);
             opcode == NewArray) {
    write(opcode);
    out.code.u1(4 + StringRef("ZCFDBSIJ").find(type[1]));
  } else {
    write(opcode,
          pool.addClass(opcode == ANewArray ? getTypeName(type.drop_front())
                                            : type));
    if (opcode == MultiANewArray)
      out.code.u1(step.operands.size());
  }
}

void Assembler::writeAction(const Action &action, uint32_t block) {
  auto isWide = [&] { return getSlotCount(body[action.value].kind) == 2; };
  switch (action.kind) {
  case Action::Run:
    return writeStep(*action.step, block);
  case Action::Load:
    return writeLoad(action.value);
  case Action::Store:
    return writeStore(action.value);
  case Action::Copy:
    writeLoad(action.source);
    return writeStore(action.value);
  case Action::Dup:
    return write(isWide() ? Dup2 : Dup);
  case Action::Pop:
    return write(isWide() ? Pop2 : Pop);
  case Action::Name:
    return;
  }
}

void Assembler::noteLine(unsigned line) {
  if (!line || line > maxCount)
    return;
  if (!out.lines.empty() && out.lines.back().start == here())
    out.lines.pop_back();
  if (out.lines.empty() || out.lines.back().line != line)
    out.lines.push_back(
        {static_cast<uint16_t>(here()), static_cast<uint16_t>(line)});
}

/// One entry of the exception table covers a run of instructions with the same
/// handlers, and what lies between them if that cannot throw.
void Assembler::noteCoverage(const Action &action, uint32_t start) {
  if (action.handlers.empty()) {
    Opcode opcode = action.kind == Action::Run ? action.step->opcode : Nop;
    bool isLiteral = opcode == Ldc && isa<StringAttr>(action.step->subject);
    if ((getInfo(opcode).mayThrow && !isLiteral) ||
        isBetween(opcode, IReturn, Return))
      out.isRangeOpen = false;
    return;
  }
  auto isSame = [](const Edge &a, const Edge &b) {
    return a.target == b.target && a.catchType == b.catchType;
  };
  if (!out.isRangeOpen ||
      !llvm::equal(out.ranges.back().handlers, action.handlers, isSame))
    out.ranges.push_back({start, 0, action.handlers});
  out.ranges.back().end = here();
  out.isRangeOpen = true;
}

/// The verifier holds each instruction of a range against the handlers' frames.
void Assembler::checkRange() {
  out.isRangeOpen =
      out.isRangeOpen &&
      llvm::all_of(out.ranges.back().handlers, [&](const Edge &edge) {
        return frame.canReach(entries[edge.target], body);
      });
}

void Assembler::writeBlock(uint32_t index) {
  out.blockOffsets.push_back(here());
  frame = entries[index];
  checkRange();
  auto noteDepth = [&](unsigned depth) {
    for (ValueId value : frame.stack)
      depth += getSlotCount(body[value].kind);
    out.maxStack = std::max(out.maxStack, depth);
  };
  noteDepth(0);
  MutableArrayRef<Action> actions = body.blocks[index].actions;
  for (size_t position = 0, written = 0; position < actions.size();
       ++position) {
    Action &action = actions[position];
    bool isCopy = action.kind == Action::Copy;
    bool isIdle = isCopy && !body[action.source].constant &&
                  body[action.source].slot == body[action.value].slot;
    if (position >= written && !isIdle) {
      uint32_t start = here();
      noteLine(action.line);
      if (writeIncrement(actions.drop_front(position)))
        written = position + 4;
      else
        writeAction(action, index);
      noteCoverage(action, start);
    }
    action.end = here();
    size_t uninitialized = frame.uninitialized.size();
    frame.apply(body, action);
    noteDepth(isCopy && !isIdle ? getSlotCount(body[action.value].kind) : 0);
    if (action.writesSlot() || frame.uninitialized.size() != uninitialized)
      checkRange();
  }
}

/// Fills in the offsets. Returns false after widening some that do not fit.
bool Assembler::resolveJumps() {
  bool allFit = true;
  for (const Jump &jump : out.jumps) {
    int64_t distance = int64_t(out.blockOffsets[jump.target]) - jump.origin;
    if (!jump.farBit) {
      out.code.patch<uint32_t>(jump.position, distance);
    } else if (llvm::isInt<16>(distance)) {
      out.code.patch<uint16_t>(jump.position, distance);
    } else {
      isFar.set(*jump.farBit);
      allFit = false;
    }
  }
  return allFit;
}

void Assembler::writeFrames(AttributeWriter &attributes) {
  // Of the blocks that start at one offset, all but the last have no code, and
  // what may enter them may enter the last.
  std::map<uint32_t, const Frame *> frames;
  for (auto [offset, block] : out.innerLabels)
    frames[offset] = &entries[block];
  for (const Jump &jump : out.jumps)
    frames[out.blockOffsets[jump.target]];
  for (const Range &range : out.ranges)
    for (const Edge &edge : range.handlers)
      frames[out.blockOffsets[edge.target]];
  for (auto [offset, entry] : llvm::zip_equal(out.blockOffsets, entries))
    if (auto found = frames.find(offset); found != frames.end())
      found->second = &entry;
  writeStackMap(body, entries.front(),
                llvm::to_vector_of<std::pair<uint32_t, const Frame *>>(frames),
                out.allocations, pool, attributes);
}

llvm::Expected<AssembledCode> Assembler::run() {
  do {
    out = Output();
    for (uint32_t index = 0; index < body.blocks.size(); ++index)
      writeBlock(index);
    if (here() > maxCount)
      return makeError("its code would pass 64 KB");
  } while (!resolveJumps());

  ByteWriter table;
  size_t handlers = 0;
  for (const Range &range : out.ranges) {
    for (const Edge &edge : range.handlers) {
      table.u2(range.start);
      table.u2(range.end);
      table.u2(out.blockOffsets[edge.target]);
      table.u2(edge.catchType.empty() ? 0 : pool.addClass(edge.catchType));
      ++handlers;
    }
  }
  if (std::max<size_t>({out.maxStack, body.numSlots, handlers}) > maxCount)
    return makeError("it would have over 65535 slots or exception handlers");

  AttributeWriter attributes(pool);
  ByteWriter lines;
  for (LineNumber entry : out.lines) {
    lines.u2(entry.start);
    lines.u2(entry.line);
  }
  attributes.addTable("LineNumberTable", out.lines.size(), lines);
  writeVariableTables(body, pool, attributes);
  if (body.needsFrames())
    writeFrames(attributes);

  ByteWriter content;
  content.u2(out.maxStack);
  content.u2(body.numSlots);
  content.u4(here());
  content.append(out.code.getBytes());
  content.u2(handlers);
  content.append(table.getBytes());
  attributes.write(content);
  return AssembledCode{content.take(), here()};
}

llvm::Expected<AssembledCode> assembleCode(Body &body,
                                           ConstantExporter &constants) {
  llvm::Expected<std::vector<Frame>> entries = computeFrames(body);
  if (!entries)
    return entries.takeError();
  return Assembler(body, constants, std::move(*entries)).run();
}

} // namespace mlir::jvm::exporter
