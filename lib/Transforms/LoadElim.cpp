//===- LoadElim.cpp - The load-elim pass ----------------------------------===//
//
// Replaces loads, and the results of calls, by the earlier values that claims
// license. Casts and null checks that then repeat one another are merged.
//
//===----------------------------------------------------------------------===//

#include "Remarks.h"
#include "jvm/Analysis/Program/Replacements.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Support/Text.h"
#include "jvm/Transforms/Passes.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Dominance.h"
#include "mlir/IR/PatternMatch.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_LOADELIMPASS
#include "jvm/Transforms/Passes.h.inc"

/// How many earlier checks of one value a later one is compared with.
static constexpr size_t maxEvidence = 32;

namespace {

struct Counts {
  std::atomic<uint64_t> loads = 0, removed = 0, calls = 0, casts = 0,
                        nullChecks = 0, dropped = 0;
};

/// Rewrites one method. Blocks and edges stay as they are until the end, so
/// one dominator tree serves throughout.
class LoadEliminator {
public:
  LoadEliminator(MLIRContext *context, Counts &counts, const Remarks &remarks)
      : rewriter(context), counts(counts), remarks(remarks) {}

  void run(ArrayRef<Replacement> replacements);

private:
  /// The checks of one object, under all its names.
  struct Checks {
    SmallVector<CheckCastOp> casts;
    SmallVector<IsNullOp> nullTests;
    /// Ops that throw if it is null.
    SmallVector<Operation *> uses;
  };

  bool hasCompleted(Operation *earlier, Operation *op);
  Value materialize(const Replacement &replacement);
  void replace(Operation *op, Value value);
  Checks findChecks(Value root);
  std::optional<bool> findNullness(const Checks &checks, IsNullOp test);
  void mergeChecks(Value root);

  PatternRewriter rewriter;
  Counts &counts;
  const Remarks &remarks;
  DominanceInfo dominance;
  /// The guards whose op is gone.
  SmallVector<TryOp> idleGuards;
};

} // namespace

/// Whether `earlier` has run and not thrown whenever `op` is reached.
bool LoadEliminator::hasCompleted(Operation *earlier, Operation *op) {
  auto guard = dyn_cast<TryOp>(earlier->getParentOp());
  if (!guard)
    return dominance.properlyDominates(earlier, op);
  Block *next = guard.getNormalDest();
  return next && next->getSinglePredecessor() &&
         dominance.dominates(next, op->getBlock());
}

Value LoadEliminator::materialize(const Replacement &replacement) {
  Operation *op = replacement.op;
  Value earlier = replacement.materialize(rewriter);
  if (!replacement.cast)
    return earlier;
  for (Operation *user : earlier.getUsers())
    if (auto cast = dyn_cast<CheckCastOp>(user);
        cast && cast.getTypeNameAttr() == replacement.cast)
      if (Value typed = getVisibleResult(cast);
          typed && dominance.properlyDominates(typed, op))
        return typed;
  return UncheckedCastOp::create(rewriter, op->getLoc(), earlier.getType(),
                                 earlier, replacement.cast,
                                 /*bci=*/-1, nullptr);
}

/// Erases an op that cannot throw. `value` must be usable after its guard.
void LoadEliminator::replace(Operation *op, Value value) {
  if (Value visible = getVisibleResult(op))
    visible.replaceAllUsesWith(value);
  if (auto guard = dyn_cast<TryOp>(op->getParentOp()))
    idleGuards.push_back(guard);
  rewriter.replaceOp(op, value);
}

static bool throwsOnNull(OpOperand &use) {
  Operation *op = use.getOwner();
  auto call = dyn_cast<InvokeOp>(op);
  return use.getOperandNumber() == 0 &&
         (call ? call.getKind() != InvokeKind::Static
               : isa<GetFieldOp, PutFieldOp, ArrayLengthOp, ArrayLoadOp,
                     ArrayStoreOp, MonitorEnterOp>(op));
}

