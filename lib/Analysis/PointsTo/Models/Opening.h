//===- Opening.h - Code that may do more than a realm does ----------------===//
//
// A realm uses only what it is given. Unread code that reflects, and code that
// is missing or generated, can name any class by itself. When such code may
// run, all that it could name is exposed. That is always sound, so whatever has
// no better model ends here.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_OPENING_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_OPENING_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

/// `cause` names the code in question, for the warning.
class Opening final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;

  /// Code that is not read may reflect: on what the metadata lists, or without
  /// any, on everything.
  void reflect(const Twine &cause);
  /// Unknown code may run, and use every member of every class.
  void runUnknownCode(const Twine &cause);
  /// The call reflects on a class that is not known, which may be a missing
  /// one.
  void reachAnyClass(const Invocation &call);

  void onStart() override;

private:
  void exposeListed(const Class &type);
  void allocateListed(const Class &type);

  bool hasListed = false, isOpen = false;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_OPENING_H
