//===- Lowering.cpp - Control flow and the jvm ops to steps ---------------===//

#include "Lowering.h"

#include "jvm/Support/Error.h"
#include "llvm/ADT/SmallBitVector.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::jvm::exporter {

using enum Opcode;

Opcode negateBranch(Opcode opcode) {
  Opcode first = opcode >= IfNull ? IfNull : IfEq;
  return offsetOpcode(first, getDistance(first, opcode) ^ 1);
}

void Lowering::fail(const Twine &cause) {
  if (fault.empty())
    fault = ("cannot export '" + source->getName().getStringRef() + "'" +
             (line ? " on line " + Twine(line) : Twine()) + ": " + cause)
                .str();
}

ValueKind Lowering::getKind(Type type) {
  if (std::optional<ValueKind> kind = jvm::getKind(type))
    return *kind;
  if (type.isSignlessInteger() && type.getIntOrFloatBitWidth() - 1 < 64)
    return type.getIntOrFloatBitWidth() > 32 ? ValueKind::Long : ValueKind::Int;
  fail("the JVM has no such type");
  return ValueKind::Int;
}

/// Blocks are lowered in code order, so a use may come before its definition.
/// `bind` then replaces what this gave.
ValueId Lowering::get(Value value) {
  ValueId &id = values[value];
  if (!id)
    id = body.addValue({getKind(value.getType())});
  return id;
}

SmallVector<ValueId, 2> Lowering::get(ValueRange range) {
  return llvm::map_to_vector<2>(range, [&](Value value) { return get(value); });
}

void Lowering::bind(Value value, ValueId lowered) {
  if (auto [found, isNew] = values.try_emplace(value, lowered); !isNew)
    body[found->second].replacement = lowered;
}

ValueId Lowering::getConstant(Attribute constant) {
  ValueId &id = constants[constant];
  if (!id)
    id = body.addValue(
        {getConstantKind(constant).value_or(ValueKind::Reference), constant});
  return id;
}

ValueId Lowering::getInteger(ValueKind kind, uint64_t bits) {
  return getConstant(
      kind == ValueKind::Long
          ? builder.getI64IntegerAttr(static_cast<int64_t>(bits))
          : builder.getI32IntegerAttr(static_cast<int32_t>(bits)));
}

Step &Lowering::append(Opcode opcode, ArrayRef<ValueId> operands) {
  Step &step = body.blocks[current].steps.emplace_back();
  step.opcode = opcode;
  step.operands.assign(operands.begin(), operands.end());
  step.line = line;
  step.source = source;
  return step;
}

ValueId Lowering::emit(Opcode opcode, ArrayRef<ValueId> operands) {
  return append(opcode, operands).result =
             body.addValue({jvm::getKind(getInfo(opcode).pushes.front())});
}

ValueId Lowering::select(const Test &test, ValueId ifTrue, ValueId ifFalse) {
  uint32_t first = addBlock(), second = addBlock(), merge = addBlock();
  append(test.opcode, test.operands).edges = {{first}, {second}};
  for (auto [arm, value] : {std::pair(first, ifTrue), {second, ifFalse}}) {
    startBlock(arm);
    append(Goto, {}).edges = {{merge, {value}}};
  }
  startBlock(merge);
  return body.blocks[merge].parameters.emplace_back(
      body.addValue({body[ifTrue].kind}));
}

//===----------------------------------------------------------------------===//
// Control flow
//===----------------------------------------------------------------------===//

uint32_t Lowering::addBlock() {
  body.blocks.emplace_back();
  return body.blocks.size() - 1;
}

void Lowering::startBlock(uint32_t index) {
  layout.append(trailing);
  trailing.clear();
  layout.push_back(current = index);
}

uint32_t Lowering::getBlock(Block *block) {
  BlockInfo &info = blocks[block];
  if (info.index)
    return *info.index;
  info.index = addBlock();
  BasicBlock &lowered = body.blocks.back();
  lowered.isHandler = info.isCaught && !info.needsPads;
  if (lowered.isHandler)
    lowered.incoming = get(block->getArgument(0));
  lowered.parameters = get(block->getArguments().drop_front(lowered.isHandler));
  return *info.index;
}

