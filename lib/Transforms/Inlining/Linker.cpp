//===- Linker.cpp - A `Program` for the hooks of MLIR's passes ------------===//

#include "Linker.h"

#include "jvm/Analysis/Program/LocalClaims.h"
#include "jvm/ClassFile/Packaging.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Java/Access.h"
#include "jvm/Target/ClassFile/Import.h"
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

bool LinkedModule::canName(const Class &from, StringRef type) {
  const Class *target = program.getClass(type);
  return target &&
         java::canName(program.getHierarchy(), from, *target, descriptors);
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
  return target ? MethodOp(target->op) : nullptr;
}

bool Linker::isLoaded(ClassOp type, SymbolTableCollection &tables) const {
  LinkedModule *linked = find(type, &tables);
  const Class *found =
      linked ? linked->getProgram().getClass(type.getSymNameAttr()) : nullptr;
  return found && ClassOp(found->op) == type;
}

} // namespace mlir::jvm::inlining
