//===- MetadataFile.cpp - A reachability-metadata.json to add to ----------===//

#include "MetadataFile.h"

#include "Fact.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/TextFile.h"
#include "llvm/Support/FileSystem.h"

#include <map>

using namespace llvm;

namespace mlir::jvm::trace {

static constexpr StringLiteral ownKey = "jvm-opt";
static constexpr int ownVersion = 1;
static constexpr StringLiteral sections[] = {reflectionSection, jniSection},
                               memberLists[] = {"methods", "fields"},
                               definedLists[] = {"names", "supertypes",
                                                 "classes", "methods",
                                                 "fields"};

static std::string toText(const json::Value &value) {
  std::string text;
  raw_string_ostream(text) << value;
  return text;
}

json::Array &getList(json::Object &object, StringRef key) {
  return *object.try_emplace(key.str(), json::Array())
              .first->second.getAsArray();
}

static json::Object &getChild(json::Object &object, StringRef key) {
  return *object.try_emplace(key.str(), json::Object())
              .first->second.getAsObject();
}

namespace {
/// Checks the shape of all that a merge reads or adds to, and keeps a fault.
struct ShapeChecker {
  void require(bool holds, const Twine &message) {
    if (!holds && fault.empty())
      fault = message.str();
  }
  /// The items under `key`, if they are all of the kind.
  const json::Array &getItems(const json::Object &object, StringRef key,
                              json::Value::Kind kind) {
    static const json::Array none;
    const json::Array *items = object.getArray(key);
    bool fits = items && all_of(*items, [&](const json::Value &item) {
                  return item.kind() == kind;
                });
    require(fits || !object.get(key),
            "\"" + key + "\" must be an array of " +
                (kind == json::Value::String ? "strings" : "objects"));
    return fits ? *items : none;
  }
  const json::Object *getObject(const json::Object &object, StringRef key) {
    require(object.getObject(key) || !object.get(key),
            "\"" + key + "\" must be an object");
    return object.getObject(key);
  }
  void checkFlag(const json::Object &object, StringRef key) {
    require(object.getBoolean(key) || !object.get(key),
            "\"" + key + "\" must be true or false");
  }
  void checkEntry(const json::Object &entry);
  void checkFile(const json::Object &root);

