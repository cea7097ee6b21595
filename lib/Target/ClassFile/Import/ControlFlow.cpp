//===- ControlFlow.cpp - The blocks of a method's bytecode ----------------===//

#include "ControlFlow.h"

#include "jvm/ClassFile/Descriptor.h"
#include "jvm/Support/Error.h"
#include "llvm/ADT/DenseSet.h"

using namespace llvm;

namespace mlir::jvm {

using enum Opcode;

Error makeTooComplex() {
  return makeError("too many branches, handlers and live variables at once");
}

static bool isBranch(Opcode opcode) {
  return getInfo(opcode).format == OperandFormat::Branch2;
}

static bool isSwitch(Opcode opcode) {
  return opcode == TableSwitch || opcode == LookupSwitch;
}

static bool fallsThrough(Opcode opcode) {
  return !isBetween(opcode, Goto, Return) && opcode != AThrow;
}

static bool mayThrow(const Instruction &instruction, const ConstantPool &pool) {
  if (instruction.opcode != Ldc)
    return getInfo(instruction.opcode).mayThrow;
  ConstantTag tag = pool[instruction.operand].tag;
  return tag > ConstantTag::Double && tag != ConstantTag::String;
}

unsigned getStoredSlots(const Instruction &instruction) {
  if (isBetween(instruction.opcode, IStore, AStore))
    return getSlotCount(getKind(getInfo(instruction.opcode).pops.front()));
  return instruction.opcode == IInc;
}

static unsigned countSlots(StringRef values) {
  return values.size() + values.count('J') + values.count('D');
}

std::pair<unsigned, unsigned> getStackEffect(const Instruction &instruction,
                                             const ConstantPool &pool) {
  Opcode opcode = instruction.opcode;
  if (opcode == Ldc)
    return {0, instruction.second};
  if (opcode == MultiANewArray)
    return {instruction.second, 1};
  if (!isBetween(opcode, GetStatic, InvokeDynamic))
    return {countSlots(getInfo(opcode).pops),
            countSlots(getInfo(opcode).pushes)};

  // A bad index is reported when the instruction is translated.
  StringRef type = pool.getNameAndType(pool[instruction.operand]).second;
  if (auto method = MethodDescriptor::parse(type))
    return {method->getParameterSlots() +
                (opcode != InvokeStatic && opcode != InvokeDynamic),
            getSlotCount(method->getResultKind())};
  unsigned size = countSlots(type.take_front());
  unsigned object = opcode >= GetField;
  if (opcode == GetStatic || opcode == GetField)
    return {object, size};
  return {object + size, 0};
}

static void forEachTarget(const Instruction &instruction,
                          const DecodedCode &decoded,
                          function_ref<void(uint32_t)> visit) {
  if (isBranch(instruction.opcode) || isSwitch(instruction.opcode))
    visit(instruction.operand);
  if (isSwitch(instruction.opcode))
    for (SwitchCase entry : decoded.switches[instruction.second])
      visit(entry.target);
}

/// The exception table with instruction indices for offsets.
static Expected<SmallVector<ExceptionHandler, 4>>
indexHandlers(const Code &code, const DecodedCode &decoded) {
  SmallVector<ExceptionHandler, 4> handlers(ArrayRef(code.handlers));
  for (ExceptionHandler &entry : handlers) {
    std::optional<uint32_t> start = decoded.findIndex(entry.start),
                            end = decoded.findIndex(entry.end),
                            handler = decoded.findIndex(entry.handler);
    if (entry.end == code.bytes.size())
      end = decoded.instructions.size();
    if (!start || !end || !handler || *start >= *end ||
        entry.catchType.starts_with("["))
      return makeError("bad entry in the exception table");
    entry.start = *start;
    entry.end = *end;
    entry.handler = *handler;
  }
  return handlers;
}

/// Cuts the code into blocks, in bytecode order.
static Expected<std::vector<CodeBlock>>
splitBlocks(const DecodedCode &decoded, ArrayRef<ExceptionHandler> handlers,
            const ConstantPool &pool) {
  ArrayRef<Instruction> instructions = decoded.instructions;
  uint32_t count = instructions.size();
  BitVector leaders(count + 1);
  leaders.set(0).set(count);
  for (auto [index, instruction] : enumerate(instructions)) {
    forEachTarget(instruction, decoded, [&](uint32_t to) { leaders.set(to); });
    if (isBranch(instruction.opcode) || !fallsThrough(instruction.opcode))
      leaders.set(index + 1);
  }
  for (const ExceptionHandler &entry : handlers)
    leaders.set(entry.start).set(entry.end).set(entry.handler);

  std::vector<CodeBlock> blocks(leaders.count() - 1);
  if (blocks.size() * handlers.size() > maxTableSize)
    return makeTooComplex();
  SmallVector<uint32_t, 128> blockAt(count + 1);
  uint32_t next = 0;
  for (auto [index, block] : enumerate(blocks)) {
    blockAt[next] = index;
    block.begin = next;
    next = block.end = leaders.find_next(next);
  }

  size_t edges = 0;
  for (CodeBlock &block : blocks) {
    const Instruction &last = instructions[block.end - 1];
    forEachTarget(last, decoded, [&](uint32_t to) {
      block.successors.push_back(blockAt[to]);
    });
    block.fallsOffEnd = fallsThrough(last.opcode) && block.end == count;
    if (fallsThrough(last.opcode) && !block.fallsOffEnd)
      block.successors.push_back(blockAt[block.end]);

    if (handlers.empty() ||
        none_of(instructions.slice(block.begin, block.end - block.begin),
                [&](const Instruction &i) { return mayThrow(i, pool); }))
      continue;
    SmallDenseSet<StringRef, 8> caught;
    for (const ExceptionHandler &entry : handlers) {
      if (block.begin < entry.start || block.begin >= entry.end ||
          !caught.insert(entry.catchType).second)
        continue;
      block.handlers.emplace_back(entry.catchType, blockAt[entry.handler]);
      if (entry.catchType.empty() || entry.catchType == "java/lang/Throwable")
        break;
    }
    edges += block.handlers.size();
    if (edges > maxFlowSize)
      return makeTooComplex();
  }
  return blocks;
}

/// Keeps the reachable blocks, in reverse postorder, and fills in predecessors.
static std::vector<CodeBlock> orderBlocks(std::vector<CodeBlock> blocks) {
  SmallVector<uint32_t, 32> postorder;
  BitVector seen(blocks.size());
  // A block and how many of its edges have been followed.
  SmallVector<std::pair<uint32_t, unsigned>, 32> path = {{0, 0}};
  seen.set(0);
  while (!path.empty()) {
    const CodeBlock &block = blocks[path.back().first];
    size_t edge = path.back().second++, handlers = block.handlers.size();
    if (edge == handlers + block.successors.size()) {
      postorder.push_back(path.pop_back_val().first);
      continue;
    }
    uint32_t next = edge < handlers ? block.handlers[edge].second
                                    : block.successors[edge - handlers];
    if (!seen.test(next)) {
      seen.set(next);
      path.emplace_back(next, 0);
    }
  }

  SmallVector<uint32_t, 32> position(blocks.size());
  std::vector<CodeBlock> ordered;
  ordered.reserve(postorder.size());
  for (uint32_t index : reverse(postorder)) {
    position[index] = ordered.size();
    ordered.push_back(std::move(blocks[index]));
  }
  for (uint32_t index = 0; index < ordered.size(); ++index) {
    ordered[index].forEachEdge([&](uint32_t &to) {
      to = position[to];
      ordered[to].predecessors.push_back(index);
    });
    for (auto [type, handler] : ordered[index].handlers)
      ordered[handler].isHandler = true;
  }
  return ordered;
}

void propagateLiveness(MutableArrayRef<CodeBlock> blocks,
                       ArrayRef<BitVector> stores) {
  BitVector live;
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t index = blocks.size(); index--;) {
      CodeBlock &block = blocks[index];
      live.reset();
      for (uint32_t successor : block.successors)
        live |= blocks[successor].liveIn;
      live.reset(stores[index]);
      for (auto [type, handler] : block.handlers)
        live |= blocks[handler].liveIn;
      changed |= live.test(block.liveIn);
      block.liveIn |= live;
    }
  }
}

