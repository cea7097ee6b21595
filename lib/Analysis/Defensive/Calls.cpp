//===- Calls.cpp - Choosing how to analyse a call -------------------------===//
//
// A call is analysed in the caller's context if that can tell anything and
// there is fuel. Otherwise its arguments escape, and the callee's context-free
// summary gives the result.
//
//===----------------------------------------------------------------------===//

#include "Interpreter.h"

namespace mlir::jvm::defensive {

/// A call with more targets than this is treated as unknown code.
static constexpr size_t maxTargets = 8;

static void escapeAll(ArrayRef<Ref> arguments, Heap &heap) {
  for (const Ref &argument : arguments)
    heap.escape(argument.nodes);
}

bool Interpreter::callUnknown(Activation activation, Reason reason,
                              const Method *culprit) {
  escapeAll(activation.arguments, activation.heap);
  runUnknownCode(activation.heap);
  noteThrow(activation.heap);
  activation.result = Ref::any(activation.instr.type, reason, culprit);
  return true;
}

/// For a call that would be analysed in context. Nothing else may read the
/// fuel, so that `fuelNeeded` says all about how the summary depends on it.
bool Interpreter::hasFuel() {
  fuelNeeded = std::max(fuelNeeded, 1U);
  return input.fuel > 0;
}

const Summary *Interpreter::requestInContext(const Input &callee) {
  const Summary *summary = worker.getInContext(callee);
  if (summary && charged.insert(summary).second) {
    calleeCost += summary->cost;
    fuelNeeded = std::max(fuelNeeded, summary->fuelNeeded + 1);
  }
  return summary;
}

/// Null if the method is recursive and the fuel or the budget is spent.
const Summary *Interpreter::requestContextFree(const Method &method) {
  const Summary *summary = worker.getContextFree(method);
  if (summary || worker.isUnwinding() ||
      calleeCost > worker.solver.options.budget || !hasFuel())
    return summary;
  return requestInContext({&method, input.fuel - 1});
}

/// A static final field holds null or what its class's initialiser stores,
/// whatever else has run. Null if we cannot tell what that is.
const Bound *Interpreter::findStaticFinal(const Field &field) {
  const Class &owner = *field.owner;
  const Method *initializer = owner.getInitializer();
  if (!initializer || field.hasConstantValue ||
      !worker.solver.hasStableStatics(owner))
    return nullptr;
  const StaticFinals *stored = nullptr;
  if (initializer == flow.method) {
    // Outside loops, every store that can come first has been seen.
    if (!flow.blocks[position].inLoop)
      stored = &statics;
  } else if (const Summary *summary = requestContextFree(*initializer)) {
    stored = summary->statics;
  }
  if (!stored)
    return nullptr;
  const auto *found = stored->find(&field);
  // A field that only ever gets null is one that the JVM sets.
  return found != stored->end() && !found->second.empty() ? &found->second
                                                          : nullptr;
}

/// Whether anything in a callee's summary can matter, once the arguments have
/// escaped. A result of a final class without references tells no client more
/// than its type does, so it is not worth reading a library for.
bool Interpreter::needsSummary(const Method &target,
                               const FlowInstr &instr) const {
  if (raceFree)
    return true;
  const Class *type = instr.type;
  return flow.isReference(instr.result) &&
         (target.op || !type || !type->isExact() || type->holdsObjects);
}

/// Whether the arguments say more than the callee's declaration does.
bool Interpreter::isWorthContext(const Method &target,
                                 Activation activation) const {
  const Heap &heap = activation.heap;
  if (llvm::any_of(activation.arguments, [&](const Ref &r) {
        return r.nodes.intersects(heap.tracked);
      }))
    return true;
  if (target.owner->origin != Class::Origin::Application &&
      !needsSummary(target, activation.instr))
    return false;
  const Flow *callee = program.getFlow(target);
  if (!callee)
    return false;
  if (raceFree && !heap.facts.empty())
    return true;
  for (auto [argument, declared] :
       llvm::zip_equal(activation.arguments, callee->parameterTypes)) {
    if (argument.isBottom() ||
        (declared && declared->isExact() && argument.mayBeObject()))
      continue;
    const Class *type = argument.unknown.type;
    if (!argument.unknown || (type && type != declared && type->isExact()))
      return true;
  }
  return false;
}

/// Null if the budget is spent or the input is too large.
const Summary *Interpreter::analyzeInContext(const Method &target,
                                             Activation activation,
                                             Binding &binding) {
  if (calleeCost > worker.solver.options.budget) {
    limits.calls = true;
    return nullptr;
  }
  Draft draft;
  std::optional<Input> callee = buildInput(target, activation, binding, draft);
  // If the objects are too many, their classes may still fit.
  if (!callee) {
    limits.nodes = true;
    escapeAll(activation.arguments, activation.heap);
    binding = {};
    draft = {};
    callee = buildInput(target, activation, binding, draft);
  }
  const Summary *summary = callee ? requestInContext(*callee) : nullptr;
  if (summary && (target.op || !summary->callees.empty()))
    callees.push_back({&activation.instr, summary});
  return summary;
}

bool Interpreter::call(const Method &target, Activation activation) {
  if (callModel(target, activation))
    return true;
  if (target.isNative())
    return callUnknown(activation, Reason::Native, &target);

  Binding binding;
  const Summary *summary = nullptr;
  if (isWorthContext(target, activation) && hasFuel()) {
    summary = analyzeInContext(target, activation, binding);
    if (worker.isUnwinding())
      return false;
  }

  if (!summary) {
    if (!needsSummary(target, activation.instr))
      return callUnknown(activation, Reason::SkippedCall, &target);
    summary = requestContextFree(target);
    if (!summary)
      return callUnknown(activation, Reason::Recursion, &target);
    escapeAll(activation.arguments, activation.heap);
    binding.nodes.clear();
    binding.symbols.assign(activation.arguments);
  }
  if (summary->isOpaque)
    return callUnknown(activation, Reason::Budget, &target);
  return apply(*summary, binding, activation);
}

bool Interpreter::invoke(const FlowInstr &instr, Heap &heap) {
  SmallVector<Ref, 8> arguments;
  for (VarId operand : instr.operands)
    arguments.push_back(flow.isReference(operand) ? getValue(operand) : Ref());
  // Only the latest run of a call describes its context.
  if (flow.blocks[position].inLoop)
    llvm::erase_if(callees,
                   [&](Callee callee) { return callee.call == &instr; });

  Ref result;
  SmallVector<Target, 2> targets;
  if (!findTargets(instr, targets) || targets.size() > maxTargets) {
    Reason reason =
        targets.size() > maxTargets ? Reason::SkippedCall : Reason::OpenCall;
    callUnknown({instr, arguments, heap, result},
                instr.call.method ? reason : Reason::MissingClass,
                instr.call.method);
    return define(instr, result);
  }
  if (instr.call.kind == InvokeKind::Static) {
    initialize(*instr.call.method->owner, heap);
    if (raceFree)
      noteThrow(heap);
  }

  // The last target, which is mostly the only one, runs on the heap itself.
  std::optional<Heap> after;
  bool lastReturns = false;
  for (const Target &target : targets) {
    if (instr.call.kind != InvokeKind::Static)
      arguments.front() = target.receiver;
    std::optional<Heap> copy;
    Heap &state = &target == &targets.back() ? heap : copy.emplace(heap);
    Ref value;
    if (!call(*target.method, {instr, arguments, state, value}) ||
        worker.isUnwinding()) {
      if (worker.isUnwinding())
        return false;
      continue;
    }
    result.join(value);
    if (after)
      after->join(state);
    else if (copy)
      after = std::move(copy);
    else
      lastReturns = true;
  }
  if (after)
    heap = std::move(*after);
  else if (!lastReturns)
    return false;
  result.unknown.narrow(instr.type);
  return define(instr, result);
}

} // namespace mlir::jvm::defensive
