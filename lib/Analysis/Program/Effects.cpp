//===- Effects.cpp - The JDK as whole-program analyses see it -------------===//

#include "jvm/Analysis/Program/Effects.h"

#include "JDKMethods.h"
#include "llvm/ADT/StringExtras.h"

namespace mlir::jvm {

using enum Effect;

/// The packages whose code is read, and other classes that are.
static constexpr StringLiteral corePackages[] = {"java/io",
                                                 "java/lang",
                                                 "java/util",
                                                 "java/util/concurrent",
                                                 "java/util/function",
                                                 "java/util/concurrent/atomic",
                                                 "java/util/stream",
                                                 "java/util/concurrent/locks",
                                                 "jdk/internal/util"};
static constexpr StringLiteral coreClasses[] = {
    "java/security/AccessController"};

/// The classes of those packages, with their nested ones, that are not read.
/// The JVM writes the fields of some, and others work by reflection; reading
/// those would be unsound. The rest lead far into the JDK and gain nothing.
static constexpr StringLiteral unreadClasses[] = {
    "java/io/Console",
    "java/io/DefaultFileSystem",
    "java/io/DeleteOnExitHook",
    "java/io/FileCleanable",
    "java/io/FileDescriptor",
    "java/io/FileSystem",
    "java/io/UnixFileSystem",
    "java/io/FilePermission",
    "java/io/ObjectInputStream",
    "java/io/ObjectOutputStream",
    "java/io/ObjectStreamClass",
    "java/lang/Class",
    "java/lang/ClassLoader",
    "java/lang/ClassValue",
    "java/lang/Module",
    "java/lang/ModuleLayer",
    "java/lang/Package",
    "java/lang/ProcessBuilder",
    "java/lang/Runtime",
    "java/lang/ScopedValue",
    "java/lang/SecurityManager",
    "java/lang/StackTraceElement",
    "java/lang/StackWalker",
    "java/lang/System",
    "java/lang/Thread",
    "java/lang/ThreadGroup",
    "java/lang/ThreadLocal",
    "java/lang/Throwable",
    "java/lang/VirtualThread",
    "java/util/Currency",
    "java/util/Locale",
    "java/util/ResourceBundle",
    "java/util/ServiceLoader",
    "java/util/TimeZone",
    "java/util/concurrent/ForkJoinPool",
    "java/util/concurrent/atomic/AtomicIntegerFieldUpdater",
    "java/util/concurrent/atomic/AtomicLongFieldUpdater",
    "java/util/concurrent/atomic/AtomicReferenceFieldUpdater"};

static constexpr StringLiteral valueClasses[] = {
    "java/lang/String",  "java/lang/StringBuilder", "java/lang/StringBuffer",
    "java/lang/Boolean", "java/lang/Byte",          "java/lang/Character",
    "java/lang/Short",   "java/lang/Integer",       "java/lang/Long",
    "java/lang/Float",   "java/lang/Double"};

Effect findEffect(const Method &method) {
  if (method.owner->origin != Class::Origin::JDK)
    return None;
  Effect effect =
      describeJDKMethod(method.owner->name, method.name, method.descriptor)
          .effect;
  return effect == None && method.model == Model::Inert ? Inert : effect;
}

Listing findListing(const Method &method) {
  if (method.owner->origin != Class::Origin::JDK)
    return Listing::None;
  return describeJDKMethod(method.owner->name, method.name, method.descriptor)
      .listing;
}

/// Whether a method takes only primitives and values of the value classes, none
/// of which can lead it to other code.
static bool takesOnlyValues(const Method &method) {
  return llvm::all_of(MethodDescriptor::split(method.descriptor).parameters,
                      [](StringRef type) {
                        return type.size() <= 2 ||
                               llvm::is_contained(valueClasses,
                                                  getTypeName(type));
                      });
}

static Modification findValueModification(const Method &method) {
  static constexpr StringLiteral
      queries = "length isEmpty charAt codePointAt indexOf lastIndexOf "
                "startsWith endsWith regionMatches equalsIgnoreCase compareTo "
                "compare hashCode substring concat trim toCharArray "
                "booleanValue byteValue charValue shortValue intValue "
                "longValue floatValue doubleValue isDigit isLetter "
                "isLetterOrDigit isWhitespace isUpperCase isLowerCase",
      edits = "append insert delete deleteCharAt setCharAt setLength reverse";
  auto isAmong = [&](StringRef names) {
    return llvm::is_contained(llvm::split(names, ' '), method.name);
  };
  StringRef owner = method.owner->name;
  bool isBuilder = owner.starts_with("java/lang/StringBu");
  if (method.name == "equals")
    return Modification::Nothing;
  // A buffer passed as an argument is locked, and may fill a cache. Charsets
  // are found by name, and floating-point numbers are printed and parsed in a
  // buffer that the thread keeps.
  StringRef parameters = method.descriptor.split(')').first;
  bool isFloating = parameters.ends_with("F") || parameters.ends_with("D") ||
                    owner == "java/lang/Float" || owner == "java/lang/Double";
  if (!takesOnlyValues(method) || parameters.contains("StringBuffer") ||
      parameters.contains("[B"))
    return Modification::Unknown;
  if (!isAmong(queries) && isFloating)
    return Modification::Unknown;
  if (method.name == "<init>" || (isBuilder && isAmong(edits)))
    return Modification::Receiver;
  if (!isAmong(queries) && !isAmong("toString valueOf"))
    return Modification::Unknown;
  return owner == "java/lang/StringBuffer" ? Modification::Receiver
                                           : Modification::Nothing;
}

Modification findModification(const Method &method) {
  if (method.owner->origin != Class::Origin::JDK)
    return Modification::Unknown;
  Effect effect = findEffect(method);
  if (effect == ArrayCopy)
    return Modification::ThirdArray;
  // `Effect::Inert` would not do: it speaks only of references.
  if (method.model == Model::Inert ||
      llvm::is_contained({ReturnsFirst, CopyOf, NewArray}, effect))
    return method.name == "asSubclass" ? Modification::Unknown
                                       : Modification::Nothing;
  if (isValueClass(*method.owner))
    return findValueModification(method);
  // With a cause alone, the constructor calls `toString` on that.
  if (method.owner->name == "java/lang/Throwable" && method.name == "<init>" &&
      !method.descriptor.starts_with("(Ljava/lang/Throwable;"))
    return Modification::Receiver;
  return Modification::Unknown;
}

bool isCodeRead(const Class &type) {
  if (type.origin != Class::Origin::JDK || type.lambda)
    return true;
  StringRef outer = type.name.split('$').first;
  return llvm::is_contained(coreClasses, outer) ||
         (llvm::is_contained(corePackages, getPackage(outer)) &&
          !llvm::is_contained(unreadClasses, outer));
}

bool isValueClass(const Class &type) {
  return type.isArray() ? !type.element
                        : type.origin == Class::Origin::JDK &&
                              llvm::is_contained(valueClasses, type.name);
}

bool isArchiveField(const Field &field) {
  return field.name == "archivedObjects" &&
         field.owner->name == "java/util/ImmutableCollections";
}

} // namespace mlir::jvm
