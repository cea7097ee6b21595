//===- Compiler.h - From an application to an executable ------------------===//

#ifndef JVM_TARGET_NATIVE_COMPILER_H
#define JVM_TARGET_NATIVE_COMPILER_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Support/Timing.h"
#include "llvm/Support/Error.h"

namespace mlir::jvm {

/// How far native compilation goes.
enum class NativeProduct : uint8_t { MLIR, LLVM, Object, Executable };

/// What the flags of `jvm-aot` choose; see docs/native.md.
struct NativeOptions {
  NativeProduct product = NativeProduct::Executable;
  /// If false, no analysis and no optimization runs, ours or LLVM's.
  bool optimizes = true;
  /// The pipeline that makes the claims.
  std::string analyses = "must-alias,defensive-pta,pta{context=auto}";
  bool devirtualizes = true, eliminatesCasts = true, eliminatesLoads = true;
  /// Empty for one that nearly all machines have, or `native` for this one.
  std::string cpu;
  /// The option of `link-closed-world`.
  std::string why;
  /// The installation whose `lib/jvm-opt` has the runtime library.
  std::string prefix;
};

/// Compiles an imported application in two steps: a pipeline of passes takes it
/// to the LLVM dialect, and `emit` takes that to the product.
class NativeCompiler {
public:
  /// Fails if this machine lacks something that the product needs.
  static llvm::Expected<std::unique_ptr<NativeCompiler>>
  create(NativeOptions options);
  ~NativeCompiler();

  /// Adds what `emit` needs of the module's context.
  static void registerTranslations(DialectRegistry &registry);
  /// It finds the analyses and rewrites by name, so they must be registered.
  LogicalResult buildPipeline(OpPassManager &passes) const;
  /// Writes the product of a module that has been through the pipeline.
  /// `announce` gets the name of each step as it starts, and an empty name
  /// before any text is written.
  LogicalResult emit(ModuleOp module, raw_ostream &os, TimingScope &timing,
                     function_ref<void(StringRef)> announce) const;

private:
  struct Tools;
  NativeCompiler(NativeOptions options, std::unique_ptr<Tools> tools);

  NativeOptions options;
  std::unique_ptr<Tools> tools;
};

} // namespace mlir::jvm

#endif // JVM_TARGET_NATIVE_COMPILER_H
