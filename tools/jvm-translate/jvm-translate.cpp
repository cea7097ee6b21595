//===- jvm-translate.cpp - Class files to IR and back, with no passes -----===//

#include "jvm/CommandLine/CommandLine.h"
#include "jvm/CommandLine/Terminal.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Dialect/Source.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/StagedFile.h"
#include "jvm/Support/Startup.h"
#include "jvm/Target/ClassFile/Export.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/Bytecode/BytecodeWriter.h"
#include "mlir/IR/AsmState.h"
#include "mlir/Parser/Parser.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/SourceMgr.h"

using namespace mlir;
using namespace mlir::jvm;
namespace cl = llvm::cl;

namespace {
enum class Direction : uint8_t { Import, Export };
} // namespace

static constexpr StringLiteral overview =
    R"(Translates between Java bytecode and MLIR, with no passes.

Usage: jvm-translate --import-jvm INPUT... [-o FILE]
       jvm-translate --export-jvm FILE.mlir -o FILE.jar
)";

static cl::opt<Direction>
    direction(cl::Required, cl::cat(getToolCategory()), cl::desc("Translation"),
              cl::values(clEnumValN(Direction::Import, "import-jvm",
                                    "Class files to the jvm dialect"),
                         clEnumValN(Direction::Export, "export-jvm",
                                    "The jvm dialect to a jar")));
static FileFlags files;
static KeepGoingFlag keepGoing;
static cl::opt<bool>
    emitBytecode("emit-bytecode", cl::cat(getToolCategory()),
                 cl::desc("Write MLIR bytecode instead of text"));

static LogicalResult report(llvm::Error error) {
  return printError(std::move(error), "jvm-translate");
}

static LogicalResult importClasses(MLIRContext &context, StagedFile &output) {
  raw_ostream &os = output.stream();
  printPlainDiagnostics(&context, "jvm-translate");
  Settings settings{.inputs = files.getInputs()};
  files.applyTo(settings);
  OwningOpRef<ModuleOp> module = ModuleOp::create(UnknownLoc::get(&context));
  if (failed(importApplication(*module, settings, {.keepGoing = keepGoing})))
    return failure();
  if (files.isOutputShown() && (emitBytecode || wouldFlood(*module))) {
    explainWithheldIR("jvm-translate", "-o NAME.mlir");
    return success();
  }
  if (emitBytecode) {
    normalizeUseLists(*module);
    return writeBytecodeToFile(*module, os);
  }
  module->print(os, OpPrintingFlags().enableDebugInfo().useLocalScope());
  os << '\n';
  return success();
}

static LogicalResult exportJar(MLIRContext &context, StagedFile &output) {
  std::vector<std::string> inputs = files.getInputs();
  if (inputs.size() > 1)
    return report(makeError("--export-jvm takes one MLIR file"));
  auto file = llvm::MemoryBuffer::getFileOrSTDIN(inputs.front());
  if (!file)
    return report(
        inContext(inputs.front(), llvm::errorCodeToError(file.getError())));
  auto source = prepareSource(std::move(*file));
  if (!source)
    return report(source.takeError());
  llvm::SourceMgr sources;
  sources.AddNewSourceBuffer(std::move(*source), llvm::SMLoc());
  SourceMgrDiagnosticHandler handler(sources, &context);
  printPlainDiagnostics(&context, "jvm-translate");
  context.loadDialect<JVMDialect>();
  OwningOpRef<ModuleOp> module = parseSourceFile<ModuleOp>(sources, &context);
  if (!module)
    return failure();

  Settings settings = Settings::read(*module);
  files.applyTo(settings);
  settings.write(*module);
  if (files.isOutputShown()) {
    explainWithheldIR("jvm-translate", "-o NAME.jar");
    return success();
  }
  FailureOr<ExportStatistics> statistics =
      exportApplication(*module, output.stream());
  if (succeeded(statistics) && statistics->isExecutable)
    output.makeExecutable();
  return statistics;
}

int main(int argc, char **argv) {
  llvm::InitLLVM init(argc, argv);
  refuseOnExhaustion("jvm-translate");
  registerAsmPrinterCLOptions();
  registerMLIRContextCLOptions();
  llvm::BumpPtrAllocator allocator;
  llvm::StringSaver saver(allocator);
  auto arguments = expandArgumentFiles(ArrayRef(argv, argc), saver);
  if (!arguments)
    return failed(report(arguments.takeError()));
  if (auto status = parseCommandLine({"jvm-translate", overview}, *arguments))
    return *status;

  MLIRContext context;
  auto translate = direction == Direction::Import ? importClasses : exportJar;
  std::unique_ptr<StagedFile> file;
  return failed(report(checkSparesInputs(files.output, files.getInputs()))) ||
         failed(report(StagedFile::create(files.output).moveInto(file))) ||
         failed(translate(context, *file)) || failed(report(file->commit()));
}
