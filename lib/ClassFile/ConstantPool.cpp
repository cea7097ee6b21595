//===- ConstantPool.cpp - The constant pool (JVMS 4.4) --------------------===//

#include "jvm/ClassFile/ConstantPool.h"

#include "jvm/ClassFile/Descriptor.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

using namespace llvm;

namespace mlir::jvm {

using enum ConstantTag;

static bool namesText(ConstantTag tag) {
  return tag == Class || tag == String || tag == MethodType || tag == Module ||
         tag == Package;
}

Error ConstantPool::readEntry(ByteReader &reader, Constant &entry) {
  entry.tag = static_cast<ConstantTag>(reader.u1());
  if (namesText(entry.tag)) {
    entry.first = reader.u2();
    return Error::success();
  }
  switch (entry.tag) {
  case Utf8:
    entry.text = reader.take(reader.u2());
    if (!isPlainASCII(entry.text)) {
      std::optional<std::string> text = decodeModifiedUTF8(entry.text);
      if (!text)
        return makeError("malformed modified UTF-8");
      entry.text = decoded.emplace_front(std::move(*text));
    }
    break;
  case Integer:
  case Float:
    entry.bits = reader.u4();
    break;
  case Long:
  case Double:
    entry.bits = reader.u8();
    break;
  case MethodHandle:
    entry.first = reader.u1();
    entry.second = reader.u2();
    break;
  case Fieldref:
  case Methodref:
  case InterfaceMethodref:
  case NameAndType:
  case Dynamic:
  case InvokeDynamic:
    entry.first = reader.u2();
    entry.second = reader.u2();
    break;
  default:
    if (!reader.truncated())
      return makeError("unknown tag " + Twine(unsigned(entry.tag)));
  }
  return Error::success();
}

bool ConstantPool::isWellFormed(const Constant &entry) const {
  if (namesText(entry.tag) && !has(entry.first, Utf8))
    return false;
  auto hasMember = [&](bool isMethod) {
    if (!has(entry.second, NameAndType))
      return false;
    auto [name, type] = getNameAndType(entry);
    if (!isMethod)
      return isFieldName(name) && isFieldDescriptor(type);
    return isMethodName(name) && MethodDescriptor::parse(type).has_value();
  };
  switch (entry.tag) {
  case Class:
    return isTypeName(entry.text);
  case MethodType:
    return MethodDescriptor::parse(entry.text).has_value();
  case NameAndType:
    return has(entry.first, Utf8) && has(entry.second, Utf8);
  case Fieldref:
  case Methodref:
  case InterfaceMethodref:
    return has(entry.first, Class) && hasMember(entry.tag != Fieldref);
  case Dynamic:
  case InvokeDynamic:
    return hasMember(entry.tag == InvokeDynamic);
  case MethodHandle:
    if (entry.first >= 1 && entry.first <= 4)
      return has(entry.second, Fieldref);
    return entry.first >= 5 && entry.first <= 9 &&
           (has(entry.second, Methodref) ||
            has(entry.second, InterfaceMethodref));
  default:
    return true;
  }
}

Expected<ConstantPool> ConstantPool::parse(ByteReader &reader) {
  ConstantPool pool;
  StringRef start = reader.remaining();
  unsigned count = reader.u2();
  pool.entries.resize(std::max(count, 1U));
  for (unsigned i = 1; i < count && !reader.truncated(); ++i) {
    Constant &entry = pool.entries[i];
    if (Error error = pool.readEntry(reader, entry))
      return inContext("constant " + Twine(i), std::move(error));
    i += entry.tag == Long || entry.tag == Double;
  }
  if (reader.truncated())
    return makeError("truncated in the constant pool");
  pool.bytes = start.drop_back(reader.remaining().size());

  for (Constant &entry : pool.entries)
    if (namesText(entry.tag))
      entry.text = pool[entry.first].text;
  for (unsigned i = 1; i < count; ++i)
    if (!pool.isWellFormed(pool[i]))
      return makeError("constant " + Twine(i) +
                       " has a bad index, name or descriptor");
  return pool;
}

Expected<StringRef> ConstantPool::getText(unsigned index,
                                          ConstantTag tag) const {
  if (has(index, tag))
    return (*this)[index].text;
  return makeError("bad constant-pool index " + Twine(index));
}

std::pair<StringRef, StringRef>
ConstantPool::getNameAndType(const Constant &reference) const {
  const Constant &pair = (*this)[reference.second];
  return {(*this)[pair.first].text, (*this)[pair.second].text};
}

} // namespace mlir::jvm
