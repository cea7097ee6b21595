//===- DefensiveAnalysisTest.cpp - The query API --------------------------===//

#include "jvm/Analysis/Defensive/DefensiveAnalysis.h"

#include "../ProgramFixture.h"

using namespace mlir;
using namespace mlir::jvm;

namespace {

constexpr llvm::StringLiteral source = R"mlir(
jvm.class super @A version 61 : 0 extends "java/lang/Object" {
  jvm.field "f" "LA;"
  jvm.method static native "unknown" "(LA;)V"
  jvm.method static "m" "(LA;)V" {
  ^bb0(%given: !jvm.ref):
    %box = jvm.new "A" at 0
    %unset = jvm.getfield %box, "A"::f "LA;" at 1
    %item = jvm.new "A" at 2
    jvm.putfield %box, "A"::f "LA;" = %item at 3
    %local = jvm.getfield %box, "A"::f "LA;" at 4
    jvm.putfield %given, "A"::f "LA;" = %item at 5
    %shared = jvm.getfield %given, "A"::f "LA;" at 6
    jvm.invoke static "A"::unknown "(LA;)V" (%box) at 7
    %escaped = jvm.getfield %box, "A"::f "LA;" at 8
    %fails = jvm.getfield %unset, "A"::f "LA;" at 9
    %dead = jvm.new "A" at 10
    jvm.return
  }
}
)mlir";

class DefensiveAnalysisTest : public ProgramFixture {
protected:
  void SetUp() override {
    ASSERT_NO_FATAL_FAILURE(load(source));
    method = program->getApplicationMethods().front();
  }

  /// Each offset in the source is the instruction's index.
  Value getResultAt(unsigned bci) const {
    return program->getFlow(*method)->instrs[bci].op->getResult(0);
  }

  const Method *method = nullptr;
};

TEST_F(DefensiveAnalysisTest, NamesTheAllocationThatALocalFieldHolds) {
  auto set = DefensiveAnalysis(*program).findPointsTo(getResultAt(4));
  ASSERT_TRUE(set);
  ASSERT_EQ(set->objects.size(), 1U);
  EXPECT_EQ(set->objects[0],
            (DefensiveAnalysis::Object{method, 2, method->owner}));
  EXPECT_FALSE(set->mayBeNull);
}

TEST_F(DefensiveAnalysisTest, TellsNullFromCodeThatNeverRuns) {
  DefensiveAnalysis analysis(*program);
  auto unset = analysis.findPointsTo(getResultAt(1));
  auto dead = analysis.findPointsTo(getResultAt(10));
  ASSERT_TRUE(unset && dead);
  EXPECT_TRUE(unset->objects.empty() && unset->mayBeNull);
  EXPECT_TRUE(dead->objects.empty() && !dead->mayBeNull);
}

TEST_F(DefensiveAnalysisTest, DoesNotBoundWhatUnknownCodeCanChange) {
  DefensiveAnalysis analysis(*program);
  EXPECT_FALSE(
      analysis.findPointsTo(MethodOp(method->op).getBody().getArgument(0)));
  EXPECT_FALSE(analysis.findPointsTo(getResultAt(6)));
  EXPECT_FALSE(analysis.findPointsTo(getResultAt(8)));
}

TEST_F(DefensiveAnalysisTest, BoundsASharedFieldOnlyWithoutRaces) {
  DefensivePTAPassOptions options;
  options.threads = ThreadModel::DRF;
  DefensiveAnalysis analysis(*program, options);
  EXPECT_TRUE(analysis.findPointsTo(getResultAt(6)));
  EXPECT_FALSE(analysis.findPointsTo(getResultAt(8)));
}

} // namespace
