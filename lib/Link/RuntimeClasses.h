//===- RuntimeClasses.h - The Java half of the runtime --------------------===//

#ifndef JVM_LIB_LINK_RUNTIMECLASSES_H
#define JVM_LIB_LINK_RUNTIMECLASSES_H

#include "jvm/Analysis/Program/Program.h"

namespace mlir::jvm::linker {

/// Adds the classes of lib/Runtime/java to the program's module, with the JDK
/// classes that they patch, and removes the classes that the JDK would hide.
/// `program` is out of date afterwards.
llvm::Error addRuntimeClasses(Program &program);

/// The bytes of those classes.
StringRef getRuntimeArchive();

/// Whether a declaration has this annotation of `jdk.internal.vm`.
bool hasRuntimeAnnotation(Operation *declaration, StringRef name);

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_RUNTIMECLASSES_H
