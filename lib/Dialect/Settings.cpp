//===- Settings.cpp - What a module records about its run -----------------===//

#include "jvm/Dialect/Settings.h"

#include "mlir/IR/Builders.h"
#include "llvm/Support/FileSystem.h"

namespace mlir::jvm {

static constexpr StringLiteral versionName = "jvm.version";
static constexpr StringLiteral jdkName = "jvm.jdk";
static constexpr StringLiteral classPathName = "jvm.classpath";
static constexpr StringLiteral inputsName = "jvm.inputs";
static constexpr StringLiteral modulesName = "jvm.modules";
static constexpr StringLiteral mainClassName = "jvm.main_class";
static constexpr StringLiteral worldName = "jvm.world";
static constexpr StringLiteral configsName = "jvm.reflection_configs";
static constexpr StringLiteral inputLibrariesName = "jvm.input_libraries";
static constexpr StringLiteral unknownName = "jvm.unknown_classes";
static constexpr StringLiteral unknownCodeName = "jvm.unknown_code";
static constexpr StringLiteral metricsName = "jvm.metrics";
static constexpr StringLiteral missingName = "jvm.missing_classes";

Settings Settings::read(ModuleOp module) {
  auto text = [&](StringRef name) {
    auto value = module->getAttrOfType<StringAttr>(name);
    return value ? value.str() : std::string();
  };
  auto list = [&](StringRef name) {
    std::vector<std::string> items;
    if (auto array = module->getAttrOfType<ArrayAttr>(name))
      for (StringRef item : array.getAsValueRange<StringAttr>())
        items.push_back(item.str());
    return items;
  };
  return {.jdk = text(jdkName),
          .classPath = list(classPathName),
          .inputs = list(inputsName),
          .modules = list(modulesName),
          .mainClass = text(mainClassName),
          .world = symbolizeWorld(text(worldName)).value_or(World::Open),
          .reflectionConfigs = list(configsName),
          .inputLibraries = list(inputLibrariesName),
          .unknownClasses = list(unknownName),
          .hasNoUnknownCode = text(unknownCodeName) == "none"};
}

static std::string makeAbsolute(StringRef path) {
  SmallString<128> absolute(path);
  if (path.empty() || path == "<stdin>" ||
      llvm::sys::fs::make_absolute(absolute))
    return path.str();
  return absolute.str().str();
}

void Settings::write(ModuleOp module) const {
  Builder builder(module);
  auto text = [&](StringRef name, StringRef value) {
    module->removeAttr(name);
    if (!value.empty())
      module->setAttr(name, builder.getStringAttr(value));
  };
  auto list = [&](StringRef name, ArrayRef<std::string> items) {
    module->removeAttr(name);
    if (!items.empty())
      module->setAttr(
          name, builder.getStrArrayAttr(llvm::to_vector_of<StringRef>(items)));
  };
  module->setAttr(versionName,
                  builder.getI64IntegerAttr(JVMDialect::formatVersion));
  text(jdkName, makeAbsolute(jdk));
  list(classPathName, llvm::map_to_vector(classPath, makeAbsolute));
  list(inputsName, llvm::map_to_vector(inputs, makeAbsolute));
  list(modulesName, modules);
  list(configsName, llvm::map_to_vector(reflectionConfigs, makeAbsolute));
  list(inputLibrariesName, llvm::map_to_vector(inputLibraries, makeAbsolute));
  list(unknownName, unknownClasses);
  text(unknownCodeName, hasNoUnknownCode ? "none" : "");
  text(mainClassName, mainClass);
  text(worldName, stringifyWorld(world));
}

static bool isMetricTable(Attribute value) {
  auto table = dyn_cast<DictionaryAttr>(value);
  return table && llvm::all_of(table, [](NamedAttribute metric) {
           return isa<IntegerAttr, FloatAttr>(metric.getValue());
         });
}

LogicalResult verifySetting(Operation *op, NamedAttribute setting) {
  StringRef name = setting.getName();
  Attribute value = setting.getValue();
  auto expect = [&](bool holds, const Twine &what) -> LogicalResult {
    if (holds)
      return success();
    return emitError(op->getLoc()) << "'" << name << "' must be " << what;
  };
  if (!isa<ModuleOp>(op))
    return expect(false, "on a module");
  if (name == versionName) {
    auto version = dyn_cast<IntegerAttr>(value);
    return expect(version && version.getValue().ule(JVMDialect::formatVersion),
                  "at most " + Twine(JVMDialect::formatVersion) +
                      "; a newer jvm-opt may read this file");
  }
  auto text = dyn_cast<StringAttr>(value);
  if (name == jdkName || name == mainClassName)
    return expect(text != nullptr, "a string");
  if (name == unknownCodeName)
    return expect(text && text == "none", "none");
  if (name == worldName)
    return expect(text && symbolizeWorld(text), "open, encapsulated or closed");
  if (llvm::is_contained({classPathName, inputsName, modulesName, configsName,
                          inputLibrariesName, unknownName, missingName},
                         name)) {
    auto array = dyn_cast<ArrayAttr>(value);
    return expect(array && llvm::all_of(array, llvm::IsaPred<StringAttr>),
                  "an array of strings");
  }
  if (name == pipedInputsKey) {
    auto inputs = dyn_cast<DictionaryAttr>(value);
    auto isText = [](NamedAttribute p) {
      return isa<StringAttr>(p.getValue());
    };
    return expect(inputs && llvm::all_of(inputs, isText),
                  "a dictionary of strings");
  }
  if (name == metricsName) {
    auto passes = dyn_cast<DictionaryAttr>(value);
    auto isTable = [](NamedAttribute p) { return isMetricTable(p.getValue()); };
    return expect(passes && llvm::all_of(passes, isTable),
                  "a dictionary of numbers for each pass");
  }
  return emitError(op->getLoc()) << "unknown attribute '" << name << "'";
}

void recordMetrics(ModuleOp module, StringRef passName,
                   ArrayRef<NamedAttribute> metrics) {
  NamedAttrList passes;
  if (auto earlier = module->getAttrOfType<DictionaryAttr>(metricsName))
    passes.append(earlier.getValue());
  passes.set(passName, DictionaryAttr::get(module.getContext(), metrics));
  module->setAttr(metricsName, passes.getDictionary(module.getContext()));
}

void recordMetrics(ModuleOp module, StringRef passName,
                   ArrayRef<std::pair<StringRef, uint64_t>> counts) {
  Builder builder(module);
  SmallVector<NamedAttribute> metrics;
  for (auto [name, count] : counts)
    metrics.emplace_back(
        name, builder.getI64IntegerAttr(static_cast<int64_t>(count)));
  recordMetrics(module, passName, metrics);
}

DictionaryAttr getMetrics(ModuleOp module, StringRef passName) {
  auto passes = module->getAttrOfType<DictionaryAttr>(metricsName);
  return passes ? passes.getAs<DictionaryAttr>(passName) : nullptr;
}

ArrayAttr getMissingClasses(ModuleOp module) {
  return module->getAttrOfType<ArrayAttr>(missingName);
}

void recordMissingClasses(ModuleOp module, ArrayAttr names) {
  module->setAttr(missingName, names);
}

} // namespace mlir::jvm
