//===- NativeHooks.h - Hooks in native code -------------------------------===//

#ifndef JVM_LIB_TRACE_AGENT_NATIVEHOOKS_H
#define JVM_LIB_TRACE_AGENT_NATIVEHOOKS_H

#include <jvmti.h>

namespace mlir::jvm::trace {

/// The NativeMethodBind event: binds a hooked method to a wrapper.
void JNICALL wrapNativeMethod(jvmtiEnv *, JNIEnv *jni, jthread,
                              jmethodID method, void *address, void **bound);

/// Wraps the JNI functions that look up classes and members.
bool wrapJNIFunctions();

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_AGENT_NATIVEHOOKS_H
