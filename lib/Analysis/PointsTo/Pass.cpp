//===- Pass.cpp - The pta pass --------------------------------------------===//
//
// Solves without contexts, and then with the flavour asked for, or with the
// best that fits the budget.
//
//===----------------------------------------------------------------------===//

#include "Selection.h"
#include "jvm/Analysis/PointsTo/Introspection.h"
#include "jvm/Analysis/PointsTo/Passes.h"
#include "jvm/Analysis/PointsTo/WholeProgram.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/StagedFile.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm {

using namespace pointsto;

#define GEN_PASS_DEF_PTAPASS
#include "jvm/Analysis/PointsTo/Passes.h.inc"

namespace {

using Format = WholeProgram::Format;

struct Export {
  std::unique_ptr<StagedFile> file;
  Format format = Format::TSV;

  llvm::Error open(StringRef path, bool isGraph);
};

class PTAPass : public impl::PTAPassBase<PTAPass> {
public:
  using Base::Base;

  void runOnOperation() override {
    Program *program = Program::get(getOperation(), getAnalysisManager());
    if (!program || failed(reportError(&getContext(), run(*program))))
      return signalPassFailure();
    markAnalysesPreserved<Program, WholeProgram>();
  }

private:
  llvm::Error run(Program &program);
  llvm::Error checkOptions();
  Budget getBudget() const;
  unsigned refine(WholeProgram &result, const Flavour &flavour);
  unsigned refineSelectively(WholeProgram &result);
};

} // namespace

llvm::Error Export::open(StringRef path, bool isGraph) {
  if (path.empty())
    return llvm::Error::success();
  if (path.ends_with(".json"))
    format = Format::JSON;
  else if (isGraph && path.ends_with(".dot"))
    format = Format::Graphviz;
  else if (path != "-" && !path.ends_with(".tsv"))
    return makeError(path + ": the name must end in " +
                     (isGraph ? ".json, .tsv or .dot" : ".json or .tsv"));
  return StagedFile::create(path).moveInto(file);
}

llvm::Error PTAPass::checkOptions() {
  if (context != "auto" && !findFlavour(context)) {
    std::string names;
    for (const Flavour &flavour : getFlavours())
      names += flavour.name.str() + ", ";
    return makeError("pta: unknown context '" + context + "'; choose from " +
                     names + "auto");
  }
  if (context == "auto" && introspect != Heuristic::None)
    return makeError("pta: context=auto makes its own choice, so it takes no "
                     "introspect option");
  if (!(timeLimit >= 0))
    return makeError("pta: time-limit must not be negative");
  return llvm::Error::success();
}

Budget PTAPass::getBudget() const {
  constexpr double year = 365 * 86400;
  Budget budget;
  if (memoryLimit)
    budget.bytes = llvm::SaturatingMultiply<uint64_t>(memoryLimit, 1 << 20);
  if (timeLimit > 0)
    budget.deadline =
        std::chrono::steady_clock::now() +
        std::chrono::duration_cast<std::chrono::nanoseconds>(
            std::chrono::duration<double>(std::min<double>(timeLimit, year)));
  return budget;
}

/// Tries the heuristic asked for, then each cheaper one. Gives the number of
/// attempts that ran out.
unsigned PTAPass::refine(WholeProgram &result, const Flavour &flavour) {
  static constexpr Heuristic ladder[] = {Heuristic::None, Heuristic::B,
                                         Heuristic::A};
  auto describe = [&](const Heuristic *step) -> std::string {
    if (step == std::end(ladder))
      return "insens";
    return flavour.name.str() + (*step == Heuristic::None ? ""
                                 : *step == Heuristic::A
                                     ? " with introspect=a"
                                     : " with introspect=b");
  };
  std::optional<Introspection> metrics;
  unsigned failures = 0;
  for (const Heuristic *step = llvm::find(ladder, introspect);
       step != std::end(ladder); ++step, ++failures) {
    Exclusions exclusions;
    if (*step != Heuristic::None) {
      if (!metrics)
        metrics.emplace(result.getConstraints(), result.getSolution());
      exclusions =
          *step == Heuristic::A
              ? metrics->applyHeuristicA(maxPointedBy, maxInFlow, maxVarField)
              : metrics->applyHeuristicB(maxVolume, maxWeight);
    }
    Budget budget = getBudget();
    if (std::optional<Solution> solution =
            solve(result.getConstraints(), flavour, exclusions, budget)) {
      result.refine(std::move(*solution));
      break;
    }
    bool isLate =
        budget.deadline && std::chrono::steady_clock::now() > *budget.deadline;
    reportWarning(&getContext(), "pta: " + describe(step) + " passed its " +
                                     (isLate ? "time" : "memory") +
                                     " limit; falling back to " +
                                     describe(step + 1));
  }
  return failures;
}

/// `auto`. Its budget is in steps, so its result does not depend on the
/// machine.
unsigned PTAPass::refineSelectively(WholeProgram &result) {
  Budget budget = getBudget();
  budget.steps = stepLimit;
  auto [solution, isCutShort] =
      solve(result.getConstraints(), selectContexts(result), budget);
  result.refine(std::move(solution));
  if (isCutShort)
    reportWarning(&getContext(), "pta: auto passed its limit, so the code that "
                                 "it met last has no context");
  return isCutShort;
}

llvm::Error PTAPass::run(Program &program) {
  Export callGraph, pointsTo;
  auto &result = getAnalysis<WholeProgram>();
  if (llvm::Error error = checkOptions())
    return error;
  if (llvm::Error error = callGraph.open(callGraphFile, /*isGraph=*/true))
    return error;
  if (llvm::Error error = pointsTo.open(pointsToFile, /*isGraph=*/false))
    return error;
  if (llvm::Error error = result.analyze(program, entries, nullptr, jdk))
    return error;

  unsigned fallbacks = 0;
  if (context == "auto")
    fallbacks = refineSelectively(result);
  else if (context != "insens")
    fallbacks = refine(result, *findFlavour(context));
  Builder builder(&getContext());
  result.attachClaims(getArgument(),
                      {{"fallbacks", builder.getI64IntegerAttr(fallbacks)},
                       {"steps", builder.getI64IntegerAttr(static_cast<int64_t>(
                                     result.getSolution().getSteps()))}});

  if (callGraph.file)
    result.writeCallGraph(callGraph.file->stream(), callGraph.format);
  if (pointsTo.file)
    result.writePointsTo(pointsTo.file->stream(), pointsTo.format);
  for (auto action : {&StagedFile::flush, &StagedFile::commit})
    for (StagedFile *file : {callGraph.file.get(), pointsTo.file.get()})
      if (llvm::Error error = file ? (file->*action)() : llvm::Error::success())
        return error;
  return llvm::Error::success();
}

} // namespace mlir::jvm
