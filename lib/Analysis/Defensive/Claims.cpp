//===- Claims.cpp - From results to claims and metrics --------------------===//

#include "Claims.h"

#include "Interpreter.h"
#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm::defensive {

static constexpr StringLiteral analysisName = "defensive-pta";
/// How many different claims in context a site keeps.
static constexpr unsigned maxContextClaims = 4;

namespace {

/// What is kept of one application method's own analysis.
struct Root {
  llvm::SmallBitVector boundedVars, boundedInContext;
  SmallVector<std::pair<const FlowInstr *, const Summary *>, 0> callees;
  /// The calls with no single target and the casts that may fail.
  SmallVector<const FlowInstr *, 0> openSites;
  Limits limits;
  unsigned openCalls = 0, singleTarget = 0, severalTargets = 0, casts = 0,
           safeCasts = 0;
  SmallVector<Reason, 0> reasons;
};

/// A summary with the chain of calls that first led to it.
struct Context {
  const Summary *summary;
  const Method *caller;
  const FlowInstr *call;
  const Context *outer;
};

class ClaimWriter {
public:
  explicit ClaimWriter(Solver &solver)
      : solver(solver), program(solver.program), context(program.getContext()),
        proof(ProofAttr::get(context, analysisName, getAssumedWorld(program),
                             solver.options.threads == ThreadModel::DRF)) {}

  Metrics run();
  void claimRoot(const Interpreter &result, Root &root);

private:
  void noteReason(const FlowInstr &instr, StringRef reason,
                  const Member *culprit = nullptr);
  void noteCastReason(const Interpreter &result, const FlowInstr &instr);
  void claimCall(const Interpreter &result, const FlowInstr &instr, Root &root);
  void claimTest(const Interpreter &result, const FlowInstr &instr, Root &root);
  void claimInContext(const Context &chain);
  Metrics count() const;

  Solver &solver;
  Program &program;
  MLIRContext *context;
  ProofAttr proof;
  llvm::MapVector<const Method *, Root> roots;
  uint64_t callsInContext = 0, castsInContext = 0;
};

} // namespace

void ClaimWriter::claimCall(const Interpreter &result, const FlowInstr &instr,
                            Root &root) {
  SmallVector<const Method *, 2> methods;
  Coverage declared = findDeclaredTargets(program, instr.call, methods);
  if (declared == Coverage::Complete && methods.size() == 1)
    return;
  bool isOpen = declared == Coverage::Partial || methods.size() != 1;
  root.openCalls += isOpen;

  const Ref &receiver = result.getValue(instr.operands[0]);
  SmallVector<Interpreter::Target, 2> targets;
  bool isBounded = receiver.mayBeObject() && result.findTargets(instr, targets);
  auto op = cast<ClaimHolderOp>(instr.op);
  if (isBounded) {
    methods = llvm::map_to_vector<2>(
        targets, [](const auto &target) { return target.method; });
    addClaim(op, TargetsAttr::get(context, Coverage::Complete,
                                  program.getTargets(methods), proof));
  }
  if (!isOpen)
    return;
  if (isBounded && targets.size() == 1) {
    ++root.singleTarget;
    return;
  }
  root.openSites.push_back(&instr);
  if (isBounded) {
    ++root.severalTargets;
    return;
  }

  Unknown cause = receiver.unknown;
  if (!instr.call.method)
    cause = {.reason = Reason::MissingClass};
  else if (!cause)
    cause.reason =
        receiver.nodes.empty() ? Reason::Unreachable : Reason::Linkage;
  root.reasons.push_back(cause.reason);
  noteReason(instr, getName(cause.reason), cause.culprit);
}

void ClaimWriter::noteReason(const FlowInstr &instr, StringRef reason,
                             const Member *culprit) {
  if (solver.options.reasons)
    addClaim(cast<ClaimHolderOp>(instr.op),
             UnprovedAttr::get(context, StringAttr::get(context, reason),
                               culprit ? culprit->getAttr(context) : nullptr,
                               proof));
}

