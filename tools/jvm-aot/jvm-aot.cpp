//===- jvm-aot.cpp - The native compiler's command line -------------------===//

#include "CodeGen.h"
#include "SystemLinker.h"
#include "jvm/CommandLine/CommandLine.h"
#include "jvm/CommandLine/Terminal.h"
#include "jvm/Conversion/JVMToLLVM/Passes.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Registration/Registration.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/StagedFile.h"
#include "jvm/Support/Startup.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Pass/PassRegistry.h"
#include "mlir/Support/Timing.h"
#include "mlir/Target/LLVMIR/Dialect/Builtin/BuiltinToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Dialect/LLVMIR/LLVMToLLVMIRTranslation.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/InitLLVM.h"

using namespace mlir;
using namespace mlir::jvm;
namespace cl = llvm::cl;
namespace fs = llvm::sys::fs;

namespace {
enum class Product : uint8_t { MLIR, LLVM, Object, Executable };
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
    "analyses", cl::init("must-alias,defensive-pta,pta{context=auto}"),
    cl::value_desc("passes"), cl::cat(getToolCategory()),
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

/// The analyses see the application as the JVM would run it. The rewrites that
/// come after linking reach the JDK's code too.
static LogicalResult buildPipeline(PassManager &passes) {
  auto add = [&](Rewrite rewrite, StringRef pass) {
    return noOptimization || disabled.isSet(rewrite)
               ? success()
               : parsePassPipeline(pass, passes);
  };
  if (!noOptimization && failed(parsePassPipeline(analyses, passes)))
    return failure();
  if (failed(add(Rewrite::LoadElim, "load-elim")))
    return failure();
  passes.addPass(createLinkClosedWorldPass({.why = why}));
  if (failed(add(Rewrite::Devirt, "devirt{split=3}")) ||
      failed(add(Rewrite::CastElim, "cast-elim")))
    return failure();
  passes.addPass(createConvertJVMToLLVMPass());
  return success();
}

static LogicalResult lower(ModuleOp module, TimingScope &timing,
                           Progress &progress) {
  PassManager passes(module.getContext());
  passes.enableVerifier(false);
  passes.enableTiming(timing);
  progress.follow(passes);
  if (failed(applyPassManagerCLOptions(passes)) ||
      failed(buildPipeline(passes)))
    return failure();

  Settings settings;
  settings.inputs = files.getInputs();
  settings.world = World::Closed;
  files.applyTo(settings);
  entry.applyTo(settings);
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
  std::optional<CodeGenerator> generator;
  std::optional<SystemLinker> linker;
  if (failed(report(
          CodeGenerator::create(cpu, !noOptimization).moveInto(generator))) ||
      (product == Product::Executable &&
       failed(report(SystemLinker::find(tool).moveInto(linker)))))
    return failure();

  DefaultTimingManager timers;
  applyDefaultTimingManagerCLOptions(timers);
  TimingScope timing = timers.getRootScope();
  DialectRegistry registry;
  registerAllDialects(registry);
  registerBuiltinDialectTranslation(registry);
  registerLLVMDialectTranslation(registry);
  MLIRContext context(registry);
  printPlainDiagnostics(&context, toolName);
  // Freeing the module would only cost time.
  ModuleOp module = ModuleOp::create(UnknownLoc::get(&context));
  llvm::BuryPointer(module.getOperation());
  Progress progress(toolName, !quiet);
  if (failed(lower(module, timing, progress)))
    return failure();
  if (product == Product::MLIR) {
    progress.pause();
    module.print(os, OpPrintingFlags().enableDebugInfo());
    return success();
  }

  auto timed = [&](StringRef name, auto step) {
    TimingScope scope = timing.nest(name);
    progress.begin(name);
    return step();
  };
  llvm::LLVMContext llvmContext;
  std::unique_ptr<llvm::Module> code = timed("translating to LLVM IR", [&] {
    return generator->translate(module, llvmContext);
  });
  if (!code)
    return failure();
  timed("optimizing", [&] { generator->simplify(*code); });
  if (product == Product::LLVM) {
    generator->finish(*code);
    progress.pause();
    code->print(os, nullptr);
    return success();
  }
  // A fixed number of parts keeps the result the same on every machine.
  constexpr unsigned numParts = 4;
  std::vector<SmallString<0>> objects = timed("generating code", [&] {
    return generator->compile(*code, linker ? numParts : 1);
  });
  if (!linker) {
    os << objects.front();
    return success();
  }
  return report(timed("linking", [&] { return linker->link(objects, os); }));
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
