//===- CheckClaims.cpp - The check-claims pass ----------------------------===//
//
// Turns claims into assertions that the program makes when it runs. Each kind
// of claim on one site has a function here, and one in jvmopt/ClaimChecks.java.
// Effects.h has the claims on all that a call does.
//
//===----------------------------------------------------------------------===//

#include "Effects.h"
#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/Analysis/Program/Replacements.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Support/Text.h"
#include "jvm/Transforms/Passes.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/Threading.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::jvm {

using namespace checker;

#define GEN_PASS_DEF_CHECKCLAIMSPASS
#include "jvm/Transforms/Passes.h.inc"

namespace {

/// Adds the checks of one class.
class ClassChecker {
public:
  ClassChecker(Program &program, const Class &type, bool allCalls,
               const FieldTable *fields)
      : program(program), type(type), allCalls(allCalls), fields(fields),
        instrumenter(program.getContext()) {}

  void run();

  CheckCounts counts;
  SharedLists lists;

private:
  void checkMethod(const Method &method);
  void checkTargets(InvokeOp call);
  template <typename Op> void checkSafeCast(Op cast);
  template <typename Op> void checkInstance(Op test);
  void checkReplacement(const Replacement &replacement);
  void noteLambda(Operation *op, const Class &lambda);
  /// Checks the class of the op's first operand.
  void checkOperand(Operation *op, const SiteRecord &site);
  /// The proof of what a rewritten op says by itself, if it has no claim left.
  ProofAttr getRewriteProof() const {
    return ProofAttr::get(program.getContext(), "a rewrite",
                          program.getSettings().world);
  }

  Program &program;
  const Class &type;
  bool allCalls;
  /// Null if the module has no claim on effects.
  const FieldTable *fields;
  Instrumenter instrumenter;
};

} // namespace

/// The callee gives a method's name and descriptor, so its class is enough. A
/// lambda goes by the site that makes it, after a character that no class has.
static std::string getKey(TargetAttr target) {
  if (!target.isLambda())
    return toDottedName(target.getMethod().getOwner());
  return ";" + target.getLambdaHost().getDottedName() + "@" +
         std::to_string(target.getLambdaBci());
}

void ClassChecker::checkOperand(Operation *op, const SiteRecord &site) {
  instrumenter.callBefore(op, {"ClaimChecks.check", {op->getOperand(0)}, site});
  ++counts.sites;
  counts.claims += site.claims.size();
}

void ClassChecker::checkTargets(InvokeOp call) {
  if (!call.isDispatched())
    return;
  MemberAttr callee = call.getCallee();
  SiteRecord site{"call",
                  {toDottedName(callee.getOwner()),
                   callee.getName().str() + callee.getDescriptor().str(),
                   stringifyInvokeKind(call.getKind()).str()}};
  auto add = [&](Coverage coverage, ArrayRef<TargetAttr> targets,
                 ProofAttr proof) {
    auto keys = llvm::map_range(targets, getKey);
    site.claims.push_back(
        {stringifyCoverage(coverage), proof, {keys.begin(), keys.end()}});
  };
  // A partial list rules nothing out.
  for (TargetsAttr claim : getClaimsOf<TargetsAttr>(call))
    if (claim.getCoverage() != Coverage::Partial)
      add(claim.getCoverage(), claim.getTargets(), claim.getProof());
  if (TargetAttr direct = call.getDirectAttr();
      direct &&
      !llvm::equal(getKnownTargets(getClaims(call), World::Closed).targets,
                   ArrayRef(direct)))
    add(call.getTestInterface() ? Coverage::IfImplemented : Coverage::Complete,
        direct, getRewriteProof());
  if (allCalls || !site.claims.empty())
    checkOperand(call, site);
}

template <typename Op> void ClassChecker::checkSafeCast(Op cast) {
  SiteRecord site{"cast", {toDottedName(cast.getTypeName())}};
  for (SafeCastAttr claim : getClaimsOf<SafeCastAttr>(cast))
    site.claims.push_back({"safe_cast", claim.getProof()});
  if (std::is_same_v<Op, UncheckedCastOp> && site.claims.empty())
    site.claims.push_back({"safe_cast", getRewriteProof()});
  if (!site.claims.empty())
    checkOperand(cast, site);
}

