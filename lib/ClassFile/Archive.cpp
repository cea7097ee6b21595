//===- Archive.cpp - Containers of classes and resources ------------------===//

#include "jvm/ClassFile/Archive.h"

#include "ArchiveFormats.h"
#include "jvm/Support/Error.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <ctime>

using namespace llvm;

namespace mlir::jvm {

static constexpr StringLiteral classMagic("\xCA\xFE\xBA\xBE");
static constexpr StringLiteral dexMagic("dex\n");

Error checkSize(uint64_t size, uint64_t limit) {
  if (size <= limit)
    return Error::success();
  return makeError("inflates to " + Twine(size) + " bytes; the limit is " +
                   Twine(limit));
}

Error checkEntryCount(uint64_t count) {
  if (count <= maxEntryCount)
    return Error::success();
  return makeError("too many entries; the limit is " + Twine(maxEntryCount));
}

/// macOS keeps the attributes of a file `x` in a file `._x`.
static bool isAppleDouble(StringRef name) {
  return sys::path::filename(name).starts_with("._");
}

bool isLibraryName(StringRef name) {
  return name.ends_with_insensitive(".jar") && !isAppleDouble(name);
}

bool leadsOutside(StringRef entry) {
  auto isSeparator = [](char c) { return c == '/' || c == '\\'; };
  // A path from the root, perhaps after a drive letter.
  StringRef path = entry.substr(1, 1) == ":" ? entry.drop_front(2) : entry;
  if (!path.empty() && isSeparator(path.front()))
    return true;
  for (size_t at = 0; (at = path.find("..", at)) != StringRef::npos; ++at)
    if ((at == 0 || isSeparator(path[at - 1])) &&
        (at + 2 == path.size() || isSeparator(path[at + 2])))
      return true;
  return false;
}

static Expected<std::unique_ptr<MemoryBuffer>> readFile(const Twine &path) {
  return errorOrToExpected(MemoryBuffer::getFileOrSTDIN(
      path, /*IsText=*/false, /*RequiresNullTerminator=*/false));
}

static void setTime(ArchiveEntry &entry, sys::TimePoint<> time) {
  std::time_t seconds = sys::toTimeT(time);
  std::tm utc{};
  if (gmtime_r(&seconds, &utc) && utc.tm_year >= 80 && utc.tm_year < 208)
    entry.dosTime = uint32_t(utc.tm_year - 80) << 25 | (utc.tm_mon + 1) << 21 |
                    utc.tm_mday << 16 | utc.tm_hour << 11 | utc.tm_min << 5 |
                    utc.tm_sec / 2;
}

namespace {

class Folder final : public Archive {
public:
  explicit Folder(StringRef path) : Archive(path) { isDirectory = true; }

