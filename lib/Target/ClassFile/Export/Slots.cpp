//===- Slots.cpp - Local slots for the values that need one ---------------===//
//
// Values that are copied to each other, or that belong to one source variable,
// are joined into *webs* where their lives do not overlap. Copies of what a web
// holds already are dropped, and the webs are coloured greedily, the busiest
// first, since the lowest slots have the shortest instructions.
//
//===----------------------------------------------------------------------===//

#include "Body.h"

namespace mlir::jvm::exporter {
namespace {

using WebId = uint32_t;
constexpr WebId noWeb = ~0U;

struct Web {
  WebId leader;
  ValueKind kind;
  SmallVector<WebId, 4> conflicts;
  uint32_t accesses = 0;
  /// One of the source variables that it holds.
  StringAttr name;
  bool isWritten = false;
  /// No other web may have its slot, and its values have this type or are null.
  bool isExclusive = false;
  RefType type;
  std::optional<unsigned> slot;
};

class SlotAllocator {
public:
  explicit SlotAllocator(Body &body)
      : body(body), webOfValue(body.values.size(), noWeb) {}

  void run();

private:
  WebId getLeader(WebId web);
  /// `noWeb` for constants and for values that stay on the stack.
  WebId getWeb(ValueId value) {
    WebId web = webOfValue[value.index()];
    return web == noWeb ? web : getLeader(web);
  }
  void createWebs();
  void walkBackward(const BasicBlock &block, llvm::BitVector &live,
                    function_ref<void(const Action &)> atWrite);
  void findConflicts(bool copiesMayShare);
  bool join(ValueId a, ValueId b);
  void joinWebs();
  void joinNamedConstants();
  void dropRedundantCopies();
  void chooseSlot(Web &web, llvm::BitVector &reserved);
  void colour();

