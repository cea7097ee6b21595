//===- JDKMethods.cpp - What is known of the JDK's methods ----------------===//

#include "JDKMethods.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

namespace mlir::jvm {
namespace {

/// Describes each of the methods in each of the classes. Both lists are
/// separated by spaces. A method is a name, for all its overloads; a name and a
/// descriptor, in which `O` is short for `Ljava/lang/Object;`; or the start of
/// those and a `*`. For each property, the first row that gives it counts.
struct Row {
  constexpr Row(StringLiteral classes, StringLiteral methods, Model model,
                Effect effect = Effect::None)
      : classes(classes), methods(methods), facts{model, effect} {}
  constexpr Row(StringLiteral classes, StringLiteral methods, Effect effect)
      : Row(classes, methods, Model::None, effect) {}
  constexpr Row(StringLiteral classes, StringLiteral methods, Listing listing)
      : classes(classes), methods(methods), facts{.listing = listing} {}

  StringLiteral classes, methods;
  JDKMethod facts;
};

struct Pattern {
  /// What the name and the descriptor together start with.
  std::string start;
  JDKMethod facts;
};

} // namespace

static constexpr StringLiteral sequences =
    "java/util/ArrayList java/util/LinkedList java/util/ArrayDeque";
static constexpr StringLiteral maps =
    "java/util/HashMap java/util/LinkedHashMap";
static constexpr StringLiteral sets =
    "java/util/HashSet java/util/LinkedHashSet";
static constexpr StringLiteral iterators =
    "java/util/ArrayList$Itr java/util/LinkedList$ListItr "
    "java/util/ArrayDeque$DeqIterator java/util/HashMap$HashIterator "
    "java/util/HashMap$KeyIterator java/util/LinkedHashMap$LinkedHashIterator "
    "java/util/LinkedHashMap$LinkedKeyIterator";
static constexpr StringLiteral lookup = "java/lang/invoke/MethodHandles$Lookup";
static constexpr StringLiteral objectWrappers =
    "java/rmi/MarshalledObject java/security/SignedObject "
    "javax/crypto/SealedObject";
static constexpr StringLiteral unsafes =
    "sun/misc/Unsafe jdk/internal/misc/Unsafe";

static constexpr Row rows[] = {
    {"java/lang/Object", "<init> hashCode", Model::Inert},
    {"java/lang/Object", "getClass", Model::Inert, Effect::GetClass},
    {"java/lang/Object", "clone", Model::Clone, Effect::ReturnsFirst},
    {"java/lang/System", "identityHashCode nanoTime currentTimeMillis",
     Model::Inert},
    {"java/lang/System", "arraycopy", Model::ArrayCopy, Effect::ArrayCopy},
    {"java/lang/Class",
     "isInstance isAssignableFrom isArray isInterface isPrimitive",
     Model::Inert},
    {"java/lang/Class", "getSuperclass", Model::Inert, Effect::GetSuperclass},
    {"java/lang/String", "intern", Model::Inert},
    {"java/lang/Thread", "currentThread", Model::Inert},
    {"java/lang/Float", "floatToRawIntBits intBitsToFloat", Model::Inert},
    {"java/lang/Double", "doubleToRawLongBits longBitsToDouble", Model::Inert},
    {"java/lang/StrictMath",
     "sqrt sin cos tan asin acos atan atan2 log log10 log1p sinh cosh tanh "
     "expm1",
     Model::Inert},
    {"java/lang/reflect/Array", "getLength", Model::Inert},
    {"java/util/Arrays", "copyOf([OI)[O copyOfRange([OII)[O", Model::CopyOf},

    {sequences,
     "<init>()V <init>(I)V size isEmpty clear ensureCapacity trimToSize",
     Model::CollectionQuery},
    {sequences,
     "add(O)Z add(IO)V set(IO)O addFirst addLast offer offerFirst offerLast "
     "push",
     Model::CollectionAdd},
    {sequences,
     "get(I)O remove(I)O remove()O getFirst getLast removeFirst removeLast "
     "peek peekFirst peekLast poll pollFirst pollLast pop element",
     Model::CollectionGet},
    {sequences, "iterator", Model::CollectionIterate},
    // These two are where LinkedList inherits from.
    {"java/util/AbstractSequentialList", "iterator", Model::CollectionIterate},
    {"java/util/AbstractCollection", "isEmpty", Model::CollectionQuery},
    {maps, "<init>()V <init>(I)V <init>(IF)V size isEmpty clear",
     Model::CollectionQuery},
    {maps, "get(O)O remove(O)O containsKey", Model::KeyedGet},
    {maps, "put putIfAbsent", Model::KeyedAdd},
    {sets, "<init>()V <init>(I)V <init>(IF)V size isEmpty clear",
     Model::CollectionQuery},
    {sets, "contains remove", Model::KeyedGet},
    {sets, "add", Model::KeyedAdd},
    {sets, "iterator", Model::CollectionIterate},
    {iterators, "hasNext", Model::CollectionQuery},
    {iterators, "next", Model::CollectionNext},

    {"java/lang/Object", "wait wait0 notify notifyAll", Effect::Inert},
    {"java/util/Objects",
     "requireNonNull(O)O requireNonNull(OLjava/lang/String;)O",
     Effect::ReturnsFirst},
    {"java/lang/System", "setOut", Effect::SetOut},
    {"java/lang/System", "setErr", Effect::SetErr},
    {"java/lang/Thread", "holdsLock", Effect::Inert},
    {"java/lang/ref/Reference", "reachabilityFence", Effect::Inert},
    {"java/security/AccessController", "ensureMaterializedForStackWalk",
     Effect::Inert},
    {"java/util/Arrays", "copyOf([L* copyOfRange([L*", Effect::CopyOf},
    {"java/lang/reflect/Array", "newInstance(Ljava/lang/Class;I)*",
     Effect::NewArray},
    {"java/lang/reflect/Array", "get", Effect::ArrayGet},
    {"java/lang/reflect/Array", "set", Effect::ArraySet},
    {"java/lang/reflect/Array", "get* set*", Effect::Inert},

    {"java/lang/Class", "cast", Effect::ReturnsSecond},
    {"java/lang/Class", "asSubclass", Effect::ReturnsFirst},
    {"java/lang/Class", "getComponentType componentType",
     Effect::GetComponentType},
    {"java/lang/Class", "forName", Effect::ForName},
    {"java/lang/ClassLoader", "loadClass findSystemClass", Effect::ForName},
    {lookup, "findClass", Effect::ForName},
    {"java/lang/Class",
     "getMethod* getDeclaredMethod* getConstructor* getDeclaredConstructor* "
     "getField* getDeclaredField*",
     Effect::FindMember},
    {"java/lang/Class java/lang/reflect/Constructor", "newInstance",
     Effect::NewInstance},
    {"java/lang/Class",
     "is* getName getSimpleName getTypeName getCanonicalName toString "
     "getModifiers getPackage* getModule getClassLoader getResource* "
     "getInterfaces getGenericInterfaces desiredAssertionStatus",
     Effect::Inert},
    {"java/lang/reflect/Method", "invoke", Effect::Invoke},
    {"java/lang/reflect/Field",
     "get getBoolean getByte getChar getShort getInt getLong getFloat "
     "getDouble",
     Effect::FieldGet},
    {"java/lang/reflect/Field",
     "set setBoolean setByte setChar setShort setInt setLong setFloat "
     "setDouble",
     Effect::FieldSet},

    {lookup, "findVirtual findStatic findSpecial findConstructor bind",
     Effect::MethodHandle},
    {lookup,
     "findGetter findSetter findStaticGetter findStaticSetter findVarHandle "
     "findStaticVarHandle",
     Effect::FieldHandle},
    {"java/util/concurrent/atomic/AtomicReferenceFieldUpdater", "newUpdater",
     Effect::FieldHandle},
    {lookup, "unreflect*", Effect::Unreflect},
    {unsafes, "staticFieldBase", Effect::Unreflect},
    {"java/lang/invoke/MethodHandles java/lang/invoke/MethodHandleInfo",
     "reflectAs", Effect::ReflectAs},
    {unsafes, "allocateInstance", Effect::AllocateInstance},
    {unsafes,
     "getObject* putObject* putOrderedObject compareAndSwapObject "
     "getAndSetObject* getReference* putReference* compareAndSetReference "
     "compareAndExchangeReference* weakCompareAndSetReference* "
     "getAndSetReference*",
     Effect::RawAccess},
    {unsafes, "defineClass* defineAnonymousClass", Effect::DefineClass},
    {unsafes, "get* put* compareAnd* weakCompareAnd* objectFieldOffset array*",
     Effect::Inert},

    {"java/lang/reflect/Proxy", "newProxyInstance getProxyClass",
     Effect::NewProxy},
    {"java/lang/invoke/MethodHandleProxies", "asInterfaceInstance",
     Effect::NewProxy},
    {"java/lang/invoke/LambdaMetafactory", "metafactory altMetafactory",
     Effect::NewProxy},
    {"java/lang/ClassLoader java/security/SecureClassLoader", "defineClass",
     Effect::DefineClass},
    {"java/net/URLClassLoader", "<init> newInstance", Effect::DefineClass},
    {lookup, "defineClass defineHiddenClass*", Effect::DefineClass},
    {"java/io/ObjectOutputStream java/io/ObjectOutput",
     "writeObject writeUnshared", Effect::Serialize},
    {"java/io/ObjectInputStream java/io/ObjectInput", "readObject readUnshared",
     Effect::Deserialize},
    {objectWrappers, "<init>", Effect::Serialize},
    {objectWrappers, "get getObject", Effect::Deserialize},

    {"java/lang/reflect/InvocationHandler", "invokeDefault", Effect::Unbounded},
    {"java/beans/Statement java/beans/Expression java/beans/EventHandler "
     "java/beans/Beans java/beans/XMLDecoder java/beans/XMLEncoder "
     "java/rmi/server/UnicastRemoteObject javax/management/StandardMBean "
     "sun/reflect/ReflectionFactory",
     "*", Effect::Unbounded},
    {"javax/management/MBeanServer", "registerMBean createMBean instantiate",
     Effect::Unbounded},
    {"java/lang/constant/ConstantDesc java/lang/constant/MethodHandleDesc "
     "java/lang/constant/DynamicConstantDesc "
     "java/lang/constant/DynamicCallSiteDesc",
     "resolve*", Effect::Unbounded},
    // These give objects from elsewhere: proxies, or copies of any class.
    {"java/rmi/Naming java/rmi/registry/Registry javax/naming/Context "
     "javax/naming/InitialContext",
     "lookup* doLookup", Effect::Unbounded},
    {"javax/management/JMX javax/management/MBeanServerInvocationHandler",
     "new*", Effect::Unbounded},
    {"javax/management/MBeanServerConnection", "getAttribute* invoke",
     Effect::Unbounded},

    {"java/lang/Enum", "valueOf", Listing::EnumConstants},
    {"java/lang/Class", "getEnumConstants", Listing::EnumConstants},
    {"java/util/EnumSet", "allOf noneOf", Listing::EnumConstants},
    {"java/util/EnumMap", "<init>(Ljava/lang/Class;)V", Listing::EnumConstants},
    {"java/util/ServiceLoader", "load loadInstalled",
     Listing::ServiceProviders},
    {"javax/imageio/spi/ServiceRegistry", "lookupProviders",
     Listing::ServiceProviders},
};

static std::string expandPattern(StringRef method) {
  bool isStart = method.consume_back("*");
  std::string start = method.take_front(method.find('(')).str();
  if (start.size() == method.size())
    return isStart ? start : start + "(";
  for (char c : method.drop_front(start.size()))
    start += c == 'O' ? "Ljava/lang/Object;" : std::string(1, c);
  return start;
}

JDKMethod describeJDKMethod(StringRef owner, StringRef name,
                            StringRef descriptor) {
  static const auto patternsByClass = [] {
    llvm::StringMap<std::vector<Pattern>> index;
    for (const Row &row : rows)
      for (StringRef type : llvm::split(row.classes, ' '))
        for (StringRef method : llvm::split(row.methods, ' '))
          index[type].push_back({expandPattern(method), row.facts});
    return index;
  }();
  JDKMethod facts;
  auto found = patternsByClass.find(owner);
  if (found == patternsByClass.end())
    return facts;
  std::string signature = (name + descriptor).str();
  for (const Pattern &pattern : found->second) {
    if (!signature.starts_with(pattern.start))
      continue;
    if (facts.model == Model::None)
      facts.model = pattern.facts.model;
    if (facts.effect == Effect::None)
      facts.effect = pattern.facts.effect;
    if (facts.listing == Listing::None)
      facts.listing = pattern.facts.listing;
  }
  return facts;
}

} // namespace mlir::jvm
