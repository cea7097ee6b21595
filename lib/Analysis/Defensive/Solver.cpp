//===- Solver.cpp - Summaries on demand, on any thread --------------------===//

#include "Solver.h"

#include "Interpreter.h"

namespace mlir::jvm::defensive {

/// How many analyses may be on the native stack when another context-free one
/// starts. Call chains can be far deeper than a stack.
static constexpr unsigned maxNesting = 96;

Worker::~Worker() {
  if (!arena)
    return;
  std::scoped_lock lock(solver.mutex);
  solver.idleArenas.push_back(arena);
}

Arena &Worker::getArena() {
  if (!arena) {
    std::scoped_lock lock(solver.mutex);
    arena = solver.idleArenas.empty() ? &solver.arenas.emplace_back()
                                      : solver.idleArenas.pop_back_val();
  }
  return *arena;
}

const Summary *Worker::summarize(const Input &input) {
  const Flow *flow = solver.program.getFlow(*input.method);
  if (!flow)
    return getArena().keep(Summary{.isOpaque = true});
  ++nesting;
  Interpreter interpreter(*this, *flow, input);
  interpreter.run();
  --nesting;
  return isUnwinding() ? nullptr : getArena().keep(interpreter.summarize());
}

const Summary *Worker::getInContext(const Input &input) {
  auto hash = static_cast<unsigned>(input.hash() >> 32);
  std::optional<const Summary *> known =
      solver.inContext.find({&input, Solver::enoughFuel, hash});
  if (!known || (*known)->fuelNeeded > input.fuel)
    known = solver.inContext.find({&input, input.fuel, hash});
  if (known)
    return *known;
  const Summary *summary = summarize(input);
  if (!summary)
    return nullptr;
  unsigned fuel =
      summary->fuelNeeded <= input.fuel ? Solver::enoughFuel : input.fuel;
  return solver.inContext.insert({input.copyTo(getArena()), fuel, hash},
                                 summary);
}

void Worker::markCycle(size_t start) {
  ArrayRef<const Method *> cycle = chain.getArrayRef().drop_front(start);
  std::scoped_lock lock(solver.mutex);
  // If another thread has settled a member, nothing waits for it any longer.
  if (llvm::any_of(cycle, [&](const Method *m) {
        return solver.contextFree.find(m).has_value();
      }))
    return;
  for (const Method *method : cycle)
    solver.contextFree.insert(method, nullptr);
}

void Worker::truncateChain(size_t size) {
  while (chain.size() > size)
    chain.pop_back();
}

const Summary *Worker::getContextFree(const Method &method) {
  size_t position = chain.size();
  for (;;) {
    if (std::optional<const Summary *> known = solver.contextFree.find(&method))
      return *known;
    if (!chain.insert(&method)) {
      unwindTo = llvm::find(chain, &method) - chain.begin();
      markCycle(*unwindTo);
      return nullptr;
    }
    if (nesting >= maxNesting) {
      unwindTo = suspend;
      return nullptr;
    }
    if (const Summary *summary = summarize({&method, solver.options.depth})) {
      chain.pop_back();
      std::scoped_lock lock(solver.mutex);
      return solver.contextFree.insert(&method, summary);
    }
    if (unwindTo != position)
      return nullptr;
    unwindTo.reset();
    truncateChain(position);
  }
}

void Worker::resume() {
  while (!chain.empty()) {
    if (unwindTo && *unwindTo != suspend)
      truncateChain(*unwindTo + 1);
    unwindTo.reset();
    getContextFree(*chain.pop_back_val());
  }
}

void Solver::analyzeRoot(const Method &method,
                         function_ref<void(const Interpreter &)> inspect) {
  Worker worker(*this);
  Input input{&method, options.depth};
  for (;; worker.resume()) {
    Interpreter interpreter(worker, *program.getFlow(method), input);
    interpreter.run();
    if (!worker.isUnwinding())
      return inspect(interpreter);
  }
}

bool Solver::hasStableStatics(const Class &type) {
  if (!isTrustedStaticFinal(type.name))
    return false;
  return stableStatics.getOrCompute(&type, [&] {
    const Method *initializer = type.getInitializer();
    return llvm::none_of(type.methods, [&](const Method &method) {
      // Before version 53, any method of the class may assign them (JVMS 6.5).
      bool isOther = &method != initializer;
      if (method.isAbstract() || method.isNative() ||
          (isOther && type.majorVersion >= 53))
        return false;
      // A store that does not link here may link to any of them at run time.
      const Flow *flow = program.getFlow(method);
      return !flow || llvm::any_of(flow->instrs, [&](const FlowInstr &instr) {
        return instr.kind == FlowInstr::StoreStatic &&
               (!instr.field || (isOther && instr.field->isFinal()));
      });
    });
  });
}

} // namespace mlir::jvm::defensive
