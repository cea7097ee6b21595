//===- Lowering.cpp - From the jvm dialect to LLVM's ----------------------===//

#include "State.h"
#include "jvm/Dialect/Claims.h"
#include "jvm/Support/Text.h"
#include "mlir/Conversion/ArithToLLVM/ArithToLLVM.h"
#include "mlir/Conversion/ControlFlowToLLVM/ControlFlowToLLVM.h"
#include "mlir/Conversion/LLVMCommon/TypeConverter.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Transforms/RegionUtils.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/Support/Path.h"

namespace mlir::jvm {

Lowering::Lowering(Program &program, Backend &backend)
    : program(program), backend(backend), state(std::make_unique<State>()) {
  backend.lowering = this;
}

Lowering::~Lowering() = default;

OpBuilder Lowering::getModuleBuilder() const {
  return OpBuilder::atBlockEnd(program.getModule().getBody());
}

const Method &Lowering::getMethod() const { return *state->method; }

Emitter Lowering::getEmitter(Operation *op) {
  return {*this, op, state->landingPads.lookup(op)};
}

LLVM::LLVMFuncOp Lowering::getFunction(StringRef symbol, Type result,
                                       TypeRange parameters) {
  LLVM::LLVMFuncOp &function = state->symbols[symbol];
  if (!function) {
    OpBuilder builder = getModuleBuilder();
    function = LLVM::LLVMFuncOp::create(
        builder, builder.getUnknownLoc(), symbol,
        LLVM::LLVMFunctionType::get(
            result ? result : LLVM::LLVMVoidType::get(builder.getContext()),
            llvm::to_vector(parameters)));
  }
  return function;
}

/// States what Java and the claims guarantee of a function's parameters.
static void describeParameters(LLVM::LLVMFuncOp function, const Method &method,
                               Program &program, bool hasThreads) {
  auto unit = UnitAttr::get(function.getContext());
  if (!method.isStatic())
    function.setArgAttr(0, LLVM::LLVMDialect::getNonNullAttrName(), unit);
  // A method that only reads may still acquire what other threads wrote.
  bool onlyReads =
      method.op && !hasThreads &&
      llvm::any_of(getClaims(MethodOp(method.op)), [&](Attribute claim) {
        auto readOnly = dyn_cast<ReadOnlyAttr>(claim);
        return readOnly &&
               readOnly.getProof().holdsIn(program.getSettings().world);
      });
  if (!onlyReads)
    return;
  // The claim leaves aside the hash that a string caches.
  auto describe = [&](unsigned index, const Class *type) {
    const Class *string = program.getClass("java/lang/String");
    if (type && !string->isSubtypeOf(*type))
      function.setArgAttr(index, LLVM::LLVMDialect::getReadonlyAttrName(),
                          unit);
  };
  unsigned index = 0;
  if (!method.isStatic())
    describe(index++, method.owner->isInterface() ? nullptr : method.owner);
  for (StringRef type : MethodDescriptor::split(method.descriptor).parameters)
    describe(index++, program.getVerifiedType(type));
}

LLVM::LLVMFuncOp Lowering::getFunction(const Method &method) {
  if (LLVM::LLVMFuncOp known = state->functions.lookup(&method))
    return known;
  MLIRContext *context = program.getContext();
  auto signature = MethodDescriptor::split(method.descriptor);
  SmallVector<Type> parameters;
  if (!method.isStatic())
    parameters.push_back(getOperandType(context, 'L'));
  for (StringRef type : signature.parameters)
    parameters.push_back(getOperandType(context, type[0]));
  std::string symbol = backend.getSymbol(method);
  while (!method.isNative() && state->symbols.contains(symbol))
    symbol += '\'';
  LLVM::LLVMFuncOp function = getFunction(
      symbol, getOperandType(context, signature.result[0]), parameters);
  describeParameters(function, method, program, backend.hasThreads());
  backend.decorate(function, method);
  return state->functions[&method] = function;
}

/// Gives a function with source lines its place in the line table, and every op
/// in it a line, as LLVM demands of calls there.
static void addLineInfo(LLVM::LLVMFuncOp function, const Method &method,
                        LLVM::DICompileUnitAttr &unit) {
  MLIRContext *context = function.getContext();
  auto start = MethodOp(method.op).getLoc()->findInstanceOf<FileLineColLoc>();
  if (!start || start.getLine() == 0)
    return;
  auto file = LLVM::DIFileAttr::get(context, start.getFilename().strref(), "");
  auto fresh = [&] { return DistinctAttr::create(UnitAttr::get(context)); };
  if (!unit)
    unit = LLVM::DICompileUnitAttr::get(
        fresh(), llvm::dwarf::DW_LANG_Java, file,
        StringAttr::get(context, "jvm-opt"), /*isOptimized=*/true,
        LLVM::DIEmissionKind::LineTablesOnly);
  auto scope = LLVM::DISubprogramAttr::get(
      context, fresh(), unit, file,
      StringAttr::get(context, printable(toDottedName(method.owner->name) +
                                         "." + method.name.str())),
      nullptr, file, start.getLine(), start.getLine(),
      LLVM::DISubprogramFlags::Definition | LLVM::DISubprogramFlags::Optimized,
      LLVM::DISubroutineTypeAttr::get(context, {}), {}, {});
  function->setLoc(FusedLoc::get(context, {start}, scope));
  function.getBody().walk([&](Operation *op) {
    auto line = op->getLoc()->findInstanceOf<FileLineColLoc>();
    op->setLoc(line ? line : start);
  });
}

/// References become pointers one for one, so changing their type in place
/// spares the conversion a cast at every use.
static void makeReferencesPointers(Region &body) {
  Type pointer = LLVM::LLVMPointerType::get(body.getContext());
  auto convert = [&](Value value) {
    if (isa<RefType>(value.getType()))
      value.setType(pointer);
  };
  body.walk([&](Block *block) {
    llvm::for_each(block->getArguments(), convert);
    for (Operation &op : *block)
      llvm::for_each(op.getResults(), convert);
  });
}

/// Each check splits its block, at a cost that grows with what follows.
static void shortenBlocks(Region &body) {
  constexpr unsigned longest = 64;
  for (Block *block : llvm::to_vector(llvm::make_pointer_range(body))) {
    unsigned count = 0;
    for (Operation *op = &block->back(); op->getPrevNode();) {
      Operation *before = op->getPrevNode();
      if (++count % longest == 0) {
        Block *rest = block->splitBlock(op);
        auto builder = OpBuilder::atBlockEnd(block);
        LLVM::BrOp::create(builder, op->getLoc(), rest);
      }
      op = before;
    }
  }
}

/// `cf.switch` may repeat a key, though no class file can. LLVM's may not.
static LogicalResult checkSwitches(Region &body) {
  for (Block &block : body) {
    auto choice = dyn_cast<cf::SwitchOp>(block.back());
    if (!choice || !choice.getCaseValues())
      continue;
    DenseSet<APInt> seen;
    for (const APInt &key : choice.getCaseValuesAttr())
      if (!seen.insert(key).second)
        return choice.emitOpError("has two cases for ") << key.getSExtValue();
  }
  return success();
}

LogicalResult Lowering::lower(const Method &method,
                              const FrozenRewritePatternSet &patterns) {
  if (failed(checkSwitches(MethodOp(method.op).getBody())))
    return failure();
  MLIRContext *context = program.getContext();
  LLVM::LLVMFuncOp function = getFunction(method);
  Region &body = function.getBody();
  body.takeBody(MethodOp(method.op).getBody());
  state->method = &method;
  state->faultBlocks.clear();
  makeReferencesPointers(body);
  state->landingPads = lowering::flattenHandlers(*this, function);
  shortenBlocks(body);
  Emitter prologue(*this, &body.front().front());
  backend.enter(prologue, method);

  ConversionTarget target(*context);
  target.addLegalDialect<LLVM::LLVMDialect>();
  ConversionConfig config;
  config.allowPatternRollback = false;
  config.foldingMode = DialectConversionFoldingMode::Never;
  // The driver would skip the landing pads, which nothing leads to yet.
  auto ops = llvm::to_vector(llvm::make_pointer_range(body.getOps()));
  if (failed(applyFullConversion(ops, target, patterns, config)) ||
      state->hasFailed)
    return failure();
  IRRewriter rewriter(context);
  (void)eraseUnreachableBlocks(rewriter, body);
  addLineInfo(function, method, state->compileUnit);
  return success();
}

LogicalResult
Lowering::run(function_ref<void(RewritePatternSet &)> addPatterns) {
  MLIRContext *context = program.getContext();
  ModuleOp module = program.getModule();
  LLVMTypeConverter types(context);
  RewritePatternSet patterns(context);
  arith::populateArithToLLVMConversionPatterns(types, patterns);
  cf::populateControlFlowToLLVMConversionPatterns(types, patterns);
  lowering::populateArithmeticPatterns(*this, patterns);
  lowering::populateObjectPatterns(*this, patterns);
  lowering::populateCallPatterns(*this, patterns);
  if (addPatterns)
    addPatterns(patterns);
  FrozenRewritePatternSet frozen(std::move(patterns));

  if (failed(backend.start(*this)))
    return failure();
  for (const Method *method : program.getApplicationMethods())
    if (failed(lower(*method, frozen)))
      return failure();
  if (failed(backend.finish(*this)))
    return failure();

  for (ClassOp op : llvm::make_early_inc_range(module.getOps<ClassOp>()))
    op.erase();
  for (NamedAttribute attribute :
       llvm::to_vector(module->getDiscardableAttrs()))
    if (StringRef name = attribute.getName();
        name.starts_with("jvm.") || name.starts_with("link."))
      module->removeAttr(name);
  return success();
}

} // namespace mlir::jvm
