//===- JVMOpsGenerated.cpp - The op code that ODS generates ---------------===//
//
// It is slow to compile, so nothing that changes often lives here.
//
//===----------------------------------------------------------------------===//

#include "JVMSyntax.h"
#include "jvm/Dialect/Symbols.h"
#include "mlir/IR/Builders.h"

#include "jvm/Dialect/JVMOpInterfaces.cpp.inc"

#define GET_OP_CLASSES
#include "jvm/Dialect/JVMOps.cpp.inc"

/// MLIR finds a symbol's name in an attribute. A method's is derived when asked
/// for, so that it costs nothing to import or store and cannot go stale.
template <>
std::optional<mlir::Attribute>
mlir::RegisteredOperationName::Model<mlir::jvm::MethodOp>::getInherentAttr(
    Operation *op, StringRef name) {
  auto method = cast<jvm::MethodOp>(op);
  if (name == SymbolTable::getSymbolAttrName())
    return jvm::getSymbolName(method);
  return jvm::MethodOp::getInherentAttr(op->getContext(),
                                        method.getProperties(), name);
}

void mlir::jvm::JVMDialect::registerOperations() {
  addOperations<
#define GET_OP_LIST
#include "jvm/Dialect/JVMOps.cpp.inc"
      >();
}
