//===- CallSites.cpp - invokedynamic as plain code ------------------------===//
//
// Each expansion is one op, so that it fits where the call site stood, also in
// a `jvm.try`. Longer code goes into a method of its own.
//
//===----------------------------------------------------------------------===//

#include "CodeBase.h"
#include "jvm/Dialect/JavaBootstraps.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

namespace mlir::jvm::linker {

static constexpr StringLiteral stringType = "Ljava/lang/String;";
static constexpr StringLiteral objectType = "Ljava/lang/Object;";

namespace {

/// The code of `new StringBuilder().append(...).toString()`.
class Concatenation {
public:
  explicit Concatenation(MethodBuilder &builder)
      : builder(builder), buffer(builder.allocate(bufferClass)) {
    builder.call(InvokeKind::Special,
                 builder.getMember(bufferClass, "<init>", "(I)V"),
                 {buffer, builder.makeInt(initialCapacity)});
  }

  void append(const Twine &text) { text.toVector(pending); }
  void append(Value value, StringRef type) {
    flush();
    if (type == "B" || type == "S")
      type = "I";
    else if (type.size() > 1 && type != stringType)
      type = objectType;
    emit(value, type);
  }
  Value finish() {
    flush();
    return builder
        .call(InvokeKind::Virtual,
              builder.getMember(bufferClass, "toString", "()" + stringType),
              buffer)
        .getResult();
  }

private:
  static constexpr StringLiteral bufferClass = "java/lang/StringBuilder";
  static constexpr int32_t initialCapacity = 31;

  void emit(Value value, StringRef type) {
    builder.call(InvokeKind::Virtual,
                 builder.getMember(bufferClass, "append",
                                   "(" + type + ")L" + bufferClass + ";"),
                 {buffer, value});
  }
  void flush() {
    if (!pending.empty())
      emit(builder.makeString(pending), stringType);
    pending.clear();
  }

