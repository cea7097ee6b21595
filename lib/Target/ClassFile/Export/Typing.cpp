//===- Typing.cpp - Verification types, and the casts that they need ------===//
//
// An SSA value has one type wherever it is used, so types are inferred for
// values and frames are later read off them. Every unchecked cast is first
// taken to be gone, and those that feed a use which then fails to verify are
// put back. A merge that depends on a missing class takes the type that its
// uses ask for.
//
//===----------------------------------------------------------------------===//

#include "Body.h"

#include "jvm/Support/Error.h"

namespace mlir::jvm::exporter {

using enum Opcode;

/// What `arraylength` and the byte instructions ask for: neither is one type.
static constexpr StringLiteral anyArray = "[", byteOrBooleanArray = "[B|Z";

namespace {

class TypeInference {
public:
  TypeInference(Body &body, const TypeSystem &types)
      : body(body), types(types), className(body.owner.getSymName()),
        order(body.getReversePostorder()), sources(body.values.size()),
        isFixed(body.values.size()), isGone(body.values.size()) {}

  llvm::Error run();

private:
  using DemandVisitor = function_ref<void(ValueId, StringRef)>;

  void setDeclaredTypes();
  void propagate();
  bool isSatisfied(RefType type, StringRef demand) const;
  void forEachDemand(const Step &step, DemandVisitor visit) const;
  bool restoreCastsFeeding(ValueId value);
  bool restoreCasts();
  void eraseGoneCasts();
  llvm::Error chooseUnknownTypes();

  /// Where a value whose type is inferred gets it from.
  struct Sources {
    SmallVector<ValueId, 2> values;
    /// Whether it is an element of the one source.
    bool isElement = false;
    /// The classes that a handler catches.
    SmallVector<StringRef, 1> caught;
  };

