//===- Compiler.cpp - From an application to an executable ----------------===//

#include "jvm/Target/Native/Compiler.h"

#include "CodeGen.h"
#include "SystemLinker.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Link/Passes.h"
#include "jvm/Target/Native/Passes.h"
#include "mlir/Pass/PassRegistry.h"
#include "mlir/Target/LLVMIR/Dialect/Builtin/BuiltinToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Dialect/LLVMIR/LLVMToLLVMIRTranslation.h"

namespace mlir::jvm {

struct NativeCompiler::Tools {
  native::CodeGenerator generator;
  /// Only for an executable.
  std::optional<native::SystemLinker> linker;
};

NativeCompiler::NativeCompiler(NativeOptions options,
                               std::unique_ptr<Tools> tools)
    : options(std::move(options)), tools(std::move(tools)) {}

NativeCompiler::~NativeCompiler() = default;

llvm::Expected<std::unique_ptr<NativeCompiler>>
NativeCompiler::create(NativeOptions options) {
  auto tools = std::make_unique<Tools>();
  if (llvm::Error error =
          native::CodeGenerator::create(options.cpu, options.optimizes)
              .moveInto(tools->generator))
    return error;
  if (options.product == NativeProduct::Executable)
    if (llvm::Error error =
            native::SystemLinker::find(options.prefix).moveInto(tools->linker))
      return error;
  return std::unique_ptr<NativeCompiler>(
      new NativeCompiler(std::move(options), std::move(tools)));
}

void NativeCompiler::registerTranslations(DialectRegistry &registry) {
  registerBuiltinDialectTranslation(registry);
  registerLLVMDialectTranslation(registry);
}

/// The analyses see the application as the JVM would run it. The rewrites that
/// come after linking reach the JDK's code too.
LogicalResult NativeCompiler::buildPipeline(OpPassManager &passes) const {
  auto add = [&](bool isWanted, StringRef text) {
    return options.optimizes && isWanted ? parsePassPipeline(text, passes)
                                         : success();
  };
  if (failed(add(true, options.analyses)) ||
      failed(add(options.eliminatesLoads, "load-elim")))
    return failure();
  passes.addPass(createLinkClosedWorldPass({.why = options.why}));
  if (failed(add(options.devirtualizes, "devirt{split=3}")) ||
      failed(add(options.eliminatesCasts, "cast-elim")))
    return failure();
  passes.addPass(createConvertJVMToLLVMPass());
  return success();
}

LogicalResult
NativeCompiler::emit(ModuleOp module, raw_ostream &os, TimingScope &timing,
                     function_ref<void(StringRef)> announce) const {
  if (options.product == NativeProduct::MLIR) {
    announce("");
    module.print(os, OpPrintingFlags().enableDebugInfo());
    return success();
  }

  auto timed = [&](StringRef name, auto step) {
    TimingScope scope = timing.nest(name);
    announce(name);
    return step();
  };
  const native::CodeGenerator &generator = tools->generator;
  llvm::LLVMContext context;
  std::unique_ptr<llvm::Module> code = timed("translating to LLVM IR", [&] {
    return generator.translate(module, context);
  });
  if (!code)
    return failure();
  timed("optimizing", [&] { generator.simplify(*code); });
  if (options.product == NativeProduct::LLVM) {
    generator.finish(*code);
    announce("");
    code->print(os, nullptr);
    return success();
  }
  // A fixed number of parts keeps the result the same on every machine.
  constexpr unsigned numParts = 4;
  std::vector<SmallString<0>> objects = timed("generating code", [&] {
    return generator.compile(*code, tools->linker ? numParts : 1);
  });
  if (!tools->linker) {
    os << objects.front();
    return success();
  }
  return reportError(module.getContext(), timed("linking", [&] {
                       return tools->linker->link(objects, os);
                     }));
}

} // namespace mlir::jvm
