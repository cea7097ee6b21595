//===- Access.cpp - Access control (JVMS 5.4.4) ---------------------------===//

#include "jvm/Java/Access.h"

#include "JDKTable.h"

namespace mlir::jvm::java {

const Class &getNestHost(const Hierarchy &hierarchy, const Class &type) {
  const Class *host =
      type.nestHost.empty() ? nullptr : hierarchy.find(type.nestHost);
  bool isValid = host && inSameRuntimePackage(*host, type) &&
                 llvm::is_contained(host->nestMembers, type.name);
  return isValid ? *host : type;
}

bool canAccess(const Class &from, const Class &target) {
  const Class *named = &target.getInnermost();
  if (inSameRuntimePackage(from, *named))
    return true;
  // An array of primitives is public, and in no module's package.
  if (!(named->flags & AccPublic))
    return false;
  // The JDK was compiled against its own modules. Other code sees only what
  // they export, unless the JVM is given flags that we cannot know of.
  return named->isExported || from.origin == Class::Origin::JDK;
}

bool canAccess(const Hierarchy &hierarchy, const Class &from,
               const Member &member, const Class &through) {
  const Class &owner = *member.owner;
  if (member.flags & AccPublic || &owner == &from)
    return true;
  const Class &accessor = from.getAccessor();
  if (&owner == &accessor)
    return true;
  if (member.isPrivate())
    return &getNestHost(hierarchy, accessor) == &getNestHost(hierarchy, owner);
  if (inSameRuntimePackage(accessor, owner))
    return true;
  if (through.isArray() && member.name == "clone")
    return true;
  return member.flags & AccProtected && !accessor.isInterface() &&
         accessor.isSubtypeOf(owner) &&
         (member.isStatic() || through.isSubtypeOf(accessor) ||
          accessor.isSubtypeOf(through));
}

BorrowedRights findBorrowedRights(StringRef owner, StringRef name,
                                  StringRef descriptor) {
  // `MethodHandles.lookup`, and whatever a library has that looks like it.
  if (name.contains_insensitive("lookup") &&
      descriptor.ends_with(")Ljava/lang/invoke/MethodHandles$Lookup;"))
    return BorrowedRights::All;
  auto find = [&](StringRef type) {
    return std::get<BorrowedRights>(findFacts(type, name, descriptor));
  };
  // A library's wrapper of `Unsafe` counts as the real one.
  StringRef type = owner.ends_with("/Unsafe") ? "sun/misc/Unsafe" : owner;
  return std::max(find(type), find("*"));
}

bool canName(const Hierarchy &hierarchy, const Class &from, const Class &target,
             ArrayRef<ModuleDescriptor> descriptors) {
  const Class &named = target.getInnermost();
  // What is left of an array has elements that are primitive or not known.
  if (named.isArray())
    return named.isKnown;
  // The application is written as one archive, so it is at most one module.
  if (named.origin == Class::Origin::Application)
    return named.flags & AccPublic || inSameRuntimePackage(from, named);
  const ClassPath &classPath = hierarchy.getClassPath();
  if (!(named.flags & AccPublic) || !classPath.isExportedTo(named.name, ""))
    return false;

  const ModuleDescriptor *home = classPath.getModule(named.name);
  StringRef homeName = home ? StringRef(home->name) : "";
  // The JVM resolves an incubator module only if it is told to (JEP 11).
  if (homeName.starts_with("jdk.incubator."))
    return false;
  // An unnamed module reads all others, and no explicit one reads it.
  auto reads = [&](StringRef user) {
    const auto *descriptor = llvm::find_if(
        descriptors, [&](const auto &module) { return module.name == user; });
    return home && descriptor != descriptors.end() &&
           classPath.reads(*descriptor, homeName);
  };
  return homeName == "java.base" ||
         llvm::all_of(hierarchy.getApplication().getModuleNames(), reads);
}

} // namespace mlir::jvm::java
