//===- Remarks.h - What a pass did and did not do, at Java lines ----------===//

#ifndef JVM_LIB_TRANSFORMS_REMARKS_H
#define JVM_LIB_TRANSFORMS_REMARKS_H

#include "jvm/Analysis/Program/Program.h"
#include "jvm/Dialect/Obstacles.h"

namespace mlir::jvm {

/// A pass's way to MLIR's remark engine. Its category is the pass's name.
class Remarks {
public:
  /// The name of a remark's argument, and its text.
  using Argument = std::pair<StringRef, std::string>;

  Remarks(MLIRContext *context, StringRef category);

  /// Whether anyone listens. If not, it is a waste to word a remark.
  explicit operator bool() const { return isEnabled; }

  /// As `Program::forEachFlow`, but in the module's order if anyone listens, so
  /// that remarks do not depend on threads.
  void forEachFlow(Program &program,
                   function_ref<void(const Flow &)> visit) const;

  void passed(Operation *op, StringRef name,
              ArrayRef<Argument> arguments) const;
  void missed(Operation *op, StringRef name, Argument subject,
              const Obstacle &obstacle) const;

private:
  StringRef category;
  bool isEnabled = false;
};

} // namespace mlir::jvm

#endif // JVM_LIB_TRANSFORMS_REMARKS_H
