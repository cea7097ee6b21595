//===- Lowering.h - From the jvm dialect to LLVM's ------------------------===//

#ifndef JVM_CONVERSION_JVMTOLLVM_LOWERING_H
#define JVM_CONVERSION_JVMTOLLVM_LOWERING_H

#include "jvm/Analysis/Program/Program.h"
#include "jvm/Conversion/JVMToLLVM/Backend.h"

namespace mlir {
class FrozenRewritePatternSet;
class RewritePatternSet;
} // namespace mlir

namespace mlir::jvm {

/// Turns each method of a module into an `llvm.func` by dialect conversion.
class Lowering {
public:
  Lowering(Program &program, Backend &backend);
  ~Lowering();

  /// Lowers the whole module and erases its classes, after which the program is
  /// out of date. `addPatterns` may add patterns for other dialects, or ones of
  /// a higher benefit than ours. In both, references are already pointers.
  LogicalResult
  run(function_ref<void(RewritePatternSet &)> addPatterns = nullptr);

  Program &getProgram() const { return program; }
  Backend &getBackend() const { return backend; }
  /// A builder at the end of the module, for globals.
  OpBuilder getModuleBuilder() const;
  /// The method's function: a declaration unless the module has its body.
  LLVM::LLVMFuncOp getFunction(const Method &method);
  /// The C function of that name, which the first request declares.
  LLVM::LLVMFuncOp getFunction(StringRef symbol, Type result,
                               TypeRange parameters);

  /// For patterns: the method being lowered, and an emitter for one of its ops.
  const Method &getMethod() const;
  Emitter getEmitter(Operation *op);

private:
  friend class Emitter;
  struct State;

  LogicalResult lower(const Method &method,
                      const FrozenRewritePatternSet &patterns);

  Program &program;
  Backend &backend;
  std::unique_ptr<State> state;
};

} // namespace mlir::jvm

#endif // JVM_CONVERSION_JVMTOLLVM_LOWERING_H
