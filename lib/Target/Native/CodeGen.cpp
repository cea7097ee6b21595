//===- CodeGen.cpp - From the LLVM dialect to object code -----------------===//

#include "CodeGen.h"

#include "HeaderLoads.h"
#include "InlineAllocation.h"
#include "KeepAlive.h"
#include "jvm/Support/Error.h"
#include "mlir/Target/LLVMIR/Export.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Support/ThreadPool.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/SubtargetFeature.h"
#include "llvm/Transforms/Utils/SplitModule.h"

namespace mlir::jvm::native {

/// Sets one of LLVM's options, unless the command line has. False if there is
/// no such option.
static bool setOption(StringRef name, StringRef value) {
  llvm::cl::Option *option = llvm::cl::getRegisteredOptions().lookup(name);
  if (option && !option->getNumOccurrences())
    option->addOccurrence(0, name, value);
  return option;
}

llvm::Expected<CodeGenerator> CodeGenerator::create(StringRef cpu,
                                                    bool optimizes) {
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  // Inline more into loops. An iterator that is inlined whole, like most
  // short-lived objects, is then never allocated.
  setOption("hot-callsite-rel-freq", "4");
  setOption("locally-hot-callsite-threshold", "600");
  // Loop strength reduction runs after `keepBasesAlive`, and is the one pass
  // there that may compute a base from a pointer that is derived from it.
  if (!setOption("disable-lsr", "true"))
    return makeError("this LLVM cannot turn off loop strength reduction, which "
                     "would hide objects from the collector");
  // GVN merges the loads of two sibling blocks and keeps the alias class of one
  // in LLVM 22, though fields of two classes share an address. With this limit
  // it never finds the second load.
  if (!setOption("gvn-max-num-insns", "1"))
    return makeError("this LLVM cannot keep GVN from merging sibling loads, "
                     "which would lose stores");
  CodeGenerator generator;
  generator.optimizes = optimizes;
  generator.triple = llvm::Triple(llvm::sys::getProcessTriple());
  if (generator.triple.getArch() != llvm::Triple::x86_64 ||
      !generator.triple.isOSLinux())
    return makeError("native compilation needs Linux on x86-64");
  std::string problem;
  generator.target =
      llvm::TargetRegistry::lookupTarget(generator.triple, problem);
  if (!generator.target)
    return makeError(problem);

  generator.cpu = cpu.empty() ? "x86-64-v2" : cpu.str();
  if (cpu == "native") {
    generator.cpu = llvm::sys::getHostCPUName();
    llvm::SubtargetFeatures features;
    for (const auto &feature : llvm::sys::getHostCPUFeatures())
      features.AddFeature(feature.first(), feature.second);
    generator.features = features.getString();
  }
  std::unique_ptr<llvm::MCSubtargetInfo> known(
      generator.target->createMCSubtargetInfo(generator.triple, "", ""));
  if (!known->isCPUStringValid(generator.cpu))
    return makeError("LLVM knows no processor called '" + cpu + "'");
  return generator;
}

std::unique_ptr<llvm::TargetMachine> CodeGenerator::makeMachine() const {
  llvm::TargetOptions options;
  // Java rounds after every operation.
  options.AllowFPOpFusion = llvm::FPOpFusion::Strict;
  options.TrapUnreachable = true;
  options.NoTrapAfterNoreturn = true;
  return std::unique_ptr<llvm::TargetMachine>(target->createTargetMachine(
      triple, cpu, features, options, llvm::Reloc::Static, std::nullopt,
      optimizes ? llvm::CodeGenOptLevel::Default
                : llvm::CodeGenOptLevel::None));
}

std::unique_ptr<llvm::Module>
CodeGenerator::translate(ModuleOp module, llvm::LLVMContext &context) const {
  context.setDiscardValueNames(true);
  std::unique_ptr<llvm::Module> result =
      translateModuleToLLVMIR(module, context, "program");
  if (result) {
    result->setTargetTriple(triple);
    result->setDataLayout(makeMachine()->createDataLayout());
  }
  return result;
}

void CodeGenerator::runPasses(llvm::Module &module, Stage stage) const {
  if (!optimizes)
    return;
  std::unique_ptr<llvm::TargetMachine> machine = makeMachine();
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager components;
  llvm::ModuleAnalysisManager modules;
  llvm::PassBuilder builder(machine.get());
  registerHeaderLoadFolding(builder);
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(components);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, components, modules);
  const llvm::OptimizationLevel &level = llvm::OptimizationLevel::O2;
  constexpr auto phase = llvm::ThinOrFullLTOPhase::None;
  llvm::ModulePassManager passes =
      stage == Stage::Whole
          ? builder.buildModuleSimplificationPipeline(level, phase)
          : builder.buildModuleOptimizationPipeline(level, phase);
  passes.run(module, modules);
}

void CodeGenerator::simplify(llvm::Module &module) const {
  runPasses(module, Stage::Whole);
}

void CodeGenerator::finish(llvm::Module &module) const {
  runPasses(module, Stage::Part);
  if (optimizes)
    inlineAllocation(module);
  for (llvm::Function &function : module)
    keepBasesAlive(function);
}

SmallString<0> CodeGenerator::compilePart(llvm::Module &module) const {
  finish(module);
  SmallString<0> object;
  llvm::raw_svector_ostream os(object);
  std::unique_ptr<llvm::TargetMachine> machine = makeMachine();
  llvm::legacy::PassManager passes;
  if (machine->addPassesToEmitFile(passes, os, nullptr,
                                   llvm::CodeGenFileType::ObjectFile))
    llvm::reportFatalInternalError("LLVM cannot write object files");
  passes.run(module);
  return object;
}

std::vector<SmallString<0>> CodeGenerator::compile(llvm::Module &module,
                                                   unsigned count) const {
  if (count == 1)
    return {compilePart(module)};
  // A context serves one thread, so each part moves to its own as bitcode.
  std::vector<SmallString<0>> parts(count);
  llvm::DefaultThreadPool threads;
  unsigned next = 0;
  llvm::SplitModule(module, count, [&](std::unique_ptr<llvm::Module> part) {
    SmallString<0> &bytes = parts[next++];
    llvm::raw_svector_ostream os(bytes);
    llvm::WriteBitcodeToFile(*part, os);
    threads.async([this, &bytes] {
      llvm::LLVMContext context;
      context.setDiscardValueNames(true);
      bytes = compilePart(*llvm::cantFail(
          llvm::parseBitcodeFile({bytes.str(), "part"}, context)));
    });
  });
  threads.wait();
  return parts;
}

} // namespace mlir::jvm::native
