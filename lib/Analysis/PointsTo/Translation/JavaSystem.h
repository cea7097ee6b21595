//===- JavaSystem.h - How Java becomes constraints ------------------------===//
//
// `translateMethod` turns instructions into statements, with the objects of
// `HeapAbstraction` and the calls of `CallLinker`. All that bytecode does not
// show comes from the models in ../Models.
//
// Ids follow the order in which the solver meets things, never the ids or the
// addresses of classes, so they are the same in every run.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_JAVASYSTEM_H
#define JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_JAVASYSTEM_H

#include "../Models/GeneratedClasses.h"
#include "../Models/Initialization.h"
#include "../Models/JDKCode.h"
#include "../Models/Lookups.h"
#include "../Models/Opening.h"
#include "../Models/Reflection.h"
#include "../Models/StandardStreams.h"
#include "../Models/UnreadCode.h"
#include "../Models/Values.h"
#include "CallLinker.h"
#include "HeapAbstraction.h"
#include "Prefetcher.h"

namespace mlir::jvm::pointsto {

/// The constraint system of a Java program. It holds the parts that build the
/// system and passes events between them, and has no rule of Java itself.
class JavaSystem final : public JavaConstraints {
public:
  JavaSystem(Program &program, std::unique_ptr<ClosedWorld> closedWorld,
             JDKMode mode, bool hasUnknownCallers);

  BodyId select(SelectorId selector, ObjectId receiver) override {
    return calls.select(selector, receiver);
  }
  ObjectId admit(FilterId filter, ObjectId object) override {
    return heap.admit(filter, object);
  }
  Cell getCell(ObjectId object, SlotId slot) override {
    return heap.getCell(object, slot);
  }
  ObjectId derive(RuleId rule, ObjectId source) override {
    return rules[rule.index()](source);
  }
  void notify(RuleId rule, ObjectId object) override {
    if (!isSatisfied(rule))
      derive(rule, object);
  }
  bool isSatisfied(RuleId rule) const override {
    return satisfiedRules.test(rule.index());
  }
  BodyId findBody(const Method &method) const override {
    return calls.findBody(method);
  }

  // Building.

  using JavaConstraints::addCopy, JavaConstraints::addLoad,
      JavaConstraints::addNew, JavaConstraints::addPointer,
      JavaConstraints::addStore, JavaConstraints::edit;
  ObjectId addObject(const JavaObject &object, AbstractObject abstraction);
  BodyId addBody(JavaBody body, bool isContextFree);
  JavaBody &editDescription(BodyId id) { return javaBodies[id.index()]; }
  void addCall(CallSite site, int32_t bci = -1, bool isImplicit = true);
  FilterId addFilter(const Class &type);
  SlotId addSlot(const Field &field);

  /// Gives an object for an object, or none. It must always give the same.
  using Rule = std::function<ObjectId(ObjectId)>;
  RuleId addRule(Rule rule);
  /// `to` gets what the rule makes of each object of `from`.
  using JavaConstraints::addDerive;
  void addDerive(BodyId body, PointerId to, PointerId from, Rule rule);
  /// A rule that makes an object for each class that it meets, until those are
  /// so many that it is told to give a coarser one. The classes are the
  /// subjects of the objects, or with `byType`, their types.
  Rule
  makeWideningRule(bool byType,
                   std::function<ObjectId(const Class *, bool widen)> make);
  /// Shows each object of `from` to a function, which may add statements.
  void watch(BodyId body, PointerId from, std::function<void(ObjectId)> visit);
  /// Calls the function once, if `from` ever has an object.
  void await(BodyId body, PointerId from, std::function<void()> proceed);
  /// Asks for a warning, if the call is the application's and no metadata says
  /// what it reaches.
  void noteUnresolved(const Invocation &call, StringRef reason);
  void noteOpening(std::string cause) { openingCause = std::move(cause); }
  void noteUnsound(const Class &type) {
    omission = omission ? omission : &type;
  }

  /// See `ClosedWorld`. Unknown callers may do more.
  bool mayExtend(const Class &type) const {
    return unknownCallers || world->mayExtend(type);
  }
  bool mayProxy(const Class &type) const {
    return (unknownCallers && type.isInterface()) || world->mayProxy(type);
  }

  // Events. `hook` is a member of `FeatureModel`.

  /// Tells every model.
  void broadcast(auto hook, const auto &...arguments) {
    for (FeatureModel *model : models)
      (model->*hook)(arguments...);
  }
  /// Asks the models in turn. False if none takes it.
  bool offer(auto hook, const auto &...arguments) {
    return llvm::any_of(models, [&](FeatureModel *model) {
      return (model->*hook)(arguments...);
    });
  }
  void applyEffect(Effect effect, const Invocation &call);

  const Declarations &declarations;
  Prefetcher prefetcher{program};
  ClassIndex classes;
  HeapAbstraction heap{*this, classes};
  CallLinker calls{*this, classes};

  // The models that others call.
  UnreadCode unread{*this};
  JDKCode jdk;
  Opening opening{*this};
  Initialization initialization{*this};
  Values values{*this};
  GeneratedClasses generated{*this};
  StandardStreams streams{*this};
  Lookups lookups{*this};
  Reflection reflection{*this};

private:
  void translate(BodyId id) override;
  void onFreeze() override { prefetcher.stop(); }

  /// All the models, in the order in which they hear of an event.
  SmallVector<FeatureModel *, 16> models;
  SmallVector<std::unique_ptr<FeatureModel>, 8> ownedModels;
  /// A rule may add others while it runs.
  std::deque<Rule> rules;
  llvm::BitVector satisfiedRules;
};

} // namespace mlir::jvm::pointsto

#endif // JVM_LIB_ANALYSIS_POINTSTO_TRANSLATION_JAVASYSTEM_H
