//===- DeclaredReflection.cpp - Finding GraalVM's metadata ----------------===//

#include "jvm/Java/DeclaredReflection.h"

#include "MetadataParser.h"
#include "jvm/ClassFile/Descriptor.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "jvm/Support/TextFile.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"

#include <map>

#define DEBUG_TYPE "jvm-declared-reflection"

using namespace llvm;

namespace mlir::jvm::java {
namespace {

/// One of the formats, with its usual file name and the start of the options
/// `-H:...Resources=` and `-H:...Files=` that name others.
struct Format {
  StringLiteral fileName, option;
  MetadataKind kind;
};

constexpr Format formats[] = {
    {"reachability-metadata.json", "ReachabilityMetadata",
     MetadataKind::Reflection},
    {"reflect-config.json", "ReflectionConfiguration",
     MetadataKind::Reflection},
    {"jni-config.json", "JNIConfiguration", MetadataKind::JNI},
    {"serialization-config.json", "SerializationConfiguration",
     MetadataKind::Serialization},
    {"proxy-config.json", "DynamicProxyConfiguration", MetadataKind::Other},
    {"resource-config.json", "ResourceConfiguration", MetadataKind::Other},
    {"foreign-config.json", "ForeignConfiguration", MetadataKind::Other},
};
constexpr StringLiteral propertiesName = "native-image.properties";
constexpr StringLiteral metadataRoot = "META-INF/native-image/";

/// What a file, with those that it names, says about reflection as a whole.
struct Coverage {
  /// It lists what reflection reaches.
  bool isListed = false;
  /// It also refers to declarations that we cannot read.
  bool hasGaps = false;

  Coverage &operator|=(Coverage other) {
    isListed |= other.isListed;
    hasGaps |= other.hasGaps;
    return *this;
  }
};

class MetadataFinder {
public:
  MetadataFinder(ArrayRef<Resource> resources, DeclaredReflection &found)
      : resources(resources), found(found) {}

  /// Gives true if the application's own files list all that is reached.
  Expected<bool> readClassPath(StringRef mainClass);
  /// Reads a file or folder that the user gives.
  Error readGiven(const std::string &path);
  void readAgents();

private:
  /// Reads a file in the format `kind`, or as properties if there is none.
  /// `path` is its name as a resource or on disk; `place` is for messages.
  Error readText(std::unique_ptr<MemoryBuffer> file, StringRef path,
                 StringRef place, std::optional<MetadataKind> kind);
  Error readResource(const Resource &resource,
                     std::optional<MetadataKind> kind);
  Error readFile(StringRef path, std::optional<MetadataKind> kind);
  Error readProperties(StringRef text, StringRef folder, StringRef place);
  Error followOption(StringRef option, StringRef value, StringRef place);
  /// Reads the resources of this name, else the file. False if there is none.
  Expected<bool> readNamed(const Twine &name, MetadataKind kind);

