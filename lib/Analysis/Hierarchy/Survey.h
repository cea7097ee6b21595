//===- Survey.h - What the code on the class path mentions ----------------===//

#ifndef JVM_LIB_ANALYSIS_HIERARCHY_SURVEY_H
#define JVM_LIB_ANALYSIS_HIERARCHY_SURVEY_H

#include "jvm/Analysis/Hierarchy/ClosedWorld.h"

namespace mlir::jvm {

/// All code counts, whether it can run or not. The application is read from its
/// flows, and a library from its constant pools.
struct ClosedWorld::Survey {
  /// Only without metadata does `described` matter, so only then is it filled.
  static Survey take(Program &program, ArrayRef<const Class *> classPath,
                     bool isConfigured);
  class Reader;

  /// Those of `new` and of lambdas.
  llvm::SetVector<const Class *> allocated;
  /// Those that a class literal or a string constant names.
  llvm::SetVector<const Class *> named;
  /// The missing classes that code names, and those that it only looks for by a
  /// constant string.
  llvm::SetVector<StringRef> missing, sought;
  /// Those that the type of a member or the value of an annotation names.
  llvm::SetVector<StringRef> described;

  /// The first class that may define others at run time.
  const Class *definer = nullptr;
  /// Some code may make an instance of a class whose name it computes, with no
  /// arguments.
  bool instantiates = false;
  /// The same, where metadata does not say which.
  bool allocatesAny = false;
  /// Some code may call any method or constructor, or have the JDK do that.
  bool reflects = false;
  bool makesProxies = false, deserializes = false;
};

/// Visits the class itself too.
inline void forEachSupertype(const Class &type,
                             function_ref<void(const Class *)> visit) {
  for (const Class *super = &type; super; super = super->superclass)
    visit(super);
  llvm::for_each(type.allInterfaces, visit);
}

} // namespace mlir::jvm

#endif // JVM_LIB_ANALYSIS_HIERARCHY_SURVEY_H
