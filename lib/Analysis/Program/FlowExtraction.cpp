//===- FlowExtraction.cpp - Ops to a flow ---------------------------------===//

#include "Extraction.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::jvm {
namespace {

class FlowExtractor {
public:
  FlowExtractor(Program &program, const Method &method)
      : program(program), method(method), owner(*method.owner),
        refType(RefType::get(program.getContext())), keepsOps(method.op),
        flow(std::make_unique<Flow>()) {}

  std::unique_ptr<Flow> run(MethodOp body);

private:
  /// A run of `instrs`, `edgeStorage` or `varStorage`, while those still grow.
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
  FlowInstr &add(FlowInstr::Kind kind, Operation *op);
  void addFieldAccess(FlowInstr::Kind kind, Operation *op, MemberAttr field);
  void addInvoke(InvokeOp op);
  void addInvokeDynamic(InvokeDynamicOp op);
  void addConstant(LdcOp op);
  void addOp(Operation *op);
  FlowEdge &addEdge(Operation *terminator, unsigned successor,
                    Value produced = nullptr);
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

  SmallVector<Block *, 16> order;
  llvm::SmallDenseMap<Block *, uint32_t, 16> positions;
  llvm::SmallDenseMap<Value, VarId, 64> vars;
  SmallVector<Value, 32> references, primitives;
  SmallVector<Span, 32> instrOperands, edgeArguments, blockInstrs, blockEdges;
};

} // namespace

