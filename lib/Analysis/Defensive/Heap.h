//===- Heap.h - What is known of the heap at one point --------------------===//
//
// A node is *tracked* while no unknown code and no other thread can reach its
// objects. The whole analysis rests on one invariant: every reference to a
// tracked node, in a variable or a field, names that node. So the unknown part
// of a value and the fields of other objects never hold a tracked object, and
// nothing but an analysed store can change a tracked object's fields.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEFENSIVE_HEAP_H
#define JVM_LIB_ANALYSIS_DEFENSIVE_HEAP_H

#include "Ref.h"

namespace mlir::jvm::defensive {

/// The one field that stands for all the elements of an array or a modelled
/// collection, and for the collection of a modelled iterator.
const Field &getElementsField();

/// A field of a tracked node. A field with no cell holds null.
struct Cell {
  NodeId node;
  const Field *field;
  Ref value;
};

/// The access path `base.field` holds `value`. Longer paths chain through the
/// value's symbol, so a store to a field cuts every path that contains it.
struct PathFact {
  Symbol base;
  const Field *field;
  Ref value;
};

/// A heap in which nothing has escaped, and whose storage is another's.
struct HeapView {
  NodeSet tracked;
  ArrayRef<Cell> cells;
  ArrayRef<PathFact> facts;
};

struct Heap {
  Heap() = default;
  explicit Heap(const HeapView &view)
      : tracked(view.tracked), cells(view.cells), facts(view.facts) {}

  /// A node in neither set has no object on this path, or was never tracked.
  NodeSet tracked, escaped;
  /// Sorted by node and field, in an order that is the same in every run.
  SmallVector<Cell, 0> cells;
  SmallVector<PathFact, 0> facts;

  /// True if `ref` can only be null or a tracked object.
  bool isTracked(const Ref &ref) const {
    return !ref.unknown && ref.nodes.isSubsetOf(tracked);
  }

  ArrayRef<Cell> getCells(NodeId node) const;
  Ref read(NodeId node, const Field &field) const;
  /// A strong update.
  void assign(NodeId node, const Field &field, const Ref &value);
  /// A weak update.
  void include(NodeId node, const Field &field, const Ref &value);
  /// Stops tracking `nodes` and drops their cells, without an escape.
  void forget(NodeSet nodes);

  /// The tracked nodes among `roots` and those that they reach.
  NodeSet findReachable(NodeSet roots) const;
  /// Hands `nodes` and all that they reach to unknown code.
  void escape(NodeSet nodes) {
    if (!nodes.intersects(tracked))
      return;
    NodeSet reached = findReachable(nodes);
    forget(reached);
    escaped |= reached;
  }

  const PathFact *findFact(Symbol base, const Field &field) const;
  void setFact(Symbol base, const Field &field, const Ref &value);

  /// Makes this describe the paths of `other` too. Returns whether it changed.
  bool join(const Heap &other);

  /// Folds the objects of each first node into its second. References to the
  /// first stay as they are, for the caller to rename.
  void mergeNodes(ArrayRef<std::pair<NodeId, NodeId>> moves);
};

} // namespace mlir::jvm::defensive

#endif // JVM_LIB_ANALYSIS_DEFENSIVE_HEAP_H
