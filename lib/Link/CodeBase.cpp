//===- CodeBase.cpp - The code of a closed world --------------------------===//

#include "CodeBase.h"

#include "BodyLinker.h"
#include "jvm/Target/ClassFile/Import.h"

namespace mlir::jvm::linker {

StringRef findUnsupportedFeature(StringRef owner, StringRef member) {
  struct Row {
    StringLiteral prefix, member, feature;
  };
  static constexpr Row rows[] = {
#include "Unsupported.def"
  };
  for (const Row &row : rows) {
    StringRef name = row.prefix;
    if ((name.consume_back("*") ? owner.starts_with(name) : owner == name) &&
        (row.member.empty() || row.member == member))
      return row.feature;
  }
  return {};
}

const Field *findFieldNamed(const Class *type, StringRef name) {
  for (; type; type = type->superclass)
    for (const Field &field : type->fields)
      if (field.name == name)
        return &field;
  return nullptr;
}

const Class *CodeBase::findClass(StringRef name) {
  const Class *lambda = lambdas.lookup(name);
  return lambda ? lambda : program.getClass(name);
}

bool CodeBase::isInJDK(const Class &type) const {
  const Class *base = &type;
  while (base->element)
    base = base->element;
  return base->origin == Class::Origin::JDK ||
         program.getClassPath().getJDKModule(getPackage(base->name)) ==
             "java.base";
}

static OwningOpRef<ClassOp> declareLambda(MLIRContext *context,
                                          const Class &type) {
  OpBuilder builder(context);
  OperationState state(builder.getUnknownLoc(), ClassOp::getOperationName());
  state.addRegion()->emplaceBlock();
  auto op = cast<ClassOp>(Operation::create(state));
  op.setSymName(type.name);
  op.setFlags(type.flags);
  op.setMajorVersion(type.getAccessor().majorVersion);
  op.setMinorVersion(0);
  op.setSuperclass(type.superclass->name);
  op.setInterfacesAttr(builder.getStrArrayAttr(llvm::map_to_vector(
      type.interfaces, [](const Class *super) { return super->name; })));
  return op;
}

ClassOp CodeBase::getDeclaration(const Class &type) {
  if (type.op)
    return type.op;
  OwningOpRef<ClassOp> &op = declarations[&type];
  if (!op)
    op = type.file ? importDeclaration(getContext(), *type.file)
                   : declareLambda(getContext(), type);
  return *op;
}

OwningOpRef<MethodOp> CodeBase::copySource(const Method &method) {
  if (method.isAbstract() || method.isNative())
    return nullptr;
  if (MethodOp op = method.op)
    return op.clone();
  return program.materialize(method);
}

MethodOp CodeBase::getBody(const Method &method) {
  if (auto known = bodies.find(&method); known != bodies.end())
    return *known->second;
  OwningOpRef<MethodOp> body;
  if (!method.isAbstract() &&
      !(method.isNative() && linked::isProvided(method)))
    body = BodyLinker(*this, method).run();
  return *(bodies[&method] = std::move(body));
}

bool CodeBase::isConstant(const Field &field) {
  const Class &owner = *field.owner;
  if (!field.isFinal() || !field.isStatic())
    return false;
  // Before Java 9, any method of the class could store to a final field.
  constexpr unsigned firstStrictVersion = 53;
  if (owner.majorVersion >= firstStrictVersion || owner.lambda)
    return true;
  auto [stores, isNew] = reassignedFinals.try_emplace(&owner);
  if (isNew)
    for (const Method &method : owner.methods) {
      OwningOpRef<MethodOp> copy =
          method.op ? OwningOpRef<MethodOp>() : copySource(method);
      if (MethodOp body = copy ? *copy : method.op;
          body && method.name != "<clinit>")
        body.walk([&, &found = stores->second](PutStaticOp store) {
          found.insert(program.resolveField(store.getField()));
        });
    }
  return !stores->second.contains(&field);
}

const Method &CodeBase::define(const Class &owner, StringRef stem,
                               const Twine &descriptor, Location loc,
                               function_ref<void(MethodBuilder &)> write) {
  Method &method = definedMethods.emplace_back();
  method.owner = &owner;
  method.descriptor = StringAttr::get(getContext(), descriptor);
  method.flags = AccPublic | AccStatic | AccSynthetic;
  for (size_t number = definedIn[&owner].size();
       method.name.empty() || defined.contains(method.getAttr(getContext())) ||
       owner.findMethod(method.name, method.descriptor);
       ++number)
    method.name = StringAttr::get(getContext(), stem + "$" + Twine(number));
  definedIn[&owner].push_back(&method);
  defined[method.getAttr(getContext())] = &method;

  OwningOpRef<MethodOp> body = declareMethod(loc, method);
  MethodBuilder builder(*body);
  write(builder);
  BodyLinker(*this, method).link(*body);
  bodies[&method] = std::move(body);
  return method;
}

const Field *CodeBase::addLambda(const Class &type) {
  if (!lambdas.try_emplace(type.name, &type).second)
    return getSharedInstance(type);
  for (const Field &captured : type.fields)
    defined[captured.getAttr(getContext())] = &captured;
  if (!type.fields.empty())
    return nullptr;
  Field &field = definedFields.emplace_back();
  field.owner = &type;
  field.name = "instance";
  field.descriptor = "Ljava/lang/Object;";
  field.flags = AccPublic | AccStatic | AccFinal;
  defined[field.getAttr(getContext())] = &field;
  return sharedInstances[&type] = &field;
}

} // namespace mlir::jvm::linker
