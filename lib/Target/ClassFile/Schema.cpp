//===- Schema.cpp - The layout of class-file attributes (JVMS 4.7) --------===//

#include "Schema.h"

namespace mlir::jvm {

static constexpr Shape listOf(const Shape &element) {
  return {Shape::List, &element, {}};
}
static constexpr Shape shortListOf(const Shape &element) {
  return {Shape::ShortList, &element, {}};
}
static constexpr Shape recordOf(llvm::ArrayRef<ShapePart> parts) {
  return {Shape::Record, nullptr, parts};
}
static constexpr Shape oneOf(llvm::ArrayRef<ShapePart> parts) {
  return {Shape::Variant, nullptr, parts};
}

namespace {

constexpr Shape u1{Shape::Byte}, u2{Shape::Short}, utf8{Shape::Utf8},
    className{Shape::Class}, nameAndType{Shape::NameAndType},
    constant{Shape::Constant}, rest{Shape::Rest}, nested{Shape::Attributes},
    nothing{Shape::Record}, classNames = listOf(className);

// JVMS 4.7.16
extern const Shape value;
constexpr Shape values = listOf(value);
constexpr ShapePart elementParts[] = {{"name", &utf8}, {"value", &value}};
constexpr Shape element = recordOf(elementParts), elements = listOf(element);
constexpr ShapePart annotationParts[] = {{"type", &utf8},
                                         {"elements", &elements}};
constexpr Shape annotation = recordOf(annotationParts),
                annotations = listOf(annotation),
                parameterAnnotations = shortListOf(annotations);
constexpr ShapePart enumParts[] = {{"type", &utf8}, {"name", &utf8}};
constexpr Shape enumConstant = recordOf(enumParts);
constexpr ShapePart valueParts[] = {
    {"byte", &constant, 'B'},   {"char", &constant, 'C'},
    {"double", &constant, 'D'}, {"float", &constant, 'F'},
    {"int", &constant, 'I'},    {"long", &constant, 'J'},
    {"short", &constant, 'S'},  {"boolean", &constant, 'Z'},
    {"string", &utf8, 's'},     {"enum", &enumConstant, 'e'},
    {"class", &utf8, 'c'},      {"annotation", &annotation, '@'},
    {"array", &values, '['}};
constexpr Shape value = oneOf(valueParts);

// JVMS 4.7.20, without the targets that lie in code.
constexpr ShapePart boundParts[] = {{"parameter", &u1}, {"bound", &u1}};
constexpr Shape bound = recordOf(boundParts);
constexpr ShapePart targetParts[] = {{"class_type_parameter", &u1, 0x00},
                                     {"method_type_parameter", &u1, 0x01},
                                     {"supertype", &u2, 0x10},
                                     {"class_bound", &bound, 0x11},
                                     {"method_bound", &bound, 0x12},
                                     {"field", &nothing, 0x13},
                                     {"result", &nothing, 0x14},
                                     {"receiver", &nothing, 0x15},
                                     {"parameter", &u1, 0x16},
                                     {"throws", &u2, 0x17}};
constexpr ShapePart stepParts[] = {{"kind", &u1}, {"argument", &u1}};
constexpr Shape target = oneOf(targetParts), step = recordOf(stepParts),
                path = shortListOf(step);
constexpr ShapePart typeAnnotationParts[] = {{"target", &target},
                                             {"path", &path},
                                             {"type", &utf8},
                                             {"elements", &elements}};
constexpr Shape typeAnnotation = recordOf(typeAnnotationParts),
                typeAnnotations = listOf(typeAnnotation);

constexpr ShapePart innerParts[] = {{"inner", &className},
                                    {"outer", &className},
                                    {"name", &utf8},
                                    {"flags", &u2}};
constexpr ShapePart enclosingParts[] = {{"class", &className},
                                        {"method", &nameAndType}};
constexpr ShapePart parameterParts[] = {{"name", &utf8}, {"flags", &u2}};
constexpr ShapePart componentParts[] = {
    {"name", &utf8}, {"descriptor", &utf8}, {"metadata", &nested}};
constexpr Shape inner = recordOf(innerParts), innerClasses = listOf(inner),
                enclosing = recordOf(enclosingParts),
                parameter = recordOf(parameterParts),
                parameters = shortListOf(parameter),
                component = recordOf(componentParts),
                components = listOf(component);

constexpr ShapePart attributes[] = {
    {"Signature", &utf8},
    {"Exceptions", &classNames},
    {"InnerClasses", &innerClasses},
    {"EnclosingMethod", &enclosing},
    {"MethodParameters", &parameters},
    {"Record", &components},
    {"Deprecated", &nothing},
    {"Synthetic", &nothing},
    {"SourceDebugExtension", &rest},
    {"AnnotationDefault", &value},
    {"RuntimeVisibleAnnotations", &annotations},
    {"RuntimeInvisibleAnnotations", &annotations},
    {"RuntimeVisibleParameterAnnotations", &parameterAnnotations},
    {"RuntimeInvisibleParameterAnnotations", &parameterAnnotations},
    {"RuntimeVisibleTypeAnnotations", &typeAnnotations},
    {"RuntimeInvisibleTypeAnnotations", &typeAnnotations},
    // These are metadata only where the JVM ignores them: on an instance field,
    // or in a class that is too old.
    {"ConstantValue", &constant},
    {"NestHost", &className},
    {"NestMembers", &classNames},
    {"PermittedSubclasses", &classNames}};

} // namespace

const Shape *findShape(llvm::StringRef attribute) {
  for (const ShapePart &known : attributes)
    if (known.key == attribute)
      return known.shape;
  return nullptr;
}

} // namespace mlir::jvm
