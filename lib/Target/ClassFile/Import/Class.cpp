//===- Class.cpp - A class file to a jvm.class ----------------------------===//

#include "Instructions.h"
#include "Metadata.h"
#include "jvm/Support/Error.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm {

/// Makes an op that belongs to no block, with its properties still unset.
template <typename Op> static OwningOpRef<Op> createEmpty(Location loc) {
  OperationState state(loc, Op::getOperationName());
  if (!Op::template hasTrait<OpTrait::ZeroRegions>())
    state.addRegion();
  return cast<Op>(Operation::create(state));
}

/// `metadata` is null for a method of a library.
static llvm::Expected<OwningOpRef<MethodOp>>
importMethod(ConstantImporter &constants, const MemberInfo &member,
             MetadataImporter *metadata) {
  MLIRContext *context = constants.getContext();
  auto method = createEmpty<MethodOp>(UnknownLoc::get(context));
  method->setMemberNameAttr(constants.getText(member.name));
  method->setDescriptorAttr(constants.getText(member.descriptor));
  method->setFlags(member.flags);
  const AttributeInfo *attribute = findAttribute(member.attributes, "Code");
  if (!attribute) {
    if (metadata)
      method->setMetadataAttr(metadata->importMethod(member, nullptr));
    return method;
  }

  auto blame = [&](llvm::Error error) {
    return inContext("class " + constants.getFile().name + ": method " +
                         member.name + member.descriptor,
                     std::move(error));
  };
  llvm::Expected<Code> code =
      Code::parse(attribute->bytes, constants.getFile().pool);
  if (!code)
    return blame(code.takeError());
  if (metadata) {
    method->setMetadataAttr(metadata->importMethod(member, &*code));
  } else {
    code->variables.clear();
    code->lines.clear();
  }
  if (!code->lines.empty())
    method.get()->setLoc(constants.getLocation(code->lines.front().line));
  if (llvm::Error error = importCode(*method, *code, constants))
    return blame(std::move(error));
  return method;
}

llvm::Expected<OwningOpRef<MethodOp>> importMethod(MLIRContext *context,
                                                   const ClassFile &file,
                                                   const MemberInfo &method) {
  ConstantImporter constants(context, file);
  return importMethod(constants, method, /*metadata=*/nullptr);
}

static FieldOp importField(ConstantImporter &constants,
                           const MemberInfo &member,
                           MetadataImporter &metadata) {
  auto field = createEmpty<FieldOp>(UnknownLoc::get(constants.getContext()));
  field->setMemberNameAttr(constants.getText(member.name));
  field->setDescriptorAttr(constants.getText(member.descriptor));
  field->setFlags(member.flags);
  if (member.constantValue)
    field->setValueAttr(constants.getLoadable(member.constantValue));
  field->setMetadataAttr(metadata.importField(member));
  return field.release();
}

static void importHeader(ClassOp op, const ClassFile &file) {
  Builder builder(op);
  op.setSymName(file.name);
  op.setFlags(file.flags);
  op.setMajorVersion(file.majorVersion);
  op.setMinorVersion(file.minorVersion);
  if (!file.superclass.empty())
    op.setSuperclass(file.superclass);
  if (!file.interfaces.empty())
    op.setInterfacesAttr(builder.getStrArrayAttr(file.interfaces));
  if (file.permittedSubclasses)
    op.setPermittedSubclassesAttr(
        builder.getStrArrayAttr(*file.permittedSubclasses));
  if (file.nestMembers)
    op.setNestMembersAttr(builder.getStrArrayAttr(*file.nestMembers));
  op.setNestHost(file.nestHost);
  op.setSourceFile(file.sourceFile);
}

static OwningOpRef<ClassOp> importWithFields(ConstantImporter &constants,
                                             MetadataImporter &metadata) {
  auto op = createEmpty<ClassOp>(constants.getLocation(0));
  importHeader(*op, constants.getFile());
  Block &members = op->getMembers().emplaceBlock();
  for (const MemberInfo &field : constants.getFile().fields)
    members.push_back(importField(constants, field, metadata));
  return op;
}

OwningOpRef<ClassOp> importDeclaration(MLIRContext *context,
                                       const ClassFile &file) {
  ConstantImporter constants(context, file);
  MetadataImporter metadata(constants);
  OwningOpRef<ClassOp> op = importWithFields(constants, metadata);
  op->setMetadataAttr(metadata.importClass());
  return op;
}

llvm::Expected<OwningOpRef<ClassOp>> importClass(MLIRContext *context,
                                                 const ClassFile &file) {
  ConstantImporter constants(context, file);
  constants.reserve();
  MetadataImporter metadata(constants);
  OwningOpRef<ClassOp> op = importWithFields(constants, metadata);
  for (const MemberInfo &member : file.methods) {
    auto method = importMethod(constants, member, &metadata);
    if (!method)
      return method.takeError();
    op->getBody()->push_back(method->release());
  }
  op->setMetadataAttr(metadata.importClass());
  return op;
}

} // namespace mlir::jvm
