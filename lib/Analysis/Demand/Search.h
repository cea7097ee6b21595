//===- Search.h - One pass of one query -----------------------------------===//
//
// Two searches that raise each other, solved together on worklists so that
// cycles need no special care and nothing recurses:
//
// - Points-to (PointsTo.cpp) goes against the assignments. A node is a pointer
//   in a context with the allocation sites that are wanted of it, and gathers
//   the objects of those sites. A load asks for the objects of its base.
// - Flows-to (FlowsTo.cpp) follows such an object along the assignments, to
//   find its loads and stores with their contexts.
//
// When the worklists are empty, each node has every wanted object that its
// pointer can hold in an activation of its context. Before that, nothing is
// known.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEMAND_SEARCH_H
#define JVM_LIB_ANALYSIS_DEMAND_SEARCH_H

#include "CallStacks.h"
#include "jvm/Analysis/Demand/DemandAnalysis.h"

#include <deque>

namespace mlir::jvm::demand {

/// Where a query starts.
struct Root {
  PointerId pointer;
  ObjectSet wanted;
  /// If set, only the activations that this call enters.
  CallEdgeId entry;
};

/// An object with its heap context, which is that of the allocating activation.
struct HeapObject {
  ObjectId site;
  StackId stack;
};

/// The sets that a query works out, which hold for all its passes.
struct QuerySets : SetAlgebra {
  /// What is wanted of a source, by the kind of statement, its operand, the
  /// source's bound and what is wanted of the target.
  DenseMap<std::tuple<unsigned, uint32_t, const void *, const void *>,
           ObjectSet>
      preimages;
};

class Search {
public:
  /// The slots that are not `refined` have match edges.
  Search(const AssignmentGraph &graph, QuerySets &sets,
         const llvm::BitVector &refined, ArrayRef<Root> roots);

  enum class Status : uint8_t { Complete, Refuted, OutOfBudget };
  /// Sees each object of each root, and says whether the property may still
  /// hold.
  using Judge = function_ref<bool(unsigned root, HeapObject)>;
  /// After `OutOfBudget`, it may be called again with a higher limit.
  Status run(uint64_t maxNodes, Judge judge);

  /// Makes the next `run` show the roots' objects again.
  void replay();

  uint64_t getNumNodes() const {
    return (work + (sets.getWork() - earlierSetWork) / wordsPerScan) / nodeCost;
  }
  const CallStacks &getStacks() const { return stacks; }
  /// The slot of the first match edge that was met, or none.
  SlotId getFirstMatch() const { return firstMatch; }

  /// After `Refuted`: the slot of the first match edge on which the finding
  /// rests, or none.
  SlotId getBlame() const { return facts[refutation.index()].blame; }
  void explain(DemandAnswer &answer) const;

  /// After `Complete`: visits pointers with objects that they never hold.
  void forEachExclusion(function_ref<void(PointerId, ObjectSet)> visit);

private:
  using NodeId = Id<struct SearchNodeTag>;
  using HeapId = Id<struct SearchHeapTag>;
  using FactId = Id<struct SearchFactTag>;
  using ListenerId = Id<struct SearchListenerTag>;
  using VisitId = Id<struct SearchVisitTag>;
  using CellId = Id<struct SearchCellTag>;

  struct Node {
    PointerId pointer;
    StackId stack;
    ObjectSet wanted;
    SmallVector<FactId, 2> facts;
    SmallVector<ListenerId, 2> listeners;
  };
  /// How objects get into a node. Here and below, `blame` is the slot of the
  /// first match edge that something rests on.
  struct Step {
    PathStep::Kind kind = PathStep::Assignment;
    uint32_t operand = ~0U;
    SlotId blame;
  };
  /// A node has an object.
  struct Fact {
    NodeId node;
    HeapId object;
    FactId source;
    PathStep::Kind kind;
    uint32_t operand;
    SlotId blame;
  };
  /// Acts on each object of a node.
  struct Listener {
    enum Kind : uint8_t {
      /// For the root `target`.
      Report,
      // For the node `target`. The operand is as in `Definition`.
      Copy,
      Derive,
      Load,
      Result,
      // For the visit `target`. The operand is the position of a `PointerUse`.
      Store,
      Argument,
    };
    Kind kind;
    uint32_t target, operand = 0;
    Step step;
    NodeId source;
    uint32_t numSeen = 0;
    bool isQueued = false;
  };
  /// A followed object gets to a pointer.
  struct Visit {
    HeapId object;
    PointerId pointer;
    StackId stack;
    SlotId blame;
  };
  struct Heap : HeapObject {
    bool isFollowed = false;
    /// It is taken to be wherever the bounds allow, in every context.
    bool isLost = false;
    SlotId blame;
    uint32_t numVisits = 0;
    SmallVector<CellId, 2> cells;
  };
  /// The other pointer of a load or store.
  struct Place {
    PointerId pointer;
    StackId stack;
    SlotId blame;
  };
  /// One slot of a followed object.
  struct HeapCell {
    HeapId holder;
    SlotId slot;
    SmallVector<Place, 1> stores, loads;
    SmallVector<std::pair<NodeId, SlotId>, 1> readers;
    SmallVector<std::pair<HeapId, SlotId>, 1> contents;
    bool hasAllStores = false, hasAllLoads = false;
  };
  struct Task {
    enum Kind : uint8_t {
      ExpandNode,
      ExpandVisit,
      /// Gives a node the rest of `coarseSets[operand]`.
      Flood,
      /// Applies the definition `operand` of a node, or the use `operand` of a
      /// visit, once more.
      RedoDefinition,
      RedoUse,
      Lose,
    };
    Kind kind;
    uint32_t subject, operand = 0;
  };

