//===- WholeProgram.cpp - Queries, claims and metrics ---------------------===//

#include "jvm/Analysis/PointsTo/WholeProgram.h"

#include "jvm/Analysis/PointsTo/TargetCache.h"
#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Text.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm {

CallTargets findTargets(const JavaConstraints &constraints, const Call &call,
                        ObjectSet receivers) {
  if (!call.method)
    return {{}, Coverage::Partial};
  if (!call.isDispatched())
    return {{call.method}};
  Coverage coverage = Coverage::Complete;
  llvm::SmallPtrSet<const Class *, 16> seen;
  llvm::SmallSetVector<const Method *, 4> methods;
  for (ObjectId id : receivers) {
    const JavaObject &object = constraints.describe(id);
    const Class *type = object.type;
    if (!object.hasKnownClass()) {
      coverage = Coverage::Partial;
      if (!type->isSubtypeOf(*call.receiverType))
        type = call.receiverType;
    }
    if (!seen.insert(type).second)
      continue;
    if (const Method *target = selectMethod(*type, call))
      methods.insert(target);
    else if (type->isSubtypeOf(*call.receiverType))
      coverage = Coverage::Partial;
    // The verifier keeps other objects from a virtual call.
    else if (call.kind == InvokeKind::Interface)
      coverage = std::min(coverage, Coverage::IfImplemented);
  }
  return {{methods.begin(), methods.end()}, coverage};
}

bool areAllInstances(const JavaConstraints &constraints, ObjectSet objects,
                     const Class &type) {
  return llvm::all_of(objects, [&](ObjectId id) {
    const JavaObject &object = constraints.describe(id);
    return object.hasKnownClass() && object.type->isSubtypeOf(type);
  });
}

static constexpr StringRef remedy =
    "run jvm-trace and give its file to --reflection-config";

static void warnAboutReflection(const JavaConstraints &constraints) {
  llvm::MapVector<Operation *, StringRef> reasons;
  for (auto [op, reason] : constraints.getUnresolved())
    reasons.insert({op, reason});
  if (reasons.empty())
    return;
  Program &program = constraints.getProgram();
  for (const Method *method : program.getApplicationMethods()) {
    if (!constraints.findBody(*method) || !program.getFlow(*method))
      continue;
    for (const FlowInstr &instr : program.getFlow(*method)->instrs)
      if (auto *found = reasons.find(instr.op); found != reasons.end())
        emitWarning(instr.op->getLoc())
            << "unresolved reflection in " << printable(method->getDottedName())
            << ": "
            << (instr.call.method
                    ? instr.call.method->name
                    : cast<MemberAttr>(instr.detail).getName().strref())
            << ": " << found->second << "; " << remedy;
  }
}

static void warnAboutPrecision(const JavaConstraints &constraints) {
  MLIRContext *context = constraints.getProgram().getContext();
  StringRef opening = constraints.getWorld().getOpening();
  if (const Class *omission = constraints.getOmission())
    reportWarning(context, "jdk=summary leaves out " +
                               toDottedName(omission->name) +
                               ", which may use reflection, so only the "
                               "hierarchy's claims are made; give jdk=read");
  else if (!constraints.getOpening().empty())
    reportWarning(context, "little can be proved, as " +
                               constraints.getOpening() +
                               " may use any member of any class; " +
                               (opening.empty() ? remedy : "also, " + opening));
}

llvm::Error
WholeProgram::analyze(Program &program, ArrayRef<std::string> entries,
                      function_ref<Solution(JavaConstraints &)> solveFirst,
                      JDKMode mode) {
  std::string main = "main";
  if (llvm::Error error = JavaConstraints::create(
                              program, entries.empty() ? main : entries, mode)
                              .moveInto(constraints))
    return error;
  solution = solveFirst ? solveFirst(*constraints)
                        : *solve(*constraints, getFlavours().front());
  constraints->freeze();
  warnAboutReflection(*constraints);
  warnAboutPrecision(*constraints);
  return llvm::Error::success();
}

bool WholeProgram::mayAlias(ObjectSet a, ObjectSet b) const {
  auto standsForOther = [&](ObjectSet vague, ObjectSet others) {
    return llvm::any_of(vague, [&](ObjectId id) {
      const JavaObject &object = constraints->describe(id);
      if (object.hasKnownClass() && object.kind != JavaObject::Merged &&
          object.kind != JavaObject::Symbol)
        return false;
      return llvm::any_of(others, [&](ObjectId other) {
        const JavaObject &candidate = constraints->describe(other);
        // An allocated object goes through unknown code under its own name.
        return candidate.kind != JavaObject::Allocated &&
               mayOverlap(*object.type, *candidate.type);
      });
    });
  };
  return a.intersects(b) || standsForOther(a, b) || standsForOther(b, a);
}

