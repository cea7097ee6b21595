//===- Program.cpp - A module, linked for the analyses --------------------===//

#include "Extraction.h"
#include "Tables.h"
#include "jvm/Analysis/Program/Encapsulation.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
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

/// Names the input that holds the culprit, or all inputs if there is none.
static llvm::Error describe(const java::Hierarchy::Fault &fault,
                            ArrayRef<std::string> inputs) {
  if (fault.culprit) {
    ClassOp op = fault.culprit->op;
    size_t input = op ? op.getInput().value_or(0) : inputs.size();
    inputs =
        input < inputs.size() ? inputs.slice(input, 1) : inputs.slice(0, 0);
  }
  return makeError((inputs.empty() ? "" : llvm::join(inputs, ", ") + ": ") +
                   fault.message);
}

llvm::Error Program::load() {
  tables = std::make_unique<Tables>();
  tables->classPath = std::move(offeredClassPath);
  if (!tables->classPath)
    if (llvm::Error error = openClassPath(settings).moveInto(tables->classPath))
      return error;
  tables->hierarchy = buildHierarchy(module, settings, *tables->classPath);
  if (auto fault = tables->hierarchy->loadApplication())
    return describe(*fault, settings.inputs);
  for (const Class *type : getApplicationClasses())
    for (const Method &method : type->methods)
      if (!method.isAbstract() && !method.isNative())
        methods.push_back(&method);
  if (!methods.empty())
    tables->applicationFlows.resize(methods.back()->id.index() + 1);
  return llvm::Error::success();
}

void Program::warnAboutMissingClasses() {
  SmallVector<StringRef> names(getHierarchy().getMissingSupertypes());
  for (const Method *method : methods)
    if (const Flow *flow = getFlow(*method))
      for (StringRef name : flow->unknownClasses)
        names.push_back(name.starts_with("[") ? getTypeName(name.ltrim('['))
                                              : name);
  llvm::sort(names);
  names.erase(llvm::unique(names), names.end());
  llvm::erase_if(
      names, [&](StringRef name) { return getHierarchy().findDeclared(name); });

  bool hasWarned = getMissingClasses(module) != nullptr;
  if (names.empty())
    return;
  recordMissingClasses(module, Builder(getContext()).getStrArrayAttr(names));
  // With metadata, the whole-program passes say whether these count.
  bool isClosed = settings.world == World::Closed;
  if (hasWarned || (isClosed && (settings.hasNoUnknownCode ||
                                 !settings.reflectionConfigs.empty())))
    return;
  constexpr size_t shown = 3;
  reportWarning(
      getContext(),
      Twine(names.size()) + (names.size() == 1 ? " class is" : " classes are") +
          " missing and treated as unknown code: " +
          toDottedName(llvm::join(ArrayRef(names).take_front(shown), ", ")) +
          (names.size() > shown ? ", ..." : "") +
          "; add libraries with --classpath" +
          (isClosed ? ", or give --unknown-code=none if they are absent at run "
                      "time too"
                    : ""));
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

const ClassPath &Program::getClassPath() const { return *tables->classPath; }

const java::Hierarchy &Program::getHierarchy() const {
  return *tables->hierarchy;
}

ArrayRef<const Class *> Program::getApplicationClasses() const {
  return getHierarchy().getApplicationClasses();
}

const Class *Program::getClass(StringRef name) {
  return getHierarchy().find(name);
}

const Class *Program::getClass(StringAttr name) {
  return tables->classesByAttr.getOrCompute(
      name, [&] { return getClass(name.strref()); });
}

const Class *Program::getVerifiedType(StringRef descriptor) {
  return getHierarchy().findVerifiedType(descriptor);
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
