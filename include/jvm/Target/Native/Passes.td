//===- Passes.td - The pass that lowers for the native runtime ------------===//

#ifndef JVM_TARGET_NATIVE_PASSES_TD
#define JVM_TARGET_NATIVE_PASSES_TD

include "mlir/Pass/PassBase.td"

def ConvertJVMToLLVMPass : Pass<"convert-jvm-to-llvm", "::mlir::ModuleOp"> {
  let summary = "Lower a whole program to the LLVM dialect";
  let description = [{
    Runs `link-closed-world` unless that has been done, and then lowers the
    module for the native runtime.
  }];
  let dependentDialects = ["::mlir::jvm::JVMDialect",
                           "::mlir::LLVM::LLVMDialect"];
}

#endif // JVM_TARGET_NATIVE_PASSES_TD
