//===- DescriptorTest.cpp - Names and descriptors -------------------------===//

#include "jvm/ClassFile/Descriptor.h"

#include <gtest/gtest.h>

using namespace mlir::jvm;

TEST(Descriptor, SplitsAMethod) {
  auto descriptor = MethodDescriptor::split("(J[[La/B;La)b;Z)[D");
  EXPECT_EQ(descriptor.parameters, (llvm::SmallVector<llvm::StringRef, 8>{
                                       "J", "[[La/B;", "La)b;", "Z"}));
  EXPECT_EQ(descriptor.result, "[D");
  EXPECT_EQ(descriptor.getParameterSlots(), 5U);
}

TEST(Descriptor, RefusesMalformedMethods) {
  EXPECT_TRUE(MethodDescriptor::parse("()V"));
  for (const char *text :
       {"", "(", "()", "(V)V", "(L;)V", "(La.b;)V", "()VV", "([)V", "(La)V"})
    EXPECT_FALSE(MethodDescriptor::parse(text)) << text;
}

TEST(Descriptor, KeepsTheLimitsOfTheJVM) {
  EXPECT_TRUE(isFieldDescriptor(std::string(255, '[') + "I"));
  EXPECT_FALSE(isFieldDescriptor(std::string(256, '[') + "I"));
  EXPECT_TRUE(MethodDescriptor::parse("(" + std::string(127, 'J') + "I)V"));
  EXPECT_FALSE(MethodDescriptor::parse("(" + std::string(128, 'J') + ")V"));
}

TEST(Descriptor, ChecksNames) {
  EXPECT_TRUE(isClassName("a/b c/D$1"));
  for (const char *name : {"", "/a", "a/", "a//b", "a.b", "[I"})
    EXPECT_FALSE(isClassName(name)) << name;
  EXPECT_TRUE(isMethodName("<init>"));
  EXPECT_FALSE(isMethodName("<other>"));
  EXPECT_TRUE(isFieldName("<other>"));
}
