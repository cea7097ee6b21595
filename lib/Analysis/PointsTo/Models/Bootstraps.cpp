//===- Bootstraps.cpp - invokedynamic and dynamic constants ---------------===//
//
// JVMS 5.4.3.6. Lambdas and concatenation do not come here, since a flow has
// instructions for them. Records and pattern switches have rules, and any other
// bootstrap method is unread code that gets all that its call site names.
//
//===----------------------------------------------------------------------===//

#include "../Translation/JavaSystem.h"
#include "jvm/Dialect/JavaBootstraps.h"
#include "jvm/Java/Resolution.h"

namespace mlir::jvm::pointsto {

namespace {

class Bootstraps final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;
  void onConstant(Attribute constant) override {
    exposeConstant(constant, JDK);
  }
  bool applyUnlinked(Attribute detail, const Invocation &call) override;

private:
  void exposeConstant(Attribute constant, Realm realm);
  void invokeRecordMethod(const Invocation &call, StringRef name,
                          const java::RecordSite &site);

  std::array<DenseSet<Attribute>, numRealms> exposedConstants;
};

} // namespace

/// Gives a realm the classes and members that a constant names, at any depth.
void Bootstraps::exposeConstant(Attribute constant, Realm realm) {
  Program &program = classes.program;
  SmallVector<Attribute> pending = {constant};
  while (!pending.empty()) {
    Attribute next = pending.pop_back_val();
    if (auto dynamic = dyn_cast<DynamicAttr>(next)) {
      if (!exposedConstants[realm].insert(next).second)
        continue;
      pending.push_back(dynamic.getBootstrap());
      llvm::append_range(pending, dynamic.getArguments());
    } else if (auto literal = dyn_cast<ClassAttr>(next)) {
      ObjectId object =
          heap.getClassObject(program.getClass(literal.getName()));
      unread.escape(root, heap.getConstant(object), realm);
    } else if (auto handle = dyn_cast<HandleAttr>(next)) {
      MemberAttr member = handle.getMember();
      if (!member.isMethod()) {
        if (const Field *field = program.resolveField(member))
          unread.exposeField(realm, *field, *field->owner);
      } else if (const Method *method = program.resolveMethod(
                     member, handle.namesInterfaceMethod())) {
        unread.exposeHandle(realm, *method);
      }
    }
  }
}

/// `toString`, `hashCode` and `equals` of a record call the same on each field.
void Bootstraps::invokeRecordMethod(const Invocation &call, StringRef name,
                                    const java::RecordSite &site) {
  const Class &object = classes.objectClass;
  const Method *method =
      llvm::find_if(ArrayRef(object.methods),
                    [&](const Method &m) { return m.name == name; });
  const Class *record = classes.program.getClass(site.record);
  for (const java::MemberReference &component : site.components) {
    const Field *field = record ? java::resolveField(*record, component.name,
                                                     component.descriptor)
                                : nullptr;
    if (!field || field->isStatic() || !field->isReference())
      continue;
    Invocation inner{call.body, call.host, call.bci};
    for (PointerId record : call.arguments)
      system.addLoad(call.body,
                     inner.arguments.emplace_back(system.addPointer(call.body)),
                     record, heap.getSlot(*field));
    calls.addInvoke(inner, {InvokeKind::Virtual, &object, method});
  }
  system.addNew(call.body, call.result,
                heap.getObject(JavaObject::Merged, classes.stringClass));
}

bool Bootstraps::applyUnlinked(Attribute detail, const Invocation &call) {
  auto site = dyn_cast<DynamicAttr>(detail);
  if (!site)
    return false;
  java::SiteMeaning meaning = interpretCallSite(site);
  if (const auto *method = std::get_if<java::RecordSite>(&meaning)) {
    invokeRecordMethod(call, site.getName(), *method);
    return true;
  }
  if (const auto *choice = std::get_if<java::SwitchSite>(&meaning)) {
    for (StringRef name : choice->enums)
      if (const Class *type = classes.program.getClass(name))
        system.lookups.exposeEnum(*type);
    return true;
  }
  Realm realm = getRealm(*call.host->owner);
  if (realm == Foreign) {
    exposeConstant(site, realm);
    if (!classes.program.getClass(site.getBootstrap().getMember().getOwner()) &&
        system.getWorld().mayLoadMissing())
      system.opening.runUnknownCode(call.host->getDottedName());
    // The bootstrap method gets a lookup with its caller's rights.
    unread.exposeClass(call.host->owner->getAccessor(), 0);
    unread.joinRealms();
  }
  StringRef result = site.getDescriptor();
  bool isCall = result.starts_with("(");
  unread.callUnknown(
      call, isCall ? MethodDescriptor::split(result).result : result, realm);
  return true;
}

std::unique_ptr<FeatureModel> createBootstrapsModel(JavaSystem &system) {
  return std::make_unique<Bootstraps>(system);
}

} // namespace mlir::jvm::pointsto
