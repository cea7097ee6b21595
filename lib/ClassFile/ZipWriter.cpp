//===- ZipWriter.cpp - Writing jars ---------------------------------------===//

#include "jvm/ClassFile/ZipWriter.h"

#include "jvm/ClassFile/ByteWriter.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/raw_ostream.h"

#include <libdeflate.h>

using namespace llvm;

namespace mlir::jvm {

static constexpr uint64_t max16 = 0xFFFF, max32 = 0xFFFFFFFF;
static constexpr uint16_t classicVersion = 20, zip64Version = 45;

/// The extra fields that hold times (NTFS, Unix, extended) or mark a jar. The
/// others may describe the layout of the file that they came from.
static std::string selectExtraFields(StringRef extra) {
  LittleEndianWriter kept;
  SmallVector<uint16_t, 4> wanted = {0x000A, 0x5855, 0x5455, 0xCAFE};
  for (LittleEndianReader fields(extra); !fields.remaining().empty();) {
    uint16_t id = fields.u2();
    StringRef field = fields.take(fields.u2());
    if (fields.truncated() || field.size() > 64 || !is_contained(wanted, id))
      continue;
    erase(wanted, id);
    kept.u2(id);
    kept.u2(field.size());
    kept.append(field);
  }
  return kept.take();
}

PackedEntry PackedEntry::pack(const ArchiveEntry &header, StringRef content,
                              bool mayDeflate) {
  PackedEntry entry;
  entry.name = header.name;
  entry.extra = selectExtraFields(header.extra);
  entry.comment = header.comment;
  entry.dosTime = header.dosTime;
  entry.crc = libdeflate_crc32(0, content.begin(), content.size());
  entry.size = content.size();

  thread_local std::unique_ptr<libdeflate_compressor,
                               decltype(&libdeflate_free_compressor)>
      compressor(libdeflate_alloc_compressor(6), libdeflate_free_compressor);
  if (mayDeflate && compressor && !content.empty()) {
    entry.stored.resize(content.size() - 1);
    entry.stored.resize(libdeflate_deflate_compress(
        compressor.get(), content.begin(), content.size(), entry.stored.data(),
        entry.stored.size()));
    entry.stored.shrink_to_fit();
  }
  entry.isDeflated = !entry.stored.empty();
  if (!entry.isDeflated)
    entry.stored = content;
  return entry;
}

std::optional<PackedEntry> PackedEntry::copy(const ArchiveEntry &header,
                                             StringRef stored) {
  if ((header.method != 0 && header.method != 8) || header.flags & 1 ||
      std::max<uint64_t>(header.size, stored.size()) >= max32)
    return std::nullopt;
  PackedEntry entry = pack(header, "");
  entry.stored = stored;
  entry.crc = header.crc;
  entry.size = header.size;
  entry.isDeflated = header.method == 8;
  return entry;
}

/// The fields that the local and the central header share.
static void writeHeader(LittleEndianWriter &out, const PackedEntry &entry,
                        uint16_t version, size_t extraSize) {
  constexpr uint16_t nameIsUTF8 = 0x800;
  out.u2(version);
  out.u2(json::isUTF8(entry.name) ? nameIsUTF8 : 0);
  out.u2(entry.isDeflated ? 8 : 0);
  out.u4(entry.dosTime);
  out.u4(entry.crc);
  out.u4(entry.stored.size());
  out.u4(entry.size);
  out.u2(entry.name.size());
  out.u2(extraSize);
}

static void writeCentralHeader(LittleEndianWriter &out,
                               const PackedEntry &entry, uint64_t offset) {
  LittleEndianWriter extra;
  extra.append(entry.extra);
  if (offset >= max32) {
    extra.u2(1);
    extra.u2(8);
    extra.u8(offset);
  }
  uint16_t version = offset >= max32 ? zip64Version : classicVersion;
  out.append("PK\x01\x02");
  out.u2(version);
  writeHeader(out, entry, version, extra.size());
  out.u2(entry.comment.size());
  // No disk number or file attributes.
  out.u8(0);
  out.u4(std::min(offset, max32));
  out.append(entry.name);
  out.append(extra.getBytes());
  out.append(entry.comment);
}

static void writeEndRecords(LittleEndianWriter &out, uint64_t count,
                            uint64_t offset) {
  uint64_t size = out.size();
  if (count >= max16 || offset >= max32 || size >= max32) {
    out.append("PK\x06\x06");
    out.u8(44);
    out.u2(zip64Version);
    out.u2(zip64Version);
    for (uint64_t field : {uint64_t(0), count, count, size, offset})
      out.u8(field);
    out.append("PK\x06\x07");
    out.u4(0);
    out.u8(offset + size);
    out.u4(1);
  }
  out.append("PK\x05\x06");
  out.u4(0);
  out.u2(std::min(count, max16));
  out.u2(std::min(count, max16));
  out.u4(std::min(size, max32));
  out.u4(std::min(offset, max32));
  out.u2(0);
}

void writeZip(ArrayRef<PackedEntry> entries, raw_ostream &os) {
  writeZip("", entries, os);
}

void writeZip(StringRef launchScript, ArrayRef<PackedEntry> entries,
              raw_ostream &os) {
  os << launchScript;
  LittleEndianWriter directory;
  uint64_t offset = launchScript.size();
  for (const PackedEntry &entry : entries) {
    writeCentralHeader(directory, entry, offset);
    LittleEndianWriter local;
    local.append("PK\x03\x04");
    writeHeader(local, entry, classicVersion, entry.extra.size());
    local.append(entry.name);
    local.append(entry.extra);
    os << local.getBytes() << entry.stored;
    offset += local.size() + entry.stored.size();
  }
  writeEndRecords(directory, entries.size(), offset);
  os << directory.getBytes();
}

} // namespace mlir::jvm
