//===- Hooks.cpp - The methods of the JDK that are watched ----------------===//

#include "Hooks.h"

#include "ClassBytes.h"
#include "ClassOrigins.h"
#include "Reflection.h"

namespace mlir::jvm::trace {

constexpr bool isNativeJava = false, isNativeNative = true;

const std::array<Hook, hookCount> hooks = {{
#define HOOK(kind, owner, method, time, handler, ...)                          \
  {isNative##kind, owner, method, Hook::time, handler, {__VA_ARGS__}},
#include "Hooks.def"
}};

static std::optional<Hook::Operand> findOperand(std::string_view value,
                                                std::string_view descriptor,
                                                bool isStatic) {
  using Operand = Hook::Operand;
  if (value.empty())
    return Operand{Operand::Null};
  if (value == "result")
    return descriptor.ends_with(';') ? std::optional(Operand{Operand::Result})
                                     : std::nullopt;
  if (value == "this")
    return isStatic ? std::nullopt : std::optional(Operand{Operand::Receiver});
  std::string wanted(value);
  if (!value.starts_with('['))
    wanted = 'L' + wanted + ';';
  Operand operand{Operand::Parameter, 0, isStatic ? 0U : 1U};
  for (std::string_view parameter : splitParameters(descriptor)) {
    if (parameter == wanted)
      return operand;
    ++operand.index;
    operand.slot += parameter == "J" || parameter == "D" ? 2 : 1;
  }
  return std::nullopt;
}

std::optional<Hook::Operands> Hook::match(std::string_view name,
                                          std::string_view descriptor,
                                          bool isStatic) const {
  if (name != method)
    return std::nullopt;
  std::optional<Operand> first = findOperand(values[0], descriptor, isStatic),
                         second = findOperand(values[1], descriptor, isStatic);
  if (!first || !second)
    return std::nullopt;
  return Operands{*first, *second};
}

void Hook::run(JNIEnv *jni, jobject first, jobject second) const {
  if (first)
    if (Inspector vm{jni})
      handler(vm, first, second);
}

} // namespace mlir::jvm::trace
