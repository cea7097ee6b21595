//===- ClassIndex.h - The classes that models ask for ---------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_CLASSINDEX_H
#define JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_CLASSINDEX_H

#include "Invocation.h"

namespace mlir::jvm::pointsto {

/// Finds classes by name, descriptor or supertype. A class of the JDK that is
/// missing gives `Object`, which is a safe bound for anything.
class ClassIndex {
public:
  explicit ClassIndex(Program &program);

  const Class &getJDKClass(StringRef name);
  /// `Object` if the class is missing, and null for a primitive.
  const Class *getDeclaredType(StringRef descriptor);
  /// The known classes outside the JDK. The first call loads them all.
  ArrayRef<const Class *> getClassPath();
  /// The concrete classes outside the JDK that are subtypes of `type`.
  ArrayRef<const Class *> getSubclasses(const Class &type);
  /// The application's class of this name, if it has a missing supertype.
  const Class *findUnknownClass(StringRef name) const {
    return unknownClasses.lookup(name);
  }

  Program &program;
  const Class &objectClass, &stringClass, &classClass, &throwableClass;

private:
  llvm::StringMap<const Class *> unknownClasses;
  std::optional<std::vector<const Class *>> classPath;
  DenseMap<const Class *, std::vector<const Class *>> subclasses;
};

/// The class, its superclasses from the nearest on, and then its interfaces.
SmallVector<const Class *> getSupertypes(const Class &type);

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_CLASSINDEX_H
