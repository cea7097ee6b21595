//===- Hierarchy.h - Classes, fields and methods --------------------------===//
//
// The names of `Java/Classes.h`, in the namespace of the analyses. In a
// `Program`, the application's classes and members have the first ids, in the
// module's order.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_PROGRAM_HIERARCHY_H
#define JVM_ANALYSIS_PROGRAM_HIERARCHY_H

#include "jvm/Analysis/Program/Models.h"
#include "jvm/Dialect/JavaHierarchy.h"
#include "jvm/Java/Initialization.h"

namespace mlir::jvm {

using java::Class;
using java::ClassId;
using java::Field;
using java::FieldId;
using java::Member;
using java::Method;
using java::MethodId;

using java::getCommonSuperclass;
using java::hashSignature;
using java::inSameRuntimePackage;
using java::mayInitialize;
using java::mayOverlap;

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_HIERARCHY_H
