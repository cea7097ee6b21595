//===- Subroutines.cpp - Removing jsr and ret -----------------------------===//
//
// Runs the code abstractly, following only return addresses. An address that no
// `ret` can still use is forgotten, so code after a subroutine is not copied,
// however the subroutine was left.
//
//===----------------------------------------------------------------------===//

#include "ControlFlow.h"
#include "jvm/Support/Error.h"

#include <map>

using namespace llvm;

namespace mlir::jvm {

using enum Opcode;

/// The most instructions that a method may have after inlining.
static constexpr size_t maxInlinedSize = 1 << 20;

namespace {

/// A block and the return addresses at its start, each as a block index.
struct Visit {
  static constexpr uint32_t noAddress = ~0U;

  uint32_t block;
  std::vector<uint32_t> stack;
  std::map<unsigned, uint32_t> locals;

  friend bool operator<(const Visit &a, const Visit &b) {
    return std::tie(a.block, a.stack, a.locals) <
           std::tie(b.block, b.stack, b.locals);
  }
};

} // namespace

static bool execute(const Instruction &instruction, const ConstantPool &pool,
                    Visit &state) {
  if (isBetween(instruction.opcode, Pop, Swap))
    return shuffleStack(instruction.opcode, state.stack);
  auto [pops, pushes] = getStackEffect(instruction, pool);
  if (pops > state.stack.size())
    return false;
  for (unsigned i = 0, e = getStoredSlots(instruction); i < e; ++i)
    state.locals.erase(instruction.operand + i);
  if (instruction.opcode == AStore && state.stack.back() != Visit::noAddress)
    state.locals[instruction.operand] = state.stack.back();
  state.stack.resize(state.stack.size() - pops);
  state.stack.resize(state.stack.size() + pushes, Visit::noAddress);
  return true;
}

/// Sets each block's `liveIn` to the slots that some `ret` may still read.
static void findLiveAddresses(std::vector<CodeBlock> &blocks,
                              const DecodedCode &decoded, unsigned slots) {
  auto getLast = [&](const CodeBlock &block) -> const Instruction & {
    return decoded.instructions[block.end - 1];
  };
  SmallVector<uint32_t, 2> continuations;
  for (uint32_t index = 1; index < blocks.size(); ++index)
    if (getLast(blocks[index - 1]).opcode == Jsr)
      continuations.push_back(index);

  std::vector<BitVector> stores(blocks.size(), BitVector(slots));
  for (auto [block, stored] : zip_equal(blocks, stores)) {
    block.liveIn = BitVector(slots);
    for (uint32_t i = block.begin; i < block.end; ++i)
      if (getStoredSlots(decoded.instructions[i]))
        stored.set(decoded.instructions[i].operand);
    if (getLast(block).opcode != Ret)
      continue;
    block.successors = continuations;
    if (!stored.test(getLast(block).operand))
      block.liveIn.set(getLast(block).operand);
  }
  propagateLiveness(blocks, stores);
}

Expected<std::vector<CodeBlock>>
inlineSubroutines(std::vector<CodeBlock> blocks, unsigned slots,
                  const DecodedCode &decoded, const ConstantPool &pool) {
  auto count = [&](Opcode opcode) -> size_t {
    return count_if(decoded.instructions,
                    [&](const Instruction &i) { return i.opcode == opcode; });
  };
  if (count(Jsr) * count(Ret) > maxFlowSize)
    return makeTooComplex();
  findLiveAddresses(blocks, decoded, slots);

  std::map<Visit, uint32_t> numbers;
  std::vector<const Visit *> visits;
  size_t size = 0;
  auto reach = [&](uint32_t block, Visit state) {
    state.block = block;
    std::erase_if(state.locals, [&](const auto &local) {
      return !blocks[block].liveIn.test(local.first);
    });
    auto [it, isNew] = numbers.try_emplace(std::move(state), visits.size());
    if (isNew) {
      visits.push_back(&it->first);
      size += blocks[block].end - blocks[block].begin + it->first.stack.size() +
              it->first.locals.size() + blocks[block].handlers.size();
    }
    return it->second;
  };
  reach(0, {});

  std::vector<CodeBlock> copies;
  while (copies.size() < visits.size()) {
    if (size > maxInlinedSize)
      return makeError("subroutines expand to more than " +
                       Twine(maxInlinedSize) + " instructions");
    if (visits.size() * slots > maxTableSize)
      return makeTooComplex();
    Visit state = *visits[copies.size()];
    CodeBlock &copy = copies.emplace_back(blocks[state.block]);
    // A handler can rely only on the addresses that hold all through the block.
    Visit caught{0, {Visit::noAddress}, state.locals};
    for (uint32_t i = copy.begin; i < copy.end; ++i) {
      const Instruction &instruction = decoded.instructions[i];
      if (!execute(instruction, pool, state))
        return makeError("offset " + Twine(instruction.offset) +
                         ": the operand stack underflows");
      if (getStoredSlots(instruction))
        caught.locals.erase(instruction.operand);
    }

    const Instruction &last = decoded.instructions[copy.end - 1];
    if (last.opcode == Jsr)
      state.stack.back() = state.block + 1;
    if (last.opcode == Ret) {
      auto address = state.locals.find(last.operand);
      if (address == state.locals.end() || address->second >= blocks.size())
        return makeError("offset " + Twine(last.offset) +
                         ": ret has no return address");
      copy.successors = {address->second};
    }
    for (auto &[type, handler] : copy.handlers)
      handler = reach(handler, caught);
    size += copy.successors.size();
    for (uint32_t &successor : copy.successors)
      successor = reach(successor, state);
  }
  return copies;
}

} // namespace mlir::jvm
