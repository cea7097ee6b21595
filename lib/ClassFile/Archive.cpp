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
  explicit Folder(StringRef path) : Archive(path) {}

  Error scan() {
    std::error_code code;
    for (sys::fs::recursive_directory_iterator it(path, code), end;
         it != end && !code; it.increment(code)) {
      ErrorOr<sys::fs::basic_file_status> status = it->status();
      if (!status || !sys::fs::is_regular_file(*status))
        continue;
      ArchiveEntry &entry = entries.emplace_back();
      entry.name = StringRef(it->path()).drop_front(path.size()).ltrim('/');
      entry.size = status->getSize();
      setTime(entry, status->getLastModificationTime());
    }
    sort(entries, [](const ArchiveEntry &a, const ArchiveEntry &b) {
      return a.name < b.name;
    });
    return errorCodeToError(code);
  }

protected:
  Expected<std::unique_ptr<MemoryBuffer>>
  readContent(const ArchiveEntry &entry) const override {
    return readFile(path + "/" + entry.name);
  }
};

class LoneClass final : public Archive {
public:
  explicit LoneClass(ClassFile parsed)
      : Archive(parsed.buffer->getBufferIdentifier()) {
    entries.emplace_back().name = (parsed.name + ".class").str();
    buffer = std::move(parsed.buffer);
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
  for (StringRef suffix : {".jar", ".war", ".ear", ".zip", ".jmod", ".class"})
    if (path.ends_with_insensitive(suffix))
      return true;
  return content.starts_with("PK\x03\x04") ||
         content.starts_with("PK\x05\x06") || content.starts_with(jmodMagic) ||
         content.starts_with(classMagic) || content.starts_with(imageMagic);
}

static Expected<std::unique_ptr<Archive>>
openByContent(std::unique_ptr<MemoryBuffer> buffer) {
  StringRef content = buffer->getBuffer();
  if (content.empty())
    return makeError("the file is empty");
  if (content.starts_with(imageMagic))
    return openImage(std::move(buffer));
  if (!content.starts_with(classMagic) &&
      !buffer->getBufferIdentifier().ends_with_insensitive(".class"))
    return openZip(std::move(buffer));
  Expected<ClassFile> parsed = ClassFile::parse(std::move(buffer));
  if (!parsed)
    return parsed.takeError();
  return std::make_unique<LoneClass>(std::move(*parsed));
}

Expected<std::unique_ptr<Archive>>
Archive::open(std::unique_ptr<MemoryBuffer> buffer) {
  std::string path = buffer->getBufferIdentifier().str();
  Expected<std::unique_ptr<Archive>> archive = openByContent(std::move(buffer));
  if (!archive)
    return inContext(path, archive.takeError());
  return archive;
}

Expected<std::unique_ptr<Archive>> Archive::open(StringRef path) {
  if (sys::fs::is_directory(path)) {
    auto folder = std::make_unique<Folder>(path);
    if (Error error = folder->scan())
      return inContext(path, std::move(error));
    return folder;
  }
  Expected<std::unique_ptr<MemoryBuffer>> buffer = readFile(path);
  if (!buffer)
    return inContext(path, buffer.takeError());
  return open(std::move(*buffer));
}

std::string Archive::describe(const ArchiveEntry &entry) const {
  return isLoneEntry ? path : path + ": " + entry.name;
}

const ArchiveEntry *Archive::findEntry(StringRef name) const {
  auto found =
      find_if(entries, [&](const ArchiveEntry &e) { return e.name == name; });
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
  Expected<std::unique_ptr<MemoryBuffer>> content = read(entry);
  if (!content)
    return content.takeError();
  Expected<ClassFile> file = ClassFile::parse(std::move(*content));
  if (!file)
    return inContext(describe(entry), file.takeError());
  return file;
}

std::optional<std::string> Archive::getManifestAttribute(StringRef key) const {
  auto entry = find_if(entries, [](const ArchiveEntry &e) {
    return StringRef(e.name).equals_insensitive("META-INF/MANIFEST.MF");
  });
  if (entry == entries.end())
    return std::nullopt;
  auto content = expectedToOptional(read(*entry));
  if (!content)
    return std::nullopt;

  // The main section ends at an empty line; a space continues a line.
  std::optional<std::string> value;
  for (StringRef rest = (*content)->getBuffer(); !rest.empty();) {
    StringRef line = rest.take_front(rest.find_first_of("\r\n"));
    rest = rest.drop_front(line.size());
    rest.consume_front("\r");
    rest.consume_front("\n");
    if (value && line.consume_front(" "))
      *value += line;
    else if (value || line.empty())
      break;
    else if (line.consume_front_insensitive(key) && line.consume_front(":"))
      value = line.str();
  }
  if (value)
    return StringRef(*value).trim().str();
  return std::nullopt;
}

std::vector<ClassEntry> Archive::selectClasses(unsigned release) const {
  bool multiRelease =
      release >= 9 &&
      StringRef(getManifestAttribute("Multi-Release").value_or(""))
          .equals_insensitive("true");
  std::vector<ClassEntry> classes;
  // For each name, its position in `classes` and the version found there.
  DenseMap<StringRef, std::pair<size_t, unsigned>> chosen;
  for (const ArchiveEntry &entry : entries) {
    StringRef name = entry.name;
    if (!name.consume_back(".class") ||
        sys::path::filename(name).starts_with("._"))
      continue;
    unsigned version = 0;
    if (name.consume_front("META-INF/versions/") &&
        (!multiRelease || name.consumeInteger(10, version) ||
         !name.consume_front("/") || version < 8 || version > release))
      continue;
    if (multiRelease) {
      auto [it, isNew] = chosen.try_emplace(name, classes.size(), version);
      if (!isNew) {
        if (auto &[position, best] = it->second; version > best) {
          classes[position].entry = &entry;
          best = version;
        }
        continue;
      }
    }
    classes.push_back({name, &entry});
  }
  return classes;
}

} // namespace mlir::jvm
