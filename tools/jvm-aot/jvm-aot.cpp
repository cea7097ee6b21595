//===- jvm-aot.cpp - The native compiler's command line -------------------===//

#include "jvm/CommandLine/CommandLine.h"
#include "jvm/CommandLine/Terminal.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Registration/Registration.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/StagedFile.h"
#include "jvm/Support/Startup.h"
#include "jvm/Target/ClassFile/Import.h"
#include "jvm/Target/Native/Compiler.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/Path.h"

using namespace mlir;
using namespace mlir::jvm;
namespace cl = llvm::cl;
namespace fs = llvm::sys::fs;

namespace {
using Product = NativeProduct;
enum class Rewrite : uint8_t { Devirt, CastElim, LoadElim };
} // namespace

static constexpr StringLiteral toolName = "jvm-aot";
static constexpr StringLiteral overview =
    "Compiles a Java program, with what it uses of JDK 17, to one "
    "executable.\n\n"
    "  jvm-aot app.jar -o app\n";

static FileFlags files("Write the executable here");
static EntryFlags entry;
static KeepGoingFlag keepGoing;
static cl::opt<Product>
    product("emit", cl::init(Product::Executable), cl::cat(getToolCategory()),
            cl::desc("Where to stop"),
            cl::values(clEnumValN(Product::MLIR, "mlir", "the LLVM dialect"),
                       clEnumValN(Product::LLVM, "llvm", "optimized LLVM IR"),
                       clEnumValN(Product::Object, "obj", "an object file"),
                       clEnumValN(Product::Executable, "exe",
                                  "an executable (default)")));
static cl::opt<bool> noOptimization(
    "O0", cl::cat(getToolCategory()),
    cl::desc("Run no analysis and no optimization, ours or LLVM's"));
static cl::opt<std::string> analyses(
    "analyses", cl::init(NativeOptions().analyses), cl::value_desc("passes"),
    cl::cat(getToolCategory()),
    cl::desc("What makes the claims (default: must-alias, defensive-pta and "
             "pta{context=auto})"));
static cl::bits<Rewrite> disabled(
    "disable", cl::CommaSeparated, cl::cat(getToolCategory()),
    cl::desc("Leave out these rewrites"),
    cl::values(clEnumValN(Rewrite::Devirt, "devirt", "direct calls"),
               clEnumValN(Rewrite::CastElim, "cast-elim", "removing casts"),
               clEnumValN(Rewrite::LoadElim, "load-elim", "reusing loads")));
static cl::opt<std::string>
    cpu("cpu", cl::value_desc("name"), cl::cat(getToolCategory()),
        cl::desc("The processor, or native for this one (default: x86-64-v2)"));
static cl::opt<std::string>
    why("why", cl::value_desc("text"), cl::cat(getToolCategory()),
        cl::desc("Say how each method whose name has this text is reached"));

static cl::opt<bool> quiet("quiet", cl::cat(getToolCategory()),
                           cl::desc("Show no progress on a terminal"));

static LogicalResult report(llvm::Error error) {
  return printError(std::move(error), toolName);
}

static NativeOptions getOptions(StringRef tool) {
  using llvm::sys::path::parent_path;
  return {.product = product,
          .optimizes = !noOptimization,
          .analyses = analyses,
          .devirtualizes = !disabled.isSet(Rewrite::Devirt),
          .eliminatesCasts = !disabled.isSet(Rewrite::CastElim),
          .eliminatesLoads = !disabled.isSet(Rewrite::LoadElim),
          .cpu = cpu,
          .why = why,
          .prefix = parent_path(parent_path(tool)).str()};
}

static LogicalResult lower(const NativeCompiler &compiler, ModuleOp module,
                           TimingScope &timing, Progress &progress) {
  PassManager passes(module.getContext());
  passes.enableVerifier(false);
  passes.enableTiming(timing);
  progress.follow(passes);
  if (failed(applyPassManagerCLOptions(passes)) ||
      failed(compiler.buildPipeline(passes)))
    return failure();

  Settings settings;
  settings.inputs = files.getInputs();
  settings.world = World::Closed;
  files.applyTo(settings);
  entry.applyTo(settings);
  settings.hasNoUnknownCode = true;
  progress.begin("reading the input");
  if (failed(importApplication(module, settings, {.keepGoing = keepGoing})))
    return failure();
  if (Settings::read(module).mainClass.empty())
    return report(makeError(settings.inputs.front() +
                            ": no manifest names a main class; give one with "
                            "--main-class"));
  return passes.run(module);
}

static LogicalResult build(StringRef tool, raw_ostream &os) {
  std::unique_ptr<NativeCompiler> compiler;
  if (failed(
          report(NativeCompiler::create(getOptions(tool)).moveInto(compiler))))
    return failure();

  DefaultTimingManager timers;
  applyDefaultTimingManagerCLOptions(timers);
  TimingScope timing = timers.getRootScope();
  DialectRegistry registry;
  registerAllDialects(registry);
  NativeCompiler::registerTranslations(registry);
  MLIRContext context(registry);
  printPlainDiagnostics(&context, toolName);
  // Freeing the module would only cost time.
  ModuleOp module = ModuleOp::create(UnknownLoc::get(&context));
  llvm::BuryPointer(module.getOperation());
  Progress progress(toolName, !quiet);
  if (failed(lower(*compiler, module, timing, progress)))
    return failure();
  return compiler->emit(module, os, timing, [&](StringRef step) {
    if (step.empty())
      progress.pause();
    else
      progress.begin(step);
  });
}

static llvm::Error makeRunnable(StringRef path) {
  if (product != Product::Executable || !fs::is_regular_file(path))
    return llvm::Error::success();
  if (std::error_code error =
          fs::setPermissions(path, fs::all_all & ~fs::perms(fs::getUmask())))
    return makeError(path + ": " + error.message());
  return llvm::Error::success();
}

int main(int argc, char **argv) {
  llvm::InitLLVM init(argc, argv);
  refuseOnExhaustion(toolName.data());
  registerAllPasses();
  registerMLIRContextCLOptions();
  registerPassManagerCLOptions();
  registerDefaultTimingManagerCLOptions();
  llvm::BumpPtrAllocator allocator;
  llvm::StringSaver saver(allocator);
  auto arguments = expandArgumentFiles(ArrayRef(argv, argc), saver);
  if (!arguments)
    return failed(report(arguments.takeError()));
  if (std::optional<int> status =
          parseCommandLine({toolName, overview}, *arguments))
    return *status;
  if (files.output == "-" && product >= Product::Object)
    return failed(report(makeError("name the output with -o")));

  std::string tool =
      fs::getMainExecutable(argv[0], reinterpret_cast<void *>(&report));
  std::unique_ptr<StagedFile> file;
  return failed(report(checkSparesInputs(files.output, files.getInputs()))) ||
         failed(report(StagedFile::create(files.output).moveInto(file))) ||
         failed(build(tool, file->stream())) ||
         failed(report(file->commit())) ||
         failed(report(makeRunnable(files.output)));
}
