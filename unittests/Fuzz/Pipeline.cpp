//===- Pipeline.cpp - Targets that go through the open-world passes to a jar
//-===//

#include "Targets.h"
#include "jvm/Analysis/Defensive/Passes.h"
#include "jvm/Analysis/MustAlias/Passes.h"
#include "jvm/Dialect/Source.h"
#include "jvm/Target/ClassFile/Export.h"
#include "jvm/Target/ClassFile/Import.h"
#include "jvm/Transforms/Passes.h"
#include "mlir/IR/Verifier.h"
#include "mlir/Parser/Parser.h"
#include "mlir/Pass/PassManager.h"

namespace mlir::jvm::fuzz {

/// The last diagnostic, which explains a broken promise.
static std::string &getLastMessage() {
  static std::string message;
  return message;
}

static void requireSuccess(bool holds, const Twine &promise) {
  if (!holds)
    llvm::reportFatalInternalError(promise + ": " + getLastMessage());
}

/// A context takes longer to make than an input to run, but never frees memory.
static MLIRContext &getContext() {
  static std::unique_ptr<MLIRContext> context;
  static unsigned uses = 0;
  if (uses++ % 1000 == 0) {
    context = std::make_unique<MLIRContext>(MLIRContext::Threading::DISABLED);
    context->loadDialect<JVMDialect>();
    context->printOpOnDiagnostic(false);
    context->getDiagEngine().registerHandler(
        [](Diagnostic &diagnostic) { getLastMessage() = diagnostic.str(); });
  }
  return *context;
}

static void checkPrinting(ModuleOp module) {
  std::string text;
  llvm::raw_string_ostream os(text);
  module.print(os, OpPrintingFlags().assumeVerified().useLocalScope());
  requireSuccess(
      static_cast<bool>(parseSourceString<ModuleOp>(text, module.getContext())),
      "printed IR does not parse");
}

static bool optimizeAndExport(ModuleOp module) {
  // No input may make the fuzzer read files of its choice.
  Settings{.world = World::Encapsulated}.write(module);
  PassManager passes(module.getContext());
  passes.enableVerifier(false);
  passes.addPass(createDefensivePTAPass());
  passes.addPass(createMustAliasPass());
  passes.addPass(createLoadElimPass());
  passes.addPass(createDevirtPass());
  passes.addPass(createCastElimPass());
  if (failed(passes.run(module)))
    return false;
  requireSuccess(succeeded(verify(module)), "the passes made bad IR");
  return succeeded(exportApplication(module, llvm::nulls(), {}));
}

bool runImporter(StringRef bytes) {
  auto file = llvm::expectedToOptional(ClassFile::parse(
      llvm::MemoryBuffer::getMemBuffer(bytes, "input", false)));
  if (!file || file->superclass.empty())
    return false;
  MLIRContext &context = getContext();
  auto op = llvm::expectedToOptional(importClass(&context, *file));
  if (!op)
    return false;
  OwningOpRef<ModuleOp> module = ModuleOp::create(UnknownLoc::get(&context));
  module->push_back(op->release());
  requireSuccess(succeeded(verify(*module)), "the importer made bad IR");
  checkPrinting(*module);
  return optimizeAndExport(*module);
}

bool runDialect(StringRef bytes) {
  // MLIR's reader of bytecode is not ours, and trusts its input.
  if (bytes.starts_with("ML\xEFR"))
    return false;
  auto source = llvm::expectedToOptional(
      prepareSource(llvm::MemoryBuffer::getMemBufferCopy(bytes, "input")));
  if (!source)
    return false;
  auto module =
      parseSourceString<ModuleOp>((*source)->getBuffer(), &getContext());
  if (!module)
    return false;
  checkPrinting(*module);
  return optimizeAndExport(*module);
}

} // namespace mlir::jvm::fuzz
