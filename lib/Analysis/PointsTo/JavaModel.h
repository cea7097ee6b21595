//===- JavaModel.h - How Java becomes constraints -------------------------===//
//
// One class in five files: Heap.cpp has objects, filters, cells and selection;
// Translation.cpp has method bodies; Natives.cpp and Reflection.cpp have the
// effects of JDK methods; Boundary.cpp has start-up and unknown code.
//
// Ids follow the order in which the solver meets things, never the ids or the
// addresses of classes, so they are the same in every run.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_JAVAMODEL_H
#define JVM_LIB_ANALYSIS_POINTSTO_JAVAMODEL_H

#include "jvm/Analysis/PointsTo/JavaConstraints.h"
#include "jvm/Analysis/Program/Declarations.h"
#include "jvm/Analysis/Program/Effects.h"

#include <map>
#include <set>

namespace mlir::jvm {

inline bool isJDK(const Class &type) {
  return type.origin == Class::Origin::JDK;
}

class JavaModel final : public JavaConstraints {
public:
  JavaModel(Program &program, Declarations declarations);
  llvm::Error addEntries(ArrayRef<std::string> entries);

  BodyId select(SelectorId selector, ObjectId receiver) override;
  ObjectId admit(FilterId filter, ObjectId object) override;
  Cell getCell(ObjectId object, SlotId slot) override;
  ObjectId derive(RuleId rule, ObjectId source) override {
    return rules[rule.index()](source);
  }
  void notify(RuleId rule, ObjectId object) override { derive(rule, object); }
  BodyId findBody(const Method &method) const override {
    return methodBodies.lookup({&method, JavaBody::Code});
  }

private:
  class Translator;

  /// The two kinds of code that are not read. `JDK` knows only its own classes
  /// and members. `Foreign` code is missing, native or generated, or calls a
  /// library, and may know any.
  enum Realm : uint8_t { JDK, Foreign };

  /// A place in a body, with the pointers that a call has there.
  struct Invocation {
    BodyId body;
    const Method *host;
    int32_t bci = -1;
    Operation *op = nullptr;
    const Method *callee = nullptr;
    /// The receiver first.
    SmallVector<PointerId, 4> arguments;
    /// The instruction that defines each argument, or null.
    SmallVector<const FlowInstr *, 4> sources;
    PointerId result;
    /// The type to which the result is cast, if it has no other use.
    const Class *castType = nullptr;
  };

  /// The members that a `Method`, `Constructor` or `Field` may stand for.
  struct MemberQuery {
    enum Kind : uint8_t { Methods, Constructors, Fields };
    /// `Public` and `All` include inherited members.
    enum Scope : uint8_t { Declared, Public, All, JDKOnly };

    Kind kind;
    Scope scope = All;
    /// Null, empty and -1 stand for any.
    const Class *owner = nullptr;
    StringRef name;
    int arity = -1;
    /// With no owner, a supertype of the class.
    const Class *bound = nullptr;

    auto getKey() const {
      return std::tuple(kind, scope, owner, name, arity, bound);
    }
    bool operator<(const MemberQuery &other) const {
      return getKey() < other.getKey();
    }
  };
  /// The globals through which all reflective uses of a query pass.
  struct Ports {
    PointerId receiver, arguments, result;
  };

  // Heap.cpp
  const Class &getJDKClass(StringRef name);
  /// `Object` if the class is missing, and null for a primitive.
  const Class *getDeclaredType(StringRef descriptor);
  ArrayRef<const Class *> getClassPath();
  /// The concrete classes outside the JDK that are subtypes of `type`.
  ArrayRef<const Class *> getSubclasses(const Class &type);
  ObjectId makeObject(const JavaObject &object);
  ObjectId getObject(JavaObject::Kind kind, const Class &type,
                     const Class *subject = nullptr);
  ObjectId getSiteObject(const Invocation &site, const Class &type);
  ObjectId getClassObject(const Class *subject);
  ObjectId getString(StringRef text);
  ObjectId narrow(ObjectId object, const Class &type);
  FilterId getFilter(const Class &type);
  SlotId getSlot(const Field &field);
  PointerId getConstant(ObjectId object);
  PointerId getFiltered(PointerId global, const Class &type);
  BodyId getBody(const Method &method, JavaBody::Kind kind = JavaBody::Code);
  BodyId selectUnknown(const Call &call, JavaBody::Kind kind, ObjectId object);
  RuleId addRule(std::function<ObjectId(ObjectId)> rule);
  /// A rule that makes an object for each class that it meets, until those are
  /// so many that it is told to give a coarser one. The classes are the
  /// subjects of the objects, or with `byType`, their types.
  RuleId
  addWideningRule(bool byType,
                  std::function<ObjectId(const Class *, bool widen)> rule);
  void watch(BodyId body, PointerId from, std::function<void(ObjectId)> rule);
  /// A target with the callee's effect gets a body of the given kind.
  void addInvoke(const Invocation &site, const Call &call,
                 JavaBody::Kind kind = JavaBody::Code);

  // Translation.cpp
  void translate(BodyId id) override;
  void translateInitializer(BodyId id, const Class &type);
  void summarize(const Invocation &self, Realm realm);
  bool hasOnlyValues(const Method &method);
  PointerId getValueResult(const Method &method);
  void initialize(BodyId body, const Class &type);
  PointerId getStatic(const Field &field);

