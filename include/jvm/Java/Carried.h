//===- Carried.h - What the model holds for the layers above --------------===//
//
// Clients go from a class or member straight to its op, but this library lies
// below the dialect. So the model holds references to types that it knows only
// by name. Whoever declares the application supplies the objects, and no code
// of this library looks into one. `Dialect/JavaHierarchy.h` completes the
// types, and the dialect defines `Member::getAttr` and the default
// constructors.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_JAVA_CARRIED_H
#define JVM_JAVA_CARRIED_H

#include "mlir/Support/LLVM.h"

#include <optional>

namespace mlir {
class MLIRContext;
} // namespace mlir

namespace mlir::jvm {

class ClassOp;
class FieldOp;
class MemberAttr;
class MethodOp;
class Program;
struct Flow;
struct Lambda;

namespace java {

/// What a class or member refers to if it has no op, or is not a lambda.
struct Absent {
  const ClassOp *classOp;
  const FieldOp *fieldOp;
  const MethodOp *methodOp;
  const std::optional<Lambda> *lambda;
};

} // namespace java

} // namespace mlir::jvm

#endif // JVM_JAVA_CARRIED_H
