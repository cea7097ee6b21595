//===- Settings.h - What a module records about its run -------------------===//

#ifndef JVM_DIALECT_SETTINGS_H
#define JVM_DIALECT_SETTINGS_H

#include "jvm/Dialect/JVMAttrs.h"
#include "mlir/IR/BuiltinOps.h"

namespace mlir::jvm {

/// The `jvm.*` attributes of a module. With them, stored IR is enough for a
/// later run.
struct Settings {
  static Settings read(ModuleOp module);
  /// Paths are made absolute, so that they hold in any folder.
  void write(ModuleOp module) const;

  /// `jvm.jdk`: the JDK's home. If it is empty, the usual search finds one.
  std::string jdk;
  /// `jvm.classpath`: the libraries.
  std::vector<std::string> classPath;
  /// `jvm.inputs`: the application's archives, which keep its resources.
  std::vector<std::string> inputs;
  /// `jvm.modules`: the Java modules that the application defines.
  std::vector<std::string> modules;
  /// `jvm.main_class`: an internal name, or empty.
  std::string mainClass;
  /// `jvm.world`: what the user vouches for.
  World world = World::Open;
  /// `jvm.reflection_configs`: GraalVM's metadata, as files or folders.
  std::vector<std::string> reflectionConfigs;
  /// `jvm.input_libraries`: the libraries that the inputs hold or that their
  /// manifests name. They come before `classPath`.
  std::vector<std::string> inputLibraries;
  /// `jvm.unknown_classes`: classes of the inputs that were not imported. They
  /// are unknown code, and hide the libraries' classes of these names.
  std::vector<std::string> unknownClasses;
  /// `jvm.unknown_code`, which is `none` if present: in the closed world, no
  /// missing class can be loaded and none is defined at run time.
  bool hasNoUnknownCode = false;
};

/// Only a module that is linked for native code has this attribute, which holds
/// the objects of its executable.
constexpr StringLiteral linkedHeapKey = "link.heap";

/// For each input that came through a pipe and so cannot be read again: its
/// path, and a zip file with the entries that did not become ops.
constexpr StringLiteral pipedInputsKey = "jvm.piped_inputs";

/// Checks one `jvm.*` attribute of a module.
LogicalResult verifySetting(Operation *op, NamedAttribute setting);

/// Keeps a pass's counts in `jvm.metrics`, where the report finds them. The
/// values are numbers, and must not depend on time or on the thread count.
void recordMetrics(ModuleOp module, StringRef passName,
                   ArrayRef<NamedAttribute> metrics);
void recordMetrics(ModuleOp module, StringRef passName,
                   ArrayRef<std::pair<StringRef, uint64_t>> counts);
/// The counts of the pass's latest run, or null.
DictionaryAttr getMetrics(ModuleOp module, StringRef passName);

/// `jvm.missing_classes`: classes that the application names and that are
/// nowhere to be found. Null until an analysis has looked.
ArrayAttr getMissingClasses(ModuleOp module);
void recordMissingClasses(ModuleOp module, ArrayAttr names);

} // namespace mlir::jvm

#endif // JVM_DIALECT_SETTINGS_H