void WholeProgram::forEachFlow(function_ref<void(const Flow &)> visit) const {
  for (uint32_t index = 0; index < constraints->getNumBodies(); ++index)
    if (const JavaBody &body = constraints->describe(BodyId(index));
        body.flow && solution.isReachable(BodyId(index)))
      visit(*body.flow);
}

namespace {

/// The counts over some methods. A site is open if neither the solution nor the
/// method's own types settle it.
struct SiteCounts {
  uint64_t methods = 0, edges = 0, calls = 0, polyCalls = 0,
           incompleteCalls = 0, casts = 0, mayFailCasts = 0;

  void add(const SiteCounts &other) {
    for (auto count :
         {&SiteCounts::methods, &SiteCounts::edges, &SiteCounts::calls,
          &SiteCounts::polyCalls, &SiteCounts::incompleteCalls,
          &SiteCounts::casts, &SiteCounts::mayFailCasts})
      this->*count += other.*count;
  }
};

class Claimant {
public:
  Claimant(const WholeProgram &result, StringRef passName)
      : result(result), constraints(result.getConstraints()),
        program(constraints.getProgram()), context(program.getContext()),
        proof(ProofAttr::get(context, passName, World::Closed)), cache(result) {
  }

  void visit(const Flow &flow);

  SiteCounts all, application;

private:
  void claim(const FlowInstr &instr, ClaimAttr claim) {
    if (instr.op && !constraints.getOmission())
      addClaim(cast<ClaimHolderOp>(instr.op), claim);
  }
  void visitCall(const Flow &flow, const FlowInstr &instr, SiteCounts &counts);
  bool visitTest(const Flow &flow, const FlowInstr &instr);

  const WholeProgram &result;
  const JavaConstraints &constraints;
  Program &program;
  MLIRContext *context;
  ProofAttr proof;
  TargetCache cache;
  DenseMap<const CallTargets *, ClaimAttr> targetClaims;
  llvm::SmallPtrSet<const FlowInstr *, 16> settledLocally;
};

} // namespace

void Claimant::visitCall(const Flow &flow, const FlowInstr &instr,
                         SiteCounts &counts) {
  const CallTargets &targets = cache.get(flow, instr);
  counts.edges += targets.methods.size();
  const Call &call = instr.call;
  if (call.isDispatched()) {
    ++counts.calls;
    bool isIncomplete = targets.coverage == Coverage::Partial;
    if (!settledLocally.contains(&instr)) {
      counts.polyCalls += isIncomplete || targets.methods.size() > 1;
      counts.incompleteCalls += isIncomplete;
    }
  }
  // Which default method `I.super.m()` runs takes selection too.
  bool isSuperDefault = call.kind == InvokeKind::Special && call.method &&
                        call.receiverType->isInterface() &&
                        !call.method->isPrivate();
  if (!instr.op || !(call.isDispatched() || isSuperDefault))
    return;
  ClaimAttr &known = targetClaims[&targets];
  if (!known)
    known = TargetsAttr::get(context, targets.coverage,
                             program.getTargets(targets.methods), proof);
  claim(instr, known);
}

/// True if every object passes.
bool Claimant::visitTest(const Flow &flow, const FlowInstr &instr) {
  if (!instr.type)
    return false;
  ObjectSet objects = result.getPointsTo(*flow.method, instr.operands[0]);
  bool passes = areAllInstances(constraints, objects, *instr.type);
  if (instr.kind == FlowInstr::Cast) {
    if (passes)
      claim(instr, SafeCastAttr::get(context, proof));
  } else if (llvm::all_of(objects, [&](ObjectId id) {
               const JavaObject &object = constraints.describe(id);
               return object.hasKnownClass() &&
                      !object.type->isSubtypeOf(*instr.type);
             })) {
    claim(instr, InstanceAttr::get(context, InstanceAnswer::Never, proof));
  } else if (passes) {
    claim(instr, InstanceAttr::get(context, InstanceAnswer::UnlessNull, proof));
  }
  return passes;
}

