//===- ClassWriter.cpp - The tables of a new class file -------------------===//

#include "jvm/ClassFile/ClassWriter.h"

#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

using namespace llvm;

namespace mlir::jvm {

using enum ConstantTag;

static constexpr unsigned maxCount = 0xFFFF;

static bool isWide(ConstantTag tag) { return tag == Long || tag == Double; }

static ByteWriter startEntry(ConstantTag tag) {
  ByteWriter entry;
  entry.u1(static_cast<uint8_t>(tag));
  return entry;
}

/// The size of the well-formed entry at the front of `bytes`.
static size_t getEntrySize(StringRef bytes) {
  ByteReader reader(bytes);
  switch (static_cast<ConstantTag>(reader.u1())) {
  case Utf8:
    return 3 + reader.u2();
  case Class:
  case String:
  case MethodType:
  case Module:
  case Package:
    return 3;
  case MethodHandle:
    return 4;
  case Long:
  case Double:
    return 9;
  default:
    return 5;
  }
}

Error ConstantPoolWriter::adopt(StringRef pool, StringRef bootstrapMethods) {
  assert(count == 1 && "the indices are taken");
  ByteReader reader(pool);
  Expected<ConstantPool> parsed = ConstantPool::parse(reader);
  if (!parsed)
    return parsed.takeError();
  StringRef rest = parsed->getBytes().drop_front(2);
  entries.append(rest);
  while (!rest.empty()) {
    StringRef entry = rest.take_front(getEntrySize(rest));
    indices.try_emplace(entry, count);
    count += 1 + isWide((*parsed)[count].tag);
    rest = rest.drop_front(entry.size());
  }
  ByteReader table(bootstrapMethods);
  bootstrapCount = table.u2();
  bootstraps.append(table.remaining());
  return Error::success();
}

void ConstantPoolWriter::addFirst(ArrayRef<Constant> constants) {
  assert(count == 1 && "the indices are taken");
  // The Utf8 entries follow all of these, so their indices are patched in.
  SmallVector<std::pair<size_t, uint16_t>> positions;
  for (const Constant &constant : constants) {
    if (constant.tag == Integer || constant.tag == Float) {
      addNumber(constant.tag, constant.bits);
      positions.emplace_back();
      continue;
    }
    positions.emplace_back(entries.size(), count++);
    entries.u1(static_cast<uint8_t>(constant.tag));
    entries.u2(0);
  }
  for (auto [constant, place] : zip_equal(constants, positions)) {
    auto [position, index] = place;
    if (!index)
      continue;
    entries.patch(position + 1, addUtf8(constant.text));
    indices.try_emplace(entries.getBytes().substr(position, 3), index);
  }
}

uint16_t ConstantPoolWriter::add(StringRef entry, unsigned slots) {
  auto [found, isNew] = indices.try_emplace(entry, 0);
  if (!isNew)
    return found->second;
  if (count + slots > maxCount) {
    fault = "the constant pool would pass 65535 entries";
    return 0;
  }
  entries.append(entry);
  return found->second = std::exchange(count, count + slots);
}

uint16_t ConstantPoolWriter::addUtf8(StringRef text) {
  std::optional<std::string> encoded;
  if (!isPlainASCII(text)) {
    encoded = encodeModifiedUTF8(text);
    if (!encoded) {
      fault = "a name or string is not valid UTF-8";
      return 0;
    }
    text = *encoded;
  }
  if (text.size() > maxCount) {
    fault = "a name or string is longer than 65535 bytes";
    return 0;
  }
  ByteWriter entry = startEntry(Utf8);
  entry.u2(text.size());
  entry.append(text);
  return add(entry.getBytes());
}

uint16_t ConstantPoolWriter::addText(ConstantTag tag, StringRef text) {
  ByteWriter entry = startEntry(tag);
  entry.u2(addUtf8(text));
  return add(entry.getBytes());
}

uint16_t ConstantPoolWriter::addNumber(ConstantTag tag, uint64_t bits) {
  ByteWriter entry = startEntry(tag);
  if (isWide(tag))
    entry.u8(bits);
  else
    entry.u4(bits);
  return add(entry.getBytes(), 1 + isWide(tag));
}

uint16_t ConstantPoolWriter::addNameAndType(StringRef name,
                                            StringRef descriptor) {
  uint16_t first = addUtf8(name);
  return addPair(NameAndType, first, addUtf8(descriptor));
}

uint16_t ConstantPoolWriter::addPair(ConstantTag tag, uint16_t first,
                                     uint16_t second) {
  ByteWriter entry = startEntry(tag);
  entry.u2(first);
  entry.u2(second);
  return add(entry.getBytes());
}

uint16_t ConstantPoolWriter::addHandle(uint8_t kind, uint16_t member) {
  ByteWriter entry = startEntry(MethodHandle);
  entry.u1(kind);
  entry.u2(member);
  return add(entry.getBytes());
}

uint16_t ConstantPoolWriter::addBootstrapMethod(uint16_t handle,
                                                ArrayRef<uint16_t> arguments) {
  ByteWriter entry;
  entry.u2(handle);
  entry.u2(arguments.size());
  for (uint16_t argument : arguments)
    entry.u2(argument);
  auto [found, isNew] =
      bootstrapIndices.try_emplace(entry.getBytes(), bootstrapCount);
  if (isNew) {
    bootstraps.append(entry.getBytes());
    if (++bootstrapCount > maxCount || arguments.size() > maxCount)
      fault = "there are too many bootstrap methods or arguments";
  }
  return found->second;
}

std::string ConstantPoolWriter::getBootstrapMethods() const {
  ByteWriter content;
  if (bootstrapCount) {
    content.u2(bootstrapCount);
    content.append(bootstraps.getBytes());
  }
  return content.take();
}

Error ConstantPoolWriter::write(ByteWriter &out) const {
  if (!fault.empty())
    return makeError(fault);
  out.u2(count);
  out.append(entries.getBytes());
  return Error::success();
}

void AttributeWriter::add(StringRef name, StringRef content) {
  attributes.u2(pool.addUtf8(name));
  attributes.u4(content.size());
  attributes.append(content);
  ++count;
}

void AttributeWriter::addIndex(StringRef name, uint16_t index) {
  ByteWriter content;
  content.u2(index);
  add(name, content.getBytes());
}

void AttributeWriter::addTable(StringRef name, unsigned rows,
                               const ByteWriter &content) {
  if (!rows)
    return;
  ByteWriter table;
  table.u2(rows);
  table.append(content.getBytes());
  add(name, table.getBytes());
}

void AttributeWriter::write(ByteWriter &out) const {
  out.u2(count);
  out.append(attributes.getBytes());
}

} // namespace mlir::jvm
