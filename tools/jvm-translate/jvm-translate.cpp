//===- jvm-translate.cpp - Class files to IR and back, with no passes -----===//

#include "jvm/ClassFile/ClassPath.h"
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

static cl::OptionCategory category("jvm-translate options");
static cl::opt<Direction>
    direction(cl::Required, cl::cat(category), cl::desc("Translation"),
              cl::values(clEnumValN(Direction::Import, "import-jvm",
                                    "Class files to the jvm dialect"),
                         clEnumValN(Direction::Export, "export-jvm",
                                    "The jvm dialect to a jar")));
static cl::list<std::string> inputs(
    cl::Positional, cl::cat(category),
    cl::desc("<jars, jmods, class files and folders, or one MLIR file>"));
static cl::opt<std::string> output("o", cl::init("-"), cl::value_desc("file"),
                                   cl::cat(category),
                                   cl::desc("Write the result here"));
static cl::opt<bool>
    emitBytecode("emit-bytecode", cl::cat(category),
                 cl::desc("Write MLIR bytecode instead of text"));
static cl::opt<std::string>
    classPath("classpath", cl::value_desc("A:B"), cl::cat(category),
              cl::desc("Libraries, which the module records"));
static cl::opt<std::string>
    jdk("jdk", cl::value_desc("folder"), cl::cat(category),
        cl::desc("The JDK (default: JAVA_HOME, then the java on PATH)"));
static cl::opt<bool> keepGoing(
    "keep-going", cl::cat(category),
    cl::desc("Treat a bad class as unknown code, and copy it to a jar"));

static LogicalResult report(llvm::Error error) {
  return printError(std::move(error), "jvm-translate");
}

static LogicalResult importClasses(MLIRContext &context, raw_ostream &os) {
  printPlainDiagnostics(&context, "jvm-translate");
  Settings settings{
      .jdk = jdk, .classPath = splitClassPath(classPath), .inputs = inputs};
  OwningOpRef<ModuleOp> module = ModuleOp::create(UnknownLoc::get(&context));
  if (failed(importApplication(*module, settings, {.keepGoing = keepGoing})))
    return failure();
  if (emitBytecode) {
    normalizeUseLists(*module);
    return writeBytecodeToFile(*module, os);
  }
  module->print(os, OpPrintingFlags().enableDebugInfo().useLocalScope());
  os << '\n';
  return success();
}

static LogicalResult exportJar(MLIRContext &context, raw_ostream &os) {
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
  if (!jdk.empty())
    settings.jdk = jdk;
  if (classPath.getNumOccurrences())
    settings.classPath = splitClassPath(classPath);
  settings.write(*module);
  return exportApplication(*module, os);
}

int main(int argc, char **argv) {
  llvm::InitLLVM init(argc, argv);
  refuseOnExhaustion("jvm-translate");
  registerAsmPrinterCLOptions();
  registerMLIRContextCLOptions();
  cl::HideUnrelatedOptions(category);
  llvm::BumpPtrAllocator allocator;
  llvm::StringSaver saver(allocator);
  auto arguments = expandArgumentFiles(ArrayRef(argv, argc), saver);
  if (!arguments)
    return failed(report(arguments.takeError()));
  cl::ParseCommandLineOptions(static_cast<int>(arguments->size()),
                              arguments->data(),
                              "Translates between Java bytecode and MLIR\n");
  if (inputs.empty())
    inputs.push_back("-");

  MLIRContext context;
  auto translate = direction == Direction::Import ? importClasses : exportJar;
  std::unique_ptr<StagedFile> file;
  return failed(report(checkSparesInputs(output, inputs))) ||
         failed(report(StagedFile::create(output).moveInto(file))) ||
         failed(translate(context, file->stream())) ||
         failed(report(file->commit()));
}