  // Natives.cpp
  void applyEffect(Effect effect, const Invocation &call);
  PointerId loadElements(BodyId body, PointerId array);
  void copyArray(const Invocation &call);
  ObjectId getArrayOf(const Invocation &site, const Class *element);
  void accessAnyField(BodyId body, PointerId base, PointerId result,
                      PointerId value);
  void invokeHandle(const Invocation &call, MemberAttr callee);
  void invokeDynamic(const Invocation &call, DynamicAttr site);
  void invokeRecordMethod(const Invocation &call, DynamicAttr site);
  void exposeConstant(Attribute constant, Realm realm);
  PointerId getBoxes();

  // Reflection.cpp
  void applyReflection(Effect effect, const Invocation &call);
  void noteUnresolved(const Invocation &call, StringRef what);
  void forName(const Invocation &call);
  void findMember(const Invocation &call);
  void makeHandle(const Invocation &call, bool isField);
  void useMembers(const Invocation &call, Effect effect);
  ObjectId getSymbol(const MemberQuery &query, const Class &type);
  MemberQuery getQuery(ObjectId symbol) const;
  bool forEachMember(const MemberQuery &query,
                     function_ref<void(const Member &)> visit);
  Ports getPorts(const MemberQuery &query, bool isWrite);
  void invokeFromRoot(const Method &method, PointerId receiver,
                      PointerId arguments, PointerId result,
                      bool asSuper = false);
  void exposeMembers(const MemberQuery &query);
  void allowSerialization(bool isRead);

  // Boundary.cpp
  PointerId getPool(Realm realm);
  /// What code of the realm may give as a value of the type.
  PointerId getSource(Realm realm, const Class &type) {
    return getFiltered(getPool(realm), type);
  }
  PointerId getSharedCell(Realm realm, const Class &type);
  void escape(BodyId body, PointerId value, Realm realm);
  /// Hands over the arguments, and takes the result that the descriptor says.
  void callUnknown(const Invocation &call, StringRef result, Realm realm);
  void receive(Realm realm, ObjectId object);
  void exposeObjects(Realm realm, const Class &type, bool isReflective);
  void exposeField(Realm realm, const Field &field, const Class &holder,
                   bool isWritable = true);
  void exposeMethod(Realm realm, const Method &method);
  /// A handle may also run it as `super` does, whatever overrides it.
  void exposeHandle(Realm realm, const Method &method);
  void exposeConstructors(const Class &type);
  void exposeClass(const Class &type, uint16_t access);
  void exposeOverriders(const Call &call);
  void exposeToJDK(const Class &type);
  void exposeProvider(const Class &type);
  void exposeEnum(const Class &type);
  void watchListing(const Invocation &call, Listing listing);
  void exposePublicAPI(ArrayRef<const Class *> classes);
  void allowIndirectSetOut(Realm realm);
  void joinRealms();
  llvm::Error addMain();

  /// True the first time that it is asked about these arguments.
  bool isFirst(StringLiteral step, const void *subject = nullptr,
               const void *other = nullptr) {
    return done.insert({step.data(), subject, other}).second;
  }

  static constexpr SlotId elements = SlotId(0);
  /// The filter into a realm's pool has the realm's number.
  static constexpr unsigned numRealms = 2;

  struct Selector {
    Call call;
    JavaBody::Kind kind;
    /// A call meets many objects in a row, so a small table stays in the cache.
    llvm::SmallDenseMap<const Class *, BodyId, 2> selections;
  };

  Declarations declarations;
  const Class &objectClass, &stringClass, &classClass, &throwableClass;
  /// The application's classes that have a missing supertype.
  llvm::StringMap<const Class *> unknownClasses;
  std::optional<std::vector<const Class *>> classPath;
  DenseMap<const Class *, std::vector<const Class *>> subclasses;
  /// The overridable methods on the class path, by name and descriptor.
  DenseMap<std::pair<StringRef, StringRef>, SmallVector<const Method *, 1>>
      namesakes;

  DenseMap<std::tuple<unsigned, const Class *, const Class *>, ObjectId>
      objectIds;
  DenseMap<std::tuple<BodyId, int32_t, const Class *>, ObjectId> siteObjects;
  DenseMap<const Class *, uint32_t> allocators;
  DenseMap<const Class *, FilterId> filters;
  DenseMap<const Field *, SlotId> slots;
  DenseMap<ObjectId, PointerId> constants;
  DenseMap<std::pair<PointerId, const Class *>, PointerId> filtered;
  DenseMap<const Field *, PointerId> statics;
  DenseMap<std::pair<const Method *, unsigned>, BodyId> methodBodies;
  DenseMap<const Class *, BodyId> initializers;
  DenseMap<const Method *, bool> valueMethods;
  std::deque<Selector> selectors;
  DenseMap<std::tuple<const Class *, const Method *, unsigned>, SelectorId>
      selectorIds;
  std::deque<std::function<ObjectId(ObjectId)>> rules;
  DenseSet<std::tuple<const void *, const void *, const void *>> done;

  std::map<MemberQuery, ObjectId> memberObjects;
  DenseMap<ObjectId, MemberQuery> memberQueries;
  std::map<std::pair<MemberQuery, bool>, Ports> ports;
  std::set<MemberQuery> exposedQueries;

  /// What each realm has been handed, and what it holds.
  std::array<PointerId, numRealms> sinks, pools;
  DenseMap<std::pair<unsigned, const Class *>, PointerId> sharedCells;
  PointerId thrown, boxes;
  /// The classes that the program defines at run time, and their objects.
  PointerId generatedClasses, unlistedObjects;
  /// What reflection, handles and foreign code may pass to `System.setOut`.
  PointerId indirectStreams;
};

} // namespace mlir::jvm

#endif // JVM_LIB_ANALYSIS_POINTSTO_JAVAMODEL_H
