//===- UnreadCode.h - The code that is not read ---------------------------===//
//
// Code that is not read can only use objects that it makes or is given. Each
// realm of such code has a pool of those. For every object in the pool, the
// root body reads and writes each field and calls each method that the realm
// can name, with values from the pool, and whatever comes back joins the pool.
// That covers every execution of unread code that does not reflect; `Opening`
// is for the rest.
//
// The statements take their objects from the pool, so a more precise solver
// applies them to fewer objects.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_UNREADCODE_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_UNREADCODE_H

#include "FeatureModel.h"

namespace mlir::jvm::pointsto {

/// Keeps the pool of each realm. To *expose* a member to a realm is to add the
/// statements by which the realm uses it. Exposing it again does nothing.
class UnreadCode final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;

  /// The realm whose code the methods of unknown classes are. A record says
  /// what those use, and that is exposed to the JDK's realm.
  Realm getUnknownRealm() const;
  /// The realm that has the fields of an object which has none of its own.
  Realm getMaker(const JavaObject &object) const {
    return object.kind == JavaObject::Unknown ? getUnknownRealm() : JDK;
  }
  /// The kind of the objects that a realm makes of classes that we do not know.
  JavaObject::Kind getOwnKind(Realm realm) const;

  /// What code of the realm may give as a value of the type.
  PointerId getSource(Realm realm, const Class &type);
  /// What stands for each field of this type in the realm's own objects.
  PointerId getSharedCell(Realm realm, const Class &type);
  void escape(BodyId body, PointerId value, Realm realm);
  /// Hands over the arguments, and takes a result of the type `result`.
  void callUnknown(const Invocation &call, StringRef result, Realm realm);
  /// The same, with the result type of `call.callee`.
  void callUnknown(const Invocation &call, Realm realm);
  /// From now on, each realm has all that the other has.
  void joinRealms();

  /// Every throwable escapes to the JDK when it is made, so `throw` needs no
  /// statement, and a handler takes from the pools.
  void addThrowables();
  PointerId getThrown() const { return thrown; }

  /// The realm writes the field only in instances of `holder`.
  void exposeField(Realm realm, const Field &field, const Class &holder,
                   bool isWritable = true);
  void exposeMethod(Realm realm, const Method &method);
  /// A handle may also run it as `super` does, whatever overrides it.
  void exposeHandle(Realm realm, const Method &method);
  /// Lets the JDK read and write what lambdas have captured, and the final
  /// fields of its own classes.
  void exposeFixedFields();
  /// Lets the JDK call what it can name of an object with these supertypes.
  void exposeCallbacks(ArrayRef<const Class *> supertypes);

  // The rest are for foreign code.

  /// The members that have one of the access flags, or all if there is no flag.
  void exposeClass(const Class &type, uint16_t access);
  void exposePublicAPI(ArrayRef<const Class *> types);
  /// An unknown receiver may be of any class on the class path, or extend one.
  void exposeOverriders(const Call &call);

  void onEscape(Realm realm, ObjectId id) override;

private:
  struct RealmState {
    /// What it has been handed, and what it holds.
    PointerId sink, pool;
    /// Those of the pool whose class is known.
    PointerId known;
    DenseMap<const Class *, PointerId> sharedCells;
    // What has been exposed to it.
    DenseSet<const Field *> readFields;
    DenseSet<std::pair<const Field *, const Class *>> writtenFields;
    DenseSet<const Method *> methods, handles;
    DenseSet<const Class *> allocatedClasses, reflectiveClasses;
  };

  PointerId getPool(Realm realm);
  void invoke(Realm realm, const Method &method, PointerId receivers,
              bool asSuper);
  void exposeObjects(Realm realm, const Class &type, bool isReflective);

  std::array<RealmState, numRealms> realms;
  PointerId thrown;
  bool areJoined = false, foreignCatches = false, showsFixedFields = false;
  DenseSet<const Class *> wholeClasses, publicClasses;
  DenseSet<std::pair<const Class *, const Method *>> unknownCalls;
  /// The overridable methods on the class path, by name and descriptor.
  using Namesakes =
      DenseMap<std::pair<StringRef, StringRef>, SmallVector<const Method *, 1>>;
  std::optional<Namesakes> namesakes;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_UNREADCODE_H
