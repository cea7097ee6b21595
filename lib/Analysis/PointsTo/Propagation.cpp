//===- Propagation.cpp - Sets flowing along the edges of a graph ----------===//

#include "Propagation.h"

namespace mlir::jvm::pointsto {

NodeId Propagation::addNodes(uint32_t count) {
  NodeId first(nodes.size());
  for (uint32_t i = 0; i < count; ++i) {
    nodes.emplace_back().order = parents.size();
    parents.emplace_back(parents.size());
  }
  steps += count;
  return first;
}

NodeId Propagation::find(NodeId node) {
  while (parents[node.index()] != node) {
    NodeId &parent = parents[node.index()];
    node = parent = parents[parent.index()];
  }
  return node;
}

void Propagation::enqueue(NodeId id) {
  Node &node = at(id);
  if (std::exchange(node.isQueued, true))
    return;
  if (node.order > position)
    wave.push(llvm::Make_64(node.order, id.index()));
  else
    nextWave.push_back(id);
}

void Propagation::addObjects(NodeId node, SetId objects) {
  node = find(node);
  SetId before = at(node).objects;
  at(node).objects = sets.unite(before, objects);
  if (at(node).objects != before)
    enqueue(node);
}

void Propagation::addEdge(NodeId from, NodeId to, FilterId filter) {
  if (!from || !to)
    return;
  from = find(from);
  to = find(to);
  if (from == to && !filter)
    return;
  at(from).edges.push_back({to, filter});
  ++numEdges;
  ++steps;
  if (SetId passed = at(from).passed)
    addObjects(to, applyFilter(passed, filter));
}

void Propagation::addUse(NodeId node, Use use) {
  node = find(node);
  at(node).uses.push_back(use);
  ++numUses;
  if (SetId passed = at(node).passed)
    apply(use, passed);
}

SetId Propagation::applyFilter(SetId objects, FilterId filter) {
  if (!filter)
    return objects;
  OperationCache::Entry &cached = filtered.find(objects, filter.index());
  if (cached.a == objects && cached.b == filter.index())
    return cached.result;

  llvm::ArrayRef<ObjectSet::Word> words = sets.get(objects).getWords();
  if (answers.size() <= filter.index())
    answers.resize(filter.index() + 1);
  std::vector<Answers> &mask = answers[filter.index()];
  if (uint32_t last = ObjectSet::getIndex(words.back()); mask.size() <= last)
    mask.resize(last + 1);

  llvm::SmallVector<ObjectSet::Word, 64> kept;
  llvm::SmallVector<ObjectId> replacements;
  for (ObjectSet::Word word : words) {
    uint32_t index = ObjectSet::getIndex(word), bits = ObjectSet::getBits(word);
    Answers &known = mask[index];
    for (uint32_t open = bits & ~known.known; open; open &= open - 1) {
      ObjectId object(index * 32 + std::countr_zero(open));
      ObjectId result = admit(filter, object);
      uint32_t bit = open & -open;
      if (result == object) {
        known.kept |= bit;
      } else if (result && known.replaced && result != known.replacement) {
        replacements.push_back(result);
        continue;
      } else if (result) {
        known.replaced |= bit;
        known.replacement = result;
      }
      known.known |= bit;
    }
    if (bits & known.replaced &&
        (replacements.empty() || replacements.back() != known.replacement))
      replacements.push_back(known.replacement);
    if (bits & known.kept)
      kept.push_back(ObjectSet::makeWord(index, bits & known.kept));
  }
  steps += words.size() / 8;
  SetId result = sets.intern(kept);
  result = sets.unite(result, sets.make(replacements));
  return (cached = {objects, filter.index(), result}).result;
}

/// Shows `objects`, which include all that the node has passed, to its edges
/// and uses.
void Propagation::pass(NodeId node, SetId objects) {
  SetId before = std::exchange(at(node).passed, objects);
  if (before == objects)
    return;
  std::optional<SetId> fresh;
  auto getFresh = [&] {
    if (!fresh)
      fresh = sets.subtract(objects, before);
    return *fresh;
  };
  steps += 1 + at(node).edges.size() + at(node).uses.size();
  // The targets lie all over the memory.
  for (Edge edge : llvm::ArrayRef(at(node).edges).take_front(16)) {
    __builtin_prefetch(&parents[edge.to.index()]);
    __builtin_prefetch(&at(edge.to));
  }
  for (Edge edge : at(node).edges) {
    NodeId to = find(edge.to);
    if (edge.filter) {
      addObjects(to, applyFilter(getFresh(), edge.filter));
    } else if (at(to).objects == before) {
      at(to).objects = objects;
      enqueue(to);
    } else if (at(to).objects != objects) {
      addObjects(to, getFresh());
    }
  }
  // A use may add nodes, which moves this one.
  // NOLINTNEXTLINE(modernize-loop-convert)
  for (size_t i = 0, e = at(node).uses.size(); i < e; ++i)
    apply(at(node).uses[i], getFresh());
}

/// Tarjan's algorithm. It lists the nodes with each component together and
/// after all that it leads to; `ends` says where each one stops.
std::vector<NodeId> Propagation::findComponents(bool followFilters,
                                                std::vector<uint32_t> &ends) {
  constexpr uint32_t finished = ~0U;
  struct Frame {
    NodeId node;
    uint32_t number, nextEdge;
  };
  std::vector<uint32_t> low(nodes.size());
  std::vector<NodeId> open, listed;
  std::vector<Frame> path;
  uint32_t visits = 0;
  auto enter = [&](NodeId node) {
    path.push_back({node, low[node.index()] = ++visits, 0});
    open.push_back(node);
  };
  for (uint32_t start = nodes.size(); start--;) {
    if (!low[start] && parents[start] == NodeId(start))
      enter(NodeId(start));
    while (!path.empty()) {
      Frame &frame = path.back();
      uint32_t &own = low[frame.node.index()];
      if (const auto &edges = at(frame.node).edges;
          frame.nextEdge < edges.size()) {
        Edge edge = edges[frame.nextEdge];
        NodeId to = find(edge.to);
        bool isFollowed = followFilters || !edge.filter;
        if (isFollowed && !low[to.index()]) {
          enter(to);
          continue;
        }
        if (isFollowed)
          own = std::min(own, low[to.index()]);
        ++frame.nextEdge;
        continue;
      }
      if (own == frame.number) {
        do {
          low[listed.emplace_back(open.back()).index()] = finished;
          open.pop_back();
        } while (listed.back() != frame.node);
        ends.push_back(listed.size());
      }
      path.pop_back();
    }
  }
  return listed;
}

void Propagation::merge(llvm::ArrayRef<NodeId> cycle) {
  // Once all have passed the same set, their edges and uses can be pooled.
  SetId passed = 0;
  for (NodeId member : cycle)
    passed = sets.unite(passed, at(member).passed);
  for (NodeId member : cycle)
    pass(member, passed);

  NodeId leader = cycle.back();
  addObjects(leader, passed);
  for (NodeId member : cycle.drop_back()) {
    Node gone = std::exchange(at(member), Node());
    parents[member.index()] = leader;
    at(leader).edges.append(gone.edges);
    at(leader).uses.append(gone.uses);
    addObjects(leader, gone.objects);
  }
}

void Propagation::reorder() {
  std::vector<uint32_t> ends;
  std::vector<NodeId> listed = findComponents(/*followFilters=*/false, ends);
  uint32_t begin = 0;
  for (uint32_t end : ends) {
    if (end - begin > 1)
      merge(llvm::ArrayRef(listed).slice(begin, end - begin));
    begin = end;
  }

  numEdges = 0;
  for (auto [index, node] : llvm::enumerate(nodes)) {
    for (Edge &edge : node.edges)
      edge.to = find(edge.to);
    llvm::erase(node.edges, Edge{NodeId(index), {}});
    std::ranges::sort(node.edges);
    node.edges.erase(llvm::unique(node.edges), node.edges.end());
    numEdges += node.edges.size();
  }
  listed = findComponents(/*followFilters=*/true, ends);
  for (auto [index, node] : llvm::enumerate(llvm::reverse(listed)))
    at(node).order = index;
  for (; !wave.empty(); wave.pop())
    nextWave.emplace_back(llvm::Lo_32(wave.top()));
  // This cost as much as some steps for each node and edge, so it waits until
  // several times that work has been done.
  reorderAt = steps + 8 * (numEdges + nodes.size());
}

void Propagation::collectGarbage() {
  llvm::BitVector live(sets.getNumIds());
  for (const Node &node : nodes) {
    live.set(node.objects);
    live.set(node.passed);
  }
  sets.sweep(live);
  filtered.clear();
  forgetSets();
  collectAt = std::max(collectAt, 2 * sets.getBytes() + 32 * nodes.size());
}

bool Propagation::step() {
  if (sets.getBytes() > collectAt)
    collectGarbage();
  if (wave.empty()) {
    if (nextWave.empty())
      return false;
    if (steps > reorderAt)
      reorder();
    for (NodeId node : nextWave)
      wave.push(llvm::Make_64(at(node).order, node.index()));
    nextWave.clear();
  }
  NodeId node(llvm::Lo_32(wave.top()));
  position = llvm::Hi_32(wave.top());
  wave.pop();
  at(node).isQueued = false;
  pass(node, at(node).objects);
  return true;
}

uint64_t Propagation::getGraphBytes() const {
  // Vectors are three quarters full on average.
  return sets.getBytes() + nodes.capacity() * (sizeof(Node) + sizeof(NodeId)) +
         (numEdges * sizeof(Edge) + numUses * sizeof(Use)) * 3 / 2;
}

} // namespace mlir::jvm::pointsto