void ClaimWriter::noteCastReason(const Interpreter &result,
                                 const FlowInstr &instr) {
  const Ref &value = result.getValue(instr.operands[0]);
  if (!instr.type)
    noteReason(instr, getName(Reason::MissingClass));
  else if (value.isBottom())
    noteReason(instr, getName(Reason::Unreachable));
  else if (result.testType({.unknown = value.unknown}, *instr.type) == true)
    noteReason(instr, "other_class");
  else
    noteReason(instr, getName(value.unknown.reason), value.unknown.culprit);
}

void ClaimWriter::claimTest(const Interpreter &result, const FlowInstr &instr,
                            Root &root) {
  const Ref &value = result.getValue(instr.operands[0]);
  std::optional<bool> passes;
  if (instr.type && !value.isBottom())
    passes = result.testType(value, *instr.type);
  auto op = cast<ClaimHolderOp>(instr.op);
  if (instr.kind == FlowInstr::Cast) {
    ++root.casts;
    root.safeCasts += passes == true;
    if (passes == true)
      return addClaim(op, SafeCastAttr::get(context, proof));
    root.openSites.push_back(&instr);
    noteCastReason(result, instr);
  } else if (passes) {
    InstanceAnswer answer =
        value.mayBeNull ? InstanceAnswer::UnlessNull : InstanceAnswer::Always;
    addClaim(op, InstanceAttr::get(context,
                                   *passes && value.mayBeObject()
                                       ? answer
                                       : InstanceAnswer::Never,
                                   proof));
  }
}

void ClaimWriter::claimRoot(const Interpreter &result, Root &root) {
  const Flow &flow = result.getFlow();
  root.limits = result.getLimits();
  root.callees = result.getCallees();
  root.boundedVars = result.findBoundedVars();
  root.boundedInContext = root.boundedVars;
  for (const FlowInstr &instr : flow.instrs) {
    if (instr.kind == FlowInstr::Invoke && instr.call.isDispatched())
      claimCall(result, instr, root);
    else if (instr.kind == FlowInstr::Cast ||
             instr.kind == FlowInstr::InstanceOf)
      claimTest(result, instr, root);
  }
}

static SmallVector<StringAttr> nameCallers(MLIRContext *context,
                                           const Context *chain) {
  SmallVector<StringAttr> callers;
  for (; chain; chain = chain->outer)
    callers.push_back(StringAttr::get(context, chain->caller->getDottedName() +
                                                   "@" +
                                                   Twine(chain->call->bci)));
  std::ranges::reverse(callers);
  return callers;
}

/// Whether the call's offset also names another call of the same method, as in
/// the copies of a subroutine. Class files have none from version 51 on.
static bool hasCopies(Program &program, const Method &caller,
                      const FlowInstr &call) {
  constexpr unsigned firstWithoutSubroutines = 51;
  return caller.owner->majorVersion < firstWithoutSubroutines &&
         llvm::any_of(
             program.getFlow(caller)->instrs,
             [&](const FlowInstr &other) {
               return other.bci == call.bci && &other != &call &&
                      other.call.method == call.call.method;
             });
}

