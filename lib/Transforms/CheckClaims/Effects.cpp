//===- Effects.cpp - Checking read_only and writes ------------------------===//

#include "Effects.h"

#include "jvm/Support/Text.h"
#include "mlir/IR/Dominance.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::jvm::checker {

/// How a claim lists the elements of arrays. No field has such a name.
static constexpr StringLiteral elementsKey = "array elements";

FieldTable::FieldTable(ModuleOp module) {
  for (ClassOp type : module.getOps<ClassOp>()) {
    classes.try_emplace(type.getSymName(), type);
    for (FieldOp field : type.getOps<FieldOp>())
      fields[{type.getSymName(), field.getMemberName(),
              field.getDescriptor()}] = field.getFlags() & AccVolatile;
  }
}

std::optional<FieldTable::Declaration>
FieldTable::resolve(MemberAttr field) const {
  SmallVector<StringRef> pending = {field.getOwner()};
  llvm::SmallDenseSet<StringRef> seen;
  while (!pending.empty()) {
    StringRef name = pending.pop_back_val();
    ClassOp type = classes.lookup(name);
    if (!type || !seen.insert(name).second)
      continue;
    if (auto found =
            fields.find({name, field.getName(), field.getDescriptor()});
        found != fields.end())
      return Declaration{type.getSymNameAttr(), found->second};
    if (std::optional<StringRef> superclass = type.getSuperclass())
      pending.push_back(*superclass);
    if (ArrayAttr interfaces = type.getInterfacesAttr())
      for (Attribute interface : llvm::reverse(interfaces))
        pending.push_back(cast<StringAttr>(interface));
  }
  return std::nullopt;
}

bool hasEffectClaims(ModuleOp module) {
  return module
      .walk([](ClaimHolderOp op) {
        return llvm::any_of(getClaims(op),
                            llvm::IsaPred<ReadOnlyAttr, WritesAttr>)
                   ? WalkResult::interrupt()
                   : WalkResult::advance();
      })
      .wasInterrupted();
}

/// Such as `a.B.size:I`. With an empty owner it matches a field of any class.
static std::string getKey(StringRef owner, MemberAttr field) {
  return toDottedName(owner) + "." + field.getName().str() + ":" +
         field.getDescriptor().str();
}

static bool isConstructorCall(InvokeOp call) {
  return call.getCallee().getName() == "<init>";
}

namespace {

/// Adds the checks of one method.
class EffectChecker {
public:
  EffectChecker(MethodOp method, const FieldTable &fields,
                Instrumenter &instrumenter, CheckCounts &counts)
      : method(method), fields(fields), instrumenter(instrumenter),
        counts(counts), isConstructor(method.getMemberName() == "<init>") {}

  void run();

private:
  void findEarlyStores(ArrayRef<Operation *> ops);
  void noteAccess(Operation *op, MemberAttr field, bool isStore,
                  Value object = {});
  void noteElement(ArrayStoreOp store);
  void noteCall(InvokeOp call);
  void checkWrites(InvokeOp call);
  void unwindInHandlers();
  void checkReadOnly();
  Check enter(SiteRecord site);

  MethodOp method;
  const FieldTable &fields;
  Instrumenter &instrumenter;
  CheckCounts &counts;
  bool isConstructor;
  /// The stores whose object may be uninitialised, so that no check can get it.
  DenseSet<Operation *> earlyStores;
};

} // namespace

/// JVMS 4.10.1.9: a constructor may store to the fields of its own class before
/// it calls the next constructor.
void EffectChecker::findEarlyStores(ArrayRef<Operation *> ops) {
  SmallVector<Operation *, 1> superCalls;
  for (Operation *op : ops)
    if (auto call = dyn_cast<InvokeOp>(op);
        call && isConstructorCall(call) &&
        call.getArgs()[0] == method.getBody().getArgument(0))
      superCalls.push_back(op);
  DominanceInfo dominance(method);
  for (Operation *op : ops)
    if (auto store = dyn_cast<PutFieldOp>(op);
        store && store.getField().getOwner() == method.getMember().getOwner() &&
        llvm::none_of(superCalls, [&](Operation *call) {
          return dominance.properlyDominates(call, op);
        }))
      earlyStores.insert(op);
}

