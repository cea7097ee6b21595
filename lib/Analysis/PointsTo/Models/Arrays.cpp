//===- Arrays.cpp - The JDK's methods on arrays ---------------------------===//
//
// `System.arraycopy`, `Arrays.copyOf` and `java.lang.reflect.Array` become
// loads, stores and allocations at each call, so that different arrays stay
// apart.
//
//===----------------------------------------------------------------------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

using enum JavaObject::Kind;

namespace {

class Arrays final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;
  bool applyEffect(Effect effect, const Invocation &call) override;

private:
  ObjectId getArrayOf(const Invocation &site, const Class *element);
  void copyOf(const Invocation &call);
};

} // namespace

/// An array of any class if `element` is null.
ObjectId Arrays::getArrayOf(const Invocation &site, const Class *element) {
  // Code that makes arrays of arrays in a loop must not do so here for ever.
  constexpr size_t maxDimensions = 4;
  const Class *type =
      element && element->name.find_first_not_of('[') < maxDimensions
          ? classes.program.getClass("[" + getDescriptor(element->name))
          : nullptr;
  return type ? heap.getSiteObject(site, *type)
              : heap.getObject(UnknownJDK, classes.objectClass);
}

void Arrays::copyOf(const Invocation &call) {
  bool takesClass = call.callee->descriptor.contains("Ljava/lang/Class;");
  auto makeCopy = [=, this](const Class *type, bool widen) {
    if (!type)
      return heap.getObject(UnknownJDK,
                            classes.getJDKClass("[Ljava/lang/Object;"));
    if (!type->element)
      return ObjectId();
    return widen ? heap.getObject(Reflective, *type)
                 : heap.getSiteObject(call, *type);
  };
  system.addDerive(call.body, call.result,
                   takesClass ? call.arguments.back() : call.arguments.front(),
                   system.makeWideningRule(/*byType=*/!takesClass, makeCopy));
  system.addStore(call.body, call.result, HeapAbstraction::elements,
                  heap.loadElements(call.body, call.arguments.front()));
}

bool Arrays::applyEffect(Effect effect, const Invocation &call) {
  constexpr SlotId elements = HeapAbstraction::elements;
  ArrayRef<PointerId> arguments = call.arguments;
  switch (effect) {
  case Effect::ArrayCopy:
    system.addStore(call.body, arguments[2], elements,
                    heap.loadElements(call.body, arguments[0]));
    return true;
  case Effect::CopyOf:
    copyOf(call);
    return true;
  case Effect::NewArray: {
    auto makeArray = [=, this](const Class *element, bool widen) {
      return getArrayOf(call, widen ? nullptr : element);
    };
    system.addDerive(call.body, call.result, arguments[0],
                     system.makeWideningRule(/*byType=*/false, makeArray));
    return true;
  }
  case Effect::ArrayGet:
    system.addCopy(call.body, call.result, system.values.getBoxes());
    system.addLoad(call.body, call.result, arguments[0], elements);
    return true;
  case Effect::ArraySet:
    system.addStore(call.body, arguments[0], elements, arguments[2]);
    return true;
  default:
    return false;
  }
}

std::unique_ptr<FeatureModel> createArraysModel(JavaSystem &system) {
  return std::make_unique<Arrays>(system);
}

} // namespace mlir::jvm::pointsto
