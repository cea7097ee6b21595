//===- Models.h - What natives and collections do -------------------------===//
//
// What the analyses of the open world know of the JDK. The facts are rows of
// `lib/Java/JDK.def`.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_JAVA_MODELS_H
#define JVM_JAVA_MODELS_H

#include "llvm/ADT/StringRef.h"

namespace mlir::jvm::java {

/// A description of a JDK method that an analysis may use in place of its body.
/// Argument 0 is the receiver, if there is one.
enum class Model : uint8_t {
  None,

  /// Keeps no reference, writes none, runs no Java code, and does not
  /// synchronise. The result is some value of its declared type.
  Inert,
  /// `Object.clone`.
  Clone,
  /// `System.arraycopy`.
  ArrayCopy,
  /// `Arrays.copyOf` and `copyOfRange`: a new array of the first one's class.
  CopyOf,

  // The rest hold only for a receiver whose own class is a plain collection or
  // its iterator (see `getIteratorClass`). They run no other code, except that
  // the keyed ones call `hashCode`, `equals` and `compareTo` on keys.

  /// Adds no element and returns none.
  CollectionQuery,
  /// Adds its last argument. It may return an element.
  CollectionAdd,
  /// Returns an element or null.
  CollectionGet,
  /// Returns a new iterator.
  CollectionIterate,
  /// On an iterator: returns an element of its collection.
  CollectionNext,
  /// Argument 1 is a key. It may return an element, which for a map is a value.
  KeyedGet,
  /// Argument 1 is a key. It adds its last argument and may return an element.
  KeyedAdd,
};

constexpr bool isCollectionModel(Model model) {
  return model >= Model::CollectionQuery;
}

/// The newest Java release against which the models have been read. They are
/// not used with a newer JDK.
constexpr unsigned newestModelledRelease = 25;

Model findModel(llvm::StringRef owner, llvm::StringRef name,
                llvm::StringRef descriptor);

/// Whether `className` is a collection that the models describe in full.
bool isPlainCollection(llvm::StringRef className);
/// The class of a plain collection's `iterator()`, or empty.
llvm::StringRef getIteratorClass(llvm::StringRef className);

/// False for the static final fields that the JVM itself assigns.
bool isTrustedStaticFinal(llvm::StringRef owner);
/// Whether the JVM or its collector may write the class's fields at any time.
bool isWrittenByJVM(llvm::StringRef owner);
/// Whether the JVM gives the class's methods other bodies than its file has.
bool isRewrittenByJVM(llvm::StringRef className);
/// Whether the initialiser of this JDK class writes only its own static fields
/// and new objects, and runs no code of the application.
bool hasQuietInitializer(llvm::StringRef className);

} // namespace mlir::jvm::java

#endif // JVM_JAVA_MODELS_H
