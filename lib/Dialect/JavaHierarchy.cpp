//===- JavaHierarchy.cpp - A module's classes in the model of Java --------===//

#include "jvm/Dialect/JavaHierarchy.h"

#include "mlir/IR/Threading.h"

namespace mlir::jvm {

static const ClassOp noClass;
static const FieldOp noField;
static const MethodOp noMethod;
static const std::optional<Lambda> noLambda;

java::Class::Class() : Class(&noClass, &noLambda) {}
java::Field::Field() : Field(&noField) {}
java::Method::Method() : Method(&noMethod) {}

MemberAttr java::Member::getAttr(MLIRContext *context) const {
  return MemberAttr::get(context, StringAttr::get(context, owner->name),
                         StringAttr::get(context, name),
                         StringAttr::get(context, descriptor));
}

namespace {

class ModuleApplication : public java::Application {
public:
  ModuleApplication(ModuleOp module, const Settings &settings)
      : context(module.getContext()), modules(settings.modules) {
    for (ClassOp op : module.getOps<ClassOp>()) {
      classes.push_back(op);
      names.push_back(op.getSymName());
    }
  }

  ArrayRef<StringRef> getClassNames() const override { return names; }
  java::ClassDeclaration declare(size_t index) const override;
  ArrayRef<std::string> getModuleNames() const override { return modules; }
  java::Absent getAbsent() const override {
    return {&noClass, &noField, &noMethod, &noLambda};
  }
  void forEachClass(function_ref<void(size_t)> work) const override {
    parallelFor(context, 0, classes.size(), work);
  }

private:
  MLIRContext *context;
  std::vector<std::string> modules;
  std::vector<ClassOp> classes;
  std::vector<StringRef> names;
};

struct MemberOps {
  SmallVector<FieldOp, 4> fields;
  SmallVector<MethodOp, 8> methods;
};

} // namespace

template <typename Names>
static void appendNames(Names &names, ArrayAttr list) {
  if (list)
    llvm::append_range(names, list.getAsValueRange<StringAttr>());
}

template <typename Op>
static java::MemberDeclaration<Op> declareMember(Op &op, bool hasValue) {
  return {op.getMemberName(), op.getDescriptor(),
          static_cast<uint16_t>(op.getFlags()), hasValue, &op};
}

java::ClassDeclaration ModuleApplication::declare(size_t index) const {
  ClassOp op = classes[index];
  java::ClassDeclaration type;
  type.name = names[index];
  type.flags = op.getFlags();
  type.majorVersion = op.getMajorVersion();
  type.op = &classes[index];
  if (std::optional<StringRef> superclass = op.getSuperclass())
    type.supertypes.push_back(*superclass);
  appendNames(type.supertypes, op.getInterfacesAttr());
  appendNames(type.permittedSubclasses, op.getPermittedSubclassesAttr());
  appendNames(type.nestMembers, op.getNestMembersAttr());
  type.nestHost = op.getNestHost().value_or("");

  auto members = std::make_shared<MemberOps>();
  for (Operation &member : op.getMembers().front()) {
    if (auto method = dyn_cast<MethodOp>(member))
      members->methods.push_back(method);
    else if (auto field = dyn_cast<FieldOp>(member))
      members->fields.push_back(field);
  }
  for (FieldOp &field : members->fields)
    type.fields.push_back(declareMember(field, field.getValue().has_value()));
  for (MethodOp &method : members->methods)
    type.methods.push_back(declareMember(method, /*hasValue=*/false));
  type.storage = std::move(members);
  return type;
}

std::unique_ptr<java::Hierarchy> buildHierarchy(ModuleOp module,
                                                const Settings &settings,
                                                const ClassPath &classPath,
                                                java::Namesake namesake) {
  return std::make_unique<java::Hierarchy>(
      std::make_unique<ModuleApplication>(module, settings), classPath,
      namesake);
}

} // namespace mlir::jvm
