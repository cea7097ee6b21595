//===- OptMain.cpp - The command line of jvm-opt --------------------------===//

#include "jvm/Driver/OptMain.h"

#include "Driver.h"
#include "PipelineText.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Registration/Registration.h"
#include "jvm/Support/Startup.h"
#include "mlir/IR/AsmState.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Support/Timing.h"
#include "mlir/Transforms/Passes.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/MemoryBuffer.h"

namespace mlir::jvm {

static constexpr StringLiteral overview =
    R"(Analyses and optimizes Java bytecode.

Usage: jvm-opt [options] INPUT...
  The inputs are jars, jmods, class files and folders, or one MLIR file.

  jvm-opt -O app.jar -o out.jar
  jvm-opt -O app.jar --no-output --report=app.html
  jvm-opt app.jar --explain=a.Main.run:42
  jvm-opt --pass-pipeline='defensive-pta{depth=3},devirt' app.jar -o app.mlir
)";

static const PassRegistryEntry *findPassOrPipeline(StringRef name) {
  if (const PassInfo *pass = PassInfo::lookup(name))
    return pass;
  return PassPipelineInfo::lookup(name);
}

static void printMoreHelp() {
  for (bool pipelines : {false, true}) {
    llvm::outs() << (pipelines ? "\nNamed pipelines:\n"
                               : "\nPasses, for --pass-pipeline=A,B{option=1} "
                                 "(--help=PASS lists the options):\n");
    for (StringRef name : getPassNames())
      if (pipelines == !PassInfo::lookup(name))
        llvm::outs() << "  " << llvm::left_justify(name, 21)
                     << findPassOrPipeline(name)->getPassDescription() << '\n';
  }
  llvm::outs() << "\nThe passes and options of mlir-opt work too, such as:\n";
  printOptions({"emit-bytecode", "load-pass-plugin", "mlir-disable-threading",
                "mlir-timing", "remarks-filter", "remark-format"});
}

static int printPassHelp(StringRef name) {
  if (const PassRegistryEntry *entry = findPassOrPipeline(name)) {
    entry->printHelpStr(/*indent=*/0,
                        entry->getOptionWidth() + name.size() + 6);
    return EXIT_SUCCESS;
  }
  return asMainReturnCode(printError(checkNames(name), toolName));
}

namespace {

/// The arguments as stock MLIR wants them, and what was seen on the way.
struct Arguments {
  Arguments(ArrayRef<const char *> given, llvm::StringSaver &saver);

  SmallVector<const char *> adapted;
  /// The passes that they name, in the form of pipelines.
  SmallVector<StringRef> pipelines;
  /// The value of `--help`, if that is among them.
  std::optional<StringRef> helpTopic;
};

} // namespace

/// Stock MLIR wants `builtin.module(...)` round a pipeline, and would not print
/// the source lines that a later run needs.
Arguments::Arguments(ArrayRef<const char *> given, llvm::StringSaver &saver)
    : adapted{given.front(), "--mlir-print-debuginfo",
              "--mlir-print-local-scope"} {
  for (size_t i = 1; i < given.size(); ++i) {
    auto [flag, value] = StringRef(given[i]).split('=');
    StringRef name = flag.starts_with('-') ? flag.ltrim('-') : "";
    if (name == "help" || name == "h")
      helpTopic = value;
    else if (PassInfo::lookup(name))
      pipelines.push_back(saver.save(name + "{" + value + "}"));
    if (name != "pass-pipeline" && name != "p") {
      adapted.push_back(given[i]);
      continue;
    }
    if (flag == given[i] && i + 1 < given.size())
      value = given[++i];
    pipelines.push_back(value);
    StringRef anchor = value.split('(').first.trim();
    bool isBare = anchor != "builtin.module" && anchor != "any";
    adapted.push_back(
        saver
            .save("--pass-pipeline=" +
                  (isBare ? "builtin.module(" + value + ")" : value))
            .data());
  }
}

int jvmOptMain(int argc, char **argv, DialectRegistry &registry) {
  llvm::InitLLVM init(argc, argv);
  refuseOnExhaustion(toolName.data());
  registerAllDialects(registry);
  registerAllPasses();

  llvm::BumpPtrAllocator allocator;
  llvm::StringSaver saver(allocator);
  auto expanded = expandArgumentFiles(ArrayRef(argv, argc), saver);
  if (!expanded)
    return asMainReturnCode(printError(expanded.takeError(), toolName));
  Arguments arguments(*expanded, saver);
  // `--help` lists the passes that are registered, and MLIR's are too many.
  if (arguments.helpTopic != "")
    registerTransformsPasses();

  static DriverFlags flags;
  MlirOptMainConfig::registerCLOptions(registry);
  registerAsmPrinterCLOptions();
  registerMLIRContextCLOptions();
  registerPassManagerCLOptions();
  registerDefaultTimingManagerCLOptions();
  if (!arguments.helpTopic.value_or("").empty())
    return printPassHelp(*arguments.helpTopic);
  if (std::optional<int> status = parseCommandLine(
          {toolName, overview, printMoreHelp}, arguments.adapted))
    return *status;
  // Only now have plugins added their passes.
  for (StringRef pipeline : arguments.pipelines)
    if (failed(printError(checkNames(pipeline), toolName)))
      return EXIT_FAILURE;

  auto config = MlirOptMainConfig::createFromCLOptions();
  // These print a list and read nothing.
  if (config.shouldShowDialects() || config.shouldListPasses())
    return asMainReturnCode(MlirOptMain(
        llvm::outs(), llvm::MemoryBuffer::getMemBuffer(""), registry, config));
  return asMainReturnCode(runDriver(flags, registry, config));
}

int jvmOptMain(int argc, char **argv) {
  DialectRegistry registry;
  return jvmOptMain(argc, argv, registry);
}

} // namespace mlir::jvm
