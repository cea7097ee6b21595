//===- Effects.h - The names of Java/Effects.h ----------------------------===//

#ifndef JVM_ANALYSIS_PROGRAM_EFFECTS_H
#define JVM_ANALYSIS_PROGRAM_EFFECTS_H

#include "jvm/Analysis/Program/Hierarchy.h"
#include "jvm/Java/Effects.h"

namespace mlir::jvm {

using java::Effect;
using java::findEffect;
using java::findListing;
using java::findModification;
using java::isAppliedAtCall;
using java::isArchiveField;
using java::isCodeRead;
using java::isReflective;
using java::isValueClass;
using java::Listing;
using java::Modification;

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_EFFECTS_H
