//===- Solver.cpp - The must-alias analysis of one root -------------------===//
//
// A forward analysis that intersects at merges. Context is fuel: a small callee
// is analysed again on its caller's graph while fuel lasts, and any other call
// only removes the edges that its summary says it may change.
//
// Nothing is known of a variable before its definition. In a loop, the first
// state of the head knows nothing of the variables inside, and that state only
// shrinks, so no fact about one round's value reaches the next round.
//
//===----------------------------------------------------------------------===//

#include "Solver.h"

#include "AliasPairs.h"
#include "EarlierValues.h"
#include "Frame.h"

namespace mlir::jvm::mustalias {

/// An object that the analysed code allocated, and that only the variables of
/// its class refer to. No other code and no other thread can touch it. Storing
/// it anywhere, or giving it a name outside the class, takes the trait away.
static constexpr AliasTraits unshared = 1;
/// A class that this thread can use without running or awaiting an initialiser.
static constexpr AliasTraits initialized = 2;

// Dropping facts is always safe, so these bounds cost only precision.
static constexpr size_t maxStateSize = 128;
static constexpr unsigned maxLoopRounds = 8;
static constexpr size_t maxEnteredInstrs = 48;
static constexpr size_t contextStepsPerInstr = 32;

static char getLetter(ElementKind kind) {
  return "IJFDLBCS"[static_cast<unsigned>(kind)];
}

/// A method that returns a narrow type ends its descriptor with `)` and that.
static char getResultLetter(const Method &method) {
  return method.descriptor.drop_back().ends_with(")") ? method.descriptor.back()
                                                      : 'L';
}

/// Whether code may have run, or a lock been taken, when the instruction
/// throws.
static bool mayActBeforeThrowing(const FlowInstr &instr) {
  using enum FlowInstr::Kind;
  return !llvm::is_contained({Load, Store, LoadElement, StoreElement, NewArray,
                              ArrayLength, Cast, InstanceOf},
                             instr.kind);
}

namespace {

template <typename State> class Solver {
public:
  Solver(SummaryTable &summaries, AliasVocabulary &vocabulary, const Flow &flow)
      : summaries(summaries), options(summaries.options),
        vocabulary(vocabulary), nothing(makeState(options)),
        contextSteps((flow.instrs.size() + maxEnteredInstrs) *
                     contextStepsPerInstr) {}

  RootSolution solve(const Flow &root, RootTrace *rootTrace = nullptr);
  static Summary summarize(SummaryTable &summaries, const Flow &flow,
                           unsigned fuel);

private:
  /// The states at the starts of a frame's blocks.
  struct Worklist {
    explicit Worklist(size_t size)
        : entries(size), rounds(size), isPending(size) {}

    SmallVector<std::optional<State>, 1> entries;
    SmallVector<uint8_t, 16> rounds;
    llvm::SmallBitVector isPending;
  };

  static State makeState(const MustAliasOptions &options) {
    if constexpr (std::is_same_v<State, AliasPairs>)
      return AliasPairs(options.explicitPathLength);
    else
      return {};
  }

  void run(Frame &frame, State &state);
  void runBlock(Frame &frame, const FlowBlock &block, State &state,
                Worklist &worklist, std::optional<State> &exit);
  void follow(Frame &frame, const FlowEdge &edge, State state,
              Worklist &worklist);
  void passArguments(Frame &frame, const FlowEdge &edge, State &state);
  void step(Frame &frame, const FlowInstr &instr, State &state);

  void share(AliasVar var, State &state);
  void shareOperands(const Frame &frame, const FlowInstr &instr, State &state);
  void apply(const Effects &applied, State &state);
  void synchronize(State &state) { apply({.isBarrier = true}, state); }
  void initialize(const Class &type, State &state);
  void anchor(const Frame &frame, const FlowInstr &instr, unsigned operand,
              State &state);
  void accessField(Frame &frame, const FlowInstr &instr, State &state);
  void accessElement(Frame &frame, const FlowInstr &instr, State &state);
  void load(Frame &frame, const FlowInstr &instr, AliasVar base,
            AliasLabel label, State &state);
  void store(Frame &frame, const FlowInstr &instr, AliasVar base,
             AliasLabel label, char letter, State &state);
  void call(Frame &frame, const FlowInstr &instr, State &state);
  bool callTarget(Frame &frame, const FlowInstr &instr, const Method &target,
                  State &state);
  void enter(Frame &frame, const FlowInstr &instr, const Flow &body,
             State &state);

  SummaryTable &summaries;
  const MustAliasOptions &options;
  AliasVocabulary &vocabulary;
  const State nothing;
  size_t contextSteps;
  unsigned steps = 0;
  /// Of all the code analysed so far.
  Effects effects;
  /// These are for a root only.
  std::optional<EarlierValues> earlierValues;
  std::vector<Attribute> earlier;
  RootTrace *trace = nullptr;
};

} // namespace

//===----------------------------------------------------------------------===//
// The heap
//===----------------------------------------------------------------------===//

template <typename State>
void Solver<State>::share(AliasVar var, State &state) {
  if (state.getTraits(var) & unshared)
    state.setTraits(var, 0);
}

template <typename State>
void Solver<State>::shareOperands(const Frame &frame, const FlowInstr &instr,
                                  State &state) {
  for (VarId operand : instr.operands)
    if (frame.flow.isReference(operand))
      share(frame[operand], state);
}

template <typename State>
void Solver<State>::apply(const Effects &applied, State &state) {
  effects.add(applied);
  // The memory model would let a loop spin for ever on a field that another
  // thread sets without synchronising. Programs do rely on such loops ending,
  // so each round reads again, and so does the code after the loop.
  bool rereads = applied.hasLoop && !options.raceFree;
  if (!applied.isBarrier && !rereads && !applied.elements &&
      applied.fields.empty())
    return;
  state.removeEdges([&](AliasTraits traits, AliasLabel label) {
    if (traits & unshared)
      return false;
    auto [field, element, index] = vocabulary.getLocation(label);
    if (applied.isBarrier || (rereads && !(field && field->isFinal())))
      return true;
    return field ? llvm::is_contained(applied.fields, field)
                 : (applied.elements & Effects::getBit(element)) != 0;
  });
}

/// An initialiser is unknown code. Even where it has begun, as in the class's
/// own instance methods, it may be running in another thread, and waiting for
/// that synchronises (JVMS 5.5).
template <typename State>
void Solver<State>::initialize(const Class &type, State &state) {
  if (!java::hasVisibleInitialization(type))
    return;
  AliasVar statics = vocabulary.getStatics(type);
  if (state.getTraits(statics) & initialized)
    return;
  synchronize(state);
  state.setTraits(statics, initialized);
}

template <typename State>
void Solver<State>::anchor(const Frame &frame, const FlowInstr &instr,
                           unsigned operand, State &state) {
  if (frame.role != Frame::Root)
    return;
  AliasVar var = frame[instr.operands[operand]];
  if (AliasVar name = earlierValues->getAnchor(instr, operand, var))
    state.assign(name, var);
}

/// An edge exists only where an access has succeeded, so a load along one
/// cannot fail its null, bounds or initialisation check.
template <typename State>
void Solver<State>::load(Frame &frame, const FlowInstr &instr, AliasVar base,
                         AliasLabel label, State &state) {
  AliasVar result = frame[instr.result];
  SmallVector<AliasVar, 4> holders = state.getVariables(base, label);
  bool isReplaced = false;
  if (frame.role == Frame::Root) {
    Attribute &name = earlier[frame.flow.indexOf(instr)];
    name = earlierValues->choose(instr, holders);
    isReplaced = name != nullptr;
  }
  // A load of a shared object that stays in the program, as all in callees do,
  // may see another thread's store. Its result is a new value. An older edge is
  // still a legal answer to a later load, as plain reads need not be coherent.
  if (isReplaced || options.raceFree || state.getTraits(base) & unshared)
    state.load(result, base, label);
  else if (holders.empty() || frame.role == Frame::Root)
    state.setEdge(base, label, result);
}

template <typename State>
void Solver<State>::store(Frame &frame, const FlowInstr &instr, AliasVar base,
                          AliasLabel label, char letter, State &state) {
  VarId value = instr.operands.back();
  auto [field, element, index] = vocabulary.getLocation(label);
  bool isExact = frame.fits(value, letter);
  AliasTraits privacy = state.getTraits(base) & unshared;
  // Any two shared objects may be one. Removing the edge cuts every path that
  // has the field, at its end or in its middle.
  if (!privacy || !field || !isExact)
    state.removeEdges([&](AliasTraits traits, AliasLabel other) {
      return (traits & unshared) == privacy &&
             vocabulary.mayOverlap(label, other);
    });
  if (!privacy && field)
    effects.addField(*field);
  else if (!privacy)
    effects.elements |= Effects::getBit(element);
  share(frame[value], state);
  if (!isExact)
    return;
  anchor(frame, instr, instr.operands.size() - 1, state);
  state.setEdge(base, label, frame[value]);
}

template <typename State>
void Solver<State>::accessField(Frame &frame, const FlowInstr &instr,
                                State &state) {
  const Field *field = instr.field;
  if (field && field->isStatic())
    initialize(*field->owner, state);
  if (!isPlain(field)) {
    shareOperands(frame, instr, state);
    return synchronize(state);
  }
  AliasVar base = field->isStatic() ? vocabulary.getStatics(*field->owner)
                                    : frame[instr.operands[0]];
  AliasLabel label = vocabulary.getField(*field);
  if (!instr.result)
    return store(frame, instr, base, label, field->descriptor[0], state);
  frame.setType(instr.result, field->descriptor[0]);
  load(frame, instr, base, label, state);
}

template <typename State>
void Solver<State>::accessElement(Frame &frame, const FlowInstr &instr,
                                  State &state) {
  AliasVar array = frame[instr.operands[0]];
  // Equal indexes get one label, from the first variable of their class.
  AliasLabel label = vocabulary.getElement(
      instr.element, state.getVariables(frame[instr.operands[1]]).front());
  char letter = getLetter(instr.element);
  // The byte instructions also serve boolean arrays, which keep one bit.
  if (!instr.result)
    return store(frame, instr, array, label, letter == 'B' ? 'Z' : letter,
                 state);
  frame.setType(instr.result, letter);
  load(frame, instr, array, label, state);
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

template <typename State>
void Solver<State>::enter(Frame &frame, const FlowInstr &instr,
                          const Flow &body, State &state) {
  Frame callee(body, Frame::Entered, frame.fuel - 1, frame.end, vocabulary);
  for (auto [index, parameter] : llvm::enumerate(body.parameters)) {
    VarId argument = instr.operands[index];
    anchor(frame, instr, index, state);
    callee.vars[parameter.index()] = frame[argument];
    callee.narrowness[parameter.index()] = frame.narrowness[argument.index()];
  }
  if (instr.result)
    callee.result = frame[instr.result];
  run(callee, state);
  state.forget(callee.first, callee.end);
  state.removeEdges([&](AliasTraits, AliasLabel label) {
    auto [field, element, index] = vocabulary.getLocation(label);
    return !field && index >= callee.first;
  });
  if (frame.role != Frame::Root || !instr.result || instr.op->use_empty())
    return;
  // A chain of calls that return their receiver is best left as it is.
  SmallVector<AliasVar, 4> aliases = state.getVariables(callee.result);
  if (aliases.size() > 1 &&
      (body.method->isStatic() ||
       !llvm::is_contained(aliases, frame[instr.operands[0]])))
    earlier[frame.flow.indexOf(instr)] = earlierValues->choose(instr, aliases);
}

/// Deals with a call of one known method, unless its summary says as much.
template <typename State>
bool Solver<State>::callTarget(Frame &frame, const FlowInstr &instr,
                               const Method &target, State &state) {
  // `String.intern` may return its receiver.
  if (target.model == Model::Inert)
    return !instr.result || !frame.flow.isReference(instr.result);
  const Summary &summary = summaries.get(target, frame.fuel, summarize);
  // Replacing a getter's result leaves its load dead, which is as good as
  // replacing that.
  if (const Field *field = summary.gotten; field && frame.role == Frame::Root) {
    load(frame, instr,
         target.isStatic() ? vocabulary.getStatics(*field->owner)
                           : frame[instr.operands[0]],
         vocabulary.getField(*field), state);
    return true;
  }
  auto isUnshared = [&](VarId operand) {
    return state.getTraits(frame[operand]) & unshared;
  };
  if (!summary.canBeEntered ||
      (!summary.leavesAliases && llvm::none_of(instr.operands, isUnshared)))
    return false;
  const Flow &body = *summaries.program.getFlow(target);
  if (contextSteps < body.instrs.size())
    return false;
  contextSteps -= body.instrs.size();
  enter(frame, instr, body, state);
  return true;
}

template <typename State>
void Solver<State>::call(Frame &frame, const FlowInstr &instr, State &state) {
  if (frame.role == Frame::Root)
    earlier[frame.flow.indexOf(instr)] = nullptr;
  if (const Method *named = instr.call.method; named && instr.result)
    frame.setType(instr.result, getResultLetter(*named));

  SmallVector<const Method *, 4> targets;
  Effects applied;
  applied.isBarrier = !summaries.findTargets(instr, targets, effects);
  if (!applied.isBarrier) {
    if (instr.call.kind == InvokeKind::Static)
      initialize(*targets.front()->owner, state);
    if (targets.size() == 1 && callTarget(frame, instr, *targets[0], state))
      return;
    for (const Method *target : targets)
      if (!applied.isBarrier)
        applied.add(summaries.get(*target, frame.fuel, summarize).effects);
  }
  if (std::optional<CallWrites> bound = applied.isBarrier && options.boundCall
                                            ? options.boundCall(instr)
                                            : std::nullopt)
    applied = {.hasLoop = bound->hasLoop,
               .elements =
                   bound->arrayElements ? Effects::allElements : uint8_t(0),
               .fields = std::move(bound->fields),
               .world = summaries.program.getSettings().world};
  shareOperands(frame, instr, state);
  apply(applied, state);
}

//===----------------------------------------------------------------------===//
// Control flow
//===----------------------------------------------------------------------===//

template <typename State>
void Solver<State>::step(Frame &frame, const FlowInstr &instr, State &state) {
  switch (instr.kind) {
  case FlowInstr::Null:
  case FlowInstr::String:
  case FlowInstr::InstanceOf:
  case FlowInstr::ArrayLength:
  case FlowInstr::Throw:
    return;
  case FlowInstr::Cast:
    frame.vars[instr.result.index()] = frame[instr.operands[0]];
    return;
  case FlowInstr::Constant:
    if (!instr.type || instr.type->name != "java/lang/Class")
      synchronize(state);
    return;
  case FlowInstr::New:
    if (!instr.type)
      return synchronize(state);
    initialize(*instr.type, state);
    if (!instr.type->isWatchedByJVM)
      state.setTraits(frame[instr.result], unshared);
    return;
  case FlowInstr::NewArray:
    return state.setTraits(frame[instr.result], unshared);
  case FlowInstr::NewLambda:
    shareOperands(frame, instr, state);
    return initialize(*instr.type, state);
  case FlowInstr::Select:
    return shareOperands(frame, instr, state);
  case FlowInstr::Concat:
  case FlowInstr::Opaque:
  case FlowInstr::Monitor:
    shareOperands(frame, instr, state);
    return synchronize(state);
  case FlowInstr::Load:
  case FlowInstr::Store:
  case FlowInstr::LoadStatic:
  case FlowInstr::StoreStatic:
    return accessField(frame, instr, state);
  case FlowInstr::LoadElement:
  case FlowInstr::StoreElement:
    return accessElement(frame, instr, state);
  case FlowInstr::Invoke:
    return call(frame, instr, state);
  case FlowInstr::Return:
    // Several returns are a merge, after which the result may be in no class.
    if (frame.numReturns > 1)
      shareOperands(frame, instr, state);
    if (frame.result && !instr.operands.empty() &&
        frame.fits(instr.operands[0], getResultLetter(*frame.flow.method)))
      state.assign(frame.result, frame[instr.operands[0]]);
    return;
  }
}

/// Assigns the parameters of a block with several predecessors, all at once.
template <typename State>
void Solver<State>::passArguments(Frame &frame, const FlowEdge &edge,
                                  State &state) {
  const FlowBlock &target = frame.flow.blocks[edge.target];
  // Round a loop, an argument may itself be one of the parameters.
  bool needsCopies = target.loopEnd && edge.arguments.size() > 1;
  auto getCopy = [&](size_t index) {
    return AliasVar(frame.end.index() + index);
  };
  for (auto [index, argument] : llvm::enumerate(edge.arguments)) {
    AliasVar to =
        needsCopies ? getCopy(index) : frame[target.getParameter(index)];
    if (!argument) {
      state.forget(to, to);
      continue;
    }
    share(frame[argument], state);
    state.assign(to, frame[argument]);
  }
  if (!needsCopies)
    return;
  for (size_t index = 0; index < edge.arguments.size(); ++index)
    state.assign(frame[target.getParameter(index)], getCopy(index));
  state.forget(getCopy(0), getCopy(edge.arguments.size()));
}

template <typename State>
void Solver<State>::follow(Frame &frame, const FlowEdge &edge, State state,
                           Worklist &worklist) {
  const FlowBlock &target = frame.flow.blocks[edge.target];
  std::optional<State> &entry = worklist.entries[edge.target];
  if (target.numPredecessors == 1) {
    for (auto [index, argument] : llvm::enumerate(edge.arguments))
      if (argument)
        frame.vars[target.getParameter(index).index()] = frame[argument];
  } else {
    passArguments(frame, edge, state);
    if (target.loopEnd)
      apply({.hasLoop = true}, state);
  }
  // A merge keeps only what held on every visit of every edge. So its last
  // state is sound even though a load that was replaced in one round may have
  // to stay in the next.
  if (target.numPredecessors == 1 || !entry)
    entry = std::move(state);
  else if (!entry->intersect(state) || worklist.isPending.test(edge.target))
    return;
  else if (target.loopEnd && ++worklist.rounds[edge.target] >= maxLoopRounds)
    entry->clear();
  worklist.isPending.set(edge.target);
}

template <typename State>
void Solver<State>::runBlock(Frame &frame, const FlowBlock &block, State &state,
                             Worklist &worklist, std::optional<State> &exit) {
  auto isHandler = [&](const FlowEdge &edge) {
    return block.lastIsGuarded && edge.kind == FlowEdge::Exception;
  };
  for (const FlowInstr &instr : block.instrs) {
    if (++steps % 16 == 0 && state.size() > maxStateSize) {
      state.gc();
      if (state.size() > maxStateSize * 3 / 4)
        state.clear();
    }
    if constexpr (std::is_same_v<State, AliasGraph>) {
      if (trace && frame.role == Frame::Root) {
        AliasGraph &kept = trace->graphs[frame.flow.indexOf(instr)] = state;
        kept.gc();
      }
    }
    if (&instr == &block.instrs.back()) {
      for (const FlowEdge &edge : block.edges) {
        if (!isHandler(edge) || frame.isSkipped.test(edge.target))
          continue;
        // A callee may store, publish its arguments and lock before it throws.
        State thrown = state;
        if (mayActBeforeThrowing(instr)) {
          shareOperands(frame, instr, thrown);
          synchronize(thrown);
        }
        follow(frame, edge, std::move(thrown), worklist);
      }
    }
    step(frame, instr, state);
  }

  const FlowEdge *last = nullptr;
  for (const FlowEdge &edge : block.edges) {
    if (isHandler(edge) || frame.isSkipped.test(edge.target))
      continue;
    if (last)
      follow(frame, *last, state, worklist);
    else if (block.edges.size() > 1)
      state.gc();
    last = &edge;
  }
  if (last)
    return follow(frame, *last, std::move(state), worklist);
  if (frame.role == Frame::Root || block.instrs.empty() ||
      block.instrs.back().kind != FlowInstr::Return)
    return;
  if (exit)
    exit->intersect(state);
  else
    exit = std::move(state);
}

/// Takes `state` from the method's entry to its normal exit. If there is none,
/// the code after the call never runs and any state will do.
template <typename State> void Solver<State>::run(Frame &frame, State &state) {
  const Method &method = *frame.flow.method;
  if (frame.isSkipped.test(0))
    return;
  if (method.flags & AccSynchronized)
    synchronize(state);
  if (method.owner->hasInitializer &&
      java::getInitializationCheck(method, *method.owner) ==
          java::InitializationCheck::None)
    state.setTraits(vocabulary.getStatics(*method.owner), initialized);

  // Nobody will enter this callee, so its summary is final at a barrier.
  bool endsAtBarrier = frame.role == Frame::Summarized &&
                       frame.flow.instrs.size() > maxEnteredInstrs;
  Worklist worklist(frame.flow.blocks.size());
  worklist.entries[0] = state;
  worklist.isPending.set(0);
  std::optional<State> exit;
  // Taking the first pending block finishes a loop before what follows it.
  for (int index = 0; index >= 0 && !(endsAtBarrier && effects.isBarrier);
       index = worklist.isPending.find_first()) {
    worklist.isPending.reset(index);
    const FlowBlock &block = frame.flow.blocks[index];
    if (block.inLoop && block.numPredecessors > 1)
      state = *worklist.entries[index];
    else
      state = std::move(*worklist.entries[index]);
    runBlock(frame, block, state, worklist, exit);
  }
  if (exit)
    state = std::move(*exit);
  else
    state = nothing;
  if (method.flags & AccSynchronized)
    synchronize(state);
}

template <typename State>
Summary Solver<State>::summarize(SummaryTable &summaries, const Flow &flow,
                                 unsigned fuel) {
  AliasVocabulary vocabulary;
  Solver solver(summaries, vocabulary, flow);
  AliasVar result = AliasVocabulary::firstLocal;
  Frame frame(flow, Frame::Summarized, fuel, AliasVar(result.index() + 1),
              vocabulary);
  frame.result = result;
  // The parameters stand apart, so that the locals are easy to forget.
  AliasVar lastLocal(frame.end.index() - 1);
  for (VarId parameter : flow.parameters) {
    frame.vars[parameter.index()] = frame.end;
    frame.end = AliasVar(frame.end.index() + 1);
  }
  State state = solver.nothing;
  solver.run(frame, state);
  state.forget(frame.first, lastLocal);
  state.gc();

  Summary summary{std::move(solver.effects),
                  flow.instrs.size() <= maxEnteredInstrs};
  // A store may leave no edge here and yet one in a caller, which knows that
  // its argument fits a narrow field.
  summary.leavesAliases =
      state.getVariables(result).size() > 1 || state.getTraits(result) ||
      (!summary.effects.isBarrier && !summary.effects.fields.empty());
  state.removeEdges(
      [&](AliasTraits, AliasLabel) { return summary.leavesAliases = true; });
  return summary;
}

template <typename State>
RootSolution Solver<State>::solve(const Flow &root, RootTrace *rootTrace) {
  assert(root.method->op && "a root must be in the application");
  trace = rootTrace;
  earlierValues.emplace(summaries.program, root, vocabulary);
  earlier.resize(root.instrs.size());
  effects.raceFree = options.raceFree;
  Frame frame(root, Frame::Root, options.depth, AliasVocabulary::firstLocal,
              vocabulary);
  State state = nothing;
  run(frame, state);
  if (trace)
    trace->variables.assign(frame.vars.begin(), frame.vars.end());
  return {std::move(earlier), std::move(effects)};
}

RootSolution solveRoot(SummaryTable &summaries, const Flow &root) {
  AliasVocabulary vocabulary;
  if (summaries.options.explicitPathLength >= 2)
    return Solver<AliasPairs>(summaries, vocabulary, root).solve(root);
  return Solver<AliasGraph>(summaries, vocabulary, root).solve(root);
}

void traceRoot(SummaryTable &summaries, const Flow &root, RootTrace trace) {
  trace.graphs.resize(root.instrs.size());
  Solver<AliasGraph>(summaries, trace.vocabulary, root).solve(root, &trace);
}

} // namespace mlir::jvm::mustalias
