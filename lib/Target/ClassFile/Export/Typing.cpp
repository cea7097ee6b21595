//===- Typing.cpp - Verification types, and the casts that they need ------===//
//
// An SSA value has one type wherever it is used, so types are inferred for
// values and frames are later read off them. Every unchecked cast is first
// taken to be gone. It is put back if it feeds a use that then fails to verify,
// or whose check would load another class.
//
// Where values of different types merge, the frame names what the uses demand
// and not the closest common superclass. The verifier would load the classes to
// confirm that one (see Loading.h), and it may be missing.
//
//===----------------------------------------------------------------------===//

#include "Demands.h"
#include "Loading.h"
#include "jvm/Support/Error.h"

namespace mlir::jvm::exporter {

using enum Opcode;

namespace {

class TypeInference {
public:
  TypeInference(Body &body, const TypeSystem &types, LoadedClasses &loaded)
      : body(body), types(types), loaded(loaded),
        className(body.owner.getSymName()), order(body.getReversePostorder()),
        sources(body.values.size()), isFixed(body.values.size()),
        isGone(body.values.size()), isChosen(body.values.size()) {}

  llvm::Error run();

private:
  using Demands = llvm::SmallSetVector<StringRef, 2>;
  using DemandMap = DenseMap<ValueId, Demands>;

