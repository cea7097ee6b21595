//===- SideEffects.cpp - Modifications, summed over the call graph --------===//
//
// A solution has lost its contexts, so a summary says which parameters a method
// writes through, and each call puts its own arguments in their place. That
// keeps a setter's receivers apart, and shows when the object written is one
// that the caller has just made.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/SideEffects/SideEffects.h"

#include "jvm/Analysis/PointsTo/SetTable.h"
#include "jvm/Analysis/PointsTo/TargetCache.h"
#include "jvm/Analysis/Program/Effects.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/Debug.h"

#define DEBUG_TYPE "side-effects"

namespace mlir::jvm {
namespace {

/// Where a reference may come from: one bit for each of the first parameters,
/// and one for anywhere else. With no bit set, it is null or an object that the
/// method made in this very call.
using Origins = uint64_t;
constexpr unsigned maxParameters = 63;
constexpr Origins elsewhere = Origins(1) << maxParameters;

Origins getParameterOrigin(size_t index) {
  return Origins(1) << std::min<size_t>(index, maxParameters);
}

/// What a method or a statement may write, with all that it calls.
/// It only grows, and has a largest value, so the fixed point is the same in
/// any order.
struct Summary {
  static constexpr size_t maxFields = 32;

  bool isUnbounded = false, hasStatics = false;
  bool hasLoop = false;
  /// It may synchronise, or writes fields that are too many or not known. No
  /// fields are listed then.
  bool isBarrier = false;
  /// The objects that it writes through references from `elsewhere`.
  SetId objects = 0;
  /// The references through which it writes: at all, to array elements, and to
  /// each field. Statics count as reached from `elsewhere`.
  Origins written = 0, elements = 0;
  SmallVector<std::pair<const Field *, Origins>, 0> fields;

  bool operator==(const Summary &) const = default;

  void addField(const Field *field, Origins origins) {
    if (!origins || isBarrier)
      return;
    auto *at = llvm::partition_point(
        fields, [&](const auto &entry) { return entry.first->id < field->id; });
    if (at == fields.end() || at->first != field)
      at = fields.insert(at, {field, 0});
    at->second |= origins;
  }
  void limit() {
    if (isUnbounded)
      *this = {.isUnbounded = true};
    isBarrier |= fields.size() > maxFields;
    if (isBarrier)
      fields.clear();
  }
};

/// The executions that a summary covers.
enum Outcome : uint8_t { Any, Returning };

/// What the fixed point keeps for a method whose code is read.
struct MethodState {
  const Flow *flow;
  /// By reference.
  std::vector<Origins> origins;
  /// The blocks that lead to a return.
  llvm::BitVector returning;
  std::array<Summary, 2> summaries;
  llvm::SmallSetVector<uint32_t, 4> callers;
};

} // namespace

/// True of the methods that edit a string builder.
static bool returnsReceiver(const Call &call) {
  return call.method && isValueClass(*call.method->owner) &&
         call.method->descriptor.ends_with(
             ")" + getDescriptor(call.method->owner->name)) &&
         findModification(*call.method) == Modification::Receiver;
}

static std::vector<Origins> findOrigins(const Flow &flow) {
  std::vector<Origins> origins(flow.numReferences);
  for (auto [index, parameter] : llvm::enumerate(flow.parameters))
    if (flow.isReference(parameter))
      origins[parameter.index()] = getParameterOrigin(index);
  auto get = [&](VarId var) {
    return flow.isReference(var) ? origins[var.index()] : elsewhere;
  };
  for (bool hasChanged = true; std::exchange(hasChanged, false);) {
    auto add = [&](VarId var, Origins more) {
      if (!flow.isReference(var))
        return;
      hasChanged |= (more & ~origins[var.index()]) != 0;
      origins[var.index()] |= more;
    };
    for (const FlowBlock &block : flow.blocks) {
      for (const FlowInstr &instr : block.instrs) {
        using enum FlowInstr::Kind;
        if (instr.kind == Cast || instr.kind == Select)
          for (VarId operand : instr.operands)
            add(instr.result, get(operand));
        else if (instr.kind == Invoke && returnsReceiver(instr.call))
          add(instr.result, get(instr.operands[0]));
        else if (!llvm::is_contained({Null, New, NewArray}, instr.kind))
          add(instr.result, elsewhere);
      }
      for (const FlowEdge &edge : block.edges)
        for (auto [index, argument] : llvm::enumerate(edge.arguments))
          add(flow.blocks[edge.target].getParameter(index), get(argument));
    }
  }
  return origins;
}

static llvm::BitVector findReturningBlocks(const Flow &flow) {
  llvm::BitVector returning(flow.blocks.size());
  for (bool hasChanged = true; std::exchange(hasChanged, false);) {
    for (size_t index = flow.blocks.size(); index--;) {
      const FlowBlock &block = flow.blocks[index];
      if (returning[index])
        continue;
      returning[index] = (!block.instrs.empty() &&
                          block.instrs.back().kind == FlowInstr::Return) ||
                         llvm::any_of(block.edges, [&](const FlowEdge &edge) {
                           return returning[edge.target];
                         });
      hasChanged |= returning[index];
    }
  }
  return returning;
}

/// Whether `fillInStackTrace` is the JDK's, which writes only its receiver.
static bool hasPlainStackTrace(const JavaObject &object) {
  for (const Class *type = object.type; type; type = type->superclass)
    if (type->origin != Class::Origin::JDK &&
        type->findMethod("fillInStackTrace", "()Ljava/lang/Throwable;"))
      return false;
  return object.hasKnownClass();
}

/// Sums the summaries up the call graph until none changes.
class SideEffects::Summarizer {
public:
  explicit Summarizer(const WholeProgram &result);

