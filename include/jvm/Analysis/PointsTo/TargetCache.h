//===- TargetCache.h - The targets of calls in a solution -----------------===//

#ifndef JVM_ANALYSIS_POINTSTO_TARGETCACHE_H
#define JVM_ANALYSIS_POINTSTO_TARGETCACHE_H

#include "jvm/Analysis/PointsTo/WholeProgram.h"

namespace mlir::jvm {

/// `findTargets` for a client that asks about many calls: it works once for all
/// calls of one method on one set. The solution must not change meanwhile, and
/// only one thread may ask at a time. The answers last as long as the cache.
class TargetCache {
public:
  explicit TargetCache(const WholeProgram &result) : result(result) {}

  const CallTargets &get(const Method &caller, const Call &call,
                         VarId receiver) {
    ObjectSet receivers;
    if (call.isDispatched())
      receivers = result.getPointsTo(caller, receiver);
    std::unique_ptr<CallTargets> &known =
        targets[{receivers.getWords().data(), call.receiverType, call.method,
                 static_cast<unsigned>(call.kind)}];
    if (!known)
      known = std::make_unique<CallTargets>(
          findTargets(result.getConstraints(), call, receivers));
    return *known;
  }
  const CallTargets &get(const Flow &flow, const FlowInstr &invoke) {
    return get(*flow.method, invoke.call,
               invoke.operands.empty() ? VarId() : invoke.operands[0]);
  }

private:
  const WholeProgram &result;
  DenseMap<std::tuple<const void *, const Class *, const Method *, unsigned>,
           std::unique_ptr<CallTargets>>
      targets;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_TARGETCACHE_H