  MethodBuilder &builder;
  Value buffer;
  SmallString<32> pending;
};

} // namespace

static Value outline(CodeBase &code, const Class &owner, InvokeDynamicOp op,
                     StringRef stem,
                     function_ref<Value(MethodBuilder &)> compute) {
  const Method &method = code.define(
      owner, stem, op.getCallSite().getDescriptor().strref(), op.getLoc(),
      [&](MethodBuilder &builder) { builder.finish(compute(builder)); });
  return MethodBuilder(op.getOperation()).call(method, op.getArgs());
}

static Value expandLambda(CodeBase &code, const Class &type,
                          InvokeDynamicOp op) {
  MLIRContext *context = code.getContext();
  if (const Field *shared = code.addLambda(type))
    return MethodBuilder(op.getOperation())
        .loadStatic(shared->getAttr(context));
  return outline(code, type, op, linked::makerStem,
                 [&](MethodBuilder &builder) {
                   Value object = builder.allocate(type.name);
                   for (auto [index, field] : llvm::enumerate(type.fields))
                     PutFieldOp::create(builder, object, field.getAttr(context),
                                        builder.getParameter(index), -1);
                   return object;
                 });
}

static Value expandConcatenation(CodeBase &code, const Method &host,
                                 InvokeDynamicOp op,
                                 const java::ConcatSite &site) {
  using Part = java::ConcatSite::Part;
  if (llvm::any_of(site.parts, [](const Part &part) {
        return part.kind == Part::OtherConstant;
      }))
    return nullptr;
  auto signature = MethodDescriptor::split(op.getCallSite().getDescriptor());
  return outline(code, *host.owner, op, "concat", [&](MethodBuilder &builder) {
    Concatenation text(builder);
    unsigned next = 0;
    for (const Part &part : site.parts) {
      if (part.kind == Part::Text) {
        text.append(part.text);
      } else {
        text.append(builder.getParameter(next), signature.parameters[next]);
        ++next;
      }
    }
    return text.finish();
  });
}

/// Calls the overload in `Records` that takes components of this type.
static Value callRecords(MethodBuilder &builder, StringRef name, StringRef type,
                         ValueRange arguments, StringRef result) {
  if (type.size() > 1)
    type = objectType;
  else if (type == "B" || type == "C" || type == "S")
    type = "I";
  std::string descriptor = "(";
  for (size_t i = 0; i < arguments.size(); ++i)
    descriptor += type;
  return builder
      .call(InvokeKind::Static,
            builder.getMember("jdk/internal/vm/Records", name,
                              descriptor + ")" + result),
            arguments)
      .getResult();
}

/// Returns false from the method unless `condition`, an `i1`, holds.
static void require(MethodBuilder &builder, Value condition) {
  Block *current = builder.getInsertionBlock();
  Region *body = current->getParent();
  Block *no = builder.createBlock(body, body->end());
  builder.finish(builder.makeInt(0));
  Block *yes = builder.createBlock(body, body->end());
  builder.setInsertionPointToEnd(current);
  cf::CondBranchOp::create(builder, condition, yes, no);
  builder.setInsertionPointToEnd(yes);
}

static Value compareRecords(MethodBuilder &builder, StringAttr record,
                            ArrayRef<MemberAttr> components) {
  Value self = builder.getParameter(0), other = builder.getParameter(1);
  require(builder, InstanceOfOp::create(builder, builder.getI1Type(), other,
                                        record, -1, nullptr));
  // The JDK compares the last component first.
  for (MemberAttr field : llvm::reverse(components)) {
    Value same = callRecords(
        builder, "same", field.getDescriptor(),
        {builder.load(self, field), builder.load(other, field)}, "Z");
    require(builder, arith::CmpIOp::create(builder, arith::CmpIPredicate::ne,
                                           same, builder.makeInt(0)));
  }
  return builder.makeInt(1);
}

static Value hashRecord(MethodBuilder &builder,
                        ArrayRef<MemberAttr> components) {
  Value hash = builder.makeInt(0);
  for (MemberAttr field : components) {
    Value part = callRecords(builder, "hash", field.getDescriptor(),
                             builder.load(builder.getParameter(0), field), "I");
    hash = arith::AddIOp::create(
        builder, arith::MulIOp::create(builder, hash, builder.makeInt(31)),
        part);
  }
  return hash;
}

static Value printRecord(MethodBuilder &builder, StringAttr record,
                         ArrayRef<StringRef> labels,
                         ArrayRef<MemberAttr> components) {
  Concatenation text(builder);
  text.append(builder
                  .call(InvokeKind::Virtual,
                        builder.getMember("java/lang/Class", "getSimpleName",
                                          "()" + stringType),
                        builder.makeClass(record))
                  .getResult(),
              stringType);
  text.append("[");
  for (auto [index, field] : llvm::enumerate(components)) {
    text.append((index ? ", " : "") + labels[index] + "=");
    text.append(builder.load(builder.getParameter(0), field),
                field.getDescriptor());
  }
  text.append("]");
  return text.finish();
}

static Value expandRecordMethod(CodeBase &code, const Method &host,
                                InvokeDynamicOp op,
                                const java::RecordSite &site) {
  // The new method has only its own class's rights to the fields.
  if (site.record != host.owner->name)
    return nullptr;
  auto compute = [&](MethodBuilder &builder) {
    StringAttr record = builder.getStringAttr(site.record);
    SmallVector<MemberAttr> components;
    for (auto [owner, name, descriptor] : site.components)
      components.push_back(builder.getMember(owner, name, descriptor));
    if (site.kind == java::RecordSite::Equals)
      return compareRecords(builder, record, components);
    if (site.kind == java::RecordSite::HashCode)
      return hashRecord(builder, components);
    return printRecord(builder, record, site.labels, components);
  };
  return outline(code, *host.owner, op, op.getCallSite().getName(), compute);
}

Value expandCallSite(CodeBase &code, const Method &host, InvokeDynamicOp op) {
  if (const Class *lambda =
          code.getProgram().getLambdaClass(host, op.getCallSite(), op.getBci()))
    return expandLambda(code, *lambda, op);
  java::SiteMeaning meaning = interpretCallSite(op.getCallSite());
  if (const auto *site = std::get_if<java::ConcatSite>(&meaning))
    return expandConcatenation(code, host, op, *site);
  if (const auto *site = std::get_if<java::RecordSite>(&meaning))
    return expandRecordMethod(code, host, op, *site);
  return nullptr;
}

} // namespace mlir::jvm::linker
