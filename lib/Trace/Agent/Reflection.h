//===- Reflection.h - Handlers that record reflection ---------------------===//

#ifndef JVM_LIB_TRACE_AGENT_REFLECTION_H
#define JVM_LIB_TRACE_AGENT_REFLECTION_H

#include "Hooks.h"

namespace mlir::jvm::trace {

/// Hooks.def says what each is given. The first value is never null.
Hook::Handler onType, onOwnType, onClassName, onFoundType, onLambda,
    onInterface, onLoaderResult, onConstructor, onMethod, onField, onNamedField,
    onMethodHandle, onFieldHandle, onAllocation, onArray, onProxy,
    onStreamClass, onResource, onClassResource, onModuleResource, onBundle;

/// Records that this thread looks for the class with a dotted or internal name,
/// or a descriptor.
void recordSearch(const Inspector &vm, std::string name);

/// Whether a hooked method of Lookup was called by java.lang.invoke for its own
/// ends, such as linking a lambda or a constant of a class file.
bool isCalledByPlumbing(const Inspector &vm);

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_AGENT_REFLECTION_H
