//===- JavaHooks.h - Hooks in methods that have bytecode ------------------===//
//
// A hooked method calls one native method, in a class that the agent adds to
// java.base. That call returns before the method goes on, so no stack trace or
// caller-sensitive method sees it.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TRACE_AGENT_JAVAHOOKS_H
#define JVM_LIB_TRACE_AGENT_JAVAHOOKS_H

#include <jni.h>
#include <optional>
#include <string>
#include <string_view>

namespace mlir::jvm::trace {

/// Defines and links the class that hooked methods call.
bool defineProbeClass(JNIEnv *jni);

/// Whether the boot class with this internal name has methods to rewrite.
bool hasJavaHooks(std::string_view name);

/// That class with its hooks. Nothing if its bytes cannot be read.
std::optional<std::string> addJavaHooks(std::string_view name,
                                        std::string_view bytes);

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_AGENT_JAVAHOOKS_H
