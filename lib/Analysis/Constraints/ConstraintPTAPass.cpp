//===- ConstraintPTAPass.cpp - The constraint-pta pass --------------------===//
//
// Solves with field annotations while the models complete the system, and then
// with the annotations asked for.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/Constraints/Passes.h"
#include "jvm/Analysis/PointsTo/WholeProgram.h"
#include "jvm/Dialect/Diagnostics.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_CONSTRAINTPTAPASS
#include "jvm/Analysis/Constraints/Passes.h.inc"

/// For an object of a class with more than `limit` objects, the first of those.
static std::vector<ObjectId>
findRepresentatives(const JavaConstraints &constraints, unsigned limit) {
  std::vector<ObjectId> representatives;
  DenseMap<const Class *, std::pair<ObjectId, unsigned>> classes;
  for (uint32_t index = 0; index < constraints.getNumObjects(); ++index) {
    ObjectId id = representatives.emplace_back(index);
    ++classes.try_emplace(constraints.describe(id).type, id, 0)
          .first->second.second;
  }
  for (ObjectId &id : representatives)
    if (auto [first, count] = classes[constraints.describe(id).type];
        count > limit)
      id = first;
  return representatives;
}

namespace {

struct ConstraintPTAPass : impl::ConstraintPTAPassBase<ConstraintPTAPass> {
  using ConstraintPTAPassBase::ConstraintPTAPassBase;

  void runOnOperation() override {
    Program *program = Program::get(getOperation(), getAnalysisManager());
    if (!program || failed(reportError(&getContext(), analyze(*program))))
      return signalPassFailure();
    markAnalysesPreserved<Program, WholeProgram>();
  }

  llvm::Error analyze(Program &program);
  unsigned refine(WholeProgram &result);
};

} // namespace

/// Gives the number of attempts that passed a limit.
unsigned ConstraintPTAPass::refine(WholeProgram &result) {
  JavaConstraints &constraints = result.getConstraints();
  unsigned failures = 0;
  for (Sensitivity next = annotations; next > Sensitivity::Fields; ++failures) {
    AnnotatedOptions options{next, {}, totalOrder};
    bool isFull = next == Sensitivity::ObjectsFull;
    if (!isFull)
      options.representatives = findRepresentatives(constraints, maxInstances);
    if (memoryLimit)
      options.budget.bytes =
          llvm::SaturatingMultiply<uint64_t>(memoryLimit, 1 << 20);
    if (timeLimit)
      options.budget.deadline = std::chrono::steady_clock::now() +
                                std::chrono::seconds(timeLimit.getValue());
    if (std::optional<Solution> better = solveAnnotated(constraints, options)) {
      result.refine(std::move(*better));
      break;
    }
    next = isFull ? Sensitivity::Objects : Sensitivity::Fields;
    reportWarning(&getContext(), Twine("constraint-pta: ") +
                                     (isFull ? "objects-full" : "objects") +
                                     " passed its limit; falling back to " +
                                     (isFull ? "objects" : "fields"));
  }
  return failures;
}

llvm::Error ConstraintPTAPass::analyze(Program &program) {
  auto &result = getAnalysis<WholeProgram>();
  if (llvm::Error error =
          result.analyze(program, entries, [&](JavaConstraints &constraints) {
            return *solveAnnotated(
                constraints,
                {std::min<Sensitivity>(annotations, Sensitivity::Fields),
                 {},
                 totalOrder});
          }))
    return error;
  unsigned fallbacks = refine(result);
  result.attachClaims(
      getArgument(),
      {{"fallbacks", Builder(&getContext()).getI64IntegerAttr(fallbacks)}});
  if (print) {
    result.writePointsTo(llvm::outs(), WholeProgram::Format::TSV);
    llvm::outs().flush();
  }
  return llvm::Error::success();
}

} // namespace mlir::jvm
