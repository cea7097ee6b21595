//===- DemandAnalysisTest.cpp - The query API -----------------------------===//

#include "jvm/Analysis/Demand/DemandAnalysis.h"

#include "../ProgramFixture.h"

using namespace mlir;
using namespace mlir::jvm;

namespace {

constexpr llvm::StringLiteral source = R"mlir(
jvm.class super @A version 61 : 0 extends "java/lang/Object" {
  jvm.method static "run" "()V" {
    %a = jvm.new "A" at 0
    %b = jvm.new "B" at 1
    %0 = jvm.invoke static "A"::id "(LA;)LA;" (%a) at 2
    %1 = jvm.invoke static "A"::id "(LA;)LA;" (%b) at 3
    jvm.return
  }
  jvm.method static "id" "(LA;)LA;" {
  ^bb0(%a: !jvm.ref):
    jvm.return %a : !jvm.ref
  }
}
jvm.class super @B version 61 : 0 extends "A" {
}
)mlir";

class DemandAnalysisTest : public ProgramFixture {
protected:
  enum Value : uint8_t { NewA, NewB, IdOfA, IdOfB };

  void SetUp() override {
    ASSERT_NO_FATAL_FAILURE(load(source));
    ASSERT_EQ(toString(base.analyze(*program, std::string("A.run"))), "");
    flow = program->getFlow(*program->getApplicationMethods().front());
  }
  PointerId get(Value value) const {
    return base.getConstraints().getPointer(*flow->method,
                                            flow->instrs[value].result);
  }
  ObjectSet getCoarse(Value value) const {
    return base.getSolution().getPointsTo(get(value));
  }

  WholeProgram base{nullptr};
  const Flow *flow = nullptr;
};

TEST_F(DemandAnalysisTest, TellsCallsApart) {
  DemandAnalysis analysis(base);
  ASSERT_EQ(getCoarse(IdOfA).count(), 2U);
  DemandAnswer answer =
      analysis.findPointsTo(*flow->method, flow->instrs[IdOfA].result);
  EXPECT_TRUE(answer.isProved());
  EXPECT_EQ(answer.getObjects().getWords(), getCoarse(NewA).getWords());
  EXPECT_TRUE(analysis.proveNoAlias(get(IdOfA), get(IdOfB)).isProved());
  EXPECT_FALSE(analysis.proveNoAlias(get(IdOfA), get(NewA)).isProved());
}

TEST_F(DemandAnalysisTest, KeepsTheCoarseSetWhenTheBudgetEnds) {
  DemandAnswer answer =
      DemandAnalysis(base, {.budget = 1}).answer({get(IdOfA)});
  EXPECT_EQ(answer.outcome, DemandAnswer::OutOfBudget);
  EXPECT_EQ(answer.getObjects().getWords(), getCoarse(IdOfA).getWords());
}

TEST_F(DemandAnalysisTest, KeepsTheOffendersPath) {
  DemandAnswer answer =
      DemandAnalysis(base).answer({get(IdOfA), program->getClass("B")});
  EXPECT_EQ(answer.outcome, DemandAnswer::Unprovable);
  EXPECT_EQ(answer.offender, *getCoarse(NewA).begin());
  ASSERT_EQ(answer.path.size(), 4U);
  EXPECT_EQ(answer.path[0].pointer, get(NewA));
  EXPECT_EQ(answer.path[1].kind, PathStep::Parameter);
  EXPECT_EQ(answer.path[3].kind, PathStep::Return);
}

TEST_F(DemandAnalysisTest, LaterQueriesUseWhatEarlierOnesProved) {
  DemandQuery query{get(IdOfB), program->getClass("B")};
  for (bool share : {false, true}) {
    DemandAnalysis analysis(base, {.share = share});
    EXPECT_EQ(analysis.answerAll(query).front().passes, 1U);
    DemandAnswer again = analysis.answer(query);
    EXPECT_TRUE(again.isProved());
    EXPECT_EQ(again.passes, share ? 0U : 1U);
  }
}

} // namespace
