//===- Inliner.cpp - The dialect's hooks for MLIR's inliner ---------------===//
//
// `CallSite` decides, and MLIR copies the callee's blocks. The hooks here add
// what the call and the return did beside jumping (JVMS 6.5): the null check,
// the initialisation of the class, and the narrowing of the result.
//
//===----------------------------------------------------------------------===//

#include "../Remarks.h"
#include "CallSite.h"
#include "Handlers.h"
#include "NonNull.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Transforms/Extensions.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/IR/Matchers.h"
#include "mlir/Transforms/InliningUtils.h"
#include "llvm/Support/Debug.h"

#define DEBUG_TYPE "jvm-inline"

namespace mlir::jvm::inlining {

static constexpr StringLiteral remarkCategory = "inline";

/// Makes a copied op one that the caller's pass has made. It is no site of the
/// input, it stands on the call's line, and what was said of it in the callee's
/// terms is dropped.
static void adopt(Operation *op, Location location) {
  if (isa<LocalOp, FoldedTestOp>(op))
    return op->erase();
  op->setLoc(location);
  if (auto holder = dyn_cast<ClaimHolderOp>(op))
    holder.setClaimsAttr(nullptr);
  if (!isa<SiteOp>(op))
    return;
  NamedAttrList properties(
      cast<DictionaryAttr>(op->getPropertiesAsAttribute()));
  properties.set("bci", Builder(op).getI32IntegerAttr(-1));
  [[maybe_unused]] LogicalResult isSet =
      op->setPropertiesFromAttribute(properties.getDictionary(op->getContext()),
                                     [&] { return op->emitError(); });
  assert(succeeded(isSet) && "every site has an offset");
}

/// Whether `value` plainly fits the type Z, B, C or S already.
static bool fits(Value value, char type) {
  value = getOrigin(value);
  if (auto load = value.getDefiningOp<GetFieldOp>())
    return load.getField().getDescriptor().strref()[0] == type;
  if (auto load = value.getDefiningOp<GetStaticOp>())
    return load.getField().getDescriptor().strref()[0] == type;
  if (auto widened = value.getDefiningOp<arith::ExtUIOp>())
    return widened.getIn().getType().isInteger(1);
  auto isFlag = [](Value constant) {
    return matchPattern(constant, m_Zero()) || matchPattern(constant, m_One());
  };
  if (auto choice = value.getDefiningOp<arith::SelectOp>())
    return isFlag(choice.getTrueValue()) && isFlag(choice.getFalseValue());
  return isFlag(value);
}

static void narrowResult(ReturnOp exit, char type) {
  if (!StringRef("ZBCS").contains(type) || fits(exit.getValue(), type))
    return;
  OpBuilder builder(exit);
  Location location = exit.getLoc();
  Value value = exit.getValue();
  if (type == 'Z')
    value = arith::AndIOp::create(
        builder, location, value,
        arith::ConstantIntOp::create(builder, location, 1, 32));
  else
    value = NarrowOp::create(builder, location, value.getType(),
                             type == 'B'   ? NarrowKind::Byte
                             : type == 'C' ? NarrowKind::Char
                                           : NarrowKind::Short,
                             value);
  exit.getValueMutable().assign(value);
}

/// Whether the first thing that `entry` does is to throw if `receiver` is null.
/// It must not stand in a `jvm.try`, whose handlers are the callee's.
static bool beginsWithNullCheck(Block &entry, Value receiver) {
  auto first = llvm::find_if(entry, [](Operation &op) {
    return isa<TryOp>(op) || !isMemoryEffectFree(&op);
  });
  Value checked = first == entry.end() ? nullptr : getCheckedReference(&*first);
  return checked && getOrigin(checked) == getOrigin(receiver);
}

/// Does what the call did before it made the callee's frame. So an exception or
/// an initialiser has the stack trace that it had.
static void addPrologue(InvokeOp call, const CallSite &site, Block &entry) {
  OpBuilder builder = OpBuilder::atBlockBegin(&entry);
  MLIRContext *context = builder.getContext();
  if (site.needsInitialization()) {
    const Field *field = site.findInitializingField();
    GetStaticOp::create(builder, call.getLoc(),
                        getValueType(context, getKind(field->descriptor[0])),
                        field->getAttr(context), /*bci=*/-1, nullptr);
  }
  Value receiver = getCheckedReference(call);
  if (!receiver || isNonNull(receiver, call) ||
      beginsWithNullCheck(entry, receiver))
    return;
  // Bytecode has no null check of its own. This one costs HotSpot nothing more.
  auto getClass =
      MemberAttr::get(context, builder.getStringAttr("java/lang/Object"),
                      builder.getStringAttr("getClass"),
                      builder.getStringAttr("()Ljava/lang/Class;"));
  InvokeOp::create(builder, call.getLoc(), receiver.getType(),
                   InvokeKind::Virtual, getClass, receiver,
                   /*on_interface=*/false, /*direct=*/nullptr,
                   /*test_interface=*/false, /*guarded=*/nullptr, /*bci=*/-1,
                   /*claims=*/nullptr);
}

namespace {

class Inliner final : public DialectInlinerInterface {
public:
  Inliner(Dialect *dialect, const Linker &linker)
      : DialectInlinerInterface(dialect), linker(linker) {}

