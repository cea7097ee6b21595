//===- CreateOp.h - Building ops by the million ---------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_IMPORT_CREATEOP_H
#define JVM_LIB_TARGET_CLASSFILE_IMPORT_CREATEOP_H

#include "mlir/IR/Builders.h"

namespace mlir::jvm {

/// As `Op::create`, for an op with no discardable attributes and empty regions.
/// That looks the op up by its name and puts the properties on the heap, which
/// takes about as long as making it.
template <typename Op, typename... Args>
Op createOp(OpBuilder &builder, Location loc, Args &&...args) {
  MLIRContext *context = builder.getContext();
  typename Op::template InferredProperties<Op> properties{};
  OperationState state(
      loc, *RegisteredOperationName::lookup(TypeID::get<Op>(), context));
  if constexpr (Op::hasProperties())
    state.useProperties(properties);
  Op::build(builder, state, std::forward<Args>(args)...);
  assert(state.attributes.empty() && "they would be lost");
  Operation *op =
      Operation::create(loc, state.name, state.types, state.operands,
                        DictionaryAttr::get(context), state.getRawProperties(),
                        state.successors, state.regions.size());
  return cast<Op>(builder.insert(op));
}

} // namespace mlir::jvm

#endif // JVM_LIB_TARGET_CLASSFILE_IMPORT_CREATEOP_H