/// The successors that control can pass to. Of the cases with one key, only the
/// first counts, and a guard whose op is gone catches nothing.
static llvm::SmallBitVector findLiveEdges(Operation *terminator) {
  llvm::SmallBitVector live(terminator->getNumSuccessors(), true);
  if (auto guard = dyn_cast<TryOp>(terminator); guard && !guard.getGuardedOp())
    live.reset(guard.getFirstHandlerIndex(), live.size());
  if (auto choice = dyn_cast<cf::SwitchOp>(terminator);
      choice && choice.getCaseValues()) {
    DenseSet<APInt> seen;
    for (auto [index, key] : llvm::enumerate(choice.getCaseValuesAttr()))
      live[index + 1] = seen.insert(key).second;
  }
  return live;
}

/// A block can be a handler itself if only exceptions lead there, and no op has
/// two edges to it that pass different values. Otherwise each exception edge
/// gets a pad, which jumps there.
void Lowering::findBlocks() {
  SmallVector<Block *> pending = {&body.method.getBody().front()};
  blocks[pending.front()];
  while (!pending.empty()) {
    Operation *terminator = pending.pop_back_val()->getTerminator();
    auto guard = dyn_cast<TryOp>(terminator);
    llvm::SmallDenseMap<Block *, size_t> firstCatches;
    llvm::SmallBitVector live = findLiveEdges(terminator);
    for (size_t index : live.set_bits()) {
      Block *block = terminator->getSuccessor(index);
      bool isCatch = guard && index >= guard.getFirstHandlerIndex();
      auto [found, isNew] = blocks.try_emplace(block);
      if (isNew)
        pending.push_back(block);
      BlockInfo &info = found->second;
      ++info.numEdges;
      info.isCaught |= isCatch;
      info.needsPads |= !isCatch;
      if (!isCatch)
        continue;
      size_t first = firstCatches.try_emplace(block, index).first->second;
      info.needsPads |=
          first != index && !llvm::equal(guard.getEdgeOperands()[first],
                                         guard.getEdgeOperands()[index]);
    }
  }
}

void Lowering::jump(const Successor &successor) {
  continues = successor.block == nextBlock && blocks[nextBlock].numEdges == 1;
  if (continues) {
    for (auto [parameter, argument] :
         llvm::zip_equal(nextBlock->getArguments(), successor.arguments))
      bind(parameter, argument);
    return;
  }
  uint32_t target = getBlock(successor.block);
  append(Goto, {}).edges = {{target, successor.arguments}};
}

/// Gives the last step these edges. Arguments are passed before a branch is
/// taken, so a second edge to one block with other arguments gets a detour.
void Lowering::addEdges(ArrayRef<Successor> successors) {
  SmallVector<Edge, 0> edges;
  llvm::SmallDenseMap<Block *, const Successor *> first;
  for (const Successor &successor : successors) {
    Edge &edge = edges.emplace_back(
        Edge{getBlock(successor.block), successor.arguments});
    if (first.try_emplace(successor.block, &successor)
            .first->second->arguments == successor.arguments)
      continue;
    uint32_t detour = trailing.emplace_back(addBlock());
    body.blocks[detour].steps.push_back(
        {.opcode = Goto, .edges = {std::exchange(edge, {detour})}});
  }
  body.blocks[current].steps.back().edges = std::move(edges);
}

void Lowering::lowerSwitch(cf::SwitchOp op) {
  SmallVector<Successor> successors = {
      {op.getDefaultDestination(), get(op.getDefaultOperands())}};
  if (getKind(op.getFlag().getType()) != ValueKind::Int)
    return fail("the JVM switches on at most 32 bits");
  SmallVector<std::pair<int32_t, unsigned>> cases;
  llvm::SmallBitVector live = findLiveEdges(op);
  if (std::optional<DenseIntElementsAttr> keys = op.getCaseValues())
    for (auto [index, key] : llvm::enumerate(*keys))
      if (live.test(index + 1))
        cases.emplace_back(key.getZExtValue(), index);
  llvm::sort(cases);
  SmallVector<int32_t> keys;
  for (auto [key, index] : cases) {
    keys.push_back(key);
    successors.push_back(
        {op.getCaseDestinations()[index], get(op.getCaseOperands(index))});
  }
  append(LookupSwitch, get(op.getFlag())).subject =
      builder.getDenseI32ArrayAttr(keys);
  addEdges(successors);
}

