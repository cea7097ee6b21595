//===- JDKTable.h - Looking facts up in JDK.def ---------------------------===//

#ifndef JVM_LIB_JAVA_JDKTABLE_H
#define JVM_LIB_JAVA_JDKTABLE_H

#include "jvm/Java/Access.h"
#include "jvm/Java/Effects.h"

namespace mlir::jvm::java {

enum class ClassTrait : uint8_t {
  // These five hold for a class with its nested classes, or for a package.

  /// See `isCodeRead`.
  Core,
  NotCore,
  /// See `isReflectionBoundary`.
  Boundary,
  /// See `isQuiet`.
  Quiet,
  NotQuiet,

  /// `Boundary` and `Quiet`, for a class with its subclasses in the JDK.
  BoundaryFamily,
  QuietFamily,
  /// See `isPlugIn`.
  PlugInType,
  /// See `isValueClass`.
  Value,
  /// See `isPlainCollection`.
  PlainCollection,
  /// The JVM assigns its static final fields.
  UntrustedStaticFinals,
  /// See `isWrittenByJVM`.
  WrittenByJVM,
  /// See `Class::isWatchedByJVM`. It holds for subclasses too.
  WatchedByJVM,
  /// See `isRewrittenByJVM`.
  Rewritten,
  /// See `hasQuietInitializer`.
  QuietInitializer,
  /// See `hasPolymorphicMethods`.
  SignaturePolymorphic,
};

/// What a method of a value class does, if its arguments are plain values.
enum class ValueOperation : uint8_t { None, Query, Conversion, Edit };

/// The bootstrap methods that `Bootstraps.cpp` can read.
enum class Bootstrap : uint8_t {
  None,
  Lambda,
  LambdaWithExtras,
  Concat,
  ConcatWithRecipe,
  RecordMethod,
  TypeSwitch,
  EnumSwitch,
  /// Computes a constant by calling its first argument on the others.
  InvokeHandle,
};

/// See `loadsOnlyPlugIns`.
enum class OwnReflection : uint8_t { Any, PlugIns };

/// All that the table says of one method. The first value of each enum means
/// that it says nothing.
using MemberFacts =
    std::tuple<Model, Effect, Listing, Modification, ValueOperation, Bootstrap,
               BorrowedRights, OwnReflection>;

/// These go by name. The caller must know that the class is the JDK's.
bool hasTrait(StringRef classOrPackage, ClassTrait trait);
MemberFacts findFacts(StringRef owner, StringRef name, StringRef descriptor);
StringRef findIteratorClass(StringRef collection);
bool isArchiveField(StringRef owner, StringRef name);

template <typename Fact> Fact findFact(const Method &method) {
  if (method.owner->origin != Class::Origin::JDK)
    return Fact();
  return std::get<Fact>(
      findFacts(method.owner->name, method.name, method.descriptor));
}

} // namespace mlir::jvm::java

#endif // JVM_LIB_JAVA_JDKTABLE_H
