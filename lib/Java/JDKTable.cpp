//===- JDKTable.cpp - Looking facts up in JDK.def -------------------------===//

#include "JDKTable.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

namespace mlir::jvm::java {

namespace {

struct Pattern {
  /// What the name and the descriptor together start with.
  std::string start;
  MemberFacts facts;
};

/// The rows that name one class or package.
struct ClassFacts {
  uint32_t traits = 0;
  StringRef iterator;
  std::vector<StringRef> archiveFields;
  std::vector<Pattern> methods;
};

class Table {
public:
  Table();
  const ClassFacts *find(StringRef name) const {
    auto found = classes.find(name);
    return found == classes.end() ? nullptr : &found->second;
  }

private:
  void addMethods(StringRef owners, StringRef methods, MemberFacts facts);
  void addTrait(StringRef names, ClassTrait trait);

  llvm::StringMap<ClassFacts> classes;
};

} // namespace

static std::string expandPattern(StringRef method) {
  bool isStart = method.consume_back("*");
  std::string start = method.take_front(method.find('(')).str();
  if (start.size() == method.size())
    return isStart ? start : start + "(";
  for (char c : method.drop_front(start.size()))
    start += c == 'O' ? "Ljava/lang/Object;" : std::string(1, c);
  return start;
}

void Table::addMethods(StringRef owners, StringRef methods, MemberFacts facts) {
  for (StringRef owner : llvm::split(owners, ' '))
    for (StringRef method : llvm::split(methods, ' '))
      classes[owner].methods.push_back({expandPattern(method), facts});
}

void Table::addTrait(StringRef names, ClassTrait trait) {
  for (StringRef name : llvm::split(names, ' '))
    classes[name].traits |= 1U << llvm::to_underlying(trait);
}

template <typename... Facts> static MemberFacts collect(Facts... given) {
  MemberFacts facts;
  ((std::get<Facts>(facts) = given), ...);
  return facts;
}

Table::Table() {
#define METHODS(OWNERS, NAMES, ...)                                            \
  addMethods(OWNERS, NAMES, collect(__VA_ARGS__));
#define CLASSES(NAMES, TRAIT) addTrait(NAMES, ClassTrait::TRAIT);
#define COLLECTION(NAME, ITERATOR)                                             \
  addTrait(NAME, ClassTrait::PlainCollection);                                 \
  classes[NAME].iterator = ITERATOR;
#define ARCHIVE_FIELD(OWNER, NAME)                                             \
  classes[OWNER].archiveFields.emplace_back(NAME);
#include "JDK.def"
}

static const ClassFacts *findClass(StringRef name) {
  static const Table table;
  return table.find(name);
}

bool hasTrait(StringRef classOrPackage, ClassTrait trait) {
  const ClassFacts *facts = findClass(classOrPackage);
  return facts && facts->traits & 1U << llvm::to_underlying(trait);
}

/// Fills in the facts that no earlier row has given.
template <typename... Facts>
static void complete(std::tuple<Facts...> &facts,
                     const std::tuple<Facts...> &row) {
  auto fill = [](auto &fact, auto given) {
    if (fact == decltype(given)())
      fact = given;
  };
  (fill(std::get<Facts>(facts), std::get<Facts>(row)), ...);
}

MemberFacts findFacts(StringRef owner, StringRef name, StringRef descriptor) {
  MemberFacts facts;
  const ClassFacts *rows = findClass(owner);
  if (!rows || rows->methods.empty())
    return facts;
  llvm::SmallString<128> signature({name, descriptor});
  for (const Pattern &pattern : rows->methods)
    if (signature.starts_with(pattern.start))
      complete(facts, pattern.facts);
  return facts;
}

StringRef findIteratorClass(StringRef collection) {
  const ClassFacts *facts = findClass(collection);
  return facts ? facts->iterator : StringRef();
}

bool isArchiveField(StringRef owner, StringRef name) {
  const ClassFacts *facts = findClass(owner);
  return facts && llvm::is_contained(facts->archiveFields, name);
}

} // namespace mlir::jvm::java
