//===- Descriptor.cpp - Names and descriptors (JVMS 4.2, 4.3) -------------===//

#include "jvm/ClassFile/Descriptor.h"

using llvm::StringRef;

namespace mlir::jvm {

bool isClassName(StringRef name) {
  char previous = '/';
  for (char c : name) {
    if (c == '.' || c == ';' || c == '[' || (c == '/' && previous == '/'))
      return false;
    previous = c;
  }
  return previous != '/';
}

bool isTypeName(StringRef name) {
  return name.starts_with("[") ? isFieldDescriptor(name) : isClassName(name);
}

bool isFieldName(StringRef name) {
  return isClassName(name) && !name.contains('/');
}

bool isMethodName(StringRef name) {
  if (name.starts_with("<"))
    return name == "<init>" || name == "<clinit>";
  return isFieldName(name) && !name.contains('<') && !name.contains('>');
}

/// The length of the field descriptor that `text` starts with, or 0.
static size_t measureField(StringRef text, bool checkName) {
  size_t rank = 0;
  while (rank < text.size() && text[rank] == '[')
    ++rank;
  if (rank == text.size() || rank > 255)
    return 0;
  if (text[rank] != 'L')
    return StringRef("BCDFIJSZ").contains(text[rank]) ? rank + 1 : 0;
  size_t end = text.find(';', rank);
  if (end == StringRef::npos ||
      (checkName && !isClassName(text.slice(rank + 1, end))))
    return 0;
  return end + 1;
}

bool isFieldDescriptor(StringRef descriptor) {
  return !descriptor.empty() &&
         measureField(descriptor, /*checkName=*/true) == descriptor.size();
}

StringRef getTypeName(StringRef descriptor) {
  if (descriptor.starts_with("L"))
    return descriptor.drop_front().drop_back();
  return descriptor.starts_with("[") ? descriptor : StringRef();
}

std::string getDescriptor(StringRef typeName) {
  return typeName.starts_with("[") ? typeName.str()
                                   : "L" + typeName.str() + ";";
}

StringRef getPackage(StringRef className) {
  size_t slash = className.rfind('/');
  return className.take_front(slash == StringRef::npos ? 0 : slash);
}

/// Takes the parameters into `out`, and leaves the rest in its result.
static void splitParameters(StringRef text, bool checkNames,
                            MethodDescriptor &out) {
  while (size_t length = measureField(text, checkNames)) {
    out.parameters.push_back(text.take_front(length));
    text = text.drop_front(length);
  }
  out.result = text;
}

std::optional<MethodDescriptor> MethodDescriptor::parse(StringRef descriptor) {
  if (!descriptor.consume_front("("))
    return std::nullopt;
  MethodDescriptor parsed;
  splitParameters(descriptor, /*checkNames=*/true, parsed);
  if (!parsed.result.consume_front(")") || parsed.getParameterSlots() > 255 ||
      (parsed.result != "V" && !isFieldDescriptor(parsed.result)))
    return std::nullopt;
  return parsed;
}

MethodDescriptor MethodDescriptor::split(StringRef descriptor) {
  MethodDescriptor parsed;
  splitParameters(descriptor.drop_front(), /*checkNames=*/false, parsed);
  parsed.result = parsed.result.drop_front();
  return parsed;
}

unsigned MethodDescriptor::getParameterSlots() const {
  unsigned slots = 0;
  for (StringRef parameter : parameters)
    slots += getSlotCount(getKind(parameter.front()));
  return slots;
}

} // namespace mlir::jvm
