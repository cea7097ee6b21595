//===- TypeSystem.cpp - The verifier's view of classes --------------------===//

#include "TypeSystem.h"

#include "jvm/ClassFile/Packaging.h"
#include "jvm/Java/Access.h"

namespace mlir::jvm::exporter {

using java::Ancestry;

TypeSystem::TypeSystem(ModuleOp module, const Settings &settings,
                       const ClassPath &classPath,
                       ArrayRef<std::unique_ptr<Archive>> inputs)
    : context(module.getContext()),
      hierarchy(
          buildHierarchy(module, settings, classPath, java::Namesake::JDK)) {
  for (const std::unique_ptr<Archive> &input : inputs)
    if (input && !settings.modules.empty())
      if (auto descriptor =
              readModuleDescriptor(*input, classPath.getRelease()))
        descriptors.push_back(std::move(*descriptor));
}

bool TypeSystem::isInterface(StringRef name) const {
  const java::Class *type = hierarchy->findDeclared(name);
  return type && type->isInterface();
}

bool TypeSystem::isClass(StringRef name) const {
  const java::Class *type = hierarchy->findDeclared(name);
  return type && !type->isInterface() && !type->isArray();
}

/// The element type of an array of references; empty for any other type.
static StringRef getElement(StringRef type) {
  return type.starts_with("[") ? getTypeName(type.drop_front()) : StringRef();
}

/// Replaces two arrays of references by their elements, as often as possible.
static unsigned stripDimensions(StringRef &a, StringRef &b) {
  unsigned dimensions = 0;
  for (; !getElement(a).empty() && !getElement(b).empty(); ++dimensions) {
    a = getElement(a);
    b = getElement(b);
  }
  return dimensions;
}

bool TypeSystem::isAssignable(StringRef from, StringRef to) const {
  stripDimensions(from, to);
  if (from == to || to == objectName)
    return true;
  if (from.starts_with("["))
    return to == "java/lang/Cloneable" || to == "java/io/Serializable";
  return !to.starts_with("[") &&
         (isInterface(to) ||
          llvm::is_contained(hierarchy->getAncestry(from).names, to));
}

bool TypeSystem::isAssignable(RefType from, StringRef to) const {
  return from.kind == RefType::Null || to == objectName ||
         (from.kind == RefType::Named && isAssignable(from.name, to));
}

std::optional<StringRef> TypeSystem::mergeClasses(StringRef a,
                                                  StringRef b) const {
  if (a.starts_with("[") || b.starts_with("[") || a == objectName ||
      b == objectName || isInterface(a) || isInterface(b))
    return objectName;
  Ancestry left = hierarchy->getAncestry(a), right = hierarchy->getAncestry(b);
  // From where two lines of ancestors meet, they are the same.
  size_t shared = std::min(left.names.size(), right.names.size());
  for (auto [name, other] :
       llvm::zip_equal(ArrayRef(left.names).take_back(shared),
                       ArrayRef(right.names).take_back(shared)))
    if (name == other)
      return name;
  return std::nullopt;
}

RefType TypeSystem::merge(RefType a, RefType b) const {
  if (a == b || b.kind == RefType::Null || a.kind == RefType::Unknown)
    return a;
  if (a.kind == RefType::Null || b.kind == RefType::Unknown)
    return b;
  unsigned dimensions = stripDimensions(a.name, b.name);
  std::optional<StringRef> common = mergeClasses(a.name, b.name);
  if (!common)
    return {RefType::Unknown};
  if (!dimensions)
    return RefType::named(*common);
  return RefType::named(StringAttr::get(context, std::string(dimensions, '[') +
                                                     getDescriptor(*common)));
}

bool TypeSystem::hasKnownAncestry(RefType type) const {
  if (type.kind != RefType::Named)
    return type.kind == RefType::Null;
  while (!getElement(type.name).empty())
    type.name = getElement(type.name);
  return type.name.starts_with("[") ||
         hierarchy->getAncestry(type.name).isComplete();
}

bool TypeSystem::canName(StringRef from, StringRef name) const {
  const java::Class *user = hierarchy->findDeclared(from),
                    *target = hierarchy->findDeclared(name);
  return user && target &&
         java::canName(*hierarchy, *user, *target, descriptors);
}

std::optional<uint16_t> TypeSystem::getFlags(StringRef owner,
                                             MemberAttr member) const {
  const java::Class *type = hierarchy->findDeclared(owner);
  if (!type)
    return std::nullopt;
  const java::Member *found = nullptr;
  if (member.isMethod())
    found = type->findMethod(member.getName(), member.getDescriptor());
  else
    found = type->findField(member.getName(), member.getDescriptor());
  return found ? std::optional(found->flags) : std::nullopt;
}

bool TypeSystem::mayBeProtected(StringRef from, MemberAttr member) const {
  if (member.getOwner() == from || member.getOwner().strref().starts_with("["))
    return false;
  Ancestry callers = hierarchy->getAncestry(from);
  if (callers.isComplete() &&
      !llvm::is_contained(callers.names, member.getOwner().strref()))
    return false;
  Ancestry owners = hierarchy->getAncestry(member.getOwner());
  for (StringRef owner : owners.names)
    if (std::optional<uint16_t> flags = getFlags(owner, member))
      return *flags & AccProtected;
  return !owners.isComplete();
}

} // namespace mlir::jvm::exporter
