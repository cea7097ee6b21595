//===- Passes.td - Passes that act on claims ------------------------------===//

#ifndef JVM_TRANSFORMS_PASSES_TD
#define JVM_TRANSFORMS_PASSES_TD

include "mlir/Pass/PassBase.td"

def DevirtPass : Pass<"devirt", "::mlir::ModuleOp"> {
  let summary = "Make calls with one known target direct";
  let description = [{
    Acts on the claims that hold in the module's world, and on what
    declarations, earlier casts and `instanceof` tests give. A direct call keeps
    its null check, and a call that may fail to link is left alone.

    A claim that needs a stricter world than the module's is only a good guess,
    so it gives a guarded call, which falls back on the virtual one. With
    `split`, so does a claim that holds but leaves several targets; a backend
    can inline those, and needs no fallback.
  }];
  let options = [
    Option<"guards", "guards", "unsigned", "2",
           "The most targets that a guarded call may test for">,
    Option<"split", "split", "unsigned", "0",
           "Also guard the calls that are proved to have at most this many targets">
  ];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

def CastElimPass : Pass<"cast-elim", "::mlir::ModuleOp"> {
  let summary = "Remove casts that cannot fail and fold known instanceof tests";
  let description = [{
    Acts on the claims that hold in the module's world, and on what
    declarations, earlier casts and `instanceof` tests give. A removed cast
    becomes a `jvm.unchecked_cast`.
  }];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

def LoadElimPass : Pass<"load-elim", "::mlir::ModuleOp"> {
  let summary = "Replace loads by the earlier values that claims license";
  let description = [{
    Acts on the `#jvm.replaceable` claims that hold in the module's world, and
    removes all such claims. It then merges the casts and null checks of the
    values that it reused.
  }];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

def InternalizePass : Pass<"internalize", "::mlir::ModuleOp"> {
  let summary = "Make the methods that nothing can use private symbols";
  let description = [{
    Marks each private method that nothing names, so that `symbol-dce` removes
    it. It needs the closed world, and does nothing if any code on the class
    path may find methods by reflection.
  }];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

def CheckClaimsPass : Pass<"check-claims", "::mlir::ModuleOp"> {
  let summary = "Turn claims into assertions that run with the program";
  let description = [{
    Checks the claims of every analysis and world, and what declarations and
    local types give. A violation stops the program. The module gains the
    classes of the package `jvmopt`.
  }];
  let options = [
    Option<"allCalls", "all-calls", "bool", "false",
           "Also watch the virtual calls that have no claim, for the trace">
  ];
  let dependentDialects = ["::mlir::jvm::JVMDialect"];
}

#endif // JVM_TRANSFORMS_PASSES_TD
