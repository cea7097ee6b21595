//===- Replacements.cpp - From `#jvm.replaceable` claims to values --------===//

#include "jvm/Analysis/Program/Replacements.h"

#include "jvm/Dialect/Claims.h"
#include "jvm/Java/Access.h"
#include "mlir/IR/Dominance.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::jvm {

Value getVisibleResult(Operation *op) {
  if (op->getNumResults() != 1)
    return nullptr;
  auto guard = dyn_cast<TryOp>(op->getParentOp());
  if (!guard)
    return op->getResult(0);
  Block *next = guard.getNormalDest();
  bool isPassed = next && next->getSinglePredecessor() &&
                  llvm::is_contained(op->getBlock()->back().getOperands(),
                                     op->getResult(0));
  return isPassed ? next->getArgument(0) : nullptr;
}

SiteTable::SiteTable(const Flow &flow) : flow(flow) {
  sites.reserve(flow.instrs.size());
  for (const FlowInstr &instr : flow.instrs)
    if (instr.bci >= 0)
      sites.emplace_back(instr.bci, instr.op);
  if (!llvm::is_sorted(sites, llvm::less_first()))
    llvm::sort(sites, llvm::less_first());
}

Operation *SiteTable::find(int32_t bci) const {
  auto found = std::ranges::equal_range(
      sites, bci, {}, &std::pair<int32_t, Operation *>::first);
  return found.size() == 1 ? found.front().second : nullptr;
}

Value SiteTable::find(ValueRole role, unsigned index, int32_t bci) const {
  Region &body = MethodOp(flow.method->op).getBody();
  if (role == ValueRole::Parameter)
    return index < body.getNumArguments() ? body.getArgument(index) : nullptr;
  Operation *site = find(bci);
  if (!site)
    return nullptr;
  if (role == ValueRole::Result)
    return index == 0 ? getVisibleResult(site) : nullptr;
  if (index >= site->getNumOperands())
    return nullptr;
  Value operand = site->getOperand(index);
  return operand.getParentRegion() == &body ? operand : nullptr;
}

//===----------------------------------------------------------------------===//
// The verifier's types
//===----------------------------------------------------------------------===//

/// The value that a block with one predecessor is given, or null.
static Value getPassedValue(BlockArgument argument) {
  Block *block = argument.getOwner();
  Block *from = block->getSinglePredecessor();
  auto branch =
      from ? dyn_cast<BranchOpInterface>(from->getTerminator()) : nullptr;
  if (!branch)
    return nullptr;
  unsigned successor = block->pred_begin().getSuccessorIndex();
  if (Value passed =
          branch.getSuccessorOperands(successor)[argument.getArgNumber()])
    return passed;
  auto guard = dyn_cast<TryOp>(*branch);
  return guard && guard.getNormalDest() == block
             ? guard.getBody().front().back().getOperand(0)
             : nullptr;
}

/// Looks through blocks with one predecessor. The bound keeps long chains of
/// them cheap.
static Value getDefinition(Value value) {
  for (unsigned steps = 0; steps < 16; ++steps) {
    auto argument = dyn_cast<BlockArgument>(value);
    Value passed = argument ? getPassedValue(argument) : nullptr;
    if (!passed)
      break;
    value = passed;
  }
  return value;
}

static StringRef getParameterTypeName(BlockArgument argument) {
  auto method = dyn_cast<MethodOp>(argument.getOwner()->getParentOp());
  if (!method || !argument.getOwner()->isEntryBlock())
    return {};
  unsigned index = argument.getArgNumber();
  if (!method.isStatic() && index-- == 0)
    return cast<ClassOp>(method->getParentOp()).getSymName();
  return getTypeName(
      MethodDescriptor::split(method.getDescriptor()).parameters[index]);
}

/// The type that the verifier gives a reference. Empty where values merge.
static StringRef getStaticTypeName(Value value) {
  unsigned levels = 0;
  value = getDefinition(value);
  for (ArrayLoadOp load; (load = value.getDefiningOp<ArrayLoadOp>()); ++levels)
    value = getDefinition(load.getArray());

  auto resultOf = [](StringRef descriptor) {
    return getTypeName(MethodDescriptor::split(descriptor).result);
  };
  Operation *op = value.getDefiningOp();
  StringRef name =
      !op ? getParameterTypeName(cast<BlockArgument>(value))
          : llvm::TypeSwitch<Operation *, StringRef>(op)
                .Case<GetFieldOp, GetStaticOp>([](auto load) {
                  return getTypeName(load.getField().getDescriptor());
                })
                .Case<NewOp, NewArrayOp, CheckCastOp, UncheckedCastOp>(
                    [](auto typed) { return typed.getTypeName(); })
                .Case([&](InvokeOp call) {
                  return resultOf(call.getCallee().getDescriptor());
                })
                .Case([&](InvokeDynamicOp call) {
                  return resultOf(call.getCallSite().getDescriptor());
                })
                .Default(StringRef());
  for (; levels; --levels)
    name = name.consume_front("[") ? getTypeName(name) : StringRef();
  return name;
}

