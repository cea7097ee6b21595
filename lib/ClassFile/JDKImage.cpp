//===- JDKImage.cpp - The JDK's lib/modules file --------------------------===//
//
// The file has a header, a hash table, a table of locations, strings, and then
// the resources. A location is a list of tagged numbers.
//
//===----------------------------------------------------------------------===//

#include "ArchiveFormats.h"
#include "jvm/Support/Error.h"

#include <array>

using namespace llvm;

namespace mlir::jvm {
namespace {

/// Locations and strings are shared between entries. Without bounds, a small
/// file could cost the product of its tables' sizes.
constexpr size_t maxLocationSize = 256, maxStringSize = 1024;

class JDKImage final : public Archive {
public:
  explicit JDKImage(std::unique_ptr<MemoryBuffer> file)
      : Archive(file->getBufferIdentifier()), buffer(std::move(file)) {}

  Error readIndex();

protected:
  Expected<std::unique_ptr<MemoryBuffer>>
  readContent(const ArchiveEntry &entry) const override;

private:
  StringRef getString(uint64_t offset) const {
    StringRef tail = strings.substr(offset, maxStringSize);
    return tail.take_front(tail.find('\0'));
  }
  bool addEntry(StringRef location);

  std::unique_ptr<MemoryBuffer> buffer;
  StringRef strings, resources;
};

} // namespace

bool JDKImage::addEntry(StringRef location) {
  enum : uint8_t { End, Module, Parent, Base, Extension, Offset, Packed, Size };
  std::array<uint64_t, 32> values{};
  ByteReader reader(location);
  for (uint8_t tag = reader.u1(); tag >> 3 != End; tag = reader.u1())
    for (uint8_t byte : reader.take((tag & 7) + 1).bytes())
      values[tag >> 3] = values[tag >> 3] << 8 | byte;
  if (reader.truncated())
    return false;

  // These two trees only describe the image's own folders.
  StringRef module = getString(values[Module]);
  if (module.empty() || module == "modules" || module == "packages")
    return true;
  ArchiveEntry &entry = entries.emplace_back();
  StringRef parent = getString(values[Parent]), base = getString(values[Base]);
  StringRef extension = getString(values[Extension]);
  entry.name = (parent + (parent.empty() ? "" : "/") + base +
                (extension.empty() ? "" : ".") + extension)
                   .str();
  entry.module = module;
  entry.offset = values[Offset];
  entry.storedSize = values[Packed];
  entry.size = values[Size];
  return entry.name.size() < maxStringSize;
}

Error JDKImage::readIndex() {
  LittleEndianReader reader(buffer->getBuffer());
  reader.u4();
  uint32_t version = reader.u4();
  reader.take(8);
  uint64_t count = reader.u4(), locationsSize = reader.u4(),
           stringsSize = reader.u4();
  reader.take(4 * count);
  LittleEndianReader offsets(reader.take(4 * count));
  StringRef locations = reader.take(locationsSize);
  strings = reader.take(stringsSize);
  resources = reader.remaining();
  if (reader.truncated())
    return makeError("truncated JDK image");
  if (version >> 16 != 1)
    return makeError("unknown JDK image version " + Twine(version >> 16));
  if (Error error = checkEntryCount(count))
    return error;
  entries.reserve(count);
  while (count--)
    if (!addEntry(locations.substr(offsets.u4(), maxLocationSize)))
      return makeError("damaged JDK image index");
  return Error::success();
}

Expected<std::unique_ptr<MemoryBuffer>>
JDKImage::readContent(const ArchiveEntry &entry) const {
  LittleEndianReader whole(resources.substr(entry.offset));
  StringRef stored =
      whole.take(entry.storedSize ? entry.storedSize : entry.size);
  if (whole.truncated())
    return makeError("truncated JDK image");
  if (!entry.storedSize)
    return MemoryBuffer::getMemBuffer(stored, "", false);

  // A header of magic, two sizes, the compressor's name, and its settings.
  LittleEndianReader reader(stored);
  reader.take(20);
  StringRef compressor = getString(reader.u4());
  reader.take(5);
  if (compressor != "zip")
    return makeError("unsupported image compression '" + compressor + "'");
  return inflate(reader.remaining(), entry.size, /*zlib=*/true);
}

Expected<std::unique_ptr<Archive>>
openImage(std::unique_ptr<MemoryBuffer> buffer) {
  auto image = std::make_unique<JDKImage>(std::move(buffer));
  if (Error error = image->readIndex())
    return error;
  return image;
}

} // namespace mlir::jvm
