//===- JVMDialect.td - The jvm dialect ------------------------------------===//

#ifndef JVM_DIALECT_JVMDIALECT_TD
#define JVM_DIALECT_JVMDIALECT_TD

include "mlir/IR/DialectBase.td"

def JVM_Dialect : Dialect {
  let name = "jvm";
  let cppNamespace = "::mlir::jvm";
  let summary = "Java classes, with methods in SSA form";
  let description = [{
    The dialect holds the classes of a Java application. It has no operand
    stack and no local slots. Arithmetic and branches are `arith` and `cf` ops
    wherever those mean exactly what Java does.

    Class names are the JVM's internal ones (`java/lang/String`), and types are
    descriptors (`[I`). `at N` is an op's offset in the original bytecode.
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect",
                           "::mlir::cf::ControlFlowDialect"];
  let useDefaultAttributePrinterParser = 1;
  let useDefaultTypePrinterParser = 1;
  let hasCanonicalizer = 1;
  let hasConstantMaterializer = 1;
  let hasOperationAttrVerify = 1;
  let extraClassDeclaration = [{
    /// The version of the stored form, in text and in MLIR bytecode.
    static constexpr unsigned formatVersion = 1;

  private:
    void registerAttributesAndTypes();
    void registerOperations();
  }];
}

#endif // JVM_DIALECT_JVMDIALECT_TD
