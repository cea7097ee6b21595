//===- ClassBytes.h - The little of JVMS 4 that the agent needs -----------===//
//
// The agent cannot use lib/ClassFile, which would load LLVM into every JVM.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TRACE_AGENT_CLASSBYTES_H
#define JVM_LIB_TRACE_AGENT_CLASSBYTES_H

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace mlir::jvm::trace {

/// Reads big-endian data. Past the end it gives zeros and sets `isTruncated`.
struct Cursor {
  std::string_view take(size_t count) {
    isTruncated |= count > rest.size();
    std::string_view taken = rest.substr(0, count);
    rest.remove_prefix(taken.size());
    return taken;
  }
  uint32_t read(unsigned width) {
    uint32_t value = 0;
    for (unsigned char byte : take(width))
      value = value << 8 | byte;
    return value;
  }

  std::string_view rest;
  bool isTruncated = false;
};

/// Appends the low `width` bytes of `value`.
inline void put(std::string &out, unsigned width, uint32_t value) {
  while (width--)
    out += static_cast<char>(value >> 8 * width);
}

/// The entries of a constant pool, which refer to the cursor's bytes.
class PoolView {
public:
  PoolView(Cursor &cursor, unsigned count);

  /// The content of a Utf8 entry.
  std::string_view getText(unsigned index) const;
  /// The name in a Class entry.
  std::string_view getClassName(unsigned index) const {
    return getText(getEntry(index).read(2));
  }
  /// The name in a reference to a field or method.
  std::string_view getMemberName(unsigned index) const;

private:
  /// The bytes after an entry's tag.
  Cursor getEntry(unsigned index) const {
    return {index < entries.size() ? entries[index] : ""};
  }

  std::vector<std::string_view> entries;
};

/// The descriptors of the parameters in a method descriptor.
std::vector<std::string_view> splitParameters(std::string_view descriptor);

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_AGENT_CLASSBYTES_H
