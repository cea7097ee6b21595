//===- TypeSystem.cpp - The verifier's view of classes --------------------===//

#include "TypeSystem.h"

namespace mlir::jvm::exporter {

TypeSystem::TypeSystem(ModuleOp module, const Settings &settings,
                       const ClassPath &classPath)
    : context(module.getContext()), classPath(classPath),
      hasModules(!settings.modules.empty()) {
  for (ClassOp op : module.getOps<ClassOp>()) {
    // The JDK's class hides a namesake, unless its module is being replaced.
    StringRef name = op.getSymName();
    StringRef jdkModule = classPath.getJDKModule(getPackage(name));
    if (jdkModule.empty() || llvm::is_contained(settings.modules, jdkModule) ||
        !classPath.find(name))
      application[name] = std::make_unique<Header>(
          Header{.superclass = op.getSuperclass().value_or(""),
                 .flags = static_cast<uint16_t>(op.getFlags()),
                 .op = op});
  }
}

const TypeSystem::Header *TypeSystem::find(StringRef name) const {
  if (auto found = application.find(name); found != application.end())
    return found->second.get();
  if (auto known = libraries.find(name))
    return known->get();
  std::shared_ptr<Header> header;
  if (std::optional<ClassPath::Location> place = classPath.find(name)) {
    auto file =
        llvm::expectedToOptional(place->archive->readClass(*place->entry));
    if (file && file->name == name)
      header = std::make_shared<Header>(Header{
          file->superclass, file->flags, place->inJDK, {}, std::move(file)});
  }
  return libraries.insert(StringAttr::get(context, name), header).get();
}

TypeSystem::Ancestry TypeSystem::getAncestry(StringRef name) const {
  Ancestry ancestry{{name}};
  llvm::SmallPtrSet<const Header *, 16> seen;
  // A cycle of superclasses ends the list as a missing class does.
  for (const Header *header = find(name);
       header && !header->superclass.empty() && seen.insert(header).second;
       header = find(header->superclass))
    ancestry.names.push_back(header->superclass);
  return ancestry;
}

bool TypeSystem::isInterface(StringRef name) const {
  const Header *header = find(name);
  return header && header->flags & AccInterface;
}

bool TypeSystem::isClass(StringRef name) const {
  return find(name) && !isInterface(name);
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
         (isInterface(to) || llvm::is_contained(getAncestry(from).names, to));
}

bool TypeSystem::isInJavaBase(StringRef name) const {
  return classPath.getJDKModule(getPackage(name)) == "java.base";
}

bool TypeSystem::isSubtype(StringRef from, StringRef to) const {
  return getSupertypes(from).contains(to);
}

llvm::SmallSetVector<StringRef, 16>
TypeSystem::getSupertypes(StringRef name) const {
  llvm::SmallSetVector<StringRef, 16> supertypes;
  supertypes.insert(name);
  for (size_t next = 0; next < supertypes.size(); ++next) {
    const Header *header = find(supertypes[next]);
    if (!header)
      continue;
    if (!header->superclass.empty())
      supertypes.insert(header->superclass);
    if (header->file)
      supertypes.insert_range(header->file->interfaces);
    else if (ArrayAttr names = ClassOp(header->op).getInterfacesAttr())
      supertypes.insert_range(names.getAsValueRange<StringAttr>());
  }
  return supertypes;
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
  Ancestry left = getAncestry(a), right = getAncestry(b);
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

bool TypeSystem::isLoadable(RefType type) const {
  if (type.kind != RefType::Named)
    return type.kind == RefType::Null;
  while (!getElement(type.name).empty())
    type.name = getElement(type.name);
  return type.name.starts_with("[") || getAncestry(type.name).isComplete();
}

bool TypeSystem::isAccessible(StringRef from, StringRef name) const {
  const Header *header = find(name);
  if (!header)
    return false;
  if (header->op && getPackage(from) == getPackage(name))
    return true;
  // Which modules read which is not recorded.
  return header->flags & AccPublic && !hasModules &&
         (!header->inJDK || classPath.isExported(getPackage(name)));
}

std::optional<uint16_t> TypeSystem::getFlags(StringRef owner,
                                             MemberAttr member) const {
  const Header *header = find(owner);
  if (!header)
    return std::nullopt;
  if (header->file) {
    for (const MemberInfo &info :
         member.isMethod() ? header->file->methods : header->file->fields)
      if (member.getName() == info.name &&
          member.getDescriptor() == info.descriptor)
        return info.flags;
    return std::nullopt;
  }
  auto search = [&](auto declarations) -> std::optional<uint16_t> {
    for (auto op : declarations)
      if (op.getMemberNameAttr() == member.getName() &&
          op.getDescriptorAttr() == member.getDescriptor())
        return op.getFlags();
    return std::nullopt;
  };
  ClassOp op = header->op;
  return member.isMethod() ? search(op.getOps<MethodOp>())
                           : search(op.getOps<FieldOp>());
}

bool TypeSystem::mayBeProtected(StringRef from, MemberAttr member) const {
  Ancestry callers = getAncestry(from);
  if (member.getOwner() == from ||
      (callers.isComplete() &&
       !llvm::is_contained(callers.names, member.getOwner().strref())))
    return false;
  Ancestry owners = getAncestry(member.getOwner());
  for (StringRef owner : owners.names)
    if (std::optional<uint16_t> flags = getFlags(owner, member))
      return *flags & AccProtected;
  return !owners.isComplete();
}

} // namespace mlir::jvm::exporter
