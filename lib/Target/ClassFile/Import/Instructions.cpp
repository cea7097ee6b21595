//===- Instructions.cpp - Bytecode to ops ---------------------------------===//
//
// Translates each instruction on a frame of SSA values. It checks the kind of
// every value, as the JVM's verifier does, but not its class.
//
//===----------------------------------------------------------------------===//

#include "Instructions.h"

#include "CreateOp.h"
#include "SSABuilder.h"
#include "jvm/Support/Error.h"
#include "mlir/Dialect/Arith/IR/Arith.h"

namespace mlir::jvm {

using enum Opcode;

namespace {

/// One attempt at one method. After a fault, the rest of the instruction runs
/// on stand-in values, so that the translation needs no check at each step.
class Translator {
public:
  Translator(MethodOp method, const Code &code, const DecodedCode &decoded,
             ArrayRef<CodeBlock> blocks, ConstantImporter &constants,
             LoopCorrections &corrections)
      : method(method), code(code), decoded(decoded), blocks(blocks),
        constants(constants), builder(method.getContext()),
        ssa(method.getBody(), builder, blocks, corrections), frame(ssa.frame),
        signature(MethodDescriptor::split(method.getDescriptor())),
        loc(method.getLoc()) {
    for (auto [index, type] : llvm::enumerate(types))
      type = getValueType(builder.getContext(), static_cast<ValueKind>(index));
  }

  llvm::Expected<SSABuilder::Outcome> run();

private:
  Type getType(ValueKind kind) const { return types[unsigned(kind)]; }
  void fail(const Twine &cause) {
    if (fault.empty())
      fault = cause.str();
  }
  /// Passes on an attribute from the pool, and notes a fault if it is null.
  template <typename Attr> Attr check(Attr attribute) {
    if (!attribute)
      fail(constants.explainFailure(instruction->operand));
    return attribute;
  }

  template <typename Op, typename... Args> Op create(Args &&...args) {
    return createOp<Op>(builder, loc, std::forward<Args>(args)...);
  }
  /// Makes a throwing op that can hold claims, with none yet.
  template <typename Op, typename... Args> Op createClaimable(Args &&...args) {
    return create<Op>(std::forward<Args>(args)..., instruction->offset,
                      ArrayAttr());
  }
  /// Gives a throwing op its offset and handlers, and pushes its result.
  template <typename Op> void complete(Op op) {
    op.setBci(instruction->offset);
    if (Value result = ssa.guard(op))
      push(result);
  }

  Value getConstant(Attribute value);
  Value getNumber(ValueKind kind, int value);
  void push(Value value);
  Value pop(ValueKind kind);
  Value popInt() { return pop(ValueKind::Int); }
  Value popRef() { return pop(ValueKind::Reference); }
  SmallVector<Value, 8> popArguments(const MethodDescriptor &descriptor,
                                     bool hasReceiver);
  Value load(ValueKind kind);
  void store(unsigned slot, Value value, unsigned nextOffset);
  unsigned getNextOffset() const;

  void bindParameters();
  void updateLocation();
  void translateBlock();
  void translate();
  void translateLdc();
  Value translateArithmetic(Value lhs, Value rhs);
  Value translateConversion(Value value, Type type);
  const Instruction *takeFollowingTest(Opcode last);
  Value compareIntegers(unsigned condition, Value lhs, Value rhs);
  void translateComparison();
  void translateInstanceOf();
  void translateBranch();
  void translateFieldAccess();
  void translateInvoke();
  void translateNewArray();

  MethodOp method;
  const Code &code;
  const DecodedCode &decoded;
  ArrayRef<CodeBlock> blocks;
  ConstantImporter &constants;
  OpBuilder builder;
  SSABuilder ssa;
  ValueFrame &frame;
  MethodDescriptor signature;
  std::array<Type, 6> types;

