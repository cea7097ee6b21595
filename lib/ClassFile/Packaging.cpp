//===- Packaging.cpp - How an application is shipped ----------------------===//

#include "jvm/ClassFile/Packaging.h"

#include "ArchiveFormats.h"
#include "jvm/Support/Text.h"
#include "jvm/Support/TextFile.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace mlir::jvm {

StringRef getClassRoot(const Archive &archive) {
  for (StringRef root : {"BOOT-INF/classes/", "WEB-INF/classes/"})
    for (const ArchiveEntry &entry : archive.getEntries())
      if (StringRef name = entry.name;
          name.starts_with(root) &&
          (name.ends_with(".class") ||
           archive.getManifestAttribute("Start-Class")))
        return root;
  return {};
}

std::vector<ClassEntry> selectApplicationClasses(const Archive &archive,
                                                 unsigned release) {
  std::vector<ClassEntry> classes = archive.selectClasses(release);
  StringRef root = getClassRoot(archive);
  if (root.empty())
    return classes;
  std::vector<ClassEntry> inside;
  for (auto [name, entry] : classes)
    if (name.consume_front(root) && !name.starts_with("META-INF/versions/"))
      inside.push_back({name, entry});
  return inside;
}

std::vector<ResourceEntry> selectApplicationResources(const Archive &archive,
                                                      unsigned release) {
  StringRef root = getClassRoot(archive);
  std::vector<ResourceEntry> found;
  for (auto [name, entry] : archive.selectEntries(release))
    if ((name.consume_front(root) || name.starts_with("META-INF/")) &&
        !name.empty())
      found.push_back({name, entry});
  // The launcher's loader is the parent, so it is asked first.
  std::ranges::stable_partition(found, [&](const ResourceEntry &resource) {
    return !StringRef(resource.entry->name).starts_with(root);
  });
  return found;
}

std::optional<ModuleDescriptor> readModuleDescriptor(const Archive &archive,
                                                     unsigned release) {
  for (auto [name, entry] : selectApplicationClasses(archive, release))
    if (name == "module-info")
      if (auto file = expectedToOptional(archive.readClass(*entry)))
        return expectedToOptional(ModuleDescriptor::parse(*file));
  return std::nullopt;
}

Expected<Manifest> readManifest(const Archive &archive) {
  const ArchiveEntry *entry = archive.findManifest();
  if (!entry)
    return Manifest();
  Expected<std::unique_ptr<MemoryBuffer>> content = archive.read(*entry);
  if (!content)
    return content.takeError();
  return Manifest::parse((*content)->getBuffer());
}

std::string getMainClass(const Archive &archive) {
  StringRef key = getClassRoot(archive).empty() ? "Main-Class" : "Start-Class";
  // This is the one header that the launcher trims.
  return toInternalName(
      StringRef(archive.getManifestAttribute(key).value_or("")).trim());
}

/// Unpacked, a Spring Boot jar takes the order of its libraries from an index
/// with lines such as `- "BOOT-INF/lib/a.jar"`. Those that it omits come first.
static void sortByClassPathIndex(const Archive &folder, StringRef top,
                                 std::vector<const ArchiveEntry *> &libraries) {
  const ArchiveEntry *index = folder.findEntry(
      folder.getManifestAttribute("Spring-Boot-Classpath-Index")
          .value_or((top + "/classpath.idx").str()));
  auto content = index ? expectedToOptional(folder.read(*index)) : std::nullopt;
  if (!content)
    return;
  StringMap<size_t> ranks;
  for (StringRef line : splitLines((*content)->getBuffer()))
    if (line.consume_front("- \"") && line.consume_back("\""))
      ranks.try_emplace(line, ranks.size() + 1);
  stable_sort(libraries, [&](const ArchiveEntry *a, const ArchiveEntry *b) {
    return ranks.lookup(a->name) < ranks.lookup(b->name);
  });
}

std::vector<const ArchiveEntry *> getNestedLibraries(const Archive &archive) {
  std::vector<const ArchiveEntry *> libraries;
  StringRef top = getClassRoot(archive).split('/').first;
  if (top.empty())
    return libraries;
  for (const ArchiveEntry &entry : archive.getEntries())
    if (StringRef name = entry.name;
        name.consume_front(top) &&
        (name.consume_front("/lib/") || name.consume_front("/lib-provided/")) &&
        !name.contains('/') && isLibraryName(name) && !entry.isSuperseded)
      libraries.push_back(&entry);
  if (archive.isFolder())
    sortByClassPathIndex(archive, top, libraries);
  return libraries;
}

static std::string decodePercents(StringRef url) {
  std::string path;
  for (size_t i = 0; i < url.size(); ++i) {
    uint8_t byte = 0;
    bool isEscape = url[i] == '%' && i + 2 < url.size() &&
                    tryGetHexFromNibbles(url[i + 1], url[i + 2], byte) && byte;
    path += isEscape ? static_cast<char>(byte) : url[i];
    i += isEscape ? 2 : 0;
  }
  return path;
}

std::string resolveClassPathURL(StringRef url, StringRef location) {
  url = url.split('#').first;
  url.consume_front_insensitive("file:");
  if (url.starts_with_insensitive("//localhost/"))
    url = url.substr(url.find('/', 2));
  SmallString<128> path(decodePercents(url));
  if (!url.starts_with("/"))
    path.insert(path.begin(), location.begin(),
                location.end() - sys::path::filename(location).size());
  sys::path::remove_dots(path, /*remove_dot_dot=*/true);
  return path.empty() ? "." : path.str().str();
}

/// The JVM silently skips a file that it cannot open as a jar.
static bool isZipFile(const Twine &path) {
  if (!sys::fs::is_regular_file(path))
    return false;
  auto file = MemoryBuffer::getFile(path, /*IsText=*/false,
                                    /*RequiresNullTerminator=*/false);
  return file && endsWithZip((*file)->getBuffer());
}

std::vector<std::string> getManifestClassPath(const Archive &archive,
                                              StringRef location) {
  std::vector<std::string> found;
  // The JVM reads no manifest in a folder.
  if (sys::fs::is_directory(location))
    return found;
  std::string list = archive.getManifestAttribute("Class-Path").value_or("");
  SmallVector<StringRef> urls;
  SplitString(list, urls);
  for (StringRef url : urls) {
    std::string path = resolveClassPathURL(url, location);
    // Only a URL that ends like a folder is searched as one.
    bool isFolder = url.ends_with("/") ||
                    is_contained({".", ".."}, sys::path::filename(url));
    if (isFolder ? sys::fs::is_directory(path) : isZipFile(path))
      found.push_back(std::move(path));
  }
  return found;
}

} // namespace mlir::jvm
