//===- OriginalFrames.cpp - The objects that a method's old code holds ----===//
//
// Follows one object at a time from its origin, with the places that have it on
// every path from there. A path that never passes the origin has no such object
// to hold, so it counts only for whether a slot holds a reference at all.
//
//===----------------------------------------------------------------------===//

#include "OriginalFrames.h"

#include "jvm/ClassFile/Descriptor.h"

namespace mlir::jvm::exporter {

using enum Opcode;

/// Some of the places that hold one object.
struct OriginalFrames::Places {
  /// Bit 0 is the top of the stack.
  uint64_t stack = 0;
  SmallVector<uint16_t, 2> slots;

  bool operator==(const Places &) const = default;
};

OriginalFrames::OriginalFrames(MethodOp method, StringRef attribute,
                               const ClassFile *file)
    : method(method) {
  if (attribute.empty() ||
      llvm::errorToBool(Code::parse(attribute, file->pool).moveInto(code)) ||
      llvm::errorToBool(DecodedCode::decode(code.bytes).moveInto(decoded)))
    return;
  pool = &file->pool;
  stored.resize(code.maxLocals);
  for (const Instruction &instruction : decoded.instructions)
    for (unsigned i = 0, e = getStoredSlots(instruction); i < e; ++i)
      if (instruction.operand + i < stored.size())
        stored.set(instruction.operand + i);
}

Origin OriginalFrames::getResult(int32_t bci) const {
  std::optional<uint32_t> index = decoded.findIndex(bci);
  return index ? Origin{Origin::Result, uint16_t(*index)} : Origin();
}

Origin OriginalFrames::getException(int32_t bci, StringRef catchType) const {
  for (const ExceptionHandler &entry : code.handlers)
    if (bci >= entry.start && bci < entry.end && entry.catchType == catchType)
      if (std::optional<uint32_t> index = decoded.findIndex(entry.handler))
        return {Origin::Exception, uint16_t(*index)};
  return {};
}

void OriginalFrames::findReferenceSlots() {
  // The second half of a long in the last slot would lie outside.
  unsigned size = code.maxLocals + 1, slot = 0;
  referenceSlots.assign(blocks->size(), llvm::BitVector(size, true));
  llvm::BitVector slots(size);
  auto addParameter = [&](ValueKind kind) {
    if (kind == ValueKind::Reference && slot < size)
      slots.set(slot);
    slot += getSlotCount(kind);
  };
  if (!method.isStatic())
    addParameter(ValueKind::Reference);
  for (StringRef type :
       MethodDescriptor::split(method.getDescriptor()).parameters)
    addParameter(getKind(type.front()));
  referenceSlots.front() = slots;

  bool changed = true;
  auto reach = [&](uint32_t target) {
    changed |= referenceSlots[target].test(slots);
    referenceSlots[target] &= slots;
  };
  while (std::exchange(changed, false)) {
    for (auto [block, entry] : llvm::zip_equal(*blocks, referenceSlots)) {
      slots = entry;
      for (uint32_t index = block.begin; index < block.end; ++index) {
        const Instruction &instruction = decoded.instructions[index];
        if (getInfo(instruction.opcode).mayThrow)
          llvm::for_each(llvm::make_second_range(block.handlers), reach);
        for (unsigned i = 0, e = getStoredSlots(instruction); i < e; ++i)
          slots[instruction.operand + i] = instruction.opcode == AStore;
      }
      llvm::for_each(block.successors, reach);
    }
  }
}

void OriginalFrames::execute(uint32_t index, Places &places) const {
  const Instruction &instruction = decoded.instructions[index];
  Opcode opcode = instruction.opcode;
  if (opcode == CheckCast)
    return;
  if (isBetween(opcode, Pop, Swap)) {
    const OpcodeInfo &info = getInfo(opcode);
    uint64_t before = places.stack;
    places.stack >>= info.pops.size();
    for (char slot : info.pushes)
      places.stack = places.stack << 1 |
                     (before >> (info.pops.size() - 1 - (slot - 'a')) & 1);
    return;
  }
  for (unsigned i = 0, e = getStoredSlots(instruction); i < e; ++i)
    llvm::erase(places.slots, instruction.operand + i);
  if (opcode == AStore && places.stack & 1)
    places.slots.push_back(instruction.operand);
  auto [pops, pushes] = stackEffects[index];
  places.stack = pops < 64 ? places.stack >> pops << pushes : 0;
  if (opcode == ALoad && llvm::is_contained(places.slots, instruction.operand))
    places.stack |= 1;
}

llvm::BitVector OriginalFrames::findHolders(Origin origin) {
  llvm::BitVector held(decoded.instructions.size()), released = held;
  // Nothing for a block that no path from the origin has reached.
  std::vector<std::optional<Places>> entries(blocks->size());
  llvm::BitVector pending(blocks->size());
  auto reach = [&](uint32_t target, Places places) {
    std::optional<Places> &entry = entries[target];
    if (entry) {
      Places common{entry->stack & places.stack, entry->slots};
      llvm::erase_if(common.slots, [&](uint16_t slot) {
        return !llvm::is_contained(places.slots, slot);
      });
      places = std::move(common);
    }
    llvm::erase_if(places.slots, [&](uint16_t slot) {
      return slot >= code.maxLocals || !referenceSlots[target].test(slot);
    });
    if (entry != places)
      pending.set(target);
    entry = std::move(places);
  };
  if (origin.kind == Origin::Parameter)
    reach(0, {0, {origin.index}});
  else
    for (auto [index, block] : llvm::enumerate(*blocks))
      pending[index] = origin.index >= block.begin && origin.index < block.end;

  for (int next; (next = pending.find_first()) >= 0;) {
    pending.reset(next);
    const CodeBlock &block = (*blocks)[next];
    if ((budget -= block.end - block.begin) < 0)
      return llvm::BitVector(held.size());
    std::optional<Places> places = entries[next];
    for (uint32_t index = block.begin; index < block.end; ++index) {
      if (origin == Origin{Origin::Exception, uint16_t(index)})
        places = {1, {}};
      if (places) {
        (places->slots.empty() ? released : held).set(index);
        if (getInfo(decoded.instructions[index].opcode).mayThrow)
          for (auto [type, handler] : block.handlers)
            reach(handler, {0, places->slots});
        execute(index, *places);
      }
      if (origin == Origin{Origin::Result, uint16_t(index)})
        places = {1, {}};
    }
    if (places)
      for (uint32_t successor : block.successors)
        reach(successor, *places);
  }
  return held.reset(released);
}

bool OriginalFrames::holds(Origin origin, int32_t bci) {
  if (!pool || origin.kind == Origin::Unknown)
    return false;
  if (origin.kind == Origin::Parameter && origin.index < stored.size() &&
      !stored.test(origin.index))
    return true;
  std::optional<uint32_t> index = decoded.findIndex(bci);
  if (!index)
    return false;

  if (!blocks) {
    blocks = llvm::expectedToOptional(buildControlFlow(code, decoded, *pool))
                 .value_or(std::vector<CodeBlock>());
    if (!blocks->empty())
      findReferenceSlots();
    for (const Instruction &instruction : decoded.instructions)
      stackEffects.push_back(getStackEffect(instruction, *pool));
  }
  if (blocks->empty())
    return false;
  auto [found, isNew] = holders.try_emplace(origin);
  if (isNew)
    found->second = findHolders(origin);
  return found->second.test(*index);
}

} // namespace mlir::jvm::exporter
