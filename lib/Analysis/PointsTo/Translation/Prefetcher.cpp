//===- Prefetcher.cpp - Reading library methods on a second core ----------===//
//
// It guesses as rapid type analysis does: a method is wanted once its class has
// an object and some call has its signature.
//
//===----------------------------------------------------------------------===//

#include "Prefetcher.h"

#include "jvm/Java/Effects.h"

namespace mlir::jvm::pointsto {

Prefetcher::Prefetcher(Program &program) : program(program) {
  if (program.getContext()->getNumThreads() > 1)
    thread = std::thread([this] { run(); });
}

void Prefetcher::stop() {
  if (!thread.joinable())
    return;
  {
    std::scoped_lock lock(mutex);
    isStopping = true;
  }
  wakeUp.notify_one();
  thread.join();
}

void Prefetcher::suggest(const Flow &flow) { push(&flow); }
void Prefetcher::suggest(const Class &type) { push(&type); }

void Prefetcher::push(Hint hint) {
  if (!thread.joinable())
    return;
  std::scoped_lock lock(mutex);
  hints.push_back(hint);
  // Waking it costs the solver as much as reading a small method.
  constexpr size_t batch = 8;
  if (hints.size() == batch)
    wakeUp.notify_one();
}

void Prefetcher::fetch(const Method &method, unsigned depth) {
  if (isStopping || method.op || java::isReflectionBoundary(*method.owner) ||
      !fetched.insert(&method).second)
    return;
  if (const Flow *flow = program.getFlow(method); flow && depth)
    fetchCallees(*flow, depth - 1);
}

void Prefetcher::fetchCallees(const Flow &flow, unsigned depth) {
  // The solver starts with the first callee, so the two seldom meet.
  for (const FlowInstr &instr : llvm::reverse(flow.instrs)) {
    const Method *callee = instr.call.method;
    if (!callee)
      continue;
    if (!instr.call.isDispatched() || callee->isFinal() || callee->isPrivate())
      fetch(*callee, depth);
    else if (calledSignatures.insert(callee->signatureHash).second)
      for (const Method *method : uncalled.lookup(callee->signatureHash))
        fetch(*method, depth);
  }
}

void Prefetcher::run() {
  constexpr unsigned depth = 2;
  while (true) {
    std::unique_lock lock(mutex);
    wakeUp.wait(lock, [&] { return isStopping || !hints.empty(); });
    if (isStopping)
      return;
    Hint hint = hints.back();
    hints.pop_back();
    lock.unlock();
    if (const auto *flow = dyn_cast<const Flow *>(hint)) {
      fetchCallees(*flow, depth);
      continue;
    }
    for (const auto *type = cast<const Class *>(hint);
         type && classes.insert(type).second; type = type->superclass)
      for (const Method &method : type->methods)
        if (calledSignatures.contains(method.signatureHash))
          fetch(method, depth);
        else if (!method.op)
          uncalled[method.signatureHash].push_back(&method);
  }
}

} // namespace mlir::jvm::pointsto
