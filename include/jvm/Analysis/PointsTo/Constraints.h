//===- Constraints.h - A program as assignments, loads, stores and calls --===//
//
// This is all that a whole-program solver sees: it knows nothing of Java. The
// system grows while the first solver runs, because bodies are translated when
// they are reached and models add statements for the objects that they see.
// After `freeze` it is a fixed pointer assignment graph, which any solver at
// least as precise as the first can use without a model of its own.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_POINTSTO_CONSTRAINTS_H
#define JVM_ANALYSIS_POINTSTO_CONSTRAINTS_H

#include "jvm/Support/Id.h"
#include "llvm/ADT/SmallVector.h"

#include <deque>
#include <vector>

namespace mlir::jvm {

/// A variable of one body, or a global such as a static field.
using PointerId = Id<struct PointerTag>;
/// An abstract object, without a heap context.
using ObjectId = Id<struct ObjectTag>;
/// The statements of a method, or of what stands for one.
using BodyId = Id<struct BodyTag>;
using CallId = Id<struct CallTag>;
/// A field, or the elements of an array.
using SlotId = Id<struct SlotTag>;
/// A type test on an assignment.
using FilterId = Id<struct FilterTag>;
/// How a call finds its target from its receiver.
using SelectorId = Id<struct SelectorTag>;
/// What a model does with the objects of a `Derive` or `Watch` statement.
using RuleId = Id<struct RuleTag>;

struct Statement {
  enum Kind : uint8_t {
    /// `to = new object`
    New,
    /// `to = from`, through the filter if there is one.
    Copy,
    /// `to = from.slot`
    Load,
    /// `to.slot = from`
    Store,
    /// `to = new derive(rule, o)` for each object `o` of `from`.
    Derive,
    /// Shows the objects of `from` to a model. It means nothing once the system
    /// is frozen.
    Watch,
    Call,
  };

  Kind kind;
  PointerId to, from;
  uint32_t operand = ~0U;

  ObjectId getObject() const { return ObjectId(operand); }
  FilterId getFilter() const { return FilterId(operand); }
  SlotId getSlot() const { return SlotId(operand); }
  RuleId getRule() const { return RuleId(operand); }
  CallId getCall() const { return CallId(operand); }
};

struct CallSite {
  BodyId caller;
  /// A static call has a target. Any other has a selector and a receiver, and
  /// each object of the receiver goes only to the `self` of its own target.
  BodyId target;
  SelectorId selector;
  PointerId receiver;
  /// Here and in `Body`, a primitive or null value has no pointer.
  llvm::SmallVector<PointerId, 2> arguments;
  PointerId result;
};

struct Body {
  std::vector<Statement> statements;
  PointerId self, result;
  llvm::SmallVector<PointerId, 2> parameters;
  /// The pointers that belong to it.
  std::vector<PointerId> locals;
  /// It runs once, or does the same for every caller, so it gets no context.
  bool isContextFree = false;
  bool isExpanded = false;
};

struct Pointer {
  /// None for a global.
  BodyId body;
  /// The position in the body's `locals`.
  uint32_t position = 0;
};

struct AbstractObject {
  /// Identifies the class that allocates it, for type sensitivity.
  uint32_t allocator = 0;
  /// It never has a heap context.
  bool isContextFree = false;
};

/// Where an object keeps a slot.
struct Cell {
  /// If false, loads give nothing and stores do nothing.
  bool exists = false;
  /// A global that stands for the slot; none if the object has its own.
  PointerId shared;
  /// What a store must pass, or none.
  FilterId filter;
};

class ConstraintSystem {
public:
  virtual ~ConstraintSystem() = default;

  /// The body that runs first. It calls every entry point.
  static constexpr BodyId root = BodyId(0);

  /// The statements of a body, which is translated if that is still to do.
  const Body &expand(BodyId id);
  const Body &get(BodyId id) const { return bodies[id.index()]; }
  const CallSite &get(CallId id) const { return calls[id.index()]; }
  const Pointer &get(PointerId id) const { return pointers[id.index()]; }
  const AbstractObject &get(ObjectId id) const { return objects[id.index()]; }
  uint32_t getNumBodies() const { return bodies.size(); }
  uint32_t getNumCalls() const { return calls.size(); }
  uint32_t getNumPointers() const { return pointers.size(); }
  uint32_t getNumObjects() const { return objects.size(); }

  // These four are functions of their arguments. They may fill tables, so only
  // one thread may call them at a time.

  /// The body that a call runs on `receiver`, or none.
  virtual BodyId select(SelectorId selector, ObjectId receiver) = 0;
  /// What comes out of the filter: the object, none, or for an object of
  /// unknown class, a context-free one that is known to have the tested type.
  virtual ObjectId admit(FilterId filter, ObjectId object) = 0;
  virtual Cell getCell(ObjectId object, SlotId slot) = 0;
  /// The object that a `Derive` statement makes from `source`, or none.
  virtual ObjectId derive(RuleId rule, ObjectId source) { return {}; }

  /// The first solver calls this for each object of a `Watch` statement.
  virtual void notify(RuleId rule, ObjectId object) {}
  /// True once a `Watch` statement needs no more objects.
  virtual bool isSatisfied(RuleId rule) const { return false; }
  /// The bodies that have gained statements since they were expanded, or since
  /// the last call.
  std::vector<BodyId> takeGrownBodies() { return std::exchange(grown, {}); }
  void freeze() {
    frozen = true;
    onFreeze();
  }
  bool isFrozen() const { return frozen; }

protected:
  ConstraintSystem() { bodies.emplace_back().isContextFree = true; }

  virtual void translate(BodyId id) {}
  virtual void onFreeze() {}

  BodyId addBody(bool isContextFree);
  Body &edit(BodyId id) { return bodies[id.index()]; }
  /// A local of `body`, or a global if that is none.
  PointerId addPointer(BodyId body = {});
  ObjectId addObject(AbstractObject object);

  // A statement that lacks one of its pointers is left out.
  void addNew(BodyId body, PointerId to, ObjectId object);
  void addCopy(BodyId body, PointerId to, PointerId from, FilterId filter = {});
  void addLoad(BodyId body, PointerId to, PointerId base, SlotId slot);
  void addStore(BodyId body, PointerId base, SlotId slot, PointerId from);
  void addDerive(BodyId body, PointerId to, PointerId from, RuleId rule);
  void addWatch(BodyId body, PointerId from, RuleId rule);
  CallId addCall(CallSite site);

private:
  void append(BodyId body, Statement statement);

  // References to bodies and calls stay valid while the system grows.
  std::deque<Body> bodies;
  std::deque<CallSite> calls;
  std::vector<Pointer> pointers;
  std::vector<AbstractObject> objects;
  std::vector<BodyId> grown;
  bool frozen = false;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_CONSTRAINTS_H
