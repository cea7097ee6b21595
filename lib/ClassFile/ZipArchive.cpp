//===- ZipArchive.cpp - Jars and jmods ------------------------------------===//
//
// Reads the central directory of a mapped zip file, so that any thread can
// inflate any entry without a lock or a copy.
//
//===----------------------------------------------------------------------===//

#include "ArchiveFormats.h"
#include "jvm/Support/Error.h"
#include "llvm/ADT/DenseSet.h"

#include <libdeflate.h>

using namespace llvm;

namespace mlir::jvm {

Expected<std::unique_ptr<MemoryBuffer>> inflate(StringRef compressed,
                                                uint64_t size, bool zlib) {
  if (Error error = checkSize(size, maxEntrySize))
    return error;
  // Deflate cannot do better than 1032 to 1.
  if (size / 1032 > compressed.size())
    return makeError("damaged compressed data");
  thread_local std::unique_ptr<libdeflate_decompressor,
                               decltype(&libdeflate_free_decompressor)>
      decompressor(libdeflate_alloc_decompressor(),
                   libdeflate_free_decompressor);
  auto buffer = WritableMemoryBuffer::getNewUninitMemBuffer(size);
  if (!buffer || !decompressor)
    return makeError("out of memory");
  auto *run = zlib ? libdeflate_zlib_decompress : libdeflate_deflate_decompress;
  if (run(decompressor.get(), compressed.begin(), compressed.size(),
          buffer->getBufferStart(), size, nullptr) != LIBDEFLATE_SUCCESS)
    return makeError("damaged compressed data");
  return buffer;
}

namespace {

class ZipArchive final : public Archive {
public:
  explicit ZipArchive(std::unique_ptr<MemoryBuffer> file)
      : Archive(file->getBufferIdentifier()), buffer(std::move(file)),
        bytes(buffer->getBuffer()) {}

