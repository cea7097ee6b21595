//===- JVMSyntax.cpp - Custom pieces of the assembly formats --------------===//

#include "JVMSyntax.h"

#include "mlir/IR/Builders.h"

namespace mlir::jvm {

ParseResult parseMember(AsmParser &parser, MemberAttr &member) {
  SMLoc start = parser.getCurrentLocation();
  std::string owner, name, descriptor;
  if (parser.parseString(&owner) || parser.parseColon() ||
      parser.parseColon() || parser.parseKeywordOrString(&name) ||
      parser.parseString(&descriptor))
    return failure();
  Builder &builder = parser.getBuilder();
  member = parser.getChecked<MemberAttr>(
      start, parser.getContext(), builder.getStringAttr(owner),
      builder.getStringAttr(name), builder.getStringAttr(descriptor));
  return success(member != nullptr);
}

void printMember(AsmPrinter &printer, MemberAttr member) {
  printer.printString(member.getOwner());
  printer << "::";
  printer.printKeywordOrString(member.getName());
  printer << ' ';
  printer.printString(member.getDescriptor());
}

/// The name of each flag bit, lowest first. Bits with no meaning are kept.
static std::array<StringRef, 16> getFlagNames(FlagOwner owner) {
  std::array<StringRef, 16> names = {
      "public",    "private",    "protected", "static",    "final",    "super",
      "volatile",  "transient",  "native",    "interface", "abstract", "strict",
      "synthetic", "annotation", "enum",      "module"};
  if (owner == FlagOwner::Method) {
    names[5] = "synchronized";
    names[6] = "bridge";
    names[7] = "varargs";
  }
  return names;
}

ParseResult parseFlags(OpAsmParser &parser, int32_t &flags, FlagOwner owner) {
  std::array<StringRef, 16> names = getFlagNames(owner);
  flags = 0;
  for (StringRef name; succeeded(parser.parseOptionalKeyword(&name, names));)
    flags |= 1 << (llvm::find(names, name) - names.begin());
  return success();
}

void printFlags(OpAsmPrinter &printer, Operation *, int32_t flags,
                FlagOwner owner) {
  for (auto [bit, name] : llvm::enumerate(getFlagNames(owner)))
    if (flags >> bit & 1)
      printer << ' ' << name;
}

ParseResult parseTypeOf(OpAsmParser &parser, StringAttr descriptor,
                        Type &type) {
  if (!isFieldDescriptor(descriptor))
    return parser.emitError(parser.getNameLoc(), "expected a field descriptor");
  type = getValueType(parser.getContext(), getKind(descriptor.strref()[0]));
  return success();
}

ParseResult parseField(OpAsmParser &parser, MemberAttr &field, Type &type) {
  return failure(parseMember(parser, field) ||
                 parseTypeOf(parser, field.getDescriptor(), type));
}

void printField(OpAsmPrinter &printer, Operation *, MemberAttr field, Type) {
  printMember(printer, field);
}

ParseResult parseElement(OpAsmParser &parser, ElementKind &kind, Type &type) {
  FailureOr<ElementKind> parsed = FieldParser<ElementKind>::parse(parser);
  if (failed(parsed))
    return failure();
  kind = *parsed;
  type = getValueType(parser.getContext(), getKind(kind));
  return success();
}

void printElement(OpAsmPrinter &printer, Operation *, ElementKind kind, Type) {
  printer << stringifyElementKind(kind);
}

static ParseResult deriveSignature(OpAsmParser &parser, StringRef descriptor,
                                   SmallVectorImpl<Type> &arguments,
                                   Type &result) {
  std::optional<MethodDescriptor> parsed = MethodDescriptor::parse(descriptor);
  if (!parsed)
    return parser.emitError(parser.getNameLoc(),
                            "expected a method descriptor");
  for (StringRef parameter : parsed->parameters)
    arguments.push_back(
        getValueType(parser.getContext(), getKind(parameter[0])));
  result = getValueType(parser.getContext(), parsed->getResultKind());
  return success();
}

ParseResult parseCallee(OpAsmParser &parser, InvokeKind kind,
                        MemberAttr &callee, SmallVectorImpl<Type> &arguments,
                        Type &result) {
  if (kind != InvokeKind::Static)
    arguments.push_back(RefType::get(parser.getContext()));
  return failure(
      parseMember(parser, callee) ||
      deriveSignature(parser, callee.getDescriptor(), arguments, result));
}

void printCallee(OpAsmPrinter &printer, Operation *, InvokeKind,
                 MemberAttr callee, TypeRange, Type) {
  printMember(printer, callee);
}

ParseResult parseCallSite(OpAsmParser &parser, DynamicAttr &site,
                          SmallVectorImpl<Type> &arguments, Type &result) {
  return failure(
      parser.parseCustomAttributeWithFallback(site) ||
      deriveSignature(parser, site.getDescriptor(), arguments, result));
}

void printCallSite(OpAsmPrinter &printer, Operation *, DynamicAttr site,
                   TypeRange, Type) {
  printer.printStrippedAttrOrType(site);
}

ParseResult TryOp::parse(OpAsmParser &parser, OperationState &result) {
  SmallVector<int32_t> sizes;
  SmallVector<Attribute> catchTypes;
  auto parseEdge = [&]() -> ParseResult {
    SmallVector<Value> operands;
    if (parser.parseSuccessorAndUseList(result.successors.emplace_back(),
                                        operands))
      return failure();
    result.addOperands(operands);
    sizes.push_back(static_cast<int32_t>(operands.size()));
    return success();
  };

  if (parser.parseRegion(*result.addRegion()) ||
      (succeeded(parser.parseOptionalKeyword("to")) && parseEdge()))
    return failure();
  Builder &builder = parser.getBuilder();
  while (succeeded(parser.parseOptionalKeyword("catch"))) {
    std::string type;
    if ((parser.parseOptionalKeyword("any") && parser.parseString(&type)) ||
        parseEdge())
      return failure();
    catchTypes.push_back(builder.getStringAttr(type));
  }
  auto &properties = result.getOrAddProperties<Properties>();
  properties.edge_sizes = builder.getDenseI32ArrayAttr(sizes);
  properties.catch_types = builder.getArrayAttr(catchTypes);
  return parser.parseOptionalAttrDict(result.attributes);
}

void TryOp::print(OpAsmPrinter &printer) {
  printer << ' ';
  printer.printRegion(getBody());
  unsigned firstHandler = getFirstHandlerIndex();
  for (auto [index, block] : llvm::enumerate(getDestinations())) {
    if (index < firstHandler) {
      printer << " to ";
    } else {
      auto type = cast<StringAttr>(getCatchTypes()[index - firstHandler]);
      if (type.empty())
        printer << " catch any ";
      else
        printer << " catch " << type << ' ';
    }
    printer.printSuccessorAndUseList(block, getEdgeOperands()[index]);
  }
  printer.printOptionalAttrDict(
      (*this)->getDiscardableAttrDictionary().getValue());
}

void NullOp::getAsmResultNames(OpAsmSetValueNameFn setName) {
  setName(getResult(), "null");
}

} // namespace mlir::jvm
