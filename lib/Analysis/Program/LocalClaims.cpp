//===- LocalClaims.cpp - Claims that need no points-to analysis -----------===//

#include "jvm/Analysis/Program/LocalClaims.h"

#include "jvm/Dialect/Claims.h"

namespace mlir::jvm {

Coverage findDeclaredTargets(Program &program, const Call &call,
                             SmallVectorImpl<const Method *> &targets) {
  if (!call.method ||
      !program.findAllTargets(*call.receiverType, call, targets)) {
    targets.clear();
    return Coverage::Partial;
  }
  // The verifier lets any object stand for an interface.
  return call.kind == InvokeKind::Interface ? Coverage::IfImplemented
                                            : Coverage::Complete;
}

namespace {

/// Walks the blocks in order with the facts that dominate each point. A fact is
/// about an SSA value, so nothing can undo it below the point that gave it.
class LocalTypes {
public:
  LocalTypes(Program &program, const Flow &flow)
      : program(program), context(program.getContext()), flow(flow),
        roots(flow.numReferences), declared(flow.numReferences),
        hasFacts(flow.numReferences), entries(flow.blocks.size()) {}

  /// False if an edge back to a loop's head lacks a fact that the head assumed,
  /// which takes a loop with several entries. Then the claims are void.
  bool run(bool factsEnterLoops);

  SmallVector<std::pair<const FlowInstr *, ClaimAttr>, 16> claims;

private:
  /// Facts form a tree: each lists the one before it, and 0 is the root.
  using FactList = uint32_t;
  struct Fact {
    enum Kind : uint8_t { NullOrInstance, Instance, NotInstance, NotNull } kind;
    VarId root;
    const Class *type;
    FactList earlier;
  };
  struct Knowledge {
    SmallVector<const Class *, 4> types, excluded;
    bool notNull = false;

    bool implies(const Class &wanted) const {
      return llvm::any_of(
          types, [&](const Class *t) { return t->isSubtypeOf(wanted); });
    }
  };

  /// The first name of the object that `var` holds, before any cast.
  VarId getRoot(VarId var) const {
    return roots[var.index()] ? roots[var.index()] : var;
  }
  FactList extend(FactList list, Fact::Kind kind, VarId var, const Class *type);
  Knowledge collect(FactList list, VarId var) const;
  ProofAttr getProof(bool byDeclaration);
  void claimCall(const FlowInstr &instr, FactList list);
  void claimTest(const FlowInstr &instr, FactList list);
  FactList step(const FlowInstr &instr, FactList list);
  FactList intersect(FactList a, FactList b) const;
  void follow(const FlowEdge &edge, FactList list);