  void setDeclaredTypes();
  void propagate();
  bool restoreCastsFeeding(ValueId value);
  bool restoreCastsToVerify();
  bool restoreCastsToLoadLess();
  void setRestoredTypes();
  void eraseGoneCasts();
  llvm::BitVector findMixedValues();
  DemandMap findDemands(const llvm::BitVector &isMixed);
  std::optional<StringRef> chooseType(ValueId value, Demands demands);
  bool restoreCastsOfMerges(DemandMap &demands);
  llvm::Error chooseFrameTypes(const llvm::BitVector &isMixed,
                               DemandMap &demands);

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
  LoadedClasses &loaded;
  StringRef className;
  SmallVector<uint32_t> order;
  /// The values whose types are inferred, in reverse postorder.
  SmallVector<ValueId> inferred;
  // By value. The result of an unchecked cast is either fixed or gone.
  std::vector<Sources> sources;
  llvm::BitVector isFixed, isGone;
  /// The merges that have their type from their demands.
  llvm::BitVector isChosen;
};

} // namespace

void TypeInference::setDeclaredTypes() {
  auto isReference = [&](ValueId value) {
    return value && body[value].kind == ValueKind::Reference;
  };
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
    if (!isFixed[value.index()] && !isChosen[value.index()])
      body[value].type = {};
  for (bool changed = true; changed;) {
    changed = false;
    for (ValueId value : inferred) {
      if (isFixed[value.index()] || isChosen[value.index()])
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

void TypeInference::setRestoredTypes() {
  for (const BasicBlock &block : body.blocks)
    for (const Step &step : block.steps)
      if (step.opcode == CheckCast && isFixed[step.result.index()])
        body[step.result].type = RefType::named(getResultType(step));
}

/// One round of putting casts back. Returns whether it did.
bool TypeInference::restoreCastsToVerify() {
  bool restored = false;
  auto require = [&](ValueId value, StringRef demand) {
    if (!satisfies(types, body[value].type, demand))
      restored |= restoreCastsFeeding(value);
  };
  for (const BasicBlock &block : body.blocks) {
    for (ValueId parameter : block.parameters)
      if (body[parameter].type.kind == RefType::Unknown)
        restored |= restoreCastsFeeding(parameter);
    for (const Step &step : block.steps) {
      forEachDemand(body, step, [&](unsigned position, StringRef demand) {
        require(step.operands[position], demand);
      });
      if (!step.operands.empty() &&
          !sources[step.operands[0].index()].values.empty() &&
          needsOwnClass(body, types, step))
        require(step.operands[0], className);
    }
  }
  return restored;
}

/// The same, for the checks that would load a class anew.
bool TypeInference::restoreCastsToLoadLess() {
  bool restored = false;
  for (BasicBlock &block : body.blocks)
    for (Step &step : block.steps)
      forEachCheck(body, types, step, [&](const TypeCheck &check) {
        if (check.value && !sources[check.value->index()].values.empty() &&
            !loaded.findNewClass(check).empty())
          restored |= restoreCastsFeeding(*check.value);
      });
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

/// The values that are, or come from, merges of different types. It also sets
/// their `mergesClasses`.
llvm::BitVector TypeInference::findMixedValues() {
  llvm::BitVector isMixed(body.values.size());
  for (ValueId value : inferred) {
    const Sources &from = sources[value.index()];
    ValueInfo &info = body[value];
    llvm::SmallDenseSet<StringRef, 4> names;
    for (ValueId source : from.values)
      if (body[source].type.kind == RefType::Named)
        names.insert(body[source].type.name);
    isMixed[value.index()] =
        names.size() > 1 || info.type.kind == RefType::Unknown;
    names.erase(objectName);
    info.mergesClasses = names.size() > 1;
  }
  for (bool changed = isMixed.any(); std::exchange(changed, false);) {
    for (ValueId value : inferred) {
      if (isMixed[value.index()] || isFixed[value.index()] ||
          llvm::none_of(sources[value.index()].values, [&](ValueId source) {
            return isMixed.test(source.index());
          }))
        continue;
      isMixed.set(value.index());
      changed = true;
    }
  }
  return isMixed;
}

/// What the uses of each mixed value demand, also through later merges.
TypeInference::DemandMap
TypeInference::findDemands(const llvm::BitVector &isMixed) {
  SmallVector<std::pair<ValueId, StringRef>> pending;
  for (const BasicBlock &block : body.blocks) {
    for (const Step &step : block.steps) {
      if (llvm::none_of(step.operands, [&](ValueId operand) {
            return isMixed.test(operand.index());
          }))
        continue;
      // Arrays of different types can merge only into an array of references.
      forEachDemand(body, step, [&](unsigned position, StringRef demand) {
        pending.emplace_back(step.operands[position],
                             demand == anyArray ? objectArray : demand);
      });
      RefType receiver = body[step.operands.front()].type;
      if (receiver.kind != RefType::Named || !needsOwnClass(body, types, step))
        continue;
      // An array's `clone` is public.
      if (receiver.name.starts_with("["))
        pending.emplace_back(step.operands.front(), objectArray);
      else if (types.isAssignable(receiver, className))
        pending.emplace_back(step.operands.front(), className);
    }
  }
  DemandMap demands;
  while (!pending.empty()) {
    auto [value, type] = pending.pop_back_val();
    if (!isMixed[value.index()] || !demands[value].insert(type))
      continue;
    const Sources &from = sources[value.index()];
    if (from.isElement && type.rfind('[') + 1 < 255)
      type =
          StringAttr::get(body.method.getContext(), "[" + getDescriptor(type));
    for (ValueId source : from.values)
      pending.emplace_back(source, type);
  }
  return demands;
}

/// The input verified, so each source of a merge is assignable to all that the
/// merge's uses demand. One of those types will do if it implies the others.
std::optional<StringRef> TypeInference::chooseType(ValueId value,
                                                   Demands demands) {
  demands.insert(sources[value.index()].caught.empty() ? objectName
                                                       : throwableName);
  RefType common = body[value].type;
  auto implies = [&](StringRef candidate, StringRef demand) {
    if (satisfies(types, RefType::named(candidate), demand))
      return true;
    // A demand that is not among the known superclasses of the sources is a
    // missing class above those, or else an interface.
    return common.kind == RefType::Named && !satisfies(types, common, demand) &&
           satisfies(types, common, candidate) &&
           (types.hasKnownAncestry(common) ||
            !types.hasKnownAncestry(RefType::named(candidate)));
  };
  for (StringRef candidate : demands)
    if (isTypeName(candidate) && llvm::all_of(demands, [&](StringRef demand) {
          return implies(candidate, demand);
        }))
      return candidate;
  return std::nullopt;
}

/// Without its cast, a merge would have to take on the cast's demands, and the
/// verifier would check each source against them. Only for an interface that it
/// has loaded does that load nothing.
bool TypeInference::restoreCastsOfMerges(DemandMap &demands) {
  bool restored = false;
  for (ValueId value : llvm::reverse(inferred))
    if (isGone[value.index()] &&
        llvm::any_of(demands.lookup(value), [&](StringRef demand) {
          return demand != objectName &&
                 (!types.isInterface(demand) || !loaded.contains(demand));
        }))
      restored |= restoreCastsFeeding(value);
  return restored;
}

llvm::Error TypeInference::chooseFrameTypes(const llvm::BitVector &isMixed,
                                            DemandMap &demands) {
  for (ValueId value : inferred) {
    uint32_t index = value.index();
    if (!isMixed[index] || sources[index].isElement || isGone[index] ||
        isFixed[index])
      continue;
    std::optional<StringRef> type = chooseType(value, demands[value]);
    if (!type)
      return makeError("its frames need a missing class, to relate " +
                       llvm::join(demands[value], " and "));
    body[value].type = RefType::named(*type);
    isChosen.set(index);
  }
  propagate();
  return llvm::Error::success();
}

llvm::Error TypeInference::run() {
  setDeclaredTypes();
  for (;; setRestoredTypes()) {
    isChosen.reset();
    propagate();
    if (isGone.any() && restoreCastsToVerify())
      continue;
    llvm::BitVector isMixed = findMixedValues();
    if (body.needsFrames() && isMixed.any()) {
      DemandMap demands = findDemands(isMixed);
      if (restoreCastsOfMerges(demands))
        continue;
      if (llvm::Error error = chooseFrameTypes(isMixed, demands))
        return error;
    }
    if (isGone.none() || !restoreCastsToLoadLess())
      break;
  }
  if (isGone.any())
    eraseGoneCasts();
  return llvm::Error::success();
}

llvm::Error inferTypes(Body &body, const TypeSystem &types,
                       LoadedClasses &loaded) {
  return TypeInference(body, types, loaded).run();
}

} // namespace mlir::jvm::exporter
