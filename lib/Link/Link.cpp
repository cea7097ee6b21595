//===- Link.cpp - The link-closed-world pass ------------------------------===//

#include "jvm/Link/Link.h"

#include "Assembly.h"
#include "Reflection.h"
#include "Resources.h"
#include "RuntimeClasses.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Link/Passes.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"
#include "llvm/Support/xxhash.h"

namespace mlir::jvm {

#define GEN_PASS_DEF_LINKCLOSEDWORLDPASS
#include "jvm/Link/Passes.h.inc"

using namespace linker;

namespace {

class Linker {
public:
  Linker(Program &program, const Declarations &declarations)
      : program(program), code(program), heap(code), initializers(code, heap),
        reachability(code, heap, initializers),
        reflection(code, heap, reachability, declarations),
        resources(code, heap, reachability, declarations) {}

  llvm::Error run(StringRef why);

private:
  llvm::Error addRoots();
  void describeInitialization();
  void listLiterals();
  void reportLimits();
  void explain(StringRef text);
  Datum &getTable(StringRef name) {
    return heap.getStatic(code.getRuntimeField(linked::imageClass, name));
  }
  bool isTableRead(StringRef name) {
    return reachability.isRead(code.getRuntimeField(linked::imageClass, name));
  }

  Program &program;
  CodeBase code;
  Heap heap;
  Initializers initializers;
  Reachability reachability;
  Reflection reflection;
  ResourceTables resources;
};

} // namespace

static llvm::Expected<const Method *> findMain(Program &program) {
  const std::string &name = program.getSettings().mainClass;
  const Class *type = program.getClass(name);
  if (!type)
    return makeError("the main class " + printable(toDottedName(name)) +
                     " or one of its supertypes is missing" +
                     suggestClass(program.getModule(), name));
  for (; type; type = type->superclass)
    if (const Method *main = type->findMethod("main", "([Ljava/lang/String;)V");
        main && main->isStatic() && main->flags & AccPublic)
      return main;
  return makeError("the main class " + printable(toDottedName(name)) +
                   " has no method public static void main(String[])");
}

llvm::Error Linker::addRoots() {
  // The JDK counts on the JVM to have initialised these.
  for (StringRef name :
       {"java/lang/System", "java/lang/reflect/AccessibleObject"})
    if (!initializers.run(*code.findClass(name)))
      return makeError("this JDK's " + toDottedName(name) +
                       " cannot be initialised at link time");
  for (StringRef name : {"java/lang/String", "[B"})
    reachability.instantiate(*code.findClass(name));
  for (const Class *type : program.getApplicationClasses())
    if (type->isKnown && code.isInJDK(*type))
      for (const Method &method : type->methods)
        if (hasRuntimeAnnotation(method.op, "Root")) {
          reachability.initialize(*type, nullptr);
          reachability.addRoot(method);
        }

  if (program.getSettings().mainClass.empty()) {
    for (const Class *type : program.getApplicationClasses()) {
      if (!type->isKnown || code.isInJDK(*type))
        continue;
      reachability.initialize(*type, nullptr);
      if (type->isConcrete())
        reachability.instantiate(*type);
      for (const Field &field : type->fields)
        reachability.expose(field);
      for (const Method &method : type->methods)
        if (!method.isAbstract() && method.name != "<clinit>")
          reachability.addRoot(method);
    }
    return llvm::Error::success();
  }
  llvm::Expected<const Method *> main = findMain(program);
  if (!main)
    return main.takeError();
  const Class &mainClass = *program.getClass(program.getSettings().mainClass);
  reachability.initialize(mainClass, nullptr);
  getTable("mainClass") = &heap.getMirror(mainClass);
  getTable("main") =
      Attribute(reflection.getInvoker(**main).getAttr(code.getContext()));
  return llvm::Error::success();
}

/// Tells each `Class` object what is left to do, as `Initialization` reads it.
void Linker::describeInitialization() {
  enum State : uint8_t { Done, Pending, LeftOut };
  DenseSet<const Class *> asked(llvm::from_range,
                                reachability.getInitialized());
  for (HeapObject *object : reachability.getObjects()) {
    const Class *type =
        object->mirrored ? heap.getMirroredClass(*object) : nullptr;
    if (!type)
      continue;
    State state = initializers.isDone(*type) ? Done
                  : asked.contains(type)     ? Pending
                                             : LeftOut;
    heap.getSlot(*object, "state") = heap.getInt(state);
    if (state != Pending || getObject(heap.getSlot(*object, "prerequisites")))
      continue;
    if (const Method *initializer = type->getInitializer())
      heap.getSlot(*object, "initializer") =
          Attribute(initializer->getAttr(code.getContext()));
    SmallVector<Datum> before;
    for (const Class *super : java::getInitializedFirst(*type))
      if (!initializers.isDone(*super))
        before.push_back(&heap.getMirror(*super));
    heap.getSlot(*object, "prerequisites") =
        &heap.makeArray("[Ljava/lang/Class;", before);
  }
}

/// `String.intern` must give the literal where there is one.
void Linker::listLiterals() {
  if (!isTableRead("literals"))
    return;
  llvm::SetVector<HeapObject *> strings;
  for (HeapObject *object : reachability.getObjects())
    if (object->literal)
      strings.insert(object);
  for (const Method *method : llvm::make_first_range(reachability.getMethods()))
    reachability.forEachOp(*method, [&](Operation *op) {
      if (auto text = dyn_cast<StringOp>(op))
        strings.insert(&heap.getString(text.getValueAttr()));
    });
  getTable("literals") = &heap.makeArray("[Ljava/lang/String;",
                                         llvm::to_vector_of<Datum>(strings));
}

void Linker::reportLimits() {
  // A method that needs each feature: one of the application's if there is any.
  std::map<StringRef, const Method *> features;
  auto note = [&](StringRef feature, const Method *user) {
    const Method *&known = features[feature];
    if (!known || (code.isInJDK(*known->owner) && !code.isInJDK(*user->owner)))
      known = user;
  };
  for (auto [method, caller] : reachability.getMethods())
    reachability.forEachOp(*method, [&, method = method,
                                     caller = caller](Operation *op) {
      StringAttr feature = code.getSite(op).unsupported;
      // The method may be nothing but the error, and then its caller matters.
      bool isStub =
          method->isNative() ||
          !findUnsupportedFeature(method->owner->name, method->name).empty();
      if (feature)
        note(feature, isStub && caller ? caller : method);
    });

  // What only the JDK names is seldom used, so one line serves for all of that.
  constexpr StringLiteral outcome = "throws UnsupportedFeatureError if it runs";
  SmallVector<StringRef> indirect, natives;
  for (auto [feature, user] : features)
    if (!code.isInJDK(*user->owner))
      reportWarning(code.getContext(), user->getDottedName() + " needs " +
                                           feature + ", and " + outcome);
    else if (StringRef name = feature; name.consume_front(nativePrefix))
      natives.push_back(name.split('(').first);
    else
      indirect.push_back(feature);
  if (!natives.empty())
    reportWarning(
        code.getContext(),
        "each of these natives of the JDK " + outcome + ": " +
            llvm::join(llvm::make_range(natives.begin(), llvm::unique(natives)),
                       ", "));
  if (!indirect.empty())
    reportWarning(code.getContext(), "the JDK's code for each of these " +
                                         outcome + ": " +
                                         llvm::join(indirect, ", "));
}

void Linker::explain(StringRef text) {
  for (const Method *method :
       llvm::make_first_range(reachability.getMethods())) {
    if (!StringRef(method->getDottedName()).contains(text))
      continue;
    llvm::errs() << printable(method->getDottedName()) << "\n";
    while ((method = reachability.getMethods().lookup(method)))
      llvm::errs() << "  from " << printable(method->getDottedName()) << "\n";
  }
}

llvm::Error Linker::run(StringRef why) {
  if (llvm::Error error = resources.open())
    return error;
  if (llvm::Error error = addRoots())
    return error;
  // Each table adds objects, whose classes may make more code reachable.
  for (bool changed = true; changed;) {
    changed = reachability.propagate();
    changed |= reflection.update();
    if (llvm::Error error = resources.update())
      return error;
    describeInitialization();
    listLiterals();
    changed |= reachability.propagate();
  }
  reportLimits();
  if (!why.empty())
    explain(why);

  uint64_t early =
      llvm::count_if(reachability.getInitialized(), [&](const Class *type) {
        return initializers.isDone(*type);
      });
  recordMetrics(
      program.getModule(), "link-closed-world",
      {{"reachable_methods", reachability.getMethods().size()},
       {"instantiated_classes", reachability.getInstantiated().size()},
       {"image_objects", reachability.getObjects().size()},
       {"initialized_at_link_time", early},
       {"initialized_at_run_time",
        reachability.getInitialized().size() - early}});
  assemble(code, heap, initializers, reachability);
  return llvm::Error::success();
}

static StringAttr computeSeal(ModuleOp module) {
  std::string text = getRuntimeArchive().str();
  llvm::raw_string_ostream os(text);
  for (StringRef key : {linked::heapKey, linked::instantiatedKey})
    if (Attribute value = module->getAttr(key))
      value.print(os);
  return StringAttr::get(module.getContext(),
                         llvm::utohexstr(llvm::xxh3_64bits(text)));
}

LogicalResult linkClosedWorld(ModuleOp module, AnalysisManager analyses,
                              StringRef why) {
  MLIRContext *context = module.getContext();
  if (module->hasAttr(linked::heapKey))
    return module->getAttr(linked::sealKey) == computeSeal(module)
               ? success()
               : reportError(context,
                             makeError("this IR was linked by another version, "
                                       "or its image was edited; link the "
                                       "application again"));
  Program *program = Program::get(module, analyses);
  if (!program || failed(reportError(context, addRuntimeClasses(*program))))
    return failure();
  analyses.invalidate({});
  program = Program::get(module, analyses);
  if (!program)
    return failure();
  llvm::Expected<Declarations> declarations = Declarations::read(*program);
  llvm::Error error = declarations ? Linker(*program, *declarations).run(why)
                                   : declarations.takeError();
  analyses.invalidate({});
  if (!error)
    module->setAttr(linked::sealKey, computeSeal(module));
  return reportError(context, std::move(error));
}

namespace {

struct LinkClosedWorldPass
    : impl::LinkClosedWorldPassBase<LinkClosedWorldPass> {
  using Base::Base;

  void runOnOperation() override {
    if (failed(linkClosedWorld(getOperation(), getAnalysisManager(), why)))
      signalPassFailure();
  }
};

} // namespace
} // namespace mlir::jvm
