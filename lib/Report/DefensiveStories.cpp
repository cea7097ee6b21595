//===- DefensiveStories.cpp - What defensive-pta saw at a site ------------===//
//
// The analysis names the objects of a bounded value, or the field or method
// where the bound was lost. The tracer then finds the way from there.
//
//===----------------------------------------------------------------------===//

#include "ValueTracer.h"
#include "Wording.h"
#include "jvm/Analysis/Defensive/DefensiveAnalysis.h"
#include "mlir/IR/Threading.h"

namespace mlir::jvm {

using namespace reporting;

using Object = DefensiveAnalysis::Object;
using Origin = ValueTracer::Origin;

static constexpr StringLiteral analysisName = "defensive-pta";

namespace {

/// How much is spent on one site.
struct Effort {
  /// The values that one search may visit.
  unsigned budget;
  size_t objects;
};

class Narrator {
public:
  Narrator(ValueTracer &tracer, const Flow &flow, const FlowInstr &site,
           Effort effort, std::vector<Story> &stories)
      : tracer(tracer), flow(flow), site(site), effort(effort),
        stories(stories) {}

  void tell(std::string title, std::vector<Story::Step> steps) {
    stories.push_back({analysisName.str(), std::move(title), std::move(steps)});
  }
  void tellObjects(const DefensiveAnalysis::PointsToSet &set);
  void tellLoss(UnprovedAttr unproved);

private:
  std::optional<ValueTracer::Trace>
  trace(function_ref<bool(const Origin &)> isGoal) {
    tracer.setBudget(effort.budget);
    return tracer.trace(flow, site.operands[0], isGoal);
  }
  bool mayCall(const Origin &origin,
               function_ref<bool(const Method *)> accepts);
  bool makes(const Origin &origin, const Object &object);
  bool isWhereLost(const Origin &origin, UnprovedAttr unproved);

