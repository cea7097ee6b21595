//===- jvm-opt.cpp - The optimizer's command line -------------------------===//

#include "Driver.h"
#include "jvm/Analysis/Constraints/Passes.h"
#include "jvm/Analysis/Defensive/Passes.h"
#include "jvm/Analysis/Demand/Passes.h"
#include "jvm/Analysis/MustAlias/Passes.h"
#include "jvm/Analysis/PointsTo/Passes.h"
#include "jvm/ClassFile/ClassPath.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Startup.h"
#include "jvm/Transforms/Passes.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/IR/AsmState.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Support/Timing.h"
#include "mlir/Transforms/Passes.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/StringSaver.h"

using namespace mlir;
using namespace mlir::jvm;
namespace cl = llvm::cl;

static cl::OptionCategory category("jvm-opt options");
static cl::list<std::string> inputs(
    cl::Positional, cl::cat(category),
    cl::desc("<jars, jmods, class files and folders, or one MLIR file>"));
static cl::opt<std::string> output("o", cl::init("-"), cl::value_desc("file"),
                                   cl::cat(category),
                                   cl::desc("Write the result here"));
static cl::opt<bool> noOutput("no-output", cl::cat(category),
                              cl::desc("Write no IR"));
static cl::opt<std::string>
    report("report", cl::value_desc("file"), cl::cat(category),
           cl::desc("List every call and cast, with what was proved, as JSON"));
static cl::opt<std::string>
    classPath("classpath", cl::value_desc("A:B"), cl::cat(category),
              cl::desc("Libraries, which are analysed and not changed"));
static cl::opt<std::string>
    jdk("jdk", cl::value_desc("folder"), cl::cat(category),
        cl::desc("The JDK (default: JAVA_HOME, then the java on PATH)"));
static cl::opt<std::string>
    mainClass("main-class", cl::value_desc("name"), cl::cat(category),
              cl::desc("The main class (default: the manifest's)"));
static cl::list<std::string> reflectionConfigs(
    "reflection-config", cl::value_desc("file"), cl::cat(category),
    cl::desc("All that reflection reaches, as GraalVM's reflect-config.json"));
static cl::opt<bool> keepGoing(
    "keep-going", cl::cat(category),
    cl::desc("Treat a bad class as unknown code, and copy it to a jar"));
static cl::opt<World>
    world("world", cl::init(World::Open), cl::cat(category),
          cl::desc("What unknown code may do"),
          cl::values(clEnumValN(World::Open, "open", "anything (default)"),
                     clEnumValN(World::Encapsulated, "encapsulated",
                                "anything but break private and final"),
                     clEnumValN(World::Closed, "closed", "there is none")));

/// Adapts the arguments to stock MLIR, which wants `builtin.module(...)` round
/// a pipeline and would not print the source lines that a later run needs.
static SmallVector<const char *>
adaptArguments(ArrayRef<const char *> arguments, llvm::StringSaver &saver) {
  SmallVector<const char *> adapted = {
      arguments.front(), "--mlir-print-debuginfo", "--mlir-print-local-scope"};
  for (size_t i = 1; i < arguments.size(); ++i) {
    auto [name, pipeline] = StringRef(arguments[i]).split('=');
    if (!name.starts_with("-") ||
        !llvm::is_contained({"pass-pipeline", "p"}, name.ltrim('-'))) {
      adapted.push_back(arguments[i]);
      continue;
    }
    if (name == arguments[i] && i + 1 < arguments.size())
      pipeline = arguments[++i];
    StringRef anchor = pipeline.split('(').first.trim();
    bool isBare = anchor != "builtin.module" && anchor != "any";
    adapted.push_back(
        saver
            .save("--pass-pipeline=" +
                  (isBare ? "builtin.module(" + pipeline + ")" : pipeline))
            .data());
  }
  return adapted;
}

static DriverOptions collectOptions(const MlirOptMainConfig &config) {
  DriverOptions options{inputs, output,    report, noOutput,
                        jdk,    mainClass, {},     world};
  options.reflectionConfigs = reflectionConfigs;
  options.keepGoing = keepGoing;
  if (inputs.empty())
    options.inputs = {"-"};
  if (classPath.getNumOccurrences())
    options.classPath = splitClassPath(classPath);
  if (cl::getRegisteredOptions().lookup("verify-each")->getNumOccurrences())
    options.verifyEach = config.shouldVerifyPasses();
  return options;
}

int main(int argc, char **argv) {
  llvm::InitLLVM init(argc, argv);
  refuseOnExhaustion("jvm-opt");
  DialectRegistry registry;
  registry.insert<JVMDialect, arith::ArithDialect, cf::ControlFlowDialect>();
  registerTransformsPasses();
  registerDefensivePasses();

  registerPointsToPasses();
  registerConstraintsPasses();
  registerDemandPasses();
  registerJVMTransformsPasses();
  registerJVMMustAliasPasses();

  MlirOptMainConfig::registerCLOptions(registry);
  registerAsmPrinterCLOptions();
  registerMLIRContextCLOptions();
  registerPassManagerCLOptions();
  registerDefaultTimingManagerCLOptions();
  llvm::BumpPtrAllocator allocator;
  llvm::StringSaver saver(allocator);
  auto expanded = expandArgumentFiles(ArrayRef(argv, argc), saver);
  if (!expanded)
    return asMainReturnCode(printError(expanded.takeError(), "jvm-opt"));
  auto arguments = adaptArguments(*expanded, saver);
  cl::ParseCommandLineOptions(static_cast<int>(arguments.size()),
                              arguments.data(),
                              "Analyses and optimizes Java bytecode\n");

  auto config = MlirOptMainConfig::createFromCLOptions();
  DriverOptions options = collectOptions(config);
  // These print a list and read nothing.
  if (config.shouldShowDialects() || config.shouldListPasses())
    return asMainReturnCode(MlirOptMain(
        llvm::outs(), llvm::MemoryBuffer::getMemBuffer(""), registry, config));
  return asMainReturnCode(runDriver(options, registry, config));
}
