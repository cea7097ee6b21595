//===- Constraints.cpp - Building a constraint system ---------------------===//

#include "jvm/Analysis/PointsTo/Constraints.h"

namespace mlir::jvm {

const Body &ConstraintSystem::expand(BodyId id) {
  Body &body = edit(id);
  if (!body.isExpanded) {
    translate(id);
    body.isExpanded = true;
  }
  return body;
}

BodyId ConstraintSystem::addBody(bool isContextFree) {
  bodies.emplace_back().isContextFree = isContextFree;
  return BodyId(bodies.size() - 1);
}

PointerId ConstraintSystem::addPointer(BodyId body) {
  PointerId id(pointers.size());
  Pointer &pointer = pointers.emplace_back();
  if (body) {
    pointer = {body, static_cast<uint32_t>(get(body).locals.size())};
    edit(body).locals.push_back(id);
  }
  return id;
}

ObjectId ConstraintSystem::addObject(AbstractObject object) {
  objects.push_back(object);
  return ObjectId(objects.size() - 1);
}

void ConstraintSystem::append(BodyId id, Statement statement) {
  Body &body = edit(id);
  body.statements.push_back(statement);
  if (body.isExpanded && (grown.empty() || grown.back() != id))
    grown.push_back(id);
}

void ConstraintSystem::addNew(BodyId body, PointerId to, ObjectId object) {
  if (to)
    append(body, {Statement::New, to, {}, object.index()});
}

void ConstraintSystem::addCopy(BodyId body, PointerId to, PointerId from,
                               FilterId filter) {
  if (to && from && to != from)
    append(body, {Statement::Copy, to, from, filter.index()});
}

void ConstraintSystem::addLoad(BodyId body, PointerId to, PointerId base,
                               SlotId slot) {
  if (to && base)
    append(body, {Statement::Load, to, base, slot.index()});
}

void ConstraintSystem::addStore(BodyId body, PointerId base, SlotId slot,
                                PointerId from) {
  if (base && from)
    append(body, {Statement::Store, base, from, slot.index()});
}

void ConstraintSystem::addDerive(BodyId body, PointerId to, PointerId from,
                                 RuleId rule) {
  if (to && from)
    append(body, {Statement::Derive, to, from, rule.index()});
}

void ConstraintSystem::addWatch(BodyId body, PointerId from, RuleId rule) {
  if (from)
    append(body, {Statement::Watch, {}, from, rule.index()});
}

CallId ConstraintSystem::addCall(CallSite site) {
  if (!site.target && !site.receiver)
    return {};
  CallId id(calls.size());
  append(site.caller, {Statement::Call, {}, {}, id.index()});
  calls.push_back(std::move(site));
  return id;
}

} // namespace mlir::jvm