void Lowering::lowerTry(TryOp op) {
  Block &guarded = op.getBody().front();
  for (Operation &nested : guarded)
    if (!isa<YieldOp>(nested))
      lower(&nested);
  SmallVector<Edge, 0> handlers;
  for (auto [position, type] : llvm::enumerate(op.getCatchTypes())) {
    if (!op.getGuardedOp() || !fault.empty())
      break;
    size_t index = op.getFirstHandlerIndex() + position;
    Block *block = op->getSuccessor(index);
    Edge &edge = handlers.emplace_back(
        Edge{getBlock(block), get(op.getEdgeOperands()[index])});
    if (blocks[block].needsPads) {
      uint32_t index = trailing.emplace_back(addBlock());
      BasicBlock &pad = body.blocks[index];
      pad.isHandler = true;
      pad.incoming = body.addValue({ValueKind::Reference});
      edge.arguments.insert(edge.arguments.begin(), pad.incoming);
      pad.steps.push_back(
          {.opcode = Goto, .edges = {std::exchange(edge, {index})}});
    }
    edge.catchType = cast<StringAttr>(type);
  }
  if (!handlers.empty())
    body.blocks[current].steps.back().edges = std::move(handlers);
  if (Block *next = op.getNormalDest()) {
    Successor normal = {next, get(guarded.back().getOperands())};
    normal.arguments.append(get(op.getEdgeOperands().front()));
    jump(normal);
  }
}

//===----------------------------------------------------------------------===//
// Instructions
//===----------------------------------------------------------------------===//

static Opcode getNewArrayOpcode(NewArrayOp op) {
  if (op.getLengths().size() > 1)
    return MultiANewArray;
  return op.getTypeName().size() == 2 ? NewArray : ANewArray;
}

/// Lowers an op that is one instruction, with the same operands and result.
void Lowering::lowerInstruction(Operation *op) {
  using Form = std::pair<Opcode, Attribute>;
  auto typed = [&](Opcode base, Type type) {
    return Form(offsetOpcode(base, unsigned(getKind(type))), {});
  };
  auto plain = [](Opcode opcode) {
    return [=](Operation *) { return Form(opcode, {}); };
  };
  auto onType = [](Opcode opcode) {
    return [=](auto op) { return Form(opcode, op.getTypeNameAttr()); };
  };
  auto onField = [](Opcode opcode) {
    return [=](auto op) { return Form(opcode, op.getField()); };
  };
  auto onElement = [](Opcode base) {
    return [=](auto op) {
      return Form(offsetOpcode(base, unsigned(op.getKind())), {});
    };
  };
  auto [opcode, subject] =
      llvm::TypeSwitch<Operation *, Form>(op)
          .Case([](InvokeOp call) {
            return Form(offsetOpcode(InvokeVirtual, unsigned(call.getKind())),
                        call.getCallee());
          })
          .Case<GetFieldOp>(onField(GetField))
          .Case<PutFieldOp>(onField(PutField))
          .Case<GetStaticOp>(onField(GetStatic))
          .Case<PutStaticOp>(onField(PutStatic))
          .Case<LocalOp>(plain(Nop))
          .Case([&](ReturnOp exit) {
            return exit.getValue() ? typed(IReturn, exit.getValue().getType())
                                   : Form(Return, {});
          })
          .Case<NewOp>(onType(New))
          .Case<CheckCastOp, UncheckedCastOp>(onType(CheckCast))
          .Case<InstanceOfOp>(onType(InstanceOf))
          .Case<ArrayLoadOp>(onElement(IALoad))
          .Case<ArrayStoreOp>(onElement(IAStore))
          .Case<ArrayLengthOp>(plain(ArrayLength))
          .Case([](NewArrayOp array) {
            return Form(getNewArrayOpcode(array), array.getTypeNameAttr());
          })
          .Case<ThrowOp>(plain(AThrow))
          .Case<MonitorEnterOp>(plain(MonitorEnter))
          .Case<MonitorExitOp>(plain(MonitorExit))
          .Case<LdcOp, StringOp>(
              [](auto constant) { return Form(Ldc, constant.getValueAttr()); })
          .Case([](InvokeDynamicOp call) {
            return Form(InvokeDynamic, call.getCallSite());
          })
          .Case([&](DivOp division) { return typed(IDiv, division.getType()); })
          .Case([&](RemOp division) { return typed(IRem, division.getType()); })
          .Default(plain(Wide));
  if (opcode == Wide)
    return fail("it has no equivalent in bytecode");
  Step &step = append(opcode, get(op->getOperands()));
  step.subject = subject;
  if (auto call = dyn_cast<InvokeOp>(op))
    step.onInterface = call.getOnInterface() || opcode == InvokeInterface;
  if (op->getNumResults())
    step.result = get(op->getResult(0));
  body.hasMonitors |= opcode == MonitorEnter;
}

