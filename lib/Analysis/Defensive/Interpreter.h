//===- Interpreter.h - The analysis of one method for one input -----------===//
//
// Variables are SSA values, so each has one `Ref`; only the heap is kept per
// point. Blocks run in reverse postorder, and a loop runs again until its head
// stops changing.
//
// An allocation in a loop has two nodes: its latest object, and all earlier
// ones. Every edge back over the allocation moves the first into the second.
// So the first is one concrete object, and stores to it can be strong.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEFENSIVE_INTERPRETER_H
#define JVM_LIB_ANALYSIS_DEFENSIVE_INTERPRETER_H

#include "Solver.h"

namespace mlir::jvm::defensive {

/// The limits that an analysis ran into. Each only loses facts.
struct Limits {
  bool nodes = false, calls = false, steps = false;
};

class Interpreter {
public:
  Interpreter(Worker &worker, const Flow &flow, const Input &input);

  void run();

  // The results, in Findings.cpp and Summaries.cpp.

  const Flow &getFlow() const { return flow; }
  const Limits &getLimits() const { return limits; }
  /// Bottom in code that never runs.
  const Ref &getValue(VarId var) const { return values[var.index()]; }
  Bound getBound(const Ref &ref) const;
  /// As in `Findings`. It lives as long as the solver, like the callees.
  ArrayRef<uint32_t> findBoundedVars() const;

  struct Target {
    const Method *method;
    /// The receivers that select it.
    Ref receiver;
  };
  /// The methods that a call can run. False if they are not bounded, or if the
  /// call may throw instead of selecting one.
  bool findTargets(const FlowInstr &instr,
                   SmallVectorImpl<Target> &targets) const;
  /// Whether every object that `ref` may be is an instance of `type`, or none
  /// is. Nothing if it may be either.
  std::optional<bool> testType(const Ref &ref, const Class &type) const;

  ArrayRef<Callee> getCallees() const;
  /// Ends the use of the interpreter.
  Summary summarize();

private:
  /// Where a node was made, which tells when it grows old.
  struct Birth {
    const FlowInstr *instr = nullptr;
    uint32_t block = 0;
    /// Tells apart the nodes of one object that a call hands back.
    uint8_t ordinal = 0;
    /// The node for its earlier objects, if it lies in a loop.
    std::optional<NodeId> older;
    bool isShared = false;
  };
  /// How a callee's nodes and input symbols read in this method.
  struct Binding {
    SmallVector<NodeId, 8> nodes;
    SmallVector<Ref, 8> symbols;
  };
  /// The arrays of an input or an outcome, while it is being built.
  struct Draft {
    SmallVector<Ref, 6> arguments;
    SmallVector<Node, 8> nodes;
    NodeSet tracked;
    SmallVector<Cell, 16> cells;
    SmallVector<PathFact, 0> facts;
  };
  /// One call of one target. The heap and the result become those after it.
  struct Activation {
    const FlowInstr &instr;
    MutableArrayRef<Ref> arguments;
    Heap &heap;
    Ref &result;
  };

  // Interpreter.cpp. Those that give a bool say whether execution continues.
  void bindParameters();
  void runBlock(const FlowBlock &block);
  void follow(const FlowEdge &edge, Heap &&heap);
  bool isFeasible(const FlowEdge &edge) const;
  void age(uint32_t head, Heap &heap, MutableArrayRef<Ref> arguments) const;
  bool execute(const FlowInstr &instr, Heap &heap);
  bool define(const FlowInstr &instr, Ref value);
  Ref filter(Ref value, const Class &type) const;

  Ref getShared(const Object &object);
  Ref getShared(const Bound &bound);
  Ref allocate(const FlowInstr &instr, Node node, Heap &heap,
               uint8_t ordinal = 0);
  Ref allocate(const FlowInstr &instr, const Class &type, Heap &heap);
  Ref makeLambda(const FlowInstr &instr, Heap &heap);

  Ref getSymbolValue(Symbol symbol) const;
  bool keepsFacts(const Ref &base, const Field &field, const Heap &heap) const;
  Ref loadShared(const Field &field, const Class *type);
  Ref load(const FlowInstr &instr, Heap &heap);
  Ref loadStatic(const FlowInstr &instr, Heap &heap);
  Ref loadElement(const Ref &array, const Heap &heap) const;
  void store(const Ref &base, const Field &field, const Ref &value, Heap &heap);
  void storeStatic(const FlowInstr &instr, Heap &heap);
  void escapeOperands(const FlowInstr &instr, Heap &heap) const;
  void runUnknownCode(Heap &heap);
  void initialize(const Class &type, Heap &heap);
  void noteWrite(const Field &field);
  void noteState(const Heap &heap);
  void noteThrow(const Heap &heap);

  // Calls.cpp
  bool invoke(const FlowInstr &instr, Heap &heap);
  bool call(const Method &target, Activation activation);
  bool callUnknown(Activation activation, Reason reason, const Method *culprit);
  bool isWorthContext(const Method &target, Activation activation) const;
  bool needsSummary(const Method &target, const FlowInstr &instr) const;
  bool hasFuel();
  const Summary *requestInContext(const Input &callee);
  const Summary *analyzeInContext(const Method &target, Activation activation,
                                  Binding &binding);
  const Summary *requestContextFree(const Method &method);
  const Bound *findStaticFinal(const Field &field);

  // ModelledCalls.cpp
  bool callModel(const Method &target, Activation activation);
  bool callCollection(const Method &target, Activation activation);
  void copyObject(Activation activation);

  // Summaries.cpp
  std::optional<Input> buildInput(const Method &target, Activation activation,
                                  Binding &binding, Draft &draft) const;
  bool apply(const Summary &summary, const Binding &binding,
             Activation activation);
  void apply(const Outcome &outcome, const Binding &binding,
             Activation activation);
  const Outcome *buildOutcome(Heap heap, Ref result, bool hasFacts) const;
  Findings collectFindings() const;

  Worker &worker;
  Program &program;
  const Flow &flow;
  const Input &input;
  const bool raceFree;

  SmallVector<Node, 8> nodes;
  SmallVector<Birth, 8> births;
  NodeSet modelled;
  SmallVector<Ref, 16> values;

  /// The heap and the parameters that the edges so far bring to a block.
  struct Entry {
    std::optional<Heap> heap;
    SmallVector<Ref, 0> parameters;
  };
  SmallVector<Entry, 2> entries;
  uint32_t position = 0;
  SmallVector<uint32_t, 4> changedHeads;
  /// While a guarded instruction runs, the heap for its handlers.
  std::optional<Heap> *caught = nullptr;

  std::optional<Heap> returned, thrown;
  Ref returnedValue;
  SmallVector<const Field *, 8> writtenFields;
  bool writesAnything = false;
  StaticFinals statics;

  SmallVector<Callee, 4> callees;
  llvm::SmallPtrSet<const Summary *, 8> charged;
  uint64_t steps = 0, calleeCost = 0;
  unsigned fuelNeeded = 0;
  Limits limits;
};

} // namespace mlir::jvm::defensive

#endif // JVM_LIB_ANALYSIS_DEFENSIVE_INTERPRETER_H
