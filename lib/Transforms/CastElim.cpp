//===- CastElim.cpp - The cast-elim pass ----------------------------------===//
//
// Makes the casts that are claimed safe unchecked, and replaces an `instanceof`
// whose answer is claimed by a constant or a null test.
//
//===----------------------------------------------------------------------===//

#include "Remarks.h"
#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Support/Text.h"
#include "jvm/Transforms/Passes.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/PatternMatch.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_CASTELIMPASS
#include "jvm/Transforms/Passes.h.inc"

/// The value that can replace a cast, or null.
static Value simplify(CheckCastOp cast, World world, OpBuilder &builder) {
  if (!getSafeCastProof(getClaims(cast), world))
    return nullptr;
  return UncheckedCastOp::create(builder, cast.getLoc(), cast.getType(),
                                 cast.getValue(), cast.getTypeNameAttr(),
                                 cast.getBci(), cast.getClaimsAttr());
}

static Value simplify(InstanceOfOp test, World world, OpBuilder &builder) {
  std::optional<InstanceAnswer> answer =
      getInstanceAnswer(getClaims(test), world);
  if (!answer)
    return nullptr;
  Location loc = test.getLoc();
  FoldedTestOp::create(builder, loc, test.getValue(), test.getTypeNameAttr(),
                       test.getBci(), test.getClaimsAttr());
  Value constant = arith::ConstantOp::create(
      builder, loc, builder.getBoolAttr(answer != InstanceAnswer::Never));
  if (answer != InstanceAnswer::UnlessNull)
    return constant;
  Value isNull =
      IsNullOp::create(builder, loc, test.getType(), test.getValue());
  return arith::XOrIOp::create(builder, loc, isNull, constant);
}

static void remarkOn(CheckCastOp cast, World world, const Remarks &remarks) {
  Remarks::Argument type("Type", toDottedName(cast.getTypeName()));
  if (ProofAttr proof = getSafeCastProof(getClaims(cast), world))
    remarks.passed(cast, "CastRemoved",
                   {type, {"Proof", proof.getAnalysis().str()}});
  else
    remarks.missed(cast, "CastKept", type,
                   findCastObstacle(getClaims(cast), world));
}

static void remarkOn(InstanceOfOp test, World world, const Remarks &remarks) {
  Remarks::Argument type("Type", toDottedName(test.getTypeName()));
  if (auto answer = getInstanceAnswer(getClaims(test), world))
    remarks.passed(test, "TestFolded",
                   {type, {"Answer", stringifyInstanceAnswer(*answer).str()}});
  else
    remarks.missed(test, "TestKept", type, findTestObstacle(getClaims(test)));
}

/// Replaces the ops of one kind, with the exception edges that they had.
template <typename Op>
static uint64_t simplifyAll(const Flow &flow, FlowInstr::Kind kind, World world,
                            PatternRewriter &rewriter, const Remarks &remarks) {
  uint64_t count = 0;
  for (const FlowInstr &instr : flow.instrs) {
    auto op = instr.kind == kind ? dyn_cast<Op>(instr.op) : nullptr;
    if (!op)
      continue;
    if (remarks)
      remarkOn(op, world, remarks);
    rewriter.setInsertionPoint(op);
    Value replacement = simplify(op, world, rewriter);
    if (!replacement)
      continue;
    auto guard = dyn_cast<TryOp>(op->getParentOp());
    rewriter.replaceOp(op, replacement);
    if (guard)
      (void)TryOp::canonicalize(guard, rewriter);
    ++count;
  }
  return count;
}

namespace {

struct CastElimPass : impl::CastElimPassBase<CastElimPass> {
  void runOnOperation() override {
    Program *program = Program::get(getOperation(), getAnalysisManager());
    if (!program)
      return signalPassFailure();
    attachLocalClaims(*program);

    World world = program->getSettings().world;
    std::atomic<uint64_t> removed = 0, folded = 0;
    Remarks remarks(&getContext(), getArgument());
    remarks.forEachFlow(*program, [&](const Flow &flow) {
      PatternRewriter rewriter(&getContext());
      uint64_t casts = simplifyAll<CheckCastOp>(flow, FlowInstr::Cast, world,
                                                rewriter, remarks);
      uint64_t tests = simplifyAll<InstanceOfOp>(flow, FlowInstr::InstanceOf,
                                                 world, rewriter, remarks);
      if (casts + tests == 0)
        return;
      removed += casts;
      folded += tests;
      program->forgetFlow(*flow.method);
    });
    recordMetrics(getOperation(), getArgument(),
                  {{"casts_removed", removed}, {"tests_folded", folded}});
    markAnalysesPreserved<Program>();
  }
};

} // namespace
} // namespace mlir::jvm
