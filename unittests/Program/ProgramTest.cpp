//===- ProgramTest.cpp - Resolution and selection -------------------------===//

#include "jvm/Analysis/Program/Program.h"

#include "../ProgramFixture.h"

using namespace mlir;
using namespace mlir::jvm;

namespace {

constexpr llvm::StringLiteral source = R"mlir(
jvm.class public @"p/Base" version 61 : 0 extends "java/lang/Object" {
  jvm.field private "secret" "I"
  jvm.field public "open" "I"
  jvm.method native "run" "()V"
}
jvm.class public @"q/Foreign" version 61 : 0 extends "p/Base" {
  jvm.method public native "run" "()V"
}
jvm.class public @"p/Widened" version 61 : 0 extends "p/Base" {
  jvm.method public native "run" "()V"
}
jvm.class public @"q/Far" version 61 : 0 extends "p/Widened" {
  jvm.method public native "run" "()V"
}
jvm.class public abstract @Sealed version 61 : 0 extends "java/lang/Object" permits ["Leaf"] {
  jvm.method public abstract "run" "()V"
}
jvm.class public final @Leaf version 61 : 0 extends "Sealed" {
  jvm.method public native "run" "()V"
}
)mlir";

class ProgramTest : public ProgramFixture {
protected:
  void SetUp() override { ASSERT_NO_FATAL_FAILURE(load(source)); }

  const Class &get(StringRef name) { return *program->getClass(name); }
  const Method *getRun(StringRef owner) {
    return get(owner).findMethod("run", "()V");
  }
  MemberAttr refer(StringRef owner, StringRef name, StringRef descriptor) {
    return MemberAttr::get(&context, StringAttr::get(&context, owner),
                           StringAttr::get(&context, name),
                           StringAttr::get(&context, descriptor));
  }
  Call linkRun(StringRef from, StringRef owner) {
    return program->linkCall(get(from), InvokeKind::Virtual,
                             refer(owner, "run", "()V"), /*onInterface=*/false);
  }
};

TEST_F(ProgramTest, LinksOnlyWhatTheCallerMayUse) {
  auto link = [&](StringRef name, bool isStatic) {
    return program->linkField(*getRun("q/Far"), refer("q/Far", name, "I"),
                              isStatic, /*isStore=*/false);
  };
  EXPECT_EQ(link("open", false), get("p/Base").findField("open", "I"));
  EXPECT_EQ(link("open", true), nullptr);
  EXPECT_NE(program->resolveField(refer("q/Far", "secret", "I")), nullptr);
  EXPECT_EQ(link("secret", false), nullptr);
  EXPECT_EQ(linkRun("q/Far", "p/Base").method, nullptr);
}

TEST_F(ProgramTest, OverridesAPackagePrivateMethodOnlyThroughItsPackage) {
  Call call = linkRun("p/Base", "p/Base");
  EXPECT_EQ(selectMethod(get("q/Foreign"), call), getRun("p/Base"));
  EXPECT_EQ(selectMethod(get("q/Far"), call), getRun("q/Far"));
  EXPECT_EQ(selectMethod(get("Leaf"), call), nullptr);
}

TEST_F(ProgramTest, FindsAllTargetsOnlyWhereDeclarationsLimitThem) {
  SmallVector<const Method *> targets;
  ASSERT_TRUE(program->findAllTargets(get("Sealed"), linkRun("Leaf", "Sealed"),
                                      targets));
  EXPECT_TRUE(llvm::equal(targets, ArrayRef(getRun("Leaf"))));
  EXPECT_FALSE(
      program->findAllTargets(get("q/Far"), linkRun("Leaf", "q/Far"), targets));
}

TEST_F(ProgramTest, TrustsTheVerifierWithClassesButNotInterfaces) {
  EXPECT_EQ(program->getVerifiedType("[LLeaf;"), &get("[LLeaf;"));
  EXPECT_EQ(program->getVerifiedType("Ljava/lang/Runnable;"), nullptr);
  EXPECT_EQ(program->getVerifiedType("[Ljava/lang/Runnable;"), nullptr);
}

TEST_F(ProgramFixture, VisitsEachFlowOnceAndKeepsDiagnosticsInOrder) {
  constexpr unsigned numMethods = 2001;
  std::vector<std::string> names, printed;
  std::string text =
      R"(jvm.class @Many version 61 : 0 extends "java/lang/Object" {)";
  for (unsigned index = 0; index < numMethods; ++index)
    text += R"( jvm.method static ")" +
            names.emplace_back("m" + std::to_string(index)) +
            R"(" "()V" { jvm.return })";
  ASSERT_NO_FATAL_FAILURE(load(text + "}"));

  ScopedDiagnosticHandler handler(
      &context, [&](Diagnostic &warning) { printed.push_back(warning.str()); });
  program->forEachFlow([&](const Flow &flow) {
    emitWarning(module->getLoc(), flow.method->name);
  });
  EXPECT_EQ(printed, names);
}

} // namespace
