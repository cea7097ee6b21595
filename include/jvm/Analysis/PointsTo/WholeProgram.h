//===- WholeProgram.h - A whole-program result and its clients ------------===//

#ifndef JVM_ANALYSIS_POINTSTO_WHOLEPROGRAM_H
#define JVM_ANALYSIS_POINTSTO_WHOLEPROGRAM_H

#include "jvm/Analysis/PointsTo/JavaConstraints.h"
#include "jvm/Analysis/PointsTo/Solver.h"

namespace mlir::jvm {

/// What a call may select on some receivers.
struct CallTargets {
  /// Without repeats, in the order of the objects.
  SmallVector<const Method *, 2> methods;
  Coverage coverage = Coverage::Complete;
};

CallTargets findTargets(const JavaConstraints &constraints, const Call &call,
                        ObjectSet receivers);
/// Whether each object is of a known class that is a subtype of `type`.
bool areAllInstances(const JavaConstraints &constraints, ObjectSet objects,
                     const Class &type);

/// The frozen constraints of a program and a solution of them. As an MLIR
/// analysis it is empty until a pass has filled and preserved it; it refers to
/// flows, so it may be preserved only along with all of those.
class WholeProgram {
public:
  explicit WholeProgram(Operation *module) {}

  /// Solves without contexts, and warns of reflection that stays unresolved.
  /// `entries` are those of `JavaConstraints::create`; none means `main`.
  /// `solveFirst` stands in for `pta`'s solver on the growing system.
  llvm::Error
  analyze(Program &program, ArrayRef<std::string> entries = {},
          function_ref<Solution(JavaConstraints &)> solveFirst = nullptr,
          JDKMode mode = JDKMode::Read);
  /// Puts another solution of the same constraints in place of the present one.
  void refine(Solution better) { solution = std::move(better); }
  /// The same for one pointer. It ends the life of all views of the solution.
  void refine(PointerId pointer, ObjectSet better) {
    solution.setPointsTo(pointer, better);
  }

  bool isEmpty() const { return !constraints; }
  JavaConstraints &getConstraints() const { return *constraints; }
  const Solution &getSolution() const { return solution; }

  bool isReachable(const Method &method) const {
    return solution.isReachable(constraints->findBody(method));
  }
  ObjectSet getPointsTo(const Method &method, VarId var) const {
    return solution.getPointsTo(constraints->getPointer(method, var));
  }
  /// False if no object can be in both sets. Merged and unknown objects stand
  /// for some that have other names too, so this is more than intersection.
  bool mayAlias(ObjectSet a, ObjectSet b) const;
  /// Whether any path into the block of a reachable method can be taken.
  bool isLive(const Flow &flow, const FlowBlock &block) const {
    return constraints->describe(constraints->findBody(*flow.method))
        .liveBlocks.test(&block - flow.blocks.data());
  }
  /// Visits the flows of the reachable methods whose code is read.
  void forEachFlow(function_ref<void(const Flow &)> visit) const;

  /// Claims, for the closed world, all that the solution proves of reachable
  /// application code and all that `hierarchy` does, and records the metrics of
  /// a whole-program pass.
  void attachClaims(StringRef passName,
                    ArrayRef<NamedAttribute> extraMetrics = {}) const;

  enum class Format : uint8_t { TSV, JSON, Graphviz };
  void writeCallGraph(raw_ostream &os, Format format) const;
  /// The variables of reachable application methods. Not for `Graphviz`.
  void writePointsTo(raw_ostream &os, Format format) const;

private:
  std::unique_ptr<JavaConstraints> constraints;
  Solution solution;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_POINTSTO_WHOLEPROGRAM_H
