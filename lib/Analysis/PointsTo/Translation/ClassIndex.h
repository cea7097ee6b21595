//===- ClassIndex.h - The classes that models ask for ---------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_CLASSINDEX_H
#define JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_CLASSINDEX_H

#include "Invocation.h"

namespace mlir::jvm::pointsto {

/// Finds classes by name or descriptor. A class of the JDK that is
/// missing gives `Object`, which is a safe bound for anything.
class ClassIndex {
public:
  ClassIndex(Program &program, ArrayRef<const Class *> classPath);

  const Class &getJDKClass(StringRef name);
  /// `Object` if the class is missing, and null for a primitive.
  const Class *getDeclaredType(StringRef descriptor);
  /// The known classes outside the JDK.
  ArrayRef<const Class *> getClassPath() const { return classPath; }
  /// The application's class of this name, if it has a missing supertype.
  const Class *findUnknownClass(StringRef name) const {
    return unknownClasses.lookup(name);
  }

  Program &program;
  const Class &objectClass, &stringClass, &classClass, &throwableClass;

private:
  llvm::StringMap<const Class *> unknownClasses;
  ArrayRef<const Class *> classPath;
};

/// The class, its superclasses from the nearest on, and then its interfaces.
SmallVector<const Class *> getSupertypes(const Class &type);

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_CLASSINDEX_H
