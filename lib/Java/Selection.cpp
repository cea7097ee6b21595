//===- Selection.cpp - Method selection (JVMS 5.4.6) ----------------------===//

#include "jvm/Java/Selection.h"

#include "jvm/Java/Hierarchy.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace mlir::jvm::java {

static bool isOverridable(const Method *method) {
  return method && !method->isStatic() && !method->isPrivate();
}

static bool isWidelyVisible(const Method &method) {
  return method.flags & (AccPublic | AccProtected);
}

SmallVector<const Method *, 2>
findMaximallySpecific(const Class &type, StringRef name, StringRef descriptor) {
  SmallVector<const Method *, 2> all, best;
  for (const Class *interface : type.allInterfaces)
    if (const Method *method = interface->findMethod(name, descriptor);
        isOverridable(method))
      all.push_back(method);
  for (const Method *method : all)
    if (llvm::none_of(all, [&](const Method *other) {
          return other != method && other->owner->isSubtypeOf(*method->owner);
        }))
      best.push_back(method);
  return best;
}

/// The lowest method in the superclasses of `receiver` that can override
/// `resolved` (JVMS 5.4.5), or null. Nothing if JVMs may disagree on it.
static std::optional<const Method *> findOverrider(const Class &receiver,
                                                   const Method &resolved) {
  SmallVector<const Method *, 4> candidates;
  for (const Class *type = &receiver; type; type = type->superclass) {
    const Method *method = type->findMethodLike(resolved);
    if (isOverridable(method)) {
      if (isWidelyVisible(resolved))
        return isWidelyVisible(*method) ? std::optional(method) : std::nullopt;
      candidates.push_back(method);
    }
    if (type == resolved.owner)
      break;
  }

  // A package-private method is overridden from its own package, or through an
  // override that widens it.
  const Method *selected = nullptr;
  for (const Method *method : llvm::reverse(candidates)) {
    bool widened = selected && isWidelyVisible(*selected);
    if (widened && !isWidelyVisible(*method))
      return std::nullopt;
    if (widened || inSameRuntimePackage(*method->owner, *resolved.owner))
      selected = method;
  }
  return selected;
}

const Method *selectMethod(const Class &receiver, const LinkedCall &call) {
  if (!receiver.isSubtypeOf(call.named))
    return nullptr;
  const Method &resolved = call.resolved;
  if (resolved.isPrivate())
    return resolved.isAbstract() ? nullptr : &resolved;
  std::optional<const Method *> overrider = findOverrider(receiver, resolved);
  if (!overrider)
    return nullptr;
  if (const Method *method = *overrider) {
    bool hidden =
        call.kind == CallKind::Interface && !(method->flags & AccPublic);
    return method->isAbstract() || hidden || method->owner->isRewritten
               ? nullptr
               : method;
  }
  auto defaults =
      findMaximallySpecific(receiver, resolved.name, resolved.descriptor);
  llvm::erase_if(defaults, [](const Method *m) { return m->isAbstract(); });
  if (defaults.size() != 1)
    return nullptr;
  // HotSpot may let a private or static namesake in a class hide the default.
  for (const Class *type = &receiver; type; type = type->superclass)
    if (type->findMethodLike(resolved))
      return nullptr;
  return defaults.front();
}

bool findAllTargets(const Hierarchy &hierarchy, const Class &bound,
                    const LinkedCall &call,
                    SmallVectorImpl<const Method *> &targets) {
  // Most calls are plainly open, which needs no selection to tell.
  if (!(bound.flags & AccFinal) && !call.resolved.isPrivate() &&
      !(bound.finalSignatures & call.resolved.getSignatureBit()) &&
      bound.permittedSubclasses.empty())
    return false;
  if (!bound.isSubtypeOf(call.named))
    return false;
  SmallVector<const Class *, 4> pending = {&bound};
  llvm::SmallPtrSet<const Class *, 4> seen;
  while (!pending.empty()) {
    const Class &type = *pending.pop_back_val();
    bool isSealed = !type.permittedSubclasses.empty();
    if (type.isInterface() && !isSealed && !call.resolved.isPrivate() &&
        !call.resolved.isFinal())
      return false;
    const Method *selected = selectMethod(type, call);
    bool isFixed =
        selected && (selected->isPrivate() || type.flags & AccFinal ||
                     (selected->isFinal() && !selected->owner->isInterface()));
    if (!isFixed && (!isSealed || (type.isConcrete() && !selected)))
      return false;
    if ((isFixed || type.isConcrete()) &&
        !llvm::is_contained(targets, selected))
      targets.push_back(selected);
    if (isFixed)
      continue;
    for (StringRef name : type.permittedSubclasses) {
      const Class *permitted = hierarchy.find(name);
      if (!permitted)
        return false;
      if (permitted->isSubtypeOf(type) && seen.insert(permitted).second)
        pending.push_back(permitted);
    }
  }
  return true;
}

} // namespace mlir::jvm::java
