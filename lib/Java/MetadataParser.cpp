//===- MetadataParser.cpp - One JSON file of GraalVM's metadata -----------===//
//
// A key that is not known is skipped. A known key whose value has the wrong
// shape is an error, as skipping it would leave out what reflection reaches.
//
//===----------------------------------------------------------------------===//

#include "MetadataParser.h"

#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "jvm/Support/TextFile.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Regex.h"

using namespace llvm;

namespace mlir::jvm::java {
namespace {

/// The first fault is kept, and reading goes on as if the value were absent.
class MetadataParser {
public:
  explicit MetadataParser(DeclaredReflection &found) : found(found) {}

  Expected<bool> run(const json::Value &file, MetadataKind kind);

private:
  void fail(const Twine &message);
  const json::Array &getArray(const json::Object &object, StringRef key);
  std::vector<const json::Object *> getObjects(const json::Object &object,
                                               StringRef key);
  StringRef getString(const json::Object &item, StringRef key, StringRef list);
  bool isSet(const json::Object &object, StringRef key);

  void declare(StringRef name, DeclaredClass entry);
  void declareAll(const json::Array &names, const DeclaredClass &entry);
  void declareMethod(StringRef type, StringRef method, bool isFromOutside);
  DeclaredClass readMembers(const json::Object &entry, MetadataKind kind);
  void readEntry(const json::Value &item, MetadataKind kind);
  void readResources(const json::Object &file);
  void readRecording(const json::Object &record);
  bool readSections(const json::Object &file, MetadataKind kind);

