//===- Extraction.h - How flows and lambda bodies are made ----------------===//

#ifndef JVM_LIB_ANALYSIS_PROGRAM_EXTRACTION_H
#define JVM_LIB_ANALYSIS_PROGRAM_EXTRACTION_H

#include "jvm/Analysis/Program/Program.h"

namespace mlir::jvm {

/// Summarises `body`, which is the code of `method`. Null if it has regions of
/// another dialect.
std::unique_ptr<Flow> extractFlow(Program &program, const Method &method,
                                  MethodOp body);

/// The code of a method of a lambda class, as `LambdaMetafactory` would write
/// it. Null if the call site's types do not fit together.
OwningOpRef<MethodOp> buildLambdaBody(MLIRContext *context,
                                      const Method &method);

} // namespace mlir::jvm

#endif // JVM_LIB_ANALYSIS_PROGRAM_EXTRACTION_H