void Claimant::visit(const Flow &flow) {
  settledLocally = findSettledSites(program, flow);
  if (flow.method->op && !constraints.hasUnknownCallers())
    constraints.getWorld().findClaims(
        flow, [&](const FlowInstr &instr, ClaimAttr claim) {
          if (settlesSite(claim))
            settledLocally.insert(&instr);
        });
  SiteCounts counts{.methods = 1}, dead;
  for (const FlowBlock &block : flow.blocks) {
    SiteCounts &tally = result.isLive(flow, block) ? counts : dead;
    for (const FlowInstr &instr : block.instrs) {
      if (instr.kind == FlowInstr::Invoke) {
        visitCall(flow, instr, tally);
      } else if (instr.kind == FlowInstr::InstanceOf && instr.op) {
        visitTest(flow, instr);
      } else if (instr.kind == FlowInstr::Cast) {
        ++tally.casts;
        tally.mayFailCasts +=
            !visitTest(flow, instr) && !settledLocally.contains(&instr);
      }
    }
  }
  all.add(counts);
  if (flow.method->op)
    application.add(counts);
}

/// Whether a claim for the closed world says more than those that a site has.
static bool addsTo(ClaimList claims, ClaimAttr claim) {
  auto call = dyn_cast<TargetsAttr>(claim);
  if (!call)
    return !getSafeCastProof(claims, World::Closed) &&
           !getInstanceAnswer(claims, World::Closed);
  KnownTargets known = getKnownTargets(claims, World::Closed);
  return known.coverage < call.getCoverage() ||
         known.targets.size() > call.getTargets().size();
}

/// They are the better ones where code is not reached, or a set has an object
/// of unknown class.
static void attachHierarchyClaims(const JavaConstraints &constraints) {
  constraints.getProgram().forEachFlow([&](const Flow &flow) {
    constraints.getWorld().findClaims(
        flow, [](const FlowInstr &instr, ClaimAttr claim) {
          auto op = cast<ClaimHolderOp>(instr.op);
          if (addsTo(getClaims(op), claim))
            addClaim(op, claim);
        });
  });
}

void WholeProgram::attachClaims(StringRef passName,
                                ArrayRef<NamedAttribute> extraMetrics) const {
  Claimant claimant(*this, passName);
  forEachFlow([&](const Flow &flow) { claimant.visit(flow); });
  if (!constraints->hasUnknownCallers())
    attachHierarchyClaims(*constraints);

  DenseSet<const Method *> reachable;
  DenseMap<const void *, size_t> sizes;
  uint64_t variables = 0, pointsTo = 0;
  for (uint32_t index = 0; index < constraints->getNumBodies(); ++index) {
    const JavaBody &body = constraints->describe(BodyId(index));
    if (!solution.isReachable(BodyId(index)))
      continue;
    if (body.method && !body.method->isAbstract())
      reachable.insert(body.method);
    for (PointerId pointer : body.variables) {
      ObjectSet objects = solution.getPointsTo(pointer);
      auto [size, isNew] = sizes.try_emplace(objects.getWords().data());
      if (isNew)
        size->second = objects.count();
      variables += !objects.empty();
      pointsTo += size->second;
    }
  }

  Builder builder(constraints->getProgram().getContext());
  const SiteCounts &all = claimant.all, &application = claimant.application;
  SmallVector<NamedAttribute> metrics(extraMetrics);
  for (auto [name, count] :
       std::initializer_list<std::pair<StringRef, uint64_t>>{
           {"reachable_methods", reachable.size()},
           {"analyzed_methods", all.methods},
           {"call_edges", all.edges},
           {"poly_calls", all.polyCalls},
           {"may_fail_casts", all.mayFailCasts},
           {"app_methods", application.methods},
           {"app_calls", application.calls},
           {"app_poly_calls", application.polyCalls},
           {"app_incomplete_calls", application.incompleteCalls},
           {"app_casts", application.casts},
           {"app_may_fail_casts", application.mayFailCasts},
           {"objects", constraints->getNumObjects()},
           {"sensitive_points_to", solution.getSensitiveSize()}})
    metrics.emplace_back(
        name, builder.getI64IntegerAttr(static_cast<int64_t>(count)));
  double average = static_cast<double>(pointsTo) /
                   static_cast<double>(std::max<uint64_t>(variables, 1));
  metrics.emplace_back("avg_points_to", builder.getF64FloatAttr(average));
  recordMetrics(constraints->getProgram().getModule(), passName, metrics);
}

} // namespace mlir::jvm
