//===- Resolution.cpp - Resolution and linking (JVMS 5.4.3) ---------------===//

#include "jvm/Java/Resolution.h"

#include "JDKTable.h"
#include "jvm/Java/Access.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace mlir::jvm::java {

/// Looks in the class, then its interfaces, then its superclass, depth first.
const Field *resolveField(const Class &named, StringRef name,
                          StringRef descriptor) {
  SmallVector<const Class *> pending = {&named};
  llvm::SmallPtrSet<const Class *, 8> seen;
  while (!pending.empty()) {
    const Class *type = pending.pop_back_val();
    if (!type || !seen.insert(type).second)
      continue;
    if (const Field *field = type->findField(name, descriptor))
      return field;
    pending.push_back(type->superclass);
    llvm::append_range(pending, llvm::reverse(type->interfaces));
  }
  return nullptr;
}

bool hasPolymorphicMethods(StringRef className) {
  return hasTrait(className, ClassTrait::SignaturePolymorphic);
}

/// JVMS 2.9.3. Such a method takes any descriptor, and runs generated code.
static bool isSignaturePolymorphic(const Method &method) {
  return method.isNative() && method.flags & AccVarargs &&
         hasPolymorphicMethods(method.owner->name);
}

/// Looks in `start` and its superclasses, then in its superinterfaces.
static const Method *lookUp(const Class &start, StringRef name,
                            StringRef descriptor) {
  for (const Class *type = &start; type; type = type->superclass) {
    const Method *method = type->findMethod(name, descriptor);
    if (!method)
      continue;
    // An interface inherits only the public instance methods of Object.
    if (type == &start || !start.isInterface() ||
        (method->flags & AccPublic && !method->isStatic()))
      return method;
  }
  auto candidates = findMaximallySpecific(start, name, descriptor);
  auto isDefault = [](const Method *method) { return !method->isAbstract(); };
  if (llvm::count_if(candidates, isDefault) == 1)
    return *llvm::find_if(candidates, isDefault);
  return candidates.empty() ? nullptr : candidates.front();
}

const Method *resolveMethod(const Class &named, StringRef name,
                            StringRef descriptor, bool onInterface) {
  if (named.isInterface() != onInterface)
    return nullptr;
  const Method *method = lookUp(named, name, descriptor);
  return method && !isSignaturePolymorphic(*method) ? method : nullptr;
}

bool linksToField(const Hierarchy &hierarchy, const Method &from,
                  const Class &named, const Field &field, bool isStatic,
                  bool isStore) {
  const Class &accessor = *from.owner;
  if (field.isStatic() != isStatic)
    return false;
  if (isStore && field.isFinal() &&
      (field.owner != &accessor ||
       (accessor.majorVersion >= 53 &&
        from.name != (isStatic ? "<clinit>" : "<init>"))))
    return false;
  return canAccess(accessor, named) &&
         canAccess(hierarchy, accessor, field, named);
}

/// The method that `invokespecial` runs, or null.
static const Method *selectSpecial(const Class &from, const Class &named,
                                   const Method &resolved) {
  if (resolved.name == "<init>")
    return resolved.owner == &named ? &resolved : nullptr;
  const Method *selected = &resolved;
  const Class *start = &named;
  // A call to a superclass starts at the direct one, whichever it names.
  if (!named.isInterface() && &named != &from) {
    if (!from.superclass || !from.isSubtypeOf(named))
      return nullptr;
    start = from.superclass;
    selected = lookUp(*start, resolved.name, resolved.descriptor);
  }
  if (!selected || selected->isAbstract() || selected->isStatic() ||
      (selected != &resolved &&
       (selected->isPrivate() || resolved.isPrivate())))
    return nullptr;
  // Among several default methods, the JVM throws instead of choosing.
  if (selected->owner->isInterface() && selected->owner != start &&
      findMaximallySpecific(*start, resolved.name, resolved.descriptor).size() >
          1)
    return nullptr;
  return selected;
}

const Method *linkCall(const Hierarchy &hierarchy, const Class &from,
                       CallKind kind, const Class &named,
                       const Method &resolved) {
  if (resolved.isStatic() != (kind == CallKind::Static) ||
      !canAccess(from, named) || !canAccess(hierarchy, from, resolved, named))
    return nullptr;
  if (kind == CallKind::Special)
    return selectSpecial(from.getAccessor(), named, resolved);
  return kind != CallKind::Static && resolved.owner->isRewritten ? nullptr
                                                                 : &resolved;
}

} // namespace mlir::jvm::java