  Body &body;
  const TypeSystem &types;
  StringRef className;
  SmallVector<uint32_t> order;
  /// The values whose types are inferred, in reverse postorder.
  SmallVector<ValueId> inferred;
  // By value. The result of an unchecked cast is either fixed or gone.
  std::vector<Sources> sources;
  llvm::BitVector isFixed, isGone;
};

} // namespace

static StringRef getConstantType(Attribute constant) {
  if (auto dynamic = dyn_cast<DynamicAttr>(constant))
    return getTypeName(dynamic.getDescriptor());
  if (isa<StringAttr>(constant))
    return "java/lang/String";
  if (isa<ClassAttr>(constant))
    return "java/lang/Class";
  return isa<HandleAttr>(constant) ? "java/lang/invoke/MethodHandle"
                                   : "java/lang/invoke/MethodType";
}

/// The descriptor of the member or call site that a step names.
static StringRef getDescriptorOf(const Step &step) {
  if (auto site = dyn_cast<DynamicAttr>(step.subject))
    return site.getDescriptor();
  return cast<MemberAttr>(step.subject).getDescriptor();
}

/// The type of a reference that comes from any step but `aaload`.
static StringRef getResultType(const Step &step) {
  if (step.opcode == Ldc)
    return getConstantType(step.subject);
  if (isBetween(step.opcode, GetStatic, PutField))
    return getTypeName(getDescriptorOf(step));
  if (isBetween(step.opcode, InvokeVirtual, InvokeDynamic))
    return getTypeName(MethodDescriptor::split(getDescriptorOf(step)).result);
  return cast<StringAttr>(step.subject);
}

void TypeInference::setDeclaredTypes() {
  auto isReference = [&](ValueId value) {
    return value && body[value].kind == ValueKind::Reference;
  };
  for (ValueInfo &value : body.values)
    if (isa_and_present<StringAttr>(value.constant))
      value.type = RefType::named(getConstantType(value.constant));
  ArrayRef<ValueId> parameters = body.blocks.front().parameters;
  if (!body.method.isStatic())
    body[parameters.consume_front()].type = RefType::named(className);
  for (auto [value, descriptor] : llvm::zip_equal(
           parameters,
           MethodDescriptor::split(body.method.getDescriptor()).parameters))
    if (isReference(value))
      body[value].type = RefType::named(getTypeName(descriptor));

  for (uint32_t index : order) {
    BasicBlock &block = body.blocks[index];
    if (block.incoming)
      inferred.push_back(block.incoming);
    if (index)
      llvm::copy_if(block.parameters, std::back_inserter(inferred),
                    isReference);
    for (const Step &step : block.steps) {
      for (const Edge &edge : step.edges) {
        BasicBlock &target = body.blocks[edge.target];
        for (auto [parameter, argument] :
             llvm::zip_equal(target.parameters, edge.arguments))
          sources[parameter.index()].values.push_back(argument);
        if (!target.isHandler)
          continue;
        StringRef type =
            edge.catchType.empty() ? throwableName : edge.catchType;
        auto &caught = sources[target.incoming.index()].caught;
        if (!llvm::is_contained(caught, type))
          caught.push_back(type);
      }
      if (!isReference(step.result))
        continue;
      if (step.opcode != AALoad)
        body[step.result].type = RefType::named(getResultType(step));
      bool isUnchecked = isa<UncheckedCastOp>(step.source);
      if (step.opcode != AALoad && !isUnchecked)
        continue;
      inferred.push_back(step.result);
      sources[step.result.index()] = {{step.operands.front()}, !isUnchecked};
      isGone[step.result.index()] = isUnchecked;
    }
  }
}

static RefType getElementType(RefType array) {
  if (array.kind != RefType::Named)
    return array;
  StringRef element =
      array.name.starts_with("[") ? getTypeName(array.name.drop_front()) : "";
  return element.empty() ? RefType{RefType::Unknown} : RefType::named(element);
}

void TypeInference::propagate() {
  for (ValueId value : inferred)
    if (!isFixed[value.index()])
      body[value].type = {};
  for (bool changed = true; changed;) {
    changed = false;
    for (ValueId value : inferred) {
      if (isFixed[value.index()])
        continue;
      const Sources &from = sources[value.index()];
      RefType type = body[value].type;
      for (StringRef caught : from.caught)
        type = types.merge(type, RefType::named(caught));
      for (ValueId source : from.values)
        type =
            types.merge(type, from.isElement ? getElementType(body[source].type)
                                             : body[source].type);
      changed |= std::exchange(body[value].type, type) != type;
    }
  }
}

bool TypeInference::isSatisfied(RefType type, StringRef demand) const {
  if (type.kind == RefType::Named && demand == anyArray)
    return type.name.starts_with("[");
  if (type.kind == RefType::Named && demand == byteOrBooleanArray)
    return type.name == "[B" || type.name == "[Z";
  return types.isAssignable(type, demand);
}

/// Visits the types that the verifier asks of the operands, leaving out its
/// rule for protected members.
void TypeInference::forEachDemand(const Step &step, DemandVisitor visit) const {
  static constexpr StringRef arrays[] = {
      "[I", "[J", "[F", "[D", "[Ljava/lang/Object;", byteOrBooleanArray,
      "[C", "[S"};
  auto visitAs = [&](ValueId value, StringRef descriptor) {
    if (body[value].kind == ValueKind::Reference)
      visit(value, getTypeName(descriptor));
  };
  Opcode opcode = step.opcode;
  ArrayRef<ValueId> operands = step.operands;
  if (isBetween(opcode, IALoad, SALoad))
    return visit(operands[0], arrays[getDistance(IALoad, opcode)]);
  if (isBetween(opcode, IAStore, SAStore))
    return visit(operands[0], arrays[getDistance(IAStore, opcode)]);
  if (opcode == ArrayLength || opcode == AThrow)
    return visit(operands[0], opcode == AThrow ? throwableName : anyArray);
  if (opcode == AReturn)
    return visitAs(operands[0],
                   MethodDescriptor::split(body.method.getDescriptor()).result);
  if (!isBetween(opcode, PutStatic, InvokeDynamic))
    return;

  if (opcode != PutStatic && opcode != InvokeStatic && opcode != InvokeDynamic)
    visit(operands.consume_front(),
          opcode == InvokeSpecial && !step.isConstructorCall()
              ? className
              : cast<MemberAttr>(step.subject).getOwner());
  if (opcode == PutStatic || opcode == PutField)
    visitAs(operands[0], getDescriptorOf(step));
  else if (opcode != GetField)
    for (auto [value, descriptor] : llvm::zip_equal(
             operands,
             MethodDescriptor::split(getDescriptorOf(step)).parameters))
      visitAs(value, descriptor);
}

/// Puts back the nearest gone casts that `value` has its type from.
bool TypeInference::restoreCastsFeeding(ValueId value) {
  bool restored = false;
  llvm::SmallSetVector<ValueId, 8> reached;
  reached.insert(value);
  for (size_t i = 0; i < reached.size(); ++i) {
    uint32_t index = reached[i].index();
    if (isGone[index]) {
      restored = true;
      isGone.reset(index);
      isFixed.set(index);
    } else if (!isFixed[index]) {
      reached.insert_range(sources[index].values);
    }
  }
  return restored;
}

/// One round of putting casts back. Returns whether it did.
bool TypeInference::restoreCasts() {
  bool restored = false;
  auto require = [&](ValueId value, StringRef demand) {
    if (!isSatisfied(body[value].type, demand))
      restored |= restoreCastsFeeding(value);
  };
  for (const BasicBlock &block : body.blocks) {
    for (ValueId parameter : block.parameters)
      if (body[parameter].type.kind == RefType::Unknown)
        restored |= restoreCastsFeeding(parameter);
    for (const Step &step : block.steps) {
      forEachDemand(step, require);
      if (isBetween(step.opcode, GetField, InvokeVirtual) &&
          !sources[step.operands[0].index()].values.empty() &&
          types.mayBeProtected(className, cast<MemberAttr>(step.subject)))
        require(step.operands[0], className);
    }
  }
  for (const BasicBlock &block : body.blocks)
    for (const Step &step : block.steps)
      if (step.opcode == CheckCast && isFixed[step.result.index()])
        body[step.result].type = RefType::named(getResultType(step));
  return restored;
}

void TypeInference::eraseGoneCasts() {
  for (BasicBlock &block : body.blocks) {
    llvm::erase_if(block.steps, [&](const Step &step) {
      if (!step.result || !isGone[step.result.index()])
        return false;
      body[step.result].replacement = step.operands.front();
      return true;
    });
  }
  body.applyReplacements();
  simplifyBody(body);
}

/// The input verified, so each source of a merge is assignable to all that the
/// merge's uses ask for. One of those types will do if it implies the others.
llvm::Error TypeInference::chooseUnknownTypes() {
  auto isUnknown = [&](ValueId value) {
    return body[value].type.kind == RefType::Unknown;
  };
  if (llvm::none_of(inferred, isUnknown))
    return llvm::Error::success();
  DenseMap<ValueId, llvm::SmallSetVector<StringRef, 2>> demands;
  SmallVector<std::pair<ValueId, StringRef>> pending;
  for (const BasicBlock &block : body.blocks)
    for (const Step &step : block.steps)
      forEachDemand(step, [&](ValueId value, StringRef type) {
        pending.emplace_back(value, type);
      });
  while (!pending.empty()) {
    auto [value, type] = pending.pop_back_val();
    if (!isUnknown(value) || !demands[value].insert(type))
      continue;
    const Sources &from = sources[value.index()];
    if (from.isElement && type.rfind('[') + 1 < 255)
      type = StringAttr::get(body.method.getContext(),
                             "[" + (type == anyArray ? "[Ljava/lang/Object;"
                                                     : getDescriptor(type)));
    for (ValueId source : from.values)
      pending.emplace_back(source, type);
  }

  for (ValueId value : llvm::filter_to_vector(inferred, isUnknown)) {
    if (sources[value.index()].isElement || isGone[value.index()])
      continue;
    auto &asked = demands[value];
    asked.insert(sources[value.index()].caught.empty() ? objectName
                                                       : throwableName);
    const auto *best = llvm::find_if(asked, [&](StringRef candidate) {
      return isTypeName(candidate) && llvm::all_of(asked, [&](StringRef type) {
               return isSatisfied(RefType::named(candidate), type);
             });
    });
    if (best == asked.end())
      return makeError("its frames need a missing class, to relate " +
                       llvm::join(llvm::drop_end(asked), " and "));
    body[value].type = RefType::named(*best);
    isFixed.set(value.index());
  }
  propagate();
  return llvm::Error::success();
}

llvm::Error TypeInference::run() {
  setDeclaredTypes();
  do
    propagate();
  while (isGone.any() && restoreCasts());
  if (body.needsFrames())
    if (llvm::Error error = chooseUnknownTypes())
      return error;
  if (isGone.any())
    eraseGoneCasts();

  // Older classes have no frames. Their verifier merges the types of a slot
  // even if it is dead, and loads classes to do so; `allocateSlots` keeps the
  // values of unknown type to themselves.
  if (!body.needsFrames())
    for (ValueInfo &value : body.values)
      if (!types.isLoadable(value.type))
        value.type = {RefType::Unknown};
  return llvm::Error::success();
}

llvm::Error inferTypes(Body &body, const TypeSystem &types) {
  return TypeInference(body, types).run();
}

/// The call selects `target` on every receiver. So does a virtual call that
/// names the target's class, as no class below overrides it; and in that class
/// itself `invokespecial` calls it with no selection at all.
void bindDirectCalls(Body &body, const TypeSystem &types) {
  StringRef caller = body.owner.getSymName();
  for (BasicBlock &block : body.blocks) {
    for (Step &step : block.steps) {
      auto call = dyn_cast_or_null<InvokeOp>(step.source);
      if (!call || !call.getDirect() || call.getTestInterface() ||
          call.getDirectAttr().isLambda() ||
          (step.opcode != InvokeVirtual && step.opcode != InvokeInterface))
        continue;
      MemberAttr target = call.getDirectAttr().getMethod();
      StringRef owner = target.getOwner();
      RefType receiver = body[step.operands.front()].type;
      if (!types.isClass(owner) || receiver.name.starts_with("[") ||
          target.getDescriptor() != call.getCallee().getDescriptor() ||
          !types.isAssignable(receiver, owner))
        continue;
      if (owner == caller)
        step.opcode = InvokeSpecial;
      else if (types.isAccessible(caller, owner) &&
               types.getFlags(owner, target).value_or(0) & AccPublic)
        step.opcode = InvokeVirtual;
      else
        continue;
      step.subject = target;
      step.onInterface = false;
    }
  }
}

} // namespace mlir::jvm::exporter
