//===- Lambdas.cpp - The classes that LambdaMetafactory makes -------------===//
//
// A lambda becomes an ordinary class with a field for each captured value and a
// method that forwards to the implementation, so no solver needs a rule for it.
//
//===----------------------------------------------------------------------===//

#include "Extraction.h"
#include "Tables.h"
#include "jvm/Dialect/JavaBootstraps.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/Builders.h"

namespace mlir::jvm {

const Class *Program::getLambdaClass(const Method &host, DynamicAttr callSite,
                                     int32_t bci) {
  java::SiteMeaning meaning = interpretCallSite(callSite);
  const auto *site = std::get_if<java::LambdaSite>(&meaning);
  if (!site || bci < 0)
    return nullptr;
  auto implementation = cast<HandleAttr>(
      callSite.getArguments()[java::LambdaSite::implementationIndex]);
  auto factory = MethodDescriptor::split(callSite.getDescriptor());

  std::scoped_lock lock(tables->lambdaMutex);
  auto [slot, isNew] = tables->lambdas.try_emplace({&host, callSite, bci});
  if (!isNew)
    return slot->second;
  const Class &owner = *host.owner;
  java::ClassDeclaration type;
  type.name = StringAttr::get(
      getContext(), owner.name + "$$Lambda$" +
                        Twine(&host - owner.methods.data()) + "$" + Twine(bci));
  type.flags = AccFinal | AccSuper | AccSynthetic;
  type.supertypes = {"java/lang/Object"};
  type.supertypes.append(site->interfaces);
  for (auto [index, captured] : llvm::enumerate(factory.parameters))
    type.fields.push_back(
        {StringAttr::get(getContext(), "arg$" + Twine(index + 1)), captured,
         AccPrivate | AccFinal});
  for (StringRef descriptor : site->descriptors)
    type.methods.push_back({callSite.getName(), descriptor, AccPublic});
  auto lambda = std::make_shared<std::optional<Lambda>>(
      Lambda{&host, bci, callSite, implementation});
  type.lambda = lambda.get();
  type.storage = std::move(lambda);
  return slot->second = tables->hierarchy->defineLambda(std::move(type), host);
}

namespace {

struct Primitive {
  StringLiteral descriptor, box, unboxer;
};

class ForwarderBuilder {
public:
  ForwarderBuilder(MLIRContext *context, const Method &method)
      : builder(context), loc(builder.getUnknownLoc()), method(method),
        lambda(*method.owner->lambda) {}

  OwningOpRef<MethodOp> build();

private:
  Type getType(StringRef descriptor) {
    return getValueType(builder.getContext(), getKind(descriptor[0]));
  }
  Value invoke(InvokeKind kind, MemberAttr callee, ValueRange arguments,
               bool onInterface = false);
  Value invoke(InvokeKind kind, StringRef owner, StringRef name,
               const Twine &descriptor, Value argument);
  Value widen(Value value, Type type);
  Value convert(Value value, StringRef from, StringRef to);
  Value callImplementation(SmallVectorImpl<Value> &arguments);

