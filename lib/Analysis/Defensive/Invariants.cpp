//===- Invariants.cpp - Bounds on private fields and parameters -----------===//

#include "Invariants.h"

#include "Interpreter.h"
#include "jvm/Analysis/Program/Encapsulation.h"
#include "mlir/IR/Threading.h"

namespace mlir::jvm::defensive {

/// A bound can pass through this many private fields and methods in a row.
static constexpr unsigned numRounds = 3;

const Bound *Invariants::find(const Field &field) const {
  auto found = fields.find(&field);
  // A field that gets no object is far more likely injected than always null.
  return found == fields.end() || found->second.empty() ? nullptr
                                                        : &found->second;
}

ArrayRef<Bound> Invariants::findParameters(const Method &method) const {
  auto found = parameters.find(&method);
  return found == parameters.end() ? ArrayRef<Bound>() : found->second;
}

/// Every instance of a class, or of a subclass, has passed through one of its
/// constructors. Serialization would not, but it leaves no constructor closed.
void Invariants::boundInstances(const Class &type) {
  Bound all;
  for (const Method &method : type.methods) {
    if (method.name != "<init>")
      continue;
    ArrayRef<Bound> bounds = findParameters(method);
    if (bounds.empty())
      return;
    all.join(bounds.front());
  }
  if (!all.empty() && !all.unknown)
    instances[&type] = std::move(all);
}

const Bound *Invariants::findInstances(const Class *type) const {
  auto found = instances.find(type);
  return found == instances.end() ? nullptr : &found->second;
}

size_t Invariants::countBoundedFields() const {
  return llvm::count_if(
      llvm::make_second_range(fields),
      [](const Bound &bound) { return !bound.empty() && !bound.unknown; });
}

namespace {

/// A reference that an instruction hands to a closed field or parameter.
struct Transfer {
  const Field *field;
  const Method *method;
  unsigned parameter;
  /// None if unknown code supplies the value.
  VarId source;
  Bound value;
};

struct Writer {
  const Method *method;
  SmallVector<Transfer, 0> transfers;
};

} // namespace

static unsigned countParameters(const Method &method) {
  return MethodDescriptor::split(method.descriptor).parameters.size() +
         !method.isStatic();
}

/// Whether a transfer only hands a field or parameter a value that it has had
/// before, as a copy constructor or a recursive call does. That adds nothing.
static bool isSelfCopy(const Flow &flow, const Transfer &transfer) {
  if (!transfer.source)
    return false;
  if (!transfer.field)
    return transfer.method == flow.method &&
           flow.parameters[transfer.parameter] == transfer.source;
  Operation *load = flow.values[transfer.source.index()].getDefiningOp();
  return isa_and_present<GetFieldOp>(load) &&
         llvm::any_of(flow.instrs, [&](const FlowInstr &instr) {
           return instr.op == load && instr.field == transfer.field;
         });
}

static void findTransfers(Program &program, const Encapsulation &encapsulation,
                          const Flow &flow,
                          SmallVectorImpl<Transfer> &transfers) {
  for (const FlowInstr &instr : flow.instrs) {
    bool isStore =
        instr.kind == FlowInstr::Store || instr.kind == FlowInstr::StoreStatic;
    if (isStore && instr.field && instr.field->isReference() &&
        encapsulation.isClosed(*instr.field))
      transfers.push_back({instr.field, nullptr, 0, instr.operands.back()});

    const Method *callee = instr.call.method;
    unsigned first = 0;
    if (instr.kind == FlowInstr::NewLambda) {
      callee = findImplementation(program, *instr.type->lambda);
      first = callee && callee->name == "<init>";
    }
    if (!callee || !encapsulation.isClosed(*callee))
      continue;
    // A lambda passes what it captured, and then whatever its callers give it.
    for (unsigned index = 0, count = countParameters(*callee); index < count;
         ++index) {
      bool isGiven = index >= first && index - first < instr.operands.size();
      VarId source = isGiven ? instr.operands[index - first] : VarId();
      if (!isGiven || flow.isReference(source))
        transfers.push_back({nullptr, callee, index, source});
    }
  }
  llvm::erase_if(transfers,
                 [&](const Transfer &t) { return isSelfCopy(flow, t); });
}

Invariants Invariants::infer(Program &program,
                             const DefensivePTAPassOptions &options) {
  Encapsulation encapsulation(program);
  std::vector<Writer> writers;
  for (const Method *method : program.getApplicationMethods()) {
    Writer writer{method};
    if (const Flow *flow = program.getFlow(*method))
      findTransfers(program, encapsulation, *flow, writer.transfers);
    if (!writer.transfers.empty())
      writers.push_back(std::move(writer));
  }

  Invariants proved;
  for (unsigned round = 0; round < numRounds; ++round) {
    Solver solver(program, options, proved);
    parallelForEach(program.getContext(), writers, [&](Writer &writer) {
      solver.analyzeRoot(*writer.method, [&](const Interpreter &result) {
        for (Transfer &transfer : writer.transfers)
          transfer.value =
              transfer.source
                  ? result.getBound(result.getValue(transfer.source))
                  : Bound{.unknown = {nullptr, transfer.method,
                                      Reason::Parameter}};
      });
    });

    Invariants next;
    for (const Writer &writer : writers) {
      for (const Transfer &transfer : writer.transfers) {
        if (transfer.field) {
          next.fields[transfer.field].join(transfer.value);
          continue;
        }
        SmallVector<Bound, 0> &bounds = next.parameters[transfer.method];
        bounds.resize(countParameters(*transfer.method));
        bounds[transfer.parameter].join(transfer.value);
      }
    }
    for (const Class *type : program.getApplicationClasses())
      next.boundInstances(*type);
    proved = std::move(next);
  }
  return proved;
}

} // namespace mlir::jvm::defensive
