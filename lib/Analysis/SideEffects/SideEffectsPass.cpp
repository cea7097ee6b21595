//===- SideEffectsPass.cpp - The side-effects pass ------------------------===//
//
// Turns what the application's methods and calls may modify into claims, and
// counts its statements by the number of objects that they may modify.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/SideEffects/Passes.h"
#include "jvm/Analysis/SideEffects/SideEffects.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_SIDEEFFECTSPASS
#include "jvm/Analysis/SideEffects/Passes.h.inc"

static void printModified(const JavaConstraints &constraints,
                          const ModifiedSet &modified) {
  SmallVector<std::string> names;
  for (ObjectId object : modified.objects)
    names.push_back(constraints.getName(object));
  llvm::sort(names);
  if (modified.hasStatics)
    names.emplace_back("static fields");
  if (names.empty())
    names.emplace_back(modified.isUnbounded ? "anything" : "nothing");
  llvm::outs() << ": " << printable(llvm::join(names, ", ")) << "\n";
}

static WritesAttr makeClaim(const CallWrites &writes, ProofAttr proof) {
  MLIRContext *context = proof.getContext();
  SmallVector<const Field *, 4> fields = writes.fields;
  llvm::sort(fields, [](const Field *a, const Field *b) {
    return std::tie(a->owner->name, a->name, a->descriptor) <
           std::tie(b->owner->name, b->name, b->descriptor);
  });
  auto members = llvm::map_to_vector(
      fields, [&](const Field *field) { return field->getAttr(context); });
  return WritesAttr::get(context, members, writes.arrayElements, writes.hasLoop,
                         proof);
}

namespace {

struct Counts {
  uint64_t methods = 0, readOnly = 0, calls = 0, boundedCalls = 0;
  /// Statements by the objects that they may modify. `many` has the unbounded.
  uint64_t few = 0, some = 0, many = 0, unbounded = 0;

  void addStatement(const ModifiedSet &modified) {
    size_t objects = modified.objects.count();
    unbounded += modified.isUnbounded;
    if (modified.isUnbounded || objects >= 10)
      ++many;
    else if (objects)
      ++(objects <= 3 ? few : some);
  }
};

struct SideEffectsPass : impl::SideEffectsPassBase<SideEffectsPass> {
  using SideEffectsPassBase::SideEffectsPassBase;

  void runOnOperation() override;
  void visit(const WholeProgram &result, SideEffects &effects, const Flow &flow,
             Counts &counts);
};

} // namespace

void SideEffectsPass::visit(const WholeProgram &result, SideEffects &effects,
                            const Flow &flow, Counts &counts) {
  auto proof = ProofAttr::get(&getContext(), getArgument(), World::Closed);
  ModifiedSet byMethod = effects.getModified(flow);
  ++counts.methods;
  if (byMethod.isEmpty()) {
    ++counts.readOnly;
    addClaim(flow.method->op, ReadOnlyAttr::get(&getContext(), proof));
  }
  if (print) {
    llvm::outs() << printable(flow.method->getDottedName());
    printModified(result.getConstraints(), byMethod);
  }
  for (const FlowInstr &instr : flow.instrs) {
    ModifiedSet modified = effects.getModified(flow, instr);
    // Others modify something only by starting a class's initialiser.
    using enum FlowInstr::Kind;
    if (llvm::is_contained({Store, StoreElement, Invoke}, instr.kind))
      counts.addStatement(modified);
    if (print && !modified.isEmpty()) {
      llvm::outs() << "  at " << instr.bci;
      printModified(result.getConstraints(), modified);
    }
    if (instr.kind != Invoke)
      continue;
    ++counts.calls;
    if (std::optional<CallWrites> writes = effects.getWrites(flow, instr)) {
      ++counts.boundedCalls;
      addClaim(cast<ClaimHolderOp>(instr.op), makeClaim(*writes, proof));
    }
  }
}

void SideEffectsPass::runOnOperation() {
  auto cached = getCachedAnalysis<WholeProgram>();
  if (!cached || cached->get().isEmpty()) {
    (void)reportError(
        &getContext(),
        makeError("side-effects needs a whole-program result: "
                  "put pta or constraint-pta directly before it"));
    return signalPassFailure();
  }
  const WholeProgram &result = *cached;
  if (result.getConstraints().getOmission()) {
    (void)reportError(&getContext(),
                      makeError("side-effects needs all the code that may use "
                                "reflection to be read: give pta{jdk=read}"));
    return signalPassFailure();
  }
  Program &program = result.getConstraints().getProgram();
  SideEffects effects(result);
  Counts counts;
  for (const Method *method : program.getApplicationMethods())
    if (result.isReachable(*method))
      if (const Flow *flow = program.getFlow(*method))
        visit(result, effects, *flow, counts);
  llvm::outs().flush();
  recordMetrics(getOperation(), getArgument(),
                {{"methods", counts.methods},
                 {"read_only_methods", counts.readOnly},
                 {"calls", counts.calls},
                 {"bounded_calls", counts.boundedCalls},
                 {"modify_1_to_3", counts.few},
                 {"modify_4_to_9", counts.some},
                 {"modify_10_or_more", counts.many},
                 {"modify_unbounded", counts.unbounded}});
  markAnalysesPreserved<Program, WholeProgram>();
}

} // namespace mlir::jvm
