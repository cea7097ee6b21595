//===- ClassObjects.cpp - Where objects of Class come from ----------------===//
//
// There is one `Class` object for each class, and one that stands for any. They
// come from objects, from other classes, and from the strings that name them.
//
//===----------------------------------------------------------------------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

namespace {

class ClassObjects final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;
  bool applyEffect(Effect effect, const Invocation &call) override;

private:
  ObjectId getRelated(Effect effect, const JavaObject &object);
  void forName(const Invocation &call);

  bool initializesAll = false;
};

} // namespace

/// The result of `getClass`, `getSuperclass` or `getComponentType`.
ObjectId ClassObjects::getRelated(Effect effect, const JavaObject &object) {
  if (effect == Effect::GetClass)
    return heap.getClassObject(object.hasKnownClass() ? object.type : nullptr);
  const Class *type = object.subject;
  if (!type || (effect == Effect::GetComponentType && type->isArray()))
    return heap.getClassObject(type ? type->element : nullptr);
  return effect == Effect::GetSuperclass && type->superclass
             ? heap.getClassObject(type->superclass)
             : ObjectId();
}

void ClassObjects::forName(const Invocation &call) {
  // A loader of the application is called back, and may define the class.
  auto types = MethodDescriptor::split(call.callee->descriptor).parameters;
  size_t position = llvm::find(types, "Ljava/lang/String;") - types.begin() +
                    !call.callee->isStatic();
  assert(position < call.arguments.size() && "it takes no name");
  for (auto [index, argument] : llvm::enumerate(call.arguments))
    if (index != position)
      unread.escape(call.body, argument, JDK);
  system.addCopy(call.body, call.result, system.generated.getClasses());
  system.addDerive(call.body, call.result, call.arguments[position],
                   [this](ObjectId id) {
                     const JavaObject &name = system.describe(id);
                     if (!heap.narrow(id, classes.stringClass) ||
                         (name.kind == JavaObject::Symbol && !name.subject))
                       return ObjectId();
                     return heap.getClassObject(name.subject);
                   });
  system.watch(call.body, call.result, [=, this](ObjectId id) {
    if (const Class *type = system.describe(id).subject)
      return system.initialization.initialize(call.body, *type);
    system.noteUnresolved(call, "the name of the class is not known");
    if (std::exchange(initializesAll, true))
      return;
    for (const Class *type : system.declarations.isConfigured
                                 ? system.declarations.classes.getArrayRef()
                                 : classes.getClassPath())
      system.initialization.initialize(root, *type);
  });
}

bool ClassObjects::applyEffect(Effect effect, const Invocation &call) {
  switch (effect) {
  case Effect::GetClass:
  case Effect::GetSuperclass:
  case Effect::GetComponentType:
    system.addDerive(call.body, call.result, call.arguments[0],
                     [=, this](ObjectId id) {
                       return getRelated(effect, system.describe(id));
                     });
    return true;
  case Effect::ForName:
    forName(call);
    return true;
  default:
    return false;
  }
}

std::unique_ptr<FeatureModel> createClassObjectsModel(JavaSystem &system) {
  return std::make_unique<ClassObjects>(system);
}

} // namespace mlir::jvm::pointsto