  Error readDirectory();
  std::optional<StringRef>
  getStoredBytes(const ArchiveEntry &entry) const override;

protected:
  Expected<std::unique_ptr<MemoryBuffer>>
  readContent(const ArchiveEntry &entry) const override;

private:
  std::unique_ptr<MemoryBuffer> buffer;
  StringRef bytes;
};

struct Directory {
  StringRef headers;
  /// The length of what stands before the zip data: a script or jmod header.
  uint64_t prefix;
};

} // namespace

/// The directory that ends at `end`, if the other two numbers fit one.
static std::optional<Directory> placeDirectory(StringRef bytes, size_t end,
                                               uint64_t size, uint64_t offset) {
  if (size > end || offset > end - size)
    return std::nullopt;
  StringRef headers = bytes.substr(end - size, size);
  if (!headers.empty() && !headers.starts_with("PK\x01\x02"))
    return std::nullopt;
  return Directory{headers, end - size - offset};
}

/// A zip64 end record and its locator come just before the classic record.
static std::optional<Directory> readWideEndRecord(StringRef bytes,
                                                  size_t classic) {
  constexpr size_t locatorSize = 20, recordSize = 56;
  if (classic < locatorSize + recordSize ||
      !bytes.substr(classic - locatorSize).starts_with("PK\x06\x07"))
    return std::nullopt;
  StringRef before = bytes.take_front(classic - locatorSize - recordSize + 4)
                         .take_back(0xFFFF);
  size_t position = before.rfind("PK\x06\x06");
  if (position == StringRef::npos)
    return std::nullopt;
  position += before.begin() - bytes.begin();
  // The record's length tells it from an imitation in a name or in data.
  LittleEndianReader record(bytes.substr(position + 4));
  if (record.u8() != classic - locatorSize - position - 12)
    return std::nullopt;
  record.take(28);
  uint64_t size = record.u8(), offset = record.u8();
  return placeDirectory(bytes, position, size, offset);
}

static std::optional<Directory> readEndRecord(StringRef bytes,
                                              size_t position) {
  LittleEndianReader record(bytes.substr(position + 12));
  uint64_t size = record.u4(), offset = record.u4();
  record.take(record.u2());
  if (record.truncated())
    return std::nullopt;
  std::optional<Directory> wide = readWideEndRecord(bytes, position);
  return wide ? wide : placeDirectory(bytes, position, size, offset);
}

static std::optional<Directory> findDirectory(StringRef bytes) {
  // The end record is followed only by a comment, which may imitate it.
  size_t start = bytes.size() - std::min<size_t>(bytes.size(), 0xFFFF + 22);
  for (StringRef tail = bytes.substr(start);;) {
    size_t position = tail.rfind("PK\x05\x06");
    if (position == StringRef::npos)
      return std::nullopt;
    if (std::optional<Directory> directory =
            readEndRecord(bytes, start + position))
      return directory;
    tail = tail.take_front(position);
  }
}

bool endsWithZip(StringRef bytes) { return findDirectory(bytes).has_value(); }

/// Replaces saturated 32-bit sizes by those of the zip64 extra field.
static void readZip64Sizes(ArchiveEntry &entry) {
  for (LittleEndianReader fields(entry.extra); !fields.remaining().empty();) {
    uint16_t id = fields.u2();
    LittleEndianReader field(fields.take(fields.u2()));
    if (id != 1)
      continue;
    for (uint64_t *value : {&entry.size, &entry.storedSize, &entry.offset})
      if (*value == 0xFFFFFFFF)
        *value = field.u8();
  }
}

Error ZipArchive::readDirectory() {
  bool isJmod = bytes.starts_with(jmodMagic);
  std::optional<Directory> directory = findDirectory(bytes);
  if (!directory)
    return makeError(isJmod ||
                             bytes.take_front(1 << 16).contains("PK\x03\x04") ||
                             bytes.starts_with("PK")
                         ? "truncated or damaged archive: no zip directory"
                         : "not a jar, jmod, class file or JDK image");
  uint64_t totalSize = 0, totalStoredSize = 0;
  uint64_t start = directory->headers.begin() - bytes.begin();
  for (LittleEndianReader reader(directory->headers);
       !reader.remaining().empty();) {
    ArchiveEntry entry;
    StringRef signature = reader.take(4);
    reader.take(4);
    entry.flags = reader.u2();
    entry.method = reader.u2();
    entry.dosTime = reader.u4();
    entry.crc = reader.u4();
    entry.storedSize = reader.u4();
    entry.size = reader.u4();
    unsigned nameSize = reader.u2(), extraSize = reader.u2(),
             commentSize = reader.u2();
    reader.take(8);
    entry.offset = reader.u4();
    StringRef name = reader.take(nameSize);
    entry.extra = reader.take(extraSize);
    entry.comment = reader.take(commentSize);
    if (signature != "PK\x01\x02" || reader.truncated())
      return makeError("damaged zip directory");
    // A jmod's other sections hold native code and documents.
    if (isJmod && (!name.consume_front("classes/") || name.empty())) {
      if (is_contained({"lib", "bin", "conf"}, name.split('/').first))
        nativeFiles.push_back(name);
      continue;
    }
    readZip64Sizes(entry);
    entry.offset += directory->prefix;
    entry.name = name.str();
    start = std::min(start, entry.offset);
    totalSize = SaturatingAdd(totalSize, entry.size);
    totalStoredSize = SaturatingAdd(totalStoredSize, entry.storedSize);
    if (entry.method == 0 && !(entry.flags & 1))
      entry.size = entry.storedSize;
    entries.push_back(std::move(entry));
    if (Error error = checkEntryCount(entries.size()))
      return error;
  }
  // Entries that share their data let a small file inflate to any size.
  if (totalStoredSize > bytes.size())
    return makeError("damaged zip directory: the entries overlap, or pass the "
                     "end of the file");
  // An entry that the directory no longer lists is no script.
  if (!isJmod && !bytes.starts_with("PK"))
    launchScript = bytes.take_front(start);
  DenseSet<StringRef> names(entries.size());
  for (ArchiveEntry &entry : reverse(entries))
    entry.isSuperseded = !names.insert(entry.name).second;
  return checkSize(totalSize, maxArchiveSize);
}

std::optional<StringRef>
ZipArchive::getStoredBytes(const ArchiveEntry &entry) const {
  LittleEndianReader reader(bytes.substr(entry.offset));
  StringRef signature = reader.take(4);
  reader.take(22);
  unsigned nameSize = reader.u2();
  reader.take(nameSize + reader.u2());
  StringRef stored = reader.take(entry.storedSize);
  if (signature != "PK\x03\x04" || reader.truncated())
    return std::nullopt;
  return stored;
}

Expected<std::unique_ptr<MemoryBuffer>>
ZipArchive::readContent(const ArchiveEntry &entry) const {
  std::optional<StringRef> stored = getStoredBytes(entry);
  if (!stored)
    return makeError("truncated or damaged zip entry");
  if (entry.flags & 1)
    return makeError("the entry is encrypted");

  std::unique_ptr<MemoryBuffer> content;
  // Some writers mark a directory as deflated, and give it no data.
  if (entry.method == 0 || (stored->empty() && !entry.size))
    content = MemoryBuffer::getMemBuffer(*stored, "", false);
  else if (entry.method != 8)
    return makeError("unsupported compression method " + Twine(entry.method));
  else if (Error error = inflate(*stored, entry.size, false).moveInto(content))
    return error;
  if (libdeflate_crc32(0, content->getBufferStart(),
                       content->getBufferSize()) != entry.crc)
    return makeError("damaged zip entry: wrong checksum");
  return content;
}

Expected<std::unique_ptr<Archive>>
openZip(std::unique_ptr<MemoryBuffer> buffer) {
  auto archive = std::make_unique<ZipArchive>(std::move(buffer));
  if (Error error = archive->readDirectory())
    return error;
  return archive;
}

} // namespace mlir::jvm
