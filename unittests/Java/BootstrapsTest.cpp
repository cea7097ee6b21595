//===- BootstrapsTest.cpp - What call sites are taken to do ---------------===//

#include "jvm/Java/Bootstraps.h"

#include <gtest/gtest.h>

using namespace mlir;
using namespace mlir::jvm;

namespace {

using Argument = java::BootstrapArgument;

Argument text(StringRef value) { return {Argument::String, 0, value}; }

Argument handle(Argument::Kind kind, StringRef owner, StringRef name) {
  return {.kind = kind, .member = {owner, name, "I"}};
}

Argument callOf(StringRef owner, std::vector<Argument> arguments) {
  arguments.insert(arguments.begin(),
                   handle(Argument::MethodHandle, owner, "of"));
  return {
      .kind = Argument::Dynamic,
      .computation = {"invoke",
                      "Ljava/lang/Object;",
                      {"java/lang/invoke/ConstantBootstraps", "invoke", "()V"},
                      arguments}};
}

java::SiteMeaning concat(const std::vector<Argument> &arguments) {
  return interpret(java::CallSite{"concat",
                                  "(I)Ljava/lang/String;",
                                  {"java/lang/invoke/StringConcatFactory",
                                   "makeConcatWithConstants", "()V"},
                                  arguments});
}

java::SiteMeaning print(StringRef labels, const Argument &component) {
  return interpret(
      java::CallSite{"toString",
                     "(LR;)Ljava/lang/String;",
                     {"java/lang/runtime/ObjectMethods", "bootstrap", "()V"},
                     {{Argument::Class, 0, "R"}, text(labels), component}});
}

java::SiteMeaning match(const Argument &label) {
  return interpret(java::CallSite{
      "typeSwitch",
      "(Ljava/lang/Object;I)I",
      {"java/lang/runtime/SwitchBootstraps", "typeSwitch", "()V"},
      {label}});
}

java::SiteMeaning lambda(const std::vector<Argument> &extras) {
  Argument type{Argument::MethodType, 0, "()V"};
  java::CallSite site{
      "run",
      "()LI;",
      {"java/lang/invoke/LambdaMetafactory", "altMetafactory", "()V"},
      {type, handle(Argument::MethodHandle, "A", "body"), type}};
  llvm::append_range(site.arguments, extras);
  return interpret(site);
}

bool isUnknown(const java::SiteMeaning &meaning) {
  return std::holds_alternative<java::UnknownSite>(meaning);
}

TEST(BootstrapsTest, SplitsARecipe) {
  using Part = java::ConcatSite::Part;
  auto site = std::get<java::ConcatSite>(concat({text("a=\1\2"), text("\1")}));
  ASSERT_EQ(site.parts.size(), 3U);
  EXPECT_EQ(site.parts[0].text, "a=");
  EXPECT_EQ(site.parts[1].kind, Part::NextOperand);
  EXPECT_EQ(site.parts[2].kind, Part::Text);
  EXPECT_EQ(site.parts[2].text, "\1");
}

TEST(BootstrapsTest, RefusesARecipeThatDoesNotFit) {
  EXPECT_TRUE(isUnknown(concat({text("\1\1")})));
  EXPECT_TRUE(isUnknown(concat({text("\1\2")})));
  EXPECT_TRUE(isUnknown(concat({})));
}

TEST(BootstrapsTest, ReadsARecordOnlyThroughItsOwnFields) {
  Argument own = handle(Argument::Getter, "R", "x");
  EXPECT_EQ(std::get<java::RecordSite>(print("x", own)).components[0].name,
            "x");
  EXPECT_TRUE(isUnknown(print("x;y", own)));
  EXPECT_TRUE(isUnknown(print("x", handle(Argument::Getter, "Other", "x"))));
  EXPECT_TRUE(isUnknown(print("x", handle(Argument::MethodHandle, "R", "x"))));
}

TEST(BootstrapsTest, TakesAComputedArgumentForUnknownCode) {
  Argument computed = callOf("Factory", {});
  EXPECT_TRUE(isUnknown(concat({text("\1\2"), computed})));
  EXPECT_TRUE(isUnknown(print("x", computed)));
  EXPECT_TRUE(isUnknown(match(computed)));
}

TEST(BootstrapsTest, FindsTheEnumOfASwitchLabel) {
  Argument type = callOf("java/lang/constant/ClassDesc", {text("a.E")});
  auto site = std::get<java::SwitchSite>(
      match(callOf("java/lang/Enum$EnumDesc", {type, text("X")})));
  ASSERT_EQ(site.enums.size(), 1U);
  EXPECT_EQ(site.enums[0], "a/E");
}

TEST(BootstrapsTest, ReadsMarkersAndBridges) {
  Argument one{Argument::Int, 1}, marker{Argument::Class, 0, "M"};
  auto site =
      std::get<java::LambdaSite>(lambda({{Argument::Int, 7},
                                         one,
                                         marker,
                                         one,
                                         {Argument::MethodType, 0, "()I"}}));
  EXPECT_EQ(ArrayRef(site.interfaces),
            ArrayRef<StringRef>({"I", "java/io/Serializable", "M"}));
  EXPECT_EQ(ArrayRef(site.descriptors), ArrayRef<StringRef>({"()V", "()I"}));
  EXPECT_TRUE(
      isUnknown(lambda({{Argument::Int, 2}, {Argument::Int, 2}, marker})));
}

} // namespace
