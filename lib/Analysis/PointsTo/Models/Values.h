//===- Values.h - Strings and boxes ---------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_VALUES_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_VALUES_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

/// The value classes (see `isValueClass`) have one object each, which leads to
/// no other. So a method that touches nothing else need not be read.
class Values final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;

  /// Whether a JDK method can only take and give strings, boxes and primitives.
  bool hasOnlyValues(const Method &method);
  /// A global with the result of such a method; none for a primitive.
  PointerId getValueResult(const Method &method);
  /// A global with a box of each primitive type.
  PointerId getBoxes();

private:
  DenseMap<const Method *, bool> valueMethods;
  PointerId boxes;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_VALUES_H
