//===- Driver.cpp - One run of jvm-opt ------------------------------------===//
//
// Stock `MlirOptMain` does the work, so that all its flags apply. Class files
// reach it as an empty module and a first step that imports them; a last step
// writes what is not IR.
//
//===----------------------------------------------------------------------===//

#include "Driver.h"

#include "jvm/Analysis/Program/Program.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Dialect/Source.h"
#include "jvm/Report/Report.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/StagedFile.h"
#include "jvm/Support/Text.h"
#include "jvm/Target/ClassFile/Export.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/Pass/Pass.h"
#include "mlir/Pass/PassRegistry.h"
#include "llvm/Support/BuryPointer.h"

namespace mlir::jvm {
namespace {

/// A part of the driver that must run inside the pipeline.
class Step final : public PassWrapper<Step, OperationPass<ModuleOp>> {
public:
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(Step)
  using Body = std::function<LogicalResult(ModuleOp, AnalysisManager)>;

  Step(StringRef name, Body body) : name(name), body(std::move(body)) {}

  StringRef getName() const override { return name; }
  void getDependentDialects(DialectRegistry &registry) const override {
    registry.insert<JVMDialect>();
  }
  void runOnOperation() override {
    if (failed(body(getOperation(), getAnalysisManager())))
      signalPassFailure();
  }

private:
  StringRef name;
  Body body;
};

class Driver {
public:
  Driver(const DriverOptions &options, const MlirOptMainConfig &config)
      : options(options), config(config) {}

  /// Gives a failed result, and no error, for faults that MLIR has reported.
  llvm::Expected<LogicalResult> run(DialectRegistry &registry);

private:
  llvm::Error openInputs();
  llvm::Error openOutputs();
  LogicalResult setUpPipeline(PassManager &passes);
  LogicalResult load(ModuleOp module);
  LogicalResult store(ModuleOp module, AnalysisManager analyses);

