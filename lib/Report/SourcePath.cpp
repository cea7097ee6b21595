//===- SourcePath.cpp - Where the Java sources are ------------------------===//

#include "jvm/Report/SourcePath.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace mlir::jvm {

Expected<SourcePath> SourcePath::open(ArrayRef<std::string> paths) {
  SourcePath sources;
  for (const std::string &path : paths) {
    Root &root = sources.roots.emplace_back();
    root.path = path;
    if (sys::fs::is_directory(path))
      continue;
    if (Error error = Archive::open(path).moveInto(root.archive))
      return error;
    for (const ArchiveEntry &entry : root.archive->getEntries())
      root.entries.try_emplace(entry.name, &entry);
  }
  return sources;
}

/// A report gets passed on, so a class file must not be able to pull any other
/// file of the user's into it.
static bool isSourceName(StringRef file) {
  return !file.contains('\0') && !is_contained(split(file, '/'), "..") &&
         is_contained({".java", ".kt", ".scala", ".groovy", ".clj", ".j"},
                      sys::path::extension(file));
}

std::unique_ptr<MemoryBuffer> SourcePath::read(StringRef file) const {
  if (!isSourceName(file))
    return nullptr;
  for (const Root &root : roots) {
    std::string path = root.path + "/" + file.str();
    if (const ArchiveEntry *entry = root.entries.lookup(file)) {
      if (auto text = expectedToOptional(root.archive->read(*entry)))
        return std::move(*text);
    } else if (!root.archive && sys::fs::is_regular_file(path)) {
      if (auto text = MemoryBuffer::getFile(path))
        return std::move(*text);
    }
  }
  return nullptr;
}

} // namespace mlir::jvm
