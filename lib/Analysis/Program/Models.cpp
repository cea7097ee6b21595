//===- Models.cpp - What natives and collections do -----------------------===//

#include "jvm/Analysis/Program/Models.h"

#include "JDKMethods.h"

namespace mlir::jvm {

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

Model findModel(StringRef owner, StringRef name, StringRef descriptor) {
  return describeJDKMethod(owner, name, descriptor).model;
}

bool isPlainCollection(StringRef className) {
  return llvm::is_contained(llvm::make_first_range(collections), className);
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
         llvm::is_contained(names, className);
}

} // namespace mlir::jvm