/// Collects the stores on the paths from each loop's head back to it.
static void findLoopStores(MutableArrayRef<CodeBlock> blocks,
                           ArrayRef<BitVector> stores) {
  BitVector inLoop(blocks.size());
  SmallVector<uint32_t, 16> pending;
  for (uint32_t head = 0; head < blocks.size(); ++head) {
    CodeBlock &block = blocks[head];
    if (block.predecessors.empty() || block.predecessors.back() < head)
      continue;
    block.loopStores = stores[head];
    inLoop.reset();
    for (pending.push_back(head); !pending.empty();) {
      for (uint32_t from : blocks[pending.pop_back_val()].predecessors) {
        if (from <= head || inLoop.test(from))
          continue;
        inLoop.set(from);
        block.loopStores |= stores[from];
        pending.push_back(from);
      }
    }
  }
}

static void analyzeSlots(MutableArrayRef<CodeBlock> blocks,
                         const DecodedCode &decoded, unsigned slots) {
  std::vector<BitVector> stores(blocks.size(), BitVector(slots));
  for (auto [block, stored] : zip_equal(blocks, stores)) {
    block.liveIn = BitVector(slots);
    for (uint32_t i = block.begin; i < block.end; ++i) {
      const Instruction &instruction = decoded.instructions[i];
      unsigned slot = instruction.operand;
      if ((isBetween(instruction.opcode, ILoad, ALoad) ||
           instruction.opcode == IInc) &&
          !stored.test(slot))
        block.liveIn.set(slot);
      if (unsigned count = getStoredSlots(instruction))
        stored.set(slot, slot + count);
    }
  }
  if (blocks.size() > 1)
    propagateLiveness(blocks, stores);
  findLoopStores(blocks, stores);
}

