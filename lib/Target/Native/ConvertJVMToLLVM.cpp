//===- ConvertJVMToLLVM.cpp - The convert-jvm-to-llvm pass ----------------===//

#include "NativeBackend.h"
#include "jvm/Link/Link.h"
#include "jvm/Target/Native/Passes.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_CONVERTJVMTOLLVMPASS
#include "jvm/Target/Native/Passes.h.inc"

namespace {

struct ConvertJVMToLLVMPass
    : impl::ConvertJVMToLLVMPassBase<ConvertJVMToLLVMPass> {
  void runOnOperation() override {
    if (failed(linkClosedWorld(getOperation(), getAnalysisManager())))
      return signalPassFailure();
    Program *program = Program::get(getOperation(), getAnalysisManager());
    native::NativeBackend backend;
    if (!program || failed(Lowering(*program, backend).run()))
      signalPassFailure();
  }
};

} // namespace
} // namespace mlir::jvm