  Error scan() {
    // The folders that lead to the current entry; a link may point back to one.
    SmallVector<sys::fs::UniqueID> ancestors(1);
    std::error_code code = sys::fs::getUniqueID(path, ancestors.front());
    uint64_t count = 0;
    for (sys::fs::recursive_directory_iterator it(path, code), end;
         it != end && !code; it.increment(code)) {
      if (Error error = checkEntryCount(++count))
        return error;
      sys::fs::file_status status;
      if (sys::fs::status(it->path(), status))
        continue;
      bool isSubfolder = sys::fs::is_directory(status);
      if (isSubfolder) {
        ancestors.truncate(it.level() + 1);
        if (is_contained(ancestors, status.getUniqueID()))
          it.no_push();
        ancestors.push_back(status.getUniqueID());
      } else if (!sys::fs::is_regular_file(status)) {
        continue;
      }
      ArchiveEntry &entry = entries.emplace_back();
      entry.name = StringRef(it->path()).drop_front(path.size()).ltrim('/');
      // A class loader finds a package of a jar only by such an entry. It gets
      // no time, as a folder's changes whenever a file is written there.
      if (isSubfolder) {
        entry.name += '/';
        continue;
      }
      entry.size = status.getSize();
      setTime(entry, status.getLastModificationTime());
    }
    sort(entries, [](const ArchiveEntry &a, const ArchiveEntry &b) {
      return a.name < b.name;
    });
    return errorCodeToError(code);
  }

protected:
  Expected<std::unique_ptr<MemoryBuffer>>
  readContent(const ArchiveEntry &entry) const override {
    if (entry.name.ends_with('/'))
      return MemoryBuffer::getMemBuffer("");
    return readFile(path + "/" + entry.name);
  }
};

class RenamedBuffer final : public MemoryBuffer {
public:
  RenamedBuffer(std::unique_ptr<MemoryBuffer> original, std::string name)
      : content(std::move(original)), name(std::move(name)) {
    init(content->getBufferStart(), content->getBufferEnd(), false);
  }
  StringRef getBufferIdentifier() const override { return name; }
  BufferKind getBufferKind() const override { return content->getBufferKind(); }

private:
  std::unique_ptr<MemoryBuffer> content;
  std::string name;
};

class LoneClass final : public Archive {
public:
  LoneClass(std::unique_ptr<MemoryBuffer> file, StringRef name)
      : Archive(file->getBufferIdentifier()), buffer(std::move(file)) {
    entries.emplace_back().name = (name + ".class").str();
    isLoneEntry = true;
  }

protected:
  Expected<std::unique_ptr<MemoryBuffer>>
  readContent(const ArchiveEntry &) const override {
    return MemoryBuffer::getMemBuffer(*buffer, false);
  }

private:
  std::unique_ptr<MemoryBuffer> buffer;
};

} // namespace

bool Archive::isArchive(StringRef path, StringRef content) {
  for (StringRef suffix :
       {".jar", ".war", ".ear", ".zip", ".jmod", ".class", ".dex", ".apk"})
    if (path.ends_with_insensitive(suffix))
      return true;
  for (StringRef magic : {StringLiteral("PK\x03\x04"), jmodMagic, classMagic,
                          imageMagic, dexMagic, StringLiteral("#!/")})
    if (content.starts_with(magic))
      return true;
  // MLIR bytecode may hold any string, a jar too.
  return !content.starts_with("ML\xEFR") && endsWithZip(content);
}

/// What a file is that people take for a jar; empty if we cannot tell.
static StringRef identifyImpostor(StringRef content) {
  if (content.starts_with(dexMagic))
    return "an Android dex file";
  if (content.starts_with("\x1F\x8B"))
    return "gzip data";
  if (content.starts_with("version https://git-lfs"))
    return "a Git LFS pointer";
  content.consume_front("\xEF\xBB\xBF");
  return content.ltrim().starts_with("<") ? "a web page or XML" : "";
}

/// The name in a class file's header, if the file is whole up to there.
static std::optional<std::string> peekClassName(StringRef content) {
  ByteReader reader(content.substr(8));
  std::optional<ConstantPool> pool =
      expectedToOptional(ConstantPool::parse(reader));
  reader.u2();
  if (unsigned index = reader.u2();
      pool && pool->has(index, ConstantTag::Class))
    return (*pool)[index].text.str();
  return std::nullopt;
}

static Expected<std::unique_ptr<Archive>>
openByContent(std::unique_ptr<MemoryBuffer> buffer, bool allowBadClass) {
  StringRef content = buffer->getBuffer(), path = buffer->getBufferIdentifier();
  bool isClass =
      content.starts_with(classMagic) || path.ends_with_insensitive(".class");
  if (!isClass || !allowBadClass) {
    if (content.empty())
      return makeError("the file is empty");
    if (StringRef kind = identifyImpostor(content);
        !kind.empty() && !endsWithZip(content))
      return makeError("not a jar or class file, but " + kind);
  }
  if (content.starts_with(imageMagic))
    return openImage(std::move(buffer));
  if (!isClass)
    return openZip(std::move(buffer));
  if (!allowBadClass)
    if (Error error =
            ClassFile::parse(MemoryBuffer::getMemBuffer(*buffer, false))
                .takeError())
      return error;
  std::string name =
      peekClassName(content).value_or(sys::path::stem(path).str());
  return std::make_unique<LoneClass>(std::move(buffer), name);
}

const ArchiveEntry *Archive::findManifest() const {
  for (const ArchiveEntry &entry : reverse(entries))
    if (isManifest(entry.name))
      return &entry;
  return nullptr;
}

Error Archive::readManifest() {
  const ArchiveEntry *entry = findManifest();
  if (!entry)
    return Error::success();
  if (Error error = checkSize(entry->size, maxParsedSize))
    return inContext(describe(*entry), std::move(error));
  Expected<std::unique_ptr<MemoryBuffer>> content = read(*entry);
  if (!content)
    return content.takeError();
  StringRef text = (*content)->getBuffer();
  manifest = takeManifestSection(text);
  // `JarFile` searches the bytes for the header before it parses them.
  hasVersions =
      !isDirectory &&
      manifest.get("Multi-Release").equals_insensitive("true") &&
      (*content)->getBuffer().contains_insensitive("Multi-Release: true");
  return Error::success();
}

Expected<std::unique_ptr<Archive>>
Archive::open(std::unique_ptr<MemoryBuffer> buffer, bool allowBadClass) {
  std::string path = buffer->getBufferIdentifier().str();
  std::unique_ptr<Archive> archive;
  if (Error error =
          openByContent(std::move(buffer), allowBadClass).moveInto(archive))
    return inContext(path, std::move(error));
  if (Error error = archive->readManifest())
    return error;
  return archive;
}

Expected<std::unique_ptr<Archive>> Archive::open(StringRef path,
                                                 bool allowBadClass) {
  if (sys::fs::is_directory(path)) {
    auto folder = std::make_unique<Folder>(path);
    if (Error error = folder->scan())
      return inContext(path, std::move(error));
    if (Error error = folder->readManifest())
      return error;
    return folder;
  }
  Expected<std::unique_ptr<MemoryBuffer>> buffer = readFile(path);
  if (!buffer)
    return inContext(path, buffer.takeError());
  return open(std::move(*buffer), allowBadClass);
}

Expected<std::unique_ptr<Archive>>
Archive::openNested(const ArchiveEntry &entry) const {
  Expected<std::unique_ptr<MemoryBuffer>> content = read(entry);
  if (!content)
    return content.takeError();
  return open(std::make_unique<RenamedBuffer>(std::move(*content),
                                              path + "!/" + entry.name));
}

std::string Archive::describe(const ArchiveEntry &entry) const {
  return isLoneEntry ? path : path + ": " + entry.name;
}

const ArchiveEntry *Archive::findEntry(StringRef name) const {
  auto found = find_if(entries, [&](const ArchiveEntry &entry) {
    return entry.name == name && !entry.isSuperseded;
  });
  return found == entries.end() ? nullptr : &*found;
}

Expected<std::unique_ptr<MemoryBuffer>>
Archive::read(const ArchiveEntry &entry) const {
  Expected<std::unique_ptr<MemoryBuffer>> content = readContent(entry);
  if (!content)
    return inContext(describe(entry), content.takeError());
  return content;
}

Expected<ClassFile> Archive::readClass(const ArchiveEntry &entry) const {
  if (Error error = checkSize(entry.size, maxParsedSize))
    return inContext(describe(entry), std::move(error));
  Expected<std::unique_ptr<MemoryBuffer>> content = read(entry);
  if (!content)
    return content.takeError();
  Expected<ClassFile> file = ClassFile::parse(std::move(*content));
  if (!file)
    return inContext(describe(entry), file.takeError());
  return file;
}

std::optional<std::string> Archive::getManifestAttribute(StringRef key) const {
  if (std::optional<StringRef> value = manifest.find(key))
    return value->str();
  return std::nullopt;
}

bool Archive::isMultiRelease() const { return hasVersions; }

std::optional<std::pair<unsigned, StringRef>>
parseVersionedName(StringRef entry) {
  unsigned version = 0;
  if (!entry.consume_front("META-INF/versions/") || entry.starts_with("0") ||
      entry.consumeInteger(10, version) || version < 8 ||
      !entry.consume_front("/") || entry.empty() ||
      entry.starts_with("META-INF/"))
    return std::nullopt;
  return std::pair(version, entry);
}

std::vector<ResourceEntry> Archive::selectEntries(unsigned release) const {
  bool multiRelease = release >= 9 && isMultiRelease();
  std::vector<ResourceEntry> selected;
  selected.reserve(entries.size());
  // For each name, its position in `selected` and the version found there.
  DenseMap<StringRef, std::pair<size_t, unsigned>> chosen;
  for (const ArchiveEntry &entry : entries) {
    if (entry.isSuperseded)
      continue;
    StringRef name = entry.name;
    if (multiRelease) {
      unsigned version = 0;
      if (auto parsed = parseVersionedName(name);
          parsed && parsed->first <= release)
        std::tie(version, name) = *parsed;
      auto [it, isNew] = chosen.try_emplace(name, selected.size(), version);
      if (!isNew) {
        if (auto &[position, best] = it->second; version > best) {
          selected[position].entry = &entry;
          best = version;
        }
        continue;
      }
    }
    selected.push_back({name, &entry});
  }
  return selected;
}

std::vector<ClassEntry> Archive::selectClasses(unsigned release) const {
  std::vector<ClassEntry> classes;
  for (auto [name, entry] : selectEntries(release))
    if (name.consume_back(".class") && !isAppleDouble(name) &&
        !name.starts_with("META-INF/versions/") &&
        (!entry->module.empty() || !leadsOutside(name)))
      classes.push_back({name, entry});
  return classes;
}

} // namespace mlir::jvm
