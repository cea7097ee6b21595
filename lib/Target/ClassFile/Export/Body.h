//===- Body.h - A method on its way to bytecode ---------------------------===//
//
// Export works on this copy and never changes the IR. The stages, in order:
//
//   lowerMethod       ops to steps: JVM instructions on SSA values
//   simplifyBody      drops block parameters that merge nothing
//   inferTypes        verification types; drops the casts that they allow
//   castWhereChecksWouldLoad, bindDirectCalls, expandGuardedCalls,
//   isolateUnloadedTypes
//   scheduleStack     steps to actions: which values stay on the stack
//   coverMonitors     the handlers that HotSpot's compilers ask for
//   allocateSlots     a local slot for each value that needs one
//   clearDeadSlots    stores of null, where the original has let an object go
//   assembleCode      bytes, frames and tables
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_TARGET_CLASSFILE_EXPORT_BODY_H
#define JVM_LIB_TARGET_CLASSFILE_EXPORT_BODY_H

#include "Constants.h"
#include "TypeSystem.h"
#include "jvm/ClassFile/Instruction.h"
#include "jvm/Support/Id.h"

namespace mlir::jvm::exporter {

class LoadedClasses;

using ValueId = Id<struct ValueTag>;

struct ValueInfo {
  ValueKind kind;
  /// A number or null, which is pushed anew for each use.
  Attribute constant;
  /// What stands for this value, until `Body::applyReplacements`.
  ValueId replacement;
  /// Whether it must have a slot: it is a source variable's, or a lock.
  bool needsSlot = false;
  RefType type;
  unsigned slot = 0;
  /// Of a block parameter: whether it gets several classes, `Object` aside.
  bool mergesClasses = false;
  /// Whether no value of another type may share its slot.
  bool isIsolated = false;
  /// Of a parameter of the method: its name in the source, if that is known.
  StringAttr parameterName;
};

struct Edge {
  uint32_t target = 0;
  /// One for each parameter of the target.
  SmallVector<ValueId, 2> arguments;
  /// On an exception edge, the class that is caught; empty for any.
  StringRef catchType;
};

/// An instruction that pops its operands and pushes its result. `nop` stands
/// for a `jvm.local`, and `lookupswitch` for either switch.
struct Step {
  Opcode opcode;
  SmallVector<ValueId, 3> operands;
  ValueId result;
  /// The class name, member, constant or call site, or a switch's keys.
  Attribute subject;
  bool onInterface = false;
  /// A jump has its target. A branch has its target, then the other way. A
  /// switch has its default, then each case. Other steps have their handlers.
  SmallVector<Edge, 0> edges;
  unsigned line = 0;
  /// The op that it comes from. Null if export has added it.
  Operation *source = nullptr;

  bool isJump() const {
    return isBetween(opcode, Opcode::IfEq, Opcode::LookupSwitch) ||
           opcode >= Opcode::IfNull;
  }
  bool isConstructorCall() const {
    return opcode == Opcode::InvokeSpecial &&
           cast<MemberAttr>(subject).getName() == "<init>";
  }
  ArrayRef<Edge> getHandlers() const {
    return isJump() ? ArrayRef<Edge>() : edges;
  }
};

/// A piece of stack code, with values where the slots will be.
struct Action {
  enum Kind : uint8_t {
    /// Runs `step`.
    Run,
    /// Pushes `value`, from its slot or as a constant.
    Load,
    /// Pops `value` into its slot.
    Store,
    /// Gives `value` what `source` has.
    Copy,
    /// Duplicates or discards `value`, which is on top of the stack.
    Dup,
    Pop,
    /// Says that the `jvm.local` of `step` holds `value`.
    Name,
  };

  Kind kind;
  ValueId value, source;
  const Step *step = nullptr;
  /// The handlers that must cover it. Copies have passed their arguments.
  ArrayRef<Edge> handlers;
  unsigned line = 0;
  /// Where its code ends.
  uint32_t end = 0;

  bool writesSlot() const { return kind == Store || kind == Copy; }
  /// The constant or the value in a slot that it needs, if any.
  ValueId getRead() const {
    return kind == Load || kind == Name ? value : source;
  }
};

/// Actions point into the steps, so a block moves and is never copied.
struct BasicBlock {
  BasicBlock() = default;
  BasicBlock(BasicBlock &&) = default;
  BasicBlock &operator=(BasicBlock &&) = default;