void EffectChecker::noteAccess(Operation *op, MemberAttr field, bool isStore,
                               Value object) {
  std::optional<FieldTable::Declaration> found = fields.resolve(field);
  std::string name = toDottedName(found ? found->owner : field.getOwner()) +
                     "." + field.getName().str();
  if (found && found->isVolatile)
    instrumenter.callBefore(
        op, {"EffectChecks.affect",
             {},
             SiteRecord{"sync", {"an access to the volatile " + name}}});
  if (!isStore || earlyStores.contains(op))
    return;
  SiteRecord site{"store",
                  {"a store to " + name,
                   getKey(found ? found->owner.strref() : "", field)}};
  if (object)
    instrumenter.callBefore(op, {"EffectChecks.store", {object}, site});
  else
    instrumenter.callBefore(op, {"EffectChecks.affect", {}, site});
}

void EffectChecker::noteElement(ArrayStoreOp store) {
  Check check{"EffectChecks.storeElement",
              {store.getArray(), store.getIndex()},
              SiteRecord{"store", {"a store to an array", elementsKey.str()}}};
  if (store.getKind() == ElementKind::Ref)
    check.values.push_back(store.getValue());
  instrumenter.callBefore(store, check);
}

/// Reports what a call of code without checks is known to make or write.
void EffectChecker::noteCall(InvokeOp call) {
  MemberAttr callee = call.getCallee();
  StringRef owner = callee.getOwner(), descriptor = callee.getDescriptor();
  if (isConstructorCall(call)) {
    Value object = call.getArgs()[0];
    // The commonest objects of the JDK have no field that a program can write.
    bool isOpaque =
        object.getDefiningOp<NewOp>() && getPackage(owner) == "java/lang";
    if (!fields.hasClass(owner) && !isOpaque)
      instrumenter.callAfter(call, {"EffectChecks.constructed", {object}});
  } else if (owner == "java/lang/System" && callee.getName() == "arraycopy" &&
             descriptor == "(Ljava/lang/Object;ILjava/lang/Object;II)V") {
    instrumenter.callAfter(
        call, {"EffectChecks.copied",
               {call.getArgs()[2], call.getArgs()[4]},
               SiteRecord{"store", {"a copy to an array", elementsKey.str()}}});
  } else if (call.getResult() && isa<RefType>(call.getResult().getType()) &&
             (callee.getName() == "clone" ||
              (!fields.hasClass(owner) && descriptor.contains(")[")))) {
    instrumenter.callAfter(call, {"EffectChecks.exists", {call.getResult()}});
  }
}

Check EffectChecker::enter(SiteRecord site) {
  counts.sites += !site.claims.empty();
  counts.claims += site.claims.size();
  return {"EffectChecks.enter", {}, std::move(site), /*hasResult=*/true};
}

/// The claim says nothing of a call that throws, so its scope needs no handler.
void EffectChecker::checkWrites(InvokeOp call) {
  SiteRecord site{"scope"};
  StringRef owner = call.getCallee().getOwner();
  if (isConstructorCall(call)) {
    bool isSuper =
        isConstructor && call.getArgs()[0] == method.getBody().getArgument(0);
    site = {isSuper ? "constructor" : "new", {toDottedName(owner)}};
  }
  for (WritesAttr claim : getClaimsOf<WritesAttr>(call)) {
    auto &items =
        site.claims.emplace_back(SiteRecord::Claim{"writes", claim.getProof()})
            .items;
    for (MemberAttr field : claim.getFields())
      items.push_back(getKey(field.getOwner(), field));
    if (claim.getElements())
      items.push_back(elementsKey.str());
  }
  // Even without a claim, the scope of a `new` tells the age of its object.
  if (site.claims.empty() && !(site.kind == "new" && fields.hasClass(owner)))
    return;
  Value depth = instrumenter.callBefore(call, enter(std::move(site)));
  instrumenter.callAfter(call, {"EffectChecks.leave", {depth}});
}

