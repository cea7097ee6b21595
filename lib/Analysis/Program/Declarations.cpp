//===- Declarations.cpp - What resources say about reflection -------------===//

#include "jvm/Analysis/Program/Declarations.h"

#include "jvm/ClassFile/Packaging.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "jvm/Support/TextFile.h"
#include "llvm/Support/JSON.h"

namespace json = llvm::json;

namespace mlir::jvm {

static SmallVector<const Archive *> getLibraries(Program &program) {
  SmallVector<const Archive *> libraries;
  const ClassPath &classPath = program.getClassPath();
  for (const std::unique_ptr<Archive> &archive : classPath.getLibraries())
    libraries.push_back(archive.get());
  return libraries;
}

std::vector<const Class *> loadClassPath(Program &program) {
  llvm::SetVector<const Class *> classes;
  for (const Class *type : program.getApplicationClasses())
    if (type->isKnown)
      classes.insert(type);
  for (const Archive *archive : getLibraries(program))
    for (const ClassEntry &entry :
         archive->selectClasses(program.getClassPath().getRelease()))
      if (const Class *type = program.getClass(entry.name);
          type && type->origin != Class::Origin::JDK)
        classes.insert(type);
  return {classes.begin(), classes.end()};
}

/// Declares the members that one entry of a configuration selects. Overloads
/// count together, whatever parameter types it gives.
static llvm::Error declareMembers(Declarations &found, const Class &type,
                                  const json::Object &entry) {
  llvm::StringSet<> methods, fields;
  for (auto [key, names] :
       {std::pair("methods", &methods), {"fields", &fields}}) {
    const json::Value *list = entry.get(key);
    if (list && !list->getAsArray())
      return makeError(Twine("\"") + key + "\" must be an array");
    for (const json::Value &item : list ? *list->getAsArray() : json::Array()) {
      const json::Object *member = item.getAsObject();
      if (!member || !member->getString("name"))
        return makeError(Twine("each of \"") + key + "\" needs a \"name\"");
      names->insert(*member->getString("name"));
    }
  }
  SmallVector<const Class *, 2> owners(type.allInterfaces);
  for (const Class *owner = &type; owner; owner = owner->superclass)
    owners.push_back(owner);
  auto declare = [&](const Member &member, const llvm::StringSet<> &names,
                     StringRef kind) {
    auto isOn = [&](StringRef scope) {
      return entry.getBoolean(("all" + scope + kind).str()).value_or(false);
    };
    bool isOwn = member.owner == &type;
    if ((isOwn && (names.contains(member.name) || isOn("Declared"))) ||
        (member.flags & AccPublic && isOn("Public") &&
         (isOwn || member.name != "<init>")))
      found.members.insert(&member);
  };
  for (const Class *owner : owners) {
    for (const Method &method : owner->methods)
      declare(method, methods,
              method.name == "<init>" ? "Constructors" : "Methods");
    for (const Field &field : owner->fields)
      declare(field, fields, "Fields");
    if (owner == &type || owner->origin != Class::Origin::JDK)
      found.classes.insert(owner);
  }
  return llvm::Error::success();
}

static llvm::Error readConfiguration(Declarations &found, Program &program,
                                     std::unique_ptr<llvm::MemoryBuffer> file,
                                     std::vector<std::string> &missing) {
  constexpr unsigned maxNesting = 64;
  if (llvm::Error error = decodeTextFile(std::move(file)).moveInto(file))
    return error;
  StringRef text = file->getBuffer();
  if (llvm::Error error = checkNesting(text, maxNesting))
    return error;
  llvm::Expected<json::Value> parsed = json::parse(text);
  if (!parsed)
    return parsed.takeError();
  const json::Array *entries = parsed->getAsArray();
  if (!entries)
    return makeError("a reflection configuration must be an array");
  for (const json::Value &item : *entries) {
    const json::Object *entry = item.getAsObject();
    std::optional<StringRef> name;
    if (entry)
      name = entry->getString(entry->get("name") ? "name" : "type");
    if (!name)
      return makeError("each entry needs the \"name\" of a class");
    const Class *type = program.getClass(toInternalName(*name));
    if (!type && !name->ends_with("[]"))
      missing.push_back(name->str());
    if (type)
      if (llvm::Error error = declareMembers(found, *type, *entry))
        return inContext(printable(*name), std::move(error));
  }
  return llvm::Error::success();
}

static llvm::Error readResources(Declarations &found, Program &program,
                                 const Archive &archive, bool isApplication) {
  StringRef root = isApplication ? getClassRoot(archive) : "";
  for (const ArchiveEntry &entry : archive.getEntries()) {
    StringRef name = entry.name;
    name.consume_front(root);
    bool isConfiguration = name.starts_with("META-INF/native-image/") &&
                           name.ends_with("/reflect-config.json");
    const Class *service = name.consume_front("META-INF/services/")
                               ? program.getClass(toInternalName(name))
                               : nullptr;
    if (!isConfiguration && !service)
      continue;
    std::unique_ptr<llvm::MemoryBuffer> content;
    if (llvm::Error error = archive.read(entry).moveInto(content))
      return error;
    if (isConfiguration) {
      found.isConfigured |= isApplication;
      // Configurations list classes that a program only probes for.
      std::vector<std::string> missing;
      if (llvm::Error error =
              readConfiguration(found, program, std::move(content), missing))
        return inContext(archive.describe(entry), std::move(error));
      continue;
    }
    for (StringRef line : splitLines(content->getBuffer()))
      if (const Class *provider =
              program.getClass(toInternalName(line.split('#').first.trim())))
        found.services[service].push_back(provider);
  }
  return llvm::Error::success();
}

llvm::Expected<Declarations> Declarations::read(Program &program) {
  Declarations found;
  for (const std::string &path : program.getSettings().inputs) {
    if (path == "<stdin>")
      continue;
    std::unique_ptr<Archive> archive;
    if (llvm::Error error =
            Archive::open(path, /*allowBadClass=*/true).moveInto(archive))
      return error;
    if (llvm::Error error = readResources(found, program, *archive, true))
      return error;
  }
  for (const Archive *archive : getLibraries(program))
    if (llvm::Error error = readResources(found, program, *archive, false))
      return error;
  for (const std::string &path : program.getSettings().reflectionConfigs) {
    auto file = llvm::MemoryBuffer::getFile(path);
    if (!file)
      return makeError(path + ": " + file.getError().message());
    found.isConfigured = true;
    std::vector<std::string> missing;
    if (llvm::Error error =
            readConfiguration(found, program, std::move(*file), missing))
      return inContext(path, std::move(error));
    // A misspelt name leaves out what reflection reaches, and claims rest on
    // it.
    if (!missing.empty())
      missing.front().insert(0, path + ": ");
    reportWarning(program.getContext(), missing, "no such class");
  }
  return found;
}

} // namespace mlir::jvm
