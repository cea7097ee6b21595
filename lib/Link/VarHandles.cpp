//===- VarHandles.cpp - Constant VarHandles as Unsafe ---------------------===//
//
// A handle that is looked up with constant arguments, in the same method or for
// a static final field, names one field or array type. Each access through it
// is the `Unsafe` method of the same mode, after the handle's own checks.
//
//===----------------------------------------------------------------------===//

#include "CodeBase.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "llvm/ADT/StringSwitch.h"

namespace mlir::jvm::linker {

namespace {

/// What a handle stands for: a field, the elements of `array`, or an array of
/// bytes seen as such elements.
struct Variable {
  StringRef getType() const {
    return field ? field->descriptor : array->name.drop_front();
  }
  unsigned getNumCoordinates() const { return field ? !field->isStatic() : 2; }

  const Field *field = nullptr;
  const Class *array = nullptr;
  /// Set for a view of bytes.
  std::optional<bool> isBigEndian;
};

} // namespace

static std::optional<Variable> readLookup(Program &program, InvokeOp lookup) {
  // A lookup earlier in the same method has been linked to its stand-in.
  if (StringRef owner = lookup.getCallee().getOwner();
      !owner.starts_with("java/lang/invoke/MethodHandles") &&
      owner != handlesClass)
    return std::nullopt;
  StringRef name = lookup.getCallee().getName();
  OperandRange arguments = lookup.getArgs();
  auto getClass = [&](unsigned index) {
    StringAttr literal = getConstantClass(arguments[index]);
    return literal ? program.getClass(literal) : nullptr;
  };
  if (name == "arrayElementVarHandle" && arguments.size() == 1)
    if (const Class *array = getClass(0); array && array->isArray())
      return Variable{nullptr, array};
  if (name == "byteArrayViewVarHandle" && arguments.size() == 2) {
    auto order = dyn_cast_or_null<GetStaticOp>(findProducer(arguments[1]));
    const Class *array = getClass(0);
    if (array && array->isArray() && order &&
        order.getField().getOwner() == "java/nio/ByteOrder")
      return Variable{nullptr, array,
                      order.getField().getName() == "BIG_ENDIAN"};
  }
  bool isStatic = name == "findStaticVarHandle";
  if ((!isStatic && name != "findVarHandle") || arguments.size() != 4)
    return std::nullopt;
  StringAttr member = getConstantString(arguments[2]);
  const Field *field = member ? findFieldNamed(getClass(1), member) : nullptr;
  if (!field || field->isStatic() != isStatic || field->isFinal())
    return std::nullopt;
  return Variable{field};
}

static std::optional<Variable> readLookup(Program &program, Value handle) {
  auto lookup = dyn_cast_or_null<InvokeOp>(findProducer(handle));
  if (lookup && lookup.getCallee().getName() == "withInvokeExactBehavior" &&
      lookup.isDispatched())
    lookup = dyn_cast_or_null<InvokeOp>(findProducer(lookup.getArgs().front()));
  return lookup ? readLookup(program, lookup) : std::nullopt;
}

bool isConstantLookup(Program &program, InvokeOp lookup) {
  return readLookup(program, lookup).has_value();
}

static std::optional<Variable> findVariable(CodeBase &code, Value handle) {
  Program &program = code.getProgram();
  if (std::optional<Variable> direct = readLookup(program, handle))
    return direct;
  auto load = dyn_cast_or_null<GetStaticOp>(findProducer(handle));
  const Field *holder = load ? program.resolveField(load.getField()) : nullptr;
  if (!holder || !code.isConstant(*holder) || !holder->owner->getInitializer())
    return std::nullopt;
  OwningOpRef<MethodOp> body =
      code.copySource(*holder->owner->getInitializer());
  SmallVector<Value, 1> stored;
  if (body)
    body->walk([&](PutStaticOp store) {
      if (program.resolveField(store.getField()) == holder)
        stored.push_back(store.getValue());
    });
  return stored.size() == 1 ? readLookup(program, stored[0]) : std::nullopt;
}

/// Such as `Int` in the names of Unsafe's methods.
static StringRef getTypeWord(StringRef type) {
  return llvm::StringSwitch<StringRef>(type)
      .Case("Z", "Boolean")
      .Case("B", "Byte")
      .Case("C", "Char")
      .Case("S", "Short")
      .Case("I", "Int")
      .Case("J", "Long")
      .Case("F", "Float")
      .Case("D", "Double")
      .Default("Reference");
}

static const Method *findUnsafeMethod(Program &program, StringRef mode,
                                      const Variable &variable) {
  StringRef stem = mode;
  for (StringRef order : {"Volatile", "Acquire", "Release", "Opaque", "Plain"})
    stem.consume_back(order);
  bool isView = variable.isBigEndian.has_value();
  std::string name =
      ((stem == "set" ? "put" : stem) + getTypeWord(variable.getType()) +
       mode.drop_front(stem.size()) + (isView ? "Unaligned" : ""))
          .str();
  for (const Method &method : program.getClass(linked::unsafeClass)->methods)
    if (method.name == name &&
        method.descriptor.starts_with("(Ljava/lang/Object;J") &&
        (!isView || method.descriptor.contains("Z)")))
      return &method;
  return nullptr;
}

/// Whether `convert` can make a value of type `to` from one of type `from`.
static bool isConvertible(StringRef from, StringRef to) {
  return from == to || (from.size() > 1 && to.size() > 1) ||
         (from == "I" && to == "J") || (from == "Z" && to.size() > 1);
}

static Value convert(MethodBuilder &builder, Value value, StringRef from,
                     StringRef to) {
  if (from == "I" && to == "J")
    return arith::ExtSIOp::create(builder, builder.getI64Type(), value);
  if (from == "Z" && to.size() > 1)
    value = builder
                .call(InvokeKind::Static,
                      builder.getMember("java/lang/Boolean", "valueOf",
                                        "(Z)Ljava/lang/Boolean;"),
                      value)
                .getResult();
  return from == to ? value : builder.cast(value, to);
}

/// Appends the base and the offset that `Unsafe` takes.
static void locate(CodeBase &code, MethodBuilder &builder, Variable variable,
                   SmallVectorImpl<Value> &arguments) {
  if (variable.isBigEndian) {
    Value base = builder.cast(builder.getParameter(0), "[B");
    auto size =
        static_cast<int32_t>(linked::getByteSize(variable.getType()[0]));
    arguments.append(
        {base, builder.call(
                   code.getRuntimeMethod(linked::memoryClass, "getViewOffset"),
                   {base, builder.getParameter(1), builder.makeInt(size)})});
    return;
  }
  if (const Class *array = variable.array) {
    Value base = builder.cast(builder.getParameter(0), array->name);
    arguments.append(
        {base, builder.call(code.getRuntimeMethod(linked::memoryClass,
                                                  "getElementOffset"),
                            {base, builder.getParameter(1)})});
    return;
  }
  const Field &field = *variable.field;
  MemberAttr name = field.getAttr(code.getContext());
  Value base = field.isStatic()
                   ? builder.makeZero(builder.getTypeOf("L"))
                   : builder.cast(builder.getParameter(0),
                                  getDescriptor(field.owner->name));
  // The load checks for null, or initialises the class.
  if (field.isStatic())
    builder.loadStatic(name);
  else
    builder.load(base, name);
  Value offset =
      builder.call(code.getRuntimeMethod(linked::nativeClass, "location"), {});
  offset.getDefiningOp()->setAttr(linked::memberKey, name);
  arguments.append({base, offset});
}

const Method *expandHandleAccess(CodeBase &code, const Method &host,
                                 InvokeOp access) {
  std::optional<Variable> variable =
      findVariable(code, access.getArgs().front());
  if (!variable)
    return nullptr;
  StringRef type = variable->getType(), mode = access.getCallee().getName();
  const Method *target = findUnsafeMethod(code.getProgram(), mode, *variable);
  if (!target)
    return nullptr;

  auto given = MethodDescriptor::split(access.getCallee().getDescriptor());
  auto taken = MethodDescriptor::split(target->descriptor);
  if (variable->isBigEndian)
    taken.parameters.pop_back();
  unsigned first = variable->getNumCoordinates();
  if (given.parameters.size() != first + taken.parameters.size() - 2 ||
      (first > 0 && given.parameters[0].size() == 1) ||
      (first > 1 && given.parameters[1] != "I") ||
      (given.result != "V" && !isConvertible(taken.result, given.result)) ||
      !llvm::all_of(llvm::drop_begin(given.parameters, first),
                    [&](StringRef from) { return isConvertible(from, type); }))
    return nullptr;

  auto write = [&](MethodBuilder &builder) {
    SmallVector<Value> arguments = {builder.call(
        code.getRuntimeMethod(linked::unsafeClass, "getUnsafe"), {})};
    locate(code, builder, *variable, arguments);
    for (unsigned i = first; i < given.parameters.size(); ++i)
      arguments.push_back(
          convert(builder, builder.getParameter(i), given.parameters[i], type));
    if (variable->isBigEndian)
      arguments.push_back(builder.makeInt(*variable->isBigEndian));
    if (variable->array && type.size() > 1 && given.parameters.size() > first)
      builder.call(code.getRuntimeMethod(linked::memoryClass, "checkStore"),
                   {arguments[1], arguments.back()});
    Value result = builder
                       .call(InvokeKind::Virtual,
                             target->getAttr(code.getContext()), arguments)
                       .getResult();
    builder.finish(given.result == "V"
                       ? nullptr
                       : convert(builder, result, taken.result, given.result));
  };
  return &code.define(*host.owner, mode,
                      access.getCallee().getDescriptor().strref(),
                      access.getLoc(), write);
}

} // namespace mlir::jvm::linker
