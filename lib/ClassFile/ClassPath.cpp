//===- ClassPath.cpp - Where library classes come from --------------------===//

#include "jvm/ClassFile/ClassPath.h"

#include "ArchiveFormats.h"
#include "jvm/ClassFile/Descriptor.h"
#include "jvm/ClassFile/Packaging.h"
#include "jvm/Support/Error.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"

#include <set>

using namespace llvm;

namespace mlir::jvm {

/// The file that holds a JDK's classes: the image, or `rt.jar` in Java 8.
static Expected<std::string> findRuntime(StringRef home) {
  for (StringRef file : {"/lib/modules", "/jre/lib/rt.jar", "/lib/rt.jar"})
    if (sys::fs::is_regular_file(home + file))
      return (home + file).str();
  return makeError(home + ": not a JDK: it has no lib/modules or rt.jar");
}

Expected<std::string> findJDK(StringRef requested) {
  SmallString<128> home(requested);
  if (home.empty())
    home = sys::Process::GetEnv("JAVA_HOME").value_or("");
  if (home.empty()) {
    ErrorOr<std::string> java = sys::findProgramByName("java");
    SmallString<128> real;
    if (!java || sys::fs::real_path(*java, real))
      return makeError("no JDK found: pass --jdk, set JAVA_HOME, or put java "
                       "on PATH");
    home = sys::path::parent_path(sys::path::parent_path(real));
  }
  if (Error error = findRuntime(home).takeError())
    return error;
  if (std::error_code code = sys::fs::make_absolute(home))
    return inContext(home, errorCodeToError(code));
  return home.str().str();
}

/// The jars in a folder, by name.
static std::vector<std::string> listJars(const Twine &folder) {
  std::vector<std::string> jars;
  std::error_code code;
  for (sys::fs::directory_iterator it(folder, code), end; it != end && !code;
       it.increment(code))
    if (isLibraryName(it->path()) && sys::fs::is_regular_file(it->path()))
      jars.push_back(it->path());
  sort(jars);
  return jars;
}

std::vector<std::string> splitClassPath(StringRef text) {
  std::vector<std::string> entries;
  for (StringRef entry : split(text, ':')) {
    StringRef folder = entry == "*"            ? "."
                       : entry.ends_with("/*") ? entry.drop_back()
                                               : "";
    if (!folder.empty() && sys::fs::is_directory(folder))
      append_range(entries, listJars(folder));
    else if (!entry.empty())
      entries.push_back(entry.str());
  }
  return entries;
}

Expected<unsigned> getJavaRelease(StringRef home) {
  if (auto file = MemoryBuffer::getFile(home + "/release")) {
    StringRef version = (*file)->getBuffer().split("JAVA_VERSION=\"").second;
    version.consume_front("1.");
    if (unsigned release = 0; !version.consumeInteger(10, release))
      return release;
  }
  // Without a release file, the version of `Object` tells.
  std::string path;
  std::unique_ptr<Archive> runtime;
  if (Error error = findRuntime(home).moveInto(path))
    return error;
  if (Error error = Archive::open(path).moveInto(runtime))
    return error;
  const ArchiveEntry *entry = runtime->findEntry("java/lang/Object.class");
  if (!entry)
    return makeError(path + ": has no java.lang.Object");
  Expected<ClassFile> object = runtime->readClass(*entry);
  if (!object)
    return object.takeError();
  return object->majorVersion - releaseToClassVersion;
}

Error ClassPath::addModule(const Location &descriptor) {
  auto [archive, entry, inJDK] = descriptor;
  Expected<ClassFile> file = archive->readClass(*entry);
  if (!file)
    return file.takeError();
  Expected<ModuleDescriptor> parsed = ModuleDescriptor::parse(*file);
  if (!parsed)
    return inContext(archive->describe(*entry), parsed.takeError());
  const ModuleDescriptor &module = descriptors.emplace_back(std::move(*parsed));
  modulesByName.try_emplace(module.name, &module);
  if (inJDK)
    exported.insert_range(module.exports);
  else
    libraryModules[archive] = &module;
  return Error::success();
}

Error ClassPath::add(std::unique_ptr<Archive> opened, bool inJDK) {
  const Archive &archive = *archives.emplace_back(std::move(opened));
  std::vector<ClassEntry> selected = archive.selectClasses(release);
  classes.reserve(classes.size() + selected.size());
  for (auto [name, entry] : selected) {
    if (name != "module-info") {
      // The JVM never looks on the class path for a package of a module.
      if (!entry->module.empty())
        modules.try_emplace(getPackage(name), entry->module);
      else if (modules.contains(getPackage(name)))
        continue;
      classes.try_emplace(name, Location{&archive, entry, inJDK});
    } else if (Error error = addModule({&archive, entry, inJDK})) {
      if (inJDK)
        return error;
      // The library can still run on the class path, where nothing reads this.
      consumeError(std::move(error));
    }
  }
  return Error::success();
}

Error ClassPath::addJDK(StringRef home) {
  std::vector<std::string> paths(1);
  if (Error error = findRuntime(home).moveInto(paths.front()))
    return error;
  if (Error error = getJavaRelease(home).moveInto(release))
    return error;
  // Java 8 has more jars on its boot class path, and then its extensions.
  if (sys::path::filename(paths.front()) == "rt.jar") {
    std::string folder = sys::path::parent_path(paths.front()).str();
    for (const char *jar :
         {"/jsse.jar", "/jce.jar", "/charsets.jar", "/jfr.jar"})
      if (sys::fs::is_regular_file(folder + jar))
        paths.push_back(folder + jar);
    append_range(paths, listJars(folder + "/ext"));
  }
  for (const std::string &path : paths) {
    Expected<std::unique_ptr<Archive>> archive = Archive::open(path);
    if (!archive)
      return archive.takeError();
    if (Error error = add(std::move(*archive), /*inJDK=*/true))
      return error;
  }
  numJDKArchives = archives.size();
  return Error::success();
}

Expected<std::unique_ptr<Archive>> ClassPath::openLibrary(StringRef path) {
  auto [outer, inner] = path.rsplit("!/");
  if (inner.empty() || sys::fs::exists(path))
    return Archive::open(path);
  std::unique_ptr<Archive> &container = containers[outer];
  if (!container)
    if (Error error = Archive::open(outer).moveInto(container))
      return error;
  const ArchiveEntry *entry = container->findEntry(inner);
  if (!entry)
    return makeError(outer + ": has no entry " + inner);
  return container->openNested(*entry);
}

Error ClassPath::addLibraries(ArrayRef<std::string> libraries) {
  std::set<sys::fs::UniqueID> seen;
  for (const std::string &library : libraries) {
    for (std::vector<std::string> pending = {library}; !pending.empty();) {
      std::string path = std::move(pending.back());
      pending.pop_back();
      sys::fs::UniqueID id;
      bool isNested = static_cast<bool>(sys::fs::getUniqueID(path, id));
      if (!isNested && !seen.insert(id).second)
        continue;
      Expected<std::unique_ptr<Archive>> archive = openLibrary(path);
      if (!archive)
        return archive.takeError();
      // The JVM resolves symbolic links only in the paths that it is given.
      SmallString<128> location(path);
      if (!isNested && (path != library || !sys::fs::real_path(path, location)))
        append_range(pending,
                     reverse(getManifestClassPath(**archive, location)));
      if (Error error = add(std::move(*archive), /*inJDK=*/false))
        return error;
    }
  }
  return Error::success();
}

Expected<std::unique_ptr<ClassPath>>
ClassPath::open(StringRef jdkHome, ArrayRef<std::string> libraries) {
  auto classPath = std::make_unique<ClassPath>();
  if (Error error = classPath->addJDK(jdkHome))
    return error;
  if (Error error = classPath->addLibraries(libraries))
    return error;
  return classPath;
}

std::optional<ClassPath::Location> ClassPath::find(StringRef className) const {
  auto found = classes.find(className);
  if (found == classes.end())
    return std::nullopt;
  return found->second;
}

const ModuleDescriptor *ClassPath::getModule(StringRef className) const {
  std::optional<Location> place = find(className);
  if (!place)
    return nullptr;
  return place->inJDK ? findModule(place->entry->module)
                      : getModule(*place->archive);
}

bool ClassPath::isExportedTo(StringRef className, StringRef user) const {
  const ModuleDescriptor *module = getModule(className);
  return !module || module->exportsTo(getPackage(className), user);
}

bool ClassPath::reads(const ModuleDescriptor &user, StringRef module) const {
  if (user.name == module)
    return true;
  SmallSetVector<const ModuleDescriptor *, 8> readable;
  readable.insert(&user);
  for (size_t next = 0; next < readable.size(); ++next)
    for (const auto &dependence : readable[next]->dependences) {
      if (dependence.isOptional || (next > 0 && !dependence.isTransitive))
        continue;
      if (dependence.module == module)
        return true;
      if (const ModuleDescriptor *required = findModule(dependence.module))
        readable.insert(required);
    }
  return false;
}

} // namespace mlir::jvm
