//===- Reachability.h - What a closed world can run -----------------------===//
//
// Rapid type analysis that follows control flow only where it can go. Code
// waits behind a fact until that is established: a class has an instance, a
// field is written, a call can return, a boolean parameter can be true. Every
// fact starts false and can only become true, so at the fixed point whatever
// still waits can never run.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_LINK_REACHABILITY_H
#define JVM_LIB_LINK_REACHABILITY_H

#include "Initializers.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"

namespace mlir::jvm::linker {

/// The dispatched calls of one method through one type.
struct Selector {
  Call call;
  /// A method that makes such a call.
  const Method *caller = nullptr;
  llvm::SmallSetVector<const Method *, 2> targets;
  /// On some instance of the type, the call throws instead.
  bool mayFail = false;
  /// Only their addresses count, as the facts that an argument can be true.
  SmallVector<char, 4> arguments;
};

class Reachability {
public:
  using CallHook = std::function<void(const Method &, Operation *)>;

  Reachability(CodeBase &code, Heap &heap, Initializers &initializers)
      : code(code), heap(heap), initializers(initializers) {}

  /// `hook` sees each call and constant that can run, at least once.
  void observe(CallHook hook) { observer = std::move(hook); }
  /// A method that is entered from outside the Java code.
  void addRoot(const Method &method, const Method *cause = nullptr);
  void addRoot(HeapObject &object);
  void initialize(const Class &type, const Method *cause);
  void instantiate(const Class &type);
  /// The field may be read and written through its location.
  void expose(const Field &field);
  /// Runs to a fixed point. False if there was nothing new.
  bool propagate();

  /// The reachable methods, each with one that leads to it.
  const llvm::MapVector<const Method *, const Method *> &getMethods() const {
    return methods;
  }
  bool isReachable(const Method &method) const {
    return methods.contains(&method);
  }
  bool isRoot(const Method &method) const { return roots.contains(&method); }
  bool isExposed(const Field &field) const { return exposed.contains(&field); }
  bool isRead(const Field &field) const { return readFields.contains(&field); }
  ArrayRef<const Field *> getReadFields() const {
    return readFields.getArrayRef();
  }
  ArrayRef<const Class *> getInstantiated() const {
    return instantiated.getArrayRef();
  }
  bool isInstantiated(const Class &type) const {
    return instantiated.contains(&type);
  }
  /// The classes whose initialisation is asked for.
  ArrayRef<const Class *> getInitialized() const {
    return initialized.getArrayRef();
  }
  /// The objects of the image that the program can get at.
  ArrayRef<HeapObject *> getObjects() const { return objects.getArrayRef(); }
  /// Null if no such call can run.
  const Selector *findSelector(const Call &call) const {
    return selectorsByCall.lookup(getKey(call));
  }

  /// Calls `visit` with each op of the method that can run.
  void forEachOp(const Method &method,
                 function_ref<void(Operation *)> visit) const;
  bool isReachable(Block *block) const { return blocks.contains(block); }
  bool isTaken(Block *from, Block *to) const {
    return edges.contains({from, to});
  }
  /// Whether the op can start but never complete.
  bool halts(Operation *op) const { return halting.contains(op); }

private:
  /// The address of a class, field, method, selector or parameter.
  using Fact = const void *;
  using SelectorKey = std::pair<const Class *, const Method *>;
  struct Task {
    const Method *method;
    Operation *op;
  };

  static SelectorKey getKey(const Call &call) {
    return {call.receiverType, call.method};
  }
  void establish(Fact fact);
  /// The fact if it is not established yet, else null.
  Fact lacks(Fact fact) const { return facts.contains(fact) ? nullptr : fact; }
  /// As `lacks`, for the fact that a value of this type can be other than null.
  Fact lacksInstance(const Class *type) const;

  void reach(const Method &method, const Method *cause);
  void dispatch(Selector &selector, const Class &receiver);
  Selector &getSelector(const Call &call, const Method &caller);
  void scanImage();

  void run(Task task);
  void follow(const Method &method, Operation *terminator, unsigned edge);
  void visitTerminator(const Method &method, Operation *op);
  void visitTry(const Method &method, TryOp guard);
  /// Gives the fact without which the op cannot complete, or null.
  Fact visit(const Method &method, Operation *op);
  Fact visitCall(const Method &method, Operation *op, const Site &site);
  /// Establishes `fact` as soon as `value`, an operand of `op`, can be true.
  void establishIfTrue(const Method &method, Operation *op, Value value,
                       Fact fact);
  /// The facts that the boolean parameters of a reachable method can be true.
  SmallVector<std::pair<unsigned, Fact>, 2> getFlagFacts(const Method &method);
  void imply(Fact cause, Fact effect);

  /// The constant that `value` is while the `assumed` facts stay false, or
  /// null. A unit attribute stands for some object.
  Attribute evaluate(const Method &method, Value value,
                     SmallVectorImpl<Fact> &assumed, unsigned depth = 0);
  Attribute evaluateLoad(const Field &field, Type type,
                         SmallVectorImpl<Fact> &assumed);

  CodeBase &code;
  Heap &heap;
  Initializers &initializers;
  CallHook observer;

  llvm::MapVector<const Method *, const Method *> methods;
  DenseSet<const Method *> roots;
  DenseSet<const Field *> exposed;
  llvm::SetVector<const Class *> instantiated, initialized;
  llvm::SetVector<const Field *> readFields;
  llvm::SetVector<HeapObject *> rootObjects, objects;
  DenseSet<Block *> blocks;
  DenseSet<std::pair<Block *, Block *>> edges;
  DenseSet<Operation *> halting;

  std::deque<Selector> selectors;
  DenseMap<SelectorKey, Selector *> selectorsByCall;
  DenseMap<const Class *, SmallVector<Selector *, 0>> selectorsOn;
  DenseMap<const Class *, SmallVector<const Class *, 0>> instancesOf;

  DenseSet<Fact> facts;
  DenseMap<Fact, SmallVector<Task, 1>> waiting;
  /// Between a selector and its targets.
  DenseMap<Fact, SmallVector<Fact, 1>> implied;
  std::deque<Task> tasks;
};

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_REACHABILITY_H
