//===- FlowExtraction.cpp - Ops to a flow ---------------------------------===//

#include "Extraction.h"
#include "jvm/Dialect/JavaBootstraps.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::jvm {

class FlowExtractor {
public:
  FlowExtractor(Program &program, const Method &method)
      : program(program), method(method), owner(*method.owner),
        refType(RefType::get(program.getContext())), keepsOps(method.op),
        flow(std::make_unique<Flow>()) {}

  std::unique_ptr<Flow> run(MethodOp body);

private:
  /// A run of `instrs`, `edges` or `operands`, while those still grow.
  struct Span {
    uint32_t begin, size;
  };
  /// Primitives are numbered apart until the number of references is known.
  static constexpr uint32_t primitiveBit = 1U << 31;

  void orderBlocks(Region &body);
  VarId getVar(Value value);
  void describeVar(VarId var, Operation *definition);
  const Class *getNamedClass(StringAttr name);
  const Class *getAccessibleClass(StringAttr name);
  FlowInstr &add(FlowInstr::Kind kind, Operation *op, int32_t bci);
  template <typename Op> FlowInstr &add(FlowInstr::Kind kind, Op op) {
    if constexpr (Op::template hasTrait<SiteOp::Trait>())
      return add(kind, op, op.getBci());
    return add(kind, op, -1);
  }
  template <typename Op> void addFieldAccess(FlowInstr::Kind kind, Op op);
  void addInvoke(InvokeOp op);
  void addInvokeDynamic(InvokeDynamicOp op);
  void addConstant(LdcOp op);
  void addOp(Operation *op);
  FlowEdge &addEdge(Block *target, OperandRange passed,
                    Value produced = nullptr);
  void addBranch(Operation *terminator);
  void describeTest(Value condition, FlowEdge &ifTrue, FlowEdge &ifFalse);
  void addTry(TryOp op, FlowBlock &block);
  void addBlock(Block &source);
  void finish();

  Program &program;
  const Method &method;
  const Class &owner;
  Type refType;
  bool keepsOps, isSupported = true;
  std::unique_ptr<Flow> flow;

  SmallVector<Block *, 32> order;
  /// A block's index in its region, and by that, its index in `order`.
  llvm::SmallDenseMap<Block *, uint32_t, 32> indices;
  SmallVector<uint32_t, 32> positions;
  /// The flow gets copies of just the right size.
  SmallVector<FlowInstr, 64> instrs;
  SmallVector<FlowEdge, 32> edges;
  SmallVector<VarId, 128> operands;
  llvm::SmallDenseMap<Value, VarId, 64> vars;
  SmallVector<Value, 32> references, primitives;
  SmallVector<Span, 32> instrOperands, edgeArguments, blockInstrs, blockEdges;
};

/// A large program is far beyond the cache, and misses that start together cost
/// little more than one.
static void prefetch(const void *start, size_t bytes) {
  constexpr size_t line = 64, enough = 16 * line;
  for (size_t offset = 0; offset < std::min(bytes, enough); offset += line)
    __builtin_prefetch(static_cast<const char *>(start) + offset);
}

void Flow::prefetch() const {
  auto start = [](const auto &items) {
    jvm::prefetch(items.data(), items.size() * sizeof(*items.data()));
  };
  start(blocks);
  start(instrs);
  start(varStorage);
  start(edgeStorage);
}

/// Reverse postorder, and as close to the order of the source as that allows,
/// which keeps a loop's blocks together.
void FlowExtractor::orderBlocks(Region &body) {
  if (body.hasOneBlock()) {
    order.push_back(&body.front());
    positions.push_back(0);
    return;
  }
  SmallVector<Block *, 32> blocks;
  for (Block &block : body) {
    blocks.push_back(&block);
    constexpr size_t typicalOpSize = 192;
    prefetch(&block.front(), typicalOpSize);
    prefetch(&block.back(), typicalOpSize);
  }
  indices.reserve(blocks.size());
  for (auto [index, block] : llvm::enumerate(blocks))
    indices[block] = index;
  positions.resize(blocks.size());
  llvm::BitVector seen(blocks.size());
  // A block to visit, or with the flag, a block whose successors are done.
  SmallVector<std::pair<uint32_t, bool>, 32> pending = {{0, false}};
  while (!pending.empty()) {
    auto [index, isDone] = pending.pop_back_val();
    if (isDone) {
      order.push_back(blocks[index]);
      positions[index] = order.size();
    }
    if (isDone || seen.test(index))
      continue;
    seen.set(index);
    pending.emplace_back(index, true);
    size_t first = pending.size();
    for (BlockOperand &successor : blocks[index]->back().getBlockOperands())
      pending.emplace_back(indices.lookup(successor.get()), false);
    std::sort(pending.begin() + first, pending.end());
  }
  std::ranges::reverse(order);
  for (uint32_t &position : positions)
    position = order.size() - position;
}