/// A loop that catches would otherwise pile up the scopes of calls that threw.
void EffectChecker::unwindInHandlers() {
  llvm::SmallSetVector<Block *, 4> handlers;
  for (TryOp guard : method.getOps<TryOp>())
    for (auto [type, handler] : llvm::zip_equal(
             guard.getCatchTypes().getAsValueRange<StringAttr>(),
             guard.getDestinations().drop_front(guard.getFirstHandlerIndex())))
      // One for any class rethrows, and may be its own handler.
      if (!type.empty())
        handlers.insert(handler);
  if (handlers.empty())
    return;
  Value depth = instrumenter.callOnEntry(
      method, {"EffectChecks.getDepth", {}, std::nullopt, /*hasResult=*/true});
  // The check runs under the handlers of the op that it comes before.
  for (Block *handler : handlers) {
    auto guard = dyn_cast<TryOp>(handler->front());
    Operation *first = guard ? guard.getGuardedOp() : &handler->front();
    if (first)
      instrumenter.callBefore(first, {"EffectChecks.unwind", {depth}});
  }
}

void EffectChecker::checkReadOnly() {
  SiteRecord site{isConstructor ? "constructor" : "scope"};
  for (ReadOnlyAttr claim : getClaimsOf<ReadOnlyAttr>(method))
    site.claims.push_back({"read_only", claim.getProof()});
  if (site.claims.empty())
    return;
  SmallVector<Operation *> returns, throwers;
  method.walk([&](Operation *op) {
    if (isa<ReturnOp>(op))
      returns.push_back(op);
    else if (op->hasTrait<MayThrow>())
      throwers.push_back(op);
  });
  Check leave{"EffectChecks.leave",
              {instrumenter.callOnEntry(method, enter(std::move(site)))}};
  for (Operation *op : returns)
    instrumenter.callBefore(op, leave);
  // The verifier lets no handler cover the call of the next constructor.
  if (!isConstructor)
    instrumenter.callOnThrow(method, throwers, leave);
}

void EffectChecker::run() {
  SmallVector<Operation *> ops;
  method.walk([&](SiteOp op) { ops.push_back(op); });
  if (isConstructor)
    findEarlyStores(ops);
  unwindInHandlers();
  Check lock{"EffectChecks.affect", {}, SiteRecord{"sync", {"a lock"}}};
  for (Operation *op : ops)
    llvm::TypeSwitch<Operation *>(op)
        .Case([&](NewArrayOp array) {
          Value dimensions = instrumenter.getConstant(
              op, static_cast<int32_t>(array.getLengths().size()));
          instrumenter.callAfter(
              op, {"EffectChecks.madeArray", {array.getResult(), dimensions}});
        })
        .Case<GetFieldOp, GetStaticOp>([&](auto load) {
          noteAccess(op, load.getField(), /*isStore=*/false);
        })
        .Case([&](PutFieldOp store) {
          noteAccess(op, store.getField(), /*isStore=*/true, store.getObject());
        })
        .Case([&](PutStaticOp store) {
          noteAccess(op, store.getField(), /*isStore=*/true);
        })
        .Case([&](ArrayStoreOp store) { noteElement(store); })
        .Case([&](MonitorEnterOp) { instrumenter.callBefore(op, lock); })
        .Case([&](InvokeOp call) {
          // What comes after a call runs in the reverse order, so the call's
          // scope is still open when its effect is reported.
          checkWrites(call);
          noteCall(call);
        });
  if (method.getFlags() & AccSynchronized)
    instrumenter.callOnEntry(method, lock);
  checkReadOnly();
}

void checkEffects(MethodOp method, const FieldTable &fields,
                  Instrumenter &instrumenter, CheckCounts &counts) {
  if (!method.getBody().empty())
    EffectChecker(method, fields, instrumenter, counts).run();
}

} // namespace mlir::jvm::checker
