//===- MethodBuilder.h - Writing a straight-line method -------------------===//

#ifndef JVM_LIB_LINK_METHODBUILDER_H
#define JVM_LIB_LINK_METHODBUILDER_H

#include "jvm/Analysis/Program/Hierarchy.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm::linker {

/// Makes jvm ops from names and descriptors.
class MethodBuilder : public ImplicitLocOpBuilder {
public:
  /// Inserts before `op`.
  explicit MethodBuilder(Operation *op)
      : ImplicitLocOpBuilder(op->getLoc(), op) {}
  /// Starts the body of `method`, which has none.
  explicit MethodBuilder(MethodOp method);

  Value getParameter(unsigned index) { return entry->getArgument(index); }
  Type getTypeOf(StringRef descriptor) {
    return getValueType(getContext(), getKind(descriptor[0]));
  }
  MemberAttr getMember(StringRef owner, StringRef name,
                       const Twine &descriptor);

  Value makeInt(int32_t value);
  Value makeString(const Twine &text);
  /// The default value of a field of this type.
  Value makeZero(Type type);
  Value makeClass(StringRef name);
  Value allocate(StringRef name);
  Value cast(Value value, StringRef descriptor);
  Value load(Value object, MemberAttr field);
  Value loadStatic(MemberAttr field);
  Value loadElement(ElementKind kind, Value array, Value index);

  InvokeOp call(InvokeKind kind, MemberAttr callee, ValueRange arguments,
                bool onInterface = false);
  /// Calls a static method.
  Value call(const Method &method, ValueRange arguments);
  void finish(Value result = nullptr);

private:
  Block *entry = nullptr;
};

/// A method with no body, in no class.
MethodOp declareMethod(Location loc, const Method &method);

/// The op that computes `value`, seen through the edge of a `jvm.try`. Null for
/// a parameter or a merge.
Operation *findProducer(Value value);
/// The text of `value` if it is a string constant, or null.
StringAttr getConstantString(Value value);
/// The name of the class if `value` is a class literal, or null.
StringAttr getConstantClass(Value value);

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_METHODBUILDER_H
