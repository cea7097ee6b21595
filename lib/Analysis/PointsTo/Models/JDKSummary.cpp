//===- JDKSummary.cpp - Leaving most of the JDK unread --------------------===//
//
// Only the JDK's core is read (see `isCodeRead`). Its other classes, its class
// initialisers and its own uses of reflection are left to the JDK's realm,
// which may do anything that its types allow.
//
// No other part knows of this choice. Without this model the JDK's bytecode is
// read like any other, and only its natives are left to the realm. Models would
// then be needed for the fields that the JVM sets, at start-up and later.
//
//===----------------------------------------------------------------------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

namespace {

class JDKSummary final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;

  bool hidesCode(const Class &type) const override { return !isCodeRead(type); }
  bool hidesInitialization(const Class &type) const override {
    return isJDK(type);
  }
  bool hidesReflection(const Method &host) const override {
    return isJDK(*host.owner);
  }
  bool seedStatic(const Field &field, PointerId pointer) override;

private:
  DenseSet<const Class *> initializedClasses;
};

} // namespace

/// Unread code may read any static field of the JDK, and write it unless it is
/// final. A final one has what its initialiser stores, if we can read that.
bool JDKSummary::seedStatic(const Field &field, PointerId pointer) {
  const Class &owner = *field.owner;
  if (!isJDK(owner) || isArchiveField(field))
    return false;
  const Class &type = *classes.getDeclaredType(field.descriptor);
  if (!field.isFinal() || hidesCode(owner) || isValueClass(type) ||
      !isTrustedStaticFinal(owner.name) || !owner.getInitializer())
    system.addCopy(root, pointer, unread.getSource(JDK, type));
  else if (initializedClasses.insert(&owner).second)
    calls.addInvoke({root},
                    {InvokeKind::Static, &owner, owner.getInitializer()});
  unread.escape(root, pointer, JDK);
  return true;
}

std::unique_ptr<FeatureModel> createJDKSummaryModel(JavaSystem &system) {
  return std::make_unique<JDKSummary>(system);
}

} // namespace mlir::jvm::pointsto
