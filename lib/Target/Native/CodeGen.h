//===- CodeGen.h - From the LLVM dialect to object code -------------------===//

#ifndef JVM_LIB_TARGET_NATIVE_CODEGEN_H
#define JVM_LIB_TARGET_NATIVE_CODEGEN_H

#include "mlir/IR/BuiltinOps.h"
#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

namespace mlir::jvm::native {

/// Optimizes and compiles a module for the machine that it runs on.
class CodeGenerator {
public:
  /// An empty `cpu` is one that nearly all such machines have, and `native` is
  /// this one.
  static llvm::Expected<CodeGenerator> create(StringRef cpu, bool optimizes);

  /// Null after an error has been reported.
  std::unique_ptr<llvm::Module> translate(ModuleOp module,
                                          llvm::LLVMContext &context) const;
  /// The optimizations that need the whole program, such as inlining.
  void simplify(llvm::Module &module) const;
  /// The others, and what makes the code safe for the collector. `compile`
  /// runs this itself.
  void finish(llvm::Module &module) const;
  /// Gives the module as `count` object files, which it compiles in parallel.
  std::vector<SmallString<0>> compile(llvm::Module &module,
                                      unsigned count) const;

private:
  enum class Stage : uint8_t { Whole, Part };

  std::unique_ptr<llvm::TargetMachine> makeMachine() const;
  void runPasses(llvm::Module &module, Stage stage) const;
  SmallString<0> compilePart(llvm::Module &module) const;

  const llvm::Target *target = nullptr;
  llvm::Triple triple;
  std::string cpu, features;
  bool optimizes = true;
};

} // namespace mlir::jvm::native

#endif // JVM_LIB_TARGET_NATIVE_CODEGEN_H
