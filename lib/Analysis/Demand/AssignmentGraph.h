//===- AssignmentGraph.h - Frozen constraints, indexed both ways ----------===//
//
// What all queries share: the statements that define and use each pointer, the
// context-insensitive call graph and heap, and a bound on each pointer's set.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEMAND_ASSIGNMENTGRAPH_H
#define JVM_LIB_ANALYSIS_DEMAND_ASSIGNMENTGRAPH_H

#include "SetAlgebra.h"
#include "jvm/Analysis/PointsTo/WholeProgram.h"
#include "jvm/Support/ConcurrentMap.h"

#include <numeric>

namespace mlir::jvm::demand {

/// A call together with one of its targets.
using CallEdgeId = Id<struct CallEdgeTag>;

/// A list of values for each id, filled once and then stored in one array.
template <typename Key, typename Value> class Adjacency {
public:
  void add(Key key, Value value) {
    if (key)
      pending.emplace_back(key, value);
  }
  void finish(uint32_t numKeys) {
    starts.assign(numKeys + 2, 0);
    for (const auto &entry : pending)
      ++starts[entry.first.index() + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    values.resize(pending.size());
    for (const auto &[key, value] : std::exchange(pending, {}))
      values[starts[key.index() + 1]++] = value;
  }
  ArrayRef<Value> operator[](Key key) const {
    return {values.data() + starts[key.index()],
            values.data() + starts[key.index() + 1]};
  }

private:
  std::vector<std::pair<Key, Value>> pending;
  std::vector<uint32_t> starts;
  std::vector<Value> values;
};

/// A statement that gives objects to the pointer `p`.
struct Definition {
  enum Kind : uint8_t {
    /// `p = new operand`
    New,
    /// `p = from`, through the filter `operand`.
    Copy,
    /// `p = from.operand`
    Load,
    /// `p` is made from `from` by the derivation `operand`.
    Derive,
    /// `p` is the result of the call `operand`.
    Result,
    /// `p` is the receiver of its body.
    Self,
    /// `p` is the parameter `operand` of its body.
    Parameter,
  };
  Kind kind;
  PointerId from;
  uint32_t operand = 0;
};

/// A statement that takes objects from the pointer `p`.
struct PointerUse {
  enum Kind : uint8_t {
    /// `other = p`
    Copy,
    /// `other = p.operand`
    LoadBase,
    /// `p.operand = other`
    StoreBase,
    /// `other.operand = p`
    StoredValue,
    /// `p` is the receiver, or the argument `position`, of the call `operand`.
    Receiver,
    Argument,
    /// `p` is the result of the body `operand`.
    Return,
  };
  Kind kind;
  PointerId other;
  uint32_t operand = 0, position = 0;
};

class AssignmentGraph {
public:
  explicit AssignmentGraph(const WholeProgram &base);

  /// A load into `value`, or a store from it.
  struct Access {
    PointerId base, value;
  };
  struct Target {
    BodyId callee;
    ObjectSet receivers;
  };
  /// An object that a `Derive` statement makes from any of `sources`.
  struct Derived {
    ObjectId object;
    ObjectSet sources;
  };
  struct Contents {
    ObjectSet objects;
    FilterId filter;
    /// Other objects, or unread code, have the same cell.
    bool isShared = false;
  };

  const JavaConstraints &system;
  Adjacency<PointerId, Definition> definitions;
  Adjacency<PointerId, PointerUse> uses;
  Adjacency<SlotId, Access> loads, stores;
  Adjacency<BodyId, CallEdgeId> callers;
  /// The pointers that get an object as it is made.
  Adjacency<ObjectId, PointerId> origins;
  std::vector<SmallVector<Derived, 1>> derivations;
  /// The objects that a filter may turn into others, and those that have no
  /// heap context. The second include all that a filter can make.
  ObjectSet unknownObjects, contextFreeObjects;

  uint32_t getNumSlots() const { return numSlots; }
  /// Holds all that the pointer may point to. It starts as the
  /// context-insensitive set.
  ObjectSet getBound(PointerId pointer) const {
    return pointer ? bounds[pointer.index()] : ObjectSet();
  }
  /// Takes objects out of a bound. No query may be running.
  void exclude(PointerId pointer, ObjectSet objects);

  bool hasContext(PointerId id) const { return hasContexts[id.index()]; }
  /// Whether a global stands for what unread code holds. Searches do not go
  /// through these: they have edges that no statement shows, or lead to most of
  /// the program.
  bool isOpaque(PointerId id) const { return opaque[id.index()]; }
  /// `object` must be in the bound of a base that has this slot.
  Contents getContents(ObjectId object, SlotId slot) const {
    return cells.lookup({object, slot});
  }
  /// `object` must be in the bound of a pointer that meets this filter.
  ObjectId admit(FilterId filter, ObjectId object) const;

  ArrayRef<Target> getTargets(CallId call) const {
    return targets[call.index()];
  }
  CallEdgeId getEdge(CallId call, size_t target) const {
    return CallEdgeId(firstEdges[call.index()] + target);
  }
  CallId getCall(CallEdgeId edge) const { return edgeCalls[edge.index()]; }
  const CallSite &getSite(CallEdgeId edge) const {
    return system.get(getCall(edge));
  }
  const Target &getTarget(CallEdgeId edge) const {
    CallId call = getCall(edge);
    return getTargets(call)[edge.index() - firstEdges[call.index()]];
  }
  const Body &getCallee(CallEdgeId edge) const {
    return system.get(getTarget(edge).callee);
  }

private:
  class Builder;

  ConstraintSystem &model;
  SetAlgebra sets;
  uint32_t numSlots = 0;
  std::vector<ObjectSet> bounds;
  llvm::BitVector hasContexts, opaque;
  DenseMap<std::pair<ObjectId, SlotId>, Contents> cells;
  llvm::BumpPtrAllocator targetStorage;
  std::vector<ArrayRef<Target>> targets;
  std::vector<uint32_t> firstEdges;
  std::vector<CallId> edgeCalls;
  mutable ConcurrentMap<std::pair<FilterId, ObjectId>, ObjectId> admitted;
  mutable std::mutex modelMutex;
};

/// The pointer at a position among arguments or parameters, or none.
inline PointerId getAt(ArrayRef<PointerId> pointers, uint32_t position) {
  return position < pointers.size() ? pointers[position] : PointerId();
}

} // namespace mlir::jvm::demand

#endif // JVM_LIB_ANALYSIS_DEMAND_ASSIGNMENTGRAPH_H
