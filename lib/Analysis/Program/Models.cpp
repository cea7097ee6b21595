//===- Models.cpp - What natives and collections do -----------------------===//

#include "jvm/Analysis/Program/Models.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringMap.h"

using namespace llvm;

namespace mlir::jvm {
namespace {

/// Gives `model` to each of the methods in each of the classes. Both lists are
/// separated by spaces. A method with no descriptor stands for all overloads,
/// and in a descriptor `O` is short for `Ljava/lang/Object;`.
struct Row {
  StringLiteral classes, methods;
  Model model;
};

} // namespace

using enum Model;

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

static constexpr Row rows[] = {
    {"java/lang/Object", "<init> getClass hashCode", Inert},
    {"java/lang/Object", "clone", Clone},
    {"java/lang/System", "identityHashCode nanoTime currentTimeMillis", Inert},
    {"java/lang/System", "arraycopy", ArrayCopy},
    {"java/lang/Class",
     "isInstance isAssignableFrom isArray isInterface isPrimitive "
     "getSuperclass",
     Inert},
    {"java/lang/String", "intern", Inert},
    {"java/lang/Thread", "currentThread", Inert},
    {"java/lang/Float", "floatToRawIntBits intBitsToFloat", Inert},
    {"java/lang/Double", "doubleToRawLongBits longBitsToDouble", Inert},
    {"java/lang/StrictMath",
     "sqrt sin cos tan asin acos atan atan2 log log10 log1p sinh cosh tanh "
     "expm1",
     Inert},
    {"java/lang/reflect/Array", "getLength", Inert},
    {"java/util/Arrays", "copyOf([OI)[O copyOfRange([OII)[O", CopyOf},

    {sequences,
     "<init>()V <init>(I)V size isEmpty clear ensureCapacity trimToSize",
     CollectionQuery},
    {sequences,
     "add(O)Z add(IO)V set(IO)O addFirst addLast offer offerFirst offerLast "
     "push",
     CollectionAdd},
    {sequences,
     "get(I)O remove(I)O remove()O getFirst getLast removeFirst removeLast "
     "peek "
     "peekFirst peekLast poll pollFirst pollLast pop element",
     CollectionGet},
    {sequences, "iterator", CollectionIterate},
    // These two are where LinkedList inherits from.
    {"java/util/AbstractSequentialList", "iterator", CollectionIterate},
    {"java/util/AbstractCollection", "isEmpty", CollectionQuery},
    {maps, "<init>()V <init>(I)V <init>(IF)V size isEmpty clear",
     CollectionQuery},
    {maps, "get(O)O remove(O)O containsKey", KeyedGet},
    {maps, "put putIfAbsent", KeyedAdd},
    {sets, "<init>()V <init>(I)V <init>(IF)V size isEmpty clear",
     CollectionQuery},
    {sets, "contains remove", KeyedGet},
    {sets, "add", KeyedAdd},
    {sets, "iterator", CollectionIterate},
    {iterators, "hasNext", CollectionQuery},
    {iterators, "next", CollectionNext},
};

/// The plain collections, each with the class of its iterator.
static constexpr std::pair<StringLiteral, StringLiteral> collections[] = {
    {"java/util/ArrayList", "java/util/ArrayList$Itr"},
    {"java/util/LinkedList", "java/util/LinkedList$ListItr"},
    {"java/util/ArrayDeque", "java/util/ArrayDeque$DeqIterator"},
    {"java/util/HashSet", "java/util/HashMap$KeyIterator"},
    {"java/util/LinkedHashSet", "java/util/LinkedHashMap$LinkedKeyIterator"},
    {"java/util/HashMap", ""},
    {"java/util/LinkedHashMap", ""},
};

/// The rows by class, then by method name with or without its descriptor.
static StringMap<StringMap<Model>> indexRows() {
  StringMap<StringMap<Model>> index;
  for (const Row &row : rows) {
    SmallVector<StringRef> classes, methods;
    row.classes.split(classes, ' ');
    row.methods.split(methods, ' ');
    for (StringRef method : methods) {
      std::string key = method.take_front(method.find('(')).str();
      for (char c : method.drop_front(key.size()))
        key += c == 'O' ? "Ljava/lang/Object;" : std::string(1, c);
      for (StringRef owner : classes)
        index[owner][key] = row.model;
    }
  }
  return index;
}

Model findModel(StringRef owner, StringRef name, StringRef descriptor) {
  static const StringMap<StringMap<Model>> index = indexRows();
  auto found = index.find(owner);
  if (found == index.end())
    return None;
  Model model = found->second.lookup(name);
  return model != None ? model
                       : found->second.lookup((name + descriptor).str());
}

bool isPlainCollection(StringRef className) {
  return is_contained(make_first_range(collections), className);
}

StringRef getIteratorClass(StringRef className) {
  for (auto [collection, iterator] : collections)
    if (collection == className)
      return iterator;
  return {};
}

bool isTrustedStaticFinal(StringRef owner) {
  // `in`, `out` and `err` have setters (JLS 17.5.4).
  return owner != "java/lang/System" &&
         owner != "jdk/internal/misc/UnsafeConstants";
}

bool isWrittenByJVM(StringRef owner) {
  return owner == "java/lang/ref/Reference" ||
         owner == "java/lang/ref/SoftReference" || !isTrustedStaticFinal(owner);
}

bool isRewrittenByJVM(StringRef className) {
  // Flight Recorder overrides their final methods in each subclass as it loads.
  return className == "jdk/jfr/Event" ||
         className == "jdk/internal/event/Event";
}

bool hasQuietInitializer(StringRef className) {
  static constexpr StringLiteral names[] = {
      "Object",    "Class", "String", "System",  "Thread", "Math",  "Boolean",
      "Character", "Byte",  "Short",  "Integer", "Long",   "Float", "Double"};
  return className.consume_front("java/lang/") &&
         is_contained(names, className);
}

} // namespace mlir::jvm
