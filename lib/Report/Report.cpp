//===- Report.cpp - What a run found at each call and cast ----------------===//

#include "jvm/Report/Report.h"

#include "jvm/Analysis/Program/LocalClaims.h"
#include "mlir/IR/Threading.h"
#include "mlir/Pass/Pass.h"
#include "mlir/Pass/PassInstrumentation.h"

#include <chrono>

namespace mlir::jvm {

class Report::Instrumentation final : public PassInstrumentation {
public:
  explicit Instrumentation(Report &report) : report(report) {}

  void runBeforePass(Pass *pass, Operation *op) override {
    auto module = dyn_cast<ModuleOp>(op);
    if (!module)
      return;
    report.world = Settings::read(module).world;
    SmallVector<MethodOp> bodies;
    for (ClassOp type : module.getOps<ClassOp>())
      for (MethodOp method : type.getOps<MethodOp>())
        report.getSites(bodies.emplace_back(method));
    parallelForEach(op->getContext(), bodies, [&](MethodOp method) {
      report.readSites(method, report.getSites(method), ExtraClaims());
    });
    start = std::chrono::steady_clock::now();
  }

  void runAfterPass(Pass *pass, Operation *op) override {
    auto module = dyn_cast<ModuleOp>(op);
    StringRef name = pass->getArgument();
    if (!module || name.empty())
      return;
    std::chrono::duration<double> spent =
        std::chrono::steady_clock::now() - start;
    report.passes.push_back(
        {name.str(), spent.count(), getMetrics(module, name)});
  }

private:
  Report &report;
  std::chrono::steady_clock::time_point start;
};

void Report::follow(PassManager &passes) {
  passes.addInstrumentation(std::make_unique<Instrumentation>(*this));
}

Report::MethodSites &Report::getSites(MethodOp method) {
  MemberAttr member = method.getMember();
  if (auto *found = methods.find(member); found != methods.end())
    return found->second;
  MethodSites &sites = methods[member];
  auto type = cast<ClassOp>(method->getParentOp());
  StringRef package = getPackage(type.getSymName());
  if (std::optional<StringRef> file = type.getSourceFile())
    sites.file = (package + (package.empty() ? "" : "/") + *file).str();
  return sites;
}

/// What the claims say. A claim of a stricter world than the user's is shown,
/// with its proof, where it says more than those that hold.
static void readClaims(Report::Site &site, ClaimList claims, World world) {
  site.claims.assign(claims.begin(), claims.end());
  site.targets = getKnownTargets(claims, world);
  KnownTargets strictest = getKnownTargets(claims, World::Closed);
  if (!site.targets.isComplete() ||
      strictest.targets.size() < site.targets.targets.size())
    site.targets = std::move(strictest);
  site.safety = getSafeCastProof(claims, world);
  if (!site.safety)
    site.safety = getSafeCastProof(claims, World::Closed);
  for (Attribute claim : claims)
    if (isa<ContextTargetsAttr, ContextSafeCastAttr>(claim))
      site.contextual.push_back(cast<ClaimAttr>(claim));
    else if (auto unproved = dyn_cast<UnprovedAttr>(claim))
      site.unproved = unproved;
}

/// Keeps in `site` only what also holds of another copy of the instruction.
static void mergeCopy(Report::Site &site, const Report::Site &copy) {
  KnownTargets &known = site.targets;
  known.targets.append(copy.targets.targets);
  sortTargets(known.targets);
  known.coverage = std::min(known.coverage, copy.targets.coverage);
  auto weaker = [](ProofAttr a, ProofAttr b) {
    return !a || (b && a.getWorld() >= b.getWorld()) ? a : b;
  };
  known.proof = weaker(known.proof, copy.targets.proof);
  site.safety = weaker(site.safety, copy.safety);
  site.removed &= copy.removed;
  site.guarded &= copy.guarded;
  if (site.direct != copy.direct)
    site.direct = nullptr;
  site.contextual.clear();
  llvm::erase_if(site.claims, [&](Attribute claim) {
    return !llvm::is_contained(copy.claims, claim);
  });
}

/// A `super` call of a default method counts where an analysis names its
/// target.
static bool isListed(InvokeOp call) {
  return call.isDispatched() ||
         llvm::any_of(getClaims(call), llvm::IsaPred<TargetsAttr>);
}

void Report::readSites(MethodOp method, MethodSites &known,
                       const ExtraClaims &extra) const {
  llvm::SmallDenseSet<int32_t, 32> seen;
  method.walk([&](Operation *op) {
    Site site;
    if (auto call = dyn_cast<InvokeOp>(op); call && isListed(call)) {
      site.callee = call.getCallee();
      site.direct = call.getDirectAttr();
      site.guarded = call.getGuarded().has_value();
    } else if (auto checked = dyn_cast<CheckCastOp>(op)) {
      site.type = checked.getTypeNameAttr();
    } else if (auto unchecked = dyn_cast<UncheckedCastOp>(op)) {
      site.type = unchecked.getTypeNameAttr();
      site.removed = true;
    } else {
      return;
    }
    // An op without an offset was made by a pass, and is not of the input.
    int32_t bci = cast<SiteOp>(op).getBci();
    if (bci < 0)
      return;
    site.line = getLine(op->getLoc());
    SmallVector<Attribute, 4> claims(getClaims(cast<ClaimHolderOp>(op)));
    if (auto found = extra.find(op); found != extra.end())
      claims.append(found->second);
    readClaims(site, claims, world);
    if (seen.insert(bci).second)
      known.sites[bci] = std::move(site);
    else
      mergeCopy(known.sites[bci], site);
  });
}

/// Lists the sites in unreachable bytecode, with what declarations say.
static void addDeadSites(Program &program, const Method &method,
                         Report::MethodSites &known) {
  ArrayAttr dead = MethodOp(method.op).getDeadSitesAttr();
  if (!dead)
    return;
  for (DeadSiteAttr source : dead.getAsRange<DeadSiteAttr>()) {
    Report::Site &site = known.sites[static_cast<int32_t>(source.getBci())];
    site.line = source.getLine();
    site.isDead = true;
    site.callee = dyn_cast<MemberAttr>(source.getSubject());
    if (!site.callee) {
      site.type = cast<ClassAttr>(source.getSubject()).getName();
      continue;
    }
    const Class *named = program.getClass(site.callee.getOwner());
    auto kind = named && named->isInterface() ? InvokeKind::Interface
                                              : InvokeKind::Virtual;
    SmallVector<const Method *, 2> targets;
    Coverage coverage = findDeclaredTargets(
        program, program.linkCall(*method.owner, kind, site.callee, false),
        targets);
    if (coverage != Coverage::Partial)
      site.targets = {
          program.getTargets(targets), coverage,
          ProofAttr::get(program.getContext(), declarationProof, World::Open)};
  }
}

void Report::finish(Program &program) {
  world = program.getSettings().world;
  missingClasses = getMissingClasses(program.getModule());
  for (const Method *method : program.getApplicationMethods())
    addDeadSites(program, *method, getSites(method->op));
  program.forEachFlow([&](const Flow &flow) {
    ExtraClaims extra;
    findLocalClaims(program, flow,
                    [&](const FlowInstr &instr, ClaimAttr claim) {
                      extra[instr.op].push_back(claim);
                    });
    readSites(flow.method->op, getSites(flow.method->op), extra);
  });
}

} // namespace mlir::jvm
