//===- LogReader.cpp - From the log of a JVM to metadata ------------------===//

#include "LogReader.h"

#include "DefinedClasses.h"
#include "Fact.h"
#include "jvm/ClassFile/Descriptor.h"
#include "jvm/Support/Text.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace mlir::jvm::trace {
namespace {
struct Line {
  /// A field as valid UTF-8, or nothing if there is none.
  std::string operator[](size_t index) const {
    if (index >= fields.size())
      return "";
    std::string text = decodeModifiedUTF8(fields[index]).value_or("");
    return json::isUTF8(text) ? text : json::fixUTF8(text);
  }

  Fact kind;
  std::vector<std::string> fields;
};

class LogReader {
public:
  LogReader(MetadataFile &metadata, std::set<std::string> &warnings)
      : metadata(metadata), warnings(warnings) {}

  void run(ArrayRef<Line> lines);

private:
  void readOrigin(const Line &line);
  void readUse(const Line &line);
  void readClassUse(const Line &line);
  void addRequest(StringRef name, StringRef requester);
  bool isLasting(StringRef type) const;
  json::Array getInterfaces(const Line &line, size_t first) const;

  MetadataFile &metadata;
  std::set<std::string> &warnings;
  DefinedClasses defined;
  /// The classes that may have come from files, and those that surely did not.
  StringSet<> loaded, generated;
};
} // namespace

static Line parseLine(StringRef text) {
  Line line{static_cast<Fact>(text.front())};
  for (StringRef field : drop_begin(split(text, '\t'))) {
    std::string &bytes = line.fields.emplace_back();
    for (size_t index = 0; index < field.size(); ++index) {
      char byte = field[index];
      if (byte == '\\' && ++index < field.size())
        byte = field[index] == 't' ? '\t' : field[index] == 'n' ? '\n' : '\\';
      bytes += byte;
    }
  }
  return line;
}

/// A field descriptor as Java spells it, such as `int[]`.
static std::string spellType(StringRef descriptor) {
  static constexpr StringLiteral letters = "BCDFIJSZ",
                                 primitives[] = {"byte",  "char",   "double",
                                                 "float", "int",    "long",
                                                 "short", "boolean"};
  StringRef element = descriptor.ltrim('[');
  size_t primitive = letters.find(element.front());
  std::string name = primitive == StringRef::npos
                         ? toDottedName(getTypeName(element))
                         : primitives[primitive].str();
  for (size_t count = descriptor.size() - element.size(); count--;)
    name += "[]";
  return name;
}

static void addMethod(json::Object &entry, std::string name,
                      StringRef descriptor) {
  json::Array parameters;
  if (auto signature = MethodDescriptor::parse(descriptor))
    for (StringRef parameter : signature->parameters)
      parameters.push_back(spellType(parameter));
  getList(entry, "methods")
      .push_back(json::Object{{"name", std::move(name)},
                              {"parameterTypes", std::move(parameters)}});
}

static json::Object makeResource(StringRef path, std::string module) {
  std::string glob;
  for (char letter : path) {
    if (letter == '*' || letter == '\\')
      glob += '\\';
    glob += letter;
  }
  json::Object resource{{"glob", std::move(glob)}};
  if (!module.empty())
    resource["module"] = std::move(module);
  return resource;
}

/// The classes behind method handles and string concatenation.
static bool isPlumbing(StringRef name) {
  static constexpr StringLiteral stems[] = {
      "BoundMethodHandle",  "DelegatingMethodHandle",
      "DirectMethodHandle", "Invokers",
      "LambdaForm",         "MethodHandleImpl",
      "SimpleMethodHandle"};
  if (name == "java/lang/StringConcatHelper")
    return true;
  return name.consume_front("java/lang/invoke/") &&
         any_of(stems, [&](StringRef stem) { return name.starts_with(stem); });
}

/// Whether another run can know the type by this descriptor. That of a hidden
/// class is not well formed.
bool LogReader::isLasting(StringRef type) const {
  if (!isFieldDescriptor(type))
    return false;
  StringRef name = getTypeName(type.ltrim('['));
  if (name.empty())
    return type.starts_with("[");
  return loaded.contains(name) ||
         !(generated.contains(name) || isPlumbing(name));
}