  const DriverOptions &options;
  const MlirOptMainConfig &config;
  std::vector<std::unique_ptr<Archive>> archives;
  std::unique_ptr<llvm::MemoryBuffer> source;
  std::unique_ptr<StagedFile> output, jar, reportFile;
  std::optional<Report> report;
};

} // namespace

llvm::Error Driver::openInputs() {
  for (const std::string &path : options.inputs) {
    if (llvm::sys::fs::is_directory(path)) {
      if (llvm::Error error =
              Archive::open(path).moveInto(archives.emplace_back()))
        return error;
      continue;
    }
    auto file = llvm::MemoryBuffer::getFileOrSTDIN(path);
    if (!file)
      return inContext(path, llvm::errorCodeToError(file.getError()));
    bool isIR = options.inputs.size() == 1 &&
                !Archive::isArchive(path, (*file)->getBuffer());
    if (llvm::Error error =
            isIR ? prepareSource(std::move(*file)).moveInto(source)
                 : Archive::open(std::move(*file), options.keepGoing)
                       .moveInto(archives.emplace_back()))
      return error;
  }
  if (!source)
    source = llvm::MemoryBuffer::getMemBuffer("", options.inputs.front());
  for (const std::string &library :
       options.classPath.value_or(std::vector<std::string>()))
    if (!llvm::sys::fs::exists(library) &&
        !llvm::sys::fs::exists(StringRef(library).rsplit("!/").first))
      return makeError(library + ": no such library");
  return llvm::Error::success();
}

llvm::Error Driver::openOutputs() {
  bool isJar = StringRef(options.output).ends_with_insensitive(".jar");
  // Only a jar may replace class files, and only IR may replace IR.
  std::vector<std::string> kept = options.reflectionConfigs;
  llvm::append_range(kept,
                     options.classPath.value_or(std::vector<std::string>()));
  if (isJar == archives.empty())
    llvm::append_range(kept, options.inputs);
  if (llvm::Error error =
          checkSparesInputs(options.noOutput ? "-" : options.output, kept))
    return error;
  llvm::append_range(kept, options.inputs);
  if (llvm::Error error = checkSparesInputs(options.report, kept))
    return error;
  if (!options.noOutput && options.report != "-" &&
      options.report == options.output &&
      llvm::sys::fs::get_file_type(options.report) !=
          llvm::sys::fs::file_type::character_file)
    return makeError(options.report + ": is both the output and the report");

  if (!options.noOutput)
    if (llvm::Error error =
            StagedFile::create(options.output).moveInto(isJar ? jar : output))
      return error;
  if (options.report.empty())
    return llvm::Error::success();
  return StagedFile::create(options.report).moveInto(reportFile);
}

LogicalResult Driver::load(ModuleOp module) {
  Settings settings = Settings::read(module);
  settings.world = options.world;
  if (!options.jdk.empty())
    settings.jdk = options.jdk;
  if (!options.mainClass.empty())
    settings.mainClass = toInternalName(options.mainClass);
  settings.classPath = options.classPath.value_or(settings.classPath);
  if (!options.reflectionConfigs.empty())
    settings.reflectionConfigs = options.reflectionConfigs;
  if (archives.empty()) {
    if (!module.getOps<ClassOp>().empty())
      settings.write(module);
    return success();
  }
  return importApplication(module, std::move(settings), archives,
                           {.keepGoing = options.keepGoing});
}

LogicalResult Driver::store(ModuleOp module, AnalysisManager analyses) {
  if (jar) {
    FailureOr<ExportStatistics> statistics =
        archives.empty() ? exportApplication(module, jar->stream())
                         : exportApplication(module, jar->stream(), archives);
    if (failed(statistics))
      return failure();
    if (report)
      report->recordExport(*statistics);
  }
  if (report) {
    Program *program = Program::get(module, analyses);
    if (!program)
      return failure();
    report->finish(*program);
    report->writeJSON(reportFile->stream());
  }
  if (output && config.shouldEmitBytecode())
    normalizeUseLists(module);
  if (!output) {
    // Nobody will read the ops again, and freeing them one by one is slow.
    auto discarded = std::make_unique<Region>();
    discarded->takeBody(module.getBodyRegion());
    module.getBodyRegion().emplaceBlock();
    llvm::BuryPointer(std::move(discarded));
  }
  return success();
}

LogicalResult Driver::setUpPipeline(PassManager &passes) {
  if (!config.shouldVerifyDiagnostics())
    printPlainDiagnostics(passes.getContext(), "jvm-opt");
  // --pass-pipeline replaces the passes so far, so the user's are set up first
  // and then added again between ours.
  if (failed(config.setupPassPipeline(passes)))
    return failure();
  if (passes.getOpAnchorName() != ModuleOp::getOperationName() &&
      passes.getOpAnchorName() != OpPassManager::getAnyOpAnchorName())
    return emitError(UnknownLoc::get(passes.getContext()),
                     "the pass pipeline must run on builtin.module");
  std::string pipeline;
  llvm::raw_string_ostream os(pipeline);
  llvm::interleave(
      passes.getPasses(), os,
      [&](Pass &pass) { pass.printAsTextualPipeline(os); }, ",");
  passes.clear();
  passes.addPass(
      std::make_unique<Step>("Load", [this](ModuleOp module, AnalysisManager) {
        return load(module);
      }));
  if (failed(parsePassPipeline(pipeline, passes)))
    return failure();
  passes.addPass(std::make_unique<Step>(
      "Store", [this](ModuleOp module, AnalysisManager analyses) {
        return store(module, analyses);
      }));
  if (reportFile)
    report.emplace().follow(passes);
  return success();
}

llvm::Expected<LogicalResult> Driver::run(DialectRegistry &registry) {
  if (llvm::Error error = openInputs())
    return error;
  if (llvm::Error error = openOutputs())
    return error;

  MlirOptMainConfig wrapped = config;
  wrapped.setPassPipelineSetupFn(
      [this](PassManager &passes) { return setUpPipeline(passes); });
  // The importer checks class files itself, and verifying a large program after
  // each pass would take longer than the passes.
  wrapped.verifyPasses(options.verifyEach.value_or(archives.empty()));
  if (failed(MlirOptMain(output ? output->stream() : llvm::nulls(),
                         std::move(source), registry, wrapped)))
    return failure();

  for (auto action : {&StagedFile::flush, &StagedFile::commit})
    for (StagedFile *file : {output.get(), jar.get(), reportFile.get()})
      if (llvm::Error error = file ? (file->*action)() : llvm::Error::success())
        return error;
  return success();
}

LogicalResult runDriver(const DriverOptions &options, DialectRegistry &registry,
                        const MlirOptMainConfig &config) {
  llvm::Expected<LogicalResult> result = Driver(options, config).run(registry);
  return result ? *result : printError(result.takeError(), "jvm-opt");
}

} // namespace mlir::jvm