LoadEliminator::Checks LoadEliminator::findChecks(Value root) {
  Checks checks;
  SmallVector<Value> names = {root};
  while (!names.empty()) {
    for (OpOperand &use : names.pop_back_val().getUses()) {
      Operation *op = use.getOwner();
      // Anything dominates code that cannot be reached, even that code itself.
      Block *block = isa<TryOp>(op->getParentOp())
                         ? op->getParentOp()->getBlock()
                         : op->getBlock();
      if (!dominance.isReachableFromEntry(block))
        continue;
      if (auto cast = dyn_cast<CheckCastOp>(op))
        checks.casts.push_back(cast);
      else if (auto test = dyn_cast<IsNullOp>(op))
        checks.nullTests.push_back(test);
      else if (throwsOnNull(use))
        checks.uses.push_back(op);
      if (isa<CheckCastOp, UncheckedCastOp>(op))
        if (Value typed = getVisibleResult(op))
          names.push_back(typed);
    }
  }
  // The order of uses depends on how the IR was made, so keep all or none.
  if (checks.uses.size() > maxEvidence)
    checks.uses.clear();
  if (checks.casts.size() > maxEvidence)
    checks.casts.clear();
  if (checks.nullTests.size() > maxEvidence)
    checks.nullTests.clear();
  return checks;
}

/// The answer of `test`, if an earlier use or branch gives it.
std::optional<bool> LoadEliminator::findNullness(const Checks &checks,
                                                 IsNullOp test) {
  for (Operation *use : checks.uses)
    if (hasCompleted(use, test))
      return false;
  std::optional<bool> answer;
  for (IsNullOp other : checks.nullTests) {
    for (Operation *user : other->getUsers()) {
      auto branch = dyn_cast<cf::CondBranchOp>(user);
      if (!branch || other == test || branch.getCondition() != other)
        continue;
      for (Block *arm : branch->getSuccessors())
        if (arm->getSinglePredecessor() &&
            dominance.dominates(arm, test->getBlock()))
          answer = answer.value_or(true) && arm == branch.getTrueDest();
    }
  }
  return answer;
}

/// These are facts about one SSA value, so no store or thread can undo them.
void LoadEliminator::mergeChecks(Value root) {
  Checks checks = findChecks(root);
  SmallVector<std::pair<IsNullOp, bool>> answers;
  for (IsNullOp test : checks.nullTests)
    if (std::optional<bool> isNull = findNullness(checks, test))
      answers.emplace_back(test, *isNull);
  auto repeated = llvm::filter_to_vector(checks.casts, [&](CheckCastOp cast) {
    return llvm::any_of(checks.casts, [&](CheckCastOp other) {
      return other.getTypeNameAttr() == cast.getTypeNameAttr() &&
             hasCompleted(other, cast);
    });
  });

  for (auto [test, isNull] : answers) {
    if (remarks)
      remarks.passed(test, "NullCheckMerged",
                     {{"Answer", isNull ? "null" : "not null"}});
    rewriter.setInsertionPoint(test);
    rewriter.replaceOpWithNewOp<arith::ConstantOp>(
        test, rewriter.getBoolAttr(isNull));
  }
  MLIRContext *context = rewriter.getContext();
  for (CheckCastOp cast : repeated) {
    if (remarks)
      remarks.passed(cast, "CastMerged",
                     {{"Type", toDottedName(cast.getTypeName())}});
    addClaim(cast,
             SafeCastAttr::get(context, ProofAttr::get(context, localTypesProof,
                                                       World::Open)));
    if (auto guard = dyn_cast<TryOp>(cast->getParentOp()))
      idleGuards.push_back(guard);
    rewriter.setInsertionPoint(cast);
    rewriter.replaceOpWithNewOp<UncheckedCastOp>(
        cast, cast.getType(), cast.getValue(), cast.getTypeNameAttr(),
        cast.getBci(), cast.getClaimsAttr());
  }
  counts.nullChecks += answers.size();
  counts.casts += repeated.size();
}

void LoadEliminator::run(ArrayRef<Replacement> replacements) {
  // An earlier value may itself be replaced. Going backwards, it has all its
  // new uses by then.
  llvm::SetVector<Value> reused;
  for (const Replacement &replacement : llvm::reverse(replacements)) {
    Value value = materialize(replacement);
    Value result = getVisibleResult(replacement.op);
    reused.remove(result);
    if (replacement.earlier && isa<RefType>(value.getType()))
      reused.insert(replacement.earlier);
    if (isa<InvokeOp>(replacement.op)) {
      result.replaceAllUsesWith(value);
      ++counts.calls;
    } else {
      replace(replacement.op, value);
      ++counts.removed;
    }
  }
  // A value that a cast defines may be erased with it, so it is merged with its
  // root or not at all.
  reused.remove_if([](Value value) {
    return static_cast<bool>(value.getDefiningOp<CheckCastOp>());
  });
  for (Value value : reused)
    mergeChecks(value);
  for (TryOp guard : idleGuards)
    (void)TryOp::canonicalize(guard, rewriter);
}

