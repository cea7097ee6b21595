//===- NativeBackend.cpp - The backend of lib/Runtime ---------------------===//

#include "NativeBackend.h"

#include "HeaderLoads.h"
#include "Recursion.h"

namespace mlir::jvm::native {

using LLVM::ICmpPredicate;

static constexpr StringLiteral stackLimit = "jvmStackLimit";
/// Java is full of checks, whose calls must not count against inlining a
/// method.
static constexpr StringLiteral freeToInline = "call-inline-cost=0";
static constexpr StringLiteral personality = "__gcc_personality_v0";

//===----------------------------------------------------------------------===//
// Functions and the module
//===----------------------------------------------------------------------===//

/// Adds LLVM attributes, each as `name` or `name=value`.
static void addAttributes(LLVM::LLVMFuncOp function, ArrayRef<StringRef> list) {
  Builder builder(function.getContext());
  SmallVector<Attribute> all;
  if (ArrayAttr old = function.getPassthroughAttr())
    llvm::append_range(all, old);
  for (StringRef item : list) {
    auto [name, value] = item.split('=');
    all.push_back(value.empty() ? Attribute(builder.getStringAttr(name))
                                : builder.getStrArrayAttr({name, value}));
  }
  function.setPassthroughAttr(builder.getArrayAttr(all));
}

void NativeBackend::declareRuntime() {
  using LLVM::ModRefInfo;
  Lowering &lowering = getLowering();
  OpBuilder builder = lowering.getModuleBuilder();
  MLIRContext *context = builder.getContext();
  Type pointer = LLVM::LLVMPointerType::get(context),
       word = builder.getI64Type();
  // These functions write nothing that Java code reads. They may throw, and
  // LLVM 22 moves stores below a call that unwinds unless it may read them.
  auto hidden = LLVM::MemoryEffectsAttr::get(
      context, ModRefInfo::Ref, ModRefInfo::Ref, ModRefInfo::ModRef,
      ModRefInfo::NoModRef, ModRefInfo::NoModRef, ModRefInfo::NoModRef);

  // With these attributes LLVM removes the objects that do not escape.
  for (StringRef name : {"jvmAllocate", "jvmAllocateLeaf"}) {
    LLVM::LLVMFuncOp function = lowering.getFunction(name, pointer, word);
    addAttributes(function, {"allockind=17", "alloc-family=jvm", freeToInline});
    function.setMemoryEffectsAttr(hidden);
    for (StringRef fact : {"llvm.noalias", "llvm.nonnull"})
      function.setResultAttr(0, fact, builder.getUnitAttr());
    function.setResultAttr(0, "llvm.align", builder.getI64IntegerAttr(16));
  }
  // Only the runtime touches a lock, and one thread alone needs no ordering.
  for (StringRef name : {"jvmLock", "jvmUnlock"})
    if (LLVM::LLVMFuncOp function =
            lowering.getFunction(name, nullptr, pointer);
        !isThreaded)
      function.setMemoryEffectsAttr(hidden);
  addAttributes(lowering.getFunction("jvmThrow", nullptr, pointer),
                {"noreturn", "cold", freeToInline});
  lowering.getFunction("jvmCatch", pointer, {}).setNoUnwind(true);
  lowering.getFunction(personality, builder.getI32Type(), {});
  LLVM::GlobalOp::create(builder, builder.getUnknownLoc(), word,
                         /*isConstant=*/false, LLVM::Linkage::External,
                         stackLimit, nullptr, /*alignment=*/8, /*addrSpace=*/0,
                         /*dsoLocal=*/true, /*thread_local_=*/true);
}

LogicalResult NativeBackend::start(Lowering &lowering) {
  Program &program = lowering.getProgram();
  ModuleOp module = program.getModule();
  SmallVector<const Class *> instantiated;
  for (StringAttr name :
       module->getAttrOfType<ArrayAttr>(linked::instantiatedKey)
           .getAsRange<StringAttr>())
    instantiated.push_back(program.getClass(name));
  isThreaded = module->hasAttr(linked::threadsKey);
  isLibrary = program.getSettings().mainClass.empty();
  layout.emplace(program, instantiated);
  image.emplace(lowering, *layout,
                module->getAttrOfType<ArrayAttr>(linked::heapKey));
  recursionHeads = findRecursionHeads(program, *layout);
  declareRuntime();
  return success();
}

LogicalResult NativeBackend::finish(Lowering &) {
  image->finish();
  return success();
}

std::string NativeBackend::getSymbol(const Method &method) {
  StringRef owner = method.owner->name;
  if (owner == linked::libcClass)
    return method.name.str();
  if (owner == linked::nativeClass ||
      (owner == linked::entryClass && method.op->hasAttr(linked::rootKey)))
    return ("jvm" + method.name.take_front().upper() + method.name.drop_front())
        .str();
  return Backend::getSymbol(method);
}

void NativeBackend::decorate(LLVM::LLVMFuncOp function, const Method &method) {
  StringRef owner = method.owner->name;
  if (method.isNative()) {
    function.setNoUnwind(owner == linked::libcClass);
    return;
  }
  bool isRoot = method.op && method.op->hasAttr(linked::rootKey);
  const ClassPath &classPath = getProgram().getClassPath();
  if (!isRoot ||
      (owner != linked::entryClass &&
       !(isLibrary && classPath.getJDKModule(getPackage(owner)).empty())))
    function.setLinkage(LLVM::Linkage::Internal);
  function.setUwtableKindAttr(LLVM::UWTableKindAttr::get(
      function.getContext(), LLVM::uwtable::UWTableKind::Sync));
  if (!method.isStatic())
    function.setArgAttr(
        0, LLVM::LLVMDialect::getDereferenceableAttrName(),
        Builder(function).getI64IntegerAttr(layout->getSize(*method.owner)));
  // Endless recursion must overflow the stack, and not become a loop.
  addAttributes(function, {"disable-tail-calls=true"});

  // What runs once or on errors is not worth its size in other functions.
  const Class &throwable = *getProgram().getClass("java/lang/Throwable");
  if (owner == linked::faultsClass || owner == linked::initializationClass ||
      method.name == "<clinit>" ||
      (method.name == "<init>" && method.owner->isSubtypeOf(throwable)) ||
      (owner == linked::memoryClass && method.name == "checkStore")) {
    function.setNoInline(true);
    addAttributes(function, {"cold", "optsize", freeToInline});
  }
}

void NativeBackend::enter(Emitter &emitter, const Method &method) {
  if (!recursionHeads.contains(&method))
    return;
  Type word = emitter.getI64Type();
  Value probe =
      LLVM::AllocaOp::create(emitter, emitter.getPointerType(),
                             emitter.getI8Type(), emitter.makeInt32(1));
  Value cell = LLVM::ThreadlocalAddressOp::create(
      emitter, emitter.getPointerType(), emitter.addressOf(stackLimit));
  auto limit = LLVM::LoadOp::create(emitter, word, cell, 8);
  limit.setInvariant(true);
  emitter.failIf(emitter.compare(ICmpPredicate::ult,
                                 LLVM::PtrToIntOp::create(emitter, word, probe),
                                 limit),
                 Fault::StackOverflow);
}

//===----------------------------------------------------------------------===//
// Objects and arrays
//===----------------------------------------------------------------------===//

LLVM::TBAATagAttr NativeBackend::getAliasTag(const Twine &name) {
  auto [slot, isNew] = aliasTags.try_emplace(name.str());
  if (isNew) {
    MLIRContext *context = getProgram().getContext();
    auto root =
        LLVM::TBAARootAttr::get(context, StringAttr::get(context, "jvm"));
    auto type = LLVM::TBAATypeDescriptorAttr::get(
        context, slot->first(), LLVM::TBAAMemberAttr::get(root, 0));
    slot->second = LLVM::TBAATagAttr::get(type, type, 0);
  }
  return slot->second;
}

Value NativeBackend::loadHeader(Emitter &emitter, Value object,
                                unsigned offset) {
  auto load =
      LLVM::LoadOp::create(emitter, emitter.getI32Type(),
                           offset ? emitter.offset(object, offset) : object, 8);
  load.setTbaaAttr(
      emitter.getArrayAttr(getAliasTag(offset ? lengthAlias : classAlias)));
  return load;
}

void NativeBackend::storeHeader(Emitter &emitter, Value object, unsigned offset,
                                Value value) {
  auto store = LLVM::StoreOp::create(
      emitter, value, offset ? emitter.offset(object, offset) : object, 8);
  store.setTbaaAttr(
      emitter.getArrayAttr(getAliasTag(offset ? lengthAlias : classAlias)));
}

Value NativeBackend::allocate(Emitter &emitter, Value number, Value size,
                              bool isLeaf, Value length) {
  Value object = emitter.call(isLeaf ? "jvmAllocateLeaf" : "jvmAllocate",
                              emitter.getPointerType(), size);
  storeHeader(emitter, object, 0, number);
  if (length)
    storeHeader(emitter, object, Layout::lengthOffset, length);
  // A thread that gets the object through a race must still see its header.
  if (isThreaded)
    LLVM::FenceOp::create(emitter, LLVM::AtomicOrdering::release);
  return object;
}

Value NativeBackend::allocateObject(Emitter &emitter, const Class &type) {
  return allocate(emitter, emitter.makeInt32(*layout->getNumber(type)),
                  emitter.makeInt64(layout->getSize(type)), /*isLeaf=*/false,
                  nullptr);
}

Value NativeBackend::allocateArray(Emitter &emitter, const Class &type,
                                   Value length) {
  Value size = LLVM::AddOp::create(
      emitter, emitter.makeInt64(Layout::elementsOffset),
      LLVM::MulOp::create(
          emitter, LLVM::ZExtOp::create(emitter, emitter.getI64Type(), length),
          emitter.makeInt64(linked::getByteSize(type.name[1]))));
  return allocate(emitter, emitter.makeInt32(*layout->getNumber(type)), size,
                  /*isLeaf=*/!type.element, length);
}

Address NativeBackend::getFieldAddress(Emitter &emitter, Value object,
                                       const Field &field) {
  LLVM::TBAATagAttr &tag = fieldTags[&field];
  if (!tag)
    tag = getAliasTag("field " + Twine(fieldTags.size()));
  if (object)
    return {emitter.offset(object, layout->getOffset(field)), tag};
  return {emitter.addressOf(image->getStatic(field)), tag};
}

Value NativeBackend::getFieldLocation(Emitter &emitter, const Field &field) {
  if (!field.isStatic())
    return emitter.makeInt64(layout->getOffset(field));
  return LLVM::PtrToIntOp::create(emitter, emitter.getI64Type(),
                                  emitter.addressOf(image->getStatic(field)));
}

Value NativeBackend::getArrayLength(Emitter &emitter, Value array) {
  // The mask tells LLVM that it is not negative, which lets it drop the bounds
  // checks of counted loops.
  return LLVM::AndOp::create(emitter,
                             loadHeader(emitter, array, Layout::lengthOffset),
                             emitter.makeInt32(INT32_MAX));
}

Address NativeBackend::getElementAddress(Emitter &emitter, Value array,
                                         Value index, char element) {
  return {emitter.offset(emitter.offset(array, Layout::elementsOffset),
                         getStorageType(emitter.getContext(), element), index),
          getAliasTag("element " + Twine(element))};
}

Value NativeBackend::getString(Emitter &emitter, StringAttr text) {
  return emitter.addressOf(image->getString(text));
}

Value NativeBackend::getClassObject(Emitter &emitter, const Class &type) {
  if (StringAttr mirror = image->getMirror(type))
    return emitter.addressOf(mirror);
  return emitter.unsupported("a class that was not linked: " + type.name,
                             emitter.getPointerType());
}

void NativeBackend::initializeClass(Emitter &emitter, const Class &type) {
  Value mirror = getClassObject(emitter, type);
  Address address = getFieldAddress(
      emitter, mirror,
      linked::getRuntimeField(getProgram(), "java/lang/Class", "state"));
  auto state =
      LLVM::LoadOp::create(emitter, emitter.getI32Type(), address.pointer, 4);
  state.setTbaaAttr(emitter.getArrayAttr(address.aliasTag));
  if (isThreaded)
    state.setOrdering(LLVM::AtomicOrdering::acquire);
  emitter.rarely(
      emitter.compare(ICmpPredicate::ne, state, emitter.makeInt32(0)), [&] {
        emitter.call(
            getRuntimeMethod(linked::initializationClass, "initialize"),
            mirror);
      });
}

//===----------------------------------------------------------------------===//
// Monitors and exceptions
//===----------------------------------------------------------------------===//

void NativeBackend::lock(Emitter &emitter, Value object) {
  emitter.call("jvmLock", nullptr, object);
}

void NativeBackend::unlock(Emitter &emitter, Value object) {
  emitter.call("jvmUnlock", nullptr, object);
}

void NativeBackend::raise(Emitter &emitter, Value exception) {
  emitter.call("jvmThrow", nullptr, exception);
}

void NativeBackend::raise(Emitter &emitter, Fault fault, ValueRange details) {
  constexpr StringLiteral names[] = {
      "nullPointer", "arrayIndex",     "negativeSize", "divisionByZero",
      "classCast",   "notImplemented", "stackOverflow"};
  emitter.call(getRuntimeMethod(linked::faultsClass,
                                names[static_cast<unsigned>(fault)]),
               details);
}

/// The runtime forces the unwinding, so the personality of C serves: it enters
/// every pad, and the pad's own tests choose the handler.
Value NativeBackend::catchException(Emitter &emitter,
                                    LLVM::LLVMFuncOp function) {
  function.setPersonality(personality);
  Type pointer = emitter.getPointerType();
  auto entry = OpBuilder::atBlockBegin(&function.getBody().front());
  Value any = LLVM::ZeroOp::create(entry, emitter.getLoc(), pointer);
  LLVM::LandingpadOp::create(
      emitter,
      LLVM::LLVMStructType::getLiteral(emitter.getContext(),
                                       {pointer, emitter.getI32Type()}),
      /*cleanup=*/false, any);
  return emitter.call("jvmCatch", pointer, {});
}

} // namespace mlir::jvm::native