std::optional<StringAttr> findBridgingCast(Program &program, const Class &from,
                                           Value earlier, Operation *op) {
  if (!isa<RefType>(earlier.getType()))
    return StringAttr();
  auto load = dyn_cast<ArrayLoadOp>(op);
  auto twin = getDefinition(earlier).getDefiningOp<ArrayLoadOp>();
  if (load && twin && load.getArray() == twin.getArray())
    return StringAttr();
  StringRef wantedName = getStaticTypeName(op->getResult(0));
  StringRef givenName = getStaticTypeName(earlier);
  if (wantedName.empty())
    return std::nullopt;
  if (wantedName == givenName || wantedName == "java/lang/Object")
    return StringAttr();

  // The verifier loads both classes to compare them.
  const Class *wanted = program.getClass(wantedName);
  const Class *given =
      givenName.empty() ? nullptr : program.getClass(givenName);
  if (!wanted || (!given && !givenName.empty()))
    return std::nullopt;
  if (given && given->isSubtypeOf(*wanted))
    return StringAttr();
  // It lets any object but an array stand for an interface, so a cast to one,
  // or to an array of one, could fail. With no cast it loads the interface,
  // which is harmless only for one that every run has.
  if (wanted->isInterface() && !(given && given->isArray()) &&
      program.getClassPath().getJDKModule(getPackage(wantedName)) ==
          "java.base")
    return StringAttr();
  if (!program.getVerifiedType(getDescriptor(wantedName)) ||
      !java::canName(program.getHierarchy(), from, *wanted, {}))
    return std::nullopt;
  return StringAttr::get(program.getContext(), wantedName);
}

bool canStandFor(Program &program, Attribute constant, Operation *op) {
  Type type = op->getResult(0).getType();
  if (isa<IntegerAttr, FloatAttr>(constant))
    return cast<TypedAttr>(constant).getType() == type;
  if (!isa<RefType>(type) || !isa<StringAttr>(constant))
    return isa<RefType>(type) && isa<NullAttr>(constant);
  // The verifier also checks code that a failing cast keeps from running.
  StringRef wantedName = getStaticTypeName(op->getResult(0));
  const Class *wanted =
      wantedName.empty() ? nullptr : program.getClass(wantedName);
  const Class *string = program.getVerifiedType("Ljava/lang/String;");
  return wanted && string && string->isSubtypeOf(*wanted);
}

//===----------------------------------------------------------------------===//
// Claims
//===----------------------------------------------------------------------===//

static ClaimHolderOp getLicenceHolder(const FlowInstr &instr) {
  switch (instr.kind) {
  case FlowInstr::Load:
  case FlowInstr::LoadStatic:
  case FlowInstr::LoadElement:
  case FlowInstr::Invoke:
    return instr.result ? cast<ClaimHolderOp>(instr.op) : nullptr;
  default:
    return nullptr;
  }
}

/// Fills in what `earlier` names. False if that cannot replace the op's result.
static bool resolve(Program &program, const Flow &flow, const SiteTable &sites,
                    DominanceInfo &dominance, Attribute earlier,
                    Replacement &replacement) {
  Operation *op = replacement.op;
  if (!getVisibleResult(op))
    return false;
  Type type = op->getResult(0).getType();
  auto name = dyn_cast<ValueNameAttr>(earlier);
  if (!name) {
    replacement.constant = earlier;
    return canStandFor(program, earlier, op);
  }
  Value value = sites.find(name.getRole(), name.getIndex(), name.getBci());
  if (!value || value.getType() != type ||
      !dominance.properlyDominates(value, op))
    return false;
  std::optional<StringAttr> cast =
      findBridgingCast(program, *flow.method->owner, value, op);
  replacement.earlier = value;
  replacement.cast = cast.value_or(nullptr);
  return cast.has_value();
}

// A licence says that nothing on any path from an earlier access to the op
// writes the location or synchronises. Every such op has a write effect, so no
// pass that keeps the program's meaning adds one or moves one onto those paths.
// A pass can only delete or copy the named site or a licensed op, and then the
// name does not resolve or the count is wrong.
SmallVector<Replacement, 0> resolveReplacements(Program &program,
                                                const Flow &flow, World world) {
  SmallVector<std::pair<Operation *, ReplaceableAttr>> claims;
  for (const FlowInstr &instr : flow.instrs)
    if (ClaimHolderOp op = getLicenceHolder(instr))
      for (Attribute attribute : getClaims(op))
        if (auto claim = dyn_cast<ReplaceableAttr>(attribute))
          claims.emplace_back(op, claim);
  if (claims.empty())
    return {};

  SiteTable sites(flow);
  DominanceInfo dominance;
  SmallVector<Replacement, 0> replacements;
  for (auto [op, claim] : claims) {
    bool isRepeated = !replacements.empty() && replacements.back().op == op;
    if (isRepeated || claim.getCount() != claims.size() ||
        !claim.getProof().holdsIn(world) ||
        !resolve(program, flow, sites, dominance, claim.getEarlier(),
                 replacements.emplace_back(Replacement{op, claim.getProof()})))
      return {};
  }
  return replacements;
}

Value Replacement::materialize(OpBuilder &builder) const {
  builder.setInsertionPoint(isa<TryOp>(op->getParentOp()) ? op->getParentOp()
                                                          : op);
  if (earlier)
    return earlier;
  return op->getDialect()
      ->materializeConstant(builder, constant, op->getResult(0).getType(),
                            op->getLoc())
      ->getResult(0);
}

unsigned dropReplacements(const Flow &flow) {
  unsigned dropped = 0;
  for (const FlowInstr &instr : flow.instrs) {
    ClaimHolderOp op = getLicenceHolder(instr);
    if (!op || llvm::none_of(getClaims(op), llvm::IsaPred<ReplaceableAttr>))
      continue;
    SmallVector<Attribute, 4> kept(getClaims(op));
    llvm::erase_if(kept, llvm::IsaPred<ReplaceableAttr>);
    dropped += getClaims(op).size() - kept.size();
    op.setClaimsAttr(kept.empty() ? nullptr
                                  : ArrayAttr::get(op.getContext(), kept));
  }
  return dropped;
}

} // namespace mlir::jvm
