//===- Effects.h - The JDK as whole-program analyses see it ---------------===//
//
// Such an analysis reads the code of the JDK's core, replaces the methods below
// by their effects, and treats all the rest as one body of code that may do
// anything that its types allow with the objects that it is given.
// The facts are rows of `lib/Java/JDK.def`.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_JAVA_EFFECTS_H
#define JVM_JAVA_EFFECTS_H

#include "jvm/Java/Classes.h"

namespace mlir::jvm::java {

/// What a JDK method does with references. Argument 0 is the receiver, if any.
enum class Effect : uint8_t {
  None,
  /// Keeps no reference and calls nothing on one.
  Inert,
  /// Calls methods that it finds by name, in ways that have no model.
  Unbounded,

  // The rest are applied at each call.

  /// Returns that argument, or a shallow copy.
  ReturnsFirst,
  ReturnsSecond,
  ArrayCopy,
  /// A new array with the elements of the first. Its class is the last argument
  /// if that is a reference, and else that of the first.
  CopyOf,
  NewArray,
  ArrayGet,
  ArraySet,
  /// `Unsafe`: reads or writes some field or element of argument 1.
  RawAccess,
  GetClass,
  GetSuperclass,
  GetComponentType,
  SetOut,
  SetErr,

  // Reflection.

  ForName,
  /// Gives one `Method`, `Constructor` or `Field`, or an array of them.
  FindMember,
  NewInstance,
  AllocateInstance,
  Invoke,
  FieldGet,
  FieldSet,
  /// Makes a handle from a class and, except for a constructor, a name.
  MethodHandle,
  FieldHandle,
  /// Makes a handle from argument 1, a `Method`, `Constructor` or `Field`.
  Unreflect,
  /// The reverse. It is the only unread code that makes a `Field` of a class
  /// outside the JDK.
  ReflectAs,
  NewProxy,
  DefineClass,
  Serialize,
  Deserialize,
  /// Initialises the class that is the last argument.
  Initialize,
  /// As `AllocateInstance`, but no agent can see it, so no metadata lists it.
  AllocateUnlisted,
};

constexpr bool isAppliedAtCall(Effect effect) {
  return effect >= Effect::ReturnsFirst;
}
constexpr bool isReflective(Effect effect) { return effect >= Effect::ForName; }

/// `None` outside the JDK.
Effect findEffect(const Method &method);

/// The effect that a string may lead reflection to, if it is the name of a
/// method or class that makes classes: `DefineClass`, `NewProxy` or `None`.
Effect findEffectByName(StringRef name);

/// The objects that a JDK method finds for a `Class` that it is given.
enum class Listing : uint8_t { None, EnumConstants, ServiceProviders };

/// `None` outside the JDK.
Listing findListing(const Method &method);

/// What a JDK method modifies, of fields and elements of any type. Only the
/// constructors of `Throwable` among these run other code: they call
/// `fillInStackTrace` on their receiver.
enum class Modification : uint8_t {
  Unknown,
  /// Only objects that it allocates. It does not synchronise.
  Nothing,
  /// Its receiver, with the arrays that only the receiver refers to.
  Receiver,
  /// The elements of argument 2. It does not synchronise.
  ThirdArray,
};

/// For a method whose code a whole-program analysis has not read.
Modification findModification(const Method &method);

/// Whether `pta{jdk=summary}` reads the code of a class. That is so for all
/// outside the JDK.
bool isCodeRead(const Class &type);

/// Whether a class is the JDK's own machinery for finding classes and members
/// by name. No analysis reads it: effects and models stand for it.
bool isReflectionBoundary(const Class &type);

/// Whether the JDK's class is *quiet*: nothing that its methods run reflects on
/// other code than the JDK's, except as their effects say and to make plug-ins.
/// Quiet code can be left unread. The boundary is quiet.
bool isQuiet(const Class &type);

/// Whether quiet code may make an instance of a class outside the JDK, as a
/// system property, a file of settings or a locale names it.
bool isPlugIn(const Class &type);

/// Whether all that a quiet method makes by reflection is a plug-in, or of a
/// quiet class.
bool loadsOnlyPlugIns(const Method &method);

/// Whether a class is a string, a string builder, a box or an array of
/// primitives: it has no subclass, and its objects lead to no others.
bool isValueClass(const Class &type);

/// Whether a static field only offers objects from the JVM's class data archive
/// in place of equal ones that the class initialiser would make.
bool isArchiveField(const Field &field);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_EFFECTS_H
