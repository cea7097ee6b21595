//===- Body.cpp - A method on its way to bytecode -------------------------===//

#include "Body.h"

namespace mlir::jvm::exporter {

ValueId Body::resolve(ValueId value) {
  ValueId end = value;
  while (ValueId next = (*this)[end].replacement)
    end = next;
  while (value != end)
    value = std::exchange((*this)[value].replacement, end);
  return end;
}

void Body::applyReplacements() {
  for (BasicBlock &block : blocks) {
    for (Step &step : block.steps) {
      for (ValueId &operand : step.operands)
        operand = resolve(operand);
      for (Edge &edge : step.edges)
        for (ValueId &argument : edge.arguments)
          argument = resolve(argument);
    }
  }
}

SmallVector<uint32_t> Body::getReversePostorder() const {
  SmallVector<uint32_t> order;
  llvm::BitVector seen(blocks.size());
  // A block is on the stack a second time, marked, while its successors are.
  SmallVector<std::pair<uint32_t, bool>> stack = {{0, false}};
  while (!stack.empty()) {
    auto [index, isFinished] = stack.pop_back_val();
    if (isFinished)
      order.push_back(index);
    if (seen.test(index))
      continue;
    seen.set(index);
    stack.emplace_back(index, true);
    for (const Step &step : blocks[index].steps)
      for (const Edge &edge : step.edges)
        if (!seen.test(edge.target))
          stack.emplace_back(edge.target, false);
  }
  std::ranges::reverse(order);
  return order;
}

using IncomingEdges = std::vector<SmallVector<Edge *, 2>>;

/// Replaces the parameters that only ever get one other value. The verifier
/// needs this: it cannot merge an object whose constructor has yet to run.
static void replaceTrivialParameters(Body &body, const IncomingEdges &edges) {
  for (bool changed = true; changed;) {
    changed = false;
    for (auto [block, incoming] :
         llvm::drop_begin(llvm::zip(body.blocks, edges))) {
      for (auto [position, parameter] : llvm::enumerate(block.parameters)) {
        if (body[parameter].replacement)
          continue;
        ValueId only;
        bool differs = false;
        for (const Edge *edge : incoming) {
          ValueId argument = body.resolve(edge->arguments[position]);
          if (argument == parameter)
            continue;
          differs |= only && only != argument;
          only = argument;
        }
        if (differs)
          continue;
        body[parameter].replacement = only;
        changed = true;
      }
    }
  }
}

/// The values that a step uses, directly or through parameters.
static llvm::BitVector findUsedValues(const Body &body,
                                      const IncomingEdges &edges) {
  llvm::BitVector used(body.values.size());
  for (const BasicBlock &block : body.blocks)
    for (const Step &step : block.steps)
      for (ValueId operand : step.operands)
        used.set(operand.index());
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t index = body.blocks.size(); index--;) {
      for (auto [position, parameter] :
           llvm::enumerate(body.blocks[index].parameters)) {
        if (!used.test(parameter.index()))
          continue;
        for (const Edge *edge : edges[index]) {
          changed |= !used.test(edge->arguments[position].index());
          used.set(edge->arguments[position].index());
        }
      }
    }
  }
  return used;
}

void simplifyBody(Body &body) {
  IncomingEdges edges(body.blocks.size());
  for (BasicBlock &block : body.blocks)
    for (Step &step : block.steps)
      for (Edge &edge : step.edges)
        edges[edge.target].push_back(&edge);
  replaceTrivialParameters(body, edges);
  body.applyReplacements();

  llvm::BitVector used = findUsedValues(body, edges);
  for (auto [block, incoming] :
       llvm::drop_begin(llvm::zip(body.blocks, edges))) {
    for (size_t position = block.parameters.size(); position--;) {
      if (used.test(block.parameters[position].index()))
        continue;
      block.parameters.erase(block.parameters.begin() + position);
      for (Edge *edge : incoming)
        edge->arguments.erase(edge->arguments.begin() + position);
    }
  }
}

} // namespace mlir::jvm::exporter
