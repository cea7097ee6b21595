//===- SSABuilder.cpp - Frames, edges and block arguments -----------------===//

#include "SSABuilder.h"

#include "CreateOp.h"
#include "jvm/Support/Error.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

namespace mlir::jvm {

static llvm::Error makeStackMismatch() {
  return makeError("paths meet with operand stacks of different heights");
}

SSABuilder::SSABuilder(Region &body, OpBuilder &builder,
                       ArrayRef<CodeBlock> blocks, LoopCorrections &corrections)
    : body(body), builder(builder), blocks(blocks), corrections(corrections),
      refType(RefType::get(builder.getContext())), merges(blocks.size()) {}

Block *SSABuilder::startBlock() {
  Block *block = &body.emplaceBlock();
  layout.emplace_back(blocks[current].begin, block);
  builder.setInsertionPointToEnd(block);
  return block;
}

Value SSABuilder::mergePosition(Merge &merge, uint32_t position,
                                bool changesInLoop) {
  bool differs = changesInLoop;
  if (auto found = corrections.positions.find({current, position});
      found != corrections.positions.end()) {
    if (found->second == LoopCorrections::Unusable)
      return nullptr;
    differs = true;
  }
  Value first = values[edges[merge.edges.front()].firstValue + position];
  if (!first)
    return nullptr;
  for (uint32_t edge : llvm::drop_begin(merge.edges)) {
    Value other = values[edges[edge].firstValue + position];
    if (!other || other.getType() != first.getType())
      return nullptr;
    differs |= other != first;
  }
  if (!differs)
    return first;
  merge.argumentPositions.push_back(position);
  return merge.block->addArgument(first.getType(), builder.getUnknownLoc());
}

llvm::Error SSABuilder::enter(uint32_t index) {
  if (getSize() > maxFlowSize)
    return makeTooComplex();
  current = index;
  currentCatchTypes = nullptr;
  if (std::exchange(continues, false))
    return llvm::Error::success();

  const CodeBlock &code = blocks[index];
  Merge &merge = merges[index];
  merge.block = startBlock();
  merge.forwardEdges = merge.edges.size();
  merge.firstValue = values.size();
  uint32_t stackSize =
      code.isHandler ? 1 : edges[merge.edges.front()].stackSize;
  for (uint32_t edge : merge.edges)
    if (edges[edge].stackSize != stackSize)
      return makeStackMismatch();

  frame.stack.clear();
  if (code.isHandler) {
    merge.argumentPositions.push_back(0);
    frame.stack.push_back(
        merge.block->addArgument(refType, builder.getUnknownLoc()));
  }
  while (frame.stack.size() < stackSize)
    frame.stack.push_back(mergePosition(merge, frame.stack.size(), false));
  values.append(frame.stack);

  llvm::fill(frame.locals, Value());
  for (unsigned slot : code.liveIn.set_bits()) {
    frame.locals[slot] =
        mergePosition(merge, values.size() - merge.firstValue,
                      !code.loopStores.empty() && code.loopStores.test(slot));
    values.push_back(frame.locals[slot]);
  }
  merge.numValues = values.size() - merge.firstValue;
  return llvm::Error::success();
}

SSABuilder::Terminator &SSABuilder::endBlock(Terminator::Kind kind,
                                             Location loc) {
  terminators.push_back({kind, loc, builder.getInsertionBlock(),
                         static_cast<uint32_t>(edges.size())});
  return terminators.back();
}

void SSABuilder::addEdge(uint32_t target, bool isExceptional) {
  merges[target].edges.push_back(edges.size());
  ++terminators.back().numEdges;
  uint32_t stackSize = isExceptional ? 1 : frame.stack.size();
  edges.push_back({target, stackSize, values.size(), isExceptional});
  // The attempt is lost, and one switch could fill the memory before it ends.
  if (getSize() > maxFlowSize)
    return;
  if (isExceptional)
    values.emplace_back();
  else
    values.append(frame.stack);
  for (unsigned slot : blocks[target].liveIn.set_bits())
    values.push_back(frame.locals[slot]);
}

void SSABuilder::jump(Location loc, uint32_t target) {
  const CodeBlock &next = blocks[target];
  continues = target == current + 1 && !next.isHandler &&
              (target == 0 ? next.predecessors.empty()
                           : next.predecessors.size() == 1 &&
                                 next.begin == blocks[current].end);
  if (continues)
    return;
  endBlock(Terminator::Jump, loc);
  addEdge(target);
}

void SSABuilder::branch(Location loc, Value condition, uint32_t ifTrue,
                        uint32_t ifFalse) {
  endBlock(Terminator::Branch, loc).operand = condition;
  addEdge(ifTrue);
  addEdge(ifFalse);
}

void SSABuilder::select(Location loc, Value key, ArrayRef<SwitchCase> cases,
                        ArrayRef<uint32_t> targets) {
  Terminator &terminator = endBlock(Terminator::Switch, loc);
  terminator.operand = key;
  terminator.cases = cases;
  for (uint32_t target : targets)
    addEdge(target);
}

Value SSABuilder::guard(Operation *op) {
  Value result = op->getNumResults() ? op->getResult(0) : Value();
  const CodeBlock &code = blocks[current];
  if (code.handlers.empty() || getSize() > maxFlowSize)
    return result;
  if (!currentCatchTypes)
    currentCatchTypes = builder.getStrArrayAttr(
        llvm::to_vector(llvm::make_first_range(code.handlers)));

  Terminator &terminator = endBlock(Terminator::Try, op->getLoc());
  terminator.guarded = op;
  terminator.catchTypes = currentCatchTypes;
  for (auto [type, handler] : code.handlers)
    addEdge(handler, /*isExceptional=*/true);
  if (isa<ThrowOp>(op))
    return nullptr;
  Block *next = terminator.normalDest = startBlock();
  return result ? next->addArgument(result.getType(), builder.getUnknownLoc())
                : Value();
}

/// Records each wrong guess about the loop's head. Returns whether all held.
bool SSABuilder::checkBackEdge(const Merge &merge, const Edge &edge) {
  bool holds = true;
  for (uint32_t position = blocks[edge.target].isHandler;
       position < merge.numValues; ++position) {
    Value assumed = values[merge.firstValue + position];
    Value actual = values[edge.firstValue + position];
    if (!assumed || assumed == actual)
      continue;
    std::pair key(edge.target, position);
    if (!actual || actual.getType() != assumed.getType())
      corrections.positions[key] = LoopCorrections::Unusable;
    else if (!llvm::binary_search(merge.argumentPositions, position))
      corrections.positions.try_emplace(key, LoopCorrections::NeedsArgument);
    else
      continue;
    holds = false;
  }
  return holds;
}

void SSABuilder::buildTry(const Terminator &terminator,
                          ArrayRef<Block *> destinations,
                          ArrayRef<ValueRange> operands) {
  auto op = createOp<TryOp>(builder, terminator.loc, operands,
                            terminator.catchTypes, destinations);
  Block &guardedBlock = op.getBody().emplaceBlock();
  terminator.guarded->moveBefore(&guardedBlock, guardedBlock.end());
  if (!terminator.normalDest)
    return;
  builder.setInsertionPointToEnd(&guardedBlock);
  ResultRange results = terminator.guarded->getResults();
  createOp<YieldOp>(builder, terminator.loc,
                    results.empty() ? Value() : results.front());
}

void SSABuilder::build(const Terminator &terminator) {
  SmallVector<Block *, 4> destinations;
  SmallVector<SmallVector<Value, 4>, 4> storage;
  SmallVector<int32_t> keys;
  if (terminator.normalDest) {
    destinations.push_back(terminator.normalDest);
    storage.emplace_back();
  }
  for (uint32_t i = 0; i < terminator.numEdges; ++i) {
    const Edge &edge = edges[terminator.firstEdge + i];
    if (terminator.kind == Terminator::Switch && i > 0) {
      // A table's gaps lead to the default.
      if (edge.target == edges[terminator.firstEdge].target)
        continue;
      keys.push_back(terminator.cases[i - 1].key);
    }
    const Merge &merge = merges[edge.target];
    destinations.push_back(merge.block);
    SmallVector<Value, 4> &passed = storage.emplace_back();
    for (uint32_t position :
         ArrayRef(merge.argumentPositions).drop_front(edge.isExceptional))
      passed.push_back(values[edge.firstValue + position]);
  }

  SmallVector<ValueRange, 4> operands(storage.begin(), storage.end());
  builder.setInsertionPointToEnd(terminator.block);
  Location loc = terminator.loc;
  if (terminator.kind == Terminator::Try)
    buildTry(terminator, destinations, operands);
  else if (terminator.kind == Terminator::Branch)
    createOp<cf::CondBranchOp>(builder, loc, terminator.operand,
                               destinations[0], operands[0], destinations[1],
                               operands[1]);
  else if (keys.empty())
    createOp<cf::BranchOp>(builder, loc, destinations[0], operands[0]);
  else
    cf::SwitchOp::create(builder, loc, terminator.operand, destinations[0],
                         operands[0], ArrayRef(keys),
                         ArrayRef(destinations).drop_front(),
                         ArrayRef(operands).drop_front());
}

llvm::Expected<SSABuilder::Outcome> SSABuilder::finish() {
  if (getSize() > maxFlowSize)
    return makeTooComplex();
  bool guessesHold = true;
  for (const Merge &merge : merges) {
    for (auto [order, index] : llvm::enumerate(merge.edges)) {
      const Edge &edge = edges[index];
      if (edge.stackSize != edges[merge.edges.front()].stackSize)
        return makeStackMismatch();
      if (blocks[edge.target].isHandler && !edge.isExceptional) {
        Value top = values[edge.firstValue];
        if (!top || top.getType() != refType)
          return makeError("a handler is entered without a reference");
      }
      if (order >= merge.forwardEdges)
        guessesHold &= checkBackEdge(merge, edge);
    }
  }
  if (!guessesHold) {
    corrections.spent = getSize() + blocks.back().end;
    return Outcome::Retry;
  }

  for (const Terminator &terminator : terminators)
    build(terminator);
  // Readers and the exporter want the blocks in source order.
  if (!llvm::is_sorted(layout, llvm::less_first())) {
    llvm::stable_sort(layout, llvm::less_first());
    for (auto [instruction, block] : layout)
      body.getBlocks().splice(body.end(), body.getBlocks(), block);
  }
  return Outcome::Done;
}

} // namespace mlir::jvm
