//===- SideEffects.h - What statements and methods may modify -------------===//

#ifndef JVM_ANALYSIS_SIDEEFFECTS_SIDEEFFECTS_H
#define JVM_ANALYSIS_SIDEEFFECTS_SIDEEFFECTS_H

#include "jvm/Analysis/MustAlias/MustAlias.h"
#include "jvm/Analysis/PointsTo/WholeProgram.h"

namespace mlir::jvm {

/// What some code may modify, of all that exists when it starts.
struct ModifiedSet {
  /// It may run code that is not read. The rest then says nothing.
  bool isUnbounded = false;
  bool hasStatics = false;
  /// It lasts as long as the analysis.
  ObjectSet objects;

  bool isEmpty() const {
    return !isUnbounded && !hasStatics && objects.empty();
  }
};

/// The MOD analysis that Milanova and Ryder use as a client of points-to sets.
/// It takes the solution of any whole-program analysis.
///
/// The queries are for the reachable methods that `WholeProgram::forEachFlow`
/// visits, and only one thread may make them at a time.
class SideEffects {
public:
  explicit SideEffects(const WholeProgram &result);
  ~SideEffects();

  ModifiedSet getModified(const Flow &flow);
  /// For an instruction of `flow`, with all that it calls.
  ModifiedSet getModified(const Flow &flow, const FlowInstr &instr);
  /// Nothing if the call may synchronise, or writes too much to list.
  std::optional<CallWrites> getWrites(const Flow &flow, const FlowInstr &call);

private:
  class Summarizer;
  std::unique_ptr<Summarizer> summarizer;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_SIDEEFFECTS_SIDEEFFECTS_H
