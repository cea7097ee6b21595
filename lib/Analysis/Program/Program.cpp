//===- Program.cpp - The one model of a Java program ----------------------===//

#include "ClassTable.h"
#include "Extraction.h"
#include "jvm/Analysis/Program/Encapsulation.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Text.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/Threading.h"
#include "llvm/Support/BuryPointer.h"

namespace mlir::jvm {

/// Stands in `Method::flow` for a method that is known to have none.
static const Flow noFlow;

Program::Program(Operation *op)
    : module(cast<ModuleOp>(op)), settings(Settings::read(module)) {}

Program::~Program() = default;

void Program::offerClassPath(AnalysisManager analyses,
                             std::unique_ptr<ClassPath> classPath) {
  analyses.getAnalysis<Program>().offeredClassPath = std::move(classPath);
}

void Program::abandon() { llvm::BuryPointer(std::move(tables)); }

llvm::Error Program::load() {
  tables = std::make_unique<Tables>(getContext());
  if (llvm::Error error =
          tables->classes.load(module, settings, std::move(offeredClassPath)))
    return error;
  for (const Class *type : getApplicationClasses())
    for (const Method &method : type->methods)
      if (!method.isAbstract() && !method.isNative())
        methods.push_back(&method);
  if (!methods.empty())
    tables->applicationFlows.resize(methods.back()->id.index() + 1);
  return llvm::Error::success();
}

void Program::warnAboutMissingClasses() {
  SmallVector<StringRef> names(tables->classes.getMissingSupertypes());
  for (const Method *method : methods)
    if (const Flow *flow = getFlow(*method))
      for (StringRef name : flow->unknownClasses)
        names.push_back(name.starts_with("[") ? getTypeName(name.ltrim('['))
                                              : name);
  llvm::sort(names);
  names.erase(llvm::unique(names), names.end());
  llvm::erase_if(
      names, [&](StringRef name) { return !tables->classes.isMissing(name); });

  bool hasWarned = getMissingClasses(module) != nullptr;
  if (names.empty())
    return;
  recordMissingClasses(module, Builder(getContext()).getStrArrayAttr(names));
  if (hasWarned)
    return;
  constexpr size_t shown = 3;
  reportWarning(
      getContext(),
      Twine(names.size()) + (names.size() == 1 ? " class is" : " classes are") +
          " missing and treated as unknown code: " +
          toDottedName(llvm::join(ArrayRef(names).take_front(shown), ", ")) +
          (names.size() > shown ? ", ..." : "") +
          "; add libraries with --classpath");
}

Program *Program::get(ModuleOp module, AnalysisManager analyses) {
  auto &program = analyses.getAnalysis<Program>();
  if (program.isLoaded)
    return &program;
  if (failed(reportError(module.getContext(), program.load())))
    return nullptr;
  program.isLoaded = true;
  program.forEachFlow([](const Flow &) {});
  program.warnAboutMissingClasses();
  return &program;
}

const ClassPath &Program::getClassPath() const {
  return tables->classes.getClassPath();
}

ArrayRef<const Class *> Program::getApplicationClasses() const {
  return tables->classes.getApplication();
}

const Class *Program::getClass(StringRef name) {
  return tables->classes.find(name);
}

const Class *Program::getClass(StringAttr name) {
  return tables->classesByAttr.getOrCompute(
      name, [&] { return getClass(name.strref()); });
}

const Class *Program::getVerifiedType(StringRef descriptor) {
  if (descriptor.size() < 2)
    return nullptr;
  if (std::optional<const Class *> known =
          tables->verifiedTypes.find(descriptor))
    return *known;
  const Class *type = getClass(getTypeName(descriptor)), *base = type;
  while (base && base->element)
    base = base->element;
  // The table keeps its key, so that must be the context's copy.
  return tables->verifiedTypes.insert(StringAttr::get(getContext(), descriptor),
                                      base && !base->isInterface() ? type
                                                                   : nullptr);
}

OwningOpRef<MethodOp> Program::materialize(const Method &method) {
  const Class &owner = *method.owner;
  if (owner.lambda)
    return buildLambdaBody(getContext(), method);
  if (!owner.file)
    return nullptr;
  const MemberInfo &info = owner.file->methods[&method - owner.methods.data()];
  // A body that we cannot read is unknown code.
  auto imported =
      llvm::expectedToOptional(importMethod(getContext(), *owner.file, info));
  return imported ? std::move(*imported) : nullptr;
}

void Program::Tables::keepFlow(const Method &method,
                               std::unique_ptr<Flow> flow) {
  if (method.id.index() < applicationFlows.size()) {
    applicationFlows[method.id.index()] = std::move(flow);
    return;
  }
  std::scoped_lock lock(flowMutex);
  otherFlows[&method] = std::move(flow);
}

const Flow *Program::getFlow(const Method &method) {
  const Flow *flow = method.flow.load(std::memory_order_acquire);
  if (!flow) {
    std::unique_ptr<Flow> made;
    if (!method.isAbstract() && !method.isNative() &&
        !method.owner->isRewritten) {
      if (method.op)
        made = extractFlow(*this, method, method.op);
      else if (OwningOpRef<MethodOp> body = materialize(method))
        made = extractFlow(*this, method, *body);
    }
    const Flow *mine = made ? made.get() : &noFlow;
    if (method.flow.compare_exchange_strong(flow, mine)) {
      flow = mine;
      tables->keepFlow(method, std::move(made));
    }
  }
  return flow == &noFlow ? nullptr : flow;
}

void Program::forgetFlow(const Method &method) {
  method.flow = nullptr;
  hasLocalClaims = false;
  tables->keepFlow(method, nullptr);
}

TargetAttr Program::getTarget(const Method &method) {
  if (const void *known = method.target.load(std::memory_order_acquire))
    return cast<TargetAttr>(Attribute::getFromOpaquePointer(known));
  MLIRContext *context = getContext();
  TargetAttr target;
  if (const std::optional<Lambda> &lambda = method.owner->lambda) {
    HandleAttr handle = lambda->implementation;
    const Method *declared = findImplementation(*this, *lambda);
    target = TargetAttr::get(
        context, declared ? declared->getAttr(context) : handle.getMember(),
        lambda->host->getAttr(context), lambda->bci);
  } else {
    target = TargetAttr::get(context, method.getAttr(context), nullptr, 0);
  }
  method.target.store(target.getAsOpaquePointer(), std::memory_order_release);
  return target;
}

const Method *Program::resolveTarget(TargetAttr target, const Call &call) {
  MemberAttr member =
      target.isLambda() ? target.getLambdaHost() : target.getMethod();
  const Class *owner = getClass(member.getOwner());
  const Method *method =
      owner ? owner->findMethod(member.getName(), member.getDescriptor())
            : nullptr;
  if (!method || !target.isLambda())
    return method;
  if (const Flow *host = getFlow(*method))
    for (const FlowInstr &instr : host->instrs)
      if (instr.kind == FlowInstr::NewLambda &&
          instr.bci == static_cast<int32_t>(target.getLambdaBci()))
        return selectMethod(*instr.type, call);
  return nullptr;
}

SmallVector<TargetAttr, 2>
Program::getTargets(ArrayRef<const Method *> targets) {
  auto attributes = llvm::map_to_vector<2>(
      targets, [&](const Method *method) { return getTarget(*method); });
  sortTargets(attributes);
  return attributes;
}

void Program::forEachFlow(function_ref<void(const Flow &)> visit) {
  auto visitRange = [&](size_t begin, size_t end) {
    for (const Method *method : ArrayRef(methods).slice(begin, end - begin))
      if (const Flow *flow = getFlow(*method))
        visit(*flow);
  };
  // A chunk spreads the cost of handing out work.
  constexpr size_t chunk = 16;
  size_t numThreads = getContext()->getNumThreads();
  if (numThreads == 1 || methods.size() <= chunk)
    return visitRange(0, methods.size());

  // Neighbours share callees, which two threads would both analyse. So each
  // starts in a part of its own, and then helps with the next.
  struct alignas(64) Part {
    std::atomic<size_t> next;
    size_t end;
  };
  std::vector<Part> parts(numThreads);
  for (auto [index, part] : llvm::enumerate(parts)) {
    part.next = methods.size() * index / numThreads;
    part.end = methods.size() * (index + 1) / numThreads;
  }
  ParallelDiagnosticHandler diagnostics(getContext());
  auto workOn = [&](Part &part) {
    for (size_t begin = 0; (begin = part.next.fetch_add(chunk)) < part.end;) {
      diagnostics.setOrderIDForThread(begin);
      visitRange(begin, std::min(begin + chunk, part.end));
    }
    diagnostics.eraseOrderIDForThread();
  };
  llvm::ThreadPoolTaskGroup threads(getContext()->getThreadPool());
  for (size_t first = 0; first < numThreads; ++first)
    threads.async([&, first] {
      for (size_t step = 0; step < numThreads; ++step)
        workOn(parts[(first + step) % numThreads]);
    });
  threads.wait();
}

} // namespace mlir::jvm
