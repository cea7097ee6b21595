//===- Heap.cpp - What is known of the heap at one point ------------------===//

#include "Heap.h"

namespace mlir::jvm::defensive {

const Field &getElementsField() {
  static const Field elements;
  return elements;
}

static auto getOrder(NodeId node, const Field *field) {
  return std::tuple(node, field->stableHash, field);
}

static auto getOrder(const Cell &cell) {
  return getOrder(cell.node, cell.field);
}

/// Where the cell is, or would go.
template <typename Cells>
static auto *findPlace(Cells &cells, NodeId node, const Field &field) {
  return llvm::partition_point(cells, [&](const Cell &cell) {
    return getOrder(cell) < getOrder(node, &field);
  });
}

ArrayRef<Cell> Heap::getCells(NodeId node) const {
  const Cell *first = llvm::partition_point(
      cells, [&](const Cell &c) { return c.node < node; });
  return ArrayRef(first, cells.end()).take_while([&](const Cell &c) {
    return c.node == node;
  });
}

Ref Heap::read(NodeId node, const Field &field) const {
  const Cell *cell = findPlace(cells, node, field);
  bool exists =
      cell != cells.end() && cell->node == node && cell->field == &field;
  return exists ? cell->value : Ref::null();
}

void Heap::assign(NodeId node, const Field &field, const Ref &value) {
  Cell *cell = findPlace(cells, node, field);
  bool exists =
      cell != cells.end() && cell->node == node && cell->field == &field;
  if (!value.mayBeObject()) {
    if (exists)
      cells.erase(cell);
  } else if (exists) {
    cell->value = value;
  } else {
    cells.insert(cell, {node, &field, value});
  }
}

void Heap::include(NodeId node, const Field &field, const Ref &value) {
  Ref held = read(node, field);
  if (held.join(value))
    assign(node, field, held);
}

void Heap::forget(NodeSet nodes) {
  tracked -= nodes;
  llvm::erase_if(cells,
                 [&](const Cell &cell) { return nodes.contains(cell.node); });
}

NodeSet Heap::findReachable(NodeSet roots) const {
  NodeSet reached;
  for (NodeSet pending = roots & tracked; !pending.empty();
       pending -= reached) {
    NodeId node = *pending;
    reached |= NodeSet::of(node);
    for (const Cell &cell : getCells(node))
      pending |= cell.value.nodes & tracked;
  }
  return reached;
}

const PathFact *Heap::findFact(Symbol base, const Field &field) const {
  for (const PathFact &fact : facts)
    if (fact.base == base && fact.field == &field)
      return &fact;
  return nullptr;
}

void Heap::setFact(Symbol base, const Field &field, const Ref &value) {
  constexpr size_t maxFacts = 32;
  llvm::erase_if(facts, [&](const PathFact &f) {
    return f.base == base && f.field == &field;
  });
  if (facts.size() == maxFacts)
    facts.erase(facts.begin());
  facts.push_back({base, &field, value});
}

bool Heap::join(const Heap &other) {
  bool changed = false;
  // What an escaped object holds on either path has escaped with it.
  NodeSet escaping = other.escaped;
  SmallVector<Cell, 8> added;
  Cell *mine = cells.begin();
  auto joinDefaultsUpTo = [&](auto isBefore) {
    for (; mine != cells.end() && isBefore(*mine); ++mine)
      if (other.tracked.contains(mine->node))
        changed |= mine->value.join(Ref::null());
  };
  for (const Cell &theirs : other.cells) {
    // Most often both have the cell.
    if (mine != cells.end() && mine->node == theirs.node &&
        mine->field == theirs.field && !escaped.contains(theirs.node)) {
      changed |= mine++->value.join(theirs.value);
      continue;
    }
    joinDefaultsUpTo(
        [&](const Cell &cell) { return getOrder(cell) < getOrder(theirs); });
    if (escaped.contains(theirs.node)) {
      escaping |= theirs.value.nodes;
    } else if (mine != cells.end() && getOrder(*mine) == getOrder(theirs)) {
      changed |= mine++->value.join(theirs.value);
    } else {
      added.push_back(theirs);
      if (tracked.contains(theirs.node))
        added.back().value.join(Ref::null());
    }
  }
  joinDefaultsUpTo([](const Cell &) { return true; });
  if (!added.empty()) {
    cells.append(added);
    std::ranges::inplace_merge(cells, cells.end() - added.size(), {},
                               [](const Cell &cell) { return getOrder(cell); });
    changed = true;
  }

  std::pair before(tracked, escaped);
  tracked |= other.tracked - escaped;
  escape(escaping);
  escaped |= other.escaped;
  changed |= before != std::pair(tracked, escaped);

  // A path is bounded only if it is on both sides.
  llvm::erase_if(facts, [&](PathFact &fact) {
    const PathFact *theirs = other.findFact(fact.base, *fact.field);
    changed |= !theirs || fact.value.join(theirs->value);
    return !theirs;
  });
  return changed;
}

void Heap::mergeNodes(ArrayRef<std::pair<NodeId, NodeId>> moves) {
  // If either has escaped, both have, and that can reach further pairs.
  for (NodeSet before; before != escaped;) {
    before = escaped;
    for (auto [from, to] : moves) {
      NodeSet both = NodeSet::of(from) | NodeSet::of(to);
      if (!both.intersects(escaped))
        continue;
      escape(both);
      escaped |= both;
    }
  }

  for (auto [from, to] : moves) {
    escaped -= NodeSet::of(from);
    if (!tracked.contains(from))
      continue;
    SmallVector<Cell, 8> merged(getCells(from));
    if (tracked.contains(to)) {
      llvm::append_range(merged, getCells(to));
      for (Cell &cell : merged)
        cell.value.join(read(cell.node == from ? to : from, *cell.field));
    }
    forget(NodeSet::of(from));
    tracked |= NodeSet::of(to);
    for (const Cell &cell : merged)
      assign(to, *cell.field, cell.value);
  }
}

} // namespace mlir::jvm::defensive
