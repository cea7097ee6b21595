//===- ClassFile.cpp - A class file as structs (JVMS 4) -------------------===//

#include "jvm/ClassFile/ClassFile.h"

#include "jvm/ClassFile/Descriptor.h"
#include "jvm/Support/Error.h"
#include "llvm/ADT/DenseSet.h"

using namespace llvm;

namespace mlir::jvm {

const AttributeInfo *findAttribute(ArrayRef<AttributeInfo> attributes,
                                   StringRef name) {
  for (const AttributeInfo &attribute : attributes)
    if (attribute.name == name)
      return &attribute;
  return nullptr;
}

/// Reads a pool index and stores the text of its entry.
static Error readText(ByteReader &reader, const ConstantPool &pool,
                      ConstantTag tag, StringRef &text) {
  unsigned index = reader.u2();
  if (reader.truncated())
    return makeError("truncated");
  return pool.getText(index, tag).moveInto(text);
}

static Error readClassName(ByteReader &reader, const ConstantPool &pool,
                           StringRef &name) {
  if (Error error = readText(reader, pool, ConstantTag::Class, name))
    return error;
  if (name.starts_with("["))
    return makeError("array type " + name + " where a class is needed");
  return Error::success();
}

template <typename Names>
static Error readClassNames(ByteReader &reader, const ConstantPool &pool,
                            Names &names) {
  for (unsigned count = reader.u2(); count; --count)
    if (Error error = readClassName(reader, pool, names.emplace_back()))
      return error;
  return Error::success();
}

Error readAttributes(ByteReader &reader, const ConstantPool &pool,
                     AttributeInfos &attributes) {
  for (unsigned count = reader.u2(); count; --count) {
    AttributeInfo &attribute = attributes.emplace_back();
    if (Error error = readText(reader, pool, ConstantTag::Utf8, attribute.name))
      return error;
    attribute.bytes = reader.take(reader.u4());
  }
  return reader.truncated() ? makeError("truncated") : Error::success();
}

static Error checkField(MemberInfo &field, const ConstantPool &pool) {
  if (!isFieldName(field.name) || !isFieldDescriptor(field.descriptor))
    return makeError("bad name or descriptor");
  const AttributeInfo *value = findAttribute(field.attributes, "ConstantValue");
  if (!value || !(field.flags & AccStatic))
    return Error::success();
  using enum ConstantTag;
  static constexpr ConstantTag tags[] = {Integer, Long, Float, Double, String};
  ByteReader reader(value->bytes);
  field.constantValue = reader.u2();
  ConstantTag tag = tags[unsigned(getKind(field.descriptor.front()))];
  if (!reader.consumedAll() || !pool.has(field.constantValue, tag) ||
      (tag == String && field.descriptor != "Ljava/lang/String;"))
    return makeError("the constant value does not have the field's type");
  return Error::success();
}

static Error checkMethod(MemberInfo &method, const ClassFile &file) {
  if (!isMethodName(method.name) || !MethodDescriptor::parse(method.descriptor))
    return makeError("bad name or descriptor");
  // Before version 51 the JVM ignores an initialiser's flags (JVMS 2.9.2).
  if (method.name == "<clinit>" && file.majorVersion < 51)
    method.flags = (method.flags | AccStatic) & ~(AccAbstract | AccNative);
  bool needsCode = !(method.flags & (AccAbstract | AccNative));
  if (needsCode != (findAttribute(method.attributes, "Code") != nullptr))
    return makeError(needsCode ? "has no code"
                               : "is abstract or native but has code");
  return Error::success();
}

static Error readMembers(ByteReader &reader, ClassFile &file, bool methods) {
  std::vector<MemberInfo> &members = methods ? file.methods : file.fields;
  StringRef kind = methods ? "method " : "field ";
  unsigned count = reader.u2();
  members.reserve(std::min<size_t>(count, reader.remaining().size() / 8));
  SmallDenseSet<std::pair<StringRef, StringRef>, 32> seen;
  for (unsigned i = 0; i < count; ++i) {
    MemberInfo &member = members.emplace_back();
    member.flags = reader.u2();
    for (StringRef *text : {&member.name, &member.descriptor})
      if (Error error = readText(reader, file.pool, ConstantTag::Utf8, *text))
        return inContext(kind + Twine(i), std::move(error));
    Error error = readAttributes(reader, file.pool, member.attributes);
    if (!error)
      error =
          methods ? checkMethod(member, file) : checkField(member, file.pool);
    if (!error && !seen.insert({member.name, member.descriptor}).second)
      error = makeError("is declared twice");
    if (error)
      return inContext(kind + member.name, std::move(error));
  }
  return Error::success();
}

static Error readBootstrapMethods(ByteReader &reader, ClassFile &file) {
  for (unsigned count = reader.u2(); count && !reader.truncated(); --count) {
    BootstrapMethod &method = file.bootstrapMethods.emplace_back();
    method.handle = reader.u2();
    if (!file.pool.has(method.handle, ConstantTag::MethodHandle))
      return makeError("bad constant-pool index " + Twine(method.handle));
    for (unsigned n = reader.u2(); n && !reader.truncated(); --n)
      method.arguments.push_back(reader.u2());
  }
  return Error::success();
}

static Error interpretAttribute(const AttributeInfo &attribute,
                                ClassFile &file) {
  ByteReader reader(attribute.bytes);
  auto is = [&](StringRef name, unsigned since) {
    return attribute.name == name && file.majorVersion >= since;
  };
  auto finish = [&](Error error) {
    if (!error && !reader.consumedAll())
      return makeError("wrong length");
    return error;
  };
  const ConstantPool &pool = file.pool;
  if (is("SourceFile", 45))
    return finish(
        readText(reader, pool, ConstantTag::Utf8, file.sourceFile.emplace()));
  if (is("BootstrapMethods", 51))
    return finish(readBootstrapMethods(reader, file));
  if (is("NestHost", 55))
    return finish(readClassName(reader, pool, file.nestHost.emplace()));
  if (is("NestMembers", 55))
    return finish(readClassNames(reader, pool, file.nestMembers.emplace()));
  if (is("PermittedSubclasses", 61))
    return finish(
        readClassNames(reader, pool, file.permittedSubclasses.emplace()));
  return Error::success();
}

/// Reads what follows the class's own name.
static Error readBody(ByteReader &reader, ClassFile &file) {
  bool isRoot = file.name == "java/lang/Object" ||
                (file.flags & AccModule && file.majorVersion >= 53);
  if (isRoot) {
    if (reader.u2())
      return makeError("must not have a superclass");
  } else if (Error error = readClassName(reader, file.pool, file.superclass)) {
    return inContext("superclass", std::move(error));
  }
  if (Error error = readClassNames(reader, file.pool, file.interfaces))
    return inContext("interfaces", std::move(error));
  for (bool methods : {false, true})
    if (Error error = readMembers(reader, file, methods))
      return error;
  if (Error error = readAttributes(reader, file.pool, file.attributes))
    return inContext("attributes", std::move(error));
  if (!reader.consumedAll())
    return makeError("extra bytes at the end of the class file");
  for (const AttributeInfo &attribute : file.attributes)
    if (Error error = interpretAttribute(attribute, file))
      return inContext(attribute.name, std::move(error));
  return Error::success();
}

Expected<ClassFile> ClassFile::parse(std::unique_ptr<MemoryBuffer> buffer) {
  ClassFile file;
  ByteReader reader(buffer->getBuffer());
  file.buffer = std::move(buffer);
  if (reader.u4() != 0xCAFEBABE)
    return makeError("not a class file");
  file.minorVersion = reader.u2();
  file.majorVersion = reader.u2();
  if (reader.truncated())
    return makeError("truncated in the header");
  if (file.majorVersion < oldestClassVersion)
    return makeError("unknown class-file version " + Twine(file.majorVersion));
  if (Error error = ConstantPool::parse(reader).moveInto(file.pool))
    return error;
  file.flags = reader.u2();
  if (Error error = readClassName(reader, file.pool, file.name))
    return inContext("class name", std::move(error));
  if (Error error = readBody(reader, file))
    return inContext("class " + file.name, std::move(error));
  return file;
}

static Error readVariables(ByteReader &reader, const ConstantPool &pool,
                           SmallVectorImpl<LocalVariable> &variables) {
  for (unsigned count = reader.u2(); count; --count) {
    LocalVariable &variable = variables.emplace_back();
    variable.start = reader.u2();
    variable.length = reader.u2();
    for (StringRef *text : {&variable.name, &variable.descriptor})
      if (Error error = readText(reader, pool, ConstantTag::Utf8, *text))
        return error;
    variable.slot = reader.u2();
  }
  return Error::success();
}

static Error readDebugTables(Code &code, const ConstantPool &pool) {
  SmallVector<LocalVariable, 4> generic;
  for (const AttributeInfo &attribute : code.attributes) {
    ByteReader reader(attribute.bytes);
    bool isPlain = attribute.name == "LocalVariableTable";
    if (attribute.name == "LineNumberTable") {
      for (unsigned count = reader.u2(); count && !reader.truncated(); --count)
        code.lines.push_back({reader.u2(), reader.u2()});
    } else if (isPlain || attribute.name == "LocalVariableTypeTable") {
      if (Error error = isPlain ? readVariables(reader, pool, code.variables)
                                : readVariables(reader, pool, generic))
        return inContext(attribute.name, std::move(error));
    }
    if (reader.truncated())
      return makeError(attribute.name + ": truncated");
  }

  auto byOffset = [](LineNumber a, LineNumber b) { return a.start < b.start; };
  if (!is_sorted(code.lines, byOffset))
    stable_sort(code.lines, byOffset);
  auto bySlot = [](const LocalVariable &a, const LocalVariable &b) {
    return std::tie(a.slot, a.start) < std::tie(b.slot, b.start);
  };
  if (!is_sorted(code.variables, bySlot))
    stable_sort(code.variables, bySlot);
  for (const LocalVariable &typed : generic) {
    auto *match = lower_bound(code.variables, typed, bySlot);
    if (match != code.variables.end() && !bySlot(typed, *match))
      match->signature = typed.descriptor;
  }
  return Error::success();
}

Expected<Code> Code::parse(StringRef attribute, const ConstantPool &pool) {
  Code code;
  ByteReader reader(attribute);
  code.maxStack = reader.u2();
  code.maxLocals = reader.u2();
  code.bytes = reader.take(reader.u4());
  for (unsigned count = reader.u2(); count && !reader.truncated(); --count) {
    ExceptionHandler handler{reader.u2(), reader.u2(), reader.u2(), {}};
    if (unsigned type = reader.u2())
      if (Error error = pool.getText(type, ConstantTag::Class)
                            .moveInto(handler.catchType))
        return inContext("exception table", std::move(error));
    code.handlers.push_back(handler);
  }
  if (Error error = readAttributes(reader, pool, code.attributes))
    return inContext("Code", std::move(error));
  if (!reader.consumedAll())
    return makeError("Code: wrong length");
  if (code.bytes.empty() || code.bytes.size() > 0xFFFF)
    return makeError("code length " + Twine(code.bytes.size()) +
                     " is out of range");
  if (Error error = readDebugTables(code, pool))
    return error;
  return code;
}

} // namespace mlir::jvm