  DeclaredReflection &found;
  /// The class whose entry is being read, for messages.
  StringRef subject;
  std::string fault;
};

} // namespace

static void raise(DeclaredUse &use, DeclaredUse least) {
  use = std::max(use, least);
}

/// `a.B`, `a.B[]` or `[La.B;` as class files spell it. Empty for a primitive.
static std::string toClassName(StringRef name) {
  std::string dimensions;
  for (name = name.trim(); name.consume_back("[]");)
    dimensions += '[';
  StringRef primitive = StringSwitch<StringRef>(name)
                            .Case("boolean", "Z")
                            .Case("byte", "B")
                            .Case("char", "C")
                            .Case("short", "S")
                            .Case("int", "I")
                            .Case("long", "J")
                            .Case("float", "F")
                            .Case("double", "D")
                            .Case("void", "V")
                            .Default("");
  if (dimensions.empty())
    return primitive.empty() ? toInternalName(name) : "";
  return dimensions + (primitive.empty() ? "L" + toInternalName(name) + ";"
                                         : primitive.str());
}

/// `*` stays within a folder, and `**` stands for any number of them.
static std::string globToRegex(StringRef glob) {
  std::string regex;
  while (!glob.empty()) {
    if (glob.consume_front("**/")) {
      regex += "(.*/)?";
    } else if (glob.consume_front("**")) {
      regex += ".*";
    } else if (glob.consume_front("*")) {
      regex += "[^/]*";
    } else {
      glob.consume_front("\\");
      regex += Regex::escape(glob.take_front());
      glob = glob.substr(1);
    }
  }
  return regex;
}

void declareBundle(StringRef name, DeclaredReflection &found) {
  found.bundles.push_back(toInternalName(name.substr(name.find(':') + 1)));
}

void MetadataParser::fail(const Twine &message) {
  if (fault.empty())
    fault = (subject.empty() ? "" : printable(subject) + ": ") + message.str();
}

const json::Array &MetadataParser::getArray(const json::Object &object,
                                            StringRef key) {
  static const json::Array none;
  const json::Array *array = object.getArray(key);
  if (!array && object.get(key))
    fail("\"" + key + "\" must be an array");
  return array ? *array : none;
}

std::vector<const json::Object *>
MetadataParser::getObjects(const json::Object &object, StringRef key) {
  // What is no object lacks every key, which gives the better message.
  static const json::Object empty;
  std::vector<const json::Object *> items;
  for (const json::Value &item : getArray(object, key))
    items.push_back(item.getAsObject() ? item.getAsObject() : &empty);
  return items;
}

StringRef MetadataParser::getString(const json::Object &item, StringRef key,
                                    StringRef list) {
  std::optional<StringRef> value = item.getString(key);
  if (!value)
    fail("each of \"" + list + "\" needs a \"" + key + "\"");
  return value.value_or("").trim();
}

bool MetadataParser::isSet(const json::Object &object, StringRef key) {
  std::optional<bool> value = object.getBoolean(key);
  if (!value && object.get(key))
    fail("\"" + key + "\" must be true or false");
  return value.value_or(false);
}

void MetadataParser::declare(StringRef name, DeclaredClass entry) {
  entry.name = toClassName(name);
  if (!entry.name.empty())
    found.classes.push_back(std::move(entry));
}

void MetadataParser::declareAll(const json::Array &names,
                                const DeclaredClass &entry) {
  for (const json::Value &name : names)
    if (name.getAsString())
      declare(*name.getAsString(), entry);
    else
      fail("each interface must be a string");
}

void MetadataParser::declareMethod(StringRef type, StringRef method,
                                   bool isFromOutside) {
  DeclaredClass entry{.isUsedFromOutside = isFromOutside};
  entry
      .members[method == "<init>" ? DeclaredClass::Constructors
                                  : DeclaredClass::Methods]
      .byName[method] = DeclaredUse::Used;
  declare(type, std::move(entry));
}

DeclaredClass MetadataParser::readMembers(const json::Object &entry,
                                          MetadataKind kind) {
  using enum DeclaredUse;
  DeclaredClass type;
  auto &[constructors, methods, fields] = type.members;
  for (auto [selection, noun] : {std::pair(&constructors, "Constructors"),
                                 {&methods, "Methods"},
                                 {&fields, "Fields"}}) {
    for (auto [use, scope] : {std::pair(&selection->allDeclared, "Declared"),
                              {&selection->allPublic, "Public"}}) {
      std::string suffix = std::string(scope) + noun;
      *use = isSet(entry, "all" + suffix)        ? Used
             : isSet(entry, "queryAll" + suffix) ? Queried
             : entry.get("type")                 ? Listed
                                                 : None;
    }
  }
  for (auto [key, use] :
       {std::pair("methods", Used), {"queriedMethods", Queried}})
    for (const json::Object *method : getObjects(entry, key)) {
      StringRef name = getString(*method, "name", key);
      raise((name == "<init>" ? constructors : methods).byName[name], use);
    }
  for (const json::Object *field : getObjects(entry, "fields"))
    fields.byName[getString(*field, "name", "fields")] = Used;

  type.usesRecordComponents = isSet(entry, "allRecordComponents");
  for (StringRef key : {"allDeclaredClasses", "allPublicClasses",
                        "allNestMembers", "allPermittedSubclasses"})
    type.declaresRelatives |= isSet(entry, key);
  type.isUsedFromOutside =
      kind == MetadataKind::JNI || isSet(entry, "jniAccessible");
  type.isAllocated = isSet(entry, "unsafeAllocated");
  if (kind == MetadataKind::Serialization || isSet(entry, "serializable")) {
    type.isAllocated = true;
    fields.allDeclared = constructors.allDeclared = Used;
  }
  return type;
}

void MetadataParser::readEntry(const json::Value &item, MetadataKind kind) {
  subject = "";
  // A proxy gives its handler the methods of its interfaces, to call on others.
  auto declareProxy = [&](const json::Array &interfaces) {
    DeclaredClass type;
    type.members[DeclaredClass::Methods].allPublic = DeclaredUse::Used;
    declareAll(interfaces, type);
    if (!interfaces.empty())
      for (StringRef method : {"equals", "hashCode", "toString"})
        declareMethod("java.lang.Object", method, /*isFromOutside=*/false);
    for (const json::Value &name : interfaces)
      found.proxied.push_back(toInternalName(name.getAsString().value_or("")));
  };
  if (const json::Array *interfaces = item.getAsArray())
    return declareProxy(*interfaces);
  static const json::Object empty;
  const json::Object &entry = item.getAsObject() ? *item.getAsObject() : empty;
  StringRef key = entry.get("name") ? "name" : "type";

  if (std::optional<StringRef> name = entry.getString(key)) {
    // This stands for classes that are defined at run time: unknown code.
    if (name == "agent-extracted")
      return;
    subject = *name;
    declare(*name, readMembers(entry, kind));
    if (auto base = entry.getString("customTargetConstructorClass"))
      declareMethod(*base, "<init>", /*isFromOutside=*/false);
  } else if (const json::Object *type = entry.getObject(key)) {
    declareProxy(getArray(*type, "proxy"));
    // Calling a method of a lambda's class is calling that of its interface.
    if (const json::Object *lambda = type->getObject("lambda"))
      declareAll(getArray(*lambda, "interfaces"), readMembers(entry, kind));
  } else if (entry.get("interfaces")) {
    declareProxy(getArray(entry, "interfaces"));
  } else {
    fail("each entry needs the \"name\" or \"type\" of a class");
  }
  subject = "";
}

void MetadataParser::readResources(const json::Object &file) {
  auto readList = [&](const json::Object &parent, StringRef key) {
    for (const json::Object *item : getObjects(parent, key)) {
      if (std::optional<StringRef> glob = item->getString("glob"))
        found.resourcePatterns.push_back(globToRegex(*glob));
      else if (std::optional<StringRef> pattern = item->getString("pattern"))
        found.resourcePatterns.push_back(pattern->str());
      else if (std::optional<StringRef> bundle = item->getString("bundle"))
        declareBundle(*bundle, found);
      else
        fail("each of \"" + key + "\" needs a \"glob\" or \"pattern\"");
    }
  };
  if (const json::Object *lists = file.getObject("resources"))
    readList(*lists, "includes");
  else
    readList(file, "resources");
  readList(file, "globs");
  for (const json::Object *bundle : getObjects(file, "bundles")) {
    declareBundle(getString(*bundle, "name", "bundles"), found);
    for (const json::Value &name : getArray(*bundle, "classNames"))
      declareBundle(name.getAsString().value_or(""), found);
  }
}

/// The key of our own, which docs/trace.md describes.
void MetadataParser::readRecording(const json::Object &record) {
  if (record.getInteger("version") != 1)
    return fail("\"jvm-opt\" must have \"version\": 1; a newer jvm-opt may "
                "read this file");
  Recording &recording =
      found.recording ? *found.recording : found.recording.emplace();
  auto readNames = [&](const json::Object &parent, StringRef key,
                       function_ref<void(StringRef)> add) {
    for (const json::Value &item : getArray(parent, key))
      if (std::optional<StringRef> text = item.getAsString())
        add(*text);
      else
        fail("each of \"" + key + "\" must be a string");
  };
  auto addTo = [](std::vector<std::string> &names) {
    return [&names](StringRef name) { names.push_back(toClassName(name)); };
  };
  readNames(record, "loadedClasses", addTo(recording.loadedClasses));
  for (const json::Object *request : getObjects(record, "requests"))
    recording.requests.emplace_back(
        toClassName(getString(*request, "class", "requests")),
        toClassName(getString(*request, "by", "requests")));
  recording.reflectsOnLambdas |= isSet(record, "reflectsOnLambdas");
  const json::Object *defined = record.getObject("definedClasses");
  if (!defined && record.get("definedClasses"))
    fail("\"definedClasses\" must be an object");
  if (!defined)
    return;
  recording.hasDefinedClasses = true;
  readNames(*defined, "names", addTo(recording.definedClasses));
  readNames(*defined, "supertypes", addTo(recording.supertypes));
  readNames(*defined, "classes", addTo(recording.namedClasses));
  auto split = [](StringRef member, StringRef descriptor) {
    auto [owner, name] = member.rsplit('.');
    return Recording::Use{toClassName(owner), name.str(), descriptor.str()};
  };
  readNames(*defined, "methods", [&](StringRef text) {
    size_t end = text.rfind('(');
    recording.methods.push_back(split(text.take_front(end), text.substr(end)));
  });
  readNames(*defined, "fields", [&](StringRef text) {
    auto [member, descriptor] = text.rsplit(':');
    recording.fields.push_back(split(member, descriptor));
  });
}

bool MetadataParser::readSections(const json::Object &file, MetadataKind kind) {
  using enum MetadataKind;
  for (auto [key, section] : {std::pair("reflection", Reflection),
                              {"jni", JNI},
                              {"serialization", Serialization},
                              {"types", Serialization},
                              {"proxies", Other}})
    for (const json::Value &item : getArray(file, key))
      readEntry(item, section);
  for (const json::Object *host : getObjects(file, "lambdaCapturingTypes"))
    declareMethod(getString(*host, "name", "lambdaCapturingTypes"),
                  "$deserializeLambda$", /*isFromOutside=*/false);
  const json::Object *foreign = file.getObject("foreign");
  for (const json::Object *upcall :
       getObjects(foreign ? *foreign : file, "directUpcalls"))
    declareMethod(getString(*upcall, "class", "directUpcalls"),
                  getString(*upcall, "method", "directUpcalls"),
                  /*isFromOutside=*/true);
  readResources(file);
  if (const json::Object *record = file.getObject("jvm-opt"))
    readRecording(*record);
  else if (file.get("jvm-opt"))
    fail("\"jvm-opt\" must be an object");

  // Some other JSON file must not pass for a promise that nothing is reached.
  if (kind == Reflection && !file.empty() &&
      none_of(ArrayRef<StringRef>{"reflection", "jni", "serialization", "types",
                                  "proxies", "lambdaCapturingTypes", "foreign",
                                  "resources", "globs", "bundles", "comment"},
              [&](StringRef key) { return file.get(key); }))
    fail("a reflection configuration must be an array, or an object with a "
         "\"reflection\" array");
  return kind == Reflection && (file.empty() || file.get("reflection"));
}

Expected<bool> MetadataParser::run(const json::Value &file, MetadataKind kind) {
  bool coversReflection = false;
  if (const json::Array *entries = file.getAsArray()) {
    for (const json::Value &item : *entries)
      readEntry(item, kind);
    auto isProxy = [](const json::Value &item) {
      return !item.getAsObject() || item.getAsObject()->get("interfaces");
    };
    coversReflection = kind == MetadataKind::Reflection &&
                       (entries->empty() || !all_of(*entries, isProxy));
  } else if (const json::Object *sections = file.getAsObject()) {
    coversReflection = readSections(*sections, kind);
  } else {
    fail("a reflection configuration must be an array or an object");
  }
  if (!fault.empty())
    return makeError(fault);
  return coversReflection;
}

Expected<bool> parseMetadata(StringRef text, MetadataKind kind,
                             DeclaredReflection &found) {
  constexpr unsigned maxNesting = 64;
  if (Error error = checkNesting(text, maxNesting))
    return error;
  Expected<json::Value> file = json::parse(text);
  if (!file)
    return file.takeError();
  return MetadataParser(found).run(*file, kind);
}

} // namespace mlir::jvm::java
