//===- InclusionSolver.h - Annotated inclusion constraints ----------------===//
//
// Solves constraints `L ⊆a R` over set variables, constructed terms and
// projections (Milanova and Ryder, section 2). It knows nothing of programs.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_CONSTRAINTS_INCLUSIONSOLVER_H
#define JVM_ANALYSIS_CONSTRAINTS_INCLUSIONSOLVER_H

#include "jvm/Analysis/Constraints/Annotations.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

#include <memory>

namespace mlir::jvm {

/// None is the empty set on the left of an inclusion, and the universal set on
/// the right, so an inclusion that has it always holds.
using SetVarId = Id<struct SetVarTag>;
using ConstructorId = Id<struct ConstructorTag>;
/// A constructed term that can be a member of a solution. Ids count up from 0.
using SourceId = Id<struct SourceTag>;
/// What can stand only on the right of an inclusion.
using SinkId = Id<struct SinkTag>;

enum class Variance : uint8_t { Covariant, Contravariant };

struct Term {
  ConstructorId constructor;
  llvm::SmallVector<SetVarId, 2> arguments;
};

/// A set of sources that the solver owns. One that a rule is given lasts until
/// the rule returns, and any other until the next `close`.
class SourceSet {
public:
  SourceSet() = default;
  bool empty() const { return !id; }
  /// Different sets never have the same, so it can be a key for ever. Equal
  /// sets mostly do.
  uint64_t getIdentity() const { return uint64_t(generation) << 32 | id; }

private:
  friend class InclusionSolver;
  SourceSet(uint32_t id, uint32_t generation)
      : id(id), generation(generation) {}

  uint32_t id = 0, generation = 0;
};

/// Closure rules of the client's own, such as that for virtual calls.
class ClosureRules {
public:
  virtual ~ClosureRules() = default;

  /// `sources ⊆annotation` the sink of the rule. It may add anything to the
  /// solver, and may be shown a source more than once.
  virtual void apply(uint32_t rule, AnnotationId annotation,
                     SourceSet sources) = 0;
  /// What a source becomes in a filter, or none. The answer must not change.
  virtual SourceId admit(uint32_t filter, SourceId source) = 0;
};

class InclusionSolver {
public:
  /// `rules` is needed only for `addRule` and `addFilter`.
  explicit InclusionSolver(AnnotationDomain &annotations,
                           ClosureRules *rules = nullptr);
  ~InclusionSolver();

  ConstructorId addConstructor(llvm::ArrayRef<Variance> variances);
  /// An inclusion between two variables is kept at the one of higher rank, and
  /// closure links that one's lower neighbours directly. Distinct ranks give
  /// inductive form. Between equal ranks it is kept at the left, so that
  /// sources travel forwards. Ranks do not change the solution, provided that
  /// `concat` is associative along the paths that they shorten.
  ///
  /// The variable's edges are indexed by their keys in `dimension`.
  SetVarId addVariable(uint32_t rank = 0, unsigned dimension = 0);
  SourceId addSource(Term term);
  SinkId addSink(Term term);
  /// `proj(constructor, index, variable)`. It ignores other constructors.
  SinkId addProjection(ConstructorId constructor, unsigned index,
                       SetVarId variable);
  /// Passes on to `variable` what `ClosureRules::admit` makes of each source.
  SinkId addFilter(uint32_t filter, SetVarId variable);
  /// Shows its sources to `ClosureRules::apply`.
  SinkId addRule(uint32_t rule);

  void include(SourceSet left, AnnotationId annotation, SetVarId right);
  void include(SourceSet left, AnnotationId annotation, SinkId right);
  void include(SetVarId left, AnnotationId annotation, SetVarId right);
  void include(SetVarId left, AnnotationId annotation, SinkId right);
  void include(const Term &left, AnnotationId annotation, const Term &right);

  /// Closes the graph under transitivity. More may be added afterwards. Now
  /// and then it tells `shouldStop` its size, and gives false if that is true.
  bool close(llvm::function_ref<bool(uint64_t bytes)> shouldStop = nullptr);
  /// False once two terms with different constructors have met.
  bool isConsistent() const;

  using LeastSolution =
      llvm::SmallVector<std::pair<AnnotationId, SourceSet>, 1>;
  /// The sources of a variable of the closed graph, by their annotations.
  LeastSolution getLeastSolution(SetVarId variable);

  SourceSet makeSet(llvm::ArrayRef<SourceId> members);
  SourceSet unite(SourceSet a, SourceSet b);
  size_t count(SourceSet set) const;
  /// In the order of their ids.
  llvm::SmallVector<SourceId> getMembers(SourceSet set) const;
  /// The edges of the closed graph, with the sources that share a variable and
  /// an annotation counted as one.
  uint64_t getNumEdges() const;

private:
  class Graph;
  std::unique_ptr<Graph> graph;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_CONSTRAINTS_INCLUSIONSOLVER_H
