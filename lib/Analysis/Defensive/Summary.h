//===- Summary.h - What a call is given and what it does ------------------===//
//
// A callee is analysed for an input, not for a call site. The input names
// objects only by class and shape, so call sites that pass alike things share
// one summary, and lose nothing by it.
//
// Inputs and summaries are many and never change, so they own no memory. Their
// arrays are in an arena, or on the stack of the caller that looks one up.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEFENSIVE_SUMMARY_H
#define JVM_LIB_ANALYSIS_DEFENSIVE_SUMMARY_H

#include "Heap.h"
#include "llvm/Support/Allocator.h"

#include <forward_list>

namespace mlir::jvm::defensive {

/// What a class initialiser stores to its static final fields.
using StaticFinals = llvm::SmallMapVector<const Field *, Bound, 2>;

/// Memory that lives as long as a solver. One thread uses it at a time.
class Arena {
public:
  template <typename Range> auto copy(const Range &range) {
    using T = llvm::remove_cvref_t<decltype(*range.begin())>;
    static_assert(std::is_trivially_destructible_v<T>);
    if (range.empty())
      return ArrayRef<T>();
    T *items = allocator.Allocate<T>(range.size());
    std::uninitialized_copy(range.begin(), range.end(), items);
    return ArrayRef<T>(items, range.size());
  }
  template <typename T> const T *keep(const T &item) {
    return copy(ArrayRef(item)).data();
  }
  const StaticFinals *keep(const StaticFinals &item) {
    return &statics.emplace_front(item);
  }

private:
  llvm::BumpPtrAllocatorImpl<llvm::MallocAllocator, 32 << 10> allocator;
  std::forward_list<StaticFinals> statics;
};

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
  ArrayRef<Ref> arguments;
  ArrayRef<Node> nodes;
  HeapView heap;

  /// These two ignore the fuel.
  uint64_t hash() const;
  bool sameAs(const Input &other) const;
  const Input *copyTo(Arena &arena) const;
};

/// The state when a call ends. Nodes are numbered on from those of the input,
/// and those that the heap does not track have escaped.
struct Outcome {
  ArrayRef<Node> nodes;
  HeapView heap;
  /// Its symbol is an input's, or else the only one that is not.
  Ref result;
};

/// The fields that a call may write in objects that existed before it.
struct Writes {
  ArrayRef<const Field *> fields;
  bool anything = false;

  bool contains(const Field *field) const {
    return anything || llvm::is_contained(fields, field);
  }
};

/// A call in context that leads to application code.
struct Callee {
  const FlowInstr *call;
  const struct Summary *summary;
};

/// What holds in an application method under the summary's input.
struct Findings {
  struct Site {
    const FlowInstr *instr;
    /// Of a call. A cast is listed if it is safe.
    ArrayRef<const Method *> targets;
  };
  ArrayRef<Site> sites;
  /// A bit for each reference that has a value, and no unknown part.
  ArrayRef<uint32_t> boundedVars;
};

struct Summary {
  /// The method has no readable body, or did not settle within its budget. A
  /// call to it is unknown code, and nothing below is set.
  bool isOpaque = false;
  /// How deep its calls wanted to go in context. If the input had that much
  /// fuel, none lacked any, and every such amount gives this same summary.
  unsigned fuelNeeded = 0;
  /// Null if the method never returns.
  const Outcome *returned = nullptr;
  /// Covers every point where an exception can leave. Null if the input has
  /// no tracked node.
  const Outcome *thrown = nullptr;
  Writes writes;
  /// Null if there are none.
  const StaticFinals *statics = nullptr;
  /// Steps, with those of the callees analysed in context. It does not depend
  /// on what had been computed before, so budgets are deterministic.
  uint64_t cost = 0;

  /// These three are set only if the input has arguments.
  Findings findings;
  const Method *method = nullptr;
  ArrayRef<Callee> callees;
};

} // namespace mlir::jvm::defensive

#endif // JVM_LIB_ANALYSIS_DEFENSIVE_SUMMARY_H
