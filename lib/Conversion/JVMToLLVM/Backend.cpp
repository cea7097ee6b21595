//===- Backend.cpp - What a backend leaves out ----------------------------===//

#include "jvm/Conversion/JVMToLLVM/Lowering.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

std::string Backend::getSymbol(const Method &method) {
  std::string symbol = printable(
      (method.owner->name + "::" + method.name + method.descriptor).str());
  // A linker would read what follows as the symbol's version.
  std::ranges::replace(symbol, '@', '?');
  return symbol;
}

Value Backend::allocateObject(Emitter &emitter, const Class &) {
  return emitter.unsupported("objects", emitter.getPointerType());
}

Value Backend::allocateArray(Emitter &emitter, const Class &, Value) {
  return emitter.unsupported("arrays", emitter.getPointerType());
}

Address Backend::getFieldAddress(Emitter &emitter, Value, const Field &) {
  return {emitter.unsupported("fields", emitter.getPointerType())};
}

Value Backend::getFieldLocation(Emitter &emitter, const Field &) {
  return emitter.unsupported("Unsafe", emitter.getI64Type());
}

Value Backend::getArrayLength(Emitter &emitter, Value) {
  return emitter.unsupported("arrays", emitter.getI32Type());
}

Address Backend::getElementAddress(Emitter &emitter, Value, Value, char) {
  return {emitter.unsupported("arrays", emitter.getPointerType())};
}

Value Backend::getString(Emitter &emitter, StringAttr) {
  return emitter.unsupported("strings", emitter.getPointerType());
}

Value Backend::getClassObject(Emitter &emitter, const Class &) {
  return emitter.unsupported("Class objects", emitter.getPointerType());
}

Value Backend::isInstance(Emitter &emitter, Value, const Class &) {
  return emitter.unsupported("type tests", emitter.getI1Type());
}

void Backend::checkStore(Emitter &emitter, Value, Value) {
  emitter.unsupported("arrays of references");
}

Value Backend::selectFunction(Emitter &emitter, Value, const Call &) {
  return emitter.unsupported("virtual calls", emitter.getPointerType());
}

Value Backend::selects(Emitter &emitter, Value receiver, const Call &call,
                       const Method &target) {
  return emitter.compare(
      LLVM::ICmpPredicate::eq, selectFunction(emitter, receiver, call),
      emitter.addressOf(getLowering().getFunction(target).getSymName()));
}

void Backend::initializeClass(Emitter &emitter, const Class &) {
  emitter.unsupported("class initialisers");
}

void Backend::lock(Emitter &emitter, Value) { emitter.unsupported("monitors"); }

void Backend::unlock(Emitter &emitter, Value) {
  emitter.unsupported("monitors");
}

void Backend::raise(Emitter &emitter, Value) {
  emitter.unsupported("exceptions");
}

void Backend::raise(Emitter &emitter, Fault, ValueRange) {
  emitter.unsupported("run-time checks");
}

Value Backend::catchException(Emitter &emitter, LLVM::LLVMFuncOp) {
  return emitter.unsupported("exceptions", emitter.getPointerType());
}

} // namespace mlir::jvm
