//===- Clearing.cpp - Letting go of objects in dead slots -----------------===//
//
// The JVM's interpreter keeps an object alive as long as a slot holds it, even
// if the slot is never read again. SSA form has forgotten when the original
// overwrote its slots, and export puts values into slots that the original kept
// on the stack. So wherever a collection could notice, each dead slot that may
// hold an object is set to null, unless the original holds that object there
// too. With no word from the original the slot is cleared, so whatever a pass
// has done, a frame never holds a dead object that the original let go of.
//
//===----------------------------------------------------------------------===//

#include "Body.h"
#include "OriginalFrames.h"

namespace mlir::jvm::exporter {

using enum Opcode;

namespace {

/// The objects that each slot may hold, sorted.
using Contents = SmallVector<std::pair<unsigned, Origin>, 8>;

class SlotClearer {
public:
  SlotClearer(Body &body, OriginalFrames &original)
      : body(body), original(original), points(body.blocks.size()),
        entries(body.blocks.size()), pending(body.blocks.size()) {}

  void run();

private:
  /// An action before which dead slots must be clear.
  struct Point {
    size_t action;
    /// Its place in the original, or that of a later action of its block.
    int32_t bci;
    llvm::BitVector liveSlots;
    SmallVector<unsigned, 2> cleared;
  };

  void findOrigins();
  void findReferenceSlots();
  void findPoints(uint32_t index, bool isInLoop, bool endsEmptyLoop);
  void findPoints();
  void write(const Action &action, Contents &contents);
  void reach(ArrayRef<Edge> edges, const Contents &contents);
  void visit(uint32_t index);
  void insertStores();

