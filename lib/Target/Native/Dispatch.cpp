//===- Dispatch.cpp - Type tests and dispatch tables ----------------------===//
//
// Each method that is dispatched on has a table of its own. For a class it is
// indexed by the receiver's number within the class's range. For an interface a
// second table first gives the receiver's rank among those that implement it;
// rank 0 is for all others, and selects the error.
//
//===----------------------------------------------------------------------===//

#include "NativeBackend.h"

namespace mlir::jvm::native {

using LLVM::ICmpPredicate;

/// More comparisons than this cost more than a load from a table.
static constexpr size_t mostRuns = 2;

StringAttr NativeBackend::defineTable(const Twine &name, Type element,
                                      size_t size, Attribute values) {
  OpBuilder builder = getLowering().getModuleBuilder();
  auto table = LLVM::GlobalOp::create(
      builder, builder.getUnknownLoc(), LLVM::LLVMArrayType::get(element, size),
      /*isConstant=*/true, LLVM::Linkage::Private,
      (name + "." + Twine(numTables++)).str(), values);
  table.setUnnamedAddr(LLVM::UnnamedAddr::Global);
  return table.getSymNameAttr();
}

Value NativeBackend::loadEntry(Emitter &emitter, StringAttr table, Type type,
                               Value index) {
  Value wide = LLVM::ZExtOp::create(emitter, emitter.getI64Type(), index);
  return LLVM::LoadOp::create(
      emitter, type, emitter.offset(emitter.addressOf(table), type, wide));
}

static Attribute makeNumbers(Type type, ArrayRef<unsigned> numbers) {
  return DenseElementsAttr::get(
      RankedTensorType::get(static_cast<int64_t>(numbers.size()), type),
      llvm::map_to_vector(numbers, [&](unsigned number) {
        return APInt(type.getIntOrFloatBitWidth(), number);
      }));
}

Value NativeBackend::loadRank(Emitter &emitter, Value object,
                              const Class &type) {
  ArrayRef<unsigned> instances = layout->getInstances(type);
  Type rank = emitter.getIntegerType(instances.size() <= UINT8_MAX    ? 8
                                     : instances.size() <= UINT16_MAX ? 16
                                                                      : 32);
  StringAttr &table = rankTables[&type];
  if (!table) {
    std::vector<unsigned> ranks(layout->getClasses().size());
    for (auto [index, number] : llvm::enumerate(instances))
      ranks[number] = index + 1;
    table = defineTable("ranks", rank, ranks.size(), makeNumbers(rank, ranks));
  }
  return loadEntry(emitter, table, rank, loadNumber(emitter, object));
}

Value NativeBackend::isAmong(Emitter &emitter, Value object,
                             ArrayRef<Layout::Run> runs) {
  Value number = loadNumber(emitter, object);
  Value result =
      runs.empty() ? emitter.makeInt(emitter.getI1Type(), 0) : Value();
  for (Layout::Run run : runs) {
    Value inside =
        run.count == 1
            ? emitter.compare(ICmpPredicate::eq, number,
                              emitter.makeInt32(run.first))
            : emitter.compare(ICmpPredicate::ult,
                              LLVM::SubOp::create(emitter, number,
                                                  emitter.makeInt32(run.first)),
                              emitter.makeInt32(run.count));
    result = result ? LLVM::OrOp::create(emitter, result, inside) : inside;
  }
  return result;
}

Value NativeBackend::isInstance(Emitter &emitter, Value object,
                                const Class &type) {
  auto runs = Layout::findRuns(layout->getInstances(type));
  if (runs.size() <= mostRuns)
    return isAmong(emitter, object, runs);
  Value rank = loadRank(emitter, object, type);
  return emitter.compare(ICmpPredicate::ne, rank,
                         emitter.makeInt(rank.getType(), 0));
}

/// A table gives each array class the longest range of classes that it accepts.
/// That is all of them unless its elements are of an interface.
void NativeBackend::checkStore(Emitter &emitter, Value array, Value value) {
  Type word = emitter.getI32Type();
  if (!storeTable) {
    std::vector<unsigned> ranges;
    for (const Class *type : layout->getClasses()) {
      Layout::Run longest = {0, 0};
      if (type->element)
        for (Layout::Run run :
             Layout::findRuns(layout->getInstances(*type->element)))
          longest = run.count > longest.count ? run : longest;
      llvm::append_values(ranges, longest.first, longest.count);
    }
    storeTable =
        defineTable("storable", word, ranges.size(), makeNumbers(word, ranges));
  }
  Value number = loadNumber(emitter, array);
  Value row = emitter.offset(
      emitter.addressOf(storeTable), emitter.getI64Type(),
      LLVM::ZExtOp::create(emitter, emitter.getI64Type(), number));
  Value first = LLVM::LoadOp::create(emitter, word, row);
  Value count = LLVM::LoadOp::create(emitter, word, emitter.offset(row, 4));
  emitter.rarely(
      emitter.compare(
          ICmpPredicate::uge,
          LLVM::SubOp::create(emitter, loadNumber(emitter, value), first),
          count),
      [&] {
        emitter.call(getRuntimeMethod(linked::memoryClass, "checkStore"),
                     {array, value});
      });
}

/// The method of `Faults` that throws what the JVM does when selection fails.
static StringRef getSelectionFault(const Class &receiver, const Call &call) {
  const Method &resolved = *call.method;
  for (const Class *type = &receiver; type; type = type->superclass)
    if (const Method *method = type->findMethodLike(resolved);
        method && !method->isStatic() && !method->isPrivate())
      return method->isAbstract() ? "abstractMethod" : "hiddenMethod";
  size_t defaults = llvm::count_if(
      findMaximallySpecific(receiver, resolved.name, resolved.descriptor),
      [](const Method *method) { return !method->isAbstract(); });
  return defaults > 1 ? "conflictingMethods" : "abstractMethod";
}

StringAttr NativeBackend::getDispatchTable(const Call &call) {
  if (StringAttr known =
          dispatchTables.lookup({call.receiverType, call.method}))
    return known;
  SmallVector<Attribute> entries;
  auto add = [&](const Method &method) {
    entries.push_back(FlatSymbolRefAttr::get(
        getLowering().getFunction(method).getSymNameAttr()));
  };
  ArrayRef<unsigned> instances = layout->getInstances(*call.receiverType);
  if (call.receiverType->isInterface() || instances.empty())
    add(getRuntimeMethod(linked::faultsClass, "notImplemented"));
  for (unsigned number : instances) {
    const Class &receiver = *layout->getClasses()[number];
    const Method *target = selectMethod(receiver, call);
    add(target && !target->isNative()
            ? *target
            : getRuntimeMethod(linked::faultsClass,
                               getSelectionFault(receiver, call)));
  }
  MLIRContext *context = getProgram().getContext();
  return dispatchTables[{call.receiverType, call.method}] =
             defineTable("dispatch", LLVM::LLVMPointerType::get(context),
                         entries.size(), ArrayAttr::get(context, entries));
}

Value NativeBackend::selectFunction(Emitter &emitter, Value receiver,
                                    const Call &call) {
  ArrayRef<unsigned> instances = layout->getInstances(*call.receiverType);
  Value index =
      instances.empty() ? emitter.makeInt32(0)
      : call.receiverType->isInterface()
          ? loadRank(emitter, receiver, *call.receiverType)
          : LLVM::SubOp::create(emitter, loadNumber(emitter, receiver),
                                emitter.makeInt32(instances.front()));
  return loadEntry(emitter, getDispatchTable(call), emitter.getPointerType(),
                   index);
}

Value NativeBackend::selects(Emitter &emitter, Value receiver, const Call &call,
                             const Method &target) {
  SmallVector<unsigned> numbers;
  for (unsigned number : layout->getInstances(*call.receiverType))
    if (selectMethod(*layout->getClasses()[number], call) == &target)
      numbers.push_back(number);
  auto runs = Layout::findRuns(numbers);
  if (runs.size() <= mostRuns || target.isNative())
    return isAmong(emitter, receiver, runs);
  return Backend::selects(emitter, receiver, call, target);
}

} // namespace mlir::jvm::native