void ClaimWriter::claimInContext(const Context &chain) {
  const Findings &findings = chain.summary->findings;
  Root &root = roots[chain.summary->flow->method];
  root.boundedInContext |= findings.boundedVars;
  SmallVector<StringAttr> callers;
  for (const Findings::Site &site : findings.sites) {
    if (!llvm::binary_search(root.openSites, site.instr))
      continue;
    auto op = cast<ClaimHolderOp>(site.instr->op);
    SmallVector<TargetAttr, 2> targets = program.getTargets(site.targets);
    unsigned earlier = 0;
    bool isNew = true;
    for (Attribute claim : getClaims(op)) {
      earlier += isa<ContextTargetsAttr, ContextSafeCastAttr>(claim);
      if (auto other = dyn_cast<ContextTargetsAttr>(claim))
        isNew &= other.getTargets() != ArrayRef(targets);
      else if (auto always = dyn_cast<TargetsAttr>(claim);
               always && always.getProof() == proof)
        isNew &= always.getTargets() != ArrayRef(targets);
    }
    bool isCast = site.instr->kind == FlowInstr::Cast;
    if (!isNew || earlier >= (isCast ? 1 : maxContextClaims))
      continue;
    (isCast ? castsInContext : callsInContext) += earlier == 0;
    if (callers.empty())
      callers = nameCallers(context, &chain);
    if (isCast)
      addClaim(op, ContextSafeCastAttr::get(context, callers, proof));
    else
      addClaim(op, ContextTargetsAttr::get(context, targets, callers, proof));
  }
}

Metrics ClaimWriter::count() const {
  auto sum = [&](auto measure) {
    uint64_t total = 0;
    for (const Root &root : llvm::make_second_range(roots))
      total += std::invoke(measure, root);
    return total;
  };
  Metrics metrics = {
      {"methods", roots.size()},
      {"variables", sum([](const Root &r) { return r.boundedVars.size(); })},
      {"variables_bounded",
       sum([](const Root &r) { return r.boundedVars.count(); })},
      {"variables_bounded_in_context",
       sum([](const Root &r) { return r.boundedInContext.count(); })},
      {"open_calls", sum(&Root::openCalls)},
      {"open_calls_one_target", sum(&Root::singleTarget)},
      {"open_calls_several_targets", sum(&Root::severalTargets)},
      {"open_calls_bounded_in_context", callsInContext},
      {"casts", sum(&Root::casts)},
      {"casts_safe", sum(&Root::safeCasts)},
      {"casts_safe_in_context", castsInContext},
      {"bounded_fields", solver.invariants.countBoundedFields()},
      {"over_node_budget", sum([](const Root &r) { return r.limits.nodes; })},
      {"over_call_budget", sum([](const Root &r) { return r.limits.calls; })},
      {"over_step_budget", sum([](const Root &r) { return r.limits.steps; })}};
#define REASON(Name, text)                                                     \
  metrics.emplace_back("unknown_" text, sum([](const Root &r) {                \
                         return llvm::count(r.reasons, Reason::Name);          \
                       }));
#include "Reasons.def"
  return metrics;
}

Metrics ClaimWriter::run() {
  for (const Method *method : program.getApplicationMethods())
    roots[method];
  program.forEachFlow([&](const Flow &flow) {
    solver.analyzeRoot(*flow.method, [&](const Interpreter &result) {
      claimRoot(result, roots.find(flow.method)->second);
    });
  });

  // Breadth first and in the module's order, so that each summary is reported
  // under its shortest context, and under the same one in every run.
  std::deque<Context> chains;
  DenseSet<const Summary *> seen;
  auto extend = [&](const Method *caller, const auto &callees,
                    const Context *outer) {
    for (auto [call, summary] : callees)
      if (summary->flow && !seen.contains(summary) &&
          !hasCopies(program, *caller, *call)) {
        seen.insert(summary);
        chains.push_back({summary, caller, call, outer});
      }
  };
  for (const auto &[method, root] : roots)
    extend(method, root.callees, nullptr);
  for (size_t index = 0; index < chains.size(); ++index) {
    const Context &chain = chains[index];
    const Method *method = chain.summary->flow->method;
    if (method->op)
      claimInContext(chain);
    extend(method, chain.summary->callees, &chain);
  }
  return count();
}

Metrics attachClaims(Solver &solver) { return ClaimWriter(solver).run(); }

void attachClaims(Solver &solver, const Method &method) {
  solver.analyzeRoot(method, [&](const Interpreter &result) {
    Root root;
    ClaimWriter(solver).claimRoot(result, root);
  });
}

} // namespace mlir::jvm::defensive