  std::string fault;
};
} // namespace

void ShapeChecker::checkEntry(const json::Object &entry) {
  require(entry.getString("type") || entry.getObject("type") ||
              entry.getString("name") || entry.getArray("interfaces"),
          "each entry needs the \"type\" of a class");
  checkFlag(entry, "unsafeAllocated");
  checkFlag(entry, "serializable");
  for (StringRef key : memberLists)
    for (const json::Value &member : getItems(entry, key, json::Value::Object))
      require(member.getAsObject()->getString("name").has_value(),
              "each of \"" + key + "\" needs a \"name\"");
}

void ShapeChecker::checkFile(const json::Object &root) {
  for (StringRef key : sections)
    for (const json::Value &entry : getItems(root, key, json::Value::Object))
      checkEntry(*entry.getAsObject());
  getItems(root, "resources", json::Value::Object);
  const json::Object *own = getObject(root, ownKey);
  if (!own)
    return;
  require(own->getInteger("version") == ownVersion,
          "\"" + ownKey + "\" must have \"version\": " + Twine(ownVersion));
  getItems(*own, "loadedClasses", json::Value::String);
  getItems(*own, "requests", json::Value::Object);
  if (const json::Object *defined = getObject(*own, "definedClasses")) {
    checkFlag(*defined, "hasNatives");
    for (StringRef key : definedLists)
      getItems(*defined, key, json::Value::String);
  }
}

static Expected<json::Object> readObject(StringRef path) {
  if (sys::fs::is_directory(path))
    return makeError("is a folder");
  if (!sys::fs::is_regular_file(path))
    return json::Object();
  std::unique_ptr<MemoryBuffer> file;
  if (Error error =
          errorOrToExpected(MemoryBuffer::getFile(path)).moveInto(file))
    return error;
  if (Error error = decodeTextFile(std::move(file)).moveInto(file))
    return error;
  if (file->getBuffer().empty())
    return json::Object();
  constexpr unsigned maxNesting = 64;
  if (Error error = checkNesting(file->getBuffer(), maxNesting))
    return error;
  Expected<json::Value> value = json::parse(file->getBuffer());
  if (!value)
    return value.takeError();
  if (!value->getAsObject())
    return makeError("must be an object, as reachability-metadata.json is");
  ShapeChecker checker;
  checker.checkFile(*value->getAsObject());
  if (!checker.fault.empty())
    return makeError(checker.fault);
  return std::move(*value->getAsObject());
}

Expected<MetadataFile> MetadataFile::read(StringRef path) {
  MetadataFile file;
  if (Error error = readObject(path).moveInto(file.root))
    return inContext(path, std::move(error));
  getList(file.root, reflectionSection);
  getList(file.getOwnData(), "loadedClasses");
  file.getOwnData()["version"] = ownVersion;
  for (StringRef section : sections)
    if (const json::Array *entries = file.root.getArray(section))
      for (auto [position, item] : enumerate(*entries))
        if (const json::Object &entry = *item.getAsObject();
            entry.get("type") && !entry.get("condition"))
          file.positions[section].try_emplace(toText(*entry.get("type")),
                                              position);
  return file;
}

json::Object &MetadataFile::getEntry(StringRef section, json::Value type) {
  json::Array &entries = getList(root, section);
  auto [position, isNew] =
      positions[section].try_emplace(toText(type), entries.size());
  if (isNew)
    entries.push_back(json::Object{{"type", std::move(type)}});
  return *entries[position->second].getAsObject();
}

void MetadataFile::addResource(json::Object resource) {
  getList(root, "resources").push_back(std::move(resource));
}

json::Object &MetadataFile::getOwnData() { return getChild(root, ownKey); }

void MetadataFile::addLoadedClass(std::string name) {
  getList(getOwnData(), "loadedClasses").push_back(std::move(name));
}

void MetadataFile::addRequest(std::string name, std::string requester) {
  getList(getOwnData(), "requests")
      .push_back(json::Object{{"class", std::move(name)},
                              {"by", std::move(requester)}});
}

json::Object &MetadataFile::getDefinedClasses() {
  json::Object &defined = getChild(getOwnData(), "definedClasses");
  for (StringRef key : definedLists)
    getList(defined, key);
  defined.try_emplace("hasNatives", false);
  return defined;
}

/// Sorts strings by themselves, and entries by their type, classes first.
static void normalize(json::Object &object, StringRef key) {
  json::Array *list = object.getArray(key);
  if (!list)
    return;
  std::map<std::tuple<bool, std::string, std::string>, json::Value> sorted;
  for (json::Value &item : *list) {
    std::optional<StringRef> name = item.getAsString();
    if (const json::Object *entry = item.getAsObject())
      name = entry->getString("type");
    std::tuple order(!name, name.value_or("").str(), toText(item));
    sorted.try_emplace(std::move(order), std::move(item));
  }
  list->clear();
  for (json::Value &item : make_second_range(sorted))
    list->push_back(std::move(item));
}

/// An entry's type leads, and the other keys are in order.
static std::vector<StringRef> getKeys(const json::Object &object) {
  std::vector<StringRef> keys;
  for (const auto &pair : object)
    keys.push_back(pair.first);
  sort(keys, [](StringRef a, StringRef b) {
    return std::pair(a != "type", a) < std::pair(b != "type", b);
  });
  return keys;
}

/// An object with no lists in it, a method and a type each take one line.
static void printValue(json::OStream &out, const json::Value &value,
                       bool isOneLine) {
  const json::Object *object = value.getAsObject();
  const json::Array *array = value.getAsArray();
  if (object && !isOneLine)
    isOneLine =
        object->get("parameterTypes") || none_of(*object, [](const auto &pair) {
          return pair.second.getAsArray() || pair.second.getAsObject();
        });
  if (isOneLine || (!object && !array))
    return out.rawValue(toText(value));
  if (array)
    return out.array([&] {
      for (const json::Value &item : *array)
        printValue(out, item, /*isOneLine=*/false);
    });
  out.object([&] {
    for (StringRef key : getKeys(*object)) {
      out.attributeBegin(key);
      printValue(out, *object->get(key), /*isOneLine=*/key == "type");
      out.attributeEnd();
    }
  });
}

void MetadataFile::print(raw_ostream &os) {
  positions.clear();
  for (StringRef section : sections) {
    if (json::Array *entries = root.getArray(section))
      for (json::Value &entry : *entries)
        for (StringRef key : memberLists)
          normalize(*entry.getAsObject(), key);
    normalize(root, section);
  }
  normalize(root, "resources");
  normalize(getOwnData(), "loadedClasses");
  normalize(getOwnData(), "requests");
  if (json::Object *defined = getOwnData().getObject("definedClasses"))
    for (StringRef key : definedLists)
      normalize(*defined, key);
  json::OStream out(os, /*IndentSize=*/2);
  printValue(out, json::Object(root), /*isOneLine=*/false);
  os << '\n';
}

} // namespace mlir::jvm::trace
