//===- Handles.cpp - Method handles and variable handles ------------------===//
//
// Making a handle or a field updater exposes its member to the JDK's realm. So
// handles need not be followed, and using one is a call of unread code.
//
//===----------------------------------------------------------------------===//

#include "../Translation/JavaSystem.h"
#include "jvm/Java/Resolution.h"

namespace mlir::jvm::pointsto {

namespace {

class Handles final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;
  bool applyEffect(Effect effect, const Invocation &call) override;
  bool applyUnlinked(Attribute detail, const Invocation &call) override;

private:
  void makeHandle(const Invocation &call, bool isField);
  void unreflect(const Invocation &call);
};

} // namespace

void Handles::makeHandle(const Invocation &call, bool isField) {
  StringRef callee = call.callee->name;
  MemberQuery pattern{isField                       ? MemberQuery::Fields
                      : callee == "findConstructor" ? MemberQuery::Constructors
                                                    : MemberQuery::Methods};
  if (pattern.kind != MemberQuery::Constructors)
    pattern.name = getText(call.sources[2]);
  system.watch(call.body, call.arguments[!call.callee->isStatic()],
               [=, this](ObjectId id) {
                 const JavaObject &object = system.describe(id);
                 MemberQuery query = pattern;
                 query.owner = callee != "bind"         ? object.subject
                               : object.hasKnownClass() ? object.type
                                                        : nullptr;
                 system.reflection.exposeMembers(query, call);
               });
}

void Handles::unreflect(const Invocation &call) {
  system.watch(call.body, call.arguments[1], [=, this](ObjectId symbol) {
    const Class *type = classes.getDeclaredType(
        MethodDescriptor::split(call.callee->descriptor).parameters[0]);
    if (!(symbol = heap.narrow(symbol, *type)))
      return;
    system.reflection.exposeMembers(system.reflection.getQuery(symbol), call);
  });
}

bool Handles::applyEffect(Effect effect, const Invocation &call) {
  switch (effect) {
  case Effect::MethodHandle:
  case Effect::FieldHandle:
    makeHandle(call, effect == Effect::FieldHandle);
    break;
  case Effect::Unreflect:
    unreflect(call);
    break;
  case Effect::ReflectAs:
    system.addNew(call.body, call.result,
                  system.reflection.getSymbol(
                      {MemberQuery::Fields},
                      classes.getJDKClass("java/lang/reflect/Field")));
    break;
  default:
    return false;
  }
  unread.callUnknown(call, JDK);
  return true;
}

/// A signature-polymorphic call (JVMS 2.9.3).
bool Handles::applyUnlinked(Attribute detail, const Invocation &call) {
  auto callee = dyn_cast<MemberAttr>(detail);
  if (!callee || !java::hasPolymorphicMethods(callee.getOwner()))
    return false;
  unread.callUnknown(
      call, MethodDescriptor::split(callee.getDescriptor()).result, JDK);
  return true;
}

std::unique_ptr<FeatureModel> createHandlesModel(JavaSystem &system) {
  return std::make_unique<Handles>(system);
}

} // namespace mlir::jvm::pointsto