/// The op that defines `value`, looking through the edge out of a `jvm.try`.
static Operation *getProducer(Value value) {
  auto argument = dyn_cast<BlockArgument>(value);
  if (!argument)
    return value.getDefiningOp();
  Block *from = argument.getOwner()->getSinglePredecessor();
  auto guard = from ? dyn_cast<TryOp>(from->getTerminator()) : nullptr;
  if (!guard || argument.getArgNumber() != 0 ||
      guard.getNormalDest() != argument.getOwner())
    return nullptr;
  Operation *yield = guard.getBody().front().getTerminator();
  return yield->getNumOperands() ? yield->getOperand(0).getDefiningOp()
                                 : nullptr;
}

VarId FlowExtractor::getVar(Value value) {
  bool isReference = value.getType() == refType;
  if (Operation *producer = isReference ? nullptr : getProducer(value);
      producer && producer->getNumResults() == 1)
    value = producer->getResult(0);
  auto [slot, isNew] = vars.try_emplace(value);
  if (isNew) {
    auto &list = isReference ? references : primitives;
    slot->second = VarId(list.size() | (isReference ? 0 : primitiveBit));
    list.push_back(value);
    if (Operation *definition = value.getDefiningOp())
      describeVar(slot->second, definition);
  }
  return slot->second;
}

void FlowExtractor::describeVar(VarId var, Operation *definition) {
  if (auto number = dyn_cast<arith::ConstantOp>(definition))
    flow->constants.emplace_back(var, number.getValue());
  else if (auto text = dyn_cast<StringOp>(definition))
    flow->constants.emplace_back(var, text.getValueAttr());
  else if (isa<NullOp>(definition))
    flow->constants.emplace_back(var, NullAttr::get(program.getContext()));
  else if (auto narrow = dyn_cast<NarrowOp>(definition))
    flow->narrowed.emplace_back(var, narrow.getKind());
}

const Class *FlowExtractor::getNamedClass(StringAttr name) {
  const Class *type = program.getClass(name);
  if (!type && keepsOps && !llvm::is_contained(flow->unknownClasses, name))
    flow->unknownClasses.push_back(name);
  return type;
}

const Class *FlowExtractor::getAccessibleClass(StringAttr name) {
  const Class *type = getNamedClass(name);
  return type && program.canAccess(owner, *type) ? type : nullptr;
}

FlowInstr &FlowExtractor::add(FlowInstr::Kind kind, Operation *op,
                              int32_t bci) {
  instrOperands.push_back(
      {static_cast<uint32_t>(operands.size()), op->getNumOperands()});
  for (OpOperand &operand : op->getOpOperands())
    operands.push_back(getVar(operand.get()));
  FlowInstr &instr = instrs.emplace_back();
  instr.kind = kind;
  if (op->getNumResults())
    instr.result = getVar(op->getResult(0));
  instr.bci = bci;
  instr.op = keepsOps ? op : nullptr;
  return instr;
}

template <typename Op>
void FlowExtractor::addFieldAccess(FlowInstr::Kind kind, Op op) {
  FlowInstr &instr = add(kind, op);
  MemberAttr field = op.getField();
  instr.detail = field;
  bool isStatic =
      kind == FlowInstr::LoadStatic || kind == FlowInstr::StoreStatic;
  const Class *type = nullptr;
  instr.field = program.linkField(method, field, isStatic,
                                  /*isStore=*/!instr.result, type);
  if (!instr.field)
    getNamedClass(field.getOwner());
  if (instr.result)
    instr.type = type;
}

void FlowExtractor::addInvoke(InvokeOp op) {
  FlowInstr &instr = add(FlowInstr::Invoke, op);
  MemberAttr callee = op.getCallee();
  instr.detail = callee;
  instr.call = program.linkCall(owner, op.getKind(), callee,
                                op.getOnInterface(), instr.type);
  if (!instr.call.receiverType)
    getNamedClass(callee.getOwner());
}

