//===- ModelledCalls.cpp - Calls to natives and collections ---------------===//
//
// A plain collection is one abstract object with one field for its elements.
// Its real fields are not tracked, so it escapes as soon as code without a
// model reads or writes one of them.
//
//===----------------------------------------------------------------------===//

#include "Interpreter.h"

namespace mlir::jvm::defensive {

/// Makes a shallow copy of argument 0.
void Interpreter::copyObject(Activation activation) {
  const Ref &source = activation.arguments[0];
  Heap &heap = activation.heap;
  heap.escape(source.nodes & modelled);
  // A copy of an escaped object holds only escaped ones, like its original.
  Ref copy{.unknown = source.unknown};
  uint8_t ordinal = 0;
  NodeSet lost;
  for (NodeId node : source.nodes) {
    Object object{flow.method, activation.instr.bci, nodes[node].object.type};
    if (!heap.tracked.contains(node)) {
      copy.join(getShared(object));
      continue;
    }
    Ref made = allocate(activation.instr, {object}, heap, ordinal++);
    for (Cell cell : llvm::to_vector(heap.getCells(node))) {
      // `copyOf` pads with nulls.
      cell.value.mayBeNull |= object.type->isArray();
      if (heap.isTracked(made))
        heap.assign(*made.nodes, *cell.field, cell.value);
      else
        lost |= cell.value.nodes;
    }
    copy.join(made);
  }
  heap.escape(lost);
  activation.result = copy;
}

bool Interpreter::callCollection(const Method &target, Activation activation) {
  MutableArrayRef<Ref> arguments = activation.arguments;
  Heap &heap = activation.heap;
  const Ref &receiver = arguments[0];
  auto isModelled = [&] {
    return heap.isTracked(receiver) && receiver.nodes.isSubsetOf(modelled);
  };
  if (!isModelled())
    return false;
  if (target.model == Model::KeyedGet || target.model == Model::KeyedAdd) {
    // The key's own methods run, and they may reach the collection.
    heap.escape(arguments[1].nodes);
    runUnknownCode(heap);
    if (!isModelled())
      return false;
  }

  Ref &result = activation.result;
  switch (target.model) {
  case Model::CollectionIterate:
    if (llvm::any_of(receiver.nodes, [&](NodeId node) {
          return !program.getClass(
              getIteratorClass(nodes[node].object.type->name));
        }))
      return false;
    for (uint8_t ordinal = 0; NodeId node : receiver.nodes) {
      const Class *type =
          program.getClass(getIteratorClass(nodes[node].object.type->name));
      Ref iterator = allocate(activation.instr,
                              {{flow.method, activation.instr.bci, type},
                               /*isMany=*/false,
                               /*isModelled=*/true},
                              heap, ordinal++);
      store(iterator, getElementsField(), Ref::of(node), heap);
      result.join(iterator);
    }
    break;
  case Model::CollectionNext:
    result = loadElement(loadElement(receiver, heap), heap);
    break;
  case Model::CollectionAdd:
  case Model::KeyedAdd:
    result = loadElement(receiver, heap);
    store(receiver, getElementsField(), arguments.back(), heap);
    break;
  default:
    result = loadElement(receiver, heap);
  }
  return true;
}

/// Returns false, having done no more than let objects escape, if no model
/// applies.
bool Interpreter::callModel(const Method &target, Activation activation) {
  Heap &heap = activation.heap;
  MutableArrayRef<Ref> arguments = activation.arguments;
  switch (target.model) {
  case Model::Inert:
    activation.result =
        Ref::any(activation.instr.type, Reason::Native, &target);
    return true;
  case Model::Clone:
  case Model::CopyOf:
    copyObject(activation);
    break;
  case Model::ArrayCopy: {
    // What is not an array of references is not written, or makes it throw.
    auto keepArrays = [&](Ref value) {
      for (NodeId node : value.nodes)
        if (!nodes[node].object.type->element)
          value.nodes -= NodeSet::of(node);
      return value;
    };
    store(keepArrays(arguments[2]), getElementsField(),
          loadElement(keepArrays(arguments[0]), heap), heap);
    break;
  }
  default:
    if (isCollectionModel(target.model) && callCollection(target, activation))
      break;
    // A method of the collection itself could skip the fields that we leave
    // unset only by luck, and its constructors would add elements unseen.
    if (!target.isStatic())
      heap.escape(arguments[0].nodes & modelled);
    return false;
  }
  noteThrow(heap);
  return true;
}

} // namespace mlir::jvm::defensive
