//===- Frame.cpp - The variables of one activation of a method ------------===//

#include "Frame.h"

namespace mlir::jvm::mustalias {

static constexpr Narrowness fitsBoolean = 1, fitsByte = 2, fitsChar = 4,
                            fitsShort = 8;

/// The types that any value of the type with this descriptor letter fits.
static Narrowness getNarrowness(char letter) {
  switch (letter) {
  case 'Z':
    return fitsBoolean | fitsByte | fitsChar | fitsShort;
  case 'B':
    return fitsByte | fitsShort;
  case 'C':
    return fitsChar;
  case 'S':
    return fitsShort;
  default:
    return 0;
  }
}

static Narrowness getNarrowness(Attribute constant) {
  auto number = dyn_cast<IntegerAttr>(constant);
  if (!number)
    return 0;
  int64_t value = number.getValue().getSExtValue();
  return (llvm::isUInt<1>(value) ? fitsBoolean : 0) |
         (llvm::isInt<8>(value) ? fitsByte : 0) |
         (llvm::isUInt<16>(value) ? fitsChar : 0) |
         (llvm::isInt<16>(value) ? fitsShort : 0);
}

Frame::Frame(const Flow &flow, Role role, unsigned fuel, AliasVar first,
             AliasVocabulary &vocabulary)
    : flow(flow), role(role), fuel(fuel), first(first),
      end(first.index() + flow.numVars +
          (role == Root ? flow.varStorage.size() : 0)),
      vars(flow.numVars), narrowness(flow.numVars),
      isSkipped(flow.blocks.size()) {
  for (auto [index, var] : llvm::enumerate(vars))
    var = AliasVar(first.index() + index);
  for (auto [var, value] : flow.constants) {
    vars[var.index()] = vocabulary.getConstant(value);
    narrowness[var.index()] = getNarrowness(value);
  }
  for (auto [var, kind] : flow.narrowed)
    narrowness[var.index()] = getNarrowness("BCS"[static_cast<unsigned>(kind)]);
  for (size_t index = role == Root ? 0 : flow.blocks.size(); index--;) {
    const FlowBlock &block = flow.blocks[index];
    if (!block.instrs.empty() && block.instrs.back().kind == FlowInstr::Return)
      ++numReturns;
    else if (!block.inLoop && llvm::all_of(block.edges, [&](auto &edge) {
               return isSkipped.test(edge.target);
             }))
      isSkipped.set(index);
  }
}

bool Frame::fits(VarId var, char letter) const {
  Narrowness needed = getNarrowness(letter);
  return (narrowness[var.index()] & needed) == needed;
}

void Frame::setType(VarId var, char letter) {
  narrowness[var.index()] = getNarrowness(letter);
}

} // namespace mlir::jvm::mustalias