  ValueTracer &tracer;
  const Flow &flow;
  const FlowInstr &site;
  Effort effort;
  std::vector<Story> &stories;
};

} // namespace

static constexpr Effort brief = {400, 3}, thorough = {200000, 12};

/// Whether the origin is a call that may run a method which `accepts` accepts.
bool Narrator::mayCall(const Origin &origin,
                       function_ref<bool(const Method *)> accepts) {
  return origin.instr->kind == FlowInstr::Invoke &&
         llvm::any_of(tracer.findTargets(*origin.node.frame, *origin.instr),
                      accepts);
}

bool Narrator::makes(const Origin &origin, const Object &object) {
  const FlowInstr *instr = origin.instr;
  if (!instr)
    return false;
  if (!object.method)
    return instr->kind == FlowInstr::New && instr->type == object.type;
  // The tracer does not enter the methods of collections.
  if (isCollectionModel(object.method->model) &&
      mayCall(origin, [&](const Method *m) { return m == object.method; }))
    return true;
  return origin.node.frame->flow->method == object.method &&
         (object.bci < 0 ? instr->kind == FlowInstr::String
                         : instr->bci == object.bci);
}

void Narrator::tellObjects(const DefensiveAnalysis::PointsToSet &set) {
  if (set.objects.empty())
    return tell(set.mayBeNull ? "Only null reaches it" : "It never runs", {});
  auto objects = set.objects;
  auto getKey = [](const Object &object) {
    return std::tuple(object.type->name,
                      object.method ? object.method->getDottedName() : "",
                      object.bci);
  };
  llvm::sort(objects, [&](const Object &a, const Object &b) {
    return getKey(a) < getKey(b);
  });
  for (const Object &object : ArrayRef(objects).take_front(effort.objects)) {
    std::string title =
        "An instance of " + getShortName(*object.type) + " reaches it";
    if (objects.size() == 1)
      title += ", and no other object";
    auto found =
        trace([&](const Origin &origin) { return makes(origin, object); });
    std::vector<Story::Step> steps;
    if (found) {
      steps = std::move(found->steps);
      steps.insert(steps.begin(),
                   makeStep(*found->origin.node.frame->flow,
                            found->origin.instr,
                            found->origin.instr->kind == FlowInstr::String
                                ? "it is a constant"
                                : describeAllocation(*object.type)));
      steps.push_back(makeArrival(flow, site));
    } else if (object.method) {
      title += "; it is made in " + getShortName(*object.method);
    }
    tell(std::move(title), std::move(steps));
  }
  if (objects.size() > effort.objects)
    tell("It is also reached by " +
             count(objects.size() - effort.objects, "other allocation"),
         {});
}

static bool isNamed(const Member *member, MemberAttr name) {
  return member && name && member->name == name.getName().strref() &&
         member->owner->name == name.getOwner().strref() &&
         member->descriptor == name.getDescriptor().strref();
}

static bool isThis(const Origin &origin) {
  const Flow &flow = *origin.node.frame->flow;
  return !flow.method->isStatic() && origin.node.var == flow.parameters.front();
}

/// Whether the origin of a loss reads a field, an array or a collection.
static bool readsObject(const Origin &origin, UnprovedAttr unproved) {
  if (!origin.instr)
    return false;
  if (origin.instr->kind == FlowInstr::Invoke)
    return origin.instr->call.method &&
           (!unproved.getCulprit() || !unproved.getCulprit().isMethod());
  return origin.instr->kind == FlowInstr::Load ||
         origin.instr->kind == FlowInstr::LoadElement;
}

bool Narrator::isWhereLost(const Origin &origin, UnprovedAttr unproved) {
  StringRef reason = unproved.getReason();
  const ValueTracer::Frame &frame = *origin.node.frame;
  if (origin.kind == Origin::Exception)
    return reason == "exception";
  if (origin.kind == Origin::Parameter) {
    // The encapsulated world looks on into the callers of a private method.
    if (unproved.getProof().getWorld() == World::Encapsulated)
      return !frame.caller && !frame.flow->method->isPrivate() &&
             (reason == "this" || reason == "parameter");
    return !frame.caller && reason == (isThis(origin) ? "this" : "parameter");
  }

  const FlowInstr &instr = *origin.instr;
  MemberAttr culprit = unproved.getCulprit();
  switch (instr.kind) {
  case FlowInstr::Load:
  case FlowInstr::LoadStatic:
    return instr.field ? isNamed(instr.field, culprit)
                       : reason == "missing_class";
  case FlowInstr::LoadElement:
    return reason == "element";
  case FlowInstr::Opaque:
  case FlowInstr::Constant:
    return reason == "bootstrap";
  case FlowInstr::New:
    return !instr.type && reason == "missing_class";
  case FlowInstr::Invoke:
    if (!instr.call.method)
      return reason == "missing_class";
    if (reason == "open_call")
      return isNamed(instr.call.method, culprit) &&
             tracer.findTargets(frame, instr).empty();
    if (culprit && culprit.isMethod())
      return isNamed(instr.call.method, culprit) ||
             mayCall(origin,
                     [&](const Method *m) { return isNamed(m, culprit); });
    // The analysis has read the code of a collection that has escaped.
    return (reason == "element" ||
            (culprit &&
             culprit.getOwner().strref().starts_with("java/util/"))) &&
           mayCall(origin, [](const Method *m) {
             return isCollectionModel(m->model) &&
                    m->model != Model::CollectionIterate;
           });
  default:
    return false;
  }
}

static std::string describeLoss(const Origin &origin, UnprovedAttr unproved) {
  StringRef reason = unproved.getReason();
  if (origin.kind == Origin::Exception)
    return "an exception is caught, which any code may have thrown";
  if (origin.kind == Origin::Parameter) {
    if (isThis(origin))
      return "a caller gives `this`";
    const Flow &flow = *origin.node.frame->flow;
    if (MethodOp method = flow.method->op)
      for (LocalOp local : method.getBody().front().getOps<LocalOp>())
        if (local.getValue() == flow.values[origin.node.var.index()])
          return "a caller gives the parameter " + local.getVariable().str();
    return "a caller gives the parameter";
  }
  const FlowInstr &instr = *origin.instr;
  if (readsObject(origin, unproved) || instr.kind == FlowInstr::LoadStatic)
    return "a value is loaded from " + describeStorage(instr) +
           ", which other code can reach";
  switch (instr.kind) {
  case FlowInstr::New:
    return "an object of a missing class is made";
  case FlowInstr::Invoke:
    return (reason == "native"      ? "a value comes from the native call of "
            : reason == "open_call" ? "a value comes from the open call of "
                                    : "a value comes from the call of ") +
           getShortName(cast<MemberAttr>(instr.detail));
  default:
    return "a bootstrap method makes a value";
  }
}

void Narrator::tellLoss(UnprovedAttr unproved) {
  if (site.kind == FlowInstr::Cast ? !site.type : !site.call.method)
    return tell(
        "Where the proof is lost",
        {makeStep(flow, &site, "the instruction itself does not link")});
  auto found = trace(
      [&](const Origin &origin) { return isWhereLost(origin, unproved); });
  if (!found)
    return;
  const Origin &origin = found->origin;
  if (readsObject(origin, unproved))
    if (auto steps = tracer.findEscape(origin); !steps.empty())
      tell("The object that holds the value escapes", std::move(steps));
  found->steps.insert(found->steps.begin(),
                      makeStep(*origin.node.frame->flow, origin.instr,
                               describeLoss(origin, unproved)));
  found->steps.push_back(makeArrival(flow, site));
  tell("Where the proof is lost", std::move(found->steps));
}

/// Whether the analysis has bounded the site's value and said so.
static bool hasFindings(ClaimList claims) {
  auto isOurs = [](auto claim) {
    return claim && claim.getProof().getAnalysis() == analysisName;
  };
  if (UnprovedAttr unproved = findUnproved(claims))
    return unproved.getReason() == "other_class";
  return llvm::any_of(claims, [&](Attribute claim) {
    return isOurs(dyn_cast<TargetsAttr>(claim)) ||
           isOurs(dyn_cast<SafeCastAttr>(claim));
  });
}

void Stories::readDefensive(Program &program,
                            const DefensivePTAPassOptions &options) {
  defensiveOptions = options;
  std::vector<Subjects> methods = findSubjects(program, analysisName);

  // Queries take one thread at a time, and traces do not.
  DefensiveAnalysis analysis(program, options);
  DenseMap<const FlowInstr *, DefensiveAnalysis::PointsToSet> sets;
  for (const auto &[flow, subjects] : methods)
    for (const Subject &subject : subjects)
      if (subject.isChosen ||
          hasFindings(getClaims(cast<ClaimHolderOp>(subject.instr->op))))
        if (auto set = analysis.findPointsTo(
                flow->values[subject.instr->operands[0].index()]))
          sets[subject.instr] = std::move(*set);

  ClosedUses closedUses = findClosedUses(program);
  parallelForEach(program.getContext(), methods, [&](const Subjects &method) {
    ValueTracer tracer(program, closedUses, options.depth);
    for (const Subject &subject : method.second) {
      Narrator narrator(tracer, *method.first, *subject.instr,
                        subject.isChosen ? thorough : brief, *subject.stories);
      ClaimList claims = getClaims(cast<ClaimHolderOp>(subject.instr->op));
      if (auto set = sets.find(subject.instr); set != sets.end())
        narrator.tellObjects(set->second);
      else if (hasFindings(claims))
        narrator.tell("Its allocations are not all known, but their classes "
                      "are limited",
                      {});
      else if (UnprovedAttr unproved = findUnproved(claims))
        narrator.tellLoss(unproved);
    }
  });
}

} // namespace mlir::jvm