  ArrayRef<Resource> resources;
  DeclaredReflection &found;
  /// Of what was read since this was last reset.
  Coverage coverage;
};

} // namespace

static const Format *findFormat(StringRef path) {
  const Format *format = find_if(formats, [&](const Format &format) {
    return sys::path::filename(path) == format.fileName;
  });
  return format == std::end(formats) ? nullptr : format;
}

static bool isProperties(StringRef path) {
  return sys::path::filename(path) == propertiesName;
}

/// The kind of a file by its name; nothing for properties.
static std::optional<MetadataKind> getKind(StringRef path) {
  if (isProperties(path))
    return std::nullopt;
  const Format *format = findFormat(path);
  return format ? format->kind : MetadataKind::Reflection;
}

Error MetadataFinder::readText(std::unique_ptr<MemoryBuffer> file,
                               StringRef path, StringRef place,
                               std::optional<MetadataKind> kind) {
  LLVM_DEBUG(dbgs() << "reading " << place << "\n");
  if (Error error = decodeTextFile(std::move(file)).moveInto(file))
    return inContext(place, std::move(error));
  if (!kind) {
    StringRef folder = sys::path::parent_path(path);
    return readProperties(file->getBuffer(), folder.empty() ? "." : folder,
                          place);
  }
  Expected<bool> isListed = parseMetadata(file->getBuffer(), *kind, found);
  if (!isListed)
    return inContext(place, isListed.takeError());
  coverage.isListed |= *isListed;
  return Error::success();
}

Error MetadataFinder::readResource(const Resource &resource,
                                   std::optional<MetadataKind> kind) {
  auto content = resource.archive->read(*resource.entry);
  if (!content)
    return content.takeError();
  return readText(std::move(*content), resource.name, resource.describe(),
                  kind);
}

Error MetadataFinder::readFile(StringRef path,
                               std::optional<MetadataKind> kind) {
  auto content = MemoryBuffer::getFile(path);
  if (!content)
    return inContext(path, errorCodeToError(content.getError()));
  return readText(std::move(*content), path, path, kind);
}

Expected<bool> MetadataFinder::readNamed(const Twine &name, MetadataKind kind) {
  SmallString<128> path(name.str());
  sys::path::remove_dots(path, /*remove_dot_dot=*/true);
  bool isFound = false;
  for (const Resource &resource : resources) {
    if (resource.name != path.str().ltrim('/'))
      continue;
    isFound = true;
    if (Error error = readResource(resource, kind))
      return error;
  }
  if (isFound || !sys::fs::is_regular_file(path))
    return isFound;
  if (Error error = readFile(path, kind))
    return error;
  return true;
}

Error MetadataFinder::followOption(StringRef option, StringRef value,
                                   StringRef place) {
  if (option == "Features") {
    // A feature is Java code that declares more while GraalVM builds.
    coverage.hasGaps = true;
  } else if (option == "IncludeResourceBundles") {
    declareBundle(value, found);
  } else if (option == "ConfigurationResourceRoots" ||
             option == "ConfigurationFileDirectories") {
    for (const Format &format : formats)
      if (auto read = readNamed(value + "/" + format.fileName, format.kind);
          !read)
        return read.takeError();
  } else if (option.consume_back("Resources") || option.consume_back("Files")) {
    for (const Format &format : formats) {
      if (option != format.option)
        continue;
      Expected<bool> isFound = readNamed(value, format.kind);
      if (!isFound)
        return isFound.takeError();
      if (!*isFound) {
        coverage.hasGaps = true;
        found.warnings.push_back(
            (place + ": names " + value + ", which is missing").str());
      }
    }
  }
  return Error::success();
}

Error MetadataFinder::readProperties(StringRef text, StringRef folder,
                                     StringRef place) {
  std::string line = parseProperties(text).lookup("Args");
  SmallVector<StringRef> arguments;
  SplitString(line, arguments);
  for (StringRef argument : arguments) {
    auto [option, values] = argument.split('=');
    if (option == "--features")
      option = "Features";
    else if (!option.consume_front("-H:"))
      continue;
    if (option == "IncludeResources") {
      found.resourcePatterns.push_back(values.str());
      continue;
    }
    for (StringRef value : split(values, ','))
      if (!value.empty())
        if (Error error =
                followOption(option, join(split(value, "${.}"), folder), place))
          return error;
  }
  return Error::success();
}

static bool isWithin(StringRef name, StringRef package) {
  return name.consume_front(package) && (name.empty() || name[0] == '/');
}

namespace {

/// The metadata in one folder of an input, by convention `GROUP/ARTIFACT`.
struct MetadataFolder {
  /// A fat jar holds the metadata of its libraries too, and nothing marks it.
  /// We take a folder for the application's own only on evidence.
  bool isOwn(StringRef path, StringRef mainClass, bool isAlone) const {
    // Only an application has a reason to ship nothing but an empty list.
    if (path.empty() || (isAlone && packages.empty()))
      return true;
    if (mainClass.empty())
      return false;
    StringRef home = getPackage(mainClass), group = path.split('/').first;
    // A group such as `org` is anyone's.
    return (isAlone && group.contains('.') &&
            isWithin(home, toInternalName(group))) ||
           any_of(packages,
                  [&](StringRef package) { return isWithin(package, home); });
  }

