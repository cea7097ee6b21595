//===- Internalize.cpp - The internalize pass -----------------------------===//
//
// MLIR takes a private symbol to have no uses but the symbol references that it
// sees, and it sees none of Java's. So a method becomes private only if nothing
// can use it at all. This pass looks at names, and not at what can run.
//
//===----------------------------------------------------------------------===//

#include "jvm/Analysis/Program/Declarations.h"
#include "jvm/Analysis/Program/Encapsulation.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Dialect/JavaBootstraps.h"
#include "jvm/Java/Effects.h"
#include "jvm/Support/Error.h"
#include "jvm/Transforms/Passes.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_INTERNALIZEPASS
#include "jvm/Transforms/Passes.h.inc"

/// Whether a call of `method` may find a private method, or run code that does.
static bool mayLookUp(const Method *method) {
  if (!method)
    return true;
  switch (java::findEffect(*method)) {
  case java::Effect::Unbounded:
  case java::Effect::FindMember:
  case java::Effect::MethodHandle:
  case java::Effect::DefineClass:
    return true;
  default:
    return false;
  }
}

static bool mayLookUp(Program &program, const FlowInstr &instr) {
  switch (instr.kind) {
  case FlowInstr::Invoke:
    return mayLookUp(instr.call.method);
  case FlowInstr::NewLambda:
    return mayLookUp(findImplementation(program, *instr.type->lambda));
  case FlowInstr::Constant:
    return isa<HandleAttr>(instr.detail);
  case FlowInstr::Opaque: {
    auto site = dyn_cast_or_null<DynamicAttr>(instr.detail);
    return !site || !java::isKnownBootstrap(
                        getReference(site.getBootstrap().getMember()));
  }
  default:
    return false;
  }
}

/// A method on the class path that may find others by reflection, or null.
static const Method *findLookup(Program &program) {
  for (const Class *type : loadClassPath(program))
    for (const Method &method : type->methods) {
      if (method.isAbstract())
        continue;
      const Flow *flow = program.getFlow(method);
      if (!flow || llvm::any_of(flow->instrs, [&](const FlowInstr &instr) {
            return mayLookUp(program, instr);
          }))
        return &method;
    }
  return nullptr;
}

/// Each name in the module's code, claims and metadata, such as the method that
/// encloses a local class.
static DenseSet<StringRef> findMentionedNames(ModuleOp module) {
  DenseSet<StringRef> names;
  AttrTypeWalker walker;
  walker.addWalk([&](StringAttr name) { names.insert(name); });
  module.walk([&](Operation *op) {
    if (!isa<MethodOp, FieldOp, LocalOp>(op))
      walker.walk(op->getAttrDictionary());
  });
  return names;
}

namespace {

struct InternalizePass : impl::InternalizePassBase<InternalizePass> {
  void runOnOperation() override;
};

} // namespace

void InternalizePass::runOnOperation() {
  Program *program = Program::get(getOperation(), getAnalysisManager());
  if (!program)
    return signalPassFailure();
  llvm::Expected<Declarations> declarations =
      program->getSettings().world == World::Closed
          ? Declarations::read(*program)
          : makeError("internalize needs --world=closed, since other code "
                      "could look for any method");
  if (!declarations) {
    (void)reportError(&getContext(), declarations.takeError());
    return signalPassFailure();
  }
  markAnalysesPreserved<Program>();
  if (!program->getSettings().unknownClasses.empty() ||
      !llvm::all_of(program->getApplicationClasses(),
                    [](const Class *type) { return type->isKnown; }))
    return reportWarning(&getContext(), "internalize does nothing, as some of "
                                        "the application is unknown code");
  if (const Method *method = findLookup(*program))
    return reportWarning(&getContext(),
                         "internalize does nothing, as " +
                             method->getDottedName() +
                             " may use reflection or unknown code");

  Encapsulation encapsulation(*program);
  DenseSet<StringRef> mentioned = findMentionedNames(getOperation());
  uint64_t count = 0;
  for (const Method *method : program->getApplicationMethods()) {
    if (!encapsulation.isClosed(*method) || method->name.starts_with('<') ||
        mentioned.contains(method->name) ||
        declarations->listedMembers.contains(method))
      continue;
    SymbolTable::setSymbolVisibility(MethodOp(method->op),
                                     SymbolTable::Visibility::Private);
    ++count;
  }
  recordMetrics(getOperation(), getArgument(), {{"private_methods", count}});
}

} // namespace mlir::jvm
