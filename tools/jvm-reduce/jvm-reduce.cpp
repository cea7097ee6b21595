//===- jvm-reduce.cpp - MLIR's test-case reducer, with the dialect --------===//
//
// `mlirReduceMain` empties its output before it reads its input, and prints no
// source lines. So this runs the same passes from a main of its own.
//
//===----------------------------------------------------------------------===//

#include "jvm/ClassFile/Archive.h"
#include "jvm/CommandLine/CommandLine.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Dialect/Source.h"
#include "jvm/Registration/Registration.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/StagedFile.h"
#include "mlir/IR/AsmState.h"
#include "mlir/Parser/Parser.h"
#include "mlir/Reducer/Passes.h"
#include "mlir/Transforms/Passes.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/SourceMgr.h"

using namespace mlir;
using namespace mlir::jvm;
namespace cl = llvm::cl;

static constexpr StringLiteral tool = "jvm-reduce";
static constexpr StringLiteral overview =
    R"(Makes stored IR smaller for as long as a script finds it interesting.

Usage: jvm-reduce FILE.mlir --reduction-tree=test=SCRIPT [-o FILE]

The script gets the path of a candidate, and exits with a status other than 0
if that still shows the fault. The passes are those of mlir-reduce.
)";

static cl::opt<std::string> input(cl::Positional, cl::desc("<file>"),
                                  cl::init("-"), cl::cat(getToolCategory()));
static cl::opt<std::string> output("o", cl::desc("Write the result here"),
                                   cl::value_desc("file"), cl::init("-"),
                                   cl::cat(getToolCategory()));

static LogicalResult report(llvm::Error error) {
  return printError(std::move(error), tool);
}

static LogicalResult reduce(const PassPipelineCLParser &passes,
                            raw_ostream &os) {
  auto file = llvm::MemoryBuffer::getFileOrSTDIN(input);
  if (!file)
    return report(inContext(input, llvm::errorCodeToError(file.getError())));
  if (Archive::isArchive(input, (*file)->getBuffer()))
    return report(
        makeError(input + ": is no IR; import it with jvm-opt first"));
  auto source = prepareSource(std::move(*file));
  if (!source)
    return report(source.takeError());
  DialectRegistry registry;
  registerAllDialects(registry);
  MLIRContext context(registry);
  context.loadAllAvailableDialects();
  llvm::SourceMgr sources;
  sources.AddNewSourceBuffer(std::move(*source), llvm::SMLoc());
  SourceMgrDiagnosticHandler handler(sources, &context);
  printPlainDiagnostics(&context, tool);
  OwningOpRef<ModuleOp> module = parseSourceFile<ModuleOp>(sources, &context);
  if (!module)
    return failure();

  // Most candidates fail to verify, which is how the reducer rejects them.
  ScopedDiagnosticHandler quiet(&context, [](Diagnostic &diagnostic) {
    return success(diagnostic.getSeverity() == DiagnosticSeverity::Error);
  });
  auto manager = PassManager::on<ModuleOp>(&context);
  auto fail = [](const Twine &message) { return report(makeError(message)); };
  if (failed(passes.addToPipeline(manager, fail)))
    return failure();
  if (failed(manager.run(*module)))
    return fail(input + ": cannot be reduced; the script must find it "
                        "interesting, and say so with a status other than 0");
  module->print(os, OpPrintingFlags().enableDebugInfo().useLocalScope());
  os << '\n';
  return success();
}

int main(int argc, char **argv) {
  llvm::InitLLVM init(argc, argv);
  registerAsmPrinterCLOptions();
  registerReducerPasses();
  // For `opt-reduction-pass`.
  registerTransformsPasses();
  registerAllPasses();
  PassPipelineCLParser passes("", "Passes");
  if (auto status = parseCommandLine({tool, overview}, ArrayRef(argv, argc)))
    return *status;

  // That is how the reducer reports a script that it cannot start.
  llvm::install_fatal_error_handler([](void *, const char *reason, bool) {
    (void)report(makeError(Twine(reason) +
                           "; test= must name a script that can be run"));
  });
  std::unique_ptr<StagedFile> file;
  return failed(report(StagedFile::create(output).moveInto(file))) ||
         failed(reduce(passes, file->stream())) ||
         failed(report(file->commit()));
}
