//===- Trials.cpp - Finding the options that would settle a site ----------===//

#include "Trials.h"

#include "Wording.h"
#include "jvm/Analysis/Defensive/DefensiveAnalysis.h"
#include "jvm/Analysis/Demand/DemandAnalysis.h"

namespace mlir::jvm::reporting {
namespace {

/// The copy of the module, as the program of one world.
class Stage {
public:
  Stage(ModuleOp module, World world) : analyses(module, nullptr) {
    Settings settings = Settings::read(module);
    settings.world = world;
    settings.write(module);
    program = Program::get(module, analyses);
  }

  /// Tries the sites that nothing has helped yet.
  void tryDefensive(MutableArrayRef<Trial> trials, StringRef spelling,
                    const DefensivePTAPassOptions &options);
  void tryWholeProgram(MutableArrayRef<Trial> trials, StringRef prefix,
                       Stories &stories);

private:
  using Site = std::tuple<Trial *, const Flow *, const FlowInstr *>;
  std::vector<Site> findOpenSites(MutableArrayRef<Trial> trials);

  ModuleAnalysisManager analyses;
  Program *program;
};

} // namespace

std::vector<Stage::Site> Stage::findOpenSites(MutableArrayRef<Trial> trials) {
  std::vector<Site> sites;
  for (Trial &trial : trials) {
    const Class *owner = program && trial.helps.empty()
                             ? program->getClass(trial.method.getOwner())
                             : nullptr;
    const Method *method = owner
                               ? owner->findMethod(trial.method.getName(),
                                                   trial.method.getDescriptor())
                               : nullptr;
    const Flow *flow = method ? program->getFlow(*method) : nullptr;
    for (const FlowInstr &instr :
         flow ? ArrayRef(flow->instrs) : ArrayRef<FlowInstr>()) {
      if (instr.bci == trial.bci && isSite(instr)) {
        sites.emplace_back(&trial, flow, &instr);
        break;
      }
    }
  }
  return sites;
}

static bool isSettled(const FlowInstr &instr, World world) {
  ClaimList claims = getClaims(cast<ClaimHolderOp>(instr.op));
  if (instr.kind == FlowInstr::Cast)
    return getSafeCastProof(claims, world) != nullptr;
  KnownTargets known = getKnownTargets(claims, world);
  return known.isComplete() && known.targets.size() == 1;
}

void Stage::tryDefensive(MutableArrayRef<Trial> trials, StringRef spelling,
                         const DefensivePTAPassOptions &options) {
  std::vector<Site> sites = findOpenSites(trials);
  if (sites.empty())
    return;
  // The claims of one trial must not count for the next.
  auto before = llvm::map_to_vector(sites, [](const Site &site) {
    return cast<ClaimHolderOp>(std::get<2>(site)->op).getClaimsAttr();
  });
  DefensiveAnalysis analysis(*program, options);
  const Flow *analysed = nullptr;
  for (auto [site, claims] : llvm::zip_equal(sites, before)) {
    auto [trial, flow, instr] = site;
    if (std::exchange(analysed, flow) != flow)
      analysis.attachClaims(*flow->method);
    (isSettled(*instr, program->getSettings().world) ? trial->helps
                                                     : trial->fails)
        .push_back(spelling.str());
    cast<ClaimHolderOp>(instr->op).setClaimsAttr(claims);
  }
}

void Stage::tryWholeProgram(MutableArrayRef<Trial> trials, StringRef prefix,
                            Stories &stories) {
  std::vector<Site> sites = findOpenSites(trials);
  if (sites.empty())
    return;
  WholeProgram result(program->getModule());
  if (llvm::errorToBool(result.analyze(*program)))
    return;
  stories.readWholeProgram(result, "pta, on trial");
  result.attachClaims("pta");
  std::optional<DemandAnalysis> demand;
  for (auto [trial, flow, instr] : sites) {
    trial->hasTriedWholeProgram = true;
    bool helps = isSettled(*instr, World::Closed);
    (helps ? trial->helps : trial->fails).push_back(prefix.str() + "pta");
    DemandQuery query{
        result.getConstraints().getPointer(*flow->method, instr->operands[0])};
    if (instr->kind == FlowInstr::Cast)
      query.type = instr->type;
    else if (instr->call.method)
      query.call = &instr->call;
    if (helps || !query.pointer || (!query.type && !query.call))
      continue;
    if (!demand)
      demand.emplace(result);
    DemandAnswer answer = demand->answer(query);
    helps = answer.isProved() && (query.type || !answer.getObjects().empty());
    (helps ? trial->helps : trial->fails)
        .push_back(prefix.str() + "demand-pta");
  }
}

/// Tries greater limits, and then the assumption that there is no data race.
static void tryOptions(Stage &stage, MutableArrayRef<Trial> trials,
                       const DefensivePTAPassOptions &given) {
  auto attempt = [&](const Twine &spelling, auto change) {
    DefensivePTAPassOptions options = given;
    change(options);
    stage.tryDefensive(trials, ("defensive-pta{" + spelling + "}").str(),
                       options);
  };
  unsigned depth = std::clamp(given.depth * 2, DefensivePTAPassOptions().depth,
                              DefensiveAnalysis::maxDepth);
  unsigned budget = std::max(llvm::SaturatingMultiply(given.budget, 10U),
                             DefensivePTAPassOptions().budget);
  attempt("depth=" + Twine(depth),
          [&](auto &options) { options.depth = depth; });
  depth = std::min(depth * 2, DefensiveAnalysis::maxDepth);
  attempt("depth=" + Twine(depth) + " budget=" + Twine(budget),
          [&](auto &options) {
            options.depth = depth;
            options.budget = budget;
          });
  if (given.threads != ThreadModel::DRF)
    attempt("threads=drf",
            [](auto &options) { options.threads = ThreadModel::DRF; });
}

void runTrials(ModuleOp module, MutableArrayRef<Trial> trials,
               const std::optional<DefensivePTAPassOptions> &given,
               Stories &stories) {
  if (trials.empty())
    return;
  // The warnings of a trial are not about the user's run.
  ScopedDiagnosticHandler silence(module.getContext(),
                                  [](Diagnostic &) { return success(); });
  OwningOpRef<ModuleOp> copy = module.clone();
  Settings settings = Settings::read(module);
  DefensivePTAPassOptions options = given.value_or(DefensivePTAPassOptions());
  {
    Stage stage(*copy, settings.world);
    if (!given)
      stage.tryDefensive(trials, "defensive-pta", options);
    tryOptions(stage, trials, options);
  }
  if (settings.world == World::Open)
    Stage(*copy, World::Encapsulated)
        .tryDefensive(trials, "--world=encapsulated", options);
  if (!settings.mainClass.empty())
    Stage(*copy, World::Closed)
        .tryWholeProgram(
            trials,
            settings.world == World::Closed ? "" : "--world=closed with ",
            stories);
}

} // namespace mlir::jvm::reporting
