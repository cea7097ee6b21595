//===- DefensiveAnalysis.cpp - The analysis's public face -----------------===//

#include "Claims.h"
#include "Interpreter.h"

namespace mlir::jvm {

using namespace defensive;

struct DefensiveAnalysis::State {
  State(Program &program, const DefensivePTAPassOptions &options)
      : invariants(getAssumedWorld(program) == World::Open
                       ? Invariants()
                       : Invariants::infer(program, options)),
        solver(program, options, invariants) {}

  Invariants invariants;
  Solver solver;
  DenseSet<Operation *> queriedMethods;
  DenseMap<Value, PointsToSet> boundedSets;
};

DefensiveAnalysis::DefensiveAnalysis(Program &program,
                                     const DefensivePTAPassOptions &options) {
  assert(options.depth <= maxDepth && "the native stack grows with the depth");
  state = std::make_unique<State>(program, options);
}

DefensiveAnalysis::~DefensiveAnalysis() = default;

std::optional<DefensiveAnalysis::PointsToSet>
DefensiveAnalysis::findPointsTo(Value value) {
  Program &program = state->solver.program;
  auto op = value.getParentRegion()->getParentOfType<MethodOp>();
  const Class *owner =
      op ? program.getClass(op.getMember().getOwner()) : nullptr;
  const Method *method =
      owner ? owner->findMethod(op.getMemberName(), op.getDescriptor())
            : nullptr;
  if (method && state->queriedMethods.insert(op).second &&
      program.getFlow(*method)) {
    state->solver.analyzeRoot(*method, [&](const Interpreter &result) {
      const Flow &flow = result.getFlow();
      for (uint32_t index = 0; index < flow.numReferences; ++index) {
        const Ref &ref = result.getValue(VarId(index));
        if (Bound bound = result.getBound(ref); !bound.unknown)
          state->boundedSets[flow.values[index]] = {
              {bound.objects.begin(), bound.objects.end()}, ref.mayBeNull};
      }
    });
  }
  auto found = state->boundedSets.find(value);
  if (found == state->boundedSets.end())
    return std::nullopt;
  return found->second;
}

SmallVector<std::pair<StringRef, uint64_t>> DefensiveAnalysis::attachClaims() {
  return defensive::attachClaims(state->solver);
}

void DefensiveAnalysis::attachClaims(const Method &method) {
  if (method.op && state->solver.program.getFlow(method))
    defensive::attachClaims(state->solver, method);
}

} // namespace mlir::jvm
