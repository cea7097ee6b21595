//===- Initialization.cpp - Class initialisation --------------------------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

void Initialization::initialize(BodyId body, const Class &type) {
  if (!type.hasInitializer ||
      (body == root && !initializedByRoot.insert(&type).second))
    return;
  if (!system.jdk.isInitializationRead(type))
    return system.jdk.noteUnread(type);
  BodyId &initializer = bodies[&type];
  if (!initializer)
    initializer = system.addBody({JavaBody::Initializer, nullptr, &type},
                                 /*isContextFree=*/true);
  system.addCall({body, initializer});
}

void Initialization::translate(BodyId id, const Class &type) {
  if (const Method *method = type.getInitializer())
    calls.addInvoke({id}, {InvokeKind::Static, &type, method});
  for (const Class *super : java::getInitializedFirst(type))
    initialize(id, *super);
}

} // namespace mlir::jvm::pointsto