  Body &body;
  std::vector<WebId> webOfValue;
  std::vector<Web> webs;
  /// By block, the webs that are live at its start.
  std::vector<llvm::BitVector> liveIn;
};

} // namespace

WebId SlotAllocator::getLeader(WebId web) {
  while (webs[web].leader != web)
    web = webs[web].leader = webs[webs[web].leader].leader;
  return web;
}

void SlotAllocator::createWebs() {
  auto create = [&](ValueId value) {
    WebId &web = webOfValue[value.index()];
    if (web != noWeb)
      return;
    web = webs.size();
    webs.push_back({web, body[value].kind});
    webs.back().name = body[value].parameterName;
    webs.back().isExclusive = body[value].isIsolated;
    webs.back().type = body[value].type;
  };
  unsigned slot = 0;
  for (ValueId parameter : body.blocks.front().parameters) {
    create(parameter);
    webs.back().slot = slot;
    slot += getSlotCount(body[parameter].kind);
  }
  body.numSlots = slot;
  for (const BasicBlock &block : body.blocks)
    for (const Action &action : block.actions)
      if (action.writesSlot())
        create(action.value);
  for (const BasicBlock &block : body.blocks)
    for (const Action &action : block.actions)
      if (action.kind == Action::Name && !webs[getWeb(action.value)].name)
        webs[getWeb(action.value)].name =
            cast<LocalOp>(action.step->source).getVariableAttr();
}

/// Leaves in `live` the webs that are live at the block's start. `atWrite` sees
/// those that are live just after a write.
void SlotAllocator::walkBackward(const BasicBlock &block, llvm::BitVector &live,
                                 function_ref<void(const Action &)> atWrite) {
  live.reset();
  for (const Edge &edge : block.getSuccessors())
    live |= liveIn[edge.target];
  for (const Action &action : llvm::reverse(block.actions)) {
    if (action.writesSlot()) {
      if (atWrite)
        atWrite(action);
      live.reset(getWeb(action.value));
    }
    for (const Edge &edge : action.handlers)
      live |= liveIn[edge.target];
    if (ValueId read = action.getRead(); read && getWeb(read) != noWeb)
      live.set(getWeb(read));
  }
}

/// A web conflicts with those that are live where it is written. If
/// `copiesMayShare`, that leaves out the ones that then hold the same value.
void SlotAllocator::findConflicts(bool copiesMayShare) {
  liveIn.assign(body.blocks.size(), llvm::BitVector(webs.size()));
  llvm::BitVector live(webs.size());
  for (bool changed = body.blocks.size() > 1; changed;) {
    changed = false;
    for (size_t index = body.blocks.size(); index--;) {
      walkBackward(body.blocks[index], live, nullptr);
      if (live != liveIn[index]) {
        liveIn[index] = live;
        changed = true;
      }
    }
  }

  for (Web &web : webs)
    web.conflicts.clear();
  for (const BasicBlock &block : body.blocks) {
    walkBackward(block, live, [&](const Action &action) {
      WebId written = getWeb(action.value);
      SmallVector<WebId, 4> equal = {written};
      if (action.kind == Action::Copy && copiesMayShare) {
        equal.push_back(getWeb(action.source));
        for (const Action *earlier = &action;
             earlier != block.actions.data() &&
             (--earlier)->kind == Action::Copy;)
          if (earlier->source == action.source)
            equal.push_back(getWeb(earlier->value));
      }
      for (WebId other : live.set_bits()) {
        if (llvm::is_contained(equal, other))
          continue;
        webs[written].conflicts.push_back(other);
        webs[other].conflicts.push_back(written);
      }
    });
  }
}

/// Returns whether the two values are in one web afterwards.
bool SlotAllocator::join(ValueId a, ValueId b) {
  WebId large = getWeb(a), small = getWeb(b);
  if (large == noWeb || small == noWeb || large == small)
    return large == small;
  if (webs[large].conflicts.size() < webs[small].conflicts.size())
    std::swap(large, small);
  Web &kept = webs[large], &gone = webs[small];
  // Slot 0 keeps `this`: debuggers expect it, and the frames of a constructor
  // tell by it whether the object is initialised.
  auto isThis = [&](const Web &web) {
    return web.slot == 0U && !body.method.isStatic();
  };
  // A parameter's slot is listed under no other name.
  auto renames = [](const Web &parameter, const Web &other) {
    return parameter.slot && other.name && other.name != parameter.name;
  };
  bool mixesTypes = (kept.isExclusive || gone.isExclusive) &&
                    kept.type != gone.type && kept.type.kind != RefType::Null &&
                    gone.type.kind != RefType::Null;
  if (kept.kind != gone.kind || (kept.slot && gone.slot) || isThis(kept) ||
      isThis(gone) || renames(kept, gone) || renames(gone, kept) ||
      mixesTypes || llvm::any_of(gone.conflicts, [&](WebId other) {
        return getLeader(other) == large;
      }))
    return false;
  gone.leader = large;
  kept.conflicts.append(gone.conflicts);
  gone.conflicts = {};
  if (!kept.name)
    kept.name = gone.name;
  if (kept.type != gone.type && gone.type.kind != RefType::Null)
    kept.type =
        kept.type.kind == RefType::Null ? gone.type : RefType{RefType::Unknown};
  kept.isExclusive |= gone.isExclusive;
  if (gone.slot)
    kept.slot = gone.slot;
  return true;
}

void SlotAllocator::joinWebs() {
  // A parameter goes with the value that passes it before anything else.
  for (const BasicBlock &block : llvm::drop_begin(body.blocks))
    for (const Action &action : block.actions)
      if (action.kind == Action::Copy &&
          llvm::is_contained(block.parameters, action.source))
        join(action.value, action.source);
  for (const BasicBlock &block : llvm::reverse(body.blocks))
    for (const Action &action : block.actions)
      if (action.kind == Action::Copy)
        join(action.value, action.source);

  DenseMap<std::pair<Attribute, Attribute>, ValueId> variables;
  for (const BasicBlock &block : body.blocks) {
    for (const Action &action : block.actions) {
      if (action.kind == Action::Name) {
        auto local = cast<LocalOp>(action.step->source);
        ValueId &latest =
            variables[{local.getVariableAttr(), local.getDescriptorAttr()}];
        if (latest)
          join(latest, action.value);
        latest = action.value;
      } else if (action.kind == Action::Run &&
                 action.step->opcode == Opcode::IAdd &&
                 body[action.step->operands[1]].constant) {
        // Then it is an `iinc`.
        join(action.step->result, action.step->operands[0]);
      }
    }
  }
  joinNamedConstants();
}

/// After `x = 0`, an edge passes the constant and not the variable. If that is
/// all a parameter gets, only this tells which variable it is.
void SlotAllocator::joinNamedConstants() {
  for (bool sameBlockOnly : {true, false}) {
    DenseMap<ValueId, ValueId> holders;
    for (const BasicBlock &block : body.blocks) {
      if (sameBlockOnly)
        holders.clear();
      for (auto [index, action] : llvm::enumerate(block.actions)) {
        if (action.kind != Action::Copy || !body[action.source].constant)
          continue;
        const Action &next = block.actions[index + 1];
        if (next.kind == Action::Name && next.value == action.value)
          holders[action.source] = action.value;
        else if (ValueId holder = holders.lookup(action.source);
                 holder && !webs[getWeb(action.value)].name)
          join(holder, action.value);
      }
    }
  }
}

/// Drops a copy if, on every path, the last write to its web copied the same
/// value. That value cannot have been computed anew since: its definition comes
/// before the first such copy on a path that has made none.
void SlotAllocator::dropRedundantCopies() {
  DenseMap<std::pair<WebId, ValueId>, unsigned> facts;
  std::vector<SmallVector<unsigned, 2>> factsOfWeb(webs.size());
  auto isRealCopy = [&](const Action &action) {
    return action.kind == Action::Copy &&
           getWeb(action.value) != getWeb(action.source);
  };
  bool repeats = false;
  for (const BasicBlock &block : body.blocks) {
    for (const Action &action :
         llvm::make_filter_range(block.actions, isRealCopy)) {
      WebId web = getWeb(action.value);
      auto [fact, isNew] =
          facts.try_emplace({web, action.source}, facts.size());
      if (isNew)
        factsOfWeb[web].push_back(fact->second);
      repeats |= !isNew;
    }
  }
  if (!repeats)
    return;

  std::vector<llvm::BitVector> entries(body.blocks.size(),
                                       llvm::BitVector(facts.size(), true));
  entries.front().reset();
  bool changed = true;
  llvm::BitVector holds;
  auto reach = [&](ArrayRef<Edge> edges) {
    for (const Edge &edge : edges) {
      changed |= entries[edge.target].test(holds);
      entries[edge.target] &= holds;
    }
  };
  // Returns whether the action changes nothing.
  auto apply = [&](const Action &action) {
    reach(action.handlers);
    if (!action.writesSlot())
      return false;
    WebId web = getWeb(action.value);
    auto fact = facts.find({web, action.source});
    bool isCopy = isRealCopy(action);
    bool isRedundant = isCopy && holds.test(fact->second);
    for (unsigned other : factsOfWeb[web])
      holds.reset(other);
    if (isCopy)
      holds.set(fact->second);
    return isRedundant;
  };
  while (std::exchange(changed, false)) {
    for (auto [index, block] : llvm::enumerate(body.blocks)) {
      holds = entries[index];
      llvm::for_each(block.actions, apply);
      reach(block.getSuccessors());
    }
  }
  for (auto [index, block] : llvm::enumerate(body.blocks)) {
    holds = entries[index];
    std::vector<Action> kept;
    for (const Action &action : block.actions)
      if (!apply(action) || !action.handlers.empty())
        kept.push_back(action);
    block.actions = std::move(kept);
  }
}

void SlotAllocator::chooseSlot(Web &web, llvm::BitVector &reserved) {
  unsigned size = getSlotCount(web.kind);
  llvm::BitVector taken = reserved;
  taken.resize(body.numSlots + 2);
  if (web.isExclusive)
    taken.set(0, body.numSlots);
  for (WebId other : web.conflicts)
    if (std::optional<unsigned> slot = webs[other].slot)
      taken.set(*slot, *slot + getSlotCount(webs[other].kind));
  unsigned slot = taken.find_first_unset();
  while (taken.test(slot + size - 1))
    slot = taken.find_next_unset(slot);
  web.slot = slot;
  body.numSlots = std::max(body.numSlots, slot + size);
}

void SlotAllocator::colour() {
  for (const BasicBlock &block : body.blocks) {
    for (const Action &action : block.actions) {
      WebId web = action.value ? getWeb(action.value) : noWeb;
      if (web == noWeb || action.kind == Action::Name ||
          (action.kind == Action::Copy && web == getWeb(action.source)))
        continue;
      ++webs[web].accesses;
      webs[web].isWritten |= action.writesSlot();
    }
  }
  SmallVector<Web *> order;
  for (auto [index, web] : llvm::enumerate(webs))
    if (web.leader == index)
      order.push_back(&web);
  llvm::stable_sort(order, [](const Web *a, const Web *b) {
    return std::tuple(a->slot.has_value(), !a->isExclusive, a->accesses) >
           std::tuple(b->slot.has_value(), !b->isExclusive, b->accesses);
  });

  // `this` keeps its slot, and so do all parameters if variables have names.
  bool hasNames = llvm::any_of(webs, [](const Web &web) { return web.name; });
  llvm::BitVector reserved, kept(body.numSlots);
  for (Web *web : order) {
    bool isKept =
        web->slot && (hasNames || (web->slot == 0U && !body.method.isStatic()));
    if (!web->slot)
      chooseSlot(*web, reserved);
    reserved.resize(body.numSlots);
    if (isKept || web->isExclusive)
      reserved.set(*web->slot, *web->slot + getSlotCount(web->kind));
    if (isKept && !web->isWritten)
      kept.set(*web->slot);
  }

  for (auto [index, value] : llvm::enumerate(body.values))
    if (WebId web = getWeb(ValueId(index)); web != noWeb)
      value.slot = *webs[web].slot;
  kept.resize(body.numSlots);
  body.fixedSlots = std::move(kept);
  for (auto [block, live] : llvm::zip_equal(body.blocks, liveIn)) {
    block.liveSlots = llvm::BitVector(body.numSlots);
    for (WebId web : live.set_bits())
      block.liveSlots.set(*webs[web].slot);
  }
}

void SlotAllocator::run() {
  createWebs();
  findConflicts(/*copiesMayShare=*/true);
  joinWebs();
  dropRedundantCopies();
  findConflicts(/*copiesMayShare=*/false);
  colour();
}

void allocateSlots(Body &body) { SlotAllocator(body).run(); }

} // namespace mlir::jvm::exporter
