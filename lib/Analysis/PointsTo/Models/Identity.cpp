//===- Identity.cpp - Methods that return an argument ---------------------===//
//
// A copy at each call keeps the callers of `Objects.requireNonNull` and the
// like apart without a context. `clone` counts too: a clone is the same
// abstract object as its original.
//
//===----------------------------------------------------------------------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

namespace {

class Identity final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;

  bool applyEffect(Effect effect, const Invocation &call) override {
    if (effect != Effect::ReturnsFirst && effect != Effect::ReturnsSecond)
      return false;
    system.addCopy(call.body, call.result,
                   call.arguments[effect == Effect::ReturnsSecond]);
    return true;
  }
};

} // namespace

std::unique_ptr<FeatureModel> createIdentityModel(JavaSystem &system) {
  return std::make_unique<Identity>(system);
}

} // namespace mlir::jvm::pointsto
