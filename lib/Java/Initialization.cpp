//===- Initialization.cpp - Class initialisation (JVMS 5.5) ---------------===//

#include "jvm/Java/Initialization.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace mlir::jvm::java {

SmallVector<const Class *, 2> getInitializedFirst(const Class &type) {
  SmallVector<const Class *, 2> before;
  if (type.isInterface() || !type.superclass)
    return before;
  before.push_back(type.superclass);
  // An interface and how many of those that it extends have been visited.
  SmallVector<std::pair<const Class *, unsigned>> path = {{&type, 0}};
  llvm::SmallPtrSet<const Class *, 8> seen;
  while (!path.empty()) {
    auto &[next, visited] = path.back();
    if (visited < next->interfaces.size()) {
      if (const Class *super = next->interfaces[visited++];
          seen.insert(super).second)
        path.emplace_back(super, 0);
      continue;
    }
    if (next != &type && next->hasDefaultMethods())
      before.push_back(next);
    path.pop_back();
  }
  return before;
}

SmallVector<const Method *, 4> getInitializers(const Class &type) {
  SmallVector<const Class *, 8> chain = {&type};
  while (!type.isInterface() && chain.back()->superclass &&
         chain.back()->superclass->hasInitializer)
    chain.push_back(chain.back()->superclass);
  SmallVector<const Method *, 4> initializers;
  llvm::SmallPtrSet<const Class *, 8> seen;
  auto add = [&](const Class *next) {
    if (const Method *initializer = next->getInitializer();
        initializer && seen.insert(next).second)
      initializers.push_back(initializer);
  };
  for (const Class *next : llvm::reverse(chain)) {
    for (const Class *super : getInitializedFirst(*next))
      if (super->isInterface())
        add(super);
    add(next);
  }
  return initializers;
}

InitializationCheck getInitializationCheck(const Method &from,
                                           const Class &target) {
  // A static method is entered through the check of its own class. That says
  // nothing of a superclass, whose initialiser may have initialised this class
  // and still be running.
  if (!target.hasInitializer || (from.isStatic() && from.owner == &target))
    return InitializationCheck::None;
  // While a class's code runs, its initialisation and that of its superclasses
  // has begun. Interfaces come after those, whose initialisers can already make
  // an instance and run a default method on it.
  return !target.isInterface() && from.owner->isSubtypeOf(target)
             ? InitializationCheck::Wait
             : InitializationCheck::Run;
}

bool hasVisibleInitialization(const Class &type) {
  return type.hasInitializer &&
         (type.origin != Class::Origin::JDK || !hasQuietInitializer(type.name));
}

} // namespace mlir::jvm::java
