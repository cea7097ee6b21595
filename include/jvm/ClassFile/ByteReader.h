//===- ByteReader.h - Bounded reads of binary data ------------------------===//

#ifndef JVM_CLASSFILE_BYTEREADER_H
#define JVM_CLASSFILE_BYTEREADER_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Endian.h"

namespace mlir::jvm {

/// Reads integers from the front of a byte string. A read past the end yields
/// zeros and sets `truncated`, so a parser checks once per structure.
template <llvm::endianness Order> class BasicByteReader {
public:
  explicit BasicByteReader(llvm::StringRef bytes) : rest(bytes) {}

  uint8_t u1() { return read<uint8_t>(); }
  uint16_t u2() { return read<uint16_t>(); }
  uint32_t u4() { return read<uint32_t>(); }
  uint64_t u8() { return read<uint64_t>(); }

  llvm::StringRef take(uint64_t count) {
    if (count > rest.size()) {
      overrun = true;
      rest = rest.drop_front(rest.size());
      return {};
    }
    llvm::StringRef taken = rest.take_front(count);
    rest = rest.drop_front(count);
    return taken;
  }

  llvm::StringRef remaining() const { return rest; }
  bool truncated() const { return overrun; }
  /// True if the reads so far used the bytes exactly.
  bool consumedAll() const { return !overrun && rest.empty(); }

private:
  template <typename T> T read() {
    llvm::StringRef bytes = take(sizeof(T));
    return bytes.empty() ? 0
                         : llvm::support::endian::read<T, Order>(bytes.begin());
  }

  llvm::StringRef rest;
  bool overrun = false;
};

/// Class files are big-endian; zip files and JDK images are little-endian.
using ByteReader = BasicByteReader<llvm::endianness::big>;
using LittleEndianReader = BasicByteReader<llvm::endianness::little>;

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_BYTEREADER_H
