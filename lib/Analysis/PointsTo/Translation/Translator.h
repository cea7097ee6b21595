//===- Translator.h - Methods to statements -------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_TRANSLATOR_H
#define JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_TRANSLATOR_H

#include "Invocation.h"

namespace mlir::jvm::pointsto {

class JavaSystem;

/// Gives the body of a method its parameters and statements: those of its code
/// if that is read, and else those of what stands for it.
void translateMethod(JavaSystem &system, BodyId id);

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_TRANSLATOR_H
