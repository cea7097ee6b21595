//===- Frames.cpp - What the slots and the stack hold ---------------------===//

#include "Frames.h"

#include "jvm/Support/Error.h"

namespace mlir::jvm::exporter {

static bool isWide(const Body &body, ValueId value) {
  return value && getSlotCount(body[value].kind) == 2;
}

void Frame::apply(const Body &body, const Action &action) {
  if (action.writesSlot()) {
    unsigned slot = body[action.value].slot;
    if (slot && isWide(body, locals[slot - 1]))
      locals[slot - 1] = {};
    if (isWide(body, action.value))
      locals[slot + 1] = {};
    locals[slot] =
        action.kind == Action::Copy ? action.source : stack.pop_back_val();
  } else if (action.kind == Action::Load || action.kind == Action::Dup) {
    stack.push_back(action.value);
  } else if (action.kind == Action::Pop) {
    stack.pop_back();
  } else if (action.kind == Action::Run) {
    const Step &step = *action.step;
    assert(llvm::equal(ArrayRef(stack).take_back(step.operands.size()),
                       step.operands) &&
           "the schedule must bring the operands to the top");
    if (step.opcode != Opcode::Goto)
      stack.pop_back_n(step.operands.size());
    if (step.result)
      stack.push_back(step.result);
    if (step.opcode == Opcode::New && !isUninitialized(step.result))
      uninitialized.push_back(step.result);
    else if (step.isConstructorCall())
      llvm::erase(uninitialized, step.operands.front());
  }
}

bool Frame::canReach(const Frame &handler, const Body &body) const {
  for (auto [held, wanted] : llvm::zip_equal(locals, handler.locals)) {
    if (!wanted)
      continue;
    if (!held || body[held].kind != body[wanted].kind ||
        isUninitialized(held) != handler.isUninitialized(wanted))
      return false;
    if (held == wanted || body[held].kind != ValueKind::Reference)
      continue;
    // To relate two different classes, the verifier would load them.
    RefType from = body[held].type, to = body[wanted].type;
    if (isUninitialized(held) || to.kind != RefType::Named ||
        (from != to && from.kind != RefType::Null && to.name != objectName))
      return false;
  }
  return true;
}

/// A live slot holds a parameter of the block, or the same value on all the
/// edges that lead there. So the first edge tells all.
static Frame enterBlock(const Body &body, const BasicBlock &block,
                        Frame frame) {
  for (auto [slot, value] : llvm::enumerate(frame.locals))
    if (!block.liveSlots.test(slot) && !body.fixedSlots.test(slot))
      value = {};
  for (ValueId parameter : block.parameters)
    frame.locals[body[parameter].slot] = parameter;
  if (block.isHandler)
    frame.stack = {block.incoming};
  else if (block.incoming)
    frame.stack.back() = block.incoming;
  return frame;
}

static bool passesUninitialized(const Frame &frame, const Action &action) {
  if (action.kind == Action::Copy)
    return frame.isUninitialized(action.source);
  if (action.kind != Action::Run || action.step->opcode != Opcode::Goto)
    return false;
  return llvm::any_of(action.step->operands, [&](ValueId value) {
    return frame.isUninitialized(value);
  });
}

llvm::Expected<std::vector<Frame>> computeFrames(Body &body) {
  std::vector<Frame> entries(body.blocks.size());
  Frame frame;
  frame.locals.resize(body.numSlots);
  ArrayRef<ValueId> parameters = body.blocks.front().parameters;
  for (ValueId parameter : parameters)
    frame.locals[body[parameter].slot] = parameter;
  if (body.method.getMemberName() == "<init>" && !body.method.isStatic() &&
      body.owner.getSuperclass())
    frame.uninitialized = {parameters.front()};
  entries.front() = frame;

  llvm::BitVector reached(body.blocks.size());
  SmallVector<uint32_t> pending = {0};
  auto reach = [&](ArrayRef<Edge> edges) {
    for (const Edge &edge : edges) {
      if (reached.test(edge.target))
        continue;
      reached.set(edge.target);
      pending.push_back(edge.target);
      entries[edge.target] = enterBlock(body, body.blocks[edge.target], frame);
    }
  };
  while (!pending.empty()) {
    uint32_t index = pending.pop_back_val();
    frame = entries[index];
    for (const Action &action : body.blocks[index].actions) {
      if (passesUninitialized(frame, action))
        return makeError("it merges objects that are not yet initialised");
      reach(action.handlers);
      frame.apply(body, action);
    }
    reach(body.blocks[index].getSuccessors());
  }
  return entries;
}

namespace {

/// A `verification_type_info`.
struct FrameItem {
  enum Tag : uint8_t {
    Top,
    Integer,
    Float,
    Double,
    Long,
    Null,
    UninitializedThis,
    Object,
    Uninitialized
  } tag = Top;
  StringRef type;
  uint32_t offset = 0;