  /// After scheduling, these are in slots when the block is entered.
  SmallVector<ValueId, 2> parameters;
  /// A parameter that arrives on the stack: the exception, for a handler.
  ValueId incoming;
  /// Only exception edges lead to a handler, and they lead nowhere else.
  bool isHandler = false;
  /// The last one ends the block.
  std::vector<Step> steps;
  std::vector<Action> actions;
  /// By slot, whether it is still to be read when the block is entered.
  llvm::BitVector liveSlots;

  ArrayRef<Edge> getSuccessors() const {
    return steps.back().isJump() ? steps.back().edges : ArrayRef<Edge>();
  }
};

struct Body {
  MethodOp method;
  ClassOp owner;
  std::vector<ValueInfo> values;
  /// In the order of the code, and all reachable. No edge leads to the first,
  /// whose parameters are the method's.
  std::vector<BasicBlock> blocks;
  bool hasMonitors = false;
  unsigned numSlots = 0;
  /// The slots of `this` and of named parameters that never change. Frames keep
  /// them for debuggers, live or not.
  llvm::BitVector fixedSlots;
  /// The edges that `coverMonitors` adds.
  std::forward_list<Edge> extraHandlers;

  ValueInfo &operator[](ValueId value) { return values[value.index()]; }
  const ValueInfo &operator[](ValueId value) const {
    return values[value.index()];
  }
  ValueId addValue(const ValueInfo &info) {
    values.push_back(info);
    return ValueId(values.size() - 1);
  }
  /// The end of the value's chain of replacements.
  ValueId resolve(ValueId value);
  /// Makes each use name that end.
  void applyReplacements();
  /// The blocks in reverse postorder, by the edges of their steps.
  SmallVector<uint32_t> getReversePostorder() const;
  /// Whether the class's version calls for a `StackMapTable`.
  bool needsFrames() { return owner.getMajorVersion() >= 50; }
};

/// The instruction and its operand that push a constant without the pool.
std::optional<std::pair<Opcode, int>> getImmediateForm(Attribute constant);

/// Fails, naming the op, if one has no bytecode.
llvm::Expected<Body> lowerMethod(MethodOp method, ClassOp owner);
void simplifyBody(Body &body);
/// Fails if frames would need a class that is missing.
llvm::Error inferTypes(Body &body, const TypeSystem &types,
                       LoadedClasses &loaded);
/// Casts a value where the verifier would load a class anew to check its type.
/// Fails where no cast can do that.
llvm::Error castWhereChecksWouldLoad(Body &body, const TypeSystem &types,
                                     LoadedClasses &loaded);
/// Binds each direct call as tightly as its receiver's type allows.
void bindDirectCalls(Body &body, const TypeSystem &types,
                     LoadedClasses &loaded);
/// Puts a type test before each guarded call whose target it may name.
void expandGuardedCalls(Body &body, const TypeSystem &types,
                        LoadedClasses &loaded);
/// The verifier of classes without frames merges the types of a slot even if it
/// is dead, and loads them to do so. This sets `isIsolated` where that matters.
void isolateUnloadedTypes(Body &body, LoadedClasses &loaded);
void scheduleStack(Body &body);
void coverMonitors(Body &body);
void allocateSlots(Body &body);
/// `originalCode` is the method's Code attribute in `originalClass`, or empty.
void clearDeadSlots(Body &body, StringRef originalCode,
                    const ClassFile *originalClass);

struct AssembledCode {
  /// The content of the Code attribute.
  std::string attribute;
  /// The size of its instructions.
  size_t size = 0;
};

/// Fails if the code passes one of the JVM's limits.
llvm::Expected<AssembledCode> assembleCode(Body &body,
                                           ConstantExporter &constants);
/// Adds the local variable tables of a body that has been assembled.
void writeVariableTables(const Body &body, ConstantPoolWriter &pool,
                         AttributeWriter &attributes);

} // namespace mlir::jvm::exporter

#endif // JVM_LIB_TARGET_CLASSFILE_EXPORT_BODY_H