  MethodState &getState(const Flow &flow) {
    return states[indexes.at(flow.method)];
  }
  Summary summarize(const Flow &flow, const FlowInstr &instr, Outcome outcome);
  ModifiedSet describe(const Flow &flow, const Summary &summary);

private:
  /// A summary in the making.
  struct Draft {
    uint32_t method;
    /// Whether it is of one instruction. To that, the objects that its method
    /// made are as old as any.
    bool isStatement;
    Summary summary;
  };

  SetId getObjects(const Flow &flow, VarId var);
  Origins write(Draft &draft, VarId var, std::optional<SetId> bound = {});
  void addCallee(Draft &draft, const Method &callee, ArrayRef<VarId> arguments,
                 Outcome outcome);
  void addUnreadCallee(Draft &draft, const Method &callee,
                       ArrayRef<VarId> arguments);
  void addCall(Draft &draft, const Call &call, ArrayRef<VarId> arguments,
               Outcome outcome);
  void addInitialization(Draft &draft, const Class &type);
  void addFieldAccess(Draft &draft, const FlowInstr &instr);
  void addInstr(Draft &draft, const FlowInstr &instr, Outcome outcome);
  Summary summarize(uint32_t method, Outcome outcome);

  const WholeProgram &result;
  TargetCache targets;
  SetTable sets;
  DenseMap<const void *, SetId> setIds;
  std::vector<MethodState> states;
  DenseMap<const Method *, uint32_t> indexes;
};

SetId SideEffects::Summarizer::getObjects(const Flow &flow, VarId var) {
  ArrayRef<ObjectSet::Word> words =
      result.getPointsTo(*flow.method, var).getWords();
  auto [entry, isNew] = setIds.try_emplace(words.data());
  if (isNew)
    entry->second = sets.intern(words);
  return entry->second;
}

/// Notes a write through `var`, to those of its objects that are in `bound`.
Origins SideEffects::Summarizer::write(Draft &draft, VarId var,
                                       std::optional<SetId> bound) {
  const MethodState &state = states[draft.method];
  assert(state.flow->isReference(var) && "only a reference is written through");
  Origins origins = draft.isStatement ? elsewhere : state.origins[var.index()];
  draft.summary.written |= origins;
  if (origins & elsewhere) {
    SetId objects = getObjects(*state.flow, var);
    if (bound)
      objects = sets.subtract(objects, sets.subtract(objects, *bound));
    draft.summary.objects = sets.unite(draft.summary.objects, objects);
  }
  return origins;
}

void SideEffects::Summarizer::addUnreadCallee(Draft &draft,
                                              const Method &callee,
                                              ArrayRef<VarId> arguments) {
  Summary &summary = draft.summary;
  switch (findModification(callee)) {
  case Modification::Unknown:
    LLVM_DEBUG(llvm::dbgs()
               << states[draft.method].flow->method->getDottedName()
               << " is unbounded by " << callee.getDottedName() << "\n");
    summary.isUnbounded = true;
    return;
  case Modification::Nothing:
    return;
  case Modification::ThirdArray:
    summary.elements |= write(draft, arguments[2]);
    return;
  case Modification::Receiver:
    write(draft, arguments[0]);
    summary.isBarrier = true;
    if (isValueClass(*callee.owner))
      return;
    for (ObjectId object :
         result.getPointsTo(*states[draft.method].flow->method, arguments[0]))
      summary.isUnbounded |=
          !hasPlainStackTrace(result.getConstraints().describe(object));
    return;
  }
}

void SideEffects::Summarizer::addCallee(Draft &draft, const Method &callee,
                                        ArrayRef<VarId> arguments,
                                        Outcome outcome) {
  auto found = indexes.find(&callee);
  // The table knows what the natives below a throwable's constructor do.
  if (found == indexes.end() ||
      findModification(callee) != Modification::Unknown)
    return addUnreadCallee(draft, callee, arguments);
  MethodState &state = states[found->second];
  state.callers.insert(draft.method);
  const Summary &inner = state.summaries[outcome];
  Summary &summary = draft.summary;
  summary.isUnbounded |= inner.isUnbounded;
  summary.hasStatics |= inner.hasStatics;
  summary.isBarrier |= inner.isBarrier;
  summary.hasLoop |= inner.hasLoop;
  summary.objects = sets.unite(summary.objects, inner.objects);

  std::array<Origins, maxParameters + 1> outer;
  outer[maxParameters] = elsewhere;
  summary.written |= inner.written & elsewhere;
  for (Origins rest = inner.written & ~elsewhere; rest; rest &= rest - 1) {
    unsigned index = std::countr_zero(rest);
    outer[index] =
        write(draft, arguments[index],
              getObjects(*state.flow, state.flow->parameters[index]));
  }
  auto translate = [&](Origins origins) {
    Origins translated = 0;
    for (; origins; origins &= origins - 1)
      translated |= outer[std::countr_zero(origins)];
    return translated;
  };
  summary.elements |= translate(inner.elements);
  for (auto [field, origins] : inner.fields)
    summary.addField(field, translate(origins));
}

void SideEffects::Summarizer::addCall(Draft &draft, const Call &call,
                                      ArrayRef<VarId> arguments,
                                      Outcome outcome) {
  if (!call.method) {
    draft.summary.isUnbounded = true;
    return;
  }
  if (call.kind == InvokeKind::Static)
    addInitialization(draft, *call.method->owner);
  if (!call.isDispatched() || call.method->isFinal() ||
      call.method->isPrivate())
    return addCallee(draft, *call.method, arguments, outcome);
  const CallTargets &found =
      targets.get(*states[draft.method].flow->method, call, arguments[0]);
  draft.summary.isUnbounded |= found.coverage == Coverage::Partial;
  for (const Method *callee : found.methods)
    if (!draft.summary.isUnbounded)
      addCallee(draft, *callee, arguments, outcome);
}

/// JVMS 5.5. Even where initialisation has begun, another thread may be doing
/// it, and waiting for that synchronises.
void SideEffects::Summarizer::addInitialization(Draft &draft,
                                                const Class &type) {
  if (!java::hasVisibleInitialization(type))
    return;
  draft.summary.isBarrier = true;
  const Method &user = *states[draft.method].flow->method;
  if (!mayInitialize(user, type))
    return;
  for (const Method *initializer : java::getInitializers(type)) {
    if (!mayInitialize(user, *initializer->owner))
      continue;
    if (initializer->owner->origin != Class::Origin::JDK)
      addCallee(draft, *initializer, {}, Any);
    else
      draft.summary.isUnbounded |=
          result.getConstraints().getWorld().hasPlugIns();
  }
}

void SideEffects::Summarizer::addFieldAccess(Draft &draft,
                                             const FlowInstr &instr) {
  Summary &summary = draft.summary;
  const Field *field = instr.field;
  if (!field) {
    summary.isUnbounded = true;
    return;
  }
  summary.isBarrier |=
      field->isVolatile() || isWrittenByJVM(field->owner->name);
  if (field->isStatic())
    addInitialization(draft, *field->owner);
  if (instr.kind != FlowInstr::Store && instr.kind != FlowInstr::StoreStatic)
    return;
  summary.hasStatics |= field->isStatic();
  summary.addField(field, field->isStatic() ? elsewhere
                                            : write(draft, instr.operands[0]));
}

/// `outcome` is that of the instruction.
void SideEffects::Summarizer::addInstr(Draft &draft, const FlowInstr &instr,
                                       Outcome outcome) {
  Summary &summary = draft.summary;
  switch (instr.kind) {
  case FlowInstr::Null:
  case FlowInstr::String:
  case FlowInstr::NewArray:
  case FlowInstr::Select:
  case FlowInstr::Cast:
  case FlowInstr::InstanceOf:
  case FlowInstr::LoadElement:
  case FlowInstr::ArrayLength:
  case FlowInstr::Return:
  case FlowInstr::Throw:
    return;
  case FlowInstr::Constant:
    summary.isUnbounded |= !isa_and_present<ClassAttr>(instr.detail);
    return;
  case FlowInstr::Opaque:
    summary.isUnbounded = true;
    return;
  case FlowInstr::New:
  case FlowInstr::NewLambda:
    if (instr.type)
      return addInitialization(draft, *instr.type);
    summary.isUnbounded = true;
    return;
  case FlowInstr::Monitor:
    summary.isBarrier = true;
    return;
  case FlowInstr::Load:
  case FlowInstr::Store:
  case FlowInstr::LoadStatic:
  case FlowInstr::StoreStatic:
    return addFieldAccess(draft, instr);
  case FlowInstr::StoreElement:
    summary.elements |= write(draft, instr.operands[0]);
    return;
  case FlowInstr::Invoke:
    return addCall(draft, instr.call, instr.operands, outcome);
  case FlowInstr::Concat:
    break;
  }
  summary.isBarrier = true;
  // Floating-point numbers are printed in a buffer that the thread keeps.
  auto site = dyn_cast_or_null<DynamicAttr>(instr.detail);
  summary.isUnbounded |=
      !site ||
      llvm::any_of(MethodDescriptor::split(site.getDescriptor()).parameters,
                   [](StringRef type) { return type == "F" || type == "D"; });
  const Class &object =
      *result.getConstraints().getProgram().getClass("java/lang/Object");
  Call toString{InvokeKind::Virtual, &object,
                object.findMethod("toString", "()Ljava/lang/String;")};
  for (VarId part : instr.operands)
    if (states[draft.method].flow->isReference(part))
      addCall(draft, toString, part, outcome);
}

Summary SideEffects::Summarizer::summarize(uint32_t method, Outcome outcome) {
  const MethodState &state = states[method];
  const Flow &flow = *state.flow;
  Draft draft{method, /*isStatement=*/false, state.summaries[outcome]};
  draft.summary.isBarrier |= (flow.method->flags & AccSynchronized) != 0;
  for (auto [index, block] : llvm::enumerate(flow.blocks)) {
    if (!result.isLive(flow, block) ||
        (outcome == Returning && !state.returning[index]))
      continue;
    draft.summary.hasLoop |= block.inLoop;
    // After a handler, the method may return though its callee did not.
    for (const FlowInstr &instr : block.instrs)
      if (!draft.summary.isUnbounded)
        addInstr(draft, instr,
                 block.lastIsGuarded && &instr == &block.instrs.back()
                     ? Any
                     : outcome);
  }
  draft.summary.limit();
  return std::move(draft.summary);
}

SideEffects::Summarizer::Summarizer(const WholeProgram &result)
    : result(result), targets(result) {
  llvm::SetVector<uint32_t> pending;
  result.forEachFlow([&](const Flow &flow) {
    pending.insert(indexes[flow.method] = states.size());
    states.push_back({&flow, findOrigins(flow), findReturningBlocks(flow)});
  });
  // Callees mostly come after their callers, so each round goes backwards.
  while (!pending.empty()) {
    auto round = pending.takeVector();
    llvm::sort(round);
    LLVM_DEBUG(llvm::dbgs() << "a round of " << round.size() << " methods\n");
    for (uint32_t method : llvm::reverse(round)) {
      for (Outcome outcome : {Any, Returning}) {
        Summary summary = summarize(method, outcome);
        if (summary == states[method].summaries[outcome])
          continue;
        states[method].summaries[outcome] = std::move(summary);
        pending.insert_range(states[method].callers);
      }
    }
  }
}

Summary SideEffects::Summarizer::summarize(const Flow &flow,
                                           const FlowInstr &instr,
                                           Outcome outcome) {
  Draft draft{indexes.at(flow.method), /*isStatement=*/true};
  addInstr(draft, instr, outcome);
  draft.summary.limit();
  return std::move(draft.summary);
}

ModifiedSet SideEffects::Summarizer::describe(const Flow &flow,
                                              const Summary &summary) {
  SetId objects = summary.objects;
  for (auto [index, parameter] : llvm::enumerate(flow.parameters))
    if (summary.written & ~elsewhere & getParameterOrigin(index))
      objects = sets.unite(objects, getObjects(flow, parameter));
  return {summary.isUnbounded, summary.hasStatics, sets.get(objects)};
}

SideEffects::SideEffects(const WholeProgram &result)
    : summarizer(std::make_unique<Summarizer>(result)) {}
SideEffects::~SideEffects() = default;

ModifiedSet SideEffects::getModified(const Flow &flow) {
  return summarizer->describe(flow, summarizer->getState(flow).summaries[Any]);
}

ModifiedSet SideEffects::getModified(const Flow &flow, const FlowInstr &instr) {
  return summarizer->describe(flow, summarizer->summarize(flow, instr, Any));
}

std::optional<CallWrites> SideEffects::getWrites(const Flow &flow,
                                                 const FlowInstr &call) {
  Summary summary = summarizer->summarize(flow, call, Returning);
  if (summary.isUnbounded || summary.isBarrier)
    return std::nullopt;
  return CallWrites{llvm::to_vector<4>(llvm::make_first_range(summary.fields)),
                    summary.elements != 0, summary.hasLoop};
}

} // namespace mlir::jvm
