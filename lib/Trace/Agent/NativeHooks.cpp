//===- NativeHooks.cpp - Wrappers of the JDK's native methods -------------===//

#include "NativeHooks.h"

#include "ClassBytes.h"
#include "Hooks.h"

#include <classfile_constants.h>

namespace mlir::jvm::trace {
namespace {
/// The 64-bit ABIs pass integers and pointers alike, and the first six in
/// registers. So one signature forwards every method that Hooks.def allows.
using NativeMethod = jobject(JNIEnv *, jobject, jobject, jobject, jobject,
                             jobject);
constexpr unsigned maxParameters = 4;
static_assert(sizeof(jobject) == sizeof(jlong));

struct Binding {
  NativeMethod *original;
  Hook::Operands operands;
};
} // namespace

static std::array<Binding, hookCount> bindings;

static jobject callHooked(size_t index, JNIEnv *jni, jobject receiver,
                          std::array<jobject, maxParameters> arguments) {
  const Hook &hook = hooks[index];
  const auto &[original, operands] = bindings[index];
  jobject result = nullptr;
  auto get = [&](const Hook::Operand &operand) {
    return operand.kind == Hook::Operand::Parameter  ? arguments[operand.index]
           : operand.kind == Hook::Operand::Receiver ? receiver
           : operand.kind == Hook::Operand::Result   ? result
                                                     : nullptr;
  };
  if (hook.time == Hook::Entry)
    hook.run(jni, get(operands[0]), get(operands[1]));
  result = original(jni, receiver, arguments[0], arguments[1], arguments[2],
                    arguments[3]);
  if (hook.time == Hook::Return)
    hook.run(jni, get(operands[0]), get(operands[1]));
  return result;
}

template <size_t... Index>
static constexpr std::array<NativeMethod *, hookCount>
makeWrappers(std::index_sequence<Index...>) {
  return {[](JNIEnv *jni, jobject receiver, jobject a, jobject b, jobject c,
             jobject d) {
    return callHooked(Index, jni, receiver, {a, b, c, d});
  }...};
}

void JNICALL wrapNativeMethod(jvmtiEnv *, JNIEnv *jni, jthread,
                              jmethodID method, void *address, void **bound) {
  static constexpr auto wrappers =
      makeWrappers(std::make_index_sequence<hookCount>());
  char *rawName = nullptr, *rawDescriptor = nullptr;
  jint flags = 0;
  jclass type = nullptr;
  if (!jni || jvmti->GetMethodModifiers(method, &flags) ||
      jvmti->GetMethodDeclaringClass(method, &type) ||
      jvmti->GetMethodName(method, &rawName, &rawDescriptor, nullptr))
    return;
  std::string name = adopt(rawName), descriptor = adopt(rawDescriptor);
  for (size_t index = 0; index < hooks.size(); ++index) {
    const Hook &hook = hooks[index];
    auto operands = hook.match(name, descriptor, flags & JVM_ACC_STATIC);
    if (!hook.isNative || !operands ||
        getType(type) != 'L' + std::string(hook.owner) + ';' ||
        splitParameters(descriptor).size() > maxParameters)
      continue;
    bindings[index] = {reinterpret_cast<NativeMethod *>(address), *operands};
    // A further row for the method wraps this one.
    *bound = address = reinterpret_cast<void *>(wrappers[index]);
  }
}

} // namespace mlir::jvm::trace
