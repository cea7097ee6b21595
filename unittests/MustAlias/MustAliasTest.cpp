//===- MustAliasTest.cpp - The query API ----------------------------------===//

#include "jvm/Analysis/MustAlias/MustAlias.h"

#include "../ProgramFixture.h"

using namespace mlir;
using namespace mlir::jvm;

namespace {

constexpr llvm::StringLiteral source = R"mlir(
jvm.class super @A version 61 : 0 extends "java/lang/Object" {
  jvm.field "f" "LA;"
  jvm.field "g" "LA;"
  jvm.method static native "unknown" "()V"
  jvm.method static "m" "(LA;LA;)V" {
  ^bb0(%a: !jvm.ref, %b: !jvm.ref):
    jvm.putfield %a, "A"::f "LA;" = %b at 0
    jvm.putfield %a, "A"::g "LA;" = %b at 1
    jvm.invoke static "A"::unknown "()V" () at 2
    %0 = jvm.getfield %a, "A"::f "LA;" at 3
    %1 = jvm.getfield %a, "A"::g "LA;" at 4
    jvm.return
  }
}
)mlir";

class MustAliasTest : public ProgramFixture {
protected:
  void SetUp() override {
    ASSERT_NO_FATAL_FAILURE(load(source));
    flow = program->getFlow(*program->getApplicationMethods().front());
    f = flow->instrs[0].field;
    g = flow->instrs[1].field;
  }

  const Flow *flow = nullptr;
  const Field *f = nullptr, *g = nullptr;
};

TEST_F(MustAliasTest, AnswersAtEachInstruction) {
  MethodAliases aliases = MustAlias(*program).analyze(*flow);
  Value a = flow->values[0], b = flow->values[1];
  auto before = [&](unsigned index) { return flow->instrs[index].op; };
  EXPECT_FALSE(aliases.mustAlias(before(0), {a, {f}}, {b}));
  EXPECT_TRUE(aliases.mustAlias(before(1), {a, {f}}, {b}));
  EXPECT_TRUE(aliases.mustAlias(before(2), {a, {f, f}}, {a, {g, f}}));
  EXPECT_FALSE(aliases.mustAlias(before(3), {a, {f}}, {b}));
  EXPECT_EQ(aliases.getGraphBefore(*module), nullptr);
}

TEST_F(MustAliasTest, UsesABoundOnAnUnknownCall) {
  EXPECT_TRUE(MustAlias(*program).findLicences(*flow).empty());
  MustAliasOptions options;
  options.boundCall = [&](const FlowInstr &) { return CallWrites{{f}}; };
  auto licences = MustAlias(*program, options).findLicences(*flow);
  ASSERT_EQ(licences.size(), 1U);
  EXPECT_EQ(licences[0].first, flow->instrs[4].op);
  EXPECT_EQ(licences[0].second.getEarlier(),
            ValueNameAttr::get(&context, ValueRole::Parameter, 1, -1));
}

} // namespace
