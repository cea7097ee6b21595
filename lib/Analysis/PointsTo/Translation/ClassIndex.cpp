//===- ClassIndex.cpp - The classes that models ask for -------------------===//

#include "ClassIndex.h"

namespace mlir::jvm::pointsto {

ClassIndex::ClassIndex(Program &program, ArrayRef<const Class *> classPath)
    : program(program), objectClass(*program.getClass("java/lang/Object")),
      stringClass(getJDKClass("java/lang/String")),
      classClass(getJDKClass("java/lang/Class")),
      throwableClass(getJDKClass("java/lang/Throwable")), classPath(classPath) {
  for (const Class *type : program.getApplicationClasses())
    if (!type->isKnown)
      unknownClasses[type->name] = type;
}

const Class &ClassIndex::getJDKClass(StringRef name) {
  const Class *type = program.getClass(name);
  return type ? *type : objectClass;
}

const Class *ClassIndex::getDeclaredType(StringRef descriptor) {
  return descriptor.size() > 1 ? &getJDKClass(getTypeName(descriptor))
                               : nullptr;
}

SmallVector<const Class *> getSupertypes(const Class &type) {
  SmallVector<const Class *> all;
  for (const Class *super = &type; super; super = super->superclass)
    all.push_back(super);
  all.append(type.allInterfaces);
  return all;
}

} // namespace mlir::jvm::pointsto
