//===- Initialization.h - Class initialisation (JVMS 5.5) -----------------===//
//
// `new` initialises the class that it names. `getstatic`, `putstatic` and
// `invokestatic` initialise the class that declares the resolved member, and a
// lambda's call site the class of the lambda.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_JAVA_INITIALIZATION_H
#define JVM_JAVA_INITIALIZATION_H

#include "jvm/Java/Classes.h"

namespace mlir::jvm::java {

/// The supertypes that the JVM initialises before it runs the initialiser of
/// `type`, in its order (step 7): the superclass, then the interfaces that
/// declare default methods, each after those that it extends. None for an
/// interface.
SmallVector<const Class *, 2> getInitializedFirst(const Class &type);

/// The initialisers that the first use of `type` runs, in their order, if none
/// has run before.
SmallVector<const Method *, 4> getInitializers(const Class &type);

/// What can happen at an instruction that needs a class to be initialised.
enum class InitializationCheck : uint8_t {
  /// Nothing. The class has no initialiser, or this thread has passed the same
  /// check on its way into the method.
  None,
  /// Initialisation has begun, so the instruction runs no code. But another
  /// thread may be at it, and waiting for that synchronises; or it has failed,
  /// and the instruction throws `NoClassDefFoundError`.
  Wait,
  /// The instruction may also run initialisers.
  Run,
};

/// For an instruction in `from` that initialises `target`.
InitializationCheck getInitializationCheck(const Method &from,
                                           const Class &target);

/// False if code of `from` can use `target` without running a class
/// initialiser. It may still have to wait for one, or throw.
inline bool mayInitialize(const Method &from, const Class &target) {
  return getInitializationCheck(from, target) == InitializationCheck::Run;
}

/// Whether initialising `type`, or waiting for that, can change a field that
/// the program has already read.
bool hasVisibleInitialization(const Class &type);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_INITIALIZATION_H
