//===- KeepAlive.cpp - Objects outlive the pointers derived from them -----===//

#include "KeepAlive.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InlineAsm.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Support/Debug.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

#define DEBUG_TYPE "jvm-keep-alive"

using namespace llvm;

static bool holdsPointers(const Value *value) {
  return value->getType()->isPtrOrPtrVectorTy();
}

/// Whether each pointer in the result is one of those in the operands.
static bool onlyForwards(const Value *value) {
  return isa<PHINode, SelectInst, FreezeInst, BitCastInst, ExtractElementInst,
             InsertElementInst, ShuffleVectorInst>(value);
}

namespace {

/// Knows which pointers of a function are derived, and from which bases. A
/// *derived* pointer has been through a `getelementptr`. Any other comes from a
/// parameter, a call, a load or a constant, and is its own *base*.
class Bases {
public:
  explicit Bases(Function &function);

  bool isDerived(Value *value) const { return derived.contains(value); }
  /// A value of the same type that is available wherever `pointer` is. Where
  /// derived pointers merge, it adds an instruction that merges their bases.
  Value *get(Value *pointer);
  /// Gives those instructions their operands, and removes the needless ones.
  void finish();

private:
  DenseSet<Value *> derived;
  DenseMap<Value *, Value *> bases;
  SmallVector<Instruction *> merges;
};

} // namespace

Bases::Bases(Function &function) {
  SmallVector<Value *> pending;
  for (Instruction &instruction : instructions(function))
    if (isa<GetElementPtrInst>(instruction))
      pending.push_back(&instruction);
  derived.insert_range(pending);
  while (!pending.empty())
    for (User *user : pending.pop_back_val()->users())
      if (onlyForwards(user) && derived.insert(user).second)
        pending.push_back(user);
}

Value *Bases::get(Value *pointer) {
  auto *step = dyn_cast<GetElementPtrInst>(pointer);
  while (step && step->getPointerOperandType() == step->getType()) {
    pointer = step->getPointerOperand();
    step = dyn_cast<GetElementPtrInst>(pointer);
  }
  if (!isDerived(pointer))
    return pointer;
  if (Value *known = bases.lookup(pointer))
    return known;
  if (step) {
    // A vector of pointers into one object.
    Value *lanes = IRBuilder<>(step).CreateVectorSplat(
        cast<VectorType>(step->getType())->getElementCount(),
        get(step->getPointerOperand()));
    return bases[pointer] = lanes;
  }
  assert(onlyForwards(pointer) && "no other instruction derives a pointer");
  auto *original = cast<Instruction>(pointer);
  Instruction *merge = merges.emplace_back(original->clone());
  merge->insertBefore(original->getIterator());
  return bases[pointer] = merge;
}

void Bases::finish() {
  // Asking for an operand's base may add a merge.
  for (size_t next = 0; next < merges.size(); ++next)
    for (Use &operand : merges[next]->operands())
      if (holdsPointers(operand))
        operand.set(get(operand));

  // A pointer that walks through one array merges that array with itself.
  auto removeIfTrivial = [](Instruction *merge) {
    Value *only = nullptr;
    if (auto *phi = dyn_cast<PHINode>(merge))
      only = phi->hasConstantValue();
    else if (auto *choice = dyn_cast<SelectInst>(merge);
             choice && choice->getTrueValue() == choice->getFalseValue())
      only = choice->getTrueValue();
    if (!only)
      return false;
    merge->replaceAllUsesWith(only);
    merge->eraseFromParent();
    return true;
  };
  for (size_t before = 0;
       std::exchange(before, merges.size()) != merges.size();)
    erase_if(merges, removeIfTrivial);
}

/// Whether `use` may reach an object that nothing else points into by then.
static bool needsBase(const Use &use, const Bases &bases) {
  User *user = use.getUser();
  if (!holdsPointers(use) || onlyForwards(user) ||
      isa<GetElementPtrInst, ICmpInst, CastInst, AssumeInst>(user))
    return false;
  // The C library may hold no more of a pointer than its distance to another.
  if (!bases.isDerived(use))
    return isa<AnyMemIntrinsic>(user);

  // A field: the machine's instruction holds the base, and adds the offset.
  auto *step = dyn_cast<GetElementPtrInst>(use);
  APInt offset(64, 0);
  return !(step && step == getLoadStorePointerOperand(user) &&
           !bases.isDerived(step->getPointerOperand()) &&
           step->accumulateConstantOffset(step->getDataLayout(), offset) &&
           offset.isSignedIntN(32));
}

static void emitKeepAlive(IRBuilder<> &builder, Value *base) {
  if (auto *type = dyn_cast<FixedVectorType>(base->getType())) {
    for (unsigned lane = 0; lane < type->getNumElements(); ++lane)
      emitKeepAlive(builder, builder.CreateExtractElement(base, lane));
    return;
  }
  auto *type = FunctionType::get(builder.getVoidTy(), base->getType(), false);
  builder
      .CreateCall(InlineAsm::get(type, "",
                                 mlir::jvm::native::keepAliveConstraints,
                                 /*hasSideEffects=*/true),
                  base)
      ->setDoesNotThrow();
}

void mlir::jvm::native::keepBasesAlive(Function &function) {
  if (function.isDeclaration())
    return;
  // Only there can an instruction be its own operand.
  EliminateUnreachableBlocks(function);
  Bases bases(function);
  SmallSetVector<llvm::Value *, 4> pending;
  for (Instruction *instruction :
       to_vector(make_pointer_range(instructions(function)))) {
    // One keep-alive serves many uses. It comes before the next call, so that
    // the callee can let go of the object, and else at the end of the block.
    auto flush = [&] {
      IRBuilder<> builder(instruction);
      for (llvm::Value *base : pending.takeVector())
        emitKeepAlive(builder, base);
    };
    if (isa<CallInst>(instruction) && !isa<IntrinsicInst>(instruction))
      flush();
    for (const Use &use : instruction->operands())
      if (needsBase(use, bases))
        if (llvm::Value *base = bases.get(use);
            !isa<Constant, AllocaInst>(base)) {
          LLVM_DEBUG(dbgs() << "keeping the base of" << *instruction << "\n");
          pending.insert(base);
        }
    if (instruction->isTerminator())
      flush();
  }
  bases.finish();
}
