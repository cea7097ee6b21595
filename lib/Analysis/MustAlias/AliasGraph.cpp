//===- AliasGraph.cpp - Must-alias classes of access paths ----------------===//

#include "jvm/Analysis/MustAlias/AliasGraph.h"

#include "jvm/Support/Text.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/raw_ostream.h"

namespace mlir::jvm {

size_t AliasGraph::locate(AliasVar var) const {
  return llvm::partition_point(members,
                               [&](const Member &m) { return m.var < var; }) -
         members.begin();
}

size_t AliasGraph::locate(Node source, AliasLabel label) const {
  auto precedes = [&](const Edge &edge) {
    return edge.source != source ? edge.source < source : edge.label < label;
  };
  return llvm::partition_point(edges, precedes) - edges.begin();
}

AliasGraph::Node AliasGraph::findNode(AliasVar var) const {
  size_t at = locate(var);
  return at < members.size() && members[at].var == var ? members[at].node
                                                       : Node();
}

AliasGraph::Node AliasGraph::follow(Node source, AliasLabel label) const {
  size_t at = locate(source, label);
  return at < edges.size() && edges[at].source == source &&
                 edges[at].label == label
             ? edges[at].target
             : Node();
}

AliasGraph::Node AliasGraph::addNode(AliasTraits initial) {
  traits.push_back(initial);
  return Node(traits.size() - 1);
}

AliasGraph::Node AliasGraph::getOrAddNode(AliasVar var) {
  size_t at = locate(var);
  if (at == members.size() || members[at].var != var)
    members.insert(members.begin() + at, {var, addNode()});
  return members[at].node;
}

void AliasGraph::place(AliasVar var, Node node) {
  size_t at = locate(var);
  if (at < members.size() && members[at].var == var)
    members[at].node = node;
  else
    members.insert(members.begin() + at, {var, node});
}

void AliasGraph::link(Node source, AliasLabel label, Node target) {
  size_t at = locate(source, label);
  if (at < edges.size() && edges[at].source == source &&
      edges[at].label == label)
    edges[at].target = target;
  else
    edges.insert(edges.begin() + at, {source, label, target});
}

void AliasGraph::assign(AliasVar to, AliasVar from) {
  place(to, getOrAddNode(from));
}

void AliasGraph::load(AliasVar to, AliasVar base, AliasLabel label) {
  Node source = getOrAddNode(base), target = follow(source, label);
  if (!target) {
    target = addNode();
    link(source, label, target);
  }
  place(to, target);
}

void AliasGraph::setEdge(AliasVar base, AliasLabel label, AliasVar value) {
  Node source = getOrAddNode(base);
  link(source, label, getOrAddNode(value));
}

void AliasGraph::removeEdges(
    function_ref<bool(AliasTraits, AliasLabel)> matches) {
  llvm::erase_if(edges, [&](const Edge &edge) {
    return matches(traits[edge.source.index()], edge.label);
  });
}

void AliasGraph::forget(AliasVar first, AliasVar last) {
  llvm::erase_if(members, [&](const Member &member) {
    return first <= member.var && member.var <= last;
  });
}

void AliasGraph::clear() {
  members.clear();
  edges.clear();
  traits.clear();
}

AliasTraits AliasGraph::getTraits(AliasVar var) const {
  Node node = findNode(var);
  return node ? traits[node.index()] : 0;
}

void AliasGraph::setTraits(AliasVar var, AliasTraits bits) {
  if (Node node = bits ? getOrAddNode(var) : findNode(var))
    traits[node.index()] = bits;
}

bool AliasGraph::intersect(const AliasGraph &other) {
  gc();
  AliasGraph result;
  // Each node of the result stands for a node of each graph. Those that share
  // the first one form a list, which is nearly always of length one.
  struct Origin {
    Node mine, theirs, sibling;
  };
  SmallVector<Origin, 16> origins;
  SmallVector<Node, 16> products(getNumNodes());
  size_t limit = std::max(getNumNodes() + other.getNumNodes(), members.size());
  bool hasLost = false;
  auto getProduct = [&](Node mine, Node theirs) {
    Node &first = products[mine.index()];
    for (Node node = first; node; node = origins[node.index()].sibling)
      if (origins[node.index()].theirs == theirs)
        return node;
    if (origins.size() == limit)
      return Node();
    AliasTraits common = traits[mine.index()] & other.traits[theirs.index()];
    hasLost |= first || common != traits[mine.index()];
    origins.push_back({mine, theirs, first});
    return first = result.addNode(common);
  };

  const Member *twin = other.members.begin();
  for (const Member &member : members) {
    while (twin != other.members.end() && twin->var < member.var)
      ++twin;
    if (twin != other.members.end() && twin->var == member.var)
      result.members.push_back(
          {member.var, getProduct(member.node, twin->node)});
    else
      hasLost = true;
  }
  // The loop also visits the nodes that it adds, which keeps the edges sorted.
  for (uint32_t index = 0; index < origins.size(); ++index) {
    Origin origin = origins[index];
    for (size_t at = locate(origin.mine, AliasLabel(0));
         at < edges.size() && edges[at].source == origin.mine; ++at) {
      Node theirs = other.follow(origin.theirs, edges[at].label);
      if (Node target = theirs ? getProduct(edges[at].target, theirs) : Node())
        result.edges.push_back({Node(index), edges[at].label, target});
      else
        hasLost = true;
    }
  }
  if (hasLost) {
    result.gc();
    *this = std::move(result);
  }
  return hasLost;
}

void AliasGraph::gc() {
  struct Use {
    uint32_t variables = 0, in = 0, out = 0;
    bool isLive = false;
    Node renamed;
  };
  SmallVector<Use, 32> uses(getNumNodes());
  SmallVector<Node, 32> reached;
  auto reach = [&](Node node) {
    if (!std::exchange(uses[node.index()].isLive, true))
      reached.push_back(node);
  };
  for (const Member &member : members) {
    ++uses[member.node.index()].variables;
    reach(member.node);
  }
  // The edge that first reached each node with no variables, in that order.
  SmallVector<const Edge *, 16> treeEdges;
  for (size_t index = 0; index < reached.size() && !edges.empty(); ++index) {
    Node source = reached[index];
    for (size_t at = locate(source, AliasLabel(0));
         at < edges.size() && edges[at].source == source; ++at) {
      Use &target = uses[edges[at].target.index()];
      ++uses[source.index()].out;
      ++target.in;
      if (!target.isLive)
        treeEdges.push_back(&edges[at]);
      reach(edges[at].target);
    }
  }
  // A leaf that one path reaches says nothing, and its source may become one.
  for (const Edge *edge : llvm::reverse(treeEdges)) {
    Use &target = uses[edge->target.index()];
    if (target.in == 1 && target.out == 0) {
      target.isLive = false;
      --uses[edge->source.index()].out;
    }
  }

  uint32_t count = 0;
  for (auto [index, use] : llvm::enumerate(uses)) {
    if (!use.isLive ||
        (use.variables == 1 && !use.in && !use.out && !traits[index]))
      continue;
    traits[count] = traits[index];
    use.renamed = Node(count++);
  }
  if (count == getNumNodes())
    return;
  traits.truncate(count);
  auto rename = [&](Node &node) { node = uses[node.index()].renamed; };
  for (Member &member : members)
    rename(member.node);
  for (Edge &edge : edges) {
    rename(edge.source);
    rename(edge.target);
  }
  llvm::erase_if(members, [](const Member &member) { return !member.node; });
  llvm::erase_if(edges,
                 [](const Edge &edge) { return !edge.source || !edge.target; });
}

//===----------------------------------------------------------------------===//
// Queries
//===----------------------------------------------------------------------===//

SmallVector<AliasVar, 4> AliasGraph::getVariables(AliasVar base,
                                                  AliasLabel label) const {
  Node node = findNode(base);
  if (!node && !label)
    return {base};
  if (node && label)
    node = follow(node, label);
  SmallVector<AliasVar, 4> variables;
  if (node)
    for (const Member &member : members)
      if (member.node == node)
        variables.push_back(member.var);
  return variables;
}

std::pair<AliasGraph::Node, ArrayRef<AliasLabel>>
AliasGraph::walk(const AccessPath &path) const {
  Node node = findNode(path.base);
  ArrayRef<AliasLabel> rest = path.labels;
  for (; node && !rest.empty(); rest = rest.drop_front()) {
    Node next = follow(node, rest.front());
    if (!next)
      break;
    node = next;
  }
  return {node, rest};
}

bool AliasGraph::mustAlias(const AccessPath &a, const AccessPath &b) const {
  auto end = walk(a);
  return end.first ? end == walk(b) : a == b;
}

std::vector<AccessPath> AliasGraph::findPathsTo(Node node,
                                                unsigned maxLength) const {
  std::vector<AccessPath> paths;
  // Nodes, each with the labels that lead from it to `node`.
  std::vector<std::pair<Node, SmallVector<AliasLabel, 2>>> pending;
  if (maxLength)
    pending.push_back({node, {}});
  while (!pending.empty()) {
    auto [start, labels] = std::move(pending.back());
    pending.pop_back();
    for (const Member &member : members)
      if (member.node == start)
        paths.push_back({member.var, labels});
    for (const Edge &edge : edges) {
      if (edge.target != start || labels.size() + 1 >= maxLength)
        continue;
      pending.push_back({edge.source, {edge.label}});
      pending.back().second.append(labels);
    }
  }
  llvm::sort(paths);
  return paths;
}

std::vector<AccessPath> AliasGraph::allAliases(const AccessPath &path,
                                               unsigned maxLength) const {
  auto [node, rest] = walk(path);
  if (rest.size() >= maxLength)
    return {};
  if (!node)
    return {path};
  std::vector<AccessPath> paths = findPathsTo(node, maxLength - rest.size());
  for (AccessPath &alias : paths)
    llvm::append_range(alias.labels, rest);
  return paths;
}

std::vector<std::vector<AccessPath>>
AliasGraph::getClasses(unsigned maxLength) const {
  std::vector<std::vector<AccessPath>> classes;
  for (uint32_t index = 0; index < getNumNodes(); ++index)
    if (auto paths = findPathsTo(Node(index), maxLength); paths.size() > 1)
      classes.push_back(std::move(paths));
  llvm::sort(classes);
  return classes;
}

void AliasGraph::printDot(
    raw_ostream &os, StringRef title,
    function_ref<std::string(AliasVar)> nameVariable,
    function_ref<std::string(AliasLabel)> nameLabel) const {
  std::vector<std::string> names(getNumNodes());
  for (const Member &member : members) {
    std::string &all = names[member.node.index()];
    if (std::string name = nameVariable(member.var); !name.empty())
      all += all.empty() ? name : ", " + name;
  }
  os << "digraph {\n  label=" << quoteForGraphviz(title) << ";\n";
  for (auto [index, name] : llvm::enumerate(names)) {
    os << "  n" << index << " [label=" << quoteForGraphviz(name) << "];\n";
  }
  for (const Edge &edge : edges) {
    os << "  n" << edge.source.index() << " -> n" << edge.target.index()
       << " [label=" << quoteForGraphviz(nameLabel(edge.label)) << "];\n";
  }
  os << "}\n";
}

} // namespace mlir::jvm