static bool isLoad(const FlowInstr &instr) {
  return instr.kind == FlowInstr::Load || instr.kind == FlowInstr::LoadStatic ||
         instr.kind == FlowInstr::LoadElement;
}

static Remarks::Argument describeSubject(const FlowInstr &instr) {
  auto member = dyn_cast_or_null<MemberAttr>(instr.detail);
  if (!member)
    return {"Element", "of an array"};
  return {member.isMethod() ? "Callee" : "Field", getShortName(member)};
}

/// Why an instruction that has a licence, or that reads the place of an
/// `earlier` access, stays.
static std::optional<Obstacle> findLoadObstacle(const FlowInstr &instr,
                                                const FlowInstr *earlier,
                                                World world) {
  if (auto holder = dyn_cast_or_null<ClaimHolderOp>(instr.op))
    for (Attribute claim : getClaims(holder))
      if (auto licence = dyn_cast<ReplaceableAttr>(claim))
        return licence.getProof().holdsIn(world)
                   ? Obstacle{"stale licence",
                              "the licences of its method cannot all be used",
                              "run must-alias directly before load-elim"}
                   : describeStricterWorld(licence.getProof());
  if (!earlier || !isLoad(instr))
    return std::nullopt;
  if (instr.field && instr.field->isVolatile())
    return Obstacle{"volatile", "the field is volatile"};
  return Obstacle{"not proved",
                  "must-alias has not proved that it still has the value from "
                  "offset " +
                      std::to_string(earlier->bci) + ", on line " +
                      std::to_string(getLine(earlier->op->getLoc()))};
}

/// A load counts as missed only if the method has touched the same place.
static void remarkOnLoads(const Flow &flow, ArrayRef<Replacement> replacements,
                          World world, const Remarks &remarks) {
  DenseMap<Operation *, ProofAttr> proofs;
  for (const Replacement &replacement : replacements)
    proofs[replacement.op] = replacement.proof;
  DenseMap<std::tuple<const Field *, VarId, VarId>, const FlowInstr *> latest;
  for (const FlowInstr &instr : flow.instrs) {
    using enum FlowInstr::Kind;
    bool isStore =
        llvm::is_contained({Store, StoreStatic, StoreElement}, instr.kind);
    const FlowInstr *earlier = nullptr;
    if ((isStore || isLoad(instr)) && (instr.field || !instr.detail)) {
      ArrayRef<VarId> place = instr.operands.drop_back(isStore);
      earlier = std::exchange(
          latest[{instr.field, place.empty() ? VarId() : place.front(),
                  place.empty() ? VarId() : place.back()}],
          &instr);
    }
    if (ProofAttr proof = proofs.lookup(instr.op))
      remarks.passed(
          instr.op, isLoad(instr) ? "LoadRemoved" : "ResultReplaced",
          {describeSubject(instr), {"Proof", proof.getAnalysis().str()}});
    else if (auto obstacle = findLoadObstacle(instr, earlier, world))
      remarks.missed(instr.op, isLoad(instr) ? "LoadKept" : "ResultKept",
                     describeSubject(instr), *obstacle);
  }
}

namespace {

struct LoadElimPass : impl::LoadElimPassBase<LoadElimPass> {
  void runOnOperation() override {
    Program *program = Program::get(getOperation(), getAnalysisManager());
    if (!program)
      return signalPassFailure();

    Counts counts;
    World world = program->getSettings().world;
    Remarks remarks(&getContext(), getArgument());
    remarks.forEachFlow(*program, [&](const Flow &flow) {
      counts.loads += llvm::count_if(flow.instrs, isLoad);
      auto replacements = resolveReplacements(*program, flow, world);
      if (remarks)
        remarkOnLoads(flow, replacements, world, remarks);
      // No licence outlives this pass, used or not.
      counts.dropped += dropReplacements(flow) - replacements.size();
      if (replacements.empty())
        return;
      LoadEliminator(&getContext(), counts, remarks).run(replacements);
      program->forgetFlow(*flow.method);
    });
    recordMetrics(getOperation(), getArgument(),
                  {{"loads", counts.loads},
                   {"loads_removed", counts.removed},
                   {"call_results_replaced", counts.calls},
                   {"casts_merged", counts.casts},
                   {"null_checks_merged", counts.nullChecks},
                   {"claims_dropped", counts.dropped}});
    markAnalysesPreserved<Program>();
  }
};

} // namespace
} // namespace mlir::jvm
