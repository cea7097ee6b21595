//===- Driver.cpp - One run of jvm-opt ------------------------------------===//
//
// Stock `MlirOptMain` does the work, so that all its flags apply. Class files
// reach it as an empty module and a first step that imports them; a last step
// writes what is not IR.
//
//===----------------------------------------------------------------------===//

#include "Driver.h"

#include "PipelineText.h"
#include "Summary.h"
#include "jvm/Analysis/PointsTo/WholeProgram.h"
#include "jvm/CommandLine/Terminal.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Dialect/Obstacles.h"
#include "jvm/Dialect/Source.h"
#include "jvm/Registration/Registration.h"
#include "jvm/Report/Explain.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/StagedFile.h"
#include "jvm/Support/Text.h"
#include "jvm/Target/ClassFile/Export.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/Pass/PassRegistry.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/Process.h"

namespace mlir::jvm {
namespace {

/// A part of the driver that must run inside the pipeline.
class Step final : public PassWrapper<Step, OperationPass<ModuleOp>> {
public:
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(Step)
  using Body = std::function<LogicalResult(ModuleOp, AnalysisManager)>;
  enum Access : uint8_t { Reads, Writes };

  Step(StringRef name, Access access, Body body)
      : name(name), access(access), body(std::move(body)) {}

  StringRef getName() const override { return name; }
  void getDependentDialects(DialectRegistry &registry) const override {
    registry.insert<JVMDialect>();
  }
  void runOnOperation() override {
    if (failed(body(getOperation(), getAnalysisManager())))
      signalPassFailure();
    if (access == Reads)
      markAllAnalysesPreserved();
    // The steps that write come before its first use or after its last.
    markAnalysesPreserved<Program>();
  }

private:
  StringRef name;
  Access access;
  Body body;
};

class Driver {
public:
  Driver(const DriverFlags &flags, const MlirOptMainConfig &config)
      : flags(flags), config(config), inputs(flags.files.getInputs()),
        // Someone who types the input does not want it overwritten.
        progress(toolName, !flags.quiet &&
                               !(llvm::is_contained(inputs, "-") &&
                                 llvm::sys::Process::StandardInIsUserInput())) {
  }

  /// Gives a failed result, and no error, for faults that MLIR has reported.
  llvm::Expected<LogicalResult> run(DialectRegistry &registry);

private:
  llvm::Error openInputs();
  llvm::Error checkOutputs(StringRef outputPath, bool isJar) const;
  llvm::Error openOutputs();
  LogicalResult setUpPipeline(PassManager &passes);
  LogicalResult addUserPass(Pass &pass, PassManager &passes);
  void addNarration(Pass &analysis, PassManager &passes);
  LogicalResult load(ModuleOp module, AnalysisManager analyses);
  LogicalResult checkMainClass(ModuleOp module, AnalysisManager analyses);
  LogicalResult writeReports(ModuleOp module, AnalysisManager analyses);
  LogicalResult store(ModuleOp module, AnalysisManager analyses);
  void printSummary() const;

  const DriverFlags &flags;
  const MlirOptMainConfig &config;
  std::vector<std::string> inputs;
  Progress progress;

  std::vector<std::unique_ptr<Archive>> archives;
  std::unique_ptr<llvm::MemoryBuffer> source;
  SourcePath sourcePath;
  std::vector<SitePattern> patterns;
  std::unique_ptr<StagedFile> output, jar;
  std::vector<std::unique_ptr<StagedFile>> reportFiles;

