//===- Trials.h - Finding the options that would settle a site ------------===//

#ifndef JVM_LIB_REPORT_TRIALS_H
#define JVM_LIB_REPORT_TRIALS_H

#include "jvm/Report/Stories.h"
#include "mlir/IR/BuiltinOps.h"

namespace mlir::jvm::reporting {

/// A site that a run left open, and what trying other options showed.
struct Trial {
  MemberAttr method;
  int32_t bci;
  /// The options, as they are typed, that settle it and that do not.
  std::vector<std::string> helps, fails;
  bool hasTriedWholeProgram = false;
};

/// Runs the analyses again on a copy of `module`, with greater limits and with
/// stronger assumptions, and notes what each does for the sites. The whole
/// program is analysed only if nothing less helps, and then adds to `stories`.
/// `given` is how the run set up `defensive-pta`, if it did.
void runTrials(ModuleOp module, MutableArrayRef<Trial> trials,
               const std::optional<DefensivePTAPassOptions> &given,
               Stories &stories);

} // namespace mlir::jvm::reporting

#endif // JVM_LIB_REPORT_TRIALS_H