  Coverage coverage;
  /// Of the classes that it declares.
  std::vector<std::string> packages;
};

} // namespace

Expected<bool> MetadataFinder::readClassPath(StringRef mainClass) {
  std::map<std::pair<const Archive *, StringRef>, MetadataFolder> folders;
  for (const Resource &resource : resources) {
    StringRef name = resource.name;
    if (!name.consume_front(metadataRoot) ||
        (!findFormat(name) && !isProperties(name)))
      continue;
    coverage = {};
    size_t before = found.classes.size();
    if (Error error = readResource(resource, getKind(name)))
      return error;
    if (!resource.isInApplication)
      continue;
    MetadataFolder &folder =
        folders[{resource.archive, sys::path::parent_path(name)}];
    folder.coverage |= coverage;
    for (const DeclaredClass &type : drop_begin(found.classes, before))
      if (!type.name.starts_with('['))
        folder.packages.push_back(getPackage(type.name).str());
  }
  Coverage own;
  for (const auto &[place, folder] : folders)
    if (folder.isOwn(place.second, mainClass, folders.size() == 1))
      own |= folder.coverage;
  return own.isListed && !own.hasGaps;
}

Error MetadataFinder::readGiven(const std::string &path) {
  coverage = {};
  std::vector<std::string> files = {path};
  if (sys::fs::is_directory(path)) {
    Expected<std::unique_ptr<Archive>> folder = Archive::open(path);
    if (!folder)
      return folder.takeError();
    files.clear();
    for (const ArchiveEntry &entry : (*folder)->getEntries())
      if (findFormat(entry.name) || isProperties(entry.name))
        files.push_back(path + "/" + entry.name);
    if (files.empty())
      return makeError(path + ": has no reachability-metadata.json or "
                              "reflect-config.json");
  }
  for (const std::string &file : files) {
    size_t before = found.classes.size();
    if (Error error = readFile(file, getKind(file)))
      return error;
    for (DeclaredClass &type : drop_begin(found.classes, before))
      type.givenIn = file;
  }
  if (coverage.hasGaps)
    found.warnings.push_back(path + ": names a feature or a missing file, so "
                                    "it does not limit reflection");
  found.isComplete |= coverage.isListed && !coverage.hasGaps;
  return Error::success();
}

/// The JVM calls these methods, as `java.lang.instrument` describes.
void MetadataFinder::readAgents() {
  for (const Resource &resource : resources) {
    if (!resource.isInApplication || !isManifest(resource.name))
      continue;
    for (auto [header, method] :
         {std::pair("Launcher-Agent-Class", "agentmain"),
          {"Agent-Class", "agentmain"},
          {"Premain-Class", "premain"}})
      if (auto name = resource.archive->getManifestAttribute(header)) {
        DeclaredClass &agent = found.classes.emplace_back();
        agent.name = toInternalName(StringRef(*name).trim());
        agent.isUsedFromOutside = true;
        agent.members[DeclaredClass::Methods].byName[method] =
            DeclaredUse::Used;
      }
  }
}

Expected<DeclaredReflection>
DeclaredReflection::read(ArrayRef<Resource> resources,
                         ArrayRef<std::string> paths, StringRef mainClass) {
  DeclaredReflection found;
  MetadataFinder finder(resources, found);
  if (Error error = finder.readClassPath(mainClass).moveInto(found.isComplete))
    return error;
  // A record that came with a library says nothing of this program's runs.
  found.recording.reset();
  for (const std::string &path : paths)
    if (Error error = finder.readGiven(path))
      return error;
  if (!found.isComplete)
    found.recording.reset();
  finder.readAgents();
  return found;
}

DeclaredUse DeclaredClass::getUse(Kind kind, StringRef member, bool isPublic,
                                  bool isInherited) const {
  using enum DeclaredUse;
  if (isInherited && kind == Constructors)
    return None;
  const Selection &selection = members[kind];
  return std::max({isInherited ? None : selection.allDeclared,
                   isPublic ? selection.allPublic : None,
                   selection.byName.lookup(member)});
}

/// A POSIX expression that matches whole names as the Java one does. Where
/// there may be none, one that matches all.
static Regex translatePattern(StringRef pattern) {
  // A pattern may start with the name of a module.
  if (auto [module, rest] = pattern.split(':');
      !rest.empty() && !module.ends_with("(?"))
    pattern = rest;
  std::string posix;
  while (!pattern.empty()) {
    if (pattern.consume_front("\\Q")) {
      auto [quoted, rest] = pattern.split("\\E");
      posix += Regex::escape(quoted);
      pattern = rest;
    } else if (pattern.consume_front("(?:")) {
      posix += '(';
    } else {
      StringRef token = pattern.take_front(pattern[0] == '\\' ? 2 : 1);
      if (token.size() == 2 && isAlnum(token[1]))
        return Regex(".*");
      posix += token;
      pattern = pattern.drop_front(token.size());
    }
  }
  Regex regex("^(" + posix + ")$");
  return regex.isValid() ? std::move(regex) : Regex(".*");
}

std::vector<const Resource *>
DeclaredReflection::selectResources(ArrayRef<Resource> resources) const {
  std::vector<Regex> patterns;
  patterns.reserve(resourcePatterns.size());
  for (StringRef pattern : resourcePatterns)
    patterns.push_back(translatePattern(pattern));
  std::vector<const Resource *> selected;
  for (const Resource &resource : resources)
    if (any_of(patterns,
               [&](const Regex &regex) { return regex.match(resource.name); }))
      selected.push_back(&resource);
  return selected;
}

bool isBundleClass(StringRef className, StringRef baseName) {
  return className.consume_front(baseName) &&
         (className.empty() || className[0] == '_');
}

} // namespace mlir::jvm::java
