//===- Constants.cpp - Pool entries as attributes -------------------------===//

#include "Constants.h"

#include "mlir/IR/Builders.h"

namespace mlir::jvm {

/// Dynamic constants may name each other many times over, and in a cycle.
static constexpr unsigned maxDynamicNesting = 32, maxDynamicSize = 1 << 17;

Location ConstantImporter::getLocation(unsigned line) {
  if (!sourcePath) {
    StringRef package = getPackage(file.name);
    sourcePath =
        file.sourceFile
            ? StringAttr::get(context, package + (package.empty() ? "" : "/") +
                                           *file.sourceFile)
            : StringAttr::get(context, file.name + ".class");
  }
  LocationAttr &location = lines[line];
  if (!location)
    location = FileLineColLoc::get(sourcePath, line, 0);
  return location;
}

StringAttr ConstantImporter::getText(StringRef text) {
  // An empty text may have no address of its own.
  if (text.empty())
    return StringAttr::get(context);
  Attribute &known = byAddress[text.data()];
  if (!known)
    known = StringAttr::get(context, text);
  return cast<StringAttr>(known);
}

StringAttr ConstantImporter::getUtf8(unsigned index) {
  return file.pool.has(index, ConstantTag::Utf8)
             ? getText(file.pool[index].text)
             : nullptr;
}

IntegerAttr ConstantImporter::getInteger(unsigned width, int value) {
  IntegerAttr &known = integers[int64_t(value) * 2 + (width == 64)];
  if (!known)
    known = IntegerAttr::get(IntegerType::get(context, width), value);
  return known;
}

StringAttr ConstantImporter::getTypeName(unsigned index) {
  return file.pool.has(index, ConstantTag::Class)
             ? getUtf8(file.pool[index].first)
             : nullptr;
}

MemberAttr ConstantImporter::getMember(unsigned index) {
  const Constant &entry = file.pool[index];
  if (entry.tag < ConstantTag::Fieldref ||
      entry.tag > ConstantTag::InterfaceMethodref)
    return nullptr;
  if (Attribute known = byAddress.lookup(&entry))
    return cast<MemberAttr>(known);
  const Constant &pair = file.pool[entry.second];
  auto member = MemberAttr::get(context, getTypeName(entry.first),
                                getUtf8(pair.first), getUtf8(pair.second));
  byAddress[&entry] = member;
  return member;
}

DynamicAttr ConstantImporter::getDynamic(unsigned index, unsigned depth) {
  const Constant &entry = file.pool[index];
  if (Attribute known = byAddress.lookup(&entry))
    return cast<DynamicAttr>(known);
  passedLimit = depth >= maxDynamicNesting;
  if (entry.first >= file.bootstrapMethods.size() || passedLimit)
    return nullptr;
  const BootstrapMethod &bootstrap = file.bootstrapMethods[entry.first];
  SmallVector<Attribute> arguments;
  Extent extent{.depth = 1};
  for (unsigned argument : bootstrap.arguments) {
    if (!arguments.emplace_back(getLoadable(argument, depth + 1)))
      return nullptr;
    Extent part = extents.lookup(argument);
    extent = {std::max(extent.depth, part.depth + 1), extent.size + part.size};
    passedLimit =
        extent.depth > maxDynamicNesting || extent.size > maxDynamicSize;
    if (passedLimit)
      return nullptr;
  }
  const Constant &pair = file.pool[entry.second];
  auto dynamic =
      DynamicAttr::get(context, getUtf8(pair.first), getUtf8(pair.second),
                       cast<HandleAttr>(getLoadable(bootstrap.handle)),
                       ArrayAttr::get(context, arguments));
  extents[index] = extent;
  byAddress[&entry] = dynamic;
  return dynamic;
}

Attribute ConstantImporter::importLoadable(const Constant &entry) {
  Builder builder(context);
  switch (entry.tag) {
  case ConstantTag::Integer:
    return builder.getI32IntegerAttr(static_cast<int32_t>(entry.bits));
  case ConstantTag::Long:
    return builder.getI64IntegerAttr(static_cast<int64_t>(entry.bits));
  case ConstantTag::Float:
    return FloatAttr::get(builder.getF32Type(), APFloat(APFloat::IEEEsingle(),
                                                        APInt(32, entry.bits)));
  case ConstantTag::Double:
    return FloatAttr::get(builder.getF64Type(), APFloat(APFloat::IEEEdouble(),
                                                        APInt(64, entry.bits)));
  case ConstantTag::String:
    return getUtf8(entry.first);
  case ConstantTag::Class:
    return ClassAttr::get(context, getUtf8(entry.first));
  case ConstantTag::MethodType:
    return MethodTypeAttr::get(context, getUtf8(entry.first));
  case ConstantTag::MethodHandle: {
    auto kind = static_cast<HandleKind>(entry.first);
    bool onInterface =
        (kind == HandleKind::Static || kind == HandleKind::Special) &&
        file.pool.has(entry.second, ConstantTag::InterfaceMethodref);
    return HandleAttr::get(context, kind, getMember(entry.second), onInterface);
  }
  default:
    return nullptr;
  }
}

Attribute ConstantImporter::getLoadable(unsigned index, unsigned depth) {
  const Constant &entry = file.pool[index];
  if (entry.tag == ConstantTag::Dynamic)
    return getDynamic(index, depth);
  return importLoadable(entry);
}

DynamicAttr ConstantImporter::getCallSite(unsigned index) {
  return file.pool.has(index, ConstantTag::InvokeDynamic) ? getDynamic(index, 0)
                                                          : nullptr;
}

std::string ConstantImporter::explainFailure(unsigned index) const {
  if (!passedLimit)
    return "bad constant-pool index " + std::to_string(index);
  return ("dynamic constant " + Twine(index) + " nests deeper than " +
          Twine(maxDynamicNesting) + " or has more than " +
          Twine(maxDynamicSize) + " parts")
      .str();
}

} // namespace mlir::jvm
