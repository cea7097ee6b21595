//===- Resolution.cpp - Resolution and access (JVMS 5.4.3, 5.4.4) ---------===//

#include "ClassTable.h"

namespace mlir::jvm {

const Class &Program::getNestHost(const Class &type) {
  const Class *host = type.nestHost.empty() ? nullptr : getClass(type.nestHost);
  bool isValid = host && inSameRuntimePackage(*host, type) &&
                 llvm::is_contained(host->nestMembers, type.name);
  return isValid ? *host : type;
}

bool Program::canAccess(const Class &from, const Class &target) {
  const Class *named = &target;
  while (named->element)
    named = named->element;
  if (named->isArray() || inSameRuntimePackage(from, *named))
    return true;
  if (!(named->flags & AccPublic))
    return false;
  // The JDK was compiled against its own modules. Other code sees only what
  // they export, unless the JVM is given flags that we cannot know of.
  if (named->origin != Class::Origin::JDK || from.origin == Class::Origin::JDK)
    return true;
  const ClassPath &classPath = getClassPath();
  StringRef package = getPackage(named->name);
  return classPath.isExported(package) ||
         classPath.getJDKModule(package).empty();
}

bool Program::canAccess(const Class &from, const Member &member,
                        const Class &through) {
  const Class &accessor = from.getAccessor(), &owner = *member.owner;
  if (member.flags & AccPublic || &owner == &from || &owner == &accessor)
    return true;
  if (member.isPrivate())
    return &getNestHost(accessor) == &getNestHost(owner);
  if (inSameRuntimePackage(accessor, owner))
    return true;
  if (through.isArray() && member.name == "clone")
    return true;
  return member.flags & AccProtected && !accessor.isInterface() &&
         accessor.isSubtypeOf(owner) &&
         (member.isStatic() || through.isSubtypeOf(accessor) ||
          accessor.isSubtypeOf(through));
}

const Field *Program::resolveField(MemberAttr reference) {
  return tables->fields.getOrCompute(reference, [&]() -> const Field * {
    // The class, then its interfaces, then its superclass, depth first.
    SmallVector<const Class *> pending = {getClass(reference.getOwner())};
    llvm::SmallPtrSet<const Class *, 8> seen;
    while (!pending.empty()) {
      const Class *type = pending.pop_back_val();
      if (!type || !seen.insert(type).second)
        continue;
      if (const Field *field =
              type->findField(reference.getName(), reference.getDescriptor()))
        return field;
      pending.push_back(type->superclass);
      llvm::append_range(pending, llvm::reverse(type->interfaces));
    }
    return nullptr;
  });
}

/// JVMS 2.9.3. Such a method takes any descriptor, and runs generated code.
static bool isSignaturePolymorphic(const Method &method) {
  return method.isNative() && method.flags & AccVarargs &&
         (method.owner->name == "java/lang/invoke/MethodHandle" ||
          method.owner->name == "java/lang/invoke/VarHandle");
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

const Method *Program::resolveMethod(MemberAttr reference, bool onInterface) {
  auto &memo = onInterface ? tables->interfaceMethods : tables->classMethods;
  return memo.getOrCompute(reference, [&]() -> const Method * {
    const Class *type = getClass(reference.getOwner());
    if (!type || type->isInterface() != onInterface)
      return nullptr;
    const Method *method =
        lookUp(*type, reference.getName(), reference.getDescriptor());
    return method && !isSignaturePolymorphic(*method) ? method : nullptr;
  });
}

const Field *Program::linkField(const Method &from, MemberAttr reference,
                                bool isStatic, bool isStore) {
  const Class &accessor = *from.owner;
  if (accessor.lambda && reference.getOwner() == accessor.name)
    return accessor.findField(reference.getName(), reference.getDescriptor());
  const Field *field = resolveField(reference);
  if (!field || field->isStatic() != isStatic)
    return nullptr;
  if (isStore && field->isFinal() &&
      (field->owner != &accessor ||
       (accessor.majorVersion >= 53 &&
        from.name != (isStatic ? "<clinit>" : "<init>"))))
    return nullptr;
  if (field->owner == &accessor && reference.getOwner() == accessor.name)
    return field;
  const Class &through = *getClass(reference.getOwner());
  return canAccess(accessor, through) && canAccess(accessor, *field, through)
             ? field
             : nullptr;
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

Call Program::linkCall(const Class &from, InvokeKind kind, MemberAttr callee,
                       bool onInterface) {
  Call call{kind, getClass(callee.getOwner()), nullptr};
  const Method *method =
      resolveMethod(callee, onInterface || kind == InvokeKind::Interface);
  if (!method || method->isStatic() != (kind == InvokeKind::Static) ||
      !canAccess(from, *call.receiverType) ||
      !canAccess(from, *method, *call.receiverType) ||
      (call.isDispatched() && isRewrittenByJVM(method->owner->name)))
    return call;
  call.method =
      kind == InvokeKind::Special
          ? selectSpecial(from.getAccessor(), *call.receiverType, *method)
          : method;
  return call;
}

} // namespace mlir::jvm
