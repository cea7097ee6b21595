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

namespace mlir::jvm {

static constexpr StringLiteral runtimePackage = "jvmopt",
                               checksClass = "jvmopt/ClaimChecks";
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
  SmallVector<std::string> fields = {
      site.kind.str(),
      escape(op->getParentOfType<MethodOp>().getMember().getDottedName()),
      std::to_string(cast<SiteOp>(op).getBci()), escape(position),
      encodeList(site.subject)};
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

InvokeOp Instrumenter::createCall(Operation *op, StringRef check,
                                  ValueRange values, const SiteRecord &site) {
  std::string row = encodeRow(op, site);
  if (table.size() + row.size() > maxText)
    finishTable();
  table += row;

  static constexpr StringRef descriptors[] = {"I", "J", "F", "D",
                                              "Ljava/lang/Object;"};
  std::string descriptor = "(";
  for (Type type : values.getTypes())
    descriptor += descriptors[unsigned(*getKind(type))];
  MLIRContext *context = builder.getContext();
  Location loc = op->getLoc();
  SmallVector<Value> arguments(values);
  arguments.push_back(references.emplace_back(StringOp::create(
      builder, loc, RefType::get(context), builder.getStringAttr(""))));
  arguments.push_back(arith::ConstantOp::create(
      builder, loc, builder.getI32IntegerAttr(rows++)));
  auto callee = MemberAttr::get(
      context, builder.getStringAttr(checksClass), builder.getStringAttr(check),
      builder.getStringAttr(descriptor + "Ljava/lang/String;I)V"));
  return InvokeOp::create(builder, loc, Type(), InvokeKind::Static, callee,
                          arguments, /*on_interface=*/false, TargetAttr(),
                          /*test_interface=*/false, /*guarded=*/nullptr,
                          /*bci=*/-1, nullptr);
}

void Instrumenter::callBefore(Operation *op, StringRef check, ValueRange values,
                              const SiteRecord &site) {
  auto guard = dyn_cast<TryOp>(op->getParentOp());
  while (guard && op->getPrevNode())
    op->getBlock()->front().moveBefore(guard);
  builder.setInsertionPoint(guard ? guard : op);
  InvokeOp call = createCall(op, check, values, site);
  if (!guard)
    return;

  // The check may overflow the stack where the op would have, and a program may
  // catch that.
  Block *block = guard->getBlock();
  SmallVector<Block *> destinations = {block->splitBlock(guard)};
  SmallVector<ValueRange> operands(1);
  for (unsigned index = guard.getFirstHandlerIndex();
       index < guard->getNumSuccessors(); ++index) {
    destinations.push_back(guard->getSuccessor(index));
    operands.push_back(guard.getEdgeOperands()[index]);
  }
  builder.setInsertionPointToEnd(block);
  auto copy = TryOp::create(builder, op->getLoc(), operands,
                            guard.getCatchTypes(), destinations);
  builder.createBlock(&copy.getBody());
  call->moveBefore(YieldOp::create(builder, op->getLoc(), Value()));
}

void Instrumenter::callAfter(Operation *op, StringRef check, ValueRange values,
                             const SiteRecord &site) {
  SmallVector<Value> arguments = {op->getResult(0)};
  builder.setInsertionPointAfter(op);
  if (auto guard = dyn_cast<TryOp>(op->getParentOp())) {
    // Only what is yielded can be seen after the guard.
    if (!llvm::is_contained(op->getBlock()->back().getOperands(), arguments[0]))
      return;
    Block *next = guard.getNormalDest();
    SmallVector<Location> locations(next->getNumArguments(), op->getLoc());
    Block *between = builder.createBlock(
        guard->getParentRegion(), std::next(guard->getBlock()->getIterator()),
        next->getArgumentTypes(), locations);
    guard->setSuccessor(between, 0);
    builder.setInsertionPoint(cf::BranchOp::create(builder, op->getLoc(), next,
                                                   between->getArguments()));
    arguments[0] = between->getArgument(0);
  }
  llvm::append_range(arguments, values);
  createCall(op, check, arguments, site);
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

} // namespace mlir::jvm
