//===- Scheduling.cpp - Which values stay on the operand stack ------------===//
//
// Steps keep their order. Each result is left pending on the stack, and each
// operand gets a *fetch* where the code for the next operand starts. A value is
// *resident* if all its fetches find it on top of the stack: they become `dup`,
// and the last becomes nothing. Any other value is *spilled*: it is stored when
// it is made, and its fetches become loads. Spilling is always possible after
// the fact, as the code above a pending value never touches it.
//
// A block parameter that is the result of a conditional expression arrives on
// the stack, and what was pending before the condition stays beneath it. The
// other parameters are passed by copies, through a fresh value each, so that no
// edge needs a block of its own.
//
//===----------------------------------------------------------------------===//

#include "Body.h"

namespace mlir::jvm::exporter {

using enum Opcode;

namespace {

/// Steps are numbered in code order. Each block has one more position before
/// its first step, where its parameters are defined.
using Position = uint32_t;

class Scheduler {
public:
  explicit Scheduler(Body &body)
      : body(body), states(body.values.size()),
        predecessors(body.blocks.size()) {}

  void run();

private:
  struct ValueState {
    Position definition = 0;
    uint32_t block = 0;
    /// How many uses are still to be scheduled, then still to be emitted.
    uint32_t uses = 0, fetches = 0;
    bool isPending = false, isResident = false, isCopied = false;
  };
  struct Pending {
    ValueId value;
    /// Where the code that computes it starts; 0 if nothing can go beneath.
    Position start;
    /// The latest of its fetches so far.
    Position lastFetch = 0;
  };

  ValueState &getState(ValueId value) { return states[value.index()]; }
  void survey();
  bool suitsStack(uint32_t index, size_t position);
  void passOnStack(uint32_t index);
  std::optional<uint32_t> findExpressionStart(uint32_t merge) const;
  void push(ValueId value, Position start);
  void spillFrom(size_t depth);
  void spill(ValueId value);
  bool areDefinedBefore(ArrayRef<ValueId> values, Position start,
                        Position user);
  bool takeFromStack(ArrayRef<ValueId> operands, Position user,
                     Position &cursor);
  Position skipIncrement(ArrayRef<ValueId> operands, Position cursor,
                         Position user);
  Position scheduleOperands(const Step &step, Position position);
  void schedule();
  void emitResult(BasicBlock &block, ValueId value, unsigned line);
  void emitStep(BasicBlock &block, const Step &step);
  void emit();