void Lowering::lower(Operation *op) {
  if (isa<FoldedTestOp>(op))
    return;
  source = op;
  line = getLine(op->getLoc());
  if (auto null = dyn_cast<NullOp>(op)) {
    bind(null, getConstant(NullAttr::get(op->getContext())));
  } else if (auto cast = dyn_cast<UncheckedCastOp>(op);
             cast && cast.getTypeName() == objectName && cast.getBci() < 0) {
    // Unlike a cast of the input, it may have uses that need a narrower type.
    bind(cast, get(cast.getValue()));
  } else if (auto guard = dyn_cast<TryOp>(op)) {
    lowerTry(guard);
  } else if (auto branch = dyn_cast<cf::BranchOp>(op)) {
    jump({branch.getDest(), get(branch.getDestOperands())});
  } else if (auto fork = dyn_cast<cf::CondBranchOp>(op)) {
    Test test = lowerTest(fork.getCondition());
    append(test.opcode, test.operands);
    addEdges({{fork.getTrueDest(), get(fork.getTrueDestOperands())},
              {fork.getFalseDest(), get(fork.getFalseDestOperands())}});
  } else if (auto choice = dyn_cast<cf::SwitchOp>(op)) {
    lowerSwitch(choice);
  } else if (op->hasTrait<MayThrow>() || isa<StringOp>(op) ||
             !lowerArithmetic(op)) {
    lowerInstruction(op);
  }
}

void Lowering::applyLayout() {
  layout.append(trailing);
  SmallVector<uint32_t> position(body.blocks.size());
  std::vector<BasicBlock> ordered;
  ordered.reserve(layout.size());
  for (uint32_t index : layout) {
    position[index] = ordered.size();
    ordered.push_back(std::move(body.blocks[index]));
  }
  body.blocks = std::move(ordered);
  for (BasicBlock &block : body.blocks)
    for (Step &step : block.steps)
      for (Edge &edge : step.edges)
        edge.target = position[edge.target];
}

/// A method starts by naming its parameters, in their order. A later name for
/// one of those values is another variable's.
void Lowering::nameParameters() {
  ArrayRef<ValueId> unnamed = body.blocks.front().parameters;
  for (const Step &step : body.blocks.front().steps) {
    if (step.operands.empty())
      continue;
    const ValueId *parameter = llvm::find(unnamed, step.operands.front());
    if (step.opcode != Nop || parameter == unnamed.end())
      return;
    body[*parameter].parameterName =
        cast<LocalOp>(step.source).getVariableAttr();
    unnamed = {parameter + 1, unnamed.end()};
  }
}

llvm::Expected<Body> Lowering::run() {
  source = body.method;
  findBlocks();
  SmallVector<Block *> reachable;
  for (Block &block : body.method.getBody())
    if (blocks.contains(&block))
      reachable.push_back(&block);
  for (auto [index, block] : llvm::enumerate(reachable)) {
    nextBlock = index + 1 < reachable.size() ? reachable[index + 1] : nullptr;
    if (!std::exchange(continues, false))
      startBlock(getBlock(block));
    for (Operation &op : *block) {
      lower(&op);
      if (!fault.empty())
        return makeError(fault);
    }
  }
  applyLayout();
  nameParameters();
  return std::move(body);
}

llvm::Expected<Body> lowerMethod(MethodOp method, ClassOp owner) {
  return Lowering(method, owner).run();
}

} // namespace mlir::jvm::exporter
