//===- Pass.cpp - The demand-pta pass -------------------------------------===//
//
// Solves without contexts, raises the clients' queries, puts each answer in the
// place of the coarser set, and claims what the result then shows.
//
//===----------------------------------------------------------------------===//

#include "SetAlgebra.h"
#include "Source.h"
#include "jvm/Analysis/Demand/Passes.h"
#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/Threading.h"

namespace mlir::jvm {

using namespace demand;

#define GEN_PASS_DEF_DEMANDPTAPASS
#include "jvm/Analysis/Demand/Passes.h.inc"

namespace {

/// The casts or calls that the context-insensitive result leaves open.
struct OpenSites {
  std::vector<std::pair<const Flow *, const FlowInstr *>> places;
  std::vector<DemandQuery> queries;
  std::vector<DemandAnswer> answers;
};

class DemandPTAPass : public impl::DemandPTAPassBase<DemandPTAPass> {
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
  bool hasClient(StringRef name) const;
  llvm::Error printVariables(const WholeProgram &result,
                             const DemandAnalysis &analysis);
  void printSites(const JavaConstraints &constraints, const OpenSites &sites);
  std::vector<DemandAnswer> checkFactories(const WholeProgram &result,
                                           const DemandAnalysis &analysis);
};

} // namespace

static void findOpenSites(const WholeProgram &result, const Flow &flow,
                          OpenSites *casts, OpenSites *calls) {
  const JavaConstraints &constraints = result.getConstraints();
  auto settled = findSettledSites(constraints.getProgram(), flow);
  for (const FlowInstr &instr : flow.instrs) {
    bool isCast = instr.kind == FlowInstr::Cast && instr.type;
    bool isCall = instr.kind == FlowInstr::Invoke && instr.call.method &&
                  instr.call.isDispatched();
    OpenSites *sites = isCast ? casts : isCall ? calls : nullptr;
    if (!sites || settled.contains(&instr))
      continue;
    DemandQuery query{constraints.getPointer(*flow.method, instr.operands[0])};
    ObjectSet objects = result.getSolution().getPointsTo(query.pointer);
    if (isCast) {
      if (areAllInstances(constraints, objects, *instr.type))
        continue;
      query.type = instr.type;
    } else {
      CallTargets targets = findTargets(constraints, instr.call, objects);
      if (targets.coverage != Coverage::Partial && targets.methods.size() <= 1)
        continue;
      query.call = &instr.call;
    }
    sites->places.emplace_back(&flow, &instr);
    sites->queries.push_back(query);
  }
}

static void printOutcome(const DemandAnswer &answer, StringRef proved,
                         StringRef unprovable) {
  const StringRef names[] = {proved, unprovable, "out of budget",
                             "out of passes"};
  llvm::outs() << ": " << names[answer.outcome];
  if (answer.passes)
    llvm::outs() << " in pass " << answer.passes;
  llvm::outs() << '\n';
}

llvm::Error DemandPTAPass::checkOptions() {
  if (!budget || !passes)
    return makeError("demand-pta: budget and passes must be at least 1");
  for (StringRef name : clients)
    if (!llvm::is_contained({"casts", "calls", "factories", "none"}, name))
      return makeError("demand-pta: unknown client '" + name +
                       "'; choose from casts, calls, factories, none");
  if (alias.size() % 2)
    return makeError("demand-pta: alias takes pairs of variables");
  return llvm::Error::success();
}

bool DemandPTAPass::hasClient(StringRef name) const {
  if (clients.empty())
    return name != "factories" && pointsTo.empty() && alias.empty();
  return llvm::is_contained(clients, name);
}

llvm::Error DemandPTAPass::printVariables(const WholeProgram &result,
                                          const DemandAnalysis &analysis) {
  llvm::StringMap<SmallVector<PointerId>> pointers;
  for (const auto *places : {&pointsTo, &alias})
    for (StringRef place : *places)
      if (llvm::Error error =
              findVariable(result, place).moveInto(pointers[place]))
        return makeError("demand-pta: " + toString(std::move(error)));

  for (StringRef place : pointsTo) {
    DemandAnswer total;
    std::vector<std::string> names;
    for (PointerId pointer : pointers[place]) {
      DemandAnswer answer = analysis.answer({pointer});
      total.outcome = std::max(total.outcome, answer.outcome);
      total.passes = std::max(total.passes, answer.passes);
      for (ObjectId object : answer.getObjects())
        names.push_back(result.getConstraints().getName(object));
    }
    llvm::sort(names);
    names.erase(llvm::unique(names), names.end());
    llvm::outs() << "points-to " << place;
    printOutcome(total, "fully refined", "");
    for (StringRef name : names)
      llvm::outs() << "  " << printable(name) << '\n';
  }
  for (size_t index = 0; index < alias.size(); index += 2) {
    StringRef left = alias[index], right = alias[index + 1];
    DemandAnswer answer =
        analysis.proveNoAlias(pointers[left], pointers[right]);
    llvm::outs() << "alias " << left << ' ' << right;
    printOutcome(answer, "no alias", "may alias");
    printPath(llvm::outs(), result.getConstraints(), answer);
  }
  return llvm::Error::success();
}

void DemandPTAPass::printSites(const JavaConstraints &constraints,
                               const OpenSites &sites) {
  for (auto [place, answer] : llvm::zip_equal(sites.places, sites.answers)) {
    auto [flow, instr] = place;
    std::string where = describePlace(*flow, instr->bci);
    if (instr->kind == FlowInstr::Cast) {
      llvm::outs() << "cast " << where << " to "
                   << printable(toDottedName(instr->type->name));
      printOutcome(answer, "safe", "may fail");
      printPath(llvm::outs(), constraints, answer);
    } else {
      llvm::outs() << "call " << where << " of "
                   << printable(instr->call.method->name);
      printOutcome(answer, "monomorphic", "may be polymorphic");
    }
  }
}

std::vector<DemandAnswer>
DemandPTAPass::checkFactories(const WholeProgram &result,
                              const DemandAnalysis &analysis) {
  auto factories = llvm::filter_to_vector(
      result.getConstraints().getProgram().getApplicationMethods(),
      [&](const Method *method) { return analysis.isFactory(*method); });
  std::vector<DemandAnswer> answers(factories.size());
  parallelFor(&getContext(), 0, factories.size(), [&](size_t index) {
    answers[index] = analysis.proveDisjointResults(*factories[index]);
  });
  if (printAnswers) {
    for (auto [method, answer] : llvm::zip_equal(factories, answers)) {
      llvm::outs() << "factory " << printable(method->getDottedName());
      printOutcome(answer, "disjoint", "may overlap");
    }
  }
  return answers;
}

llvm::Error DemandPTAPass::run(Program &program) {
  auto &result = getAnalysis<WholeProgram>();
  if (llvm::Error error = checkOptions())
    return error;
  if (llvm::Error error = result.analyze(program, entries))
    return error;

  OpenSites casts, calls;
  for (const Method *method : program.getApplicationMethods())
    if (result.isReachable(*method) && program.getFlow(*method))
      findOpenSites(result, *program.getFlow(*method),
                    hasClient("casts") ? &casts : nullptr,
                    hasClient("calls") ? &calls : nullptr);
  std::vector<DemandAnswer> factories;
  {
    DemandAnalysis analysis(result, {budget, passes, refine, share});
    if (llvm::Error error = printVariables(result, analysis))
      return error;
    for (OpenSites *sites : {&casts, &calls}) {
      sites->answers = analysis.answerAll(sites->queries);
      if (printAnswers)
        printSites(result.getConstraints(), *sites);
    }
    if (hasClient("factories"))
      factories = checkFactories(result, analysis);
  }

  // Each answer is a sound set, so what two have in common is one too.
  SetAlgebra sets;
  llvm::MapVector<PointerId, ObjectSet> better;
  for (const OpenSites *sites : {&casts, &calls}) {
    for (auto [query, answer] : llvm::zip(sites->queries, sites->answers)) {
      auto *slot = better.try_emplace(query.pointer, answer.getObjects()).first;
      slot->second = sets.intersect(slot->second, answer.getObjects());
    }
  }
  for (auto [pointer, objects] : better)
    result.refine(pointer, objects);

  Builder builder(&getContext());
  SmallVector<NamedAttribute> metrics;
  auto addMetric = [&](const Twine &name, uint64_t count) {
    metrics.emplace_back(
        builder.getStringAttr(name),
        builder.getI64IntegerAttr(static_cast<int64_t>(count)));
  };
  uint64_t nodes = 0, exhausted = 0;
  for (auto [client, answers] :
       {std::pair("cast", &casts.answers), std::pair("call", &calls.answers),
        std::pair("factory", &factories)}) {
    uint64_t proved = 0;
    for (const DemandAnswer &answer : *answers) {
      proved += answer.isProved();
      exhausted += answer.outcome >= DemandAnswer::OutOfBudget;
      nodes += answer.nodes;
    }
    addMetric(client + Twine("_queries"), answers->size());
    addMetric(client + Twine("_queries_proved"), proved);
  }
  addMetric("exhausted_queries", exhausted);
  addMetric("nodes", nodes);
  result.attachClaims(getArgument(), metrics);
  return llvm::Error::success();
}

} // namespace mlir::jvm
