//===- ClassObjects.cpp - Where objects of Class come from ----------------===//
//
// There is one `Class` object for each class, and one that stands for any. They
// come from objects, from other classes, and from the strings that name them.
//
//===----------------------------------------------------------------------===//

#include "../Translation/JavaSystem.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm::pointsto {

namespace {

class ClassObjects final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;
  bool applyEffect(Effect effect, const Invocation &call) override;

private:
  ObjectId getRelated(Effect effect, const JavaObject &object);
  void forName(const Invocation &call);
  void initialize(const Invocation &call, PointerId types);

  /// All calls share a rule, so that a solver can reuse its results.
  DenseMap<Effect, RuleId> rules;
  bool initializesAll = false;
};

} // namespace

/// The result of `getClass`, `getSuperclass` or `getComponentType`.
ObjectId ClassObjects::getRelated(Effect effect, const JavaObject &object) {
  // Reflection on a class that no constant names reaches what a record lists.
  // It cannot list the members of a lambda's class.
  const java::Recording *recording = system.getWorld().getRecording();
  if (effect == Effect::GetClass)
    return heap.getClassObject(
        object.hasKnownClass() &&
                (!recording || object.type->isArray() ||
                 (object.type->lambda && recording->reflectsOnLambdas))
            ? object.type
            : nullptr);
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
  // Only the JVM checks that a loader answers with a class of that name.
  const Class &loader = classes.getJDKClass("java/lang/ClassLoader");
  if (call.callee->owner == &loader &&
      llvm::any_of(classes.getClassPath(), [&](const Class *type) {
        return type->isSubtypeOf(loader);
      }))
    system.addCopy(call.body, call.result,
                   unread.getSource(JDK, classes.classClass));

  // The JDK's constants count as names only where they are used as such.
  StringRef constant = getText(call.sources[position]);
  if (std::string name = toInternalName(constant);
      !isJDK(*call.host->owner) && system.getWorld().mayLoadMissing() &&
      ClosedWorld::isForgotten(classes.program, name))
    system.opening.runUnknownCode(constant);
  system.addDerive(call.body, call.result,
                   constant.empty()
                       ? call.arguments[position]
                       : heap.getConstant(heap.getString(constant)),
                   [this](ObjectId id) {
                     const JavaObject &name = system.describe(id);
                     if (!heap.narrow(id, classes.stringClass) ||
                         (name.kind == JavaObject::Symbol && !name.subject))
                       return ObjectId();
                     return heap.getClassObject(name.subject);
                   });
  initialize(call, call.result);
}

void ClassObjects::initialize(const Invocation &call, PointerId types) {
  system.watch(call.body, types, [=, this](ObjectId id) {
    if (!heap.narrow(id, classes.classClass))
      return;
    if (const Class *type = system.describe(id).subject)
      return system.initialization.initialize(call.body, *type);
    system.noteUnresolved(call, "the name of the class is not known");
    system.opening.reachAnyClass(call);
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
    if (!rules.contains(effect))
      rules[effect] = system.addRule([=, this](ObjectId id) {
        return getRelated(effect, system.describe(id));
      });
    system.addDerive(call.body, call.result, call.arguments[0], rules[effect]);
    return true;
  case Effect::ForName:
    forName(call);
    return true;
  case Effect::Initialize:
    if (call.callee->descriptor.ends_with("Ljava/lang/Class;"))
      system.addCopy(call.body, call.result, call.arguments.back());
    else
      unread.callUnknown(call, JDK);
    initialize(call, call.arguments.back());
    return true;
  default:
    return false;
  }
}

std::unique_ptr<FeatureModel> createClassObjectsModel(JavaSystem &system) {
  return std::make_unique<ClassObjects>(system);
}

} // namespace mlir::jvm::pointsto
