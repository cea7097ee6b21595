//===- ClassOrigins.h - Where the bytes of a class come from --------------===//

#ifndef JVM_LIB_TRACE_AGENT_CLASSORIGINS_H
#define JVM_LIB_TRACE_AGENT_CLASSORIGINS_H

#include "Hooks.h"

namespace mlir::jvm::trace {

/// Hooks.def says what each is given.
Hook::Handler onClassBytes, onFileName, onPath;

/// Records a class that this thread is about to define, by who defines it.
void recordNewClass(const Inspector &vm, jobject loader,
                    const std::string &name, std::string_view bytes);

/// Records a class that came from a file, unless it is the JDK's.
void recordLoadedClass(const Inspector &vm, jobject loader,
                       const std::string &name);

/// Records a class that the program makes from bytes.
void recordDefinition(const Inspector &vm, std::string_view bytes);

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_AGENT_CLASSORIGINS_H