  std::optional<Report> report;
  std::optional<Stories> stories;
  /// Whether the analysis notes reasons that the user did not ask for.
  bool hasForcedReasons = false;
  /// Whether the IR would go to a terminal for want of `-o`, and whether it is
  /// not fit for one.
  bool isOutputShown = false, isOutputWithheld = false;
  std::vector<std::string> passNames;
  size_t numClasses = 0;
  std::string passSummary;
};

} // namespace

static bool isHTML(StringRef path) {
  return path.ends_with_insensitive(".html") ||
         path.ends_with_insensitive(".htm");
}

static bool isJarName(StringRef path) {
  return llvm::any_of(
      ArrayRef<StringRef>{".jar", ".war", ".ear", ".zip"},
      [&](StringRef suffix) { return path.ends_with_insensitive(suffix); });
}

llvm::Error Driver::openInputs() {
  for (StringRef text : flags.explain)
    if (llvm::Error error =
            SitePattern::parse(text).moveInto(patterns.emplace_back()))
      return inContext("--explain", std::move(error));
  for (const std::string &path : inputs) {
    if (llvm::sys::fs::is_directory(path)) {
      if (llvm::Error error =
              Archive::open(path).moveInto(archives.emplace_back()))
        return error;
      continue;
    }
    auto file = llvm::MemoryBuffer::getFileOrSTDIN(path);
    if (!file)
      return inContext(path, llvm::errorCodeToError(file.getError()));
    bool isIR =
        inputs.size() == 1 && !Archive::isArchive(path, (*file)->getBuffer());
    if (llvm::Error error =
            isIR ? prepareSource(std::move(*file)).moveInto(source)
                 : Archive::open(std::move(*file), flags.keepGoing)
                       .moveInto(archives.emplace_back()))
      return error;
  }
  if (!source)
    source = llvm::MemoryBuffer::getMemBuffer("", inputs.front());
  for (const std::string &library : splitClassPath(flags.files.classPath))
    if (!llvm::sys::fs::exists(library) &&
        !llvm::sys::fs::exists(StringRef(library).rsplit("!/").first))
      return makeError(library + ": no such library");
  return SourcePath::open(splitClassPath(flags.sourcePath))
      .moveInto(sourcePath);
}

/// `outputPath` is empty if there is no output.
llvm::Error Driver::checkOutputs(StringRef outputPath, bool isJar) const {
  // Only a jar may replace class files, and only IR may replace IR.
  std::vector<std::string> kept = splitClassPath(flags.files.classPath);
  llvm::append_range(kept, flags.entries.reflectionConfigs);
  llvm::append_range(kept, splitClassPath(flags.sourcePath));
  if (isJar == archives.empty())
    llvm::append_range(kept, inputs);
  if (llvm::Error error = checkSparesInputs(outputPath, kept))
    return error;
  llvm::append_range(kept, inputs);
  for (const std::string &path : flags.reports) {
    if (llvm::Error error = checkSparesInputs(path, kept))
      return error;
    if (path != "-" && path == outputPath &&
        llvm::sys::fs::get_file_type(path) !=
            llvm::sys::fs::file_type::character_file)
      return makeError(path + ": is both the output and the report");
  }
  return checkSparesInputs(config.getRemarksOutputFile(), kept);
}

llvm::Error Driver::openOutputs() {
  bool isNamed = flags.files.output.getNumOccurrences();
  bool isWanted = !flags.noOutput && (isNamed || patterns.empty());
  StringRef path = flags.files.output;
  bool isJar = isJarName(path);
  if (llvm::Error error = checkOutputs(isWanted ? path : "", isJar))
    return error;
  // Nobody who asks for a jmod or a class file wants IR under that name.
  if (isWanted && !isJar && Archive::isArchive(path, ""))
    return makeError(path +
                     ": cannot write this kind of file; give -o NAME.jar "
                     "or -o NAME.mlir");
  if (isWanted)
    if (llvm::Error error =
            StagedFile::create(path).moveInto(isJar ? jar : output))
      return error;
  isOutputShown = output && flags.files.isOutputShown();
  for (StringRef report : flags.reports)
    if (llvm::Error error =
            StagedFile::create(report).moveInto(reportFiles.emplace_back()))
      return error;
  return llvm::Error::success();
}

LogicalResult Driver::load(ModuleOp module, AnalysisManager analyses) {
  Settings settings = Settings::read(module);
  settings.world = flags.world;
  flags.files.applyTo(settings);
  flags.entries.applyTo(settings);
  if (archives.empty()) {
    if (!module.getOps<ClassOp>().empty())
      settings.write(module);
  } else {
    std::unique_ptr<ClassPath> classPath;
    if (failed(importApplication(
            module, std::move(settings), archives,
            {flags.keepGoing, passNames.empty() ? nullptr : &classPath})))
      return failure();
    Program::offerClassPath(analyses, std::move(classPath));
  }
  numClasses = llvm::range_size(module.getOps<ClassOp>());
  for (const SitePattern &pattern : patterns)
    if (failed(reportError(module.getContext(), checkPattern(pattern, module))))
      return failure();
  return success();
}

/// A pass that needs the main class has refused a wrong one by now. For the
/// others it is only worth a warning.
LogicalResult Driver::checkMainClass(ModuleOp module,
                                     AnalysisManager analyses) {
  std::string name = toInternalName(flags.entries.mainClass);
  if (name.empty() || module.getOps<ClassOp>().empty() ||
      module.lookupSymbol(name))
    return success();
  Program *program = Program::get(module, analyses);
  if (program && !program->getClassPath().find(name))
    reportWarning(module.getContext(), "the main class " + toDottedName(name) +
                                           " is missing" +
                                           suggestClass(module, name));
  return success(program);
}

LogicalResult Driver::writeReports(ModuleOp module, AnalysisManager analyses) {
  progress.begin("writing the report");
  Program *program = Program::get(module, analyses);
  if (!program)
    return failure();
  report->finish(*program);
  for (auto [path, file] : llvm::zip_equal(flags.reports, reportFiles)) {
    if (path == "-")
      progress.pause();
    if (isHTML(path))
      writeHTML(file->stream(), *report, *stories, *program, sourcePath);
    else
      report->writeJSON(file->stream());
  }
  if (!patterns.empty()) {
    progress.begin("trying other options");
    std::string text;
    llvm::raw_string_ostream buffer(text);
    // A terminal gets colours, and the line erases itself there.
    explainSites(llvm::outs().is_displayed()
                     ? static_cast<raw_ostream &>(llvm::outs())
                     : buffer,
                 *report, *stories, module, sourcePath);
    progress.pause();
    (llvm::outs() << text).flush();
  }
  return success();
}

/// Asking why must not change the IR.
static void dropReasons(ModuleOp module) {
  module.walk([](ClaimHolderOp op) {
    if (!findUnproved(getClaims(op)))
      return;
    SmallVector<Attribute> claims(getClaims(op));
    llvm::erase_if(claims, llvm::IsaPred<UnprovedAttr>);
    op.setClaimsAttr(claims.empty() ? nullptr
                                    : ArrayAttr::get(op.getContext(), claims));
  });
}

LogicalResult Driver::store(ModuleOp module, AnalysisManager analyses) {
  if (failed(checkMainClass(module, analyses)))
    return failure();
  if (jar) {
    progress.begin("writing the jar");
    FailureOr<ExportStatistics> statistics =
        archives.empty() ? exportApplication(module, jar->stream())
                         : exportApplication(module, jar->stream(), archives);
    if (failed(statistics))
      return failure();
    if (statistics->isExecutable)
      jar->makeExecutable();
    if (report)
      report->recordExport(*statistics);
  }
  if (report && failed(writeReports(module, analyses)))
    return failure();
  if (progress.isEnabled())
    passSummary = summarizePasses(module, passNames);

  if (flags.files.output == "-")
    progress.pause();
  else
    progress.begin("writing the IR");
  isOutputWithheld =
      isOutputShown && (config.shouldEmitBytecode() || wouldFlood(module));
  if (output && !isOutputWithheld) {
    if (hasForcedReasons)
      dropReasons(module);
    if (config.shouldEmitBytecode())
      normalizeUseLists(module);
    return success();
  }
  // Nobody will read the ops again, and freeing them one by one is slow.
  auto discarded = std::make_unique<Region>();
  discarded->takeBody(module.getBodyRegion());
  module.getBodyRegion().emplaceBlock();
  llvm::BuryPointer(std::move(discarded));
  analyses.getAnalysis<Program>().abandon();
  return success();
}

static DefensivePTAPassOptions readDefensiveOptions(Pass &pass) {
  DefensivePTAPassOptions options;
  std::string text = spell(pass);
  for (auto [name, value] : splitOptions(text)) {
    if (name == "depth" || name == "budget")
      llvm::to_integer(value, name == "depth" ? options.depth : options.budget);
    else if (name == "threads" && value == "drf")
      options.threads = ThreadModel::DRF;
  }
  return options;
}

/// Adds a step that reads the result of `analysis`, if it is one with stories.
void Driver::addNarration(Pass &analysis, PassManager &passes) {
  StringRef name = analysis.getArgument();
  std::optional<DefensivePTAPassOptions> options;
  if (name == "defensive-pta")
    options = readDefensiveOptions(analysis);
  else if (!llvm::is_contained({"pta", "constraint-pta", "demand-pta"}, name))
    return;
  passes.addPass(std::make_unique<Step>(
      "Narrate", Step::Reads,
      [this, name, options](ModuleOp module, AnalysisManager analyses) {
        progress.begin("tracing the results of " + name);
        if (options)
          stories->readDefensive(*Program::get(module, analyses), *options);
        else
          stories->readWholeProgram(analyses.getAnalysis<WholeProgram>(), name);
        return success();
      }));
}

LogicalResult Driver::addUserPass(Pass &pass, PassManager &passes) {
  passNames.push_back(pass.getArgument().str());
  if (pass.getArgument() == "defensive-pta" &&
      (stories || config.shouldEmitRemarks())) {
    std::string before = spell(pass);
    (void)pass.initializeOptions("reasons=true",
                                 [](const Twine &) { return failure(); });
    hasForcedReasons |= spell(pass) != before;
  }
  if (failed(parsePassPipeline(spell(pass), passes)))
    return failure();
  if (stories)
    addNarration(pass, passes);
  return success();
}

LogicalResult Driver::setUpPipeline(PassManager &passes) {
  if (!config.shouldVerifyDiagnostics())
    printPlainDiagnostics(passes.getContext(), toolName);
  // --pass-pipeline replaces the passes so far, so the user's are set up first
  // and then added again between ours.
  if (failed(config.setupPassPipeline(passes)))
    return failure();
  if (passes.getOpAnchorName() != ModuleOp::getOperationName() &&
      passes.getOpAnchorName() != OpPassManager::getAnyOpAnchorName())
    return emitError(UnknownLoc::get(passes.getContext()),
                     "the pass pipeline must run on builtin.module");
  OpPassManager given(passes), standard;
  passes.clear();
  if ((flags.optimize || (given.empty() && !patterns.empty())) &&
      failed(parsePassPipeline(
          flags.world == World::Closed ? closedWorldPipeline : defaultPipeline,
          standard)))
    return failure();

  bool hasPage = llvm::any_of(flags.reports, isHTML);
  if (hasPage || !patterns.empty())
    stories.emplace(patterns, /*all=*/hasPage);
  passes.addPass(std::make_unique<Step>(
      "Load", Step::Writes, [this](ModuleOp module, AnalysisManager analyses) {
        return load(module, analyses);
      }));
  for (OpPassManager *part : {&standard, &given})
    for (Pass &pass : part->getPasses())
      if (failed(addUserPass(pass, passes)))
        return failure();
  passes.addPass(std::make_unique<Step>(
      "Store", Step::Writes, [this](ModuleOp module, AnalysisManager analyses) {
        return store(module, analyses);
      }));
  if (stories || !reportFiles.empty())
    report.emplace().follow(passes);
  progress.follow(passes);
  return success();
}

void Driver::printSummary() const {
  SmallVector<StringRef> written;
  if (jar || output)
    written.push_back(flags.files.output);
  llvm::append_range(written, flags.reports);
  llvm::erase(written, "-");
  if (!progress.isEnabled() || (written.empty() && !progress.hasAppeared()))
    return;
  llvm::errs() << toolName << ": " << formatCount(numClasses)
               << (numClasses == 1 ? " class" : " classes")
               << llvm::format(" in %.1f s\n", progress.getSeconds())
               << passSummary;
  if (!written.empty())
    llvm::errs() << "  wrote " << printable(llvm::join(written, ", ")) << '\n';
}

llvm::Expected<LogicalResult> Driver::run(DialectRegistry &registry) {
  progress.begin("reading the input");
  if (llvm::Error error = openInputs())
    return error;
  if (llvm::Error error = openOutputs())
    return error;

  MlirOptMainConfig wrapped = config;
  wrapped.setPassPipelineSetupFn(
      [this](PassManager &passes) { return setUpPipeline(passes); });
  // The importer checks class files itself, and verifying a large program after
  // each pass would take longer than the passes.
  if (!llvm::cl::getRegisteredOptions()["verify-each"]->getNumOccurrences())
    wrapped.verifyPasses(archives.empty());
  std::string shownText;
  llvm::raw_string_ostream shown(shownText);
  if (failed(MlirOptMain(isOutputShown ? shown
                         : output      ? output->stream()
                                       : llvm::nulls(),
                         std::move(source), registry, wrapped)))
    return failure();

  SmallVector<StagedFile *> files = {output.get(), jar.get()};
  for (const std::unique_ptr<StagedFile> &file : reportFiles)
    files.push_back(file.get());
  for (auto action : {&StagedFile::flush, &StagedFile::commit})
    for (StagedFile *file : files)
      if (llvm::Error error = file ? (file->*action)() : llvm::Error::success())
        return error;
  if (!isOutputWithheld)
    llvm::outs() << shownText;
  printSummary();
  if (isOutputWithheld)
    explainWithheldIR(toolName, "-o NAME.jar, -o NAME.mlir or --no-output");
  return success();
}

LogicalResult runDriver(const DriverFlags &flags, DialectRegistry &registry,
                        const MlirOptMainConfig &config) {
  llvm::Expected<LogicalResult> result = Driver(flags, config).run(registry);
  return result ? *result : printError(result.takeError(), toolName);
}

} // namespace mlir::jvm
