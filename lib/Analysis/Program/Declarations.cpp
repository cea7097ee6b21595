//===- Declarations.cpp - What resources say about reflection -------------===//

#include "jvm/Analysis/Program/Declarations.h"

#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Text.h"
#include "jvm/Target/ClassFile/Import.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::jvm {

using java::DeclaredClass;
using java::DeclaredUse;

/// The known classes of the application and its libraries whose names fit.
static std::vector<const Class *>
loadClasses(Program &program, function_ref<bool(StringRef)> fits) {
  llvm::SetVector<const Class *> classes;
  for (const Class *type : program.getApplicationClasses())
    if (type->isKnown && fits(type->name))
      classes.insert(type);
  const ClassPath &classPath = program.getClassPath();
  for (const std::unique_ptr<Archive> &archive : classPath.getLibraries())
    for (ClassEntry entry : archive->selectClasses(classPath.getRelease()))
      if (const Class *type =
              fits(entry.name) ? program.getClass(entry.name) : nullptr;
          type && type->origin != Class::Origin::JDK)
        classes.insert(type);
  return {classes.begin(), classes.end()};
}

std::vector<const Class *> loadClassPath(Program &program) {
  return loadClasses(program, [](StringRef) { return true; });
}

std::vector<const Class *> findBundleClasses(Program &program,
                                             StringRef baseName) {
  std::string base = toInternalName(baseName);
  std::vector<const Class *> classes = loadClasses(
      program, [&](StringRef name) { return java::isBundleClass(name, base); });
  // The JDK's own bundles are not searched for other locales.
  if (const Class *type = program.getClass(base);
      type && !llvm::is_contained(classes, type))
    classes.push_back(type);
  return classes;
}

static bool isComponentAccessor(const Method &method) {
  const Class &owner = *method.owner;
  return owner.superclass && owner.superclass->name == "java/lang/Record" &&
         method.descriptor.starts_with("()") &&
         llvm::any_of(owner.fields, [&](const Field &field) {
           return !field.isStatic() && field.name == method.name;
         });
}

/// Declares the members that one entry selects.
static void declareMembers(Declarations &found, const Class &type,
                           const DeclaredClass &entry) {
  // Gives true if the member is used from outside.
  auto declare = [&](const Member &member, DeclaredClass::Kind kind) {
    DeclaredUse use = entry.getUse(kind, member.name, member.flags & AccPublic,
                                   /*isInherited=*/member.owner != &type);
    if (use >= DeclaredUse::Listed)
      found.listedMembers.insert(&member);
    // A JVM lets a program call what it has looked up, so claims must allow for
    // that. For the JDK they do anyway, and its code would bloat an executable.
    if (use >= (member.owner->origin == Class::Origin::JDK
                    ? DeclaredUse::Used
                    : DeclaredUse::Queried)) {
      found.members.insert(&member);
      found.classes.insert(member.owner);
    }
    return use == DeclaredUse::Used && entry.isUsedFromOutside;
  };
  SmallVector<const Class *, 2> owners(type.allInterfaces);
  for (const Class *owner = &type; owner; owner = owner->superclass)
    owners.push_back(owner);
  for (const Class *owner : owners) {
    for (const Method &method : owner->methods) {
      if (method.name == "<clinit>")
        continue;
      if (declare(method, method.name == "<init>" ? DeclaredClass::Constructors
                                                  : DeclaredClass::Methods))
        found.externalMethods.insert(&method);
      if (entry.usesRecordComponents && isComponentAccessor(method))
        found.members.insert(&method);
    }
    for (const Field &field : owner->fields) {
      if (declare(field, DeclaredClass::Fields))
        found.externalFields.insert(&field);
      if (entry.usesRecordComponents && owner == &type && !field.isStatic())
        found.listedMembers.insert(&field);
    }
    if (owner == &type || owner->origin != Class::Origin::JDK)
      found.classes.insert(owner);
  }
  if (entry.isAllocated && type.isConcrete())
    found.allocatedClasses.insert(&type);
}

/// Member classes go by their names, since old class files have no nests.
static std::vector<const Class *> findRelatives(Program &program,
                                                const Class &type) {
  return loadClasses(program, [&](StringRef name) {
    for (const Class *owner = &type; owner; owner = owner->superclass)
      if (name.starts_with((owner->name + "$").str()))
        return true;
    return llvm::is_contained(type.permittedSubclasses, name) ||
           llvm::is_contained(program.getNestHost(type).nestMembers, name) ||
           name == type.nestHost;
  });
}

static void resolveReflection(Declarations &found, Program &program) {
  const java::DeclaredReflection &declared = found.reflectionNames;
  found.isConfigured = declared.isComplete;
  // Libraries list classes that they only probe for. In the user's file, a
  // misspelt name leaves out what reflection reaches, and claims rest on it.
  llvm::MapVector<StringRef, std::vector<std::string>> missing;
  // A record also has the classes that a run only looked for, or defined.
  llvm::StringSet<> loaded;
  if (declared.recording) {
    loaded.insert_range(declared.recording->loadedClasses);
    for (StringRef name : declared.recording->definedClasses)
      loaded.erase(name);
  }
  for (const DeclaredClass &entry : declared.classes) {
    if (const Class *type = program.getClass(entry.name)) {
      declareMembers(found, *type, entry);
      if (entry.declaresRelatives)
        found.classes.insert_range(findRelatives(program, *type));
    } else if (!entry.givenIn.empty() && !entry.name.starts_with('[') &&
               (!declared.recording || loaded.contains(entry.name))) {
      missing[entry.givenIn].push_back(toDottedName(entry.name));
    }
  }
  // GraalVM's agent sees the launcher call `main`, which is no foreign code.
  found.externalMethods.remove_if([&](const Method *method) {
    return method->name == "main" &&
           method->owner->name == program.getSettings().mainClass;
  });
  DeclaredClass bundle;
  bundle.members[DeclaredClass::Constructors].allPublic = DeclaredUse::Used;
  for (const std::string &name : declared.bundles)
    for (const Class *type : findBundleClasses(program, name))
      declareMembers(found, *type, bundle);

  for (const std::string &warning : declared.warnings)
    reportWarning(program.getContext(), warning);
  for (auto &[path, names] : missing) {
    names.front().insert(0, (path + ": ").str());
    reportWarning(
        program.getContext(), names,
        "no such class; if the program uses it, add it with --classpath");
  }
}

llvm::Expected<Declarations> Declarations::read(Program &program) {
  auto inputs = openInputs(program.getModule());
  if (!inputs)
    return inputs.takeError();
  const Settings &settings = program.getSettings();
  std::vector<java::Resource> resources =
      java::listResources(*inputs, program.getClassPath());

  Declarations found;
  if (llvm::Error error =
          java::readServiceProviders(resources).moveInto(found.providerNames))
    return error;
  for (const auto &[name, providers] : found.providerNames)
    if (const Class *service = program.getClass(name))
      for (const java::ServiceProvider &provider : providers) {
        if (const Class *type = program.getClass(provider.name))
          found.services[service].push_back(type);
        else
          found.missingProviders.push_back(provider.name);
      }

  if (llvm::Error error =
          java::DeclaredReflection::read(resources, settings.reflectionConfigs,
                                         settings.mainClass)
              .moveInto(found.reflectionNames))
    return error;
  resolveReflection(found, program);
  return found;
}

} // namespace mlir::jvm
