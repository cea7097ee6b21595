//===- StandardStreams.h - System.out and System.err ----------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_STANDARDSTREAMS_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_STANDARDSTREAMS_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

/// These static final fields change (JLS 17.5.4). Each holds the plain print
/// stream of start-up, and whatever reaches `System.setOut` or `setErr`.
class StandardStreams final : public FeatureModel {
public:
  explicit StandardStreams(JavaSystem &system);

  /// Notes that the realm may call those two methods.
  void allowIndirectSet(Realm realm);

  bool applyEffect(Effect effect, const Invocation &call) override;
  bool seedStatic(const Field &field, PointerId pointer) override;

private:
  /// What reflection, handles and foreign code may pass to them.
  PointerId indirectStreams;
  std::array<bool, numRealms> isAllowed{};
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_STANDARDSTREAMS_H
