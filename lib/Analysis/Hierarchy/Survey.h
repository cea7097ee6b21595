//===- Survey.h - What the code on the class path mentions ----------------===//

#ifndef JVM_LIB_ANALYSIS_HIERARCHY_SURVEY_H
#define JVM_LIB_ANALYSIS_HIERARCHY_SURVEY_H

#include "jvm/Analysis/Hierarchy/ClosedWorld.h"

namespace mlir::jvm {

/// All code counts, whether it can run or not. The application is read from its
/// flows, and a library from its constant pools.
struct ClosedWorld::Survey {
  static Survey take(Program &program, ArrayRef<const Class *> classPath);
  class Reader;

  /// Those of `new` and of lambdas.
  llvm::SetVector<const Class *> allocated;
  /// Those that a class literal or a string constant names.
  llvm::SetVector<const Class *> named;
  llvm::SetVector<StringRef> missing;

  /// The first class that may define others at run time.
  const Class *definer = nullptr;
  /// Some code may make an instance of a class whose name it computes, or have
  /// the JDK do that.
  bool reflects = false;
  bool makesProxies = false, deserializes = false;
};

} // namespace mlir::jvm

#endif // JVM_LIB_ANALYSIS_HIERARCHY_SURVEY_H
