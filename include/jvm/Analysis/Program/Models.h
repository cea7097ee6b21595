//===- Models.h - The names of Java/Models.h ------------------------------===//

#ifndef JVM_ANALYSIS_PROGRAM_MODELS_H
#define JVM_ANALYSIS_PROGRAM_MODELS_H

#include "jvm/Java/Models.h"

namespace mlir::jvm {

using java::findModel;
using java::getIteratorClass;
using java::hasQuietInitializer;
using java::isCollectionModel;
using java::isPlainCollection;
using java::isRewrittenByJVM;
using java::isTrustedStaticFinal;
using java::isWrittenByJVM;
using java::Model;
using java::newestModelledRelease;

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_MODELS_H
