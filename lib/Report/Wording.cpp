//===- Wording.cpp - The phrases that stories are made of -----------------===//

#include "Wording.h"

#include "jvm/Support/Text.h"

namespace mlir::jvm::reporting {

/// A sentence to append. It leaves out a world that the text has just named.
static std::string describeProof(ProofAttr proof,
                                 const Obstacle &obstacle = {}) {
  if (!proof)
    return "";
  StringRef analysis = proof.getAnalysis();
  if (analysis == declarationProof)
    return " Declarations alone decide: final, private or sealed.";
  if (analysis == localTypesProof)
    return " The types and tests within the method decide.";
  std::string text = " Proved by " + analysis.str();
  if (proof.getWorld() != World::Open && obstacle.kind != "stricter world")
    text += " for the " + stringifyWorld(proof.getWorld()).str() + " world";
  return text + (proof.getRaceFree() ? ", if there is no data race." : ".");
}

static Verdict judgeCall(const Report::Site &site, World world) {
  const KnownTargets &known = site.targets;
  KnownTargets usable = getKnownTargets(site.claims, world);
  if (site.direct)
    return {Outcome::Direct,
            "Now a direct call of " + getShortName(site.direct.getMethod()) +
                "." + describeProof(usable.proof),
            true};
  if (usable.isComplete() && usable.targets.size() == 1)
    return {Outcome::OneTarget,
            "Always calls " + getShortName(usable.targets[0].getMethod()) +
                ", so devirt would make it direct." +
                describeProof(usable.proof),
            true};

  Verdict verdict{Outcome::Open, site.guarded ? "Now guarded" : "Stays virtual",
                  false, findCallObstacle(site.claims, world)};
  verdict.text += ": " + verdict.obstacle.reason + ".";
  if (!known.isComplete())
    return verdict;
  verdict.text += describeProof(known.proof, verdict.obstacle);
  verdict.outcome = site.guarded                ? Outcome::Guarded
                    : known.targets.empty()     ? Outcome::NoTarget
                    : known.targets.size() == 1 ? Outcome::NeedsWorld
                                                : Outcome::SeveralTargets;
  return verdict;
}

static Verdict judgeCast(const Report::Site &site, World world) {
  std::string proof = describeProof(site.safety);
  if (site.removed)
    return {Outcome::Removed, "Removed, since it cannot fail." + proof, true};
  if (site.safety && site.safety.holdsIn(world))
    return {Outcome::Safe, "Cannot fail, so cast-elim would remove it." + proof,
            true};
  Obstacle obstacle = findCastObstacle(site.claims, world);
  return {site.safety ? Outcome::NeedsWorld : Outcome::Kept,
          "Stays checked: " + obstacle.reason + "." +
              describeProof(site.safety, obstacle),
          false, obstacle};
}

Verdict judge(const Report::Site &site, World world) {
  if (site.isDead)
    return {site.callee ? Outcome::NoTarget : Outcome::Kept,
            "Never runs: no branch leads to its bytecode.", true};
  return site.callee ? judgeCall(site, world) : judgeCast(site, world);
}

std::string getShortName(const Method &method) {
  if (const std::optional<Lambda> &lambda = method.owner->lambda)
    return "a lambda of " + getShortName(*lambda->host);
  return toDottedName(method.owner->name) + "." + method.name.str();
}

std::string getShortName(const Class &type) {
  if (type.lambda)
    return "lambda";
  const Class *base = &type;
  std::string brackets;
  for (; base->element; base = base->element)
    brackets += "[]";
  return (base->isArray() ? "primitive[]" : toDottedName(base->name)) +
         brackets;
}

Story::Step makeStep(const Flow &flow, const FlowInstr *instr,
                     std::string text) {
  Story::Step step{std::move(text), getShortName(*flow.method)};
  Operation *op = instr ? instr->op : MethodOp(flow.method->op).getOperation();
  if (!op)
    return step;
  if (auto place = op->getLoc()->findInstanceOf<FileLineColLoc>();
      place && place.getLine()) {
    step.file = place.getFilename();
    step.line = place.getLine();
  }
  return step;
}

Story::Step makeArrival(const Flow &flow, const FlowInstr &site) {
  return makeStep(flow, &site,
                  site.kind == FlowInstr::Cast ? "it is cast"
                                               : "it receives the call");
}

const FlowInstr *findInstr(const Flow &flow, int32_t bci) {
  auto found = llvm::find_if(
      flow.instrs, [&](const FlowInstr &instr) { return instr.bci == bci; });
  return bci < 0 || found == flow.instrs.end() ? nullptr : &*found;
}

std::string describeStorage(const FlowInstr &instr) {
  switch (instr.kind) {
  case FlowInstr::LoadElement:
  case FlowInstr::StoreElement:
    return "an array";
  case FlowInstr::NewLambda:
    return "a lambda";
  case FlowInstr::Invoke:
    return "a collection (" + getShortName(cast<MemberAttr>(instr.detail)) +
           ")";
  case FlowInstr::LoadStatic:
  case FlowInstr::StoreStatic:
    return "the static field " + getShortName(cast<MemberAttr>(instr.detail));
  default:
    return "the field " + getShortName(cast<MemberAttr>(instr.detail));
  }
}

std::string describeAllocation(const Class &type) {
  return "a new " + getShortName(type) + " is made";
}

std::string describePassing(const Method &callee) {
  return "it is passed to " + getShortName(callee);
}

std::string describeReturn(const Method &callee) {
  return "it is returned by " + getShortName(callee);
}

std::string count(size_t number, StringRef noun) {
  return std::to_string(number) + " " + noun.str() + (number == 1 ? "" : "s");
}

bool isSite(const FlowInstr &instr) {
  return instr.op && instr.bci >= 0 &&
         (instr.kind == FlowInstr::Cast ||
          (instr.kind == FlowInstr::Invoke && instr.call.isDispatched()));
}

} // namespace mlir::jvm::reporting
