//===- Propagation.h - Sets flowing along the edges of a graph ------------===//
//
// Nodes pass on only what is new, in waves that follow a topological order, and
// cycles collapse into one node. A subclass adds the edges that depend on what
// a node holds.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_PROPAGATION_H
#define JVM_LIB_ANALYSIS_POINTSTO_PROPAGATION_H

#include "jvm/Analysis/PointsTo/SetTable.h"

#include <queue>

namespace mlir::jvm::pointsto {

using NodeId = Id<struct NodeTag>;

class Propagation {
public:
  virtual ~Propagation() = default;

protected:
  /// A statement, in one context, that acts on each object of a node.
  struct Use {
    Statement::Kind kind;
    uint32_t operand;
    /// The other node of a load or store, or else the body's instance.
    uint32_t partner;
  };

  /// Acts on objects that the use has not seen. It must not call `addUse`.
  virtual void apply(Use use, SetId objects) = 0;
  /// What an object becomes in a filter, or none.
  virtual ObjectId admit(FilterId filter, ObjectId object) = 0;
  /// Ids of sets that no node holds are about to lose their meaning.
  virtual void forgetSets() = 0;

  NodeId addNodes(uint32_t count = 1);
  /// Does nothing if either node is none.
  void addEdge(NodeId from, NodeId to, FilterId filter = {});
  void addUse(NodeId node, Use use);
  void addObjects(NodeId node, SetId objects);
  SetId getObjects(NodeId node) { return at(find(node)).objects; }

  /// Passes on what is new at one node. False if there is no such node.
  bool step();
  uint64_t getGraphBytes() const;

  SetTable sets;
  uint64_t steps = 0;

private:
  struct Edge {
    NodeId to;
    FilterId filter;
    friend auto operator<=>(const Edge &, const Edge &) = default;
  };
  struct Node {
    /// `passed` is the part of `objects` that edges and uses have seen.
    SetId objects = 0, passed = 0;
    uint32_t order = 0;
    bool isQueued = false;
    llvm::SmallVector<Edge, 1> edges;
    llvm::SmallVector<Use, 0> uses;
  };
  /// A filter's answers for 32 objects, as far as it has been asked.
  struct Answers {
    /// Most of those that it changes become one `replacement`. It is asked
    /// again about the others, which are not `known`.
    uint32_t known = 0, kept = 0, replaced = 0;
    ObjectId replacement;
  };

  Node &at(NodeId node) { return nodes[node.index()]; }
  NodeId find(NodeId node);
  void enqueue(NodeId node);
  SetId applyFilter(SetId objects, FilterId filter);
  void pass(NodeId node, SetId objects);
  std::vector<NodeId> findComponents(bool followFilters,
                                     std::vector<uint32_t> &ends);
  void merge(llvm::ArrayRef<NodeId> cycle);
  void reorder();
  void collectGarbage();

  std::vector<Node> nodes;
  /// The union-find forest of collapsed nodes.
  std::vector<NodeId> parents;
  std::vector<std::vector<Answers>> answers;
  OperationCache filtered;

  /// The nodes of this wave by their order, and those that it has gone past.
  /// An entry has the order in its high half and the node in its low one.
  std::priority_queue<uint64_t, std::vector<uint64_t>, std::greater<>> wave;
  std::vector<NodeId> nextWave;
  uint32_t position = 0;

  uint64_t numEdges = 0, numUses = 0;
  uint64_t reorderAt = 0, collectAt = 32 << 20;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_PROPAGATION_H
