//===- Instrumenter.cpp - Calls of the run-time checks --------------------===//
//
// A check names no class of the program and needs no new member, so it works in
// every class-file version and changes nothing that reflection sees. Its site
// is a row of a table in a string constant, with tabs between these fields:
//
//   kind, method, offset, source position, subject (a list),
//   and for each claim: word, analysis, assumptions, items (a list)
//
// A list has `"` before and after each item, or else is the name of a class
// whose constant fields hold that text. All other `"`, and all that is not
// printable ASCII, is escaped as in JSON.
//
//===----------------------------------------------------------------------===//

#include "Instrumenter.h"

#include "jvm/Support/Text.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/xxhash.h"

namespace mlir::jvm::checker {

static constexpr StringLiteral runtimePackage = "jvmopt";
/// The JVM's limit on a string constant, and ours on a list within a row.
static constexpr size_t maxText = 0xFFFF, maxInlineList = 1024;

static std::string escape(StringRef text) {
  std::string escaped;
  for (uint16_t unit : toUTF16(text).value_or(std::vector<uint16_t>())) {
    if (unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\')
      escaped += static_cast<char>(unit);
    else
      escaped += "\\u" + llvm::utohexstr(unit, /*LowerCase=*/true, 4);
  }
  return escaped;
}

std::string Instrumenter::encodeList(ArrayRef<std::string> items) {
  std::string text = "\"";
  for (const std::string &item : items)
    text += escape(item) + '"';
  if (text.size() <= maxInlineList)
    return text;
  llvm::XXH128_hash_t hash =
      llvm::xxh3_128bits(llvm::arrayRefFromStringRef(text));
  std::string name = llvm::formatv("{0}/List{1:x-16}{2:x-16}", runtimePackage,
                                   hash.high64, hash.low64);
  lists.try_emplace(name, std::move(text));
  return toDottedName(name);
}

std::string Instrumenter::encodeRow(Operation *op, const SiteRecord &site) {
  std::string position;
  auto source = op->getLoc()->findInstanceOf<FileLineColLoc>();
  if (source && source.getLine())
    position =
        (source.getFilename().strref() + ":" + Twine(source.getLine())).str();
  auto method = dyn_cast<MethodOp>(op);
  int32_t bci = method ? -1 : cast<SiteOp>(op).getBci();
  if (!method)
    method = op->getParentOfType<MethodOp>();
  SmallVector<std::string> fields = {
      site.kind.str(), escape(method.getMember().getDottedName()),
      std::to_string(bci), escape(position), encodeList(site.subject)};
  for (const SiteRecord::Claim &claim : site.claims)
    fields.append({claim.word.str(), escape(claim.proof.getAnalysis()),
                   (stringifyWorld(claim.proof.getWorld()) + " world" +
                    (claim.proof.getRaceFree() ? ", no data races" : ""))
                       .str(),
                   encodeList(claim.items)});
  return llvm::join(fields, "\t") + "\n";
}

void Instrumenter::finishTable() {
  StringAttr text = builder.getStringAttr(std::exchange(table, {}));
  for (StringOp reference : references)
    reference.setValueAttr(text);
  references.clear();
  rows = 0;
}

SharedLists Instrumenter::finish() {
  finishTable();
  return std::move(lists);
}

InvokeOp Instrumenter::createCall(Operation *op, const Check &check) {
  static constexpr StringRef descriptors[] = {"I", "J", "F", "D",
                                              "Ljava/lang/Object;"};
  std::string descriptor = "(";
  for (Value value : check.values)
    descriptor += descriptors[unsigned(*getKind(value.getType()))];
  MLIRContext *context = builder.getContext();
  Location loc = op->getLoc();
  SmallVector<Value> arguments = llvm::to_vector(check.values);
  if (check.site) {
    std::string row = encodeRow(op, *check.site);
    if (table.size() + row.size() > maxText)
      finishTable();
    table += row;
    descriptor += "Ljava/lang/String;I";
    arguments.push_back(references.emplace_back(StringOp::create(
        builder, loc, RefType::get(context), builder.getStringAttr(""))));
    arguments.push_back(arith::ConstantOp::create(
        builder, loc, builder.getI32IntegerAttr(rows++)));
  }
  auto [owner, name] = check.method.split('.');
  auto callee = MemberAttr::get(
      context, builder.getStringAttr(runtimePackage + "/" + owner),
      builder.getStringAttr(name),
      builder.getStringAttr(descriptor + (check.hasResult ? ")I" : ")V")));
  return InvokeOp::create(builder, loc,
                          check.hasResult ? builder.getI32Type() : Type(),
                          InvokeKind::Static, callee, arguments,
                          /*on_interface=*/false, TargetAttr(),
                          /*test_interface=*/false, /*guarded=*/nullptr,
                          /*bci=*/-1, nullptr);
}

namespace {
/// The handlers of a guard, for a copy of it.
struct Handlers {
  explicit Handlers(TryOp guard) {
    if (!guard)
      return;
    llvm::append_range(types, guard.getCatchTypes());
    for (unsigned index = guard.getFirstHandlerIndex();
         index < guard->getNumSuccessors(); ++index) {
      blocks.push_back(guard->getSuccessor(index));
      operands.push_back(guard.getEdgeOperands()[index]);
    }
  }

  bool catchesAll() const {
    return llvm::any_of(
        types, [](Attribute type) { return cast<StringAttr>(type).empty(); });
  }
  void addCatchAny(OpBuilder &builder, Block *block) {
    types.push_back(builder.getStringAttr(""));
    blocks.push_back(block);
    operands.emplace_back();
  }
  /// A guard without a body. `next` is null if that will end in a throw.
  TryOp createGuard(OpBuilder &builder, Location loc, Block *next,
                    ValueRange nextOperands = {}) {
    if (next) {
      blocks.insert(blocks.begin(), next);
      operands.insert(operands.begin(), nextOperands);
    }
    return TryOp::create(builder, loc, operands, builder.getArrayAttr(types),
                         blocks);
  }

  SmallVector<Attribute> types;
  SmallVector<Block *> blocks;
  SmallVector<ValueRange> operands;
};
} // namespace

/// Puts an op that has no guard under the handlers of `like` and then
/// `catchAny`. Gives what stands for its result afterwards.
Value Instrumenter::addGuard(Operation *op, TryOp like, Block *catchAny) {
  assert(isa<MethodOp>(op->getParentOp()) && "it has a guard already");
  Handlers handlers(like);
  if (catchAny)
    handlers.addCatchAny(builder, catchAny);
  Block *block = op->getBlock();
  Block *next =
      isa<ThrowOp>(op) ? nullptr : block->splitBlock(op->getNextNode());
  Value result = op->getNumResults() ? op->getResult(0) : Value(), seen;
  if (result)
    result.replaceAllUsesWith(
        seen = next->addArgument(result.getType(), op->getLoc()));
  builder.setInsertionPointToEnd(block);
  TryOp guard = handlers.createGuard(builder, op->getLoc(), next);
  Block *body = builder.createBlock(&guard.getBody());
  op->moveBefore(body, body->end());
  if (next)
    YieldOp::create(builder, op->getLoc(), result);
  return seen;
}

Value Instrumenter::getConstant(Operation *op, int32_t value) {
  auto guard = dyn_cast<TryOp>(op->getParentOp());
  builder.setInsertionPoint(guard ? guard : op);
  return arith::ConstantOp::create(builder, op->getLoc(),
                                   builder.getI32IntegerAttr(value));
}

/// Makes all that a guarded op uses visible outside its guard, which it gives.
static TryOp hoistOperands(Operation *op) {
  auto guard = dyn_cast<TryOp>(op->getParentOp());
  while (guard && op->getPrevNode())
    op->getBlock()->front().moveBefore(guard);
  return guard;
}

Value Instrumenter::callBefore(Operation *op, const Check &check) {
  TryOp guard = hoistOperands(op);
  builder.setInsertionPoint(guard ? guard : op);
  InvokeOp call = createCall(op, check);
  return guard ? addGuard(call, guard) : Value(call.getResult());
}

void Instrumenter::callAfter(Operation *op, Check check) {
  TryOp guard = hoistOperands(op);
  if (!guard) {
    builder.setInsertionPointAfter(op);
    createCall(op, check);
    return;
  }
  // Only what is yielded can be seen after the guard.
  Value *result = llvm::find_if(
      check.values, [&](Value value) { return value.getDefiningOp() == op; });
  if (result != check.values.end() &&
      !llvm::is_contained(op->getBlock()->back().getOperands(), *result))
    return;
  Block *next = guard.getNormalDest();
  SmallVector<Location> locations(next->getNumArguments(), op->getLoc());
  Block *between = builder.createBlock(
      guard->getParentRegion(), std::next(guard->getBlock()->getIterator()),
      next->getArgumentTypes(), locations);
  guard->setSuccessor(between, 0);
  builder.setInsertionPoint(cf::BranchOp::create(builder, op->getLoc(), next,
                                                 between->getArguments()));
  if (result != check.values.end())
    *result = between->getArgument(0);
  addGuard(createCall(op, check), guard);
}

Value Instrumenter::callOnEntry(MethodOp method, const Check &check) {
  builder.setInsertionPointToStart(&method.getBody().front());
  return createCall(method, check).getResult();
}

void Instrumenter::callOnThrow(MethodOp method, ArrayRef<Operation *> ops,
                               const Check &check) {
  Location loc = method.getLoc();
  Block *handler =
      builder.createBlock(&method.getBody(), method.getBody().end(),
                          RefType::get(builder.getContext()), loc);
  createCall(method, check);
  ThrowOp::create(builder, loc, handler->getArgument(0), /*bci=*/-1);
  for (Operation *op : ops) {
    auto guard = dyn_cast<TryOp>(op->getParentOp());
    if (!guard) {
      addGuard(op, {}, handler);
      continue;
    }
    Handlers handlers(guard);
    if (handlers.catchesAll())
      continue;
    handlers.addCatchAny(builder, handler);
    builder.setInsertionPoint(guard);
    Block *next = guard.getNormalDest();
    handlers
        .createGuard(builder, guard.getLoc(), next,
                     next ? ValueRange(guard.getEdgeOperands()[0])
                          : ValueRange())
        .getBody()
        .takeBody(guard.getBody());
    guard.erase();
  }
  if (handler->hasNoPredecessors())
    handler->erase();
}

//===----------------------------------------------------------------------===//
// The run-time classes
//===----------------------------------------------------------------------===//

bool isRuntimeClass(ClassOp op) {
  return getPackage(op.getSymName()) == runtimePackage;
}

static OwningOpRef<ClassOp> importRuntimeClass(MLIRContext *context,
                                               StringRef bytes) {
  ClassFile file = llvm::cantFail(
      ClassFile::parse(llvm::MemoryBuffer::getMemBuffer(bytes, "", false)));
  OwningOpRef<ClassOp> op = llvm::cantFail(importClass(context, file));
  // Without offsets, the report does not take them for sites of the input.
  op->walk([](InvokeOp call) { call.setBci(-1); });
  op->walk([](CheckCastOp cast) { cast.setBci(-1); });
  return op;
}

static ClassOp createListClass(OpBuilder &builder, StringRef name,
                               StringRef text) {
  Location loc = builder.getUnknownLoc();
  OperationState state(loc, ClassOp::getOperationName());
  state.addRegion()->emplaceBlock();
  auto op = cast<ClassOp>(Operation::create(state));
  op.setSymName(name);
  op.setFlags(AccPublic | AccFinal | AccSuper | AccSynthetic);
  op.setMajorVersion(oldestClassVersion);
  op.setMinorVersion(3);
  op.setSuperclass("java/lang/Object");
  builder.setInsertionPointToEnd(op.getBody());
  for (size_t part = 0; part * maxText < text.size(); ++part)
    FieldOp::create(builder, loc, builder.getStringAttr("part" + Twine(part)),
                    builder.getStringAttr("Ljava/lang/String;"),
                    AccPublic | AccStatic | AccFinal,
                    builder.getStringAttr(text.substr(part * maxText, maxText)),
                    nullptr);
  return op;
}

void addRuntime(ModuleOp module, const SharedLists &lists) {
  // The build compiles jvmopt/*.java into these.
  static constexpr StringLiteral classFiles[] = {
#include "RuntimeClasses.inc"
  };
  DenseSet<StringRef> present;
  for (ClassOp op : module.getOps<ClassOp>())
    present.insert(op.getSymName());
  for (StringRef bytes : classFiles)
    if (auto op = importRuntimeClass(module.getContext(), bytes);
        !present.contains(op->getSymName()))
      module.push_back(op.release());
  OpBuilder builder(module.getContext());
  for (const auto &[name, text] : lists)
    if (!present.contains(name))
      module.push_back(createListClass(builder, name, text));
}

} // namespace mlir::jvm::checker
