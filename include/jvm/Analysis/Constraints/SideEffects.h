//===- SideEffects.h - Forwards to the SideEffects library ----------------===//

#ifndef JVM_ANALYSIS_CONSTRAINTS_SIDEEFFECTS_H
#define JVM_ANALYSIS_CONSTRAINTS_SIDEEFFECTS_H

#include "jvm/Analysis/SideEffects/SideEffects.h"

#endif // JVM_ANALYSIS_CONSTRAINTS_SIDEEFFECTS_H
