//===- JVMAttrs.cpp - Types and attributes of the jvm dialect -------------===//

#include "JVMSyntax.h"
#include "jvm/Support/Text.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "llvm/ADT/TypeSwitch.h"

#include "jvm/Dialect/JVMAttrInterfaces.cpp.inc"
#include "jvm/Dialect/JVMEnums.cpp.inc"

#define GET_TYPEDEF_CLASSES
#include "jvm/Dialect/JVMTypes.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "jvm/Dialect/JVMAttrs.cpp.inc"

namespace mlir::jvm {

using ErrorSource = function_ref<InFlightDiagnostic()>;

void JVMDialect::registerAttributesAndTypes() {
  addTypes<
#define GET_TYPEDEF_LIST
#include "jvm/Dialect/JVMTypes.cpp.inc"
      >();
  addAttributes<
#define GET_ATTRDEF_LIST
#include "jvm/Dialect/JVMAttrs.cpp.inc"
      >();
}

Type getValueType(MLIRContext *context, ValueKind kind) {
  switch (kind) {
  case ValueKind::Int:
    return IntegerType::get(context, 32);
  case ValueKind::Long:
    return IntegerType::get(context, 64);
  case ValueKind::Float:
    return Float32Type::get(context);
  case ValueKind::Double:
    return Float64Type::get(context);
  case ValueKind::Reference:
    return RefType::get(context);
  case ValueKind::Void:
    break;
  }
  return nullptr;
}

std::optional<ValueKind> getKind(Type type) {
  if (isa<RefType>(type))
    return ValueKind::Reference;
  if (type.isSignlessInteger(32))
    return ValueKind::Int;
  if (type.isSignlessInteger(64))
    return ValueKind::Long;
  if (type.isF32())
    return ValueKind::Float;
  if (type.isF64())
    return ValueKind::Double;
  return std::nullopt;
}

ValueKind getKind(ElementKind element) {
  return element <= ElementKind::Ref ? static_cast<ValueKind>(element)
                                     : ValueKind::Int;
}

std::optional<ValueKind> getConstantKind(Attribute constant) {
  if (isa<StringAttr, ClassAttr, MethodTypeAttr, HandleAttr>(constant))
    return ValueKind::Reference;
  if (isa<IntegerAttr, FloatAttr>(constant))
    return getKind(cast<TypedAttr>(constant).getType());
  auto dynamic = dyn_cast<DynamicAttr>(constant);
  if (dynamic && isFieldDescriptor(dynamic.getDescriptor()))
    return getKind(dynamic.getDescriptor().strref()[0]);
  return std::nullopt;
}

static LogicalResult verifyNameAndType(ErrorSource emitError, StringAttr name,
                                       StringAttr descriptor) {
  bool isMethod = descriptor.strref().starts_with("(");
  if (isMethod ? !MethodDescriptor::parse(descriptor)
               : !isFieldDescriptor(descriptor))
    return emitError() << "malformed descriptor " << descriptor;
  if (isMethod ? !isMethodName(name) : !isFieldName(name))
    return emitError() << "malformed member name " << name;
  return success();
}

LogicalResult MemberAttr::verify(ErrorSource emitError, StringAttr owner,
                                 StringAttr name, StringAttr descriptor) {
  if (failed(ClassAttr::verify(emitError, owner)))
    return failure();
  return verifyNameAndType(emitError, name, descriptor);
}

std::string MemberAttr::getDottedName() const {
  return (toDottedName(getOwner()) + "." + getName().strref() +
          (isMethod() ? getDescriptor().strref() : ""))
      .str();
}

Attribute MemberAttr::parse(AsmParser &parser, Type) {
  MemberAttr member;
  if (parser.parseLess() || parseMember(parser, member) ||
      parser.parseGreater())
    return {};
  return member;
}

void MemberAttr::print(AsmPrinter &printer) const {
  printer << '<';
  printMember(printer, *this);
  printer << '>';
}

LogicalResult ClassAttr::verify(ErrorSource emitError, StringAttr name) {
  if (!isTypeName(name))
    return emitError() << "malformed class name " << name;
  return success();
}

LogicalResult MethodTypeAttr::verify(ErrorSource emitError,
                                     StringAttr descriptor) {
  if (!MethodDescriptor::parse(descriptor))
    return emitError() << "malformed method descriptor " << descriptor;
  return success();
}

LogicalResult HandleAttr::verify(ErrorSource emitError, HandleKind kind,
                                 MemberAttr member, bool onInterface) {
  if (member.isMethod() != (kind >= HandleKind::Virtual))
    return emitError() << "the handle's kind does not fit its member";
  if (onInterface && kind != HandleKind::Static && kind != HandleKind::Special)
    return emitError() << "only static and special handles take 'on_interface'";
  return success();
}

Attribute HandleAttr::parse(AsmParser &parser, Type) {
  if (parser.parseLess())
    return {};
  FailureOr<HandleKind> kind = FieldParser<HandleKind>::parse(parser);
  bool onInterface = succeeded(parser.parseOptionalKeyword("on_interface"));
  MemberAttr member;
  if (failed(kind) || parseMember(parser, member) || parser.parseGreater())
    return {};
  return parser.getChecked<HandleAttr>(parser.getContext(), *kind, member,
                                       onInterface);
}

void HandleAttr::print(AsmPrinter &printer) const {
  printer << '<' << stringifyHandleKind(getKind())
          << (getOnInterface() ? " on_interface " : " ");
  printMember(printer, getMember());
  printer << '>';
}

LogicalResult DynamicAttr::verify(ErrorSource emitError, StringAttr name,
                                  StringAttr descriptor, HandleAttr,
                                  ArrayAttr arguments) {
  for (Attribute argument : arguments)
    if (!getConstantKind(argument))
      return emitError() << "a bootstrap argument is not a constant: "
                         << argument;
  return verifyNameAndType(emitError, name, descriptor);
}

LogicalResult DeadSiteAttr::verify(ErrorSource emitError, Attribute subject,
                                   unsigned, unsigned) {
  if (!isa<MemberAttr, ClassAttr>(subject))
    return emitError() << "a dead site names a member or a class";
  return success();
}

Attribute ProofAttr::parse(AsmParser &parser, Type) {
  std::string analysis;
  if (parser.parseLess() || parser.parseString(&analysis))
    return {};
  FailureOr<World> world = FieldParser<World>::parse(parser);
  bool raceFree = succeeded(parser.parseOptionalKeyword("drf"));
  if (failed(world) || parser.parseGreater())
    return {};
  return get(parser.getContext(), analysis, *world, raceFree);
}

void ProofAttr::print(AsmPrinter &printer) const {
  printer << '<' << getAnalysis() << ' ' << stringifyWorld(getWorld())
          << (getRaceFree() ? " drf>" : ">");
}

LogicalResult TargetAttr::verify(ErrorSource emitError, MemberAttr method,
                                 MemberAttr lambdaHost, unsigned) {
  if (!method.isMethod() || (lambdaHost && !lambdaHost.isMethod()))
    return emitError() << "a target must name methods";
  return success();
}

Attribute TargetAttr::parse(AsmParser &parser, Type) {
  MemberAttr method, host;
  unsigned bci = 0;
  if (parser.parseLess() || parseMember(parser, method))
    return {};
  if (succeeded(parser.parseOptionalKeyword("from")) &&
      (parseMember(parser, host) || parser.parseKeyword("at") ||
       parser.parseInteger(bci)))
    return {};
  if (parser.parseGreater())
    return {};
  return parser.getChecked<TargetAttr>(parser.getContext(), method, host, bci);
}

void TargetAttr::print(AsmPrinter &printer) const {
  printer << '<';
  printMember(printer, getMethod());
  if (isLambda()) {
    printer << " from ";
    printMember(printer, getLambdaHost());
    printer << " at " << getLambdaBci();
  }
  printer << '>';
}

} // namespace mlir::jvm
