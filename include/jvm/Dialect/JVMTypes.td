//===- JVMTypes.td - Types of the jvm dialect -----------------------------===//

#ifndef JVM_DIALECT_JVMTYPES_TD
#define JVM_DIALECT_JVMTYPES_TD

include "jvm/Dialect/JVMDialect.td"
include "mlir/IR/AttrTypeBase.td"

def JVM_Ref : TypeDef<JVM_Dialect, "Ref"> {
  let mnemonic = "ref";
  let summary = "a reference to an object or array, or null";
  let description = [{
    Like LLVM's `ptr`, it says nothing of the object's class. The ops that make
    and use a reference name the classes.
  }];
}

def JVM_Value : AnyTypeOf<[I32, I64, F32, F64, JVM_Ref], "a Java value">;
def JVM_Integer : AnyTypeOf<[I32, I64]>;

#endif // JVM_DIALECT_JVMTYPES_TD
