//===- Passes.td - Forwards to Link and Target/Native ---------------------===//

#ifndef JVM_CONVERSION_JVMTOLLVM_PASSES_TD
#define JVM_CONVERSION_JVMTOLLVM_PASSES_TD

include "jvm/Link/Passes.td"
include "jvm/Target/Native/Passes.td"

#endif // JVM_CONVERSION_JVMTOLLVM_PASSES_TD
