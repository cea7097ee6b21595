//===- MustAlias.cpp - Flow-sensitive, interprocedural must-alias ---------===//

#include "Solver.h"

namespace mlir::jvm {

using namespace mustalias;

MustAlias::MustAlias(Program &program, MustAliasOptions options) {
  assert(options.depth <= MustAliasOptions::maxDepth &&
         "the solver recurses to this depth");
  summaries = std::make_unique<SummaryTable>(program, std::move(options));
}

MustAlias::~MustAlias() = default;

MethodAliases MustAlias::analyze(const Flow &root) {
  MethodAliases aliases(root);
  traceRoot(*summaries, root,
            {*aliases.vocabulary, aliases.variables, aliases.graphs});
  return aliases;
}

SmallVector<MustAlias::Licence, 0> MustAlias::findLicences(const Flow &root) {
  auto [earlier, effects] = solveRoot(*summaries, root);
  unsigned count = earlier.size() - llvm::count(earlier, nullptr);
  if (count == 0)
    return {};
  MLIRContext *context = summaries->program.getContext();
  auto proof =
      ProofAttr::get(context, "must-alias", effects.world, effects.raceFree);
  SmallVector<Licence, 0> licences;
  for (auto [instr, value] : llvm::zip_equal(root.instrs, earlier))
    if (value)
      licences.emplace_back(cast<ClaimHolderOp>(instr.op),
                            ReplaceableAttr::get(context, value, count, proof));
  return licences;
}

} // namespace mlir::jvm
