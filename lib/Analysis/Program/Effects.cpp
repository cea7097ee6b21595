//===- Effects.cpp - The JDK as whole-program analyses see it -------------===//

#include "jvm/Analysis/Program/Effects.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

namespace mlir::jvm {
namespace {

/// Gives `effect` to the methods in each of the classes. Both lists are
/// separated by spaces. A method is a name, or with `*`, the start of a name
/// and descriptor. The first row that fits counts.
struct Row {
  StringLiteral classes, methods;
  Effect effect;
};

} // namespace

using enum Effect;

static constexpr StringLiteral lookup = "java/lang/invoke/MethodHandles$Lookup";
static constexpr StringLiteral unsafes =
    "sun/misc/Unsafe jdk/internal/misc/Unsafe";

static constexpr Row rows[] = {
    {"java/lang/Object", "clone", ReturnsFirst},
    {"java/lang/Object", "getClass", GetClass},
    {"java/lang/Object", "wait wait0 notify notifyAll", Inert},
    {"java/util/Objects",
     "requireNonNull(Ljava/lang/Object;)* "
     "requireNonNull(Ljava/lang/Object;Ljava/lang/String;)*",
     ReturnsFirst},
    {"java/lang/System", "arraycopy", ArrayCopy},
    {"java/lang/System", "setOut", SetOut},
    {"java/lang/System", "setErr", SetErr},
    {"java/lang/Thread", "holdsLock", Inert},
    {"java/lang/ref/Reference", "reachabilityFence", Inert},
    {"java/security/AccessController", "ensureMaterializedForStackWalk", Inert},
    {"java/util/Arrays", "copyOf([L* copyOfRange([L*", CopyOf},
    {"java/lang/reflect/Array", "newInstance(Ljava/lang/Class;I)*", NewArray},
    {"java/lang/reflect/Array", "get", ArrayGet},
    {"java/lang/reflect/Array", "set", ArraySet},
    {"java/lang/reflect/Array", "get* set*", Inert},

    {"java/lang/Class", "cast", ReturnsSecond},
    {"java/lang/Class", "asSubclass", ReturnsFirst},
    {"java/lang/Class", "getSuperclass", GetSuperclass},
    {"java/lang/Class", "getComponentType componentType", GetComponentType},
    {"java/lang/Class", "forName", ForName},
    {"java/lang/ClassLoader", "loadClass findSystemClass", ForName},
    {lookup, "findClass", ForName},
    {"java/lang/Class",
     "getMethod* getDeclaredMethod* getConstructor* getDeclaredConstructor* "
     "getField* getDeclaredField*",
     FindMember},
    {"java/lang/Class java/lang/reflect/Constructor", "newInstance",
     NewInstance},
    {"java/lang/Class",
     "is* getName getSimpleName getTypeName getCanonicalName toString "
     "getModifiers getPackage* getModule getClassLoader getResource* "
     "getInterfaces getGenericInterfaces desiredAssertionStatus",
     Inert},
    {"java/lang/reflect/Method", "invoke", Invoke},
    {"java/lang/reflect/Field",
     "get getBoolean getByte getChar getShort getInt getLong getFloat "
     "getDouble",
     FieldGet},
    {"java/lang/reflect/Field",
     "set setBoolean setByte setChar setShort setInt setLong setFloat "
     "setDouble",
     FieldSet},

    {lookup, "findVirtual findStatic findSpecial findConstructor bind",
     MethodHandle},
    {lookup,
     "findGetter findSetter findStaticGetter findStaticSetter findVarHandle "
     "findStaticVarHandle",
     FieldHandle},
    {"java/util/concurrent/atomic/AtomicReferenceFieldUpdater", "newUpdater",
     FieldHandle},
    {lookup, "unreflect*", Unreflect},
    {unsafes, "staticFieldBase", Unreflect},
    {"java/lang/invoke/MethodHandles java/lang/invoke/MethodHandleInfo",
     "reflectAs", ReflectAs},
    {unsafes, "allocateInstance", AllocateInstance},
    {unsafes,
     "getObject* putObject* putOrderedObject compareAndSwapObject "
     "getAndSetObject* getReference* putReference* compareAndSetReference "
     "compareAndExchangeReference* weakCompareAndSetReference* "
     "getAndSetReference*",
     RawAccess},
    {unsafes, "defineClass* defineAnonymousClass", DefineClass},
    {unsafes, "get* put* compareAnd* weakCompareAnd* objectFieldOffset array*",
     Inert},

    {"java/lang/reflect/Proxy", "newProxyInstance getProxyClass", NewProxy},
    {"java/lang/invoke/MethodHandleProxies", "asInterfaceInstance", NewProxy},
    {"java/lang/invoke/LambdaMetafactory", "metafactory altMetafactory",
     NewProxy},
    {"java/lang/ClassLoader java/security/SecureClassLoader", "defineClass",
     DefineClass},
    {"java/net/URLClassLoader", "<init> newInstance", DefineClass},
    {lookup, "defineClass defineHiddenClass*", DefineClass},
    {"java/io/ObjectOutputStream java/io/ObjectOutput",
     "writeObject writeUnshared", Serialize},
    {"java/io/ObjectInputStream java/io/ObjectInput", "readObject readUnshared",
     Deserialize},

    {"java/lang/reflect/InvocationHandler", "invokeDefault", Unbounded},
    {"java/beans/Statement java/beans/Expression java/beans/EventHandler "
     "java/beans/Beans java/beans/XMLDecoder java/beans/XMLEncoder "
     "java/rmi/server/UnicastRemoteObject javax/management/StandardMBean "
     "sun/reflect/ReflectionFactory",
     "*", Unbounded},
    {"javax/management/MBeanServer", "registerMBean createMBean instantiate",
     Unbounded},
};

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
  static const auto rowsByClass = [] {
    llvm::StringMap<SmallVector<const Row *>> index;
    for (const Row &row : rows)
      for (StringRef owner : llvm::split(row.classes, ' '))
        index[owner].push_back(&row);
    return index;
  }();
  if (method.owner->origin != Class::Origin::JDK)
    return None;
  if (auto found = rowsByClass.find(method.owner->name);
      found != rowsByClass.end()) {
    std::string signature = (method.name + method.descriptor).str();
    for (const Row *row : found->second)
      for (StringRef pattern : llvm::split(row->methods, ' '))
        if (pattern.consume_back("*") ? signature.starts_with(pattern)
                                      : pattern == method.name)
          return row->effect;
  }
  return method.model == Model::Inert ? Inert : None;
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
