//===- ConvertJVMToLLVM.cpp - The convert-jvm-to-llvm pass ----------------===//

#include "Link/Link.h"
#include "Native/NativeBackend.h"
#include "jvm/Conversion/JVMToLLVM/Passes.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_CONVERTJVMTOLLVMPASS
#include "jvm/Conversion/JVMToLLVM/Passes.h.inc"

namespace {

struct ConvertJVMToLLVMPass
    : impl::ConvertJVMToLLVMPassBase<ConvertJVMToLLVMPass> {
  void runOnOperation() override {
    if (failed(linkClosedWorld(getOperation(), getAnalysisManager())))
      return signalPassFailure();
    Program *program = Program::get(getOperation(), getAnalysisManager());
    NativeBackend backend;
    if (!program || failed(Lowering(*program, backend).run()))
      signalPassFailure();
  }
};

} // namespace
} // namespace mlir::jvm