  Body &body;
  std::vector<ValueState> states;
  std::vector<SmallVector<uint32_t, 2>> predecessors;
  /// By position; null at the start of a block.
  std::vector<const Step *> steps;
  /// By position, what is fetched before the step, last first.
  std::vector<SmallVector<ValueId, 2>> fetches;
  SmallVector<Pending, 8> stack;
};

} // namespace

void Scheduler::survey() {
  for (auto [index, block] : llvm::enumerate(body.blocks)) {
    auto define = [&](ValueId value) {
      if (!value)
        return;
      getState(value).definition = steps.size();
      getState(value).block = index;
    };
    llvm::for_each(block.parameters, define);
    define(block.incoming);
    steps.push_back(nullptr);
    for (const Step &step : block.steps) {
      define(step.result);
      steps.push_back(&step);
      for (ValueId operand : step.operands) {
        ++getState(operand).uses;
        body[operand].needsSlot |=
            step.opcode == Nop || step.opcode == MonitorEnter;
      }
      for (const Edge &edge : step.edges) {
        predecessors[edge.target].push_back(index);
        for (ValueId argument : edge.arguments)
          ++getState(argument).uses;
      }
    }
  }
  fetches.resize(steps.size());
}

/// Whether each predecessor computes that argument just to pass it, rather than
/// having it in a variable that the parameter could share a slot with.
bool Scheduler::suitsStack(uint32_t index, size_t position) {
  return llvm::all_of(predecessors[index], [&](uint32_t from) {
    const BasicBlock &block = body.blocks[from];
    const Step &jump = block.steps.back();
    if (from >= index || jump.opcode != Goto || block.isHandler)
      return false;
    if (block.steps.size() == 1)
      return true;
    ValueId argument = jump.edges.front().arguments[position];
    if (body[argument].constant)
      return block.steps.end()[-2].opcode != Nop;
    return getState(argument).block == from && getState(argument).uses == 1;
  });
}

/// Makes one parameter of the block, if any suits, an operand of the jumps.
void Scheduler::passOnStack(uint32_t index) {
  BasicBlock &block = body.blocks[index];
  for (size_t position = 0; position < block.parameters.size(); ++position) {
    if (!suitsStack(index, position))
      continue;
    block.incoming = block.parameters[position];
    block.parameters.erase(block.parameters.begin() + position);
    for (uint32_t from : predecessors[index]) {
      Step &jump = body.blocks[from].steps.back();
      auto &arguments = jump.edges.front().arguments;
      jump.operands.push_back(arguments[position]);
      arguments.erase(arguments.begin() + position);
    }
    return;
  }
}

/// The block whose branch starts the conditional expression that ends at
/// `merge`: the blocks between are entered only from there, and all lead
/// forward to `merge` or out of the method. An exception empties the stack, so
/// its edges may lead anywhere.
std::optional<uint32_t> Scheduler::findExpressionStart(uint32_t merge) const {
  constexpr uint32_t maxBlocks = 64;
  uint32_t start = merge - 1;
  for (uint32_t index = merge; index > start; --index) {
    if (body.blocks[index].isHandler || merge - start > maxBlocks)
      return std::nullopt;
    for (uint32_t from : predecessors[index]) {
      if (from >= index)
        return std::nullopt;
      start = std::min(start, from);
    }
  }
  for (uint32_t index = start; index < merge; ++index)
    for (const Edge &edge : body.blocks[index].getSuccessors())
      if (edge.target <= index || edge.target > merge)
        return std::nullopt;
  if (body.blocks[start].steps.back().opcode == Goto)
    return std::nullopt;
  return start;
}

void Scheduler::push(ValueId value, Position start) {
  ValueState &state = getState(value);
  if (body[value].needsSlot || state.isCopied || state.fetches || !state.uses)
    return;
  state.isPending = true;
  stack.push_back({value, start});
}

void Scheduler::spillFrom(size_t depth) {
  while (stack.size() > depth)
    getState(stack.pop_back_val().value).isPending = false;
}

/// The value may also be pending beneath an enclosing conditional expression.
void Scheduler::spill(ValueId value) {
  if (std::exchange(getState(value).isPending, false))
    llvm::erase_if(stack, [&](Pending entry) { return entry.value == value; });
}

/// Whether the operands of the step at `user` can be fetched at `start`.
bool Scheduler::areDefinedBefore(ArrayRef<ValueId> values, Position start,
                                 Position user) {
  return values.empty() || (start && llvm::all_of(values, [&](ValueId value) {
                              Position position = getState(value).definition;
                              return position < start || position > user;
                            }));
}

/// Tries to leave the last of `operands` where it is. `cursor` is where the
/// code for the later operands starts, and moves to the start of this one's.
bool Scheduler::takeFromStack(ArrayRef<ValueId> operands, Position user,
                              Position &cursor) {
  ValueId value = operands.back();
  ValueState &state = getState(value);
  if (!state.isPending || stack.empty())
    return false;
  if (state.uses) {
    // A copy stays for the later uses, so nothing can go beneath this one.
    if (operands.size() > 1 || stack.back().value != value)
      return false;
    stack.back().lastFetch = std::max(stack.back().lastFetch, cursor);
    return true;
  }
  auto entry = llvm::find_if(llvm::reverse(stack), [&](const Pending &pending) {
    return pending.value == value;
  });
  if (entry == stack.rend() ||
      !areDefinedBefore(operands.drop_back(), entry->start, user))
    return false;
  cursor = entry->start;
  spillFrom(&*entry - stack.data());
  state.isResident = true;
  return true;
}

/// Fetches the `i` of `a[i++]` before the increment, so that both values of `i`
/// can share a slot.
Position Scheduler::skipIncrement(ArrayRef<ValueId> operands, Position cursor,
                                  Position user) {
  Position position = cursor - 1;
  if (steps[position] && steps[position]->opcode == Nop)
    --position;
  const Step *step = steps[position];
  // The increment's code must be all at its own position.
  if (!step || step->opcode != IAdd || fetches[position].size() != 2 ||
      step->operands[0] != operands.back() ||
      !body[step->operands[1]].constant || getState(step->result).isResident ||
      !areDefinedBefore(operands, position, user))
    return cursor;
  spill(step->result);
  return position;
}

/// Places the fetches for a step, and returns where its code starts.
Position Scheduler::scheduleOperands(const Step &step, Position position) {
  Position cursor = position;
  for (ArrayRef<ValueId> operands = step.operands; !operands.empty();
       operands = operands.drop_back()) {
    ValueId value = operands.back();
    --getState(value).uses;
    ++getState(value).fetches;
    Position place = cursor;
    if (!takeFromStack(operands, position, cursor)) {
      spill(value);
      place = cursor = skipIncrement(operands, cursor, position);
      // This load would come between a pending value and its `dup`.
      while (!stack.empty() && stack.back().lastFetch >= cursor)
        spillFrom(stack.size() - 1);
    }
    fetches[place].push_back(value);
  }
  return cursor;
}

void Scheduler::schedule() {
  // For a block that ends a conditional expression, the block that starts it.
  DenseMap<uint32_t, uint32_t> starts;
  DenseMap<uint32_t, std::pair<SmallVector<Pending, 8>, Position>> suspended;
  for (auto [index, block] : llvm::enumerate(body.blocks)) {
    if (!block.incoming || block.isHandler)
      continue;
    if (std::optional<uint32_t> start = findExpressionStart(index))
      if (suspended.try_emplace(*start).second)
        starts[index] = *start;
  }

  Position position = 0;
  for (auto [index, block] : llvm::enumerate(body.blocks)) {
    Position start = 0;
    if (auto found = starts.find(index); found != starts.end()) {
      std::tie(stack, start) = std::move(suspended[found->second]);
      llvm::erase_if(stack, [&](Pending entry) {
        return !getState(entry.value).isPending;
      });
    }
    if (block.incoming)
      push(block.incoming, start);
    ++position;
    for (const Step &step : block.steps) {
      if (step.opcode != Nop)
        start = scheduleOperands(step, position);
      if (step.result)
        push(step.result, start);
      ++position;
    }
    if (auto found = suspended.find(index); found != suspended.end())
      found->second = {std::exchange(stack, {}), start};
    spillFrom(0);
  }
}

void Scheduler::emitResult(BasicBlock &block, ValueId value, unsigned line) {
  if (!value || getState(value).isResident)
    return;
  const ValueState &state = getState(value);
  bool isUsed = state.fetches || state.isCopied || body[value].needsSlot;
  block.actions.push_back({.kind = isUsed ? Action::Store : Action::Pop,
                           .value = value,
                           .line = line});
}

void Scheduler::emitStep(BasicBlock &block, const Step &step) {
  auto copy = [&](ValueId to, ValueId from) {
    block.actions.push_back(
        {.kind = Action::Copy, .value = to, .source = from, .line = step.line});
  };
  if (step.opcode == Nop) {
    ValueId value = step.operands.front();
    // A parameter's slot is listed under no other name.
    StringAttr parameter = body[value].parameterName;
    if (body[value].constant ||
        (parameter && parameter != cast<LocalOp>(step.source).getVariable())) {
      value = body.addValue({.kind = body[value].kind,
                             .type = body[value].type,
                             .isIsolated = body[value].isIsolated});
      copy(value, step.operands.front());
    }
    block.actions.push_back(
        {.kind = Action::Name, .value = value, .step = &step});
    return;
  }
  llvm::SmallDenseSet<uint32_t> passed;
  for (const Edge &edge : step.edges)
    if (!edge.arguments.empty() && passed.insert(edge.target).second)
      for (auto [parameter, argument] :
           llvm::zip_equal(body.blocks[edge.target].parameters, edge.arguments))
        copy(parameter, argument);
  block.actions.push_back({.kind = Action::Run,
                           .step = &step,
                           .handlers = step.getHandlers(),
                           .line = step.line});
  emitResult(block, step.result, step.line);
}

void Scheduler::emit() {
  for (BasicBlock &block : llvm::drop_begin(body.blocks)) {
    emitResult(block, block.incoming, block.steps.front().line);
    for (ValueId &parameter : block.parameters) {
      ValueId passed = body.addValue(ValueInfo(body[parameter]));
      block.actions.push_back(
          {.kind = Action::Copy, .value = parameter, .source = passed});
      parameter = passed;
    }
  }
  Position position = 0;
  for (BasicBlock &block : body.blocks) {
    ++position;
    for (const Step &step : block.steps) {
      for (ValueId value : llvm::reverse(fetches[position++])) {
        ValueState &state = getState(value);
        if (!state.isResident || --state.fetches)
          block.actions.push_back(
              {.kind = state.isResident ? Action::Dup : Action::Load,
               .value = value,
               .line = step.line});
      }
      emitStep(block, step);
    }
  }
}

void Scheduler::run() {
  survey();
  for (uint32_t index = 1; index < body.blocks.size(); ++index)
    if (!body.blocks[index].isHandler)
      passOnStack(index);
  for (const Step *step : steps)
    if (step)
      for (const Edge &edge : step->edges)
        for (ValueId argument : edge.arguments)
          getState(argument).isCopied = true;
  schedule();
  emit();
}

void scheduleStack(Body &body) { Scheduler(body).run(); }

} // namespace mlir::jvm::exporter
