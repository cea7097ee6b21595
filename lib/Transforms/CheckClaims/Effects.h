//===- Effects.h - Checking read_only and writes --------------------------===//
//
// These claims are about all that runs during a call, so no one site can check
// them. jvmopt/EffectChecks.java keeps a scope for each claimed method and call
// that is running, and judges it by the effects that were reported meanwhile.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TRANSFORMS_CHECKCLAIMS_EFFECTS_H
#define JVM_LIB_TRANSFORMS_CHECKCLAIMS_EFFECTS_H

#include "Instrumenter.h"

namespace mlir::jvm::checker {

/// The application's classes, in which to look up fields. This is on purpose
/// not the analyses' model, so that a fault there shows as a violation.
class FieldTable {
public:
  explicit FieldTable(ModuleOp module);

  struct Declaration {
    StringAttr owner;
    bool isVolatile;
  };
  /// JVMS 5.4.3.2. Nothing if the field is not the application's.
  std::optional<Declaration> resolve(MemberAttr field) const;
  bool hasClass(StringRef name) const { return classes.contains(name); }

private:
  DenseMap<StringRef, ClassOp> classes;
  /// Whether each field is volatile, by its class, name and descriptor.
  DenseMap<std::tuple<StringRef, StringRef, StringRef>, bool> fields;
};

/// Whether there is any claim for `checkEffects` to check.
bool hasEffectClaims(ModuleOp module);

struct CheckCounts {
  uint64_t sites = 0, claims = 0;
};

/// Opens a scope for each claim in the method, and reports all its allocations,
/// stores and synchronisation: any caller may have a claim that covers them.
/// It may replace the results of ops, so it must come after the other checks.
void checkEffects(MethodOp method, const FieldTable &fields,
                  Instrumenter &instrumenter, CheckCounts &counts);

} // namespace mlir::jvm::checker

#endif // JVM_LIB_TRANSFORMS_CHECKCLAIMS_EFFECTS_H
