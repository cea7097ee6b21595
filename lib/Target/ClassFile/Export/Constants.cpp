//===- Constants.cpp - Attributes as pool entries -------------------------===//

#include "Constants.h"

namespace mlir::jvm::exporter {

uint64_t getBits(Attribute number) {
  if (auto integer = dyn_cast<IntegerAttr>(number))
    return integer.getValue().getZExtValue();
  return cast<FloatAttr>(number).getValue().bitcastToAPInt().getZExtValue();
}

/// The entry of a constant that is just a number or a text; else no tag.
static Constant getPlainEntry(Attribute constant) {
  if (auto text = dyn_cast<StringAttr>(constant))
    return {.tag = ConstantTag::String, .text = text};
  if (auto type = dyn_cast<ClassAttr>(constant))
    return {.tag = ConstantTag::Class, .text = type.getName()};
  if (!isa<IntegerAttr, FloatAttr>(constant))
    return {};
  using enum ConstantTag;
  return {.tag = std::array{Integer, Long, Float,
                            Double}[unsigned(*getConstantKind(constant))],
          .bits = getBits(constant)};
}

void ConstantExporter::preferForLdc(ArrayRef<Attribute> constants) {
  SmallVector<Constant> entries;
  for (Attribute constant : constants) {
    Constant entry = getPlainEntry(constant);
    if (entry.tag != ConstantTag::None && entries.size() < 255 &&
        getSlotCount(*getConstantKind(constant)) == 1)
      entries.push_back(entry);
  }
  pool.addFirst(entries);
}

uint16_t ConstantExporter::addMember(MemberAttr member, bool onInterface) {
  uint16_t &index = members[onInterface][member];
  if (index)
    return index;
  ConstantTag tag = !member.isMethod() ? ConstantTag::Fieldref
                    : onInterface      ? ConstantTag::InterfaceMethodref
                                       : ConstantTag::Methodref;
  uint16_t owner = pool.addClass(member.getOwner());
  return index = pool.addPair(
             tag, owner,
             pool.addNameAndType(member.getName(), member.getDescriptor()));
}

/// The dynamic constants among the arguments must have been added.
uint16_t ConstantExporter::addDynamic(DynamicAttr constant) {
  uint16_t handle = addConstant(constant.getBootstrap());
  SmallVector<uint16_t> arguments;
  for (Attribute argument : constant.getArguments())
    arguments.push_back(addConstant(argument));
  bool isCallSite = constant.getDescriptor().strref().starts_with("(");
  uint16_t bootstrap = pool.addBootstrapMethod(handle, arguments);
  return pool.addPair(
      isCallSite ? ConstantTag::InvokeDynamic : ConstantTag::Dynamic, bootstrap,
      pool.addNameAndType(constant.getName(), constant.getDescriptor()));
}

uint16_t ConstantExporter::addUncached(Attribute constant) {
  if (auto dynamic = dyn_cast<DynamicAttr>(constant))
    return addDynamic(dynamic);
  if (auto type = dyn_cast<MethodTypeAttr>(constant))
    return pool.addText(ConstantTag::MethodType, type.getDescriptor());
  if (auto handle = dyn_cast<HandleAttr>(constant))
    return pool.addHandle(
        static_cast<uint8_t>(handle.getKind()),
        addMember(handle.getMember(), handle.namesInterfaceMethod()));
  Constant entry = getPlainEntry(constant);
  return isa<StringAttr, ClassAttr>(constant)
             ? pool.addText(entry.tag, entry.text)
             : pool.addNumber(entry.tag, entry.bits);
}

uint16_t ConstantExporter::addConstant(Attribute constant) {
  if (auto found = constants.find(constant); found != constants.end())
    return found->second;
  // Dynamic constants nest, so the innermost go first.
  SmallVector<Attribute, 4> pending = {constant};
  while (!pending.empty()) {
    Attribute next = pending.back();
    if (auto dynamic = dyn_cast<DynamicAttr>(next))
      for (Attribute argument : dynamic.getArguments())
        if (isa<DynamicAttr>(argument) && !constants.contains(argument))
          pending.push_back(argument);
    if (pending.back() != next)
      continue;
    uint16_t index = addUncached(pending.pop_back_val());
    constants[next] = index;
  }
  return constants.lookup(constant);
}

} // namespace mlir::jvm::exporter
