//===- JavaSystem.cpp - How Java becomes constraints ----------------------===//

#include "JavaSystem.h"

#include "Translator.h"
#include "llvm/Support/Debug.h"

#define DEBUG_TYPE "pta-opening"

namespace mlir::jvm::pointsto {

FeatureModel::FeatureModel(JavaSystem &system)
    : system(system), classes(system.classes), heap(system.heap),
      calls(system.calls), unread(system.unread) {}

JavaSystem::JavaSystem(Program &program,
                       std::unique_ptr<ClosedWorld> closedWorld, JDKMode mode,
                       bool hasUnknownCallers)
    : JavaConstraints(program), declarations(closedWorld->getDeclarations()),
      classes(program, closedWorld->getClassPath()), jdk(*this, mode) {
  world = std::move(closedWorld);
  unknownCallers = hasUnknownCallers;
  javaBodies.push_back({JavaBody::Root});
  slotFields.push_back(nullptr);
  // The filter into a realm's pool has the realm's number.
  filterTypes.resize(HeapAbstraction::knownClasses.index() + 1);

  models = {&unread,  &generated,  &streams, &jdk,
            &lookups, &reflection, &opening};
  // A special case comes before the general one: the standard streams before
  // the JDK's other static fields, and its variable handles before all others.
  for (auto create :
       {createArraysModel, createBootstrapsModel, createClassObjectsModel,
        createIdentityModel, createSerializationModel, createUnsafeModel,
        createHandlesModel})
    models.push_back(ownedModels.emplace_back(create(*this)).get());
  unread.addThrowables();
}

ObjectId JavaSystem::addObject(const JavaObject &object,
                               AbstractObject abstraction) {
  assert(javaObjects.size() == getNumObjects() && "ids index both tables");
  javaObjects.push_back(object);
  return JavaConstraints::addObject(abstraction);
}

BodyId JavaSystem::addBody(JavaBody body, bool isContextFree) {
  assert(javaBodies.size() == getNumBodies() && "ids index both tables");
  javaBodies.push_back(std::move(body));
  return JavaConstraints::addBody(isContextFree);
}

void JavaSystem::addCall(CallSite site, int32_t bci, bool isImplicit) {
  if (JavaConstraints::addCall(std::move(site)))
    callOrigins.push_back({bci, isImplicit});
  assert(callOrigins.size() == getNumCalls() && "ids index both tables");
}

FilterId JavaSystem::addFilter(const Class &type) {
  filterTypes.push_back(&type);
  return FilterId(filterTypes.size() - 1);
}

SlotId JavaSystem::addSlot(const Field &field) {
  slotFields.push_back(&field);
  return SlotId(slotFields.size() - 1);
}

RuleId JavaSystem::addRule(Rule rule) {
  rules.push_back(std::move(rule));
  satisfiedRules.push_back(false);
  return RuleId(rules.size() - 1);
}

void JavaSystem::addDerive(BodyId body, PointerId to, PointerId from,
                           Rule rule) {
  JavaConstraints::addDerive(body, to, from, addRule(std::move(rule)));
}

JavaSystem::Rule JavaSystem::makeWideningRule(
    bool byType, std::function<ObjectId(const Class *, bool widen)> make) {
  // Once the class may be any, telling the others apart gains little.
  constexpr size_t limit = 256, limitWithAny = 16;
  return [this, byType, make = std::move(make),
          made = DenseMap<const Class *, ObjectId>()](ObjectId id) mutable {
    const JavaObject &object = describe(id);
    if (!byType && !heap.narrow(id, classes.classClass))
      return ObjectId();
    const Class *type = !byType                  ? object.subject
                        : object.hasKnownClass() ? object.type
                                                 : nullptr;
    auto [slot, isNew] = made.try_emplace(type);
    if (isNew)
      slot->second = make(
          type, made.size() > (made.contains(nullptr) ? limitWithAny : limit));
    return slot->second;
  };
}

void JavaSystem::watch(BodyId body, PointerId from,
                       std::function<void(ObjectId)> visit) {
  addWatch(body, from,
           addRule([visit = std::move(visit)](ObjectId object) mutable {
             visit(object);
             return ObjectId();
           }));
}

void JavaSystem::await(BodyId body, PointerId from,
                       std::function<void()> proceed) {
  if (!from)
    return;
  watch(body, from,
        [this, rule = rules.size(),
         proceed = std::move(proceed)](ObjectId) mutable {
          satisfiedRules.set(rule);
          std::exchange(proceed, nullptr)();
        });
}

void JavaSystem::noteUnresolved(const Invocation &call, StringRef reason) {
  LLVM_DEBUG(llvm::dbgs() << "unresolved in " << call.host->getDottedName()
                          << "@" << call.bci << ": " << reason << "\n");
  if (call.op && !declarations.isConfigured)
    unresolved.insert({call.op, reason});
}

void JavaSystem::applyEffect(Effect effect, const Invocation &call) {
  assert(isAppliedAtCall(effect) && call.callee && "not a modelled call");
  // To go on without a model would give wrong claims.
  if (!offer(&FeatureModel::applyEffect, effect, call))
    llvm::reportFatalInternalError("no model has the effect of " +
                                   Twine(call.callee->getDottedName()));
}

void JavaSystem::translate(BodyId id) {
  const JavaBody &what = describe(id);
  if (what.kind == JavaBody::Initializer)
    initialization.translate(id, *what.type);
  else if (what.kind != JavaBody::Root && what.kind != JavaBody::Stub)
    translateMethod(*this, id);
}

} // namespace mlir::jvm::pointsto