template <typename Op> void ClassChecker::checkInstance(Op test) {
  SiteRecord site{"instanceof", {toDottedName(test.getTypeName())}};
  for (InstanceAttr claim : getClaimsOf<InstanceAttr>(test))
    site.claims.push_back(
        {stringifyInstanceAnswer(claim.getAnswer()), claim.getProof()});
  if (!site.claims.empty())
    checkOperand(test, site);
}

/// A licence does not promise equal values, but only a data race can part them.
void ClassChecker::checkReplacement(const Replacement &replacement) {
  OpBuilder builder(program.getContext());
  StringRef subject = isa<InvokeOp>(replacement.op) ? "call" : "load";
  instrumenter.callAfter(
      replacement.op,
      {"ClaimChecks.checkSame",
       {replacement.op->getResult(0), replacement.materialize(builder)},
       SiteRecord{
           "value", {subject.str()}, {{"replaceable", replacement.proof}}}});
  ++counts.sites;
  ++counts.claims;
}

/// A lambda's class does not say which site it belongs to, so the site does.
void ClassChecker::noteLambda(Operation *op, const Class &lambda) {
  MemberAttr target = program.getTarget(lambda.methods.front()).getMethod();
  instrumenter.callAfter(op, {"ClaimChecks.madeLambda",
                              {op->getResult(0)},
                              SiteRecord{"lambda", {target.getDottedName()}}});
}

void ClassChecker::checkMethod(const Method &method) {
  SmallVector<Operation *> ops;
  method.op->walk([&](ClaimHolderOp op) { ops.push_back(op); });
  if (const Flow *flow = program.getFlow(method)) {
    for (const Replacement &replacement :
         resolveReplacements(program, *flow, World::Closed))
      checkReplacement(replacement);
    for (const FlowInstr &instr : flow->instrs)
      if (instr.kind == FlowInstr::NewLambda)
        noteLambda(instr.op, *instr.type);
  }
  for (Operation *op : ops)
    llvm::TypeSwitch<Operation *>(op)
        .Case([&](InvokeOp call) { checkTargets(call); })
        .Case<CheckCastOp, UncheckedCastOp>(
            [&](auto cast) { checkSafeCast(cast); })
        .Case<InstanceOfOp, FoldedTestOp>(
            [&](auto test) { checkInstance(test); });
  if (fields)
    checkEffects(method.op, *fields, instrumenter, counts);
}

void ClassChecker::run() {
  for (const Method &method : type.methods)
    checkMethod(method);
  lists = instrumenter.finish();
}

namespace {

struct CheckClaimsPass : impl::CheckClaimsPassBase<CheckClaimsPass> {
  using CheckClaimsPassBase::CheckClaimsPassBase;

  void runOnOperation() override {
    ModuleOp module = getOperation();
    Program *program = Program::get(module, getAnalysisManager());
    if (!program)
      return signalPassFailure();
    if (llvm::is_contained(program->getSettings().modules, "java.base")) {
      emitError(UnknownLoc::get(&getContext()),
                "check-claims cannot check java.base, as the checks run on it");
      return signalPassFailure();
    }
    attachLocalClaims(*program);

    std::optional<FieldTable> fields;
    if (hasEffectClaims(module))
      fields.emplace(module);
    std::vector<ClassChecker> checkers;
    for (const Class *type : program->getApplicationClasses())
      if (!isRuntimeClass(type->op))
        checkers.emplace_back(*program, *type, allCalls,
                              fields ? &*fields : nullptr);
    parallelForEach(&getContext(), checkers,
                    [](ClassChecker &checker) { checker.run(); });

    uint64_t sites = 0, claims = 0;
    SharedLists lists;
    for (ClassChecker &checker : checkers) {
      sites += checker.counts.sites;
      claims += checker.counts.claims;
      lists.merge(checker.lists);
    }
    addRuntime(module, lists);
    recordMetrics(module, getArgument(),
                  {{"sites", sites}, {"claims", claims}});
  }
};

} // namespace
} // namespace mlir::jvm