  OpBuilder builder;
  Location loc;
  const Method &method;
  const Lambda &lambda;
};

} // namespace

static constexpr Primitive primitives[] = {
    {"Z", "java/lang/Boolean", "booleanValue"},
    {"B", "java/lang/Byte", "byteValue"},
    {"C", "java/lang/Character", "charValue"},
    {"S", "java/lang/Short", "shortValue"},
    {"I", "java/lang/Integer", "intValue"},
    {"J", "java/lang/Long", "longValue"},
    {"F", "java/lang/Float", "floatValue"},
    {"D", "java/lang/Double", "doubleValue"}};

/// The primitive with this descriptor, or whose box has it; null for none.
static const Primitive *findPrimitive(StringRef descriptor) {
  for (const Primitive &primitive : primitives)
    if (primitive.descriptor == descriptor ||
        primitive.box == getTypeName(descriptor))
      return &primitive;
  return nullptr;
}

Value ForwarderBuilder::invoke(InvokeKind kind, MemberAttr callee,
                               ValueRange arguments, bool onInterface) {
  StringRef result = MethodDescriptor::split(callee.getDescriptor()).result;
  return InvokeOp::create(builder, loc, getType(result), kind, callee,
                          arguments, onInterface, TargetAttr(),
                          /*test_interface=*/false, /*guarded=*/nullptr,
                          lambda.bci, nullptr)
      .getResult();
}

Value ForwarderBuilder::invoke(InvokeKind kind, StringRef owner, StringRef name,
                               const Twine &descriptor, Value argument) {
  return invoke(kind,
                MemberAttr::get(builder.getContext(),
                                builder.getStringAttr(owner),
                                builder.getStringAttr(name),
                                builder.getStringAttr(descriptor)),
                argument);
}

Value ForwarderBuilder::widen(Value value, Type type) {
  Type from = value.getType();
  if (from == type)
    return value;
  if (from.isInteger(32) && type.isInteger(64))
    return arith::ExtSIOp::create(builder, loc, type, value);
  if (from.isInteger() && isa<FloatType>(type))
    return arith::SIToFPOp::create(builder, loc, type, value);
  if (from.isF32() && type.isF64())
    return arith::ExtFOp::create(builder, loc, type, value);
  return nullptr;
}

/// Casts, boxes, unboxes or widens. Null if `value` is, or nothing applies.
Value ForwarderBuilder::convert(Value value, StringRef from, StringRef to) {
  if (!value || from == to)
    return value;
  bool fromReference = from.size() > 1, toReference = to.size() > 1;
  if (!fromReference && !toReference)
    return widen(value, getType(to));
  if (fromReference && toReference) {
    if (to == "Ljava/lang/Object;")
      return value;
    return CheckCastOp::create(builder, loc, value.getType(), value,
                               builder.getStringAttr(getTypeName(to)),
                               lambda.bci, nullptr);
  }
  const Primitive *source = findPrimitive(from), *target = findPrimitive(to);
  if (toReference) {
    const Primitive &boxed = target ? *target : *source;
    value = widen(value, getType(boxed.descriptor));
    return value
               ? invoke(InvokeKind::Static, boxed.box, "valueOf",
                        "(" + boxed.descriptor + ")L" + boxed.box + ";", value)
               : nullptr;
  }
  const Primitive &unboxed = source ? *source : *target;
  StringRef owner =
      source || to == "Z" || to == "C" ? unboxed.box : "java/lang/Number";
  value = convert(value, from, getDescriptor(owner));
  return widen(invoke(InvokeKind::Virtual, owner, unboxed.unboxer,
                      "()" + unboxed.descriptor, value),
               getType(to));
}

Value ForwarderBuilder::callImplementation(SmallVectorImpl<Value> &arguments) {
  HandleAttr handle = lambda.implementation;
  MemberAttr callee = handle.getMember();
  switch (handle.getKind()) {
  case HandleKind::New: {
    Value object = NewOp::create(builder, loc, getType("L"), callee.getOwner(),
                                 lambda.bci);
    arguments.insert(arguments.begin(), object);
    invoke(InvokeKind::Special, callee, arguments);
    return object;
  }
  case HandleKind::Virtual:
    return invoke(InvokeKind::Virtual, callee, arguments);
  case HandleKind::Interface:
    return invoke(InvokeKind::Interface, callee, arguments);
  case HandleKind::Special:
    return invoke(InvokeKind::Special, callee, arguments,
                  handle.getOnInterface());
  default:
    return invoke(InvokeKind::Static, callee, arguments,
                  handle.getOnInterface());
  }
}

OwningOpRef<MethodOp> ForwarderBuilder::build() {
  OwningOpRef<MethodOp> op =
      MethodOp::create(builder, loc, builder.getStringAttr(method.name),
                       builder.getStringAttr(method.descriptor), method.flags,
                       nullptr, nullptr, nullptr);
  Block &entry = op->getBody().emplaceBlock();
  builder.setInsertionPointToEnd(&entry);

  // What the method is given, what it must be, and what the target takes.
  auto erased = MethodDescriptor::split(method.descriptor);
  auto enforced = MethodDescriptor::split(
      std::get<java::LambdaSite>(interpretCallSite(lambda.callSite)).enforced);
  MemberAttr callee = lambda.implementation.getMember();
  auto target = MethodDescriptor::split(callee.getDescriptor());
  std::string ownerType = getDescriptor(callee.getOwner());
  if (lambda.implementation.getKind() == HandleKind::New)
    target.result = ownerType;
  else if (lambda.implementation.getKind() != HandleKind::Static)
    target.parameters.insert(target.parameters.begin(), ownerType);
  ArrayRef<Field> captured = method.owner->fields;
  if (enforced.parameters.size() != erased.parameters.size() ||
      captured.size() + erased.parameters.size() != target.parameters.size())
    return nullptr;

  Value self = entry.addArgument(getType("L"), loc);
  SmallVector<Value> arguments;
  for (const Field &field : captured) {
    if (getType(field.descriptor) !=
        getType(target.parameters[arguments.size()]))
      return nullptr;
    arguments.push_back(GetFieldOp::create(
        builder, loc, getType(field.descriptor), self,
        field.getAttr(builder.getContext()), lambda.bci, nullptr));
  }
  for (auto [given, wanted] :
       llvm::zip_equal(erased.parameters, enforced.parameters)) {
    Value value =
        convert(entry.addArgument(getType(given), loc), given, wanted);
    arguments.push_back(
        convert(value, wanted, target.parameters[arguments.size()]));
  }
  if (llvm::is_contained(arguments, Value()))
    return nullptr;
  Value result = callImplementation(arguments);
  bool isVoid = erased.result == "V";
  result = isVoid ? Value() : convert(result, target.result, erased.result);
  if (!isVoid && !result)
    return nullptr;
  ReturnOp::create(builder, loc, result);
  return op;
}

OwningOpRef<MethodOp> buildLambdaBody(MLIRContext *context,
                                      const Method &method) {
  return ForwarderBuilder(context, method).build();
}

} // namespace mlir::jvm
