//===- Values.cpp - Strings and boxes -------------------------------------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

bool Values::hasOnlyValues(const Method &method) {
  if (!isValueClass(*method.owner))
    return false;
  auto [slot, isNew] = valueMethods.try_emplace(&method);
  if (!isNew)
    return slot->second;
  auto types = MethodDescriptor::split(method.descriptor);
  // `equals` only looks at the class of its argument.
  if (method.name == "equals")
    types.parameters.clear();
  types.parameters.push_back(types.result);
  return slot->second =
             method.name != "<clinit>" &&
             llvm::all_of(types.parameters, [&](StringRef descriptor) {
               const Class *type = classes.getDeclaredType(descriptor);
               return !type || isValueClass(*type);
             });
}

PointerId Values::getValueResult(const Method &method) {
  assert(hasOnlyValues(method) && "its result may be any object");
  const Class *type = classes.getDeclaredType(
      MethodDescriptor::split(method.descriptor).result);
  return type ? heap.getConstant(heap.getObject(JavaObject::Merged, *type))
              : PointerId();
}

PointerId Values::getBoxes() {
  if (boxes)
    return boxes;
  boxes = system.addPointer();
  for (StringRef name : {"Boolean", "Byte", "Character", "Short", "Integer",
                         "Long", "Float", "Double"}) {
    const Class &box = classes.getJDKClass(("java/lang/" + name).str());
    system.addNew(root, boxes, heap.getObject(JavaObject::Merged, box));
  }
  return boxes;
}

} // namespace mlir::jvm::pointsto