  // The budget counts nodes and visits. Lesser steps count for a part of one,
  // so that it bounds time and memory too.
  static constexpr uint64_t nodeCost = 32, edgeCost = 8, scanCost = 1,
                            wordsPerScan = 4;

  static SlotId first(SlotId a, SlotId b) { return a ? a : b; }
  bool isRefined(SlotId slot);
  StackId normalize(PointerId pointer, StackId stack) const {
    return graph.hasContext(pointer) ? stack : StackId();
  }
  StackId enter(StackId caller, CallEdgeId edge);
  /// None if the call fails on this receiver.
  CallEdgeId select(CallId call, ObjectId receiver);
  void perform(Task task);

  // PointsTo.cpp
  NodeId demand(PointerId pointer, StackId stack, ObjectSet wanted);
  HeapId getHeap(ObjectId site, StackId stack);
  void listen(NodeId source, Listener listener);
  void wake(ListenerId id);
  void addFact(NodeId node, HeapId object, FactId source, Step step);
  void addCoarse(NodeId node, ObjectSet objects, Step step);
  void connect(NodeId to, PointerId from, StackId stack, ObjectSet wanted,
               Step step, FilterId filter = {});
  ObjectSet getPreimage(Definition definition, ObjectSet sources,
                        ObjectSet wanted);
  ObjectSet findPreimage(Definition definition, ObjectSet sources,
                         ObjectSet wanted);
  void define(NodeId node, uint32_t position);
  void defineByLoad(NodeId node, Definition load);
  void defineByCall(NodeId node, Definition call);
  void returnFrom(NodeId node, CallEdgeId edge, SlotId blame);
  void read(NodeId node, HeapId holder, SlotId slot, SlotId blame);
  void readStore(const HeapCell &cell, std::pair<NodeId, SlotId> reader,
                 Place store);
  void deliver(const Listener &listener, FactId id);

  // FlowsTo.cpp
  CellId getCell(HeapId holder, SlotId slot);
  void follow(HeapId object);
  void reach(HeapId object, PointerId pointer, StackId stack, SlotId blame);
  void lose(HeapId object, SlotId blame);
  void widen(HeapCell &cell);
  void addStore(HeapCell &cell, Place store);
  void addLoad(HeapCell &cell, Place load);
  void use(VisitId id, uint32_t position);
  void useAsValue(VisitId id, uint32_t position);
  void useAsArgument(VisitId id, uint32_t position);
  void write(const Visit &value, HeapId holder, SlotId slot, SlotId blame);
  void pass(const Visit &visit, CallEdgeId edge, uint32_t position,
            SlotId blame);

  const AssignmentGraph &graph;
  QuerySets &sets;
  const llvm::BitVector &refined;
  CallStacks stacks;
  uint64_t work = 0, earlierSetWork;
  SlotId firstMatch;
  FactId refutation;

  // References into the deques stay valid.
  std::deque<Node> nodes;
  std::deque<Heap> heap;
  std::deque<HeapCell> cells;
  std::vector<Fact> facts;
  std::vector<Listener> listeners;
  std::vector<Visit> visits;
  std::vector<std::pair<ObjectSet, Step>> coarseSets;

  DenseMap<std::tuple<PointerId, StackId, const void *>, NodeId> nodeIds;
  DenseMap<std::pair<ObjectId, StackId>, HeapId> heapIds;
  DenseMap<std::pair<HeapId, SlotId>, CellId> cellIds;
  DenseSet<std::pair<NodeId, HeapId>> knownFacts;
  DenseSet<std::tuple<NodeId, NodeId, FilterId>> knownEdges;
  DenseSet<std::tuple<HeapId, PointerId, StackId>> knownVisits;
  DenseSet<std::pair<CellId, HeapId>> knownContents;
  DenseSet<std::tuple<HeapId, SlotId, const void *>> matchedStores;
  DenseSet<std::pair<NodeId, const void *>> floods;
  /// What has left each body in a context, and must leave again if a call of
  /// that body is collapsed.
  DenseMap<BodyId, SmallVector<Task, 2>> exits;

  /// Objects move depth first and before all else, so that a refutation reaches
  /// its root at once. The graph grows breadth first.
  std::vector<ListenerId> awake;
  std::deque<Task> tasks;
};

} // namespace mlir::jvm::demand

#endif // JVM_LIB_ANALYSIS_DEMAND_SEARCH_H