/// Reverse postorder, and as close to the order of the source as that allows,
/// which keeps a loop's blocks together.
void FlowExtractor::orderBlocks(Region &body) {
  if (body.hasOneBlock()) {
    order.push_back(&body.front());
    return;
  }
  for (auto [index, block] : llvm::enumerate(body))
    positions[&block] = index;
  llvm::BitVector seen(positions.size());
  // A block to visit, or with the flag, a block whose successors are done.
  SmallVector<std::pair<Block *, bool>, 32> pending = {{&body.front(), false}};
  while (!pending.empty()) {
    auto [block, isDone] = pending.pop_back_val();
    if (isDone)
      order.push_back(block);
    if (isDone || seen.test(positions[block]))
      continue;
    seen.set(positions[block]);
    pending.emplace_back(block, true);
    size_t first = pending.size();
    for (Block *successor : block->getSuccessors())
      pending.emplace_back(successor, false);
    llvm::sort(pending.begin() + first, pending.end(),
               [&](const auto &a, const auto &b) {
                 return positions[a.first] < positions[b.first];
               });
  }
  std::ranges::reverse(order);
  for (auto [index, block] : llvm::enumerate(order))
    positions[block] = index;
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

static Attribute getDetail(Operation *op) {
  return llvm::TypeSwitch<Operation *, Attribute>(op)
      .Case([](InvokeOp call) { return call.getCallee(); })
      .Case<GetFieldOp, PutFieldOp, GetStaticOp, PutStaticOp>(
          [](auto access) { return access.getField(); })
      .Case<StringOp, LdcOp>([](auto value) { return value.getValueAttr(); })
      .Case([](InvokeDynamicOp call) { return call.getCallSite(); })
      .Case([](NewArrayOp array) -> Attribute {
        auto length = array.getLengths()[0].getDefiningOp<arith::ConstantOp>();
        return length ? length.getValue() : nullptr;
      })
      .Default([](Operation *) { return nullptr; });
}

FlowInstr &FlowExtractor::add(FlowInstr::Kind kind, Operation *op) {
  instrOperands.push_back(
      {static_cast<uint32_t>(flow->varStorage.size()), op->getNumOperands()});
  for (Value operand : op->getOperands())
    flow->varStorage.push_back(getVar(operand));
  FlowInstr &instr = flow->instrs.emplace_back();
  instr.kind = kind;
  if (op->getNumResults())
    instr.result = getVar(op->getResult(0));
  if (auto site = dyn_cast<SiteOp>(op))
    instr.bci = site.getBci();
  instr.detail = getDetail(op);
  instr.op = keepsOps ? op : nullptr;
  return instr;
}

void FlowExtractor::addFieldAccess(FlowInstr::Kind kind, Operation *op,
                                   MemberAttr field) {
  FlowInstr &instr = add(kind, op);
  bool isStatic =
      kind == FlowInstr::LoadStatic || kind == FlowInstr::StoreStatic;
  instr.field =
      program.linkField(method, field, isStatic, /*isStore=*/!instr.result);
  if (!instr.field)
    getNamedClass(field.getOwner());
  if (instr.result)
    instr.type = program.getVerifiedType(field.getDescriptor());
}

void FlowExtractor::addInvoke(InvokeOp op) {
  FlowInstr &instr = add(FlowInstr::Invoke, op);
  MemberAttr callee = op.getCallee();
  instr.call =
      program.linkCall(owner, op.getKind(), callee, op.getOnInterface());
  if (!instr.call.receiverType)
    getNamedClass(callee.getOwner());
  if (op.getResult() && op.getResult().getType() == refType)
    instr.type = program.getVerifiedType(
        MethodDescriptor::split(callee.getDescriptor()).result);
}

void FlowExtractor::addInvokeDynamic(InvokeDynamicOp op) {
  DynamicAttr site = op.getCallSite();
  if (const Class *lambda = program.getLambdaClass(method, site, op.getBci())) {
    add(FlowInstr::NewLambda, op).type = lambda;
    return;
  }
  StringRef result = MethodDescriptor::split(site.getDescriptor()).result;
  const Class *type = program.getVerifiedType(result);
  bool isConcat =
      type && result == "Ljava/lang/String;" &&
      site.getBootstrap().getMember().getOwner() ==
          "java/lang/invoke/StringConcatFactory" &&
      llvm::none_of(site.getArguments(), llvm::IsaPred<DynamicAttr>);
  add(isConcat ? FlowInstr::Concat : FlowInstr::Opaque, op).type = type;
}

void FlowExtractor::addConstant(LdcOp op) {
  Attribute value = op.getValue();
  if (auto dynamic = dyn_cast<DynamicAttr>(value)) {
    add(FlowInstr::Opaque, op).type =
        program.getVerifiedType(dynamic.getDescriptor());
    return;
  }
  StringRef type = "Ljava/lang/Class;";
  if (!isa<ClassAttr>(value))
    type = isa<HandleAttr>(value) ? "Ljava/lang/invoke/MethodHandle;"
                                  : "Ljava/lang/invoke/MethodType;";
  add(FlowInstr::Constant, op).type = program.getVerifiedType(type);
}

void FlowExtractor::addOp(Operation *op) {
  using Instr = FlowInstr;
  llvm::TypeSwitch<Operation *>(op)
      .Case<LocalOp, arith::ConstantOp, arith::CmpIOp, arith::AddIOp, DivOp,
            RemOp>([](auto) {})
      .Case([&](InvokeOp call) { addInvoke(call); })
      .Case([&](GetFieldOp load) {
        addFieldAccess(Instr::Load, op, load.getField());
      })
      .Case([&](PutFieldOp store) {
        addFieldAccess(Instr::Store, op, store.getField());
      })
      .Case([&](GetStaticOp load) {
        addFieldAccess(Instr::LoadStatic, op, load.getField());
      })
      .Case([&](PutStaticOp store) {
        addFieldAccess(Instr::StoreStatic, op, store.getField());
      })
      .Case([&](NullOp) { add(Instr::Null, op); })
      .Case([&](StringOp) {
        add(Instr::String, op).type =
            program.getVerifiedType("Ljava/lang/String;");
      })
      .Case([&](ArrayLoadOp load) {
        add(Instr::LoadElement, op).element = load.getKind();
      })
      .Case([&](ArrayStoreOp store) {
        add(Instr::StoreElement, op).element = store.getKind();
      })
      .Case([&](ArrayLengthOp) { add(Instr::ArrayLength, op); })
      .Case([&](NewOp allocation) {
        const Class *type = getAccessibleClass(allocation.getTypeNameAttr());
        add(Instr::New, op).type = type && type->isConcrete() ? type : nullptr;
      })
      .Case([&](NewArrayOp allocation) {
        add(Instr::NewArray, op).type =
            getAccessibleClass(allocation.getTypeNameAttr());
      })
      .Case<CheckCastOp, UncheckedCastOp>([&](auto cast) {
        add(Instr::Cast, op).type = getAccessibleClass(cast.getTypeNameAttr());
      })
      .Case([&](InstanceOfOp test) {
        add(Instr::InstanceOf, op).type =
            getAccessibleClass(test.getTypeNameAttr());
      })
      .Case([&](ReturnOp) { add(Instr::Return, op); })
      .Case([&](ThrowOp) { add(Instr::Throw, op); })
      .Case([&](InvokeDynamicOp call) { addInvokeDynamic(call); })
      .Case([&](LdcOp constant) { addConstant(constant); })
      .Case<MonitorEnterOp, MonitorExitOp>(
          [&](auto) { add(Instr::Monitor, op); })
      .Case([&](arith::SelectOp select) {
        if (select.getType() != refType)
          return;
        add(Instr::Select, op);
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
        add(Instr::Opaque, op);
      });
}

FlowEdge &FlowExtractor::addEdge(Operation *terminator, unsigned successor,
                                 Value produced) {
  Block *target = terminator->getSuccessor(successor);
  auto begin = static_cast<uint32_t>(flow->varStorage.size());
  if (target->getNumArguments()) {
    SuccessorOperands passed =
        cast<BranchOpInterface>(terminator).getSuccessorOperands(successor);
    for (BlockArgument parameter : target->getArguments()) {
      if (parameter.getType() != refType)
        continue;
      unsigned index = parameter.getArgNumber();
      Value argument =
          passed.isOperandProduced(index) ? produced : passed[index];
      flow->varStorage.push_back(argument ? getVar(argument) : VarId());
    }
  }
  edgeArguments.push_back(
      {begin, static_cast<uint32_t>(flow->varStorage.size() - begin)});
  FlowEdge &edge = flow->edgeStorage.emplace_back();
  edge.target = positions.lookup(target);
  return edge;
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
  Operation *guarded = op.getGuardedOp();
  Value yielded;
  for (Operation &inner : op.getBody().front()) {
    size_t before = flow->instrs.size();
    if (auto yield = dyn_cast<YieldOp>(inner))
      yielded = yield.getValue();
    else
      addOp(&inner);
    // Nothing that the flow keeps may stand in the body beside the guarded op.
    block.lastIsGuarded |= flow->instrs.size() > before;
    isSupported &= flow->instrs.size() == before || &inner == guarded ||
                   isPure(&inner) || isa<UncheckedCastOp>(inner);
  }
  unsigned firstHandler = op.getFirstHandlerIndex();
  if (firstHandler)
    addEdge(op, 0, yielded);
  for (auto [index, name] :
       llvm::enumerate(op.getCatchTypes().getAsRange<StringAttr>())) {
    FlowEdge &edge = addEdge(op, firstHandler + index);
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
  auto firstInstr = static_cast<uint32_t>(flow->instrs.size());
  auto firstEdge = static_cast<uint32_t>(flow->edgeStorage.size());
  for (Operation &op : source.without_terminator())
    addOp(&op);

  Operation *terminator = &source.back();
  if (auto guard = dyn_cast<TryOp>(terminator)) {
    addTry(guard, block);
  } else if (isa<cf::BranchOp, cf::CondBranchOp, cf::SwitchOp>(terminator)) {
    for (unsigned i = 0, e = terminator->getNumSuccessors(); i < e; ++i)
      addEdge(terminator, i);
    if (auto branch = dyn_cast<cf::CondBranchOp>(terminator))
      describeTest(branch.getCondition(), flow->edgeStorage[firstEdge],
                   flow->edgeStorage[firstEdge + 1]);
  } else {
    addOp(terminator);
  }
  blockInstrs.push_back(
      {firstInstr, static_cast<uint32_t>(flow->instrs.size() - firstInstr)});
  blockEdges.push_back(
      {firstEdge, static_cast<uint32_t>(flow->edgeStorage.size() - firstEdge)});
}

/// Gives primitives their final numbers, ties the spans, and finds the loops.
void FlowExtractor::finish() {
  flow->numReferences = references.size();
  flow->numVars = references.size() + primitives.size();
  auto renumber = [&](VarId &var) {
    if (var && var.index() & primitiveBit)
      var = VarId(flow->numReferences + (var.index() & ~primitiveBit));
  };
  llvm::for_each(flow->varStorage, renumber);
  llvm::for_each(flow->parameters, renumber);
  llvm::for_each(llvm::make_first_range(flow->constants), renumber);
  llvm::for_each(llvm::make_first_range(flow->narrowed), renumber);
  if (keepsOps) {
    flow->values.reserve(flow->numVars);
    llvm::append_range(flow->values, references);
    llvm::append_range(flow->values, primitives);
  }

  flow->instrs.shrink_to_fit();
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
