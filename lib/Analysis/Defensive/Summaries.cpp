//===- Summaries.cpp - Passing the state into and out of a call -----------===//
//
// The callee gets every tracked object that its arguments reach, and nothing
// else can be affected by it: it has no way to name other tracked objects.
//
//===----------------------------------------------------------------------===//

#include "Interpreter.h"

namespace mlir::jvm::defensive {

static constexpr unsigned maxInputNodes = 32, maxTrackedInputs = 12,
                          maxInputFacts = 8;
/// How many new tracked nodes a call may hand back.
static constexpr unsigned maxOutputNodes = 8;

uint64_t Input::hash() const {
  uint64_t state = 0;
  auto mix = [&](uint64_t value) {
    state = (llvm::rotl(state, 23) ^ value) * 0x9E3779B97F4A7C15;
  };
  auto mixRef = [&](const Ref &ref) {
    mix(ref.nodes.hash() ^ reinterpret_cast<uintptr_t>(ref.unknown.type));
    mix(uint64_t(ref.symbol) << 2 | ref.mayBeNull << 1 | bool(ref.unknown));
  };
  auto mixAddress = [&](const void *pointer) {
    mix(reinterpret_cast<uintptr_t>(pointer));
  };
  mixAddress(method);
  mix(heap.tracked.hash());
  llvm::for_each(arguments, mixRef);
  for (const Node &node : nodes)
    mix(reinterpret_cast<uintptr_t>(node.object.type) + node.isMany);
  for (const Cell &cell : heap.cells) {
    mixAddress(cell.field);
    mixRef(cell.value);
  }
  for (const PathFact &fact : heap.facts)
    mixRef(fact.value);
  return state;
}

bool Input::sameAs(const Input &other) const {
  auto sameCell = [](const Cell &a, const Cell &b) {
    return a.node == b.node && a.field == b.field && a.value.sameAs(b.value);
  };
  auto sameFact = [](const PathFact &a, const PathFact &b) {
    return a.base == b.base && a.field == b.field && a.value.sameAs(b.value);
  };
  return method == other.method && nodes == other.nodes &&
         heap.tracked == other.heap.tracked &&
         std::ranges::equal(arguments, other.arguments, &Ref::sameAs) &&
         std::ranges::equal(heap.cells, other.heap.cells, sameCell) &&
         std::ranges::equal(heap.facts, other.heap.facts, sameFact);
}

const Input *Input::copyTo(Arena &arena) const {
  return arena.keep(
      Input{method,
            fuel,
            arena.copy(arguments),
            arena.copy(nodes),
            {heap.tracked, arena.copy(heap.cells), arena.copy(heap.facts)}});
}

/// Fills an empty binding and draft. Nothing if the arguments reach too many
/// nodes.
std::optional<Input> Interpreter::buildInput(const Method &target,
                                             Activation activation,
                                             Binding &binding,
                                             Draft &draft) const {
  const Heap &heap = activation.heap;

  auto findSymbol = [&](Symbol symbol) {
    auto *found = llvm::find_if(
        binding.symbols, [&](const Ref &r) { return r.symbol == symbol; });
    return found == binding.symbols.end()
               ? Symbol::None
               : getInputSymbol(found - binding.symbols.begin());
  };
  // Nodes and symbols are numbered as they are met, which makes inputs of the
  // same shape equal.
  auto translate = [&](const Ref &value) {
    Ref result{.mayBeNull = value.mayBeNull};
    if (value.symbol != Symbol::None) {
      result.symbol = findSymbol(value.symbol);
      // A cell says what the value is only on the paths where its node exists.
      if (result.symbol != Symbol::None) {
        binding.symbols[getInputIndex(result.symbol)].join(value);
      } else {
        result.symbol = getInputSymbol(binding.symbols.size());
        binding.symbols.push_back(value);
      }
    }
    if (value.unknown)
      result.unknown = {value.unknown.type, nullptr, Reason::Parameter};
    for (NodeId node : value.nodes) {
      size_t index = llvm::find(binding.nodes, node) - binding.nodes.begin();
      if (index == binding.nodes.size())
        binding.nodes.push_back(node);
      result.nodes |= NodeSet::of(index);
    }
    return result;
  };

  for (const Ref &argument : activation.arguments)
    draft.arguments.push_back(translate(argument));
  for (size_t index = 0, facts = 0;
       index < binding.nodes.size() || facts < heap.facts.size();) {
    if (index < binding.nodes.size()) {
      NodeId node = binding.nodes[index];
      bool isTracked = heap.tracked.contains(node);
      draft.nodes.push_back({{.type = nodes[node].object.type},
                             !isTracked || nodes[node].isMany,
                             isTracked && nodes[node].isModelled});
      if (isTracked)
        draft.tracked |= NodeSet::of(index);
      for (const Cell &cell : heap.getCells(node))
        draft.cells.push_back(
            {NodeId(index), cell.field, translate(cell.value)});
      ++index;
      continue;
    }
    const PathFact &fact = heap.facts[facts++];
    Symbol base =
        fact.base == Symbol::Statics ? fact.base : findSymbol(fact.base);
    if (base != Symbol::None && draft.facts.size() < maxInputFacts)
      draft.facts.push_back({base, fact.field, translate(fact.value)});
  }
  if (draft.nodes.size() > maxInputNodes ||
      draft.tracked.size() > maxTrackedInputs)
    return std::nullopt;
  return Input{&target,
               input.fuel - 1,
               draft.arguments,
               draft.nodes,
               {draft.tracked, draft.cells, draft.facts}};
}

const Outcome *Interpreter::buildOutcome(Heap heap, Ref result,
                                         bool hasFacts) const {
  size_t numInputs = input.nodes.size();
  NodeSet inputs = NodeSet::below(numInputs);
  llvm::erase_if(heap.facts, [&](const PathFact &fact) {
    return fact.base >= Symbol::FirstVariable && fact.base != result.symbol;
  });
  NodeSet roots = inputs | result.nodes;
  for (const PathFact &fact : heap.facts)
    roots |= fact.value.nodes;
  NodeSet live = heap.findReachable(roots);
  // Of the new objects, the last are the least likely to be what is returned.
  if (NodeSet made = live - inputs; made.size() > maxOutputNodes) {
    for (unsigned kept = 0; NodeId node : made)
      if (++kept > maxOutputNodes && !result.nodes.contains(node))
        heap.escape(NodeSet::of(node));
    live = heap.findReachable(roots);
  }

  Draft draft;
  std::array<NodeId, NodeSet::capacity> numbers{};
  NodeSet numbered;
  auto number = [&](NodeId node) -> NodeId {
    if (node < numInputs)
      return node;
    if (!numbered.contains(node)) {
      numbered |= NodeSet::of(node);
      // The escaped objects of one allocation need only one node.
      Node made = live.contains(node)
                      ? nodes[node]
                      : Node{nodes[node].object, /*isMany=*/true};
      numbers[node] = numInputs + draft.nodes.size();
      draft.nodes.push_back(made);
    }
    return numbers[node];
  };
  auto translate = [&](Ref value) {
    for (NodeId node : std::exchange(value.nodes, {}))
      value.nodes |= NodeSet::of(number(node));
    if (value.symbol >= Symbol::FirstVariable && value.symbol != result.symbol)
      value.symbol = Symbol::None;
    return value;
  };

  for (NodeId node : live)
    draft.tracked |= NodeSet::of(number(node));
  for (const Cell &cell : heap.cells)
    if (live.contains(cell.node))
      draft.cells.push_back(
          {number(cell.node), cell.field, translate(cell.value)});
  for (const PathFact &fact : heap.facts)
    draft.facts.push_back({fact.base, fact.field, translate(fact.value)});
  if (!hasFacts)
    draft.facts.clear();
  Ref value = translate(result);
  Arena &arena = worker.getArena();
  return arena.keep(
      Outcome{arena.copy(draft.nodes),
              {draft.tracked, arena.copy(draft.cells), arena.copy(draft.facts)},
              value});
}

Summary Interpreter::summarize() {
  Summary summary{.isOpaque = limits.steps,
                  .fuelNeeded = fuelNeeded,
                  .cost = steps + calleeCost};
  if (summary.isOpaque)
    return summary;
  if (returned)
    summary.returned =
        buildOutcome(std::move(*returned), returnedValue, /*hasFacts=*/true);
  if (thrown)
    summary.thrown =
        buildOutcome(std::move(*thrown), Ref(), /*hasFacts=*/false);
  Arena &arena = worker.getArena();
  summary.writes = {arena.copy(writtenFields), writesAnything};
  if (!statics.empty())
    summary.statics = arena.keep(statics);
  if (!input.arguments.empty()) {
    summary.method = flow.method;
    summary.callees = getCallees();
    if (flow.method->op)
      summary.findings = collectFindings();
  }
  return summary;
}

void Interpreter::apply(const Outcome &outcome, const Binding &binding,
                        Activation activation) {
  Heap &heap = activation.heap;
  SmallVector<Ref, 16> images;
  NodeSet passed, kept;
  for (auto [index, node] : llvm::enumerate(binding.nodes)) {
    images.push_back(Ref::of(node));
    passed |= NodeSet::of(node) & heap.tracked;
    if (outcome.heap.tracked.contains(index))
      kept |= NodeSet::of(node);
  }
  heap.forget(passed);
  heap.tracked |= kept;
  heap.escaped |= passed - kept;
  for (auto [index, node] : llvm::enumerate(outcome.nodes)) {
    auto ordinal = llvm::count(outcome.nodes.take_front(index), node);
    images.push_back(outcome.heap.tracked.contains(images.size())
                         ? allocate(activation.instr, node, heap, ordinal)
                         : getShared(node.object));
  }

  auto translateSymbol = [&](Symbol symbol) {
    if (isInput(symbol))
      return binding.symbols[getInputIndex(symbol)].symbol;
    return symbol >= Symbol::FirstVariable ? getSymbol(activation.instr.result)
                                           : symbol;
  };
  auto translate = [&](const Ref &value) {
    Ref result{.unknown = value.unknown, .mayBeNull = value.mayBeNull};
    if (isInput(value.symbol)) {
      // The value is one that we passed, so all that we knew of it holds.
      Ref given = binding.symbols[getInputIndex(value.symbol)];
      if (value.unknown) {
        // The callee may have a node for what is unknown here, and its type
        // says nothing of its nodes.
        if (value.nodes.empty())
          given.unknown.narrow(value.unknown.type);
        return given;
      }
    } else if (result.unknown.reason == Reason::Parameter ||
               result.unknown.reason == Reason::This) {
      // Blame the first argument that was not bounded.
      auto *cause = llvm::find_if(binding.symbols,
                                  [](const Ref &r) { return bool(r.unknown); });
      if (cause != binding.symbols.end())
        result.unknown = {value.unknown.type, cause->unknown.culprit,
                          cause->unknown.reason};
    }
    for (NodeId node : value.nodes)
      result.join(images[node]);
    result.symbol = translateSymbol(value.symbol);
    return result;
  };

  NodeSet lost;
  for (const Cell &cell : outcome.heap.cells) {
    Ref value = translate(cell.value);
    if (heap.isTracked(images[cell.node]))
      heap.assign(*images[cell.node].nodes, *cell.field, value);
    else
      lost |= value.nodes;
  }
  heap.escape(lost);
  for (const PathFact &fact : outcome.heap.facts)
    if (Symbol base = translateSymbol(fact.base); base != Symbol::None)
      heap.setFact(base, *fact.field, translate(fact.value));
  activation.result = translate(outcome.result);
}

bool Interpreter::apply(const Summary &summary, const Binding &binding,
                        Activation activation) {
  Heap &heap = activation.heap;
  writesAnything |= summary.writes.anything;
  for (const Field *field : summary.writes.fields)
    noteWrite(*field);
  llvm::erase_if(heap.facts, [&](const PathFact &fact) {
    return summary.writes.contains(fact.field);
  });

  if (!summary.thrown) {
    noteThrow(heap);
  } else if (caught || thrown) {
    Heap failed = heap;
    Ref none;
    apply(*summary.thrown, binding,
          {activation.instr, activation.arguments, failed, none});
    noteThrow(failed);
  }
  if (!summary.returned)
    return false;
  apply(*summary.returned, binding, activation);
  noteState(heap);
  return true;
}

} // namespace mlir::jvm::defensive
