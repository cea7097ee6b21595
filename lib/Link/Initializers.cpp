//===- Initializers.cpp - Class initialisation at link time ---------------===//

#include "Initializers.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

namespace mlir::jvm::linker {

/// In ops and allocated slots, so that it bounds the executable's growth too.
static constexpr int64_t attemptBudget = 400000;
static constexpr unsigned maxDepth = 100;

bool Initializers::run(const Class &type) {
  budget = attemptBudget;
  bool succeeded = initialize(type);
  if (!succeeded) {
    for (auto [slot, old] : llvm::reverse(undoLog))
      *slot = old;
    for (const Class *undone : finished)
      states[undone] = State::Untried;
  }
  undoLog.clear();
  finished.clear();
  return succeeded;
}

bool Initializers::initialize(const Class &type) {
  if (isDone(type))
    return true;
  State state = states.lookup(&type);
  if (state == State::Running)
    return &type == current || (!isSealed && code.isInJDK(type));
  if (state == State::Failed)
    return false;

  states[&type] = State::Running;
  llvm::SaveAndRestore nesting(depth, depth + 1);
  SmallVector<const Class *, 2> before = java::getInitializedFirst(type);
  bool succeeded =
      depth < maxDepth &&
      llvm::all_of(
          before, [&](const Class *super) { return initialize(*super); });
  // A supertype's initialiser has led here, which is a cycle: had the program
  // used this class first, that one would have run before this one's own. So it
  // may have none, and any other initialiser that uses it must find that cycle.
  if (succeeded && !code.isInJDK(type) &&
      !llvm::all_of(before,
                    [&](const Class *super) { return isDone(*super); })) {
    states[&type] = State::Untried;
    return !type.getInitializer();
  }
  if (const Method *initializer = type.getInitializer();
      succeeded && initializer) {
    llvm::SaveAndRestore running(current, &type);
    llvm::SaveAndRestore sealed(isSealed, !code.isInJDK(type));
    succeeded = initializer->isStatic() && call(*initializer, {}).has_value();
  }
  states[&type] = succeeded ? State::Done : State::Failed;
  if (succeeded)
    finished.push_back(&type);
  return succeeded;
}

Initializers::Result Initializers::call(const Method &method,
                                        ArrayRef<Datum> arguments) {
  if (std::optional<Result> result = callIntrinsic(method, arguments))
    return *result;
  llvm::SaveAndRestore nesting(depth, depth + 1);
  MethodOp body = code.getBody(method);
  if (!body || depth >= maxDepth)
    return std::nullopt;
  return interpret(method, body.getBody(), arguments);
}

std::optional<unsigned> Initializers::chooseSuccessor(Operation *op,
                                                      Frame &frame) {
  if (isa<cf::BranchOp>(op))
    return 0;
  if (auto guard = dyn_cast<TryOp>(op)) {
    for (Operation &inner : guard.getBody().front())
      if (!isa<YieldOp>(inner) && !execute(inner, frame))
        return std::nullopt;
    return 0;
  }
  if (!isa<cf::CondBranchOp, cf::SwitchOp>(op))
    return std::nullopt;
  std::optional<int64_t> flag = getNumber(frame.lookup(op->getOperand(0)));
  auto choice = dyn_cast<cf::SwitchOp>(op);
  if (!flag || !choice)
    return flag ? std::optional<unsigned>(*flag == 0) : std::nullopt;
  if (DenseIntElementsAttr cases = choice.getCaseValuesAttr())
    for (auto [index, value] : llvm::enumerate(cases))
      if (value.getSExtValue() == *flag)
        return index + 1;
  return 0;
}

Initializers::Result Initializers::interpret(const Method &method, Region &body,
                                             ArrayRef<Datum> arguments) {
  Frame frame;
  Block *block = &body.front();
  SmallVector<Datum> incoming(arguments);
  while (--budget > 0) {
    for (auto [parameter, value] :
         llvm::zip_equal(block->getArguments(), incoming))
      frame[parameter] = value;
    for (Operation &op : block->without_terminator())
      if (!execute(op, frame))
        return std::nullopt;

    Operation *last = block->getTerminator();
    if (auto exit = dyn_cast<ReturnOp>(last)) {
      Datum result;
      if (exit.getValue() &&
          !store(result, frame.lookup(exit.getValue()),
                 MethodDescriptor::split(method.descriptor).result[0]))
        return std::nullopt;
      return result;
    }
    std::optional<unsigned> edge = chooseSuccessor(last, frame);
    if (!edge)
      return std::nullopt;
    incoming.clear();
    if (auto guard = dyn_cast<TryOp>(last))
      for (Value yielded : guard.getBody().front().back().getOperands())
        incoming.push_back(frame.lookup(yielded));
    for (Value value : cast<BranchOpInterface>(last)
                           .getSuccessorOperands(*edge)
                           .getForwardedOperands())
      incoming.push_back(frame.lookup(value));
    block = last->getSuccessor(*edge);
  }
  return std::nullopt;
}

bool Initializers::execute(Operation &op, Frame &frame) {
  SmallVector<Datum, 4> operands;
  for (Value operand : op.getOperands())
    operands.push_back(frame.lookup(operand));
  if (--budget <= 0 || op.getNumResults() > 1)
    return false;
  Result result = evaluate(op, operands, frame);
  if (result && op.getNumResults())
    frame[op.getResult(0)] = *result;
  return result.has_value();
}

/// Computes arithmetic with the op's own folder.
static std::optional<Datum> fold(Operation &op, ArrayRef<Datum> operands,
                                 const DenseMap<Value, Datum> &frame) {
  SmallVector<Attribute, 2> constants;
  for (Datum operand : operands) {
    auto constant = llvm::dyn_cast_if_present<Attribute>(operand);
    if (!isa_and_present<IntegerAttr, FloatAttr>(constant))
      return std::nullopt;
    constants.push_back(constant);
  }
  SmallVector<OpFoldResult, 1> results;
  if (failed(op.fold(constants, results)) || results.empty())
    return std::nullopt;
  if (auto constant = dyn_cast<Attribute>(results[0]))
    return Datum(constant);
  return frame.lookup(cast<Value>(results[0]));
}

Initializers::Result
Initializers::evaluate(Operation &op, ArrayRef<Datum> operands, Frame &frame) {
  HeapObject *subject = operands.empty() ? nullptr : getObject(operands[0]);
  auto truth = [&](bool holds) {
    return Datum(Attribute(BoolAttr::get(op.getContext(), holds)));
  };
  auto index = [&] { return getNumber(operands[1]).value_or(-1); };
  auto when = [](bool holds, Datum value) {
    return holds ? Result(value) : std::nullopt;
  };
  Site site = code.getSite(&op);
  return llvm::TypeSwitch<Operation *, Result>(&op)
      .Case([](NullOp) { return Datum(); })
      .Case([&](StringOp text) {
        return Datum(&heap.getString(text.getValueAttr()));
      })
      .Case([&](LdcOp) { return Datum(&heap.getMirror(*site.type)); })
      .Case([&](IsNullOp) { return truth(!subject); })
      .Case([&](SameOp) { return truth(subject == getObject(operands[1])); })
      .Case([&](UncheckedCastOp) { return operands[0]; })
      .Case([&](CheckCastOp) {
        return when(!subject || subject->type->isSubtypeOf(*site.type),
                    operands[0]);
      })
      .Case([&](InstanceOfOp) {
        return truth(subject && subject->type->isSubtypeOf(*site.type));
      })
      .Case([&](NewOp) -> Result {
        if (!initialize(*site.type))
          return std::nullopt;
        return Datum(&heap.allocate(*site.type, current));
      })
      .Case([&](NewArrayOp) { return allocateArray(site.type, operands[0]); })
      .Case<GetFieldOp, GetStaticOp>(
          [&](auto) { return loadField(subject, *site.field); })
      .Case<PutFieldOp, PutStaticOp>([&](auto) {
        return storeField(subject, *site.field, operands.back());
      })
      .Case([&](ArrayLengthOp) -> Result {
        if (!subject)
          return std::nullopt;
        return heap.getInt(
            static_cast<int64_t>(heap.getSlots(*subject).size()));
      })
      .Case([&](ArrayLoadOp) { return loadElement(subject, index()); })
      .Case([&](ArrayStoreOp) {
        return storeElement(subject, index(), operands[2]);
      })
      // No other thread exists yet, and javac's code pairs the two.
      .Case<MonitorEnterOp, MonitorExitOp>(
          [&](auto) { return when(subject && !isSealed, Datum()); })
      .Case([&](InvokeOp call) { return invoke(call, operands); })
      .Case([](ThrowOp) { return std::nullopt; })
      .Default([&](Operation *) { return fold(op, operands, frame); });
}

Initializers::Result Initializers::invoke(InvokeOp op,
                                          ArrayRef<Datum> operands) {
  Site site = code.getSite(op);
  if (site.field)
    return Datum(Attribute(site.field->getAttr(op.getContext())));
  const Method *target = site.call.method;
  if (target->isStatic() ? !initialize(*target->owner)
                         : !getObject(operands[0]))
    return std::nullopt;
  if (site.call.isDispatched())
    target = selectMethod(*getObject(operands[0])->type, site.call);
  return target ? call(*target, operands) : std::nullopt;
}

Initializers::Result Initializers::allocateArray(const Class *type,
                                                 Datum length) {
  // A large array costs little to allocate, and its size in the executable.
  constexpr int64_t maxLength = 1 << 14;
  int64_t count = getNumber(length).value_or(-1);
  budget -= std::max<int64_t>(count, 0);
  if (!type || count < 0 || count > maxLength)
    return std::nullopt;
  return Datum(&heap.allocateArray(*type, count, current));
}

Datum Initializers::load(Datum slot, char type) {
  if (!slot.isNull() || getKind(type) == ValueKind::Reference)
    return slot;
  return Attribute(
      Builder(code.getContext())
          .getZeroAttr(getValueType(code.getContext(), getKind(type))));
}

Initializers::Result Initializers::store(Datum &slot, Datum value, char type) {
  std::optional<int64_t> number = getNumber(value);
  if (linked::getByteSize(type) >= 4)
    slot = value;
  else if (!number)
    return std::nullopt;
  else if (type == 'Z' || type == 'C')
    slot = heap.getInt(*number & (type == 'Z' ? 1 : 0xffff));
  else
    slot = heap.getInt(llvm::SignExtend64(*number, type == 'B' ? 8 : 16));
  return Datum();
}

/// Whether the slots of `object` are the same whenever the running initialiser
/// might run. The JDK's tables are constants, or caches that it hides.
bool Initializers::mayRead(const HeapObject &object) const {
  return owns(object) || object.isFrozen || !object.creator ||
         object.type->name == "java/lang/String" ||
         (object.type->isArray() && code.isInJDK(*object.creator));
}

Initializers::Result Initializers::loadField(HeapObject *object,
                                             const Field &field) {
  if (heap.isLate(field))
    return std::nullopt;
  if (field.isStatic()) {
    if (!initialize(*field.owner) ||
        (isSealed && field.owner != current && !code.isConstant(field)))
      return std::nullopt;
    return load(heap.getStatic(field), field.descriptor[0]);
  }
  // Reflection can write any final field that the JDK's modules do not hide.
  bool isFixed = field.isFinal() && code.isInJDK(*field.owner);
  if (!object || !object->type->isSubtypeOf(*field.owner) ||
      !(isFixed || mayRead(*object)))
    return std::nullopt;
  return load(heap.getSlot(*object, field), field.descriptor[0]);
}

Initializers::Result Initializers::storeField(HeapObject *object,
                                              const Field &field, Datum value) {
  if (heap.isLate(field))
    return std::nullopt;
  if (field.isStatic()) {
    if (!initialize(*field.owner) || (isSealed && field.owner != current))
      return std::nullopt;
    // javac's list of an enum's constants, which it only ever clones.
    if (field.name == "$VALUES" && field.flags & AccSynthetic &&
        field.owner->flags & AccEnum && getObject(value))
      getObject(value)->isFrozen = true;
  } else if (!object || !object->type->isSubtypeOf(*field.owner) ||
             !(owns(*object) || field.owner->name == "java/lang/String")) {
    return std::nullopt;
  }
  Datum &slot =
      field.isStatic() ? heap.getStatic(field) : heap.getSlot(*object, field);
  undoLog.emplace_back(&slot, slot);
  return store(slot, value, field.descriptor[0]);
}

static bool isElement(Heap &heap, HeapObject *array, int64_t index) {
  return array && array->type->isArray() &&
         static_cast<uint64_t>(index) < heap.getSlots(*array).size();
}

Initializers::Result Initializers::loadElement(HeapObject *array,
                                               int64_t index) {
  if (!isElement(heap, array, index) || !mayRead(*array))
    return std::nullopt;
  return load(heap.getSlots(*array)[index], array->type->name[1]);
}

Initializers::Result Initializers::storeElement(HeapObject *array,
                                                int64_t index, Datum value) {
  if (!isElement(heap, array, index) || !owns(*array))
    return std::nullopt;
  const Class *element = array->type->element;
  // The image keeps a primitive array as bytes, which cannot hold a location.
  if (element
          ? getObject(value) && !getObject(value)->type->isSubtypeOf(*element)
          : !isa_and_present<IntegerAttr, FloatAttr>(
                llvm::dyn_cast_if_present<Attribute>(value)))
    return std::nullopt;
  Datum &slot = heap.getSlots(*array)[index];
  undoLog.emplace_back(&slot, slot);
  return store(slot, value, array->type->name[1]);
}

} // namespace mlir::jvm::linker
