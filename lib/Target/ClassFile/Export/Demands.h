//===- Demands.h - What the verifier asks of operands (JVMS 4.10.1.9) -----===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_DEMANDS_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_DEMANDS_H

#include "Body.h"

namespace mlir::jvm::exporter {

/// What `arraylength` and the byte instructions ask for: neither is one type.
constexpr StringLiteral anyArray = "[", byteOrBooleanArray = "[B|Z";
constexpr StringRef objectArray = "[Ljava/lang/Object;";

/// The type of a reference that comes from any step but `aaload`.
StringRef getResultType(const Step &step);

/// Visits the position of each reference operand with its *demand*: the type
/// that the verifier asks of it. This leaves out `needsOwnClass`.
void forEachDemand(const Body &body, const Step &step,
                   function_ref<void(unsigned, StringRef)> visit);

/// Whether the step may use a protected member that needs its first operand to
/// have the method's own class (JVMS 4.10.1.8).
bool needsOwnClass(const Body &body, const TypeSystem &types, const Step &step);

/// False also if the answer depends on a missing class.
bool satisfies(const TypeSystem &types, RefType type, StringRef demand);

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_DEMANDS_H
