//===- LinkedForm.cpp - What linking tells lowering -----------------------===//

#include "jvm/Link/LinkedForm.h"

#include "jvm/Support/Text.h"

namespace mlir::jvm::linked {

template <typename T>
static const T &getNamed(const std::vector<T> &members, StringRef name) {
  for (const T &member : members)
    if (member.name == name)
      return member;
  llvm::reportFatalInternalError("the runtime has no member " + name);
}

static const Class &getRuntimeClass(Program &program, StringRef name) {
  if (const Class *type = program.getClass(name))
    return *type;
  llvm::reportFatalInternalError("the runtime has no class " + name);
}

const Method &getRuntimeMethod(Program &program, StringRef owner,
                               StringRef name) {
  return getNamed(getRuntimeClass(program, owner).methods, name);
}

const Field &getRuntimeField(Program &program, StringRef owner,
                             StringRef name) {
  return getNamed(getRuntimeClass(program, owner).fields, name);
}

Call getCall(Program &program, InvokeOp op) {
  bool onInterface =
      op.getOnInterface() || op.getKind() == InvokeKind::Interface;
  return {op.getKind(), program.getClass(op.getCallee().getOwner()),
          program.resolveMethod(op.getCallee(), onInterface)};
}

SmallVector<const Field *> getInstanceFields(const Class &type) {
  SmallVector<const Field *> fields;
  for (const Class *owner = &type; owner; owner = owner->superclass)
    for (const Field &field : llvm::reverse(owner->fields))
      if (!field.isStatic())
        fields.push_back(&field);
  std::ranges::reverse(fields);
  return fields;
}

unsigned getByteSize(char letter) {
  switch (letter) {
  case 'Z':
  case 'B':
    return 1;
  case 'C':
  case 'S':
    return 2;
  case 'I':
  case 'F':
    return 4;
  default:
    return 8;
  }
}

EncodedString encodeString(StringRef text) {
  std::vector<uint16_t> units = toUTF16(text).value_or(std::vector<uint16_t>());
  EncodedString encoded = {
      "", llvm::any_of(units, [](uint16_t unit) { return unit > 0xff; })};
  for (uint16_t unit : units) {
    encoded.bytes.push_back(static_cast<char>(unit));
    if (encoded.isWide)
      encoded.bytes.push_back(static_cast<char>(unit >> 8));
  }
  return encoded;
}

std::optional<UnsafeAccess> UnsafeAccess::match(const Method &method) {
  if (!method.isNative() || method.owner->name != unsafeClass ||
      !method.descriptor.starts_with("(Ljava/lang/Object;J"))
    return std::nullopt;
  auto signature = MethodDescriptor::split(method.descriptor);
  StringRef name = method.name;
  bool isVolatile = name.ends_with("Volatile");
  if (name.starts_with("get"))
    return UnsafeAccess{Load, signature.result[0], isVolatile};
  char type = signature.parameters.back()[0];
  if (name.starts_with("put"))
    return UnsafeAccess{Store, type, isVolatile};
  if (name.starts_with("compareAndSet"))
    return UnsafeAccess{CompareAndSet, type, true};
  if (name.starts_with("compareAndExchange"))
    return UnsafeAccess{CompareAndExchange, type, true};
  return std::nullopt;
}

bool isProvided(const Method &method) {
  return method.owner->name == nativeClass || method.owner->name == libcClass ||
         UnsafeAccess::match(method);
}

} // namespace mlir::jvm::linked
