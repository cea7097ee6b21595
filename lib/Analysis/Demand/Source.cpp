//===- Source.cpp - Pointers and paths in the terms of the source ---------===//

#include "Source.h"

#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

using namespace demand;

static bool isInFile(const Class &type, StringRef path) {
  std::optional<StringRef> file = ClassOp(type.op).getSourceFile();
  if (!file)
    return false;
  StringRef folder = type.name.take_front(type.name.rfind('/') + 1);
  return path.consume_front(folder) && path == *file;
}

/// The values that the variable is given on the line, and those that it may
/// have before any op of the line.
static llvm::SetVector<Value> findValues(MethodOp method, unsigned line,
                                         StringRef name) {
  llvm::SetVector<Value> values;
  SmallVector<Operation *> pending;
  method->walk([&](Operation *op) {
    if (op != method && getLine(op->getLoc()) == line)
      pending.push_back(op);
  });
  DenseSet<Operation *> seen;
  while (!pending.empty()) {
    Operation *op = pending.pop_back_val();
    if (!seen.insert(op).second)
      continue;
    if (auto local = dyn_cast<LocalOp>(op);
        local && local.getVariable() == name)
      values.insert(local.getValue());
    else if (op->getPrevNode())
      pending.push_back(op->getPrevNode());
    else if (op->getParentOp() != method)
      pending.push_back(op->getParentOp());
    else
      for (Block *predecessor : op->getBlock()->getPredecessors())
        pending.push_back(&predecessor->back());
  }
  return values;
}

llvm::Expected<SmallVector<PointerId>> findVariable(const WholeProgram &base,
                                                    StringRef place) {
  auto [position, name] = place.rsplit(':');
  auto [file, digits] = position.rsplit(':');
  unsigned line = 0;
  if (name.empty() || digits.getAsInteger(10, line) || !line)
    return makeError("'" + place + "' is not of the form a/B.java:12:name");

  const JavaConstraints &constraints = base.getConstraints();
  Program &program = constraints.getProgram();
  SmallVector<PointerId> pointers;
  bool hasFile = false, hasVariable = false;
  for (const Method *method : program.getApplicationMethods()) {
    if (!isInFile(*method->owner, file))
      continue;
    hasFile = true;
    const Flow *flow = program.getFlow(*method);
    if (!flow)
      continue;
    llvm::SetVector<Value> values = findValues(method->op, line, name);
    for (uint32_t index = 0; index < flow->numReferences; ++index) {
      if (!values.contains(flow->values[index]))
        continue;
      hasVariable = true;
      if (PointerId pointer = constraints.getPointer(*method, VarId(index));
          pointer && !llvm::is_contained(pointers, pointer))
        pointers.push_back(pointer);
    }
  }
  if (!hasFile)
    return makeError(place + ": no class of the application comes from " +
                     file);
  if (!hasVariable)
    return makeError(place + ": that line has no code with a reference " +
                     "variable '" + name + "'; names need javac -g");
  return pointers;
}

std::string demand::describePlace(const Flow &flow, int32_t bci) {
  std::string text = printable(flow.method->getDottedName());
  if (bci < 0)
    return text;
  text += "@" + std::to_string(bci);
  for (const FlowInstr &instr : flow.instrs)
    if (instr.bci == bci && instr.op && getLine(instr.op->getLoc()))
      return text + " (line " + std::to_string(getLine(instr.op->getLoc())) +
             ")";
  return text;
}

static std::string describeBody(const JavaConstraints &constraints, BodyId id,
                                int32_t bci = -1) {
  const JavaBody &body = constraints.describe(id);
  if (body.flow)
    return describePlace(*body.flow, bci);
  return body.method ? printable(body.method->getDottedName()) : "unread code";
}

/// The instruction that defines a local, if one does.
static std::string describeLocal(const JavaConstraints &constraints,
                                 PointerId pointer) {
  BodyId id = constraints.get(pointer).body;
  if (!id)
    return "a global";
  const JavaBody &body = constraints.describe(id);
  if (body.flow)
    for (const FlowInstr &instr : body.flow->instrs)
      if (body.flow->isReference(instr.result) &&
          body.variables[instr.result.index()] == pointer)
        return describePlace(*body.flow, instr.bci);
  return describeBody(constraints, id);
}

static void printStep(raw_ostream &os, const JavaConstraints &constraints,
                      const PathStep &step) {
  auto describeCall = [&] {
    return describeBody(constraints, constraints.get(step.call).caller,
                        constraints.getBci(step.call));
  };
  BodyId body = constraints.get(step.pointer).body;
  switch (step.kind) {
  case PathStep::Allocation:
    return;
  case PathStep::UnreadCode:
    os << "  comes from unread code\n";
    return;
  case PathStep::Assignment:
    if (!body)
      os << "  goes through a global\n";
    return;
  case PathStep::Parameter:
    os << "  is passed to " << describeBody(constraints, body) << " at "
       << describeCall() << '\n';
    return;
  case PathStep::Return:
    os << "  is returned to " << describeCall() << '\n';
    return;
  case PathStep::Field:
  case PathStep::Match:
    break;
  }
  const Field *field = constraints.describe(step.slot);
  os << "  is loaded from "
     << (field ? printable(toDottedName(field->owner->name) + "." +
                           field->name.str())
               : "an array")
     << " at " << describeLocal(constraints, step.pointer)
     << (step.kind == PathStep::Match ? ", by a match edge\n" : "\n");
}

void printPath(raw_ostream &os, const JavaConstraints &constraints,
               const DemandAnswer &answer) {
  if (!answer.offender)
    return;
  os << "  " << printable(constraints.getName(answer.offender)) << '\n';
  for (const PathStep &step : answer.path)
    printStep(os, constraints, step);
}

} // namespace mlir::jvm
