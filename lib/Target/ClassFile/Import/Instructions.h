//===- Instructions.h - Bytecode to ops -----------------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_IMPORT_INSTRUCTIONS_H
#define JVM_LIB_TARGET_CLASSFILE_IMPORT_INSTRUCTIONS_H

#include "Constants.h"
#include "jvm/Dialect/JVMOps.h"

namespace mlir::jvm {

/// Fills the body of `method` from `code`.
llvm::Error importCode(MethodOp method, const Code &code,
                       ConstantImporter &constants);

} // namespace mlir::jvm

#endif // JVM_LIB_TARGET_CLASSFILE_IMPORT_INSTRUCTIONS_H
