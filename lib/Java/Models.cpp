//===- Models.cpp - What natives and collections do -----------------------===//

#include "jvm/Java/Models.h"

#include "JDKTable.h"

namespace mlir::jvm::java {

Model findModel(StringRef owner, StringRef name, StringRef descriptor) {
  return std::get<Model>(findFacts(owner, name, descriptor));
}

bool isPlainCollection(StringRef className) {
  return hasTrait(className, ClassTrait::PlainCollection);
}

StringRef getIteratorClass(StringRef className) {
  return findIteratorClass(className);
}

bool isTrustedStaticFinal(StringRef owner) {
  return !hasTrait(owner, ClassTrait::UntrustedStaticFinals);
}

bool isWrittenByJVM(StringRef owner) {
  return hasTrait(owner, ClassTrait::WrittenByJVM) ||
         !isTrustedStaticFinal(owner);
}

bool isRewrittenByJVM(StringRef className) {
  return hasTrait(className, ClassTrait::Rewritten);
}

bool hasQuietInitializer(StringRef className) {
  return hasTrait(className, ClassTrait::QuietInitializer);
}

} // namespace mlir::jvm::java
