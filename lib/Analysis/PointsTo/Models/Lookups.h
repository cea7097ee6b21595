//===- Lookups.h - What the JDK finds from a class or its name ------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_LOOKUPS_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_LOOKUPS_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

/// Given a class or its name, the JDK may list the constants of an enum, load
/// the providers of a service, make a plug-in of one of its own types, or, in a
/// `ForkJoinTask`, wrap an exception in another of its class. It does these by
/// reflection of its own, so the members concerned are exposed to its realm.
class Lookups final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;

  /// The JDK may call `values`, if the class is an enum.
  void exposeEnum(const Class &type);
  /// The JDK may make an instance, as `ServiceLoader` does.
  void exposeProvider(const Class &type);

  void onStart() override;
  void onCall(const Invocation &call) override;
  void onEscape(Realm realm, ObjectId id) override;

private:
  void exposeToJDK(const Class &type);

  DenseSet<const Class *> namedClasses;
  bool listsAllEnums = false, loadsAllServices = false;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_LOOKUPS_H
