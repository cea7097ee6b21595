//===- Prefetcher.h - Reading library methods on a second core ------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_PREFETCHER_H
#define JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_PREFETCHER_H

#include "jvm/Analysis/Program/Program.h"

#include <condition_variable>
#include <thread>

namespace mlir::jvm::pointsto {

/// Makes the flows that the solver is likely to ask for next. A flow is the
/// same whoever makes it, so this changes no result.
class Prefetcher {
public:
  explicit Prefetcher(Program &program);
  ~Prefetcher() { stop(); }

  /// The solver has met this flow, so its callees come next.
  void suggest(const Flow &flow);
  /// The solver has met an object of this class.
  void suggest(const Class &type);
  /// Waits for the thread, after which the program may change again.
  void stop();

private:
  using Hint = llvm::PointerUnion<const Flow *, const Class *>;

  void push(Hint hint);
  void run();
  void fetch(const Method &method, unsigned depth);
  void fetchCallees(const Flow &flow, unsigned depth);

  Program &program;
  std::mutex mutex;
  std::condition_variable wakeUp;
  std::vector<Hint> hints;
  std::atomic<bool> isStopping = false;
  /// Only the thread uses these.
  DenseSet<const Method *> fetched;
  DenseSet<uint64_t> calledSignatures;
  DenseMap<uint64_t, SmallVector<const Method *, 1>> uncalled;
  DenseSet<const Class *> classes;
  std::thread thread;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_PREFETCHER_H
