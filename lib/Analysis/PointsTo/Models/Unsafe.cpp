//===- Unsafe.cpp - Raw access to fields, and raw allocation --------------===//
//
// `Unsafe` names a field by its offset, which we do not follow. So an access
// reaches every field and element of the object that the value's type fits.
//
//===----------------------------------------------------------------------===//

#include "../Translation/JavaSystem.h"

namespace mlir::jvm::pointsto {

using enum JavaObject::Kind;

namespace {

class Unsafe final : public FeatureModel {
public:
  using FeatureModel::FeatureModel;
  bool applyEffect(Effect effect, const Invocation &call) override;
  bool applyUnlinked(Attribute detail, const Invocation &call) override;

private:
  void accessAnyField(BodyId body, PointerId base, PointerId result,
                      PointerId value);
  void allocateInstance(const Invocation &call, const Class *known);
};

} // namespace

/// Reads into `result` and writes `value`, at an offset that is not known.
void Unsafe::accessAnyField(BodyId body, PointerId base, PointerId result,
                            PointerId value) {
  system.addLoad(body, result, base, HeapAbstraction::elements);
  system.addStore(body, base, HeapAbstraction::elements, value);
  auto seen = std::make_shared<DenseSet<const Class *>>();
  system.watch(body, base, [=, this](ObjectId id) {
    const JavaObject &object = system.describe(id);
    // A `Class` is the base of static fields. The realm has those whose offset
    // was asked for.
    if (!object.hasKnownClass() || object.type == &classes.classClass) {
      Realm realm = unread.getMaker(object);
      if (seen->insert(realm == JDK ? nullptr : &classes.objectClass).second)
        unread.callUnknown(Invocation::implicit(body, value, result),
                           "Ljava/lang/Object;", realm);
      return;
    }
    for (const Class *type = object.type;
         type->superclass && seen->insert(type).second;
         type = type->superclass) {
      for (const Field &field : type->fields) {
        if (field.isStatic() || !field.isReference())
          continue;
        system.addLoad(body, result, base, heap.getSlot(field));
        if (!value)
          continue;
        PointerId fitting = system.addPointer(body);
        system.addCopy(
            body, fitting, value,
            heap.getFilter(*classes.getDeclaredType(field.descriptor)));
        system.addStore(body, base, heap.getSlot(field), fitting);
      }
    }
  });
}

/// Makes an object of the class, or if that is null, of any.
void Unsafe::allocateInstance(const Invocation &call, const Class *known) {
  const Declarations &declared = system.declarations;
  bool isListed = declared.isConfigured &&
                  findEffect(*call.callee) == Effect::AllocateInstance;
  for (const Class *type : known      ? ArrayRef(known)
                           : isListed ? declared.allocatedClasses.getArrayRef()
                                      : classes.getClassPath()) {
    if (!type->isConcrete() || type->isArray())
      continue;
    system.initialization.initialize(call.body, *type);
    PointerId object = heap.getConstant(heap.getObject(Reflective, *type));
    system.addCopy(call.body, call.result, object);
    if (type->isWatchedByJVM)
      unread.escape(call.body, object, JDK);
  }
  if (known)
    return;
  system.noteUnresolved(call, "the class is not known");
  system.addNew(call.body, call.result,
                heap.getObject(UnknownJDK, classes.objectClass));
  system.addCopy(call.body, call.result, system.generated.getObjects());
  system.addCopy(
      call.body, call.result,
      unread.getSource(JDK, classes.getJDKClass("java/lang/reflect/Proxy")));
}

bool Unsafe::applyEffect(Effect effect, const Invocation &call) {
  ArrayRef<PointerId> arguments = call.arguments;
  if (effect == Effect::RawAccess)
    accessAnyField(call.body, arguments[1], call.result,
                   arguments.size() > 3 ? arguments.back() : PointerId());
  else if (effect == Effect::AllocateInstance ||
           effect == Effect::AllocateUnlisted)
    system.watch(call.body, arguments[1], [=, this](ObjectId id) {
      allocateInstance(call, system.describe(id).subject);
    });
  else
    return false;
  return true;
}

/// The JDK's own variable handles are not made in our sight, but they all name
/// a field or element of their first argument.
bool Unsafe::applyUnlinked(Attribute detail, const Invocation &call) {
  auto callee = dyn_cast<MemberAttr>(detail);
  if (!callee || !isJDK(*call.host->owner) ||
      callee.getOwner() != "java/lang/invoke/VarHandle")
    return false;
  auto types = MethodDescriptor::split(callee.getDescriptor());
  StringRef mode = callee.getName();
  size_t numValues = mode.contains("ompareAnd") ? 2
                     : mode.starts_with("get") && !mode.starts_with("getAnd")
                         ? 0
                         : 1;
  if (types.parameters.size() <= numValues)
    return false;

  PointerId value = numValues ? call.arguments.back() : PointerId(), loaded;
  if (call.result) {
    loaded = system.addPointer(call.body);
    system.addCopy(call.body, call.result, loaded,
                   heap.getFilter(*classes.getDeclaredType(types.result)));
  }
  if (value || loaded)
    accessAnyField(call.body, call.arguments[1], loaded, value);
  return true;
}

std::unique_ptr<FeatureModel> createUnsafeModel(JavaSystem &system) {
  return std::make_unique<Unsafe>(system);
}

} // namespace mlir::jvm::pointsto
