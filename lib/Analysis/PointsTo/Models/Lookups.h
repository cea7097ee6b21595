//===- Lookups.h - What the JDK finds from a class or its name ------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_LOOKUPS_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_LOOKUPS_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

/// Quiet code reflects in a few ways: it initialises a class, lists the
/// constants of an enum, loads the providers of a service, makes plug-ins,
/// reads annotations, and in a `ForkJoinTask` wraps an exception in another of
/// its class. The members concerned are exposed to its realm.
class Lookups final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;

  /// The JDK may call `values`, if the class is an enum.
  void exposeEnum(const Class &type);
  /// The JDK may make an instance, as `ServiceLoader` does.
  void exposeProvider(const Class &type);
  /// Any call, direct or not, of a method that may list what a class has.
  void noteListing(const Invocation &call, const Method &callee);

  void onStart() override;
  void onCall(const Invocation &call) override;
  void onEscape(Realm realm, ObjectId id) override;

private:
  void exposeToJDK(const Class &type);
  void exposePlugIn(const Class &type);
  void exposeWrappers(const Class &type);
  /// False for a member that a record does not list.
  bool mayBeFound(const Member &member) const;

  DenseSet<const Class *> namedClasses;
  bool listsAllEnums = false, loadsAllServices = false;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_LOOKUPS_H
