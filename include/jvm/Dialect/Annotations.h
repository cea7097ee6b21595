//===- Annotations.h - Java annotations in metadata -----------------------===//

#ifndef JVM_DIALECT_ANNOTATIONS_H
#define JVM_DIALECT_ANNOTATIONS_H

#include "mlir/IR/BuiltinAttributes.h"

namespace mlir::jvm {

/// The class-file attribute called `name` in the `metadata` of a `jvm.class`,
/// `jvm.field` or `jvm.method`. Null if it has none in symbolic form.
Attribute findMetadata(Operation *declaration, StringRef name);

/// The internal names, such as `javax/inject/Inject`, of the annotations that
/// reflection sees on a `jvm.class`, `jvm.field` or `jvm.method`. Those of a
/// method's parameters are not among them. Annotations that are malformed or
/// nested too deeply to be imported show as one empty name.
SmallVector<StringRef, 2> getVisibleAnnotations(Operation *declaration);

} // namespace mlir::jvm

#endif // JVM_DIALECT_ANNOTATIONS_H