void FlowExtractor::addInvokeDynamic(InvokeDynamicOp op) {
  DynamicAttr site = op.getCallSite();
  FlowInstr &instr = add(FlowInstr::NewLambda, op);
  instr.detail = site;
  if ((instr.type = program.getLambdaClass(method, site, op.getBci())))
    return;
  StringRef result = MethodDescriptor::split(site.getDescriptor()).result;
  instr.type = program.getVerifiedType(result);
  bool isConcat = instr.type && std::holds_alternative<java::ConcatSite>(
                                    interpretCallSite(site));
  instr.kind = isConcat ? FlowInstr::Concat : FlowInstr::Opaque;
}

void FlowExtractor::addConstant(LdcOp op) {
  FlowInstr &instr = add(FlowInstr::Constant, op);
  Attribute value = instr.detail = op.getValue();
  if (auto dynamic = dyn_cast<DynamicAttr>(value)) {
    instr.kind = FlowInstr::Opaque;
    instr.type = program.getVerifiedType(dynamic.getDescriptor());
    return;
  }
  StringRef type = "Ljava/lang/Class;";
  if (!isa<ClassAttr>(value))
    type = isa<HandleAttr>(value) ? "Ljava/lang/invoke/MethodHandle;"
                                  : "Ljava/lang/invoke/MethodType;";
  instr.type = program.getVerifiedType(type);
}

void FlowExtractor::addOp(Operation *op) {
  using Instr = FlowInstr;
  llvm::TypeSwitch<Operation *>(op)
      .Case([&](InvokeOp call) { addInvoke(call); })
      .Case([&](GetFieldOp load) { addFieldAccess(Instr::Load, load); })
      .Case<LocalOp, arith::ConstantOp, arith::CmpIOp, IsNullOp, arith::AddIOp,
            DivOp, RemOp>([](auto) {})
      .Case([&](PutFieldOp store) { addFieldAccess(Instr::Store, store); })
      .Case([&](GetStaticOp load) { addFieldAccess(Instr::LoadStatic, load); })
      .Case(
          [&](PutStaticOp store) { addFieldAccess(Instr::StoreStatic, store); })
      .Case([&](NullOp null) { add(Instr::Null, null); })
      .Case([&](StringOp text) {
        Instr &instr = add(Instr::String, text);
        instr.detail = text.getValueAttr();
        instr.type = program.getVerifiedType("Ljava/lang/String;");
      })
      .Case([&](ArrayLoadOp load) {
        add(Instr::LoadElement, load).element = load.getKind();
      })
      .Case([&](ArrayStoreOp store) {
        add(Instr::StoreElement, store).element = store.getKind();
      })
      .Case([&](ArrayLengthOp length) { add(Instr::ArrayLength, length); })
      .Case([&](NewOp allocation) {
        const Class *type = getAccessibleClass(allocation.getTypeNameAttr());
        Instr &instr = add(Instr::New, allocation);
        if (type && type->isConcrete())
          instr.type = type;
        else
          instr.detail = allocation.getTypeNameAttr();
      })
      .Case([&](NewArrayOp array) {
        Instr &instr = add(Instr::NewArray, array);
        instr.type = getAccessibleClass(array.getTypeNameAttr());
        if (auto length =
                array.getLengths()[0].getDefiningOp<arith::ConstantOp>())
          instr.detail = length.getValue();
      })
      .Case<CheckCastOp, UncheckedCastOp>([&](auto cast) {
        add(Instr::Cast, cast).type =
            getAccessibleClass(cast.getTypeNameAttr());
      })
      .Case([&](InstanceOfOp test) {
        add(Instr::InstanceOf, test).type =
            getAccessibleClass(test.getTypeNameAttr());
      })
      .Case([&](ReturnOp exit) { add(Instr::Return, exit); })
      .Case([&](ThrowOp exit) { add(Instr::Throw, exit); })
      .Case([&](InvokeDynamicOp call) { addInvokeDynamic(call); })
      .Case([&](LdcOp constant) { addConstant(constant); })
      .Case<MonitorEnterOp, MonitorExitOp>(
          [&](auto monitor) { add(Instr::Monitor, monitor); })
      .Case([&](arith::SelectOp select) {
        if (select.getType() != refType)
          return;
        add(Instr::Select, select);
        ++instrOperands.back().begin;
        --instrOperands.back().size;
      })
      .Default([&](Operation *) {
        isSupported &= op->getNumRegions() == 0 && op->getNumSuccessors() == 0;
        bool isOurs =
            isa_and_present<JVMDialect, arith::ArithDialect>(op->getDialect());
        bool definesReference =
            llvm::is_contained(op->getResultTypes(), refType);
        if (isOurs && !definesReference)
          return;
        isSupported &= op->getNumResults() <= 1 &&
                       !op->mightHaveTrait<OpTrait::IsTerminator>();
        add(Instr::Opaque, op, -1);
      });
}

