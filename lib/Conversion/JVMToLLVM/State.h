//===- State.h - What a lowering keeps ------------------------------------===//

#ifndef JVM_LIB_CONVERSION_JVMTOLLVM_STATE_H
#define JVM_LIB_CONVERSION_JVMTOLLVM_STATE_H

#include "jvm/Conversion/JVMToLLVM/Lowering.h"

namespace mlir::jvm {
namespace lowering {

/// Where the exceptions of each op go. An op without an entry has no handler.
using LandingPads = DenseMap<Operation *, Block *>;

/// Replaces each `jvm.try` by its body and a landing pad that tests for its
/// handlers, and makes the lock of a synchronized method explicit.
LandingPads flattenHandlers(Lowering &lowering, LLVM::LLVMFuncOp function);

void populateArithmeticPatterns(Lowering &lowering,
                                RewritePatternSet &patterns);
void populateObjectPatterns(Lowering &lowering, RewritePatternSet &patterns);
void populateCallPatterns(Lowering &lowering, RewritePatternSet &patterns);

} // namespace lowering

struct Lowering::State {
  DenseMap<const Method *, LLVM::LLVMFuncOp> functions;
  llvm::StringMap<LLVM::LLVMFuncOp> symbols;
  LLVM::DICompileUnitAttr compileUnit;
  bool hasFailed = false;

  // Of the method being lowered.
  const Method *method = nullptr;
  lowering::LandingPads landingPads;
  /// The one block that raises a fault, for each landing pad.
  DenseMap<std::pair<unsigned, Block *>, Block *> faultBlocks;
};

} // namespace mlir::jvm

#endif // JVM_LIB_CONVERSION_JVMTOLLVM_STATE_H
