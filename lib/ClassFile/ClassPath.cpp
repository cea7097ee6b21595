//===- ClassPath.cpp - Where library classes come from --------------------===//

#include "jvm/ClassFile/ClassPath.h"

#include "jvm/ClassFile/Descriptor.h"
#include "jvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"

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

std::vector<std::string> splitClassPath(StringRef text) {
  SmallVector<StringRef> entries;
  text.split(entries, ':', /*MaxSplit=*/-1, /*KeepEmpty=*/false);
  return {entries.begin(), entries.end()};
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

Expected<ModuleDescriptor> ModuleDescriptor::parse(const ClassFile &file) {
  const AttributeInfo *attribute = findAttribute(file.attributes, "Module");
  if (!attribute)
    return makeError("has no Module attribute");
  ModuleDescriptor module;
  ByteReader reader(attribute->bytes);
  module.name = file.pool[reader.u2()].text;
  reader.take(4);
  reader.take(uint64_t(6) * reader.u2());
  for (unsigned count = reader.u2(); count && !reader.truncated(); --count) {
    StringRef package = file.pool[reader.u2()].text;
    reader.u2();
    if (reader.take(uint64_t(2) * reader.u2()).empty())
      module.exports.push_back(package.str());
  }
  if (reader.truncated())
    return makeError("Module: truncated");
  return module;
}

Error ClassPath::add(StringRef path, bool inJDK) {
  if (Error error = Archive::open(path).moveInto(archives.emplace_back()))
    return error;
  const Archive &archive = *archives.back();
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
    } else if (inJDK) {
      Expected<ClassFile> file = archive.readClass(*entry);
      if (!file)
        return file.takeError();
      Expected<ModuleDescriptor> module = ModuleDescriptor::parse(*file);
      if (!module)
        return inContext(archive.describe(*entry), module.takeError());
      exported.insert_range(module->exports);
    }
  }
  return Error::success();
}

Expected<std::unique_ptr<ClassPath>>
ClassPath::open(StringRef jdkHome, ArrayRef<std::string> libraries) {
  auto classPath = std::make_unique<ClassPath>();
  std::string runtime;
  if (Error error = findRuntime(jdkHome).moveInto(runtime))
    return error;
  if (Error error = getJavaRelease(jdkHome).moveInto(classPath->release))
    return error;
  if (Error error = classPath->add(runtime, /*inJDK=*/true))
    return error;
  classPath->numJDKArchives = classPath->archives.size();
  for (const std::string &library : libraries)
    if (Error error = classPath->add(library, /*inJDK=*/false))
      return error;
  return classPath;
}

std::optional<ClassPath::Location> ClassPath::find(StringRef className) const {
  auto found = classes.find(className);
  if (found == classes.end())
    return std::nullopt;
  return found->second;
}

} // namespace mlir::jvm