/// The operands fill the target's last parameters. One before those gets what
/// the terminator has `produced`, or the exception if that is null.
FlowEdge &FlowExtractor::addEdge(Block *target, OperandRange passed,
                                 Value produced) {
  auto begin = static_cast<uint32_t>(operands.size());
  size_t numProduced = target->getNumArguments() - passed.size();
  for (auto [index, parameter] : llvm::enumerate(target->getArguments())) {
    if (parameter.getType() != refType)
      continue;
    Value argument =
        index < numProduced ? produced : passed[index - numProduced];
    operands.push_back(argument ? getVar(argument) : VarId());
  }
  edgeArguments.push_back(
      {begin, static_cast<uint32_t>(operands.size() - begin)});
  FlowEdge &edge = edges.emplace_back();
  edge.target = positions[indices.lookup(target)];
  return edge;
}

void FlowExtractor::addBranch(Operation *terminator) {
  if (auto jump = dyn_cast<cf::BranchOp>(terminator)) {
    addEdge(jump.getDest(), terminator->getOperands());
  } else if (auto branch = dyn_cast<cf::CondBranchOp>(terminator)) {
    addEdge(branch.getTrueDest(), branch.getTrueDestOperands());
    addEdge(branch.getFalseDest(), branch.getFalseDestOperands());
    describeTest(branch.getCondition(), edges.end()[-2], edges.back());
  } else {
    auto table = cast<cf::SwitchOp>(terminator);
    addEdge(table.getDefaultDestination(), table.getDefaultOperands());
    OperandRange rest = terminator->getOperands().drop_front(
        1 + table.getDefaultOperands().size());
    for (Block *target : table.getCaseDestinations()) {
      addEdge(target, rest.take_front(target->getNumArguments()));
      rest = rest.drop_front(target->getNumArguments());
    }
  }
}

void FlowExtractor::describeTest(Value condition, FlowEdge &ifTrue,
                                 FlowEdge &ifFalse) {
  Operation *test = getProducer(condition);
  if (isa_and_present<IsNullOp>(test)) {
    ifTrue.kind = FlowEdge::IfNull;
    ifFalse.kind = FlowEdge::IfNotNull;
  } else if (auto instanceOf = dyn_cast_or_null<InstanceOfOp>(test)) {
    ifTrue.type = ifFalse.type = program.getClass(instanceOf.getTypeNameAttr());
    if (!ifTrue.type)
      return;
    ifTrue.kind = FlowEdge::IfInstance;
    ifFalse.kind = FlowEdge::IfNotInstance;
  } else {
    return;
  }
  ifTrue.subject = ifFalse.subject = getVar(test->getOperand(0));
}

void FlowExtractor::addTry(TryOp op, FlowBlock &block) {
  Value yielded;
  for (Operation &inner : op.getBody().front()) {
    size_t before = instrs.size();
    if (auto yield = dyn_cast<YieldOp>(inner))
      yielded = yield.getValue();
    else
      addOp(&inner);
    // Nothing that the flow keeps may stand in the body beside the guarded op.
    block.lastIsGuarded |= instrs.size() > before;
    isSupported &= instrs.size() == before || inner.hasTrait<MayThrow>() ||
                   isPure(&inner) || isa<StringOp, UncheckedCastOp>(inner);
  }
  unsigned firstHandler = op.getFirstHandlerIndex();
  OperandRangeRange passed = op.getEdgeOperands();
  if (firstHandler)
    addEdge(op->getSuccessor(0), passed[0], yielded);
  for (auto [index, name] :
       llvm::enumerate(op.getCatchTypes().getAsRange<StringAttr>())) {
    size_t successor = firstHandler + index;
    FlowEdge &edge = addEdge(op->getSuccessor(successor), passed[successor]);
    edge.kind = FlowEdge::Exception;
    edge.type = name.empty() ? program.getVerifiedType("Ljava/lang/Throwable;")
                             : getNamedClass(name);
  }
}

