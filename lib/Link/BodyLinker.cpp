//===- BodyLinker.cpp - One method into the linked form -------------------===//

#include "BodyLinker.h"

#include "jvm/Support/Text.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

namespace mlir::jvm::linker {

static constexpr StringLiteral objectClass = "java/lang/Object";

BodyLinker::BodyLinker(CodeBase &code, const Method &method)
    : code(code), program(code.getProgram()), method(method),
      isTrusted(code.isInJDK(*method.owner) || method.owner->lambda ||
                code.defined.contains(method.getAttr(code.getContext()))) {}

OwningOpRef<MethodOp> BodyLinker::run() {
  StringRef feature;
  if (code.isInJDK(*method.owner))
    feature = findUnsupportedFeature(method.owner->name, method.name);
  OwningOpRef<MethodOp> body;
  if (feature.empty())
    body = code.copySource(method);
  if (!body) {
    body = declareMethod(UnknownLoc::get(code.getContext()), method);
    body->setFlags(method.flags & ~(AccNative | AccSynchronized));
    MethodBuilder builder(*body);
    // The JDK's way to set up JNI, which has nothing to do here.
    bool isSetUp =
        code.isInJDK(*method.owner) && method.isNative() &&
        (method.name == "registerNatives" || method.name == "initIDs");
    std::string name = method.getDottedName();
    if (isSetUp || method.name == "<clinit>") {
      if (!isSetUp && feature.empty())
        builder.call(code.getRuntimeMethod(linked::faultsClass, "unverifiable"),
                     builder.makeString(name));
      builder.finish();
    } else {
      bool isBroken = feature.empty() && !method.isNative();
      builder.call(
          code.getRuntimeMethod(linked::faultsClass,
                                isBroken ? "unverifiable" : "unsupported"),
          builder.makeString(!feature.empty() ? feature
                             : isBroken       ? name
                                              : nativePrefix.str() + name));
      ThrowOp::create(builder, builder.makeZero(builder.getTypeOf("L")), -1);
    }
  }
  link(*body);
  return body;
}

void BodyLinker::link(MethodOp body) {
  SmallVector<Operation *> ops;
  body.getBody().walk([&](Operation *op) { ops.push_back(op); });
  for (Operation *op : ops)
    link(op);
}

void BodyLinker::link(Operation *op) {
  llvm::TypeSwitch<Operation *>(op)
      .Case<LocalOp, FoldedTestOp>([](Operation *note) { note->erase(); })
      .Case([&](NewOp op) { linkNew(op); })
      .Case([&](NewArrayOp op) { linkNewArray(op); })
      .Case([&](LdcOp op) { linkConstant(op); })
      .Case<CheckCastOp, InstanceOfOp>(
          [&](auto test) { linkTypeTest(test, test.getTypeName()); })
      .Case([&](GetFieldOp op) { linkField(op, false, false); })
      .Case([&](PutFieldOp op) { linkField(op, false, true); })
      .Case([&](GetStaticOp op) { linkField(op, true, false); })
      .Case([&](PutStaticOp op) { linkField(op, true, true); })
      .Case([&](InvokeOp op) { linkCall(op); })
      .Case([&](InvokeDynamicOp op) {
        Value result = expandCallSite(code, method, op);
        if (!result)
          return fail(
              op, "unsupported",
              "invokedynamic with the bootstrap method " +
                  op.getCallSite().getBootstrap().getMember().getDottedName());
        llvm::SaveAndRestore trust(isTrusted, true);
        op.getResult().replaceAllUsesWith(result);
        op.erase();
        link(result.getDefiningOp());
      });
}

void BodyLinker::replace(Operation *op,
                         function_ref<Value(MethodBuilder &)> write) {
  Operation *before = op->getPrevNode();
  MethodBuilder builder(op);
  if (Value result = write(builder); op->getNumResults())
    op->getResult(0).replaceAllUsesWith(result);
  SmallVector<Operation *> made;
  for (Operation *last = op->getPrevNode(); last != before;
       last = last->getPrevNode())
    made.push_back(last);
  code.sites.erase(op);
  op->erase();
  llvm::SaveAndRestore trust(isTrusted, true);
  for (Operation *fresh : made)
    link(fresh);
}

void BodyLinker::fail(Operation *op, StringRef fault, const Twine &message) {
  const Method &thrower = code.getRuntimeMethod(linked::faultsClass, fault);
  bool takesSubject =
      MethodDescriptor::split(thrower.descriptor).parameters.size() == 2;
  replace(op, [&](MethodBuilder &builder) {
    Value result = op->getNumResults()
                       ? builder.makeZero(op->getResult(0).getType())
                       : nullptr;
    SmallVector<Value, 2> arguments = {builder.makeString(message)};
    if (takesSubject)
      arguments.push_back(op->getOperand(0));
    builder.call(thrower, arguments);
    return result;
  });
}

const Class *BodyLinker::resolve(Operation *op, StringRef name) {
  const Class *type = code.findClass(name);
  if (!type)
    fail(op, "missingClass", name);
  else if (!isTrusted && !program.canAccess(*method.owner, *type))
    fail(op, "illegalAccess",
         "failed to access class " + toDottedName(name) + " from class " +
             toDottedName(method.owner->name));
  else
    return type;
  return nullptr;
}

bool BodyLinker::refuse(Operation *op, const Class &owner, StringRef member) {
  StringRef feature = code.isInJDK(owner)
                          ? findUnsupportedFeature(owner.name, member)
                          : StringRef();
  if (!feature.empty())
    fail(op, "unsupported", feature);
  return !feature.empty();
}

void BodyLinker::linkNew(NewOp op) {
  const Class *type = resolve(op, op.getTypeName());
  if (!type || refuse(op, *type, "<init>"))
    return;
  if (!type->isConcrete())
    return fail(op, "abstractClass", toDottedName(type->name));
  code.sites[op].type = type;
}

void BodyLinker::linkNewArray(NewArrayOp op) {
  const Class *type = resolve(op, op.getTypeName());
  if (!type)
    return;
  size_t rank = op.getLengths().size();
  if (rank == 1) {
    code.sites[op].type = type;
    return;
  }
  const Method &maker = code.define(
      *method.owner, "newArrays",
      "(" + std::string(rank, 'I') + ")Ljava/lang/Object;", op.getLoc(),
      [&](MethodBuilder &builder) {
        Value lengths = NewArrayOp::create(
            builder, builder.getTypeOf("L"), builder.getStringAttr("[I"),
            builder.makeInt(static_cast<int32_t>(rank)), -1);
        for (unsigned i = 0; i < rank; ++i)
          ArrayStoreOp::create(builder, ElementKind::Int, lengths,
                               builder.makeInt(static_cast<int32_t>(i)),
                               builder.getParameter(i), -1);
        builder.finish(builder.call(
            code.getRuntimeMethod(linked::memoryClass, "newArrays"),
            {builder.makeClass(type->name), lengths}));
      });
  replace(op, [&](MethodBuilder &builder) {
    return builder.call(maker, op.getLengths());
  });
}

void BodyLinker::linkConstant(LdcOp op) {
  auto literal = dyn_cast<ClassAttr>(op.getValue());
  if (!literal)
    return fail(op, "unsupported",
                isa<DynamicAttr>(op.getValue()) ? "dynamic constants"
                                                : "method handles");
  if (const Class *type = resolve(op, literal.getName()))
    code.sites[op].type = type;
}

void BodyLinker::linkTypeTest(Operation *op, StringRef name) {
  const Class *type = code.findClass(name);
  if (!type)
    return fail(op, "missingClassUnlessNull", name);
  if (!isTrusted && !program.canAccess(*method.owner, *type))
    return fail(op, "illegalAccessUnlessNull",
                "failed to access class " + toDottedName(name));
  code.sites[op].type = type;
}

template <typename Op>
void BodyLinker::linkField(Op op, bool isStatic, bool isStore) {
  MemberAttr name = op.getField();
  const auto *field = static_cast<const Field *>(code.defined.lookup(name));
  if (!field || !isTrusted) {
    if (!resolve(op, name.getOwner()))
      return;
    field = program.resolveField(name);
  }
  if (!field)
    return fail(op, "missingField", name.getName().strref());
  if (field->isStatic() != isStatic)
    return fail(
        op, "incompatible",
        (isStatic ? "Expected static field " : "Expected non-static field ") +
            name.getDottedName());
  if (!isTrusted && !program.linkField(method, name, isStatic, isStore))
    return fail(op, "illegalAccess",
                "class " + toDottedName(method.owner->name) +
                    " tried to access field " + name.getDottedName());
  if (refuse(op, *field->owner, field->name))
    return;
  op.setFieldAttr(field->getAttr(code.getContext()));
  code.sites[op].field = field;
}

/// Handles the calls that the linked form has another way to make.
bool BodyLinker::rewriteCall(InvokeOp op) {
  MemberAttr callee = op.getCallee();
  StringRef owner = callee.getOwner(), name = callee.getName();
  auto redirect = [&](const Method &target, ValueRange arguments) {
    replace(op, [&](MethodBuilder &builder) {
      return builder.call(target, arguments);
    });
    return true;
  };
  if (owner.starts_with("[") && op.isDispatched()) {
    if (name == "clone" && callee.getDescriptor() == "()Ljava/lang/Object;")
      return redirect(code.getRuntimeMethod(linked::memoryClass, "cloneArray"),
                      op.getArgs());
    op.setCalleeAttr(
        MethodBuilder(op.getOperation())
            .getMember(objectClass, name, callee.getDescriptor().strref()));
    return false;
  }
  if (owner == linked::unsafeClass && name == "objectFieldOffset" &&
      op.getArgs().size() == 3 && isTrusted) {
    StringAttr type = getConstantClass(op.getArgs()[1]);
    StringAttr member = getConstantString(op.getArgs()[2]);
    const Field *field =
        type && member ? findFieldNamed(code.findClass(type), member) : nullptr;
    if (field)
      replace(op, [&](MethodBuilder &builder) {
        Value offset = builder.call(
            code.getRuntimeMethod(linked::nativeClass, "location"), {});
        offset.getDefiningOp()->setAttr(linked::memberKey,
                                        field->getAttr(code.getContext()));
        return offset;
      });
    return field;
  }
  if (!owner.starts_with("java/lang/invoke/"))
    return false;
  if (owner == "java/lang/invoke/VarHandle" && op.isDispatched())
    if (const Method *access = expandHandleAccess(code, method, op))
      return redirect(*access, op.getArgs().drop_front());
  // The JDK makes handles that it may never use, and their uses fail.
  if (!isTrusted && name.ends_with("VarHandle") &&
      !isConstantLookup(program, op)) {
    fail(op, "unsupported",
         findUnsupportedFeature("java/lang/invoke/VarHandle", name));
    return true;
  }
  std::string descriptor = callee.getDescriptor().str();
  if (op.getKind() != InvokeKind::Static)
    descriptor.insert(1, getDescriptor(owner));
  const Method *standIn =
      program.getClass(handlesClass)->findMethod(name, descriptor);
  return standIn && standIn->isStatic() && redirect(*standIn, op.getArgs());
}

void BodyLinker::failCall(InvokeOp op, const Class &named) {
  bool onInterface =
      op.getOnInterface() || op.getKind() == InvokeKind::Interface;
  std::string name = op.getCallee().getDottedName();
  const Method *resolved = program.resolveMethod(op.getCallee(), onInterface);
  if (named.isInterface() != onInterface ||
      (resolved &&
       resolved->isStatic() != (op.getKind() == InvokeKind::Static)))
    return fail(op, "incompatible", name);
  if (!resolved || (resolved->name == "<init>" && resolved->owner != &named))
    return fail(op, "missingMethod", name);
  if (!isTrusted && !program.canAccess(*method.owner, *resolved, named))
    return fail(op, "illegalAccess",
                "class " + toDottedName(method.owner->name) +
                    " tried to access method " + name);
  fail(op, resolved->isAbstract() ? "abstractMethodNamed" : "incompatible",
       name);
}

void BodyLinker::linkCall(InvokeOp op) {
  if (const Member *target = code.defined.lookup(op.getCallee());
      target && isTrusted) {
    code.sites[op].call = {InvokeKind::Static, target->owner,
                           static_cast<const Method *>(target)};
    return;
  }
  const Class *named = resolve(op, op.getCallee().getOwner());
  if (!named || rewriteCall(op))
    return;
  MemberAttr callee = op.getCallee();
  named = program.getClass(callee.getOwner());
  // An unsupported class has no instances to call, but null stands in for the
  // handles.
  if ((!op.isDispatched() || named->name.starts_with("java/lang/invoke/")) &&
      refuse(op, *named, callee.getName()))
    return;

  Call call = {op.getKind(), named, nullptr};
  if (isTrusted)
    call.method = program.resolveMethod(
        callee, op.getOnInterface() || op.getKind() == InvokeKind::Interface);
  else
    call = program.linkCall(*method.owner, op.getKind(), callee,
                            op.getOnInterface());
  if (!call.method || (!call.isDispatched() && call.method->isAbstract()))
    return failCall(op, *named);

  Site &site = code.sites[op];
  site.call = call;
  if (call.isDispatched())
    return;
  op.setCalleeAttr(call.method->getAttr(code.getContext()));
  op.setOnInterface(call.method->owner->isInterface());
  if (auto field = op->getAttrOfType<MemberAttr>(linked::memberKey))
    site.field = program.resolveField(field);
  if (named->name == linked::faultsClass && call.method->name == "unsupported")
    site.unsupported = getConstantString(op.getArgs().front());
}

} // namespace mlir::jvm::linker
