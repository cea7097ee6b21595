//===- Linker.cpp - A `Program` for the hooks of MLIR's passes ------------===//

#include "Linker.h"

#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/ClassFile/Packaging.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Java/Access.h"
#include "jvm/Target/ClassFile/Import.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/ThreadPool.h"

namespace mlir::jvm::inlining {

//===----------------------------------------------------------------------===//
// LinkedModule
//===----------------------------------------------------------------------===//

llvm::Error LinkedModule::load() {
  if (llvm::Error error = program.load())
    return error;
  for (const Method *method : program.getApplicationMethods())
    methods[MethodOp(method->op)] = method;
  if (program.getSettings().modules.empty())
    return llvm::Error::success();
  std::vector<std::unique_ptr<Archive>> inputs;
  if (llvm::Error error = openInputs(program.getModule()).moveInto(inputs))
    return error;
  unsigned release = program.getClassPath().getRelease();
  for (const std::unique_ptr<Archive> &input : inputs)
    if (auto descriptor =
            input ? readModuleDescriptor(*input, release) : std::nullopt)
      descriptors.push_back(std::move(*descriptor));
  return llvm::Error::success();
}

const Method *LinkedModule::getMethod(Operation *op) const {
  return methods.lookup(isa<MethodOp>(op) ? op
                                          : op->getParentOfType<MethodOp>());
}

MethodOp LinkedModule::getBody(const Method &method) {
  if (method.isAbstract() || method.isNative() || method.owner->isRewritten)
    return nullptr;
  if (method.op)
    return method.op;
  auto [found, isNew] = libraryBodies.try_emplace(&method);
  if (isNew)
    found->second = program.materialize(method);
  return *found->second;
}

Call LinkedModule::link(const Method &from, InvokeOp call) {
  return program.linkCall(*from.owner, call.getKind(), call.getCallee(),
                          call.getOnInterface());
}

const Method *LinkedModule::findTarget(const Method &from, InvokeOp call) {
  Call linked = link(from, call);
  if (!linked.method || !linked.isDispatched())
    return linked.method;
  if (TargetAttr target = call.getDirectAttr())
    return target.isLambda() || call.getTestInterface()
               ? nullptr
               : program.resolveTarget(target, linked);
  SmallVector<const Method *, 2> targets;
  Coverage coverage = findDeclaredTargets(program, linked, targets);
  return coverage == Coverage::Complete && targets.size() == 1 ? targets[0]
                                                               : nullptr;
}

/// For each new call of a method, MLIR's dataflow analysis visits all of its
/// exits and all its earlier calls. `sccp` would not end on generated code.
bool LinkedModule::isTooPopular(const Method &target) {
  constexpr uint64_t maxVisits = 1 << 20;
  if (numCalls.empty())
    program.getModule().walk([&](InvokeOp call) {
      const Method *from = getMethod(call);
      if (from && (!call.isDispatched() || call.getDirectAttr()))
        ++numCalls[findTarget(*from, call)];
    });
  auto [known, isNew] = popularMethods.try_emplace(&target);
  if (isNew) {
    uint64_t calls = numCalls.lookup(&target);
    uint64_t exits =
        llvm::count_if(MethodOp(target.op).getBody(),
                       [](Block &block) { return block.hasNoSuccessors(); });
    known->second = calls * calls * exits > maxVisits;
  }
  return known->second;
}

bool LinkedModule::canName(const Class &from, StringRef type) {
  const Class *target = program.getClass(type);
  return target &&
         java::canName(program.getHierarchy(), from, *target, descriptors);
}

SmallVector<StringRef> getClassNames(StringRef descriptor) {
  SmallVector<StringRef> names;
  while (descriptor.contains(';')) {
    auto [type, rest] = descriptor.split(';');
    names.push_back(type.split('L').second);
    descriptor = rest;
  }
  return names;
}

/// The verifier learns of a class from a descriptor, a handler or an op's type.
bool LinkedModule::namesMissingClass(const Class &type) {
  auto [known, isNew] = incompleteClasses.try_emplace(&type);
  if (!isNew || !type.op)
    return known->second;
  bool isMissing = false;
  auto name = [&](StringRef text) {
    isMissing |= !text.empty() && !program.getClass(text);
  };
  auto describe = [&](StringRef text) {
    llvm::for_each(getClassNames(text), name);
  };
  auto refer = [&](MemberAttr member) {
    name(member.getOwner());
    describe(member.getDescriptor());
  };
  ClassOp(type.op).walk([&](Operation *op) {
    llvm::TypeSwitch<Operation *>(op)
        .Case([&](MethodOp method) { describe(method.getDescriptor()); })
        .Case([&](InvokeOp call) { refer(call.getCallee()); })
        .Case([&](InvokeDynamicOp call) {
          describe(call.getCallSite().getDescriptor());
        })
        .Case<GetFieldOp, PutFieldOp, GetStaticOp, PutStaticOp>(
            [&](auto access) { refer(access.getField()); })
        .Case<NewOp, NewArrayOp, CheckCastOp, UncheckedCastOp>(
            [&](auto typed) { name(typed.getTypeName()); })
        .Case([&](TryOp guard) {
          llvm::for_each(guard.getCatchTypes().getAsValueRange<StringAttr>(),
                         name);
        });
  });
  return known->second = isMissing;
}

/// The classes that using `type` links, and that running `from` has not.
static SmallVector<const Class *> getUnlinked(const Class &from,
                                              const Class &type) {
  SmallVector<const Class *> types(ArrayRef(type.allInterfaces));
  for (const Class *super = &type; super; super = super->superclass)
    types.push_back(super);
  llvm::erase_if(types,
                 [&](const Class *other) { return from.isSubtypeOf(*other); });
  return types;
}

bool LinkedModule::mayFailToLink(const Class &from, const Class &type) {
  return llvm::any_of(getUnlinked(from, type), [&](const Class *other) {
    return namesMissingClass(*other);
  });
}

bool LinkedModule::isLinkingVisible(const Class &from, const Class &type) {
  return mayFailToLink(from, type) ||
         llvm::any_of(getUnlinked(from, type), [](const Class *other) {
           return llvm::any_of(other->fields, [](const Field &field) {
             return field.hasConstantValue && field.isReference();
           });
         });
}

//===----------------------------------------------------------------------===//
// Linker
//===----------------------------------------------------------------------===//

static constexpr StringLiteral markerName = "unseen";

Linker::Linker(Dialect *dialect)
    : LinkerInterface(dialect),
      marker(ModuleOp::create(UnknownLoc::get(getContext()))) {
  marker->push_back(ModuleOp::create(marker->getLoc(), markerName));
}

/// A collection builds a table when first asked for it. Removing a symbol from
/// that table leaves the op alone, so only this collection forgets it.
bool Linker::isNew(SymbolTableCollection &tables) const {
  SymbolTable &table = tables.getSymbolTable(*marker);
  Operation *symbol = table.lookup(markerName);
  if (symbol)
    table.remove(symbol);
  return symbol;
}

bool Linker::isInNestedPipeline() const {
  if (!getContext()->isMultithreadingEnabled())
    return false;
  auto *pool =
      dynamic_cast<llvm::StdThreadPool *>(&getContext()->getThreadPool());
  return pool && pool->isWorkerThread();
}

/// Covers all that `Program::load` reads.
static llvm::hash_code hashDeclarations(ModuleOp module) {
  llvm::hash_code hash = hash_value(module->getRawDictionaryAttrs());
  auto add = [&](Operation *op) {
    hash = llvm::hash_combine(hash, op, op->hashProperties());
  };
  for (ClassOp type : module.getOps<ClassOp>()) {
    add(type);
    for (Operation &member : *type.getBody())
      add(&member);
  }
  return hash;
}

LinkedModule *Linker::find(Operation *op, SymbolTableCollection *tables) const {
  auto module = op->getParentOfType<ModuleOp>();
  if (!module || isInNestedPipeline())
    return nullptr;
  std::scoped_lock lock(mutex);
  auto [found, isFirst] = modules.try_emplace(module);
  Entry &entry = found->second;
  if (bool hasNewTables = tables && isNew(*tables); !hasNewTables && !isFirst)
    return entry.linked.get();
  llvm::hash_code declarations = hashDeclarations(module);
  if (!isFirst && declarations == entry.declarations)
    return entry.linked.get();

  entry = {declarations, std::make_unique<LinkedModule>(module)};
  if (llvm::Error error = entry.linked->load()) {
    entry.linked.reset();
    reportWarning(getContext(), llvm::toString(std::move(error)) +
                                    "; no call is resolved or inlined");
  }
  return entry.linked.get();
}

MethodOp Linker::link(InvokeOp call, SymbolTableCollection &tables) const {
  if (isInNestedPipeline())
    return cast_or_null<MethodOp>(call.resolveCallable());
  LinkedModule *linked = find(call, &tables);
  const Method *from = linked ? linked->getMethod(call) : nullptr;
  const Method *target = from ? linked->findTarget(*from, call) : nullptr;
  return target && target->op && !linked->isTooPopular(*target)
             ? MethodOp(target->op)
             : nullptr;
}

bool Linker::isLoaded(ClassOp type, SymbolTableCollection &tables) const {
  LinkedModule *linked = find(type, &tables);
  const Class *found =
      linked ? linked->getProgram().getClass(type.getSymNameAttr()) : nullptr;
  return found && ClassOp(found->op) == type;
}

} // namespace mlir::jvm::inlining