json::Array LogReader::getInterfaces(const Line &line, size_t first) const {
  json::Array interfaces;
  for (size_t index = first; index < line.fields.size(); ++index) {
    std::string type = line[index];
    if (isLasting(type))
      interfaces.push_back(spellType(type));
    else if (isFieldDescriptor(type))
      for (StringRef name : defined.getLastingInterfaces(getTypeName(type)))
        interfaces.push_back(toJSONName(name));
  }
  return interfaces;
}

void LogReader::readOrigin(const Line &line) {
  if (line.kind == Fact::Loaded) {
    loaded.insert(line[0]);
    defined.addOrdinary(line[0]);
  } else if (line.kind == Fact::Generated) {
    generated.insert(line[0]);
  } else if (line.kind == Fact::Defined || line.kind == Fact::DefinedOrLoaded) {
    if (Expected<std::string> name =
            defined.add(line.fields.front(), getTypeName(line[1])))
      (line.kind == Fact::Defined ? generated : loaded).insert(*name);
    else
      warnings.insert("cannot read a class that was defined at run time: " +
                      toString(name.takeError()));
  }
}

void LogReader::readClassUse(const Line &line) {
  StringRef section = line[0] == jniSection ? jniSection : reflectionSection;
  if (line.kind == Fact::Allocated && StringRef(line[1]).contains("$Proxy"))
    metadata.getEntry(section, "java.lang.reflect.Proxy")["unsafeAllocated"] =
        true;
  if (!isLasting(line[1]))
    return;
  json::Object &entry = metadata.getEntry(section, spellType(line[1]));
  if (line.kind == Fact::Method)
    addMethod(entry, line[2], line[3]);
  else if (line.kind == Fact::Field)
    getList(entry, "fields").push_back(json::Object{{"name", line[2]}});
  else if (line.kind == Fact::Allocated)
    entry["unsafeAllocated"] = true;
  else if (line.kind == Fact::Serializable)
    entry["serializable"] = true;
}

/// A class that has a summary needs no class file.
void LogReader::addRequest(StringRef name, StringRef requester) {
  StringRef origin = defined.getOrigin(requester);
  if (origin != name && !origin.starts_with("sun/launcher/") &&
      loaded.contains(name) && !defined.isTransient(name))
    metadata.addRequest(toJSONName(name), toJSONName(origin));
}

void LogReader::readUse(const Line &line) {
  switch (line.kind) {
  case Fact::Type:
  case Fact::Method:
  case Fact::Field:
  case Fact::Allocated:
  case Fact::Serializable:
    return readClassUse(line);
  case Fact::Sought:
    // Its initialiser may have kept the search from returning.
    if (loaded.contains(line[0]))
      metadata.getEntry(reflectionSection, toJSONName(line[0]));
    return addRequest(line[0], getTypeName(line[1]));
  case Fact::Proxy:
    metadata.getEntry(reflectionSection,
                      json::Object{{"proxy", getInterfaces(line, 0)}});
    return;
  case Fact::LambdaMethod: {
    json::Object lambda{{"interfaces", getInterfaces(line, 3)}};
    if (isLasting(line[0]))
      lambda["declaringClass"] = spellType(line[0]);
    json::Object type{{"lambda", std::move(lambda)}};
    return addMethod(metadata.getEntry(reflectionSection, std::move(type)),
                     line[1], line[2]);
  }
  case Fact::LambdaMember:
    return metadata.noteReflectionOnLambdas();
  case Fact::Resource:
    if (!line[0].empty())
      metadata.addResource(makeResource(line[0], line[1]));
    return;
  case Fact::Bundle:
    return metadata.addResource(json::Object{{"bundle", line[0]}});
  case Fact::Warning:
    warnings.insert(line[0]);
    return;
  default:
    return;
  }
}

void LogReader::run(ArrayRef<Line> lines) {
  for (const Line &line : lines)
    readOrigin(line);
  for (const Line &line : lines)
    readUse(line);
  for (StringRef name : loaded.keys())
    metadata.addLoadedClass(toJSONName(name));
  for (const auto &[definer, names] : defined.getNamed())
    for (StringRef name : names.keys())
      addRequest(name, definer);
  if (!defined.empty())
    defined.summarize(metadata.getDefinedClasses());
}

void readLog(StringRef text, MetadataFile &metadata,
             std::set<std::string> &warnings) {
  std::vector<Line> lines;
  for (StringRef line : split(text.take_front(text.rfind('\n') + 1), '\n'))
    if (line.contains('\t'))
      lines.push_back(parseLine(line));
  LogReader(metadata, warnings).run(lines);
}

} // namespace mlir::jvm::trace
