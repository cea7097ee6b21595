//===- Loading.h - The classes that the verifier loads --------------------===//
//
// To check that a value of type A may be used as another type B, the verifier
// loads B, and unless that is an interface it loads A too. It does so for all
// methods when their class is linked, whether they ever run or not. A program
// may rely on some class not being loaded: that is how it does without an
// optional library. So exported code makes no check that loads a class which
// verifying the original class does not.
//
// The checks of the original are found by typing it as export would. Those load
// no more than its real frames do. If a value of type A reaches a demand D
// through a frame's type T, the verifier checks A against T and T against D,
// which loads all that a check of A against D does; and `inferTypes` puts only
// demands into frames, where it does not put A itself.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_LOADING_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_LOADING_H

#include "Body.h"

namespace mlir::jvm::exporter {

/// One question that the verifier answers by loading classes.
struct TypeCheck {
  StringRef from;
  /// Empty if the verifier only loads `from`, to merge it with another type.
  StringRef to;
  /// The value that has the type `from`. Null for the class of a handler.
  ValueId *value = nullptr;
};

/// Visits the checks of one step of a typed body, and of its edges.
void forEachCheck(Body &body, const TypeSystem &types, Step &step,
                  function_ref<void(const TypeCheck &)> visit);

/// The classes that are surely loaded once the original of one class has been
/// linked. Those of `java.base` count too, as no run can lack them. It reads
/// the original's methods only as far as the questions need.
class LoadedClasses {
public:
  /// `original` may be null. Then only the class and its supertypes are known.
  LoadedClasses(ClassOp op, const TypeSystem &types, const ClassFile *original);

  bool hasOriginal() const { return original; }
  /// Says which method of the original is likely to answer the next questions.
  void readFirst(const MemberInfo *method) { preferred = method; }

  /// Takes an internal name or an array descriptor.
  bool contains(StringRef type);
  /// A class that the check would load anew, or empty.
  StringRef findNewClass(const TypeCheck &check);

private:
  bool isKnownToBeLoaded(StringRef type) const;
  void load(StringRef type);
  void add(const TypeCheck &check);
  bool readAnotherMethod();

  ClassOp op;
  const TypeSystem &types;
  const ClassFile *original;
  const MemberInfo *preferred = nullptr;
  /// By position in the original.
  llvm::BitVector unread;
  DenseSet<StringRef> classes;
  /// The original's own checks, which are safe whatever they load.
  DenseSet<std::pair<StringRef, StringRef>> checks;
};

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_LOADING_H
