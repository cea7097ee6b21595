//===- JVMOpsGenerated.cpp - The op code that ODS generates ---------------===//
//
// It is slow to compile, so nothing that changes often lives here.
//
//===----------------------------------------------------------------------===//

#include "JVMSyntax.h"
#include "mlir/IR/Builders.h"

#include "jvm/Dialect/JVMOpInterfaces.cpp.inc"

#define GET_OP_CLASSES
#include "jvm/Dialect/JVMOps.cpp.inc"

void mlir::jvm::JVMDialect::registerOperations() {
  addOperations<
#define GET_OP_LIST
#include "jvm/Dialect/JVMOps.cpp.inc"
      >();
}
