//===- JVMAttrs.h - Types and attributes of the jvm dialect ---------------===//

#ifndef JVM_DIALECT_JVMATTRS_H
#define JVM_DIALECT_JVMATTRS_H

#include "jvm/ClassFile/Descriptor.h"
#include "mlir/IR/BuiltinAttributes.h"
#include "mlir/IR/Dialect.h"

#include "jvm/Dialect/JVMDialect.h.inc"
#include "jvm/Dialect/JVMEnums.h.inc"

#include "jvm/Dialect/JVMAttrInterfaces.h.inc"

#define GET_TYPEDEF_CLASSES
#include "jvm/Dialect/JVMTypes.h.inc"
#define GET_ATTRDEF_CLASSES
#include "jvm/Dialect/JVMAttrs.h.inc"

namespace mlir::jvm {

/// The IR type of a kind of value; null for `Void`.
Type getValueType(MLIRContext *context, ValueKind kind);
/// The kind of value that has `type`, if any. `i1` is not a Java value.
std::optional<ValueKind> getKind(Type type);
ValueKind getKind(ElementKind element);
/// The kind of a constant that `ldc` can load; nothing for other attributes.
std::optional<ValueKind> getConstantKind(Attribute constant);

} // namespace mlir::jvm

#endif // JVM_DIALECT_JVMATTRS_H
