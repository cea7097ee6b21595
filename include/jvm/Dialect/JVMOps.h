//===- JVMOps.h - Operations of the jvm dialect ---------------------------===//

#ifndef JVM_DIALECT_JVMOPS_H
#define JVM_DIALECT_JVMOPS_H

#include "jvm/ClassFile/AccessFlags.h"
#include "jvm/Dialect/JVMAttrs.h"
#include "mlir/Bytecode/BytecodeOpInterface.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/Interfaces/CallInterfaces.h"
#include "mlir/Interfaces/ControlFlowInterfaces.h"
#include "mlir/Interfaces/SideEffectInterfaces.h"

namespace mlir::jvm {

/// What an op writes by throwing.
struct ExceptionResource : SideEffects::Resource::Base<ExceptionResource> {
  StringRef getName() final { return "jvm.exception"; }
};

/// What `jvm.local` writes.
struct DebugResource : SideEffects::Resource::Base<DebugResource> {
  StringRef getName() final { return "jvm.debug"; }
};

/// The JVM's table of interned strings, which `jvm.string` writes.
struct InternResource : SideEffects::Resource::Base<InternResource> {
  StringRef getName() final { return "jvm.intern"; }
};

/// The op may throw. Outside a `jvm.try`, the exception leaves the method.
template <typename Op>
class MayThrow : public OpTrait::TraitBase<Op, MayThrow> {};

/// The source line of a location, or 0.
unsigned getLine(Location location);

/// Puts every use list in the order that MLIR bytecode assumes. Any other order
/// is written out, and does not always read back the same.
void normalizeUseLists(Operation *root);

} // namespace mlir::jvm

#include "jvm/Dialect/JVMOpInterfaces.h.inc"

#define GET_OP_CLASSES
#include "jvm/Dialect/JVMOps.h.inc"

#endif // JVM_DIALECT_JVMOPS_H
