//===- TinyBackend.cpp - A backend for static methods and arrays ----------===//
//
// usage: tiny-backend CLASSES... | mlir-translate --mlir-to-llvmir
//
//===----------------------------------------------------------------------===//

#include "jvm/Conversion/JVMToLLVM/Lowering.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/Pass/PassManager.h"

using namespace mlir;
using namespace mlir::jvm;

namespace {

/// An array is the address of its first element, with its length just before.
/// Two C functions are all the runtime that it needs.
struct TinyBackend : Backend {
  std::string getSymbol(const Method &method) override {
    return method.name.str();
  }

  bool hasThreads() const override { return false; }

  Value allocateArray(Emitter &emitter, const Class &, Value length) override {
    return emitter.call("newArray", emitter.getPointerType(), length);
  }

  Value getArrayLength(Emitter &emitter, Value array) override {
    return LLVM::LoadOp::create(emitter, emitter.getI32Type(),
                                emitter.offset(array, -4));
  }

  Address getElementAddress(Emitter &emitter, Value array, Value index,
                            char element) override {
    return {emitter.offset(array, getStorageType(emitter.getContext(), element),
                           index)};
  }

  using Backend::raise;
  void raise(Emitter &emitter, Fault fault, ValueRange) override {
    emitter.call("fail", nullptr, emitter.makeInt32(static_cast<int>(fault)));
  }
};

struct LowerPass : PassWrapper<LowerPass, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(LowerPass)

  void runOnOperation() override {
    Program *program = Program::get(getOperation(), getAnalysisManager());
    TinyBackend backend;
    if (!program || failed(Lowering(*program, backend).run()))
      signalPassFailure();
  }
};

} // namespace

int main(int argc, char **argv) {
  MLIRContext context;
  context.loadDialect<JVMDialect, LLVM::LLVMDialect>();
  printPlainDiagnostics(&context, "tiny-backend");
  OwningOpRef<ModuleOp> module = ModuleOp::create(UnknownLoc::get(&context));
  Settings settings;
  settings.inputs.assign(argv + 1, argv + argc);
  PassManager passes(&context);
  passes.addPass(std::make_unique<LowerPass>());
  if (failed(importApplication(*module, settings)) ||
      failed(passes.run(*module)))
    return 1;
  module->print(llvm::outs());
  return 0;
}
