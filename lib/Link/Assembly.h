//===- Assembly.h - The linked module -------------------------------------===//

#ifndef JVM_LIB_LINK_ASSEMBLY_H
#define JVM_LIB_LINK_ASSEMBLY_H

#include "Reachability.h"

namespace mlir::jvm::linker {

/// Replaces the content of the program's module by its linked form. Nothing of
/// the arguments may be used afterwards.
void assemble(CodeBase &code, Heap &heap, const Initializers &initializers,
              const Reachability &reachability);

} // namespace mlir::jvm::linker

#endif // JVM_LIB_LINK_ASSEMBLY_H
