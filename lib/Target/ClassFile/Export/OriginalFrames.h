//===- OriginalFrames.h - The objects that a method's old code holds ------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_ORIGINALFRAMES_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_ORIGINALFRAMES_H

#include "../Import/ControlFlow.h"
#include "jvm/Dialect/JVMOps.h"

namespace mlir::jvm::exporter {

/// Where the original code gets a reference from. Where that happens more than
/// once, it stands for the latest object.
struct Origin {
  enum Kind : uint8_t {
    /// The original has no such place, or the object is an earlier one.
    Unknown,
    Parameter,
    Result,
    Exception,
  };

  auto operator<=>(const Origin &) const = default;

  Kind kind = Unknown;
  /// The parameter's slot, or the index of the instruction that gives the
  /// result or starts the handler.
  uint16_t index = 0;
};

/// Says which objects the local slots of a method's original code surely keep
/// alive. The JVM's interpreter takes a slot for a root, used again or not, if
/// it holds a reference on every path. With no original, nothing is held.
class OriginalFrames {
public:
  /// `attribute` is the Code attribute in `file`, or empty.
  OriginalFrames(MethodOp method, StringRef attribute, const ClassFile *file);

  Origin getResult(int32_t bci) const;
  /// The exception that the instruction throws to the handler for `catchType`.
  Origin getException(int32_t bci, StringRef catchType) const;
  /// Whether a slot holds the object at that offset, on every path from its
  /// origin. A negative offset stands for all.
  bool holds(Origin origin, int32_t bci);

private:
  struct Places;

  void findReferenceSlots();
  void execute(uint32_t index, Places &places) const;
  llvm::BitVector findHolders(Origin origin);

  MethodOp method;
  const ConstantPool *pool = nullptr;
  Code code;
  DecodedCode decoded;
  /// The slots that some instruction stores to.
  llvm::BitVector stored;

  // These are filled in when first needed.
  std::optional<std::vector<CodeBlock>> blocks;
  /// By block, the slots that hold a reference on every path to its start.
  std::vector<llvm::BitVector> referenceSlots;
  /// By instruction, what it pops and pushes.
  std::vector<std::pair<unsigned, unsigned>> stackEffects;
  /// By origin, the instructions before which a slot holds it.
  std::map<Origin, llvm::BitVector> holders;
  /// How many more instructions may be visited. After that, nothing is held.
  int64_t budget = int64_t(1) << 26;
};

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_ORIGINALFRAMES_H
