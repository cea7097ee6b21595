//===- Backend.h - A layout and a runtime ---------------------------------===//
//
// The patterns know what each op must do in Java: the checks and their order,
// arithmetic, narrowing, volatile ordering, handlers. A backend says how
// objects look and how its runtime is called. What it does not override is
// reported as unsupported when a program needs it. See docs/backend.md.
//
// A reference is an `!llvm.ptr`, null is the null pointer, and no reference
// that a backend is given is null.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_CONVERSION_JVMTOLLVM_BACKEND_H
#define JVM_CONVERSION_JVMTOLLVM_BACKEND_H

#include "jvm/Analysis/Program/Dispatch.h"
#include "jvm/Conversion/JVMToLLVM/Emitter.h"

namespace mlir::jvm {

/// Where a field or element lives.
struct Address {
  Value pointer;
  /// Its alias class; null if it may overlap anything.
  LLVM::TBAATagAttr aliasTag;
};

class Backend {
public:
  virtual ~Backend() = default;

  // Functions and the module.

  /// Called once, before any method is lowered.
  virtual LogicalResult start(Lowering &lowering) { return success(); }
  /// Called once, after all have been.
  virtual LogicalResult finish(Lowering &lowering) { return success(); }
  /// By default `a/B::m(I)V`.
  virtual std::string getSymbol(const Method &method);
  /// Sets the linkage and attributes of a method's new function.
  virtual void decorate(LLVM::LLVMFuncOp function, const Method &method) {}
  /// Emits what runs first in a method, such as a check of the stack.
  virtual void enter(Emitter &emitter, const Method &method) {}
  /// If false, accesses need not be atomic and no fence is emitted.
  virtual bool hasThreads() const { return true; }

  // Objects and arrays.

  /// With all fields zero. The class has been initialised.
  virtual Value allocateObject(Emitter &emitter, const Class &type);
  /// `length` is not negative.
  virtual Value allocateArray(Emitter &emitter, const Class &type,
                              Value length);
  /// `object` is absent for a static field.
  virtual Address getFieldAddress(Emitter &emitter, Value object,
                                  const Field &field);
  /// The `i64` that `Unsafe` takes for a field. Only linked code asks for it.
  virtual Value getFieldLocation(Emitter &emitter, const Field &field);
  virtual Value getArrayLength(Emitter &emitter, Value array);
  /// `index` is an `i64` within bounds. `element` starts a descriptor, with `B`
  /// for booleans too and `L` for all references.
  virtual Address getElementAddress(Emitter &emitter, Value array, Value index,
                                    char element);
  virtual Value getString(Emitter &emitter, StringAttr text);
  virtual Value getClassObject(Emitter &emitter, const Class &type);

  // Types and calls.

  /// An `i1`.
  virtual Value isInstance(Emitter &emitter, Value object, const Class &type);
  /// Throws `ArrayStoreException` unless `array` may hold `value`.
  virtual void checkStore(Emitter &emitter, Value array, Value value);
  /// The function that a dispatched call runs. It may be one that throws.
  virtual Value selectFunction(Emitter &emitter, Value receiver,
                               const Call &call);
  /// An `i1`: whether the call selects `target`.
  virtual Value selects(Emitter &emitter, Value receiver, const Call &call,
                        const Method &target);
  /// Emits a call's effect in its place and gives its result, or declines.
  virtual std::optional<Value>
  expandCall(Emitter &emitter, const Method &callee, ValueRange arguments) {
    return std::nullopt;
  }
  /// Runs the class's initialiser unless that has been done (JVMS 5.5).
  virtual void initializeClass(Emitter &emitter, const Class &type);

  // Monitors and exceptions.

  virtual void lock(Emitter &emitter, Value object);
  virtual void unlock(Emitter &emitter, Value object);
  /// Neither returns.
  virtual void raise(Emitter &emitter, Value exception);
  virtual void raise(Emitter &emitter, Fault fault, ValueRange details);
  /// Emits the `llvm.landingpad` that starts a block, and gives the exception.
  /// `function` needs its personality.
  virtual Value catchException(Emitter &emitter, LLVM::LLVMFuncOp function);

protected:
  /// The lowering under way.
  Lowering &getLowering() const { return *lowering; }

private:
  friend class Lowering;
  Lowering *lowering = nullptr;
};

} // namespace mlir::jvm

#endif // JVM_CONVERSION_JVMTOLLVM_BACKEND_H
