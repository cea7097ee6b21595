//===- Flow.h - A method as solvers see it --------------------------------===//
//
// A flow is the compact summary of one method: its blocks, and the instructions
// that touch references, the heap or other code, all linked and densely
// numbered. Solvers run on flows and never walk ops.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_PROGRAM_FLOW_H
#define JVM_ANALYSIS_PROGRAM_FLOW_H

#include "jvm/Analysis/Program/Dispatch.h"

namespace mlir::jvm {

/// An SSA value. References come first, in the order of their definitions.
/// Primitives follow, and only those that an instruction uses or defines. A
/// primitive is one variable inside and after the `jvm.try` that yields it.
using VarId = Id<struct VarTag>;

struct FlowInstr {
  /// The operands are in parentheses.
  enum Kind : uint8_t {
    Null,
    /// A string constant.
    String,
    /// A constant that the JVM makes, of the class `type`.
    Constant,
    /// An object of the class `type`.
    New,
    /// (lengths) An array of the class `type`.
    NewArray,
    /// (captured values) An object of the lambda class `type`.
    NewLambda,
    /// (parts) A new string. It calls `toString` on the references.
    Concat,
    /// (arguments) Unknown code: a bootstrap method without a model, or an op
    /// of another dialect.
    Opaque,
    /// (values) One of the operands.
    Select,
    /// (value) A checked or unchecked cast to `type`.
    Cast,
    /// (value)
    InstanceOf,
    /// (object)
    Load,
    /// (object, value)
    Store,
    LoadStatic,
    /// (value)
    StoreStatic,
    /// (array, index)
    LoadElement,
    /// (array, index, value)
    StoreElement,
    /// (array)
    ArrayLength,
    /// (receiver, arguments)
    Invoke,
    /// (object) Locks or unlocks it.
    Monitor,
    /// (value, if any)
    Return,
    /// (exception)
    Throw,
  };

  Kind kind;
  VarId result;
  int32_t bci = -1;
  /// For an array load or store.
  ElementKind element = ElementKind::Ref;
  ArrayRef<VarId> operands;
  /// For an allocation or type test, the class that it names; null if that is
  /// unknown or not accessible. For other instructions, a class that the
  /// verifier guarantees of the result; null if there is none.
  const Class *type = nullptr;
  /// Null if the field does not link.
  const Field *field = nullptr;
  Call call;
  /// The value of a constant, the call site of an `invokedynamic`, the member
  /// that a call or field access names, or the constant length of a new array.
  Attribute detail;
  /// Null outside the application.
  Operation *op = nullptr;
};

struct FlowEdge {
  /// What is known when the edge is taken.
  enum Kind : uint8_t {
    Always,
    /// The guarded op threw. `type` is the class caught, if it is known.
    Exception,
    IfNull,
    IfNotNull,
    IfInstance,
    IfNotInstance,
  };

  Kind kind = Always;
  uint32_t target = 0;
  /// The reference and the class that the branch tests.
  VarId subject;
  const Class *type = nullptr;
  /// One for each reference parameter of the target. The exception is "none".
  ArrayRef<VarId> arguments;
};

struct FlowBlock {
  /// The block's reference parameters are the first references that it defines.
  VarId firstVar;
  uint32_t numParameters = 0;
  ArrayRef<FlowInstr> instrs;
  ArrayRef<FlowEdge> edges;
  uint32_t numPredecessors = 0;
  /// The last block with an edge back to this one; 0 if there is none.
  uint32_t loopEnd = 0;
  /// Whether it lies between the two ends of some edge that leads back.
  bool inLoop = false;
  /// Whether the exception edges belong to the last instruction. If not, they
  /// belong to an op that the flow leaves out, such as a division.
  bool lastIsGuarded = false;

  VarId getParameter(unsigned index) const {
    return VarId(firstVar.index() + index);
  }
};

struct Flow {
  const Method *method = nullptr;
  /// The reachable blocks in reverse postorder. An edge leads back if its
  /// target does not come after its source.
  std::vector<FlowBlock> blocks;
  /// All the instructions, block by block.
  std::vector<FlowInstr> instrs;
  /// The method's parameters, with the receiver first.
  SmallVector<VarId, 4> parameters;
  /// The class that the verifier guarantees of each parameter, or null.
  SmallVector<const Class *, 4> parameterTypes;
  uint32_t numReferences = 0, numVars = 0;
  /// The IR value of each variable. Empty outside the application.
  std::vector<Value> values;
  /// The variables that are numbers, strings or null, with their values.
  SmallVector<std::pair<VarId, Attribute>, 0> constants;
  /// The results of `jvm.narrow`.
  SmallVector<std::pair<VarId, NarrowKind>, 0> narrowed;
  /// The classes that the method names and that are unknown code.
  SmallVector<StringAttr, 0> unknownClasses;

  bool isReference(VarId var) const { return var.index() < numReferences; }
  uint32_t indexOf(const FlowInstr &instr) const {
    return &instr - instrs.data();
  }
  /// Starts to load the flow into the cache, for a solver about to read it.
  void prefetch() const;

  /// What the ArrayRefs above refer to.
  std::vector<FlowEdge> edgeStorage;
  std::vector<VarId> varStorage;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_PROGRAM_FLOW_H