  const CodeBlock *block = nullptr;
  const Instruction *instruction = nullptr;
  Location loc;
  /// The offsets for which `loc` is right.
  unsigned lineBegin = 0, lineEnd = 0;
  bool blockEnded = false;
  llvm::SmallDenseMap<Attribute, Value, 16> pooled;
  Operation *lastConstant = nullptr;
  std::string fault;
};

} // namespace

/// Numbers and null stand once, at the top of the method.
Value Translator::getConstant(Attribute value) {
  Value &result = pooled[value];
  if (result)
    return result;
  OpBuilder top = OpBuilder::atBlockBegin(&method.getBody().front());
  if (lastConstant)
    top.setInsertionPointAfter(lastConstant);
  if (auto number = dyn_cast<TypedAttr>(value))
    lastConstant = createOp<arith::ConstantOp>(top, method.getLoc(),
                                               number.getType(), number);
  else
    lastConstant =
        createOp<NullOp>(top, method.getLoc(), getType(ValueKind::Reference));
  return result = lastConstant->getResult(0);
}

Value Translator::getNumber(ValueKind kind, int value) {
  if (kind == ValueKind::Reference)
    return getConstant(NullAttr::get(builder.getContext()));
  if (kind == ValueKind::Int || kind == ValueKind::Long)
    return getConstant(constants.getInteger(32 * getSlotCount(kind), value));
  return getConstant(builder.getFloatAttr(getType(kind), value));
}

void Translator::push(Value value) {
  frame.stack.push_back(value);
  Type type = value.getType();
  if (type == getType(ValueKind::Long) || type == getType(ValueKind::Double))
    frame.stack.emplace_back();
}

Value Translator::pop(ValueKind kind) {
  unsigned slots = getSlotCount(kind);
  if (frame.stack.size() < slots) {
    fail("the operand stack underflows");
    return getNumber(kind, 0);
  }
  Value upper = slots == 2 ? frame.stack.pop_back_val() : Value();
  Value value = frame.stack.pop_back_val();
  if (!upper && value && value.getType() == getType(kind))
    return value;
  fail("an operand has the wrong type");
  return getNumber(kind, 0);
}

SmallVector<Value, 8>
Translator::popArguments(const MethodDescriptor &descriptor, bool hasReceiver) {
  SmallVector<Value, 8> arguments;
  for (StringRef parameter : llvm::reverse(descriptor.parameters))
    arguments.push_back(pop(getKind(parameter[0])));
  if (hasReceiver)
    arguments.push_back(popRef());
  std::ranges::reverse(arguments);
  return arguments;
}

Value Translator::load(ValueKind kind) {
  Value value = frame.locals[instruction->operand];
  if (value && value.getType() == getType(kind))
    return value;
  fail("local " + Twine(instruction->operand) + " holds no value of that type");
  return getNumber(kind, 0);
}

void Translator::store(unsigned slot, Value value, unsigned nextOffset) {
  auto getSlots = [](Value held) {
    return held ? getSlotCount(*getKind(held.getType())) : 0;
  };
  if (slot > 0 && getSlots(frame.locals[slot - 1]) == 2)
    frame.locals[slot - 1] = nullptr;
  frame.locals[slot] = value;
  if (getSlots(value) == 2)
    frame.locals[slot + 1] = nullptr;
  if (!value)
    return;

  const LocalVariable *variable =
      llvm::partition_point(code.variables, [&](const LocalVariable &v) {
        return v.slot < slot || (v.slot == slot && v.start <= nextOffset);
      });
  if (variable == code.variables.begin())
    return;
  --variable;
  if (variable->slot != slot ||
      nextOffset > variable->start + variable->length ||
      !isFieldName(variable->name) ||
      !isFieldDescriptor(variable->descriptor) ||
      getType(getKind(variable->descriptor[0])) != value.getType())
    return;
  create<LocalOp>(value, constants.getText(variable->name),
                  constants.getText(variable->descriptor),
                  variable->signature.empty()
                      ? StringAttr()
                      : constants.getText(variable->signature));
}

unsigned Translator::getNextOffset() const {
  return instruction == &decoded.instructions.back() ? code.bytes.size()
                                                     : instruction[1].offset;
}

void Translator::translateLdc() {
  Attribute value = check(constants.getLoadable(instruction->operand));
  if (!value)
    return;
  ValueKind kind = *getConstantKind(value);
  if (static_cast<int>(getSlotCount(kind)) != instruction->second)
    return fail("the constant has the wrong size for this ldc");
  if (auto text = dyn_cast<StringAttr>(value))
    push(create<StringOp>(getType(kind), text));
  else if (isa<IntegerAttr, FloatAttr>(value))
    push(getConstant(value));
  else
    complete(create<LdcOp>(getType(kind), value));
}

Value Translator::translateArithmetic(Value lhs, Value rhs) {
  Opcode opcode = instruction->opcode;
  Type type = lhs.getType();
  auto make = [&]<typename Op>(std::type_identity<Op>) -> Value {
    return create<Op>(type, lhs, rhs);
  };
  using std::type_identity;
  if (isBetween(opcode, IAdd, LAdd))
    return make(type_identity<arith::AddIOp>());
  if (isBetween(opcode, FAdd, DAdd))
    return make(type_identity<arith::AddFOp>());
  if (isBetween(opcode, ISub, LSub))
    return make(type_identity<arith::SubIOp>());
  if (isBetween(opcode, FSub, DSub))
    return make(type_identity<arith::SubFOp>());
  if (isBetween(opcode, IMul, LMul))
    return make(type_identity<arith::MulIOp>());
  if (isBetween(opcode, FMul, DMul))
    return make(type_identity<arith::MulFOp>());
  if (isBetween(opcode, FDiv, DDiv))
    return make(type_identity<arith::DivFOp>());
  if (isBetween(opcode, FRem, DRem))
    return make(type_identity<arith::RemFOp>());
  if (isBetween(opcode, IShl, LShl))
    return make(type_identity<ShlOp>());
  if (isBetween(opcode, IShr, LShr))
    return make(type_identity<ShrOp>());
  if (isBetween(opcode, IUShr, LUShr))
    return make(type_identity<UShrOp>());
  if (isBetween(opcode, IAnd, LAnd))
    return make(type_identity<arith::AndIOp>());
  if (isBetween(opcode, IOr, LOr))
    return make(type_identity<arith::OrIOp>());
  return make(type_identity<arith::XOrIOp>());
}

Value Translator::translateConversion(Value value, Type type) {
  switch (Opcode opcode = instruction->opcode) {
  case INeg:
  case LNeg:
    return create<arith::SubIOp>(getNumber(*getKind(type), 0), value);
  case FNeg:
  case DNeg:
    return create<arith::NegFOp>(value);
  case I2L:
    return create<arith::ExtSIOp>(type, value);
  case L2I:
    return create<arith::TruncIOp>(type, value);
  case I2F:
  case I2D:
  case L2F:
  case L2D:
    return create<arith::SIToFPOp>(type, value);
  case F2D:
    return create<arith::ExtFOp>(type, value);
  case I2B:
  case I2C:
  case I2S:
    return create<NarrowOp>(
        type, static_cast<NarrowKind>(getDistance(I2B, opcode)), value);
  default:
    return create<ConvertOp>(type, value);
  }
}

/// If a test against zero, up to `last`, ends the block right after this
/// instruction, moves on to it, so that both become one comparison.
const Instruction *Translator::takeFollowingTest(Opcode last) {
  const Instruction *next = instruction + 1;
  if (next != &decoded.instructions[block->end - 1] ||
      !isBetween(next->opcode, IfEq, last))
    return nullptr;
  blockEnded = true;
  return instruction = next;
}

/// Conditions are numbered in the order of `ifeq` to `ifle`.
Value Translator::compareIntegers(unsigned condition, Value lhs, Value rhs) {
  using enum arith::CmpIPredicate;
  auto predicate = std::array{eq, ne, slt, sge, sgt, sle}[condition];
  return create<arith::CmpIOp>(
      builder.getI1Type(),
      cast<arith::CmpIPredicateAttr>(constants.getInteger(64, int(predicate))),
      lhs, rhs);
}

static arith::CmpFPredicate getFloatPredicate(unsigned condition,
                                              bool nanGreater) {
  using enum arith::CmpFPredicate;
  return nanGreater ? std::array{OEQ, UNE, OLT, UGE, UGT, OLE}[condition]
                    : std::array{OEQ, UNE, ULT, OGE, OGT, ULE}[condition];
}

void Translator::translateComparison() {
  Opcode opcode = instruction->opcode;
  ValueKind kind = getKind(getInfo(opcode).pops[0]);
  bool nanGreater = opcode == FCmpG || opcode == DCmpG;
  Value rhs = pop(kind), lhs = pop(kind);
  const Instruction *test = takeFollowingTest(IfLe);
  if (!test)
    return push(
        create<CompareOp>(getType(ValueKind::Int), lhs, rhs, nanGreater));
  unsigned condition = getDistance(IfEq, test->opcode);
  Value holds;
  if (opcode == LCmp)
    holds = compareIntegers(condition, lhs, rhs);
  else
    holds = create<arith::CmpFOp>(getFloatPredicate(condition, nanGreater), lhs,
                                  rhs);
  ssa.branch(loc, holds, block->successors[0], block->successors[1]);
}

void Translator::translateInstanceOf() {
  StringAttr type = check(constants.getTypeName(instruction->operand));
  if (!type)
    return;
  auto op = createClaimable<InstanceOfOp>(builder.getI1Type(), popRef(), type);
  Value answer = ssa.guard(op);
  if (const Instruction *test = takeFollowingTest(IfNe)) {
    bool negated = test->opcode == IfEq;
    ssa.branch(loc, answer, block->successors[negated],
               block->successors[!negated]);
  } else {
    push(create<arith::ExtUIOp>(getType(ValueKind::Int), answer));
  }
}

void Translator::translateBranch() {
  Opcode opcode = instruction->opcode;
  Value holds;
  if (opcode == IfNull || opcode == IfNonNull) {
    holds = create<IsNullOp>(builder.getI1Type(), popRef());
  } else if (opcode >= IfACmpEq) {
    Value rhs = popRef();
    holds = create<SameOp>(builder.getI1Type(), popRef(), rhs);
  } else {
    Value rhs = opcode >= IfICmpEq ? popInt() : getNumber(ValueKind::Int, 0);
    holds = compareIntegers(getDistance(IfEq, opcode) % 6, popInt(), rhs);
  }
  bool negated = opcode == IfNonNull || opcode == IfACmpNe;
  ssa.branch(loc, holds, block->successors[negated],
             block->successors[!negated]);
  blockEnded = true;
}

void Translator::translateFieldAccess() {
  MemberAttr field = constants.getMember(instruction->operand);
  if (!check(field && !field.isMethod() ? field : nullptr))
    return;
  ValueKind kind = getKind(field.getDescriptor().strref()[0]);
  if (instruction->opcode == GetStatic)
    return complete(createClaimable<GetStaticOp>(getType(kind), field));
  if (instruction->opcode == GetField)
    return complete(
        createClaimable<GetFieldOp>(getType(kind), popRef(), field));
  Value value = pop(kind);
  if (instruction->opcode == PutStatic)
    return complete(create<PutStaticOp>(field, value));
  complete(create<PutFieldOp>(popRef(), field, value));
}

void Translator::translateInvoke() {
  unsigned index = instruction->operand;
  if (instruction->opcode == InvokeDynamic) {
    DynamicAttr site = check(constants.getCallSite(index));
    if (!site)
      return;
    auto descriptor = MethodDescriptor::split(site.getDescriptor());
    return complete(create<InvokeDynamicOp>(getType(descriptor.getResultKind()),
                                            site,
                                            popArguments(descriptor, false)));
  }

  auto kind =
      static_cast<InvokeKind>(getDistance(InvokeVirtual, instruction->opcode));
  bool isDispatched =
      kind == InvokeKind::Virtual || kind == InvokeKind::Interface;
  bool onInterface =
      constants.getFile().pool.has(index, ConstantTag::InterfaceMethodref);
  MemberAttr callee = constants.getMember(index);
  bool fits = callee && callee.isMethod() &&
              (!isDispatched || onInterface == (kind == InvokeKind::Interface));
  if (!check(fits ? callee : nullptr))
    return;
  if (callee.getName().strref().starts_with("<") &&
      (kind != InvokeKind::Special || callee.getName() != "<init>"))
    return fail("this instruction cannot call " + callee.getName().strref());
  auto descriptor = MethodDescriptor::split(callee.getDescriptor());
  complete(createClaimable<InvokeOp>(
      getType(descriptor.getResultKind()), kind, callee,
      popArguments(descriptor, kind != InvokeKind::Static),
      onInterface && !isDispatched, TargetAttr(), /*test_interface=*/false,
      /*guarded=*/ArrayAttr()));
}

void Translator::translateNewArray() {
  std::string type;
  unsigned levels = 1;
  if (instruction->opcode == NewArray) {
    if (instruction->operand < 4 || instruction->operand > 11)
      return fail("unknown array type " + Twine(instruction->operand));
    type = {'[', "ZCFDBSIJ"[instruction->operand - 4]};
  } else if (StringAttr name =
                 check(constants.getTypeName(instruction->operand))) {
    type = instruction->opcode == ANewArray ? "[" + getDescriptor(name)
                                            : name.str();
    if (instruction->opcode == MultiANewArray)
      levels = instruction->second;
  }
  size_t rank = type.find_first_not_of('[');
  if (levels == 0 || levels > rank || rank > 255)
    return fail("bad number of array dimensions");
  SmallVector<Value, 2> lengths(levels);
  for (Value &length : llvm::reverse(lengths))
    length = popInt();
  complete(create<NewArrayOp>(getType(ValueKind::Reference),
                              builder.getStringAttr(type), lengths));
}

void Translator::translate() {
  Opcode opcode = instruction->opcode;
  const OpcodeInfo &info = getInfo(opcode);
  auto is = [&](Opcode first, Opcode last) {
    return isBetween(opcode, first, last);
  };
  auto popOperand = [&] { return pop(getKind(info.pops.back())); };
  ValueKind result =
      info.pushes.empty() ? ValueKind::Void : getKind(info.pushes[0]);

  if (is(ILoad, ALoad)) {
    push(load(result));
  } else if (is(InvokeVirtual, InvokeDynamic)) {
    translateInvoke();
  } else if (is(GetStatic, PutField)) {
    translateFieldAccess();
  } else if (is(IStore, AStore)) {
    // `astore` may also store a return address, which has no value.
    bool isAddress =
        opcode == AStore && !frame.stack.empty() && !frame.stack.back();
    store(instruction->operand,
          isAddress ? frame.stack.pop_back_val() : popOperand(),
          getNextOffset());
  } else if (is(AConstNull, DConst1)) {
    static constexpr int numbers[] = {0, -1, 0, 1, 2, 3, 4, 5,
                                      0, 1,  0, 1, 2, 0, 1};
    push(getNumber(result, numbers[getDistance(AConstNull, opcode)]));
  } else if (is(BIPush, SIPush)) {
    push(getNumber(result, instruction->operand));
  } else if (opcode == Ldc) {
    translateLdc();
  } else if (is(Pop, Swap)) {
    if (!shuffleStack(opcode, frame.stack))
      fail("the operand stack underflows");
  } else if (is(IfEq, IfACmpNe) || is(IfNull, IfNonNull)) {
    translateBranch();
  } else if (is(IALoad, SALoad)) {
    Value index = popInt();
    complete(createClaimable<ArrayLoadOp>(
        getType(result), static_cast<ElementKind>(getDistance(IALoad, opcode)),
        popRef(), index));
  } else if (is(IAStore, SAStore)) {
    Value value = popOperand(), index = popInt();
    complete(create<ArrayStoreOp>(
        static_cast<ElementKind>(getDistance(IAStore, opcode)), popRef(), index,
        value));
  } else if (is(INeg, DNeg) || is(I2L, I2S)) {
    push(translateConversion(popOperand(), getType(result)));
  } else if (is(IAdd, LXor)) {
    Value rhs = popOperand(), lhs = pop(result);
    if (is(IDiv, LDiv))
      complete(create<DivOp>(lhs.getType(), lhs, rhs));
    else if (is(IRem, LRem))
      complete(create<RemOp>(lhs.getType(), lhs, rhs));
    else
      push(translateArithmetic(lhs, rhs));
  } else if (opcode == IInc) {
    Value step = getNumber(ValueKind::Int, instruction->second);
    store(instruction->operand,
          create<arith::AddIOp>(load(ValueKind::Int), step), getNextOffset());
  } else if (is(LCmp, DCmpG)) {
    translateComparison();
  } else if (is(IReturn, Return)) {
    Value value = opcode == Return ? Value() : popOperand();
    if ((value ? value.getType() : Type()) !=
        getType(signature.getResultKind()))
      fail("the return does not fit the method's result type");
    create<ReturnOp>(value);
  } else if (is(TableSwitch, LookupSwitch)) {
    ssa.select(loc, popInt(), decoded.switches[instruction->second],
               block->successors);
    blockEnded = true;
  } else if (opcode == New) {
    StringAttr type = check(constants.getTypeName(instruction->operand));
    if (type && type.strref().starts_with("["))
      fail("new cannot make an array");
    else if (type)
      complete(create<NewOp>(getType(result), type));
  } else if (is(NewArray, ANewArray) || opcode == MultiANewArray) {
    translateNewArray();
  } else if (opcode == CheckCast) {
    if (StringAttr type = check(constants.getTypeName(instruction->operand)))
      complete(createClaimable<CheckCastOp>(getType(result), popRef(), type));
  } else if (opcode == InstanceOf) {
    translateInstanceOf();
  } else if (opcode == ArrayLength) {
    complete(create<ArrayLengthOp>(getType(result), popRef()));
  } else if (opcode == AThrow) {
    complete(create<ThrowOp>(popRef()));
  } else if (opcode == MonitorEnter) {
    complete(create<MonitorEnterOp>(popRef()));
  } else if (opcode == MonitorExit) {
    complete(create<MonitorExitOp>(popRef()));
  } else if (opcode == Jsr) {
    frame.stack.emplace_back();
  }
}

void Translator::updateLocation() {
  unsigned offset = instruction->offset;
  if (code.lines.empty() || (offset >= lineBegin && offset < lineEnd))
    return;
  const LineNumber *next = llvm::partition_point(
      code.lines, [&](LineNumber entry) { return entry.start <= offset; });
  bool hasLine = next != code.lines.begin();
  lineBegin = hasLine ? next[-1].start : 0;
  lineEnd = next == code.lines.end() ? ~0U : next->start;
  loc =
      hasLine ? constants.getLocation(next[-1].line) : builder.getUnknownLoc();
}

void Translator::translateBlock() {
  blockEnded = false;
  const Instruction *end = decoded.instructions.data() + block->end;
  for (instruction = &decoded.instructions[block->begin]; instruction != end;
       ++instruction) {
    updateLocation();
    translate();
    if (frame.stack.size() > code.maxStack)
      fail("the operand stack overflows");
    if (!fault.empty())
      return;
  }
  if (!blockEnded && !block->successors.empty())
    ssa.jump(loc, block->successors.front());
}

void Translator::bindParameters() {
  Block &entry = method.getBody().emplaceBlock();
  builder.setInsertionPointToEnd(&entry);
  frame.locals.resize(code.maxLocals);
  unsigned slot = 0;
  auto bind = [&](ValueKind kind) {
    store(slot, entry.addArgument(getType(kind), builder.getUnknownLoc()), 0);
    slot += getSlotCount(kind);
  };
  if (!method.isStatic())
    bind(ValueKind::Reference);
  for (StringRef parameter : signature.parameters)
    bind(getKind(parameter[0]));
}

llvm::Expected<SSABuilder::Outcome> Translator::run() {
  if (signature.getParameterSlots() + !method.isStatic() > code.maxLocals)
    return makeError("the parameters do not fit in the locals");
  bindParameters();
  ssa.jump(loc, 0);
  for (auto [index, next] : llvm::enumerate(blocks)) {
    block = &next;
    instruction = &decoded.instructions[next.begin];
    if (llvm::Error error = ssa.enter(index))
      fault = llvm::toString(std::move(error));
    else
      translateBlock();
    if (!fault.empty())
      return makeError("offset " + Twine(instruction->offset) + ": " + fault);
  }
  return ssa.finish();
}

/// Notes the virtual calls and casts that no block holds.
static void recordDeadSites(MethodOp method, const Code &code,
                            const DecodedCode &decoded,
                            ArrayRef<CodeBlock> blocks,
                            ConstantImporter &constants) {
  llvm::BitVector dead(decoded.instructions.size(), true);
  for (const CodeBlock &block : blocks)
    dead.reset(block.begin, block.end);
  SmallVector<Attribute> sites;
  for (unsigned index : dead.set_bits()) {
    const Instruction &instruction = decoded.instructions[index];
    Attribute subject;
    if (instruction.opcode == InvokeVirtual ||
        instruction.opcode == InvokeInterface)
      subject = constants.getMember(instruction.operand);
    else if (instruction.opcode == CheckCast)
      subject = dyn_cast_or_null<ClassAttr>(
          constants.getLoadable(instruction.operand));
    if (!subject)
      continue;
    const LineNumber *next =
        llvm::partition_point(code.lines, [&](LineNumber l) {
          return l.start <= instruction.offset;
        });
    unsigned line = next == code.lines.begin() ? 0 : next[-1].line;
    sites.push_back(DeadSiteAttr::get(method.getContext(), subject,
                                      instruction.offset, line));
  }
  if (!sites.empty())
    method.setDeadSitesAttr(ArrayAttr::get(method.getContext(), sites));
}

llvm::Error importCode(MethodOp method, const Code &code,
                       ConstantImporter &constants) {
  llvm::Expected<DecodedCode> decoded = DecodedCode::decode(code.bytes);
  if (!decoded)
    return decoded.takeError();
  auto blocks = buildControlFlow(code, *decoded, constants.getFile().pool);
  if (!blocks)
    return blocks.takeError();
  recordDeadSites(method, code, *decoded, *blocks, constants);

  // Each attempt adds a correction, and there are finitely many.
  for (LoopCorrections corrections;;) {
    auto outcome =
        Translator(method, code, *decoded, *blocks, constants, corrections)
            .run();
    if (!outcome)
      return outcome.takeError();
    if (*outcome == SSABuilder::Outcome::Done)
      return llvm::Error::success();
    method.getBody().dropAllReferences();
    method.getBody().getBlocks().clear();
  }
}

} // namespace mlir::jvm