  bool operator==(const FrameItem &) const = default;
};
using FrameItems = SmallVector<FrameItem, 8>;

class StackMapWriter {
public:
  StackMapWriter(const Body &body,
                 const DenseMap<ValueId, uint32_t> &allocations,
                 ConstantPoolWriter &pool, const Frame &entry)
      : body(body), allocations(allocations), pool(pool),
        previous(describeLocals(entry)) {}

  void add(uint32_t offset, const Frame &frame);

  ByteWriter out;

private:
  FrameItem describe(ValueId value, const Frame &frame) const;
  FrameItems describeLocals(const Frame &frame) const;
  void write(ArrayRef<FrameItem> items);

  const Body &body;
  const DenseMap<ValueId, uint32_t> &allocations;
  ConstantPoolWriter &pool;
  FrameItems previous;
  uint32_t nextOffset = 0;
};

} // namespace

FrameItem StackMapWriter::describe(ValueId value, const Frame &frame) const {
  using enum FrameItem::Tag;
  if (!value)
    return {};
  const ValueInfo &info = body[value];
  if (info.kind != ValueKind::Reference)
    return {std::array{Integer, Long, Float, Double}[unsigned(info.kind)]};
  if (!frame.isUninitialized(value))
    return {info.type.kind == RefType::Null ? Null : Object,
            info.type.kind == RefType::Unknown ? objectName : info.type.name};
  if (auto found = allocations.find(value); found != allocations.end())
    return {Uninitialized, {}, found->second};
  return {UninitializedThis};
}

FrameItems StackMapWriter::describeLocals(const Frame &frame) const {
  FrameItems items;
  for (size_t slot = 0; slot < frame.locals.size();
       slot += 1 + isWide(body, frame.locals[slot]))
    items.push_back(describe(frame.locals[slot], frame));
  while (!items.empty() && items.back().tag == FrameItem::Top)
    items.pop_back();
  return items;
}

void StackMapWriter::write(ArrayRef<FrameItem> items) {
  for (const FrameItem &item : items) {
    out.u1(item.tag);
    if (item.tag == FrameItem::Object)
      out.u2(pool.addClass(item.type));
    else if (item.tag == FrameItem::Uninitialized)
      out.u2(item.offset);
  }
}

void StackMapWriter::add(uint32_t offset, const Frame &frame) {
  constexpr unsigned shortDeltas = 64, oneItemExtended = 247,
                     sameExtended = 251, full = 255;
  FrameItems locals = describeLocals(frame), stack;
  for (ValueId value : frame.stack)
    stack.push_back(describe(value, frame));
  uint32_t delta = offset - std::exchange(nextOffset, offset + 1);
  size_t common = std::min(locals.size(), previous.size());
  bool isSimilar = ArrayRef(locals).take_front(common) ==
                       ArrayRef(previous).take_front(common) &&
                   std::max(locals.size(), previous.size()) - common <= 3;
  bool isSame = isSimilar && locals.size() == previous.size();

  if (isSame && stack.size() <= 1 && delta < shortDeltas) {
    out.u1(delta + shortDeltas * stack.size());
  } else if (isSame && stack.size() == 1) {
    out.u1(oneItemExtended);
    out.u2(delta);
  } else if (isSimilar && stack.empty()) {
    // Chop and append frames count from the frame that changes nothing.
    out.u1(sameExtended + locals.size() - previous.size());
    out.u2(delta);
    write(ArrayRef(locals).drop_front(common));
  } else {
    out.u1(full);
    out.u2(delta);
    out.u2(locals.size());
    write(locals);
    out.u2(stack.size());
  }
  write(stack);
  previous = std::move(locals);
}

void writeStackMap(const Body &body, const Frame &entry,
                   ArrayRef<std::pair<uint32_t, const Frame *>> frames,
                   const DenseMap<ValueId, uint32_t> &allocations,
                   ConstantPoolWriter &pool, AttributeWriter &attributes) {
  StackMapWriter writer(body, allocations, pool, entry);
  for (auto [offset, frame] : frames)
    writer.add(offset, *frame);
  attributes.addTable("StackMapTable", frames.size(), writer.out);
}

} // namespace mlir::jvm::exporter
