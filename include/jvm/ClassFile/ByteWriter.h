//===- ByteWriter.h - Binary data built in memory -------------------------===//

#ifndef JVM_CLASSFILE_BYTEWRITER_H
#define JVM_CLASSFILE_BYTEWRITER_H

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Endian.h"

#include <string>

namespace mlir::jvm {

/// Appends integers, cut to the width asked for, to a byte string.
template <llvm::endianness Order> class BasicByteWriter {
public:
  void u1(uint8_t value) { bytes.push_back(static_cast<char>(value)); }
  void u2(uint16_t value) { write(value); }
  void u4(uint32_t value) { write(value); }
  void u8(uint64_t value) { write(value); }
  void append(llvm::StringRef more) { bytes += more; }

  /// Overwrites what an earlier write left at `position`.
  template <typename T> void patch(size_t position, T value) {
    llvm::support::endian::write<T, Order>(&bytes[position], value);
  }

  size_t size() const { return bytes.size(); }
  llvm::StringRef getBytes() const { return bytes; }
  std::string take() { return std::move(bytes); }

private:
  template <typename T> void write(T value) {
    char encoded[sizeof(T)];
    llvm::support::endian::write<T, Order>(encoded, value);
    bytes.append(encoded, sizeof(T));
  }

  std::string bytes;
};

using ByteWriter = BasicByteWriter<llvm::endianness::big>;
using LittleEndianWriter = BasicByteWriter<llvm::endianness::little>;

} // namespace mlir::jvm

#endif // JVM_CLASSFILE_BYTEWRITER_H
