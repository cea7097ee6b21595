//===- Obstacles.cpp - Why a site is not rewritten, in words --------------===//

#include "jvm/Dialect/Obstacles.h"

#include "jvm/Support/Text.h"

namespace mlir::jvm {
namespace {

enum class Remedy : uint8_t {
  None,
  Encapsulation,
  WholeProgram,
  Limits,
  ClassPath
};

/// One reason of `#jvm.unproved`. The clause follows "its receiver", and has
/// `%` for the culprit.
struct Cause {
  StringLiteral name, kind, clause;
  Remedy remedy;
};

} // namespace

static constexpr Cause causes[] = {
    {"this", "this", "is `this`, which may be of any subclass",
     Remedy::WholeProgram},
    {"parameter", "parameter",
     "is a parameter, for which any caller may pass "
     "anything",
     Remedy::WholeProgram},
    {"private_field", "private field",
     "comes from the private field %, which reflection may write",
     Remedy::Encapsulation},
    {"final_field", "final field",
     "comes from the final field %, which reflection may write",
     Remedy::Encapsulation},
    {"field", "field", "comes from the field %, which other code may write",
     Remedy::WholeProgram},
    {"static_field", "static field",
     "comes from the static field %, whose values are not all known",
     Remedy::WholeProgram},
    {"element", "array element",
     "comes from an array or collection that other code may write",
     Remedy::WholeProgram},
    {"exception", "exception", "is a caught exception", Remedy::WholeProgram},
    {"open_call", "result of an open call",
     "is the result of %, whose targets are not known", Remedy::WholeProgram},
    {"skipped_call", "result of a skipped call",
     "is the result of %, which the analysis does not follow",
     Remedy::WholeProgram},
    {"native", "native code", "is made by the native method %", Remedy::None},
    {"bootstrap", "invokedynamic",
     "is made by a bootstrap method that has no model", Remedy::None},
    {"missing_class", "missing class",
     "involves a class that is missing or a member that does not link",
     Remedy::ClassPath},
    {"recursion", "recursion",
     "is the result of %, whose recursion goes past the depth limit",
     Remedy::Limits},
    {"budget", "analysis budget", "is lost to a budget of the analysis",
     Remedy::Limits},
    {"linkage", "may not link",
     "may be an object on which the call throws a linkage error", Remedy::None},
    {"unreachable", "never runs", "is never an object", Remedy::None},
    {"other_class", "may fail", "may be an object of another class",
     Remedy::WholeProgram},
};

std::string getShortName(MemberAttr member) {
  return toDottedName(member.getOwner()) + "." + member.getName().str();
}

UnprovedAttr findUnproved(ClaimList claims) {
  for (Attribute claim : llvm::reverse(claims))
    if (auto unproved = dyn_cast<UnprovedAttr>(claim))
      return unproved;
  return nullptr;
}

static StringRef suggest(Remedy remedy, World world) {
  switch (remedy) {
  case Remedy::None:
    return "";
  case Remedy::Limits:
    return "raise the depth or the budget of defensive-pta";
  case Remedy::ClassPath:
    return "add the missing libraries with --classpath";
  case Remedy::Encapsulation:
    if (world == World::Open)
      return "give --world=encapsulated, if nothing breaks private or final";
    [[fallthrough]];
  case Remedy::WholeProgram:
    break;
  }
  return world == World::Closed
             ? "run pta{context=auto} or demand-pta"
             : "give --world=closed and run pta, if this is the whole program";
}

static Obstacle describeUnproved(ClaimList claims, StringRef subject,
                                 World world) {
  UnprovedAttr unproved = findUnproved(claims);
  if (!unproved)
    return {"not analysed", ("no analysis has bounded " + subject).str()};
  const Cause *cause = llvm::find_if(causes, [&](const Cause &known) {
    return known.name == unproved.getReason().strref();
  });
  // Another project's analysis may have reasons of its own.
  if (cause == std::end(causes))
    return {
        unproved.getReason(),
        (subject + " is not bounded: " + unproved.getReason().strref()).str()};
  std::string clause = cause->clause.str();
  if (size_t at = clause.find('%'); at != std::string::npos)
    clause.replace(at, 1,
                   unproved.getCulprit() ? getShortName(unproved.getCulprit())
                                         : "(unnamed)");
  // This world follows private fields, so the trouble is what is stored there.
  if (unproved.getProof().getWorld() == World::Encapsulated) {
    if (cause->remedy == Remedy::Encapsulation)
      clause = clause.substr(0, clause.rfind(", which")) +
               ", whose values are not all known";
    else if (cause->name == "this" || cause->name == "parameter")
      clause = "is given by a caller, directly or through a private member";
  }
  return {cause->kind, (subject + " " + clause).str(),
          suggest(cause->remedy, world).str()};
}

Obstacle describeStricterWorld(ProofAttr proof) {
  std::string world = stringifyWorld(proof.getWorld()).str();
  return {"stricter world", "its proof needs the " + world + " world",
          "give --world=" + world + ", if you can vouch for it"};
}

Obstacle findCallObstacle(ClaimList claims, World world) {
  KnownTargets known = getKnownTargets(claims, World::Closed);
  bool hasSeenAll = known.proof && known.proof.getWorld() == World::Closed;
  if (!known.isComplete() && hasSeenAll)
    return {
        "unknown object",
        "its receiver may be made by reflection, or by code that is native, "
        "missing or not read",
        "run jvm-trace and give its file to --reflection-config, or add "
        "libraries with --classpath"};
  if (!known.isComplete())
    return describeUnproved(claims, "its receiver", world);
  if (known.targets.empty())
    return {"never runs", "its receiver is never an object"};
  if (known.targets.size() == 1)
    return describeStricterWorld(known.proof);
  return {
      "several targets",
      "it has " + std::to_string(known.targets.size()) + " possible targets",
      suggest(Remedy::WholeProgram, hasSeenAll ? World::Closed : world).str()};
}

Obstacle findCastObstacle(ClaimList claims, World world) {
  if (ProofAttr proof = getSafeCastProof(claims, World::Closed))
    return describeStricterWorld(proof);
  if (!findUnproved(claims))
    return {"not proved", "no analysis has proved it safe"};
  return describeUnproved(claims, "its operand", world);
}

Obstacle findTestObstacle(ClaimList claims) {
  for (Attribute claim : claims)
    if (auto answer = dyn_cast<InstanceAttr>(claim))
      return describeStricterWorld(answer.getProof());
  return {"not proved", "no analysis has proved its answer"};
}

} // namespace mlir::jvm
