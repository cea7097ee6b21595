//===- Monitors.cpp - Handlers for instructions under a lock --------------===//
//
// HotSpot compiles a method only if it can prove that its locks are released on
// every path, and it takes any `ldc`, cast or call to be able to throw. The IR
// gives no exception edges to a string constant or an unchecked cast, nor need
// a pass to a call that it adds, so under a lock these get a handler here.
//
//===----------------------------------------------------------------------===//

#include "Body.h"

namespace mlir::jvm::exporter {

using enum Opcode;

/// The objects that are locked, outermost first.
using Locks = SmallVector<ValueId, 2>;

static void applyLocking(const Step &step, Locks &locks) {
  if (step.opcode == MonitorEnter)
    locks.push_back(step.operands.front());
  else if (step.opcode == MonitorExit && !locks.empty())
    locks.pop_back();
}

/// The locks at the start of each block; nothing if paths disagree.
static std::optional<std::vector<Locks>> findLocks(const Body &body) {
  std::vector<Locks> entries(body.blocks.size());
  llvm::BitVector reached(body.blocks.size());
  for (uint32_t index : body.getReversePostorder()) {
    Locks locks = entries[index];
    for (const Step &step : body.blocks[index].steps) {
      for (const Edge &edge : step.edges) {
        if (reached.test(edge.target) && entries[edge.target] != locks)
          return std::nullopt;
        reached.set(edge.target);
        entries[edge.target] = locks;
      }
      applyLocking(step, locks);
    }
  }
  return entries;
}

static bool needsCover(const Body &body, const Action &action) {
  if (action.kind == Action::Run) {
    Operation *source = action.step->source;
    auto call = dyn_cast_or_null<InvokeOp>(source);
    return getInfo(action.step->opcode).mayThrow && action.handlers.empty() &&
           (!source || !source->hasTrait<MayThrow>() ||
            (call && call.getBci() < 0));
  }
  Attribute constant =
      action.getRead() ? body[action.getRead()].constant : nullptr;
  return constant && !getImmediateForm(constant);
}

/// The handlers of the next op, if they catch everything and the slots and
/// locks are the same there.
static ArrayRef<Edge> findNextHandlers(ArrayRef<Action> actions) {
  for (const Action &action : actions) {
    if (action.writesSlot())
      break;
    if (action.handlers.empty()) {
      if (action.kind == Action::Run &&
          isBetween(action.step->opcode, MonitorEnter, MonitorExit))
        break;
      continue;
    }
    if (action.handlers.back().catchType.empty())
      return action.handlers;
    break;
  }
  return {};
}

/// A handler that releases the locks and throws again.
static BasicBlock makeHandler(Body &body, const Locks &locks) {
  BasicBlock block;
  block.isHandler = true;
  block.incoming = body.addValue(
      {.kind = ValueKind::Reference, .type = RefType::named(throwableName)});
  for (ValueId lock : llvm::reverse(locks))
    block.steps.push_back({.opcode = MonitorExit, .operands = {lock}});
  block.steps.push_back({.opcode = AThrow, .operands = {block.incoming}});
  for (const Step &step : block.steps) {
    if (step.opcode == MonitorExit)
      block.actions.push_back(
          {.kind = Action::Load, .value = step.operands[0]});
    block.actions.push_back({.kind = Action::Run, .step = &step});
  }
  return block;
}

void coverMonitors(Body &body) {
  std::optional<std::vector<Locks>> entries;
  if (!body.hasMonitors || !(entries = findLocks(body)))
    return;
  std::vector<BasicBlock> added;
  std::map<Locks, const Edge *> handlers;
  for (auto [block, locks] : llvm::zip_equal(body.blocks, *entries)) {
    for (auto [index, action] : llvm::enumerate(block.actions)) {
      if (action.kind == Action::Run)
        applyLocking(*action.step, locks);
      if (locks.empty() || !needsCover(body, action))
        continue;
      action.handlers =
          findNextHandlers(ArrayRef(block.actions).drop_front(index));
      if (!action.handlers.empty())
        continue;
      const Edge *&edge = handlers[locks];
      if (!edge) {
        edge = &body.extraHandlers.emplace_front(
            Edge{static_cast<uint32_t>(body.blocks.size() + added.size())});
        added.push_back(makeHandler(body, locks));
      }
      action.handlers = *edge;
    }
  }
  llvm::move(added, std::back_inserter(body.blocks));
}

} // namespace mlir::jvm::exporter
