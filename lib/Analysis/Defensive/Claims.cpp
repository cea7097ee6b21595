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

/// A summary with the chain of calls that first led to it.
struct Context {
  const Summary *summary;
  const Method *caller;
  const FlowInstr *call;
  const Context *outer;
};

/// What is kept of one application method's own analysis.
struct Root {
  ArrayRef<uint32_t> boundedVars;
  ArrayRef<Callee> callees;
  /// The calls with no single target and the casts that may fail.
  SmallVector<const FlowInstr *, 0> openSites;
  SmallVector<Reason, 0> reasons;
  /// The method's summaries in context, in the order that they are reported.
  SmallVector<const Context *, 0> contexts;
  Limits limits;
  unsigned variables = 0, bounded = 0, boundedInContext = 0, openCalls = 0,
           singleTarget = 0, severalTargets = 0, callsInContext = 0, casts = 0,
           safeCasts = 0, castsInContext = 0;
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
  void findContexts();
  void claimInContext(const Context &chain, Root &root);
  void claimInContexts(Root &root);
  Metrics count() const;

  Solver &solver;
  Program &program;
  MLIRContext *context;
  ProofAttr proof;
  /// By method id. Each is made by the thread that analyses the method.
  std::vector<std::unique_ptr<Root>> roots;
  std::deque<Context> chains;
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
  if (isBounded) {
    methods = llvm::map_to_vector<2>(
        targets, [](const auto &target) { return target.method; });
    addClaim(cast<ClaimHolderOp>(instr.op),
             TargetsAttr::get(context, Coverage::Complete,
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
  if (instr.kind == FlowInstr::Cast) {
    ++root.casts;
    root.safeCasts += passes == true;
    if (passes == true)
      return addClaim(cast<ClaimHolderOp>(instr.op),
                      SafeCastAttr::get(context, proof));
    root.openSites.push_back(&instr);
    noteCastReason(result, instr);
  } else if (passes) {
    InstanceAnswer answer =
        value.mayBeNull ? InstanceAnswer::UnlessNull : InstanceAnswer::Always;
    addClaim(cast<ClaimHolderOp>(instr.op),
             InstanceAttr::get(context,
                               *passes && value.mayBeObject()
                                   ? answer
                                   : InstanceAnswer::Never,
                               proof));
  }
}

static unsigned countBits(ArrayRef<uint32_t> words) {
  unsigned count = 0;
  for (uint32_t word : words)
    count += llvm::popcount(word);
  return count;
}

void ClaimWriter::claimRoot(const Interpreter &result, Root &root) {
  const Flow &flow = result.getFlow();
  root.limits = result.getLimits();
  root.callees = result.getCallees();
  root.boundedVars = result.findBoundedVars();
  root.variables = flow.numReferences;
  root.bounded = root.boundedInContext = countBits(root.boundedVars);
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

/// Breadth first and in the module's order, so that each summary is reported
/// under its shortest context, and under the same one in every run.
void ClaimWriter::findContexts() {
  DenseSet<const Summary *> seen;
  auto extend = [&](const Method *caller, ArrayRef<Callee> callees,
                    const Context *outer) {
    for (auto [call, summary] : callees)
      if (!seen.contains(summary) && !hasCopies(program, *caller, *call)) {
        seen.insert(summary);
        chains.push_back({summary, caller, call, outer});
      }
  };
  for (const Method *method : program.getApplicationMethods())
    if (const Root *root = roots[method->id.index()].get())
      extend(method, root->callees, nullptr);
  for (size_t index = 0; index < chains.size(); ++index) {
    // This runs on one thread, and would mostly wait for memory.
    constexpr size_t ahead = 8;
    if (index + 2 * ahead < chains.size()) {
      __builtin_prefetch(&chains[index + 2 * ahead].summary->callees);
      const Summary *soon = chains[index + ahead].summary;
      __builtin_prefetch(soon->callees.data());
      __builtin_prefetch(soon->method);
    }
    const Context &chain = chains[index];
    const Method *method = chain.summary->method;
    if (method && method->op)
      roots[method->id.index()]->contexts.push_back(&chain);
    extend(method, chain.summary->callees, &chain);
  }
}

void ClaimWriter::claimInContext(const Context &chain, Root &root) {
  SmallVector<StringAttr> callers;
  for (const Findings::Site &site : chain.summary->findings.sites) {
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
    (isCast ? root.castsInContext : root.callsInContext) += earlier == 0;
    if (callers.empty())
      callers = nameCallers(context, &chain);
    if (isCast)
      addClaim(op, ContextSafeCastAttr::get(context, callers, proof));
    else
      addClaim(op, ContextTargetsAttr::get(context, targets, callers, proof));
  }
}

void ClaimWriter::claimInContexts(Root &root) {
  SmallVector<uint32_t> bounded(root.boundedVars);
  for (const Context *chain : root.contexts) {
    for (auto [all, here] :
         llvm::zip_equal(bounded, chain->summary->findings.boundedVars))
      all |= here;
    claimInContext(*chain, root);
  }
  root.boundedInContext = countBits(bounded);
}

Metrics ClaimWriter::count() const {
  using Count = std::pair<StringRef, unsigned Root::*>;
  static constexpr Count counts[] = {
      {"variables", &Root::variables},
      {"variables_bounded", &Root::bounded},
      {"variables_bounded_in_context", &Root::boundedInContext},
      {"open_calls", &Root::openCalls},
      {"open_calls_one_target", &Root::singleTarget},
      {"open_calls_several_targets", &Root::severalTargets},
      {"open_calls_bounded_in_context", &Root::callsInContext},
      {"casts", &Root::casts},
      {"casts_safe", &Root::safeCasts},
      {"casts_safe_in_context", &Root::castsInContext}};
  std::array<uint64_t, std::size(counts)> sums{};
  std::array<uint64_t, size_t(Reason::Count)> reasons{};
  uint64_t overNodes = 0, overCalls = 0, overSteps = 0;
  for (const Root &root : llvm::make_pointee_range(llvm::make_filter_range(
           roots, [](const auto &root) { return root != nullptr; }))) {
    for (auto [sum, count] : llvm::zip_equal(sums, counts))
      sum += root.*count.second;
    for (Reason reason : root.reasons)
      ++reasons[size_t(reason)];
    overNodes += root.limits.nodes;
    overCalls += root.limits.calls;
    overSteps += root.limits.steps;
  }

  Metrics metrics = {{"methods", program.getApplicationMethods().size()}};
  for (auto [sum, count] : llvm::zip_equal(sums, counts))
    metrics.emplace_back(count.first, sum);
  metrics.append({{"bounded_fields", solver.invariants.countBoundedFields()},
                  {"over_node_budget", overNodes},
                  {"over_call_budget", overCalls},
                  {"over_step_budget", overSteps}});
#define REASON(Name, text)                                                     \
  metrics.emplace_back("unknown_" text, reasons[size_t(Reason::Name)]);
#include "Reasons.def"
  return metrics;
}

Metrics ClaimWriter::run() {
  if (auto methods = program.getApplicationMethods(); !methods.empty())
    roots.resize(methods.back()->id.index() + 1);
  program.forEachFlow([&](const Flow &flow) {
    solver.analyzeRoot(*flow.method, [&](const Interpreter &result) {
      std::unique_ptr<Root> &root = roots[flow.method->id.index()];
      root = std::make_unique<Root>();
      claimRoot(result, *root);
    });
  });
  findContexts();
  program.forEachFlow([&](const Flow &flow) {
    if (Root &root = *roots[flow.method->id.index()]; !root.contexts.empty())
      claimInContexts(root);
  });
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
