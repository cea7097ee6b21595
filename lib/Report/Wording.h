//===- Wording.h - The phrases that stories are made of -------------------===//

#ifndef JVM_LIB_REPORT_WORDING_H
#define JVM_LIB_REPORT_WORDING_H

#include "jvm/Analysis/Program/Flow.h"
#include "jvm/Dialect/Obstacles.h"
#include "jvm/Report/Report.h"
#include "jvm/Report/Stories.h"

namespace mlir::jvm::reporting {

using jvm::getShortName;

/// What became of a site. The page's script has the same list.
enum class Outcome : uint8_t {
  Direct,
  Guarded,
  OneTarget,
  SeveralTargets,
  NoTarget,
  Open,
  Removed,
  Safe,
  Kept,
  /// Proved, but for a stricter world than the user's.
  NeedsWorld,
};

struct Verdict {
  Outcome outcome;
  /// A whole sentence.
  std::string text;
  /// Whether the claims allow the rewrite in the user's world.
  bool isSettled = false;
  Obstacle obstacle;
};

Verdict judge(const Report::Site &site, World world);

/// `a.B.m`. A lambda's method goes by the method that makes the lambda.
std::string getShortName(const Method &method);
/// `a.B`, `a.B[]` or `lambda`.
std::string getShortName(const Class &type);

/// A step at `instr`, or at the start of the method if that is null.
Story::Step makeStep(const Flow &flow, const FlowInstr *instr,
                     std::string text);
/// The last step of a path, at the site itself.
Story::Step makeArrival(const Flow &flow, const FlowInstr &site);
/// Null if the flow has no instruction with that offset.
const FlowInstr *findInstr(const Flow &flow, int32_t bci);

/// What a load or store touches, such as `the field a.B.f`.
std::string describeStorage(const FlowInstr &instr);
std::string describeAllocation(const Class &type);
std::string describePassing(const Method &callee);
std::string describeReturn(const Method &callee);
/// `3 objects`
std::string count(size_t number, StringRef noun);

/// Whether the instruction is a virtual call or a cast of the input.
bool isSite(const FlowInstr &instr);

} // namespace mlir::jvm::reporting

#endif // JVM_LIB_REPORT_WORDING_H