  bool isLegalToInline(Operation *call, Operation *callable,
                       bool) const override;
  // The question about the call has covered the regions and their ops.
  bool isLegalToInline(Region *, Region *source, bool,
                       IRMapping &) const override {
    return isa<MethodOp>(source->getParentOp());
  }
  bool isLegalToInline(Operation *, Region *, bool,
                       IRMapping &) const override {
    return true;
  }

  Value handleArgument(OpBuilder &builder, Operation *op, Operation *,
                       Value argument, DictionaryAttr) const override;
  void processInlinedCallBlocks(
      Operation *op, iterator_range<Region::iterator> blocks) const override;

  void handleTerminator(Operation *op, Block *rest) const override {
    if (!isa<ReturnOp>(op))
      return;
    OpBuilder builder(op);
    cf::BranchOp::create(builder, op->getLoc(), rest, op->getOperands());
    op->erase();
  }
  void handleTerminator(Operation *op, ValueRange results) const override {
    for (auto [result, value] : llvm::zip_equal(results, op->getOperands()))
      result.replaceAllUsesWith(value);
  }

private:
  /// For a call that has been found legal.
  CallSite getSite(InvokeOp call) const {
    return *CallSite::get(*linker.getModule(call), call);
  }
  void remarkOnRefusal(InvokeOp call, StringRef reason) const;

  const Linker &linker;
  mutable std::atomic<bool> hasWarned = false;
  /// MLIR asks about a call again in each round. It gets one remark.
  mutable DenseSet<std::pair<MemberAttr, int32_t>> refused;
  mutable std::mutex refusedMutex;
};

} // namespace

void Inliner::remarkOnRefusal(InvokeOp call, StringRef reason) const {
  Remarks remarks(getContext(), remarkCategory);
  if (!remarks || call.getBci() < 0)
    return;
  std::scoped_lock lock(refusedMutex);
  if (refused
          .insert(
              {call->getParentOfType<MethodOp>().getMember(), call.getBci()})
          .second)
    remarks.missed(call, "CallKept", {"Callee", getShortName(call.getCallee())},
                   {.reason = reason.str()});
}

bool Inliner::isLegalToInline(Operation *op, Operation *callable, bool) const {
  if (linker.isInNestedPipeline() && !hasWarned.exchange(true))
    reportWarning(getContext(), "inline must run on the whole module, and does "
                                "nothing in a nested pipeline");
  auto call = cast<InvokeOp>(op);
  LinkedModule *module = linker.getModule(call);
  std::optional<CallSite> site =
      module ? CallSite::get(*module, call) : std::nullopt;
  if (!site || MethodOp(site->getCallee().op) != callable)
    return false;
  StringRef obstacle = site->findObstacle();
  LLVM_DEBUG(llvm::dbgs() << module->getMethod(call)->getDottedName() << " -> "
                          << site->getCallee().getDottedName() << ": "
                          << (obstacle.empty() ? "legal" : obstacle) << "\n");
  if (!obstacle.empty())
    remarkOnRefusal(call, obstacle);
  return obstacle.empty();
}

Value Inliner::handleArgument(OpBuilder &builder, Operation *op, Operation *,
                              Value argument, DictionaryAttr) const {
  auto call = cast<InvokeOp>(op);
  if (argument != getCheckedReference(call))
    return argument;
  CallSite site = getSite(call);
  if (!site.needsReceiverCast())
    return argument;
  return UncheckedCastOp::create(
      builder, call.getLoc(), argument.getType(), argument,
      builder.getStringAttr(site.getCallee().owner->name), /*bci=*/-1, nullptr);
}

void Inliner::processInlinedCallBlocks(
    Operation *op, iterator_range<Region::iterator> blocks) const {
  auto call = cast<InvokeOp>(op);
  CallSite site = getSite(call);
  char result = MethodDescriptor::split(site.getCallee().descriptor).result[0];
  for (Block &block : blocks) {
    for (BlockArgument argument : block.getArguments())
      argument.setLoc(call.getLoc());
    block.walk([&](Operation *copy) { adopt(copy, call.getLoc()); });
    if (auto exit = dyn_cast<ReturnOp>(block.back()))
      narrowResult(exit, result);
  }
  addPrologue(call, site, *blocks.begin());
  call->getParentOfType<MethodOp>()->setAttr(inlinedKey,
                                             UnitAttr::get(getContext()));
  if (auto guard = dyn_cast<TryOp>(call->getParentOp()))
    dissolveGuard(guard, blocks);
  if (Remarks remarks(getContext(), remarkCategory); remarks)
    remarks.passed(
        call, "Inlined",
        {{"Callee", getShortName(site.getCallee().getAttr(getContext()))}});
}

} // namespace mlir::jvm::inlining

void mlir::jvm::registerInlinerExtension(DialectRegistry &registry) {
  registry.addExtension(+[](MLIRContext *, JVMDialect *dialect) {
    // A tool and a plugin that it loads may both register this.
    if (!dialect->getRegisteredInterface<LinkerInterface>())
      dialect->addInterface<inlining::Inliner>(
          dialect->addInterface<inlining::Linker>());
  });
}
