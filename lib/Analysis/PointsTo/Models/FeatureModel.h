//===- FeatureModel.h - One feature of Java, as constraints ---------------===//
//
// The translator knows instructions and nothing of the JDK. Arrays' natives,
// reflection, handles, serialization and the like are models beside it, as the
// plugins of Tai-e are. To add one, derive from `FeatureModel` in a file of
// this folder, and list it in the constructor of `JavaSystem`.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_FEATUREMODEL_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_FEATUREMODEL_H

#include "../Translation/Invocation.h"
#include "jvm/Analysis/Program/Effects.h"

namespace mlir::jvm::pointsto {

class CallLinker;
class ClassIndex;
class HeapAbstraction;
class JavaSystem;
class UnreadCode;

/// The two kinds of code that are not read. `JDK` knows only its own classes
/// and members. `Foreign` code is missing, native or generated, or calls a
/// library, and may know any.
enum Realm : uint8_t { JDK, Foreign };
constexpr unsigned numRealms = 2;

/// Where the unread code belongs that code of this class may run.
inline Realm getRealm(const Class &type) { return isJDK(type) ? JDK : Foreign; }

/// Adds the statements for something that bytecode does not show. A model
/// overrides the hooks that it needs. Those that return `bool` go to one model
/// after another, until one says that it has dealt with the event.
class FeatureModel {
public:
  explicit FeatureModel(JavaSystem &system);
  FeatureModel(const FeatureModel &) = delete;
  virtual ~FeatureModel() = default;

  /// The entry points are in place, and no solver has run yet.
  virtual void onStart() {}
  /// Code that is read has a call that links. The call is translated as usual.
  virtual void onCall(const Invocation &call) {}
  /// Code that is read loads a method handle, a method type or a dynamic
  /// constant.
  virtual void onConstant(Attribute constant) {}
  /// An object has joined the pool of a realm.
  virtual void onEscape(Realm realm, ObjectId object) {}

  /// Stands for a call of a JDK method with this effect. Each effect for which
  /// `isAppliedAtCall` holds belongs to exactly one model.
  virtual bool applyEffect(Effect effect, const Invocation &call) {
    return false;
  }
  /// Stands for an instruction that has no target: `invokedynamic`, or a
  /// signature-polymorphic call. `detail` is that of the `FlowInstr`.
  virtual bool applyUnlinked(Attribute detail, const Invocation &call) {
    return false;
  }
  /// Stands for the uses of a static field that no code in sight makes.
  virtual bool seedStatic(const Field &field, PointerId pointer) {
    return false;
  }

protected:
  static constexpr BodyId root = ConstraintSystem::root;

  JavaSystem &system;
  ClassIndex &classes;
  HeapAbstraction &heap;
  CallLinker &calls;
  UnreadCode &unread;
};

// The models that only have hooks. The others have headers.
std::unique_ptr<FeatureModel> createArraysModel(JavaSystem &system);
std::unique_ptr<FeatureModel> createBootstrapsModel(JavaSystem &system);
std::unique_ptr<FeatureModel> createClassObjectsModel(JavaSystem &system);
std::unique_ptr<FeatureModel> createHandlesModel(JavaSystem &system);
std::unique_ptr<FeatureModel> createIdentityModel(JavaSystem &system);
std::unique_ptr<FeatureModel> createSerializationModel(JavaSystem &system);
std::unique_ptr<FeatureModel> createUnsafeModel(JavaSystem &system);

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_FEATUREMODEL_H