  Program &program;
  MLIRContext *context;
  const Flow &flow;
  SmallVector<VarId, 32> roots;
  SmallVector<const Class *, 32> declared;
  llvm::BitVector hasFacts;
  SmallVector<Fact, 16> facts = {Fact()};
  /// The facts at each block's start; nothing until an edge has reached it.
  SmallVector<std::optional<FactList>, 16> entries;
  std::array<ProofAttr, 2> proofs;
};

} // namespace

LocalTypes::FactList LocalTypes::extend(FactList list, Fact::Kind kind,
                                        VarId var, const Class *type) {
  hasFacts.set(getRoot(var).index());
  facts.push_back({kind, getRoot(var), type, list});
  return facts.size() - 1;
}

LocalTypes::Knowledge LocalTypes::collect(FactList list, VarId var) const {
  Knowledge known;
  VarId root = getRoot(var);
  if (const Class *type = declared[root.index()])
    known.types.push_back(type);
  if (!hasFacts.test(root.index()))
    return known;
  for (; list; list = facts[list].earlier) {
    const Fact &fact = facts[list];
    if (fact.root != root)
      continue;
    known.notNull |= fact.kind == Fact::Instance || fact.kind == Fact::NotNull;
    if (fact.type)
      (fact.kind == Fact::NotInstance ? known.excluded : known.types)
          .push_back(fact.type);
  }
  return known;
}

ProofAttr LocalTypes::getProof(bool byDeclaration) {
  ProofAttr &proof = proofs[byDeclaration];
  if (!proof)
    proof = ProofAttr::get(context,
                           byDeclaration ? declarationProof : localTypesProof,
                           World::Open);
  return proof;
}

void LocalTypes::claimCall(const FlowInstr &instr, FactList list) {
  SmallVector<const Method *, 2> best;
  auto claim = [&](Coverage coverage, bool byDeclaration) {
    __builtin_prefetch(instr.op);
    claims.emplace_back(&instr, TargetsAttr::get(context, coverage,
                                                 program.getTargets(best),
                                                 getProof(byDeclaration)));
  };
  Coverage coverage = findDeclaredTargets(program, instr.call, best);
  if (coverage != Coverage::Partial)
    claim(coverage, /*byDeclaration=*/true);
  if (coverage == Coverage::Complete && best.size() <= 1)
    return;

  bool improved = false;
  for (const Class *type : collect(list, instr.operands[0]).types) {
    SmallVector<const Method *, 2> targets;
    if (program.findAllTargets(*type, instr.call, targets) &&
        (coverage != Coverage::Complete || targets.size() < best.size())) {
      best = std::move(targets);
      coverage = Coverage::Complete;
      improved = true;
    }
  }
  if (improved)
    claim(coverage, /*byDeclaration=*/false);
}

void LocalTypes::claimTest(const FlowInstr &instr, FactList list) {
  const Class &wanted = *instr.type;
  Knowledge known = collect(list, instr.operands[0]);
  bool passes = known.implies(wanted) || !wanted.superclass;
  auto answer = [&](InstanceAnswer value) {
    claims.emplace_back(&instr,
                        InstanceAttr::get(context, value, getProof(false)));
  };
  if (instr.kind == FlowInstr::Cast) {
    if (passes)
      claims.emplace_back(&instr, SafeCastAttr::get(context, getProof(false)));
  } else if (passes) {
    answer(known.notNull ? InstanceAnswer::Always : InstanceAnswer::UnlessNull);
  } else if (llvm::any_of(
                 known.types,
                 [&](const Class *t) { return !mayOverlap(*t, wanted); }) ||
             llvm::any_of(known.excluded, [&](const Class *t) {
               return wanted.isSubtypeOf(*t);
             })) {
    answer(InstanceAnswer::Never);
  }
}

LocalTypes::FactList LocalTypes::step(const FlowInstr &instr, FactList list) {
  bool isTest =
      instr.kind == FlowInstr::Cast || instr.kind == FlowInstr::InstanceOf;
  if (isTest && instr.type)
    claimTest(instr, list);
  if (instr.kind == FlowInstr::Invoke && instr.call.isDispatched() &&
      instr.call.method)
    claimCall(instr, list);
  if (!flow.isReference(instr.result))
    return list;

  if (instr.kind == FlowInstr::Cast) {
    roots[instr.result.index()] = getRoot(instr.operands[0]);
    return instr.type
               ? extend(list, Fact::NullOrInstance, instr.result, instr.type)
               : list;
  }
  const Class *&type = declared[instr.result.index()] = instr.type;
  if (instr.kind == FlowInstr::LoadElement)
    for (const Class *array : collect(list, instr.operands[0]).types)
      if (array->element && (!type || array->element->isSubtypeOf(*type)))
        type = array->element;
  return list;
}

LocalTypes::FactList LocalTypes::intersect(FactList a, FactList b) const {
  while (a != b) {
    FactList &later = a > b ? a : b;
    later = facts[later].earlier;
  }
  return a;
}

void LocalTypes::follow(const FlowEdge &edge, FactList list) {
  const FlowBlock &target = flow.blocks[edge.target];
  if (target.numPredecessors == 1) {
    for (auto [index, argument] : llvm::enumerate(edge.arguments)) {
      unsigned parameter = target.getParameter(index).index();
      if (argument)
        roots[parameter] = getRoot(argument);
      else
        declared[parameter] = edge.type;
    }
    if (edge.kind == FlowEdge::IfNotNull)
      list = extend(list, Fact::NotNull, edge.subject, nullptr);
    else if (edge.kind == FlowEdge::IfInstance)
      list = extend(list, Fact::Instance, edge.subject, edge.type);
    else if (edge.kind == FlowEdge::IfNotInstance)
      list = extend(list, Fact::NotInstance, edge.subject, edge.type);
  }
  std::optional<FactList> &entry = entries[edge.target];
  entry = entry ? intersect(*entry, list) : list;
}

bool LocalTypes::run(bool factsEnterLoops) {
  for (auto [parameter, type] :
       llvm::zip_equal(flow.parameters, flow.parameterTypes))
    if (flow.isReference(parameter))
      declared[parameter.index()] = type;

  for (auto [index, block] : llvm::enumerate(flow.blocks)) {
    if (block.loopEnd && !factsEnterLoops)
      entries[index] = 0;
    FactList list = entries[index].value_or(0);
    FactList beforeLast = list;
    for (const FlowInstr &instr : block.instrs) {
      beforeLast = list;
      list = step(instr, list);
    }
    for (const FlowEdge &edge : block.edges) {
      std::optional<FactList> assumed = entries[edge.target];
      follow(edge, edge.kind == FlowEdge::Exception && block.lastIsGuarded
                       ? beforeLast
                       : list);
      if (edge.target <= index && entries[edge.target] != assumed)
        return false;
    }
  }
  return true;
}

void findLocalClaims(Program &program, const Flow &flow,
                     function_ref<void(const FlowInstr &, ClaimAttr)> visit) {
  flow.prefetch();
  for (bool factsEnterLoops : {true, false}) {
    LocalTypes types(program, flow);
    if (!types.run(factsEnterLoops))
      continue;
    for (auto [instr, claim] : types.claims)
      visit(*instr, claim);
    return;
  }
}

bool settlesSite(ClaimAttr claim) {
  auto call = dyn_cast<TargetsAttr>(claim);
  return !call || (call.getCoverage() != Coverage::Partial &&
                   call.getTargets().size() <= 1);
}

llvm::SmallPtrSet<const FlowInstr *, 16> findSettledSites(Program &program,
                                                          const Flow &flow) {
  llvm::SmallPtrSet<const FlowInstr *, 16> settled;
  findLocalClaims(program, flow, [&](const FlowInstr &instr, ClaimAttr claim) {
    if (settlesSite(claim))
      settled.insert(&instr);
  });
  return settled;
}

void attachLocalClaims(Program &program) {
  if (program.hasLocalClaims.exchange(true))
    return;
  program.forEachFlow([&](const Flow &flow) {
    findLocalClaims(program, flow, [](const FlowInstr &instr, ClaimAttr claim) {
      addClaim(cast<ClaimHolderOp>(instr.op), claim);
    });
  });
}

} // namespace mlir::jvm
