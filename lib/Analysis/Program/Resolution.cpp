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
  if (inSameRuntimePackage(from, *named))
    return true;
  // An array of primitives is public, and in no module's package.
  if (!(named->flags & AccPublic))
    return false;
  // The JDK was compiled against its own modules. Other code sees only what
  // they export, unless the JVM is given flags that we cannot know of.
  return named->isExported || from.origin == Class::Origin::JDK;
}

bool Program::canAccess(const Class &from, const Member &member,
                        const Class &through) {
  const Class &owner = *member.owner;
  if (member.flags & AccPublic || &owner == &from)
    return true;
  const Class &accessor = from.getAccessor();
  if (&owner == &accessor)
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

/// Looks in the class, then its interfaces, then its superclass, depth first.
static const Field *lookUpField(const Class *start, StringRef name,
                                StringRef descriptor) {
  SmallVector<const Class *> pending = {start};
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

Program::Tables::Resolved<Field>
Program::Tables::resolveField(Program &program, MemberAttr reference) {
  return fields.getOrCompute(reference, [&]() -> Resolved<Field> {
    const Class *named = program.getClass(reference.getOwner());
    StringRef descriptor = reference.getDescriptor();
    return {named, lookUpField(named, reference.getName(), descriptor),
            program.getVerifiedType(descriptor)};
  });
}

const Field *Program::resolveField(MemberAttr reference) {
  return tables->resolveField(*this, reference).member;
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

Program::Tables::Resolved<Method>
Program::Tables::resolveMethod(Program &program, MemberAttr reference,
                               bool onInterface) {
  auto &memo = onInterface ? interfaceMethods : classMethods;
  return memo.getOrCompute(reference, [&]() -> Resolved<Method> {
    const Class *named = program.getClass(reference.getOwner());
    StringRef descriptor = reference.getDescriptor();
    const Method *method = named && named->isInterface() == onInterface
                               ? lookUp(*named, reference.getName(), descriptor)
                               : nullptr;
    return {
        named, method && !isSignaturePolymorphic(*method) ? method : nullptr,
        reference.isMethod() ? program.getVerifiedType(
                                   MethodDescriptor::split(descriptor).result)
                             : nullptr};
  });
}

const Method *Program::resolveMethod(MemberAttr reference, bool onInterface) {
  return tables->resolveMethod(*this, reference, onInterface).member;
}

const Field *Program::linkField(const Method &from, MemberAttr reference,
                                bool isStatic, bool isStore,
                                const Class *&type) {
  auto [named, field, verified] = tables->resolveField(*this, reference);
  type = verified;
  const Class &accessor = *from.owner;
  if (accessor.lambda && reference.getOwner() == accessor.name)
    return accessor.findField(reference.getName(), reference.getDescriptor());
  if (!field || field->isStatic() != isStatic)
    return nullptr;
  if (isStore && field->isFinal() &&
      (field->owner != &accessor ||
       (accessor.majorVersion >= 53 &&
        from.name != (isStatic ? "<clinit>" : "<init>"))))
    return nullptr;
  return canAccess(accessor, *named) && canAccess(accessor, *field, *named)
             ? field
             : nullptr;
}

const Field *Program::linkField(const Method &from, MemberAttr reference,
                                bool isStatic, bool isStore) {
  const Class *type = nullptr;
  return linkField(from, reference, isStatic, isStore, type);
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
                       bool onInterface, const Class *&type) {
  auto [named, method, verified] = tables->resolveMethod(
      *this, callee, onInterface || kind == InvokeKind::Interface);
  type = verified;
  Call call{kind, named, nullptr};
  if (!method || method->isStatic() != (kind == InvokeKind::Static) ||
      !canAccess(from, *call.receiverType) ||
      !canAccess(from, *method, *call.receiverType) ||
      (call.isDispatched() && method->owner->isRewritten))
    return call;
  call.method =
      kind == InvokeKind::Special
          ? selectSpecial(from.getAccessor(), *call.receiverType, *method)
          : method;
  return call;
}

Call Program::linkCall(const Class &from, InvokeKind kind, MemberAttr callee,
                       bool onInterface) {
  const Class *type = nullptr;
  return linkCall(from, kind, callee, onInterface, type);
}

} // namespace mlir::jvm
