//===- JVMDialect.cpp - The jvm dialect -----------------------------------===//

#include "jvm/Dialect/JVMOps.h"
#include "jvm/Dialect/Settings.h"
#include "mlir/Bytecode/BytecodeImplementation.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"

#include "jvm/Dialect/JVMDialect.cpp.inc"

namespace mlir::jvm {
namespace {

/// Stamps MLIR bytecode with the format version, so that a later release knows
/// the layout of each op's properties.
struct VersionStamp final : BytecodeDialectInterface {
  explicit VersionStamp(Dialect *dialect) : BytecodeDialectInterface(dialect) {}

  void writeVersion(DialectBytecodeWriter &writer) const override {
    writer.writeVarInt(JVMDialect::formatVersion);
  }

  std::unique_ptr<DialectVersion>
  readVersion(DialectBytecodeReader &reader) const override {
    uint64_t version = 0;
    if (failed(reader.readVarInt(version)))
      return nullptr;
    if (version <= JVMDialect::formatVersion)
      return std::make_unique<DialectVersion>();
    reader.emitError() << "the jvm dialect has version " << version
                       << "; a newer jvm-opt may read this file";
    return nullptr;
  }
};

} // namespace

void JVMDialect::initialize() {
  registerAttributesAndTypes();
  registerOperations();
  addInterfaces<VersionStamp>();
}

Operation *JVMDialect::materializeConstant(OpBuilder &builder, Attribute value,
                                           Type type, Location loc) {
  if (isa<NullAttr>(value))
    return NullOp::create(builder, loc, type);
  if (auto text = dyn_cast<StringAttr>(value))
    return StringOp::create(builder, loc, type, text);
  return arith::ConstantOp::materialize(builder, value, type, loc);
}

LogicalResult JVMDialect::verifyOperationAttribute(Operation *op,
                                                   NamedAttribute attribute) {
  return verifySetting(op, attribute);
}

} // namespace mlir::jvm
