//===- Initialization.h - Class initialisation ----------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_INITIALIZATION_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_INITIALIZATION_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

/// JVMS 5.5. Each class with an initialiser has a body, which calls `<clinit>`
/// and the bodies of its supertypes. Whatever may initialise the class calls
/// that body. The order does not matter to a flow-insensitive analysis.
class Initialization final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;

  /// Notes that `body` may initialise the class.
  void initialize(BodyId body, const Class &type);
  /// Gives the body of a class its statements.
  void translate(BodyId id, const Class &type);

private:
  DenseMap<const Class *, BodyId> bodies;
  DenseSet<const Class *> initializedByRoot;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_INITIALIZATION_H
