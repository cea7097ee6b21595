//===- Reflection.h - Methods, constructors and fields as objects ---------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_MODELS_REFLECTION_H
#define JVM_LIB_ANALYSIS_POINTSTO_MODELS_REFLECTION_H

#include "FeatureModel.h"

#include <map>
#include <set>

namespace mlir::jvm::pointsto {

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
  /// The JDK's code asks. GraalVM's metadata leaves out what that does to the
  /// JDK's own classes.
  bool isInternal = false;

  auto getKey() const {
    return std::tuple(kind, scope, owner, name, arity, isInternal);
  }
  bool operator<(const MemberQuery &other) const {
    return getKey() < other.getKey();
  }
};

/// The text of a string constant, or empty.
StringRef getText(const FlowInstr *source);

/// A `Class`, `Method`, `Constructor` or `Field` is a query with some parts
/// known. Using it reaches every member that fits, so what stays unresolved
/// costs precision and not soundness.
class Reflection final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;

  /// The object of class `type` that stands for the query, and the reverse.
  ObjectId getSymbol(const MemberQuery &query, const Class &type);
  MemberQuery getQuery(ObjectId symbol) const;
  /// Lets the JDK's realm use the members that fit.
  void exposeMembers(MemberQuery query, const Invocation &call);

  bool applyEffect(Effect effect, const Invocation &call) override;

private:
  /// The globals through which all reflective uses of a query pass.
  struct Ports {
    PointerId receiver, arguments, result;
  };

  bool mustBeListed(const MemberQuery &query, const Class &owner) const;
  bool forEachMember(const MemberQuery &query,
                     function_ref<void(const Member &)> visit);
  Ports getPorts(const MemberQuery &query, bool isWrite);
  void connectField(const Ports &port, const Field &field, bool isWrite);
  void connectUnread(const Ports &port, const MemberQuery &query);
  bool mayReachUnlisted(const MemberQuery &query) const;
  void bind(MemberQuery &query, const Invocation &call);
  bool isVoid(const MemberQuery &query);
  void findMember(const Invocation &call);
  void useMembers(const Invocation &call, Effect effect);

  std::map<MemberQuery, ObjectId> symbols;
  DenseMap<ObjectId, MemberQuery> queries;
  std::map<std::pair<MemberQuery, bool>, Ports> ports;
  std::set<MemberQuery> exposedQueries;
  DenseSet<ObjectId> calledSymbols;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_MODELS_REFLECTION_H
