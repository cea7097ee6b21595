//===- Hooks.h - The methods of the JDK that are watched ------------------===//

#ifndef JVM_LIB_TRACE_AGENT_HOOKS_H
#define JVM_LIB_TRACE_AGENT_HOOKS_H

#include "Inspection.h"

#include <array>
#include <optional>
#include <string_view>

namespace mlir::jvm::trace {

/// A row of Hooks.def.
struct Hook {
  enum Time : uint8_t { Entry, Return };
  using Handler = void(const Inspector &, jobject, jobject);

  /// Which value of a call goes to the handler.
  struct Operand {
    enum Kind : uint8_t { Null, Result, Receiver, Parameter } kind = Null;
    /// The position among the parameters, and the local variable.
    unsigned index = 0, slot = 0;
  };
  using Operands = std::array<Operand, 2>;

  /// The operands in a method of `owner`, if this hook is for that method.
  std::optional<Operands> match(std::string_view name,
                                std::string_view descriptor,
                                bool isStatic) const;
  void run(JNIEnv *jni, jobject first, jobject second) const;

  bool isNative;
  std::string_view owner, method;
  Time time;
  Handler *handler;
  std::array<std::string_view, 2> values;
};

constexpr size_t hookCount = 0
#define HOOK(...) +1
#include "Hooks.def"
    ;
extern const std::array<Hook, hookCount> hooks;

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_AGENT_HOOKS_H
