//===- InlineAllocation.cpp - The fast path of jvmAllocate, in place ------===//

#include "InlineAllocation.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

/// As `jvmFreeCells` has them in lib/Runtime/Runtime.h.
static constexpr uint64_t granule = 16, numSizes = 17;

static void expand(CallBase &call, uint64_t granules, GlobalValue &lists) {
  BasicBlock *start = call.getParent();
  BasicBlock *slow = start->splitBasicBlock(&call);
  auto *invoke = dyn_cast<InvokeInst>(&call);
  BasicBlock *rest =
      invoke ? SplitBlockPredecessors(invoke->getNormalDest(), {slow}, "")
             : slow->splitBasicBlock(call.getNextNode());
  BasicBlock *fast =
      BasicBlock::Create(call.getContext(), "", start->getParent(), slow);

  start->getTerminator()->eraseFromParent();
  IRBuilder<> builder(start);
  builder.SetCurrentDebugLocation(call.getDebugLoc());
  PointerType *pointer = builder.getPtrTy();
  Value *head = builder.CreateConstInBoundsGEP1_64(
      pointer,
      builder.CreateLoad(pointer, builder.CreateThreadLocalAddress(&lists)),
      granules);
  Value *cell = builder.CreateLoad(pointer, head);
  builder.CreateCondBr(
      builder.CreateIsNull(cell), slow, fast,
      MDBuilder(call.getContext()).createUnlikelyBranchWeights());

  builder.SetInsertPoint(fast);
  builder.CreateStore(builder.CreateLoad(pointer, cell), head);
  builder.CreateStore(ConstantPointerNull::get(pointer), cell);
  builder.CreateBr(rest);

  builder.SetInsertPoint(rest, rest->begin());
  PHINode *object = builder.CreatePHI(pointer, 2);
  call.replaceAllUsesWith(object);
  object->addIncoming(cell, fast);
  object->addIncoming(&call, slow);
}

void mlir::jvm::native::inlineAllocation(Module &module) {
  Function *allocate = module.getFunction("jvmAllocate");
  if (!allocate)
    return;
  auto *lists = new GlobalVariable(
      module, PointerType::getUnqual(module.getContext()), /*isConstant=*/false,
      GlobalValue::ExternalLinkage, nullptr, "jvmFreeCells", nullptr,
      GlobalValue::LocalExecTLSModel);
  for (User *user : to_vector(allocate->users())) {
    auto &call = cast<CallBase>(*user);
    auto *size = dyn_cast<ConstantInt>(call.getArgOperand(0));
    uint64_t granules =
        size ? divideCeil(size->getZExtValue(), granule) : numSizes;
    // Code that ends in a throw is not worth the bytes.
    if (granules < numSizes && !call.getFunction()->hasOptSize() &&
        !isa<UnreachableInst>(call.getParent()->getTerminator()))
      expand(call, granules, *lists);
  }
}
