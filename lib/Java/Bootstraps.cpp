//===- Bootstraps.cpp - What invokedynamic does (JVMS 5.4.3.6) ------------===//

#include "jvm/Java/Bootstraps.h"

#include "JDKTable.h"
#include "llvm/ADT/StringExtras.h"

namespace mlir::jvm::java {

using Argument = BootstrapArgument;

static bool startsWith(ArrayRef<Argument> arguments,
                       ArrayRef<Argument::Kind> kinds) {
  return arguments.size() >= kinds.size() &&
         llvm::all_of(llvm::zip(arguments, kinds), [](auto pair) {
           return std::get<0>(pair).kind == std::get<1>(pair);
         });
}

/// Takes a count, and that many arguments of one kind, from the front.
static bool takeList(ArrayRef<Argument> &rest, Argument::Kind kind,
                     SmallVectorImpl<StringRef> &list) {
  if (!startsWith(rest, Argument::Int))
    return false;
  int32_t count = rest.consume_front().number;
  for (; count > 0 && startsWith(rest, kind); --count)
    if (StringRef item = rest.consume_front().text;
        !llvm::is_contained(list, item))
      list.push_back(item);
  return count == 0;
}

/// Reads the flags, marker interfaces and bridges of `altMetafactory`.
static bool readExtras(ArrayRef<Argument> rest, LambdaSite &lambda) {
  enum Flag : uint8_t { Serializable = 1, Markers = 2, Bridges = 4 };
  if (!startsWith(rest, Argument::Int))
    return false;
  int32_t flags = rest.consume_front().number;
  if (flags & Serializable)
    lambda.interfaces.push_back("java/io/Serializable");
  return (!(flags & Markers) ||
          takeList(rest, Argument::Class, lambda.interfaces)) &&
         (!(flags & Bridges) ||
          takeList(rest, Argument::MethodType, lambda.descriptors));
}

static SiteMeaning readLambda(const CallSite &site, bool hasExtras) {
  ArrayRef<Argument> arguments = site.arguments;
  StringRef result = MethodDescriptor::split(site.descriptor).result;
  if (!startsWith(arguments, {Argument::MethodType, Argument::MethodHandle,
                              Argument::MethodType}) ||
      !result.starts_with("L") || site.name.starts_with("<"))
    return UnknownSite();
  LambdaSite lambda{
      {getTypeName(result)}, {arguments[0].text}, arguments[2].text};
  if (hasExtras ? !readExtras(arguments.drop_front(3), lambda)
                : arguments.size() != 3)
    return UnknownSite();
  return lambda;
}

static SiteMeaning readConcat(const CallSite &site, bool hasRecipe) {
  using Part = ConcatSite::Part;
  constexpr char operandMark = '\1', constantMark = '\2';
  auto signature = MethodDescriptor::split(site.descriptor);
  ArrayRef<Argument> constants = site.arguments;
  if (signature.result != "Ljava/lang/String;" ||
      (hasRecipe ? !startsWith(constants, Argument::String)
                 : !constants.empty()))
    return UnknownSite();
  ConcatSite concat;
  if (!hasRecipe) {
    concat.parts.assign(signature.parameters.size(), {Part::NextOperand});
    return concat;
  }

  StringRef recipe = constants.consume_front().text;
  if (recipe.count(operandMark) != signature.parameters.size() ||
      recipe.count(constantMark) != constants.size())
    return UnknownSite();
  while (!recipe.empty()) {
    StringRef text = recipe.take_until(
        [](char c) { return c == operandMark || c == constantMark; });
    if (!text.empty())
      concat.parts.push_back({Part::Text, text});
    else if (recipe.front() == operandMark)
      concat.parts.push_back({Part::NextOperand});
    else if (const Argument &constant = constants.consume_front();
             constant.kind == Argument::String)
      concat.parts.push_back({Part::Text, constant.text});
    else
      concat.parts.push_back({Part::OtherConstant});
    recipe = recipe.drop_front(std::max<size_t>(text.size(), 1));
  }
  return concat;
}

static SiteMeaning readRecordMethod(const CallSite &site) {
  ArrayRef<Argument> arguments = site.arguments;
  if (!startsWith(arguments, {Argument::Class, Argument::String}))
    return UnknownSite();
  RecordSite method{RecordSite::ToString, arguments[0].text};
  for (const Argument &getter : arguments.drop_front(2)) {
    if (getter.kind != Argument::Getter || getter.member.owner != method.record)
      return UnknownSite();
    method.components.push_back(getter.member);
  }

  StringRef rest = site.descriptor;
  if (!rest.consume_front("(" + getDescriptor(method.record)))
    return UnknownSite();
  if (site.name == "equals" && rest == "Ljava/lang/Object;)Z") {
    method.kind = RecordSite::Equals;
  } else if (site.name == "hashCode" && rest == ")I") {
    method.kind = RecordSite::HashCode;
  } else {
    // As with `String.split`, empty labels at the end do not count.
    if (StringRef labels = arguments[1].text.rtrim(';'); !labels.empty())
      labels.split(method.labels, ';');
    if (site.name != "toString" || rest != ")Ljava/lang/String;" ||
        method.labels.size() != method.components.size())
      return UnknownSite();
  }
  return method;
}

static Bootstrap findBootstrap(const MemberReference &method) {
  return std::get<Bootstrap>(
      findFacts(method.owner, method.name, method.descriptor));
}

/// The arguments of a constant that is computed as `owner.of(...)`, or none.
static ArrayRef<Argument> getFactoryArguments(const Argument &constant,
                                              StringRef owner) {
  const CallSite &site = constant.computation;
  if (findBootstrap(site.bootstrap) != Bootstrap::InvokeHandle ||
      !startsWith(site.arguments, Argument::MethodHandle) ||
      site.arguments[0].member.owner != owner ||
      site.arguments[0].member.name != "of")
    return {};
  return ArrayRef(site.arguments).drop_front();
}

/// The enum in a label of the form `EnumDesc.of(ClassDesc.of("a.E"), "X")`.
static std::optional<std::string> readEnumLabel(const Argument &label) {
  ArrayRef<Argument> outer =
      getFactoryArguments(label, "java/lang/Enum$EnumDesc");
  if (outer.size() != 2 || outer[1].kind != Argument::String)
    return std::nullopt;
  ArrayRef<Argument> inner =
      getFactoryArguments(outer[0], "java/lang/constant/ClassDesc");
  if (inner.size() != 1 || inner[0].kind != Argument::String)
    return std::nullopt;
  std::string name = inner[0].text.str();
  llvm::replace(name, '.', '/');
  return name;
}

static SiteMeaning readSwitch(const CallSite &site, bool isOnEnum) {
  auto signature = MethodDescriptor::split(site.descriptor);
  if (signature.parameters.size() != 2 || signature.result != "I")
    return UnknownSite();
  SwitchSite choice;
  if (isOnEnum)
    choice.enums.push_back(getTypeName(signature.parameters[0]).str());
  for (const Argument &label : site.arguments) {
    if (label.kind != Argument::Dynamic)
      continue;
    std::optional<std::string> name = readEnumLabel(label);
    if (!name)
      return UnknownSite();
    choice.enums.push_back(std::move(*name));
  }
  return choice;
}

SiteMeaning interpret(const CallSite &site) {
  Bootstrap bootstrap = findBootstrap(site.bootstrap);
  bool isSwitch =
      bootstrap == Bootstrap::TypeSwitch || bootstrap == Bootstrap::EnumSwitch;
  auto isComputed = [](const Argument &argument) {
    return argument.kind == Argument::Dynamic;
  };
  if (!site.descriptor.starts_with("(") ||
      (!isSwitch && llvm::any_of(site.arguments, isComputed)))
    return UnknownSite();
  switch (bootstrap) {
  case Bootstrap::Lambda:
  case Bootstrap::LambdaWithExtras:
    return readLambda(site, bootstrap == Bootstrap::LambdaWithExtras);
  case Bootstrap::Concat:
  case Bootstrap::ConcatWithRecipe:
    return readConcat(site, bootstrap == Bootstrap::ConcatWithRecipe);
  case Bootstrap::RecordMethod:
    return readRecordMethod(site);
  case Bootstrap::TypeSwitch:
  case Bootstrap::EnumSwitch:
    return readSwitch(site, bootstrap == Bootstrap::EnumSwitch);
  case Bootstrap::InvokeHandle:
  case Bootstrap::None:
    break;
  }
  return UnknownSite();
}

bool isKnownBootstrap(const MemberReference &method) {
  Bootstrap bootstrap = findBootstrap(method);
  return bootstrap != Bootstrap::None && bootstrap != Bootstrap::InvokeHandle;
}

} // namespace mlir::jvm::java
