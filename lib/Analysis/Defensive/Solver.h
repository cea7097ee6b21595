//===- Solver.h - Summaries on demand, on any thread ----------------------===//
//
// A summary in context is a pure function of its input, and fuel bounds its
// nesting. A *context-free* summary assumes nothing of callers and starts with
// full fuel, which is how results flow up from any depth; but those can need
// each other in a cycle.
//
// Each context-free analysis asks for others one at a time, in a fixed order,
// and waits for each. So which cycles form does not depend on where a thread
// starts. Every method on a cycle is marked recursive, for all callers, and is
// from then on analysed only with the caller's fuel. That keeps all results the
// same for any number of threads.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEFENSIVE_SOLVER_H
#define JVM_LIB_ANALYSIS_DEFENSIVE_SOLVER_H

#include "Invariants.h"
#include "Summary.h"
#include "jvm/Support/ConcurrentMap.h"

#include <deque>

namespace mlir::jvm::defensive {

class Interpreter;

/// The summaries that all threads share.
class Solver {
public:
  Solver(Program &program, const DefensivePTAPassOptions &options,
         const Invariants &invariants)
      : program(program), options(options), invariants(invariants) {}

  /// Analyses `method` for any caller, and shows the result to `inspect`.
  void analyzeRoot(const Method &method,
                   function_ref<void(const Interpreter &)> inspect);

  /// Whether a class's initialiser alone decides its static final fields.
  bool hasStableStatics(const Class &type);

  Program &program;
  const DefensivePTAPassOptions options;
  const Invariants &invariants;

private:
  friend class Worker;

  struct InputKey {
    const Input *input;
    /// `enoughFuel` for a summary that did not run out.
    unsigned fuel;
    unsigned hash;
  };
  static constexpr unsigned enoughFuel = ~0U;
  struct InputKeyInfo {
    static unsigned getHashValue(InputKey key) { return key.hash + key.fuel; }
    static bool isEqual(InputKey a, InputKey b) {
      return a.fuel == b.fuel && a.input->sameAs(*b.input);
    }
  };

  ConcurrentMap<InputKey, const Summary *, InputKeyInfo> inContext;
  /// Null for a recursive method.
  ConcurrentMap<const Method *, const Summary *> contextFree;
  ConcurrentMap<const Class *, bool> stableStatics;

  /// Guards the arenas, and makes marking a cycle one step among the insertions
  /// into `contextFree`.
  std::mutex mutex;
  std::deque<Arena> arenas;
  /// Those that no worker holds.
  SmallVector<Arena *> idleArenas;
};

/// One thread's stack of analyses.
class Worker {
public:
  explicit Worker(Solver &solver) : solver(solver) {}
  Worker(const Worker &) = delete;
  ~Worker();

  Arena &getArena();

  /// After each request, an analysis must stop if this is true. It will be run
  /// again if it is still needed.
  bool isUnwinding() const { return unwindTo.has_value(); }

  const Summary *getInContext(const Input &input);
  /// Null if the method is recursive.
  const Summary *getContextFree(const Method &method);

  /// Finishes the analyses that unwinding has left waiting.
  void resume();

  Solver &solver;

private:
  /// Unwind the whole native stack, and keep the chain.
  static constexpr size_t suspend = ~size_t(0);

  /// Null if the stack is unwinding.
  const Summary *summarize(const Input &input);
  void markCycle(size_t start);
  void truncateChain(size_t size);

  /// The context-free analyses under way, each waiting for the next.
  llvm::SmallSetVector<const Method *, 16> chain;
  std::optional<size_t> unwindTo;
  unsigned nesting = 0;
  Arena *arena = nullptr;
};

} // namespace mlir::jvm::defensive

#endif // JVM_LIB_ANALYSIS_DEFENSIVE_SOLVER_H
