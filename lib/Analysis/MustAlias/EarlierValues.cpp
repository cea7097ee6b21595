//===- EarlierValues.cpp - Choosing the value that a claim names ----------===//

#include "EarlierValues.h"

namespace mlir::jvm::mustalias {

std::optional<EarlierValues::Name> EarlierValues::findName(AliasVar var) const {
  uint32_t index = var.index() - AliasVocabulary::firstLocal.index();
  if (index >= root.numVars)
    return anchors.at(var);
  Value value = root.values[index];
  if (auto argument = dyn_cast<BlockArgument>(value)) {
    if (!argument.getOwner()->isEntryBlock())
      return std::nullopt;
    return Name{ValueRole::Parameter, argument.getArgNumber(), -1};
  }
  // A division is a site, but no instruction of the flow.
  auto site = value.getDefiningOp<SiteOp>();
  if (!site || isa<DivOp, RemOp>(*site))
    return std::nullopt;
  return Name{ValueRole::Result, 0, site.getBci()};
}

AliasVar EarlierValues::getAnchor(const FlowInstr &instr, unsigned operand,
                                  AliasVar var) {
  if (var < AliasVocabulary::firstLocal || findName(var))
    return {};
  AliasVar anchor(AliasVocabulary::firstLocal.index() + root.numVars +
                  (&instr.operands[operand] - root.varStorage.data()));
  anchors[anchor] = {ValueRole::Operand, operand, instr.bci};
  return anchor;
}

Attribute EarlierValues::choose(const FlowInstr &instr,
                                ArrayRef<AliasVar> candidates) {
  Value result = candidates.empty() ? nullptr : getVisibleResult(instr.op);
  if (!result)
    return nullptr;
  std::optional<Name> best;
  for (AliasVar var : candidates) {
    Attribute constant = vocabulary.findConstant(var);
    if (constant && canStandFor(program, constant, instr.op))
      return constant;
    std::optional<Name> name = constant ? std::nullopt : findName(var);
    if (!name)
      continue;
    if (!sites)
      sites.emplace(root);
    Value value = sites->find(name->role, name->index, name->bci);
    if (!value || value == result || value.getType() != result.getType())
      continue;
    std::optional<StringAttr> cast =
        findBridgingCast(program, *root.method->owner, value, instr.op);
    if (cast && (!*cast || !best))
      best = name;
    if (cast && !*cast)
      break;
  }
  if (!best)
    return nullptr;
  return ValueNameAttr::get(program.getContext(), best->role, best->index,
                            best->bci);
}

} // namespace mlir::jvm::mustalias
