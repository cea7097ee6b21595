//===- Frames.h - What the slots and the stack hold (JVMS 4.7.4) ----------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_FRAMES_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_FRAMES_H

#include "Body.h"

namespace mlir::jvm::exporter {

/// The verifier's state, with values standing for their types.
struct Frame {
  /// An unusable slot and the second half of a long or double have no value.
  SmallVector<ValueId, 8> locals;
  SmallVector<ValueId, 4> stack;
  /// The objects whose constructor has yet to be called.
  SmallVector<ValueId, 2> uninitialized;

  void apply(const Body &body, const Action &action);
  bool isUninitialized(ValueId value) const {
    return llvm::is_contained(uninitialized, value);
  }
  /// Whether the verifier surely lets an exception lead from here to `handler`.
  bool canReach(const Frame &handler, const Body &body) const;
};

/// The frame at the start of each block. Fails if the code merges objects that
/// are not initialised, which no frame can describe.
llvm::Expected<std::vector<Frame>> computeFrames(Body &body);

/// Adds a `StackMapTable` with `frames`, which are sorted by offset. `entry` is
/// the method's first, and `allocations` has the offset of each `new`.
void writeStackMap(const Body &body, const Frame &entry,
                   ArrayRef<std::pair<uint32_t, const Frame *>> frames,
                   const DenseMap<ValueId, uint32_t> &allocations,
                   ConstantPoolWriter &pool, AttributeWriter &attributes);

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_FRAMES_H
