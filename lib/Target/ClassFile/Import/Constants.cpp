//===- Constants.cpp - Pool entries as attributes -------------------------===//

#include "Constants.h"

#include "mlir/IR/Builders.h"

namespace mlir::jvm {

/// Dynamic constants may name each other many times over, and in a cycle.
static constexpr unsigned maxDynamicNesting = 32, maxDynamicSize = 1 << 17;

ConstantImporter::ConstantImporter(MLIRContext *context, const ClassFile &file)
    : context(context), file(file), cache(file.pool.size()) {
  StringRef package = getPackage(file.name);
  sourcePath =
      file.sourceFile
          ? StringAttr::get(context, package + (package.empty() ? "" : "/") +
                                         *file.sourceFile)
          : StringAttr::get(context, file.name + ".class");
}

Location ConstantImporter::getLocation(unsigned line) const {
  return FileLineColLoc::get(sourcePath, line, 0);
}

StringAttr ConstantImporter::getUtf8(unsigned index) {
  if (!file.pool.has(index, ConstantTag::Utf8))
    return nullptr;
  if (!cache[index])
    cache[index] = StringAttr::get(context, file.pool[index].text);
  return cast<StringAttr>(cache[index]);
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
  if (!cache[index]) {
    const Constant &pair = file.pool[entry.second];
    cache[index] = MemberAttr::get(context, getTypeName(entry.first),
                                   getUtf8(pair.first), getUtf8(pair.second));
  }
  return cast<MemberAttr>(cache[index]);
}

DynamicAttr ConstantImporter::getDynamic(unsigned index, unsigned depth) {
  if (cache[index])
    return cast<DynamicAttr>(cache[index]);
  const Constant &entry = file.pool[index];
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
  cache[index] = dynamic;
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
