//===- Packaging.cpp - How an application is shipped ----------------------===//

#include "jvm/ClassFile/Packaging.h"

#include "ArchiveFormats.h"
#include "jvm/Support/Text.h"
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

std::string getMainClass(const Archive &archive) {
  StringRef key = getClassRoot(archive).empty() ? "Main-Class" : "Start-Class";
  return toInternalName(archive.getManifestAttribute(key).value_or(""));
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
        !name.contains('/') && isLibraryName(name))
      libraries.push_back(&entry);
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
    url.consume_front_insensitive("file:");
    SmallString<128> path(decodePercents(url));
    if (!url.starts_with("/"))
      path.insert(path.begin(), location.begin(),
                  location.end() - sys::path::filename(location).size());
    sys::path::remove_dots(path, /*remove_dot_dot=*/true);
    if (path.empty())
      path = ".";
    // Only a URL that ends like a folder is searched as one.
    bool isFolder = url.ends_with("/") ||
                    is_contained({".", ".."}, sys::path::filename(url));
    if (isFolder ? sys::fs::is_directory(path) : sys::fs::is_regular_file(path))
      found.emplace_back(path);
  }
  return found;
}

} // namespace mlir::jvm
