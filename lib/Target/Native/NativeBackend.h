//===- NativeBackend.h - The backend of lib/Runtime -----------------------===//

#ifndef JVM_LIB_TARGET_NATIVE_NATIVEBACKEND_H
#define JVM_LIB_TARGET_NATIVE_NATIVEBACKEND_H

#include "Image.h"

namespace mlir::jvm::native {

/// Lowers a linked module for the runtime in lib/Runtime, whose interface is
/// lib/Runtime/Runtime.h.
class NativeBackend : public Backend {
public:
  LogicalResult start(Lowering &lowering) override;
  LogicalResult finish(Lowering &lowering) override;
  std::string getSymbol(const Method &method) override;
  void decorate(LLVM::LLVMFuncOp function, const Method &method) override;
  void enter(Emitter &emitter, const Method &method) override;
  bool hasThreads() const override { return isThreaded; }

  Value allocateObject(Emitter &emitter, const Class &type) override;
  Value allocateArray(Emitter &emitter, const Class &type,
                      Value length) override;
  Address getFieldAddress(Emitter &emitter, Value object,
                          const Field &field) override;
  Value getFieldLocation(Emitter &emitter, const Field &field) override;
  Value getArrayLength(Emitter &emitter, Value array) override;
  Address getElementAddress(Emitter &emitter, Value array, Value index,
                            char element) override;
  Value getString(Emitter &emitter, StringAttr text) override;
  Value getClassObject(Emitter &emitter, const Class &type) override;

  Value isInstance(Emitter &emitter, Value object, const Class &type) override;
  void checkStore(Emitter &emitter, Value array, Value value) override;
  Value selectFunction(Emitter &emitter, Value receiver,
                       const Call &call) override;
  Value selects(Emitter &emitter, Value receiver, const Call &call,
                const Method &target) override;
  std::optional<Value> expandCall(Emitter &emitter, const Method &callee,
                                  ValueRange arguments) override;
  void initializeClass(Emitter &emitter, const Class &type) override;

  void lock(Emitter &emitter, Value object) override;
  void unlock(Emitter &emitter, Value object) override;
  void raise(Emitter &emitter, Value exception) override;
  void raise(Emitter &emitter, Fault fault, ValueRange details) override;
  Value catchException(Emitter &emitter, LLVM::LLVMFuncOp function) override;

private:
  Program &getProgram() const { return getLowering().getProgram(); }
  const Method &getRuntimeMethod(StringRef owner, StringRef name) const {
    return linked::getRuntimeMethod(getProgram(), owner, name);
  }
  void declareRuntime();
  /// Accesses with different names never overlap.
  LLVM::TBAATagAttr getAliasTag(const Twine &name);
  /// The class number, at offset 0, or the length of an array.
  Value loadHeader(Emitter &emitter, Value object, unsigned offset);
  void storeHeader(Emitter &emitter, Value object, unsigned offset,
                   Value value);
  Value loadNumber(Emitter &emitter, Value object) {
    return loadHeader(emitter, object, 0);
  }
  /// `length` is absent unless it is an array.
  Value allocate(Emitter &emitter, Value number, Value size, bool isLeaf,
                 Value length);

  // Dispatch.cpp
  StringAttr defineTable(const Twine &name, Type element, size_t size,
                         Attribute values);
  Value loadEntry(Emitter &emitter, StringAttr table, Type type, Value index);
  Value loadRank(Emitter &emitter, Value object, const Class &type);
  Value isAmong(Emitter &emitter, Value object, ArrayRef<Layout::Run> runs);
  StringAttr getDispatchTable(const Call &call);

  // Intrinsics.cpp
  Value expandUnsafe(Emitter &emitter, linked::UnsafeAccess access,
                     ValueRange arguments);
  std::optional<Value> expandNative(Emitter &emitter, const Method &callee,
                                    ValueRange arguments);
  std::optional<Value> callWithAddresses(Emitter &emitter, const Method &callee,
                                         ValueRange arguments);

  bool isThreaded = false, isLibrary = false;
  std::optional<Layout> layout;
  std::optional<Image> image;
  DenseSet<const Method *> recursionHeads;
  DenseMap<const Field *, LLVM::TBAATagAttr> fieldTags;
  llvm::StringMap<LLVM::TBAATagAttr> aliasTags;
  DenseMap<const Class *, StringAttr> rankTables;
  DenseMap<std::pair<const Class *, const Method *>, StringAttr> dispatchTables;
  StringAttr storeTable;
  unsigned numTables = 0;
};

} // namespace mlir::jvm::native

#endif // JVM_LIB_TARGET_NATIVE_NATIVEBACKEND_H
