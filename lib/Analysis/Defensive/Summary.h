//===- Summary.h - What a call is given and what it does ------------------===//
//
// A callee is analysed for an input, not for a call site. The input names
// objects only by class and shape, so call sites that pass alike things share
// one summary, and lose nothing by it.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEFENSIVE_SUMMARY_H
#define JVM_LIB_ANALYSIS_DEFENSIVE_SUMMARY_H

#include "Heap.h"
#include "llvm/ADT/SmallBitVector.h"

namespace mlir::jvm::defensive {

struct Node {
  /// A node of the input has only its class.
  Object object;
  /// May stand for several objects at once, so that stores to it are weak.
  bool isMany = false;
  /// A collection or iterator whose real fields are not tracked.
  bool isModelled = false;

  friend bool operator==(const Node &, const Node &) = default;
};

/// All that the analysis of a method depends on.
struct Input {
  const Method *method = nullptr;
  /// How many more calls may be analysed in context.
  unsigned fuel = 0;
  /// One for each parameter, bottom for a primitive. Empty if the caller says
  /// nothing: then parameter N is unknown and has input symbol N.
  SmallVector<Ref, 0> arguments;
  SmallVector<Node, 0> nodes;
  Heap heap;

  uint64_t hash() const;
  bool sameAs(const Input &other) const;
};

/// The state when a call ends. Nodes are numbered on from those of the input,
/// and those that the heap does not track have escaped.
struct Outcome {
  SmallVector<Node, 0> nodes;
  Heap heap;
  /// Its symbol is an input's, or else the only one that is not.
  Ref result;
};

/// The fields that a call may write in objects that existed before it.
struct Writes {
  SmallVector<const Field *, 0> fields;
  bool anything = false;

  void add(const Field &field);
  void add(const Writes &other);
  bool contains(const Field *field) const {
    return anything || llvm::is_contained(fields, field);
  }
};

/// What holds in an application method under the summary's input.
struct Findings {
  struct Site {
    const FlowInstr *instr;
    /// Of a call. A cast is listed if it is safe.
    SmallVector<const Method *, 1> targets;
  };
  SmallVector<Site, 0> sites;
  llvm::SmallBitVector boundedVars;
};

struct Summary {
  /// The method has no readable body, or did not settle within its budget. A
  /// call to it is unknown code, and nothing below is set.
  bool isOpaque = false;
  /// Nothing if the method never returns.
  std::optional<Outcome> returned;
  /// Covers every point where an exception can leave. Nothing if the input has
  /// no tracked node.
  std::optional<Outcome> thrown;
  Writes writes;
  /// What a class initialiser stores to its static final fields.
  SmallVector<std::pair<const Field *, Bound>, 0> statics;
  /// Steps, with those of the callees analysed in context. It does not depend
  /// on what had been computed before, so budgets are deterministic.
  uint64_t cost = 0;

  const Flow *flow = nullptr;
  Findings findings;
  /// The calls in context that lead to application code.
  SmallVector<std::pair<const FlowInstr *, const Summary *>, 0> callees;
};

} // namespace mlir::jvm::defensive

#endif // JVM_LIB_ANALYSIS_DEFENSIVE_SUMMARY_H
