//===- MustAliasPass.cpp - The must-alias pass ----------------------------===//
//
// Analyses the chosen roots on all threads, and gives each its licences in
// place of any that it had.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/MustAlias/MustAlias.h"
#include "jvm/Analysis/MustAlias/Passes.h"
#include "jvm/Analysis/Program/Replacements.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "mlir/IR/Threading.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_MUSTALIASPASS
#include "jvm/Analysis/MustAlias/Passes.h.inc"

/// The number of paths can grow exponentially with their length.
static constexpr unsigned maxPathLength = 8;

/// Whether `pattern` is the method's class, or its name with or without the
/// descriptor.
static bool matches(StringRef pattern, const Method &method) {
  std::string owner = toDottedName(method.owner->name);
  return pattern.consume_front(owner) &&
         (pattern.empty() ||
          (pattern.consume_front(".") && pattern.consume_front(method.name) &&
           (pattern.empty() || pattern == method.descriptor)));
}

/// What a claim on the call says that it writes.
static std::optional<CallWrites> findClaimedWrites(Program &program,
                                                   const FlowInstr &call) {
  if (!call.op)
    return std::nullopt;
  // A later claim comes from a later analysis, which is seldom the coarser.
  for (Attribute attribute :
       llvm::reverse(getClaims(cast<ClaimHolderOp>(call.op)))) {
    auto claim = dyn_cast<WritesAttr>(attribute);
    if (!claim || !claim.getProof().holdsIn(program.getSettings().world) ||
        claim.getProof().getRaceFree())
      continue;
    CallWrites writes{{}, claim.getElements(), claim.getLoops()};
    for (MemberAttr field : claim.getFields())
      writes.fields.push_back(program.resolveField(field));
    if (!llvm::is_contained(writes.fields, nullptr))
      return writes;
  }
  return std::nullopt;
}

namespace {

struct MustAliasPass : impl::MustAliasPassBase<MustAliasPass> {
  using MustAliasPassBase::MustAliasPassBase;

  void runOnOperation() override {
    Program *program = Program::get(getOperation(), getAnalysisManager());
    if (!program || failed(reportError(&getContext(), analyze(*program))))
      return signalPassFailure();
    markAnalysesPreserved<Program>();
  }

  llvm::Error analyze(Program &program);
  llvm::Expected<std::vector<const Method *>> findRoots(Program &program);
  llvm::Error show(Program &program, MustAlias &analysis,
                   ArrayRef<const Method *> methods);
};

} // namespace

llvm::Expected<std::vector<const Method *>>
MustAliasPass::findRoots(Program &program) {
  std::vector<const Method *> methods = program.getApplicationMethods();
  if (roots.empty())
    return methods;
  llvm::erase_if(methods, [&](const Method *method) {
    return llvm::none_of(
        roots, [&](StringRef pattern) { return matches(pattern, *method); });
  });
  for (StringRef pattern : roots)
    if (llvm::none_of(methods, [&](const Method *method) {
          return matches(pattern, *method);
        }))
      return makeError("must-alias: the root '" + pattern +
                       "' names no application method with a body");
  return methods;
}

llvm::Error MustAliasPass::show(Program &program, MustAlias &analysis,
                                ArrayRef<const Method *> methods) {
  bool hasDrawn = false;
  for (const Method *method : methods) {
    const Flow *flow = program.getFlow(*method);
    if (!flow)
      continue;
    MethodAliases aliases = analysis.analyze(*flow);
    if (print)
      aliases.print(llvm::outs(), pathLength);
    hasDrawn |= dot && aliases.printDot(llvm::outs(), dot);
  }
  llvm::outs().flush();
  if (dot && !hasDrawn)
    return makeError("must-alias: no root has an instruction on line " +
                     Twine(dot));
  return llvm::Error::success();
}

llvm::Error MustAliasPass::analyze(Program &program) {
  if (depth > MustAliasOptions::maxDepth)
    return makeError("must-alias: depth must be at most " +
                     Twine(MustAliasOptions::maxDepth));
  if (pathLength < 2 || pathLength > maxPathLength)
    return makeError("must-alias: path-length must be from 2 to " +
                     Twine(maxPathLength));
  std::vector<const Method *> methods;
  if (llvm::Error error = findRoots(program).moveInto(methods))
    return error;
  MustAlias analysis(program,
                     {.depth = depth,
                      .raceFree = raceFree,
                      .explicitPathLength = explicitPairs ? pathLength : 0U,
                      .boundCall = [&](const FlowInstr &call) {
                        return findClaimedWrites(program, call);
                      }});

  // The analysis reads the claims of callees, so none is written until it ends.
  std::vector<SmallVector<MustAlias::Licence, 0>> found(methods.size());
  parallelFor(&getContext(), 0, methods.size(), [&](size_t index) {
    if (const Flow *flow = program.getFlow(*methods[index]))
      found[index] = analysis.findLicences(*flow);
  });
  if (print || dot)
    if (llvm::Error error = show(program, analysis, methods))
      return error;
  parallelFor(&getContext(), 0, methods.size(), [&](size_t index) {
    if (const Flow *flow = program.getFlow(*methods[index]))
      dropReplacements(*flow);
    for (auto [op, claim] : found[index])
      addClaim(op, claim);
  });

  uint64_t licences = 0;
  for (const auto &ofMethod : found)
    licences += ofMethod.size();
  recordMetrics(getOperation(), getArgument(),
                {{"roots", methods.size()}, {"replaceable", licences}});
  return llvm::Error::success();
}

} // namespace mlir::jvm