Expected<std::vector<CodeBlock>> buildControlFlow(const Code &code,
                                                  const DecodedCode &decoded,
                                                  const ConstantPool &pool) {
  bool hasSubroutines = false;
  // The locals in use, which may be far fewer than the method declares.
  unsigned slots = 0;
  for (const Instruction &instruction : decoded.instructions) {
    hasSubroutines |= isBetween(instruction.opcode, Jsr, Ret);
    OperandFormat format = getInfo(instruction.opcode).format;
    if (format == OperandFormat::Local || format == OperandFormat::Increment)
      slots = std::max(slots, instruction.operand +
                                  std::max(getStoredSlots(instruction), 1U));
    if (slots > code.maxLocals)
      return makeError("offset " + Twine(instruction.offset) + ": local " +
                       Twine(instruction.operand) + " is out of range");
  }
  auto handlers = indexHandlers(code, decoded);
  if (!handlers)
    return handlers.takeError();

  std::vector<CodeBlock> blocks;
  if (Error error = splitBlocks(decoded, *handlers, pool).moveInto(blocks))
    return error;
  if (blocks.size() * slots > maxTableSize)
    return makeTooComplex();
  if (hasSubroutines)
    if (Error error = inlineSubroutines(std::move(blocks), slots, decoded, pool)
                          .moveInto(blocks))
      return error;
  blocks = orderBlocks(std::move(blocks));
  if (any_of(blocks, [](const CodeBlock &block) { return block.fallsOffEnd; }))
    return makeError("execution runs off the end of the code");
  analyzeSlots(blocks, decoded, slots);
  return blocks;
}

} // namespace mlir::jvm