  Body &body;
  OriginalFrames &original;
  /// For each reference that is stored. None if it is always a constant.
  DenseMap<ValueId, SmallVector<Origin, 1>> origins;
  // By block.
  std::vector<llvm::BitVector> referenceSlots;
  std::vector<SmallVector<Point, 0>> points;
  std::vector<std::optional<Contents>> entries;
  llvm::BitVector pending;
};

} // namespace

static int32_t getBci(const Step &step) {
  auto site = dyn_cast_or_null<SiteOp>(step.source);
  return site ? site.getBci() : -1;
}

void SlotClearer::findOrigins() {
  for (ValueId parameter : body.blocks.front().parameters)
    origins[parameter] = {{Origin::Parameter, uint16_t(body[parameter].slot)}};
  auto getOrigins = [&](ValueId value) -> SmallVector<Origin, 1> {
    if (body[value].constant)
      return {};
    auto found = origins.find(value);
    return found == origins.end() ? SmallVector<Origin, 1>(1) : found->second;
  };
  for (const BasicBlock &block : body.blocks) {
    for (const Step &step : block.steps) {
      if (!step.result || body[step.result].kind != ValueKind::Reference)
        continue;
      // The class's constant pool holds what `ldc` gives.
      SmallVector<Origin, 1> known;
      if (step.opcode == CheckCast && getBci(step) < 0)
        known = getOrigins(step.operands.front());
      else if (step.opcode != Ldc)
        known = {original.getResult(getBci(step))};
      origins[step.result] = std::move(known);
    }
  }

  // A value that arrives on the stack is the latest from one of its sources.
  DenseMap<ValueId, SmallVector<Origin, 1>> merged;
  auto add = [&](uint32_t target, ArrayRef<Origin> sources) {
    SmallVector<Origin, 1> &all = merged[body.blocks[target].incoming];
    for (Origin origin : sources)
      if (!llvm::is_contained(all, origin))
        all.push_back(origin);
  };
  for (const BasicBlock &block : body.blocks) {
    for (const Step &step : block.steps) {
      if (step.opcode == Goto && !step.operands.empty())
        add(step.edges.front().target, getOrigins(step.operands.front()));
      for (const Edge &edge : step.getHandlers())
        add(edge.target, original.getException(getBci(step), edge.catchType));
    }
  }
  origins.insert_range(merged);
}

/// A slot is no root where some path leaves it without a reference.
void SlotClearer::findReferenceSlots() {
  referenceSlots.assign(body.blocks.size(),
                        llvm::BitVector(body.numSlots, true));
  llvm::BitVector slots(body.numSlots);
  auto assign = [&](ValueId value) {
    const ValueInfo &info = body[value];
    slots.reset(info.slot, info.slot + getSlotCount(info.kind));
    slots[info.slot] = info.kind == ValueKind::Reference;
  };
  llvm::for_each(body.blocks.front().parameters, assign);
  referenceSlots.front() = slots;
  bool changed = true;
  auto meet = [&](ArrayRef<Edge> edges) {
    for (const Edge &edge : edges) {
      changed |= referenceSlots[edge.target].test(slots);
      referenceSlots[edge.target] &= slots;
    }
  };
  while (std::exchange(changed, false)) {
    for (auto [block, entry] : llvm::zip_equal(body.blocks, referenceSlots)) {
      slots = entry;
      for (const Action &action : block.actions) {
        meet(action.handlers);
        if (action.writesSlot())
          assign(action.value);
      }
      meet(block.getSuccessors());
    }
  }
}

/// Whether the step is an instruction of the IR that may throw and go on.
static bool isSite(const Step &step) {
  return step.source && step.source->hasTrait<MayThrow>() &&
         step.opcode != AThrow;
}

/// Whether the step ends at once, allocates nothing, and tells no other thread
/// how far this one has come.
static bool onlyReads(const Step &step) {
  Opcode opcode = step.opcode;
  return isBetween(opcode, IALoad, SALoad) || isBetween(opcode, IDiv, LRem) ||
         isBetween(opcode, CheckCast, InstanceOf) || opcode == GetField ||
         opcode == ArrayLength;
}

void SlotClearer::findPoints(uint32_t index, bool isInLoop,
                             bool endsEmptyLoop) {
  const BasicBlock &block = body.blocks[index];
  llvm::BitVector live(body.numSlots);
  for (const Edge &edge : block.getSuccessors())
    live |= body.blocks[edge.target].liveSlots;
  int32_t bci = -1;
  for (size_t position = block.actions.size(); position--;) {
    const Action &action = block.actions[position];
    if (action.writesSlot())
      live.reset(body[action.value].slot);
    for (const Edge &edge : action.handlers)
      live |= body.blocks[edge.target].liveSlots;
    if (ValueId read = action.getRead(); read && !body[read].constant)
      live.set(body[read].slot);
    if (action.kind != Action::Run)
      continue;
    const Step &step = *action.step;
    if (getBci(step) >= 0)
      bci = getBci(step);
    if (isSite(step) ? isInLoop || !onlyReads(step)
                     : endsEmptyLoop && step.isJump())
      points[index].push_back({position, bci, live});
  }
  std::ranges::reverse(points[index]);
}

/// Any loop may run for long, so each has a point.
void SlotClearer::findPoints() {
  llvm::BitVector isInLoop(body.blocks.size()), hasSite = isInLoop,
                                                endsEmptyLoop = isInLoop;
  for (auto [index, block] : llvm::enumerate(body.blocks)) {
    hasSite[index] = llvm::any_of(block.steps, isSite);
    for (const Edge &edge : block.getSuccessors()) {
      if (edge.target > index)
        continue;
      isInLoop.set(edge.target, index + 1);
      if (hasSite.find_first_in(edge.target, index + 1) < 0)
        endsEmptyLoop.set(index);
    }
  }
  for (uint32_t index = 0; index < body.blocks.size(); ++index)
    findPoints(index, isInLoop[index], endsEmptyLoop[index]);
}

void SlotClearer::write(const Action &action, Contents &contents) {
  const ValueInfo &written = body[action.value];
  SmallVector<Origin, 2> objects;
  if (written.kind == ValueKind::Reference && action.kind == Action::Store) {
    auto found = origins.find(action.value);
    if (found == origins.end())
      objects.emplace_back();
    else
      objects.append(found->second);
    // What other slots have from these origins is no longer the latest.
    for (auto &[slot, origin] : contents)
      if (origin.kind != Origin::Parameter &&
          llvm::is_contained(objects, origin))
        origin = {};
  } else if (action.kind == Action::Copy && !body[action.source].constant) {
    for (auto [slot, origin] : contents)
      if (slot == body[action.source].slot)
        objects.push_back(origin);
  }
  llvm::erase_if(contents, [&](auto entry) {
    return entry.first - written.slot < getSlotCount(written.kind);
  });
  if (objects.empty())
    return;
  for (Origin origin : objects)
    contents.emplace_back(written.slot, origin);
  llvm::sort(contents);
  contents.erase(llvm::unique(contents), contents.end());
}

void SlotClearer::reach(ArrayRef<Edge> edges, const Contents &contents) {
  for (const Edge &edge : edges) {
    std::optional<Contents> &entry = entries[edge.target];
    Contents all;
    std::ranges::set_union(entry ? *entry : contents, contents,
                           std::back_inserter(all));
    llvm::erase_if(all, [&](auto held) {
      return !referenceSlots[edge.target].test(held.first);
    });
    if (entry != all)
      pending.set(edge.target);
    entry = std::move(all);
  }
}

void SlotClearer::visit(uint32_t index) {
  // The frames of a constructor tell by slot 0 whether `this` is initialised.
  bool keepsThis = body.method.getMemberName() == "<init>";
  Contents contents = *entries[index];
  Point *point = points[index].begin();
  for (auto [position, action] : llvm::enumerate(body.blocks[index].actions)) {
    if (point != points[index].end() && point->action == position) {
      for (auto [slot, origin] : contents)
        if (!point->liveSlots.test(slot) && (slot || !keepsThis) &&
            !llvm::is_contained(point->cleared, slot) &&
            !original.holds(origin, point->bci))
          point->cleared.push_back(slot);
      llvm::erase_if(contents, [&](auto held) {
        return llvm::is_contained(point->cleared, held.first);
      });
      ++point;
    }
    reach(action.handlers, contents);
    if (action.writesSlot())
      write(action, contents);
  }
  reach(body.blocks[index].getSuccessors(), contents);
}

void SlotClearer::insertStores() {
  ValueId null = body.addValue(
      {ValueKind::Reference, NullAttr::get(body.method.getContext())});
  for (auto [block, blockPoints] : llvm::zip_equal(body.blocks, points)) {
    for (const Point &point : llvm::reverse(blockPoints)) {
      for (unsigned slot : point.cleared) {
        body.fixedSlots.reset(slot);
        block.actions.insert(block.actions.begin() + point.action,
                             {.kind = Action::Copy,
                              .value = body.addValue(
                                  {.kind = ValueKind::Reference, .slot = slot}),
                              .source = null,
                              .line = block.actions[point.action].line});
      }
    }
  }
}

void SlotClearer::run() {
  findOrigins();
  findReferenceSlots();
  findPoints();
  Contents &start = entries.front().emplace();
  for (ValueId parameter : body.blocks.front().parameters)
    if (body[parameter].kind == ValueKind::Reference)
      start.emplace_back(body[parameter].slot, origins[parameter].front());
  pending.set(0);
  for (int index; (index = pending.find_first()) >= 0;) {
    pending.reset(index);
    visit(index);
  }
  insertStores();
}

void clearDeadSlots(Body &body, StringRef originalCode,
                    const ClassFile *originalClass) {
  OriginalFrames original(body.method, originalCode, originalClass);
  SlotClearer(body, original).run();
}

} // namespace mlir::jvm::exporter
