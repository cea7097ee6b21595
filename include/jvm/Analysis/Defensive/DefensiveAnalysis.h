//===- DefensiveAnalysis.h - Points-to sets that unknown code cannot break
//-===//

#ifndef JVM_ANALYSIS_DEFENSIVE_DEFENSIVEANALYSIS_H
#define JVM_ANALYSIS_DEFENSIVE_DEFENSIVEANALYSIS_H

#include "jvm/Analysis/Defensive/Passes.h"
#include "jvm/Analysis/Program/Program.h"

namespace mlir::jvm {

/// The defensive points-to analysis of a program's application. Its answers
/// hold for every caller, in the program's world. It is valid as long as the
/// program's flows are.
class DefensiveAnalysis {
public:
  /// The greatest `depth` that the analysis accepts.
  static constexpr unsigned maxDepth = 64;

  /// An abstract object: all that one instruction allocates of one class.
  struct Object {
    /// Null for "any object of exactly this class".
    const Method *method = nullptr;
    /// -1 for a method's string constants.
    int32_t bci = -1;
    const Class *type = nullptr;

    friend bool operator==(const Object &, const Object &) = default;
  };

  /// Everything that a value can be. Both parts are empty in code that never
  /// runs.
  struct PointsToSet {
    SmallVector<Object, 2> objects;
    bool mayBeNull = false;
  };

  explicit DefensiveAnalysis(Program &program,
                             const DefensivePTAPassOptions &options = {});
  ~DefensiveAnalysis();

  /// The set of a reference in the module, or nothing if it is not bounded.
  /// The first query about a method analyses it. Use one thread at a time.
  std::optional<PointsToSet> findPointsTo(Value value);

  /// Analyses the whole application on all threads, attaches the claims, and
  /// returns the metrics.
  SmallVector<std::pair<StringRef, uint64_t>> attachClaims();
  /// Analyses one application method, and attaches the claims that hold for all
  /// its callers.
  void attachClaims(const Method &method);

private:
  struct State;
  std::unique_ptr<State> state;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_DEFENSIVE_DEFENSIVEANALYSIS_H