void FlowExtractor::addBlock(Block &source) {
  FlowBlock &block = flow->blocks.emplace_back();
  block.firstVar = VarId(references.size());
  for (BlockArgument parameter : source.getArguments()) {
    if (parameter.getType() == refType) {
      getVar(parameter);
      ++block.numParameters;
    }
  }
  auto firstInstr = static_cast<uint32_t>(instrs.size());
  auto firstEdge = static_cast<uint32_t>(edges.size());
  Operation *terminator = &source.back();
  for (Operation &op :
       llvm::make_range(source.begin(), terminator->getIterator()))
    addOp(&op);

  if (auto guard = dyn_cast<TryOp>(terminator)) {
    addTry(guard, block);
  } else if (isa<cf::BranchOp, cf::CondBranchOp, cf::SwitchOp>(terminator)) {
    addBranch(terminator);
  } else {
    addOp(terminator);
  }
  blockInstrs.push_back(
      {firstInstr, static_cast<uint32_t>(instrs.size() - firstInstr)});
  blockEdges.push_back(
      {firstEdge, static_cast<uint32_t>(edges.size() - firstEdge)});
}

/// Gives primitives their final numbers, ties the spans, and finds the loops.
void FlowExtractor::finish() {
  flow->numReferences = references.size();
  flow->numVars = references.size() + primitives.size();
  auto renumber = [&](VarId &var) {
    if (var && var.index() & primitiveBit)
      var = VarId(flow->numReferences + (var.index() & ~primitiveBit));
  };
  llvm::for_each(operands, renumber);
  llvm::for_each(flow->parameters, renumber);
  llvm::for_each(llvm::make_first_range(flow->constants), renumber);
  llvm::for_each(llvm::make_first_range(flow->narrowed), renumber);
  if (keepsOps) {
    flow->values.reserve(flow->numVars);
    llvm::append_range(flow->values, references);
    llvm::append_range(flow->values, primitives);
  }

  flow->instrs.assign(instrs.begin(), instrs.end());
  flow->edgeStorage.assign(edges.begin(), edges.end());
  flow->varStorage.assign(operands.begin(), operands.end());
  auto slice = [](const auto &storage, Span span) {
    return ArrayRef(storage).slice(span.begin, span.size);
  };
  for (auto [instr, span] : llvm::zip_equal(flow->instrs, instrOperands)) {
    instr.operands = slice(flow->varStorage, span);
    renumber(instr.result);
  }
  for (auto [edge, span] : llvm::zip_equal(flow->edgeStorage, edgeArguments))
    edge.arguments = slice(flow->varStorage, span);
  for (auto [index, block] : llvm::enumerate(flow->blocks)) {
    block.instrs = slice(flow->instrs, blockInstrs[index]);
    block.edges = slice(flow->edgeStorage, blockEdges[index]);
    for (const FlowEdge &edge : block.edges) {
      ++flow->blocks[edge.target].numPredecessors;
      if (edge.target <= index)
        flow->blocks[edge.target].loopEnd = index;
    }
  }
  uint32_t loopEnd = 0;
  for (auto [index, block] : llvm::enumerate(flow->blocks)) {
    loopEnd = std::max(loopEnd, block.loopEnd);
    block.inLoop = index > 0 && index <= loopEnd;
  }
}

std::unique_ptr<Flow> FlowExtractor::run(MethodOp body) {
  flow->method = &method;
  orderBlocks(body.getBody());
  flow->blocks.reserve(order.size());
  for (Block *block : order)
    addBlock(*block);
  if (!isSupported)
    return nullptr;

  for (Value parameter : body.getBody().getArguments())
    flow->parameters.push_back(getVar(parameter));
  if (!method.isStatic())
    flow->parameterTypes.push_back(
        owner.isKnown && !owner.isInterface() ? &owner : nullptr);
  for (StringRef descriptor :
       MethodDescriptor::split(method.descriptor).parameters)
    flow->parameterTypes.push_back(program.getVerifiedType(descriptor));
  finish();
  return std::move(flow);
}

std::unique_ptr<Flow> extractFlow(Program &program, const Method &method,
                                  MethodOp body) {
  return FlowExtractor(program, method).run(body);
}

} // namespace mlir::jvm
