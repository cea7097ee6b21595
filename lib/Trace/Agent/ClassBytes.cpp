//===- ClassBytes.cpp - Constant pools and descriptors --------------------===//

#include "ClassBytes.h"

#include <classfile_constants.h>

namespace mlir::jvm::trace {

static unsigned getEntrySize(unsigned tag, Cursor entry) {
  switch (tag) {
  case JVM_CONSTANT_Utf8:
    return 2 + entry.read(2);
  case JVM_CONSTANT_Long:
  case JVM_CONSTANT_Double:
    return 8;
  case JVM_CONSTANT_MethodHandle:
    return 3;
  case JVM_CONSTANT_Class:
  case JVM_CONSTANT_String:
  case JVM_CONSTANT_MethodType:
    return 2;
  default:
    return 4;
  }
}

PoolView::PoolView(Cursor &cursor, unsigned count) : entries(count) {
  for (unsigned index = 1; index < count; ++index) {
    unsigned tag = cursor.read(1);
    entries[index] = cursor.take(getEntrySize(tag, cursor));
    if (tag == JVM_CONSTANT_Long || tag == JVM_CONSTANT_Double)
      ++index;
  }
}

std::string_view PoolView::getText(unsigned index) const {
  Cursor entry = getEntry(index);
  return entry.take(entry.read(2));
}

std::string_view PoolView::getMemberName(unsigned index) const {
  unsigned nameAndType = getEntry(index).read(4) & 0xffff;
  return getText(getEntry(nameAndType).read(2));
}

std::vector<std::string_view> splitParameters(std::string_view descriptor) {
  std::vector<std::string_view> parameters;
  for (size_t start = 1; descriptor[start] != ')';) {
    size_t last = descriptor.find_first_not_of('[', start);
    if (descriptor[last] == 'L')
      last = descriptor.find(';', last);
    parameters.push_back(descriptor.substr(start, last + 1 - start));
    start = last + 1;
  }
  return parameters;
}

} // namespace mlir::jvm::trace
