//===- JVMInterfaces.td - Interfaces of the jvm dialect -------------------===//

#ifndef JVM_DIALECT_JVMINTERFACES_TD
#define JVM_DIALECT_JVMINTERFACES_TD

include "mlir/IR/OpBase.td"

def JVM_ClaimAttrInterface : AttrInterface<"ClaimAttr"> {
  let cppNamespace = "::mlir::jvm";
  let description = "A fact that an analysis proved about an op, with its proof.";
}

def JVM_SiteOpInterface : OpInterface<"SiteOp"> {
  let cppNamespace = "::mlir::jvm";
  let description = "An op that stands for one instruction of the input.";
  let methods = [
    InterfaceMethod<"The original bytecode offset, or -1 for a new op.",
                    "int32_t", "getBci">
  ];
}

def JVM_ClaimHolderOpInterface : OpInterface<"ClaimHolderOp"> {
  let cppNamespace = "::mlir::jvm";
  let description = "An op that analyses can attach claims to.";
  let methods = [
    InterfaceMethod<"The claims, or null.",
                    "::mlir::ArrayAttr", "getClaimsAttr">,
    InterfaceMethod<"Replaces the claims.",
                    "void", "setClaimsAttr", (ins "::mlir::ArrayAttr":$claims)>
  ];
}

// The op may throw. Outside a `jvm.try`, the exception leaves the method.
def JVM_MayThrow : NativeOpTrait<"MayThrow"> {
  let cppNamespace = "::mlir::jvm";
}

#endif // JVM_DIALECT_JVMINTERFACES_TD
