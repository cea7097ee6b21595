//===- HeaderLoads.cpp - An object's class and length never change --------===//

#include "HeaderLoads.h"

#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Passes/PassBuilder.h"

using namespace llvm;
using namespace mlir::jvm::native;

/// When LLVM merges or widens accesses, the result has an alias class only if
/// they all had it. So one that it has left with ours still means that word.
static bool accessesHeader(const Instruction &access) {
  if (!isa<LoadInst, StoreInst>(access) ||
      !getLoadStoreType(&access)->isIntegerTy(32))
    return false;
  const MDNode *tag = access.getMetadata(LLVMContext::MD_tbaa);
  if (!tag)
    return false;
  StringRef name =
      cast<MDString>(cast<MDNode>(tag->getOperand(1))->getOperand(0))
          ->getString();
  return name == classAlias || name == lengthAlias;
}

/// The word at `offset` if `object` is in the image, or null.
static Value *readImage(Value *object, const APInt &offset, Type *type) {
  auto *global = dyn_cast<GlobalVariable>(object);
  if (!global || !global->hasDefinitiveInitializer())
    return nullptr;
  return dyn_cast_or_null<ConstantInt>(ConstantFoldLoadFromConst(
      global->getInitializer(), type, offset, global->getDataLayout()));
}

namespace {

struct FoldHeaderLoads : PassInfoMixin<FoldHeaderLoads> {
  static PreservedAnalyses run(Function &function,
                               FunctionAnalysisManager &analyses);
};

} // namespace

PreservedAnalyses FoldHeaderLoads::run(Function &function,
                                       FunctionAnalysisManager &analyses) {
  auto &dominators = analyses.getResult<DominatorTreeAnalysis>(function);
  // In a preorder of the dominator tree, an access that does not dominate one
  // block dominates none of the later ones. So one for each word is enough.
  DenseMap<std::pair<Value *, int64_t>, Instruction *> known;
  bool changed = false;
  for (DomTreeNode *node : depth_first(dominators.getRootNode()))
    for (Instruction &access : make_early_inc_range(*node->getBlock())) {
      if (!accessesHeader(access))
        continue;
      APInt offset(64, 0);
      Value *object = getLoadStorePointerOperand(&access)
                          ->stripAndAccumulateConstantOffsets(
                              function.getDataLayout(), offset,
                              /*AllowNonInbounds=*/true);
      Instruction *&earlier = known[{object, offset.getSExtValue()}];
      if (earlier &&
          !dominators.dominates(earlier->getParent(), access.getParent()))
        earlier = nullptr;
      Value *value = nullptr;
      if (isa<LoadInst>(access)) {
        auto *store = dyn_cast_or_null<StoreInst>(earlier);
        value = store     ? store->getValueOperand()
                : earlier ? earlier
                          : readImage(object, offset, access.getType());
      }
      if (!value) {
        earlier = &access;
        continue;
      }
      // What LLVM noted of the earlier value may hold only for its own uses.
      if (value == earlier)
        earlier->dropPoisonGeneratingMetadata();
      access.replaceAllUsesWith(value);
      access.eraseFromParent();
      changed = true;
    }
  return changed ? PreservedAnalyses::allInSet<CFGAnalyses>()
                 : PreservedAnalyses::all();
}

void mlir::jvm::native::registerHeaderLoadFolding(PassBuilder &builder) {
  builder.registerPeepholeEPCallback(
      [](FunctionPassManager &passes, OptimizationLevel) {
        passes.addPass(FoldHeaderLoads());
      });
}
