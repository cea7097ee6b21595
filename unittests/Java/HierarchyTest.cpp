//===- HierarchyTest.cpp - Java's rules, on a hierarchy that loads lazily -===//

#include "jvm/Dialect/JavaHierarchy.h"
#include "jvm/Java/Access.h"
#include "jvm/Java/Initialization.h"
#include "jvm/Java/Serialization.h"
#include "jvm/Target/ClassFile/Import.h"
#include "mlir/IR/Threading.h"
#include "mlir/Parser/Parser.h"

#include <gtest/gtest.h>

using namespace mlir;
using namespace mlir::jvm;

namespace {

constexpr llvm::StringLiteral source = R"mlir(
jvm.class public interface abstract @"Top" version 61 : 0 extends "java/lang/Object" {
  jvm.method static "<clinit>" "()V" { jvm.return }
  jvm.method public "run" "()V" { ^bb0(%this: !jvm.ref): jvm.return }
}
jvm.class public interface abstract @"Plain" version 61 : 0 extends "java/lang/Object" implements ["Top"] {
  jvm.method static "<clinit>" "()V" { jvm.return }
}
jvm.class public interface abstract @"Last" version 61 : 0 extends "java/lang/Object" {
  jvm.method static "<clinit>" "()V" { jvm.return }
  jvm.method public "run" "()V" { ^bb0(%this: !jvm.ref): jvm.return }
}
jvm.class public @"Base" version 61 : 0 extends "java/lang/Object" {
  jvm.method static "<clinit>" "()V" { jvm.return }
  jvm.method native "use" "()V"
  jvm.method static native "help" "()V"
  jvm.method private native "readResolve" "()Ljava/lang/Object;"
  jvm.method native "writeReplace" "()Ljava/lang/Object;"
  jvm.method "<init>" "()V" { ^bb0(%this: !jvm.ref): jvm.return }
}
jvm.class public @"Derived" version 61 : 0 extends "Base" implements ["Plain", "Last", "java/io/Serializable"] {
  jvm.method static "<clinit>" "()V" { jvm.return }
  jvm.method static native "help" "()V"
  jvm.field private "kept" "I"
  jvm.field transient "lost" "I"
  jvm.method private native "readResolve" "()Ljava/lang/Object;"
}
jvm.class public @"Colour" version 61 : 0 extends "java/lang/Enum" {
  jvm.field private "kept" "I"
}
jvm.class public @"Orphan" version 61 : 0 extends "Missing" implements ["Top"] {
}
jvm.class public @"Child" version 61 : 0 extends "Orphan" {
}
jvm.class super @"p/Hidden" version 61 : 0 extends "java/lang/Object" {
}
jvm.class public @"java/util/Stack" version 61 : 0 extends "java/lang/Object" {
}
)mlir";

class HierarchyTest : public testing::Test {
protected:
  void SetUp() override {
    context.loadDialect<JVMDialect>();
    module = parseSourceString<ModuleOp>(source, &context);
    ASSERT_TRUE(module);
    classPath = llvm::cantFail(openClassPath(settings));
    build();
  }
  void build(java::Namesake namesake = java::Namesake::Unknown) {
    hierarchy = buildHierarchy(*module, settings, *classPath, namesake);
  }

  const java::Class &get(StringRef name) {
    return *hierarchy->findDeclared(name);
  }
  bool canName(StringRef name, ArrayRef<ModuleDescriptor> descriptors = {}) {
    return java::canName(*hierarchy, get("Base"), get(name), descriptors);
  }
  std::string listInitializers(StringRef name) {
    std::string list;
    for (const java::Method *initializer : java::getInitializers(get(name)))
      list += (initializer->owner->name + " ").str();
    return list;
  }

  MLIRContext context;
  OwningOpRef<ModuleOp> module;
  Settings settings;
  std::unique_ptr<ClassPath> classPath;
  std::unique_ptr<java::Hierarchy> hierarchy;
};

TEST_F(HierarchyTest, GivesAllThreadsTheSameClass) {
  std::array<const java::Class *, 64> found{};
  parallelFor(&context, 0, found.size(), [&](size_t index) {
    found[index] = hierarchy->find("[LDerived;");
  });
  EXPECT_TRUE(llvm::all_equal(found));
  EXPECT_EQ(found[0]->element->superclass, &get("Base"));
}

TEST_F(HierarchyTest, LeadsToTheOpsOfTheApplicationOnly) {
  auto method = get("Base").getInitializer()->op;
  EXPECT_EQ(method->getParentOp(), get("Base").op);
  EXPECT_FALSE(get("java/lang/String").op);
  EXPECT_FALSE(get("java/lang/String").methods[0].op);
}

TEST_F(HierarchyTest, SeesAsFarAsAMissingSuperclass) {
  EXPECT_EQ(hierarchy->find("Child"), nullptr);
  java::Ancestry ancestry = hierarchy->getAncestry("Child");
  EXPECT_EQ(ArrayRef(ancestry.names),
            ArrayRef<StringRef>({"Child", "Orphan", "Missing"}));
  EXPECT_FALSE(ancestry.isComplete());
  EXPECT_TRUE(hierarchy->getAncestry("Derived").isComplete());
  EXPECT_TRUE(hierarchy->isDeclaredSubtype("Child", "Top"));
  EXPECT_FALSE(hierarchy->isDeclaredSubtype("Child", "Last"));
}

TEST_F(HierarchyTest, LetsTheClientSayWhatANamesakeOfTheJDKMeans) {
  EXPECT_EQ(hierarchy->find("java/util/Stack"), nullptr);
  build(java::Namesake::JDK);
  EXPECT_EQ(get("java/util/Stack").origin, java::Class::Origin::JDK);
}

TEST_F(HierarchyTest, NamesOnlyWhatIsPublicAndExported) {
  EXPECT_TRUE(canName("[Ljava/sql/Date;"));
  EXPECT_TRUE(canName("[[I"));
  EXPECT_TRUE(canName("Orphan"));
  EXPECT_FALSE(canName("[LMissing;"));
  EXPECT_FALSE(canName("p/Hidden"));
  EXPECT_FALSE(canName("java/lang/AbstractStringBuilder"));
  EXPECT_FALSE(canName("jdk/internal/misc/Unsafe"));
}

TEST_F(HierarchyTest, NamesOnlyWhatTheApplicationsModuleReads) {
  settings.modules = {"app"};
  build();
  ModuleDescriptor app{
      .name = "app",
      .dependences = {{"java.sql"}, {"java.prefs", false, true}}};
  EXPECT_TRUE(canName("java/sql/Date", app));
  // java.sql passes java.logging on.
  EXPECT_TRUE(canName("java/util/logging/Level", app));
  EXPECT_FALSE(canName("java/util/prefs/Preferences", app));
  EXPECT_FALSE(canName("javax/naming/Name", app));
  EXPECT_FALSE(canName("java/sql/Date"));
  EXPECT_TRUE(canName("java/lang/String"));
  EXPECT_TRUE(canName("Derived"));
}

TEST_F(HierarchyTest, InitializesOnlyInterfacesWithDefaultMethods) {
  EXPECT_EQ(listInitializers("Derived"), "Base Top Last Derived ");
  EXPECT_EQ(listInitializers("Plain"), "Plain ");
}

TEST_F(HierarchyTest, SkipsTheCheckOnlyInAStaticMethodOfTheSameClass) {
  using enum java::InitializationCheck;
  auto check = [&](StringRef owner, StringRef method, StringRef target) {
    return java::getInitializationCheck(*get(owner).findMethod(method, "()V"),
                                        get(target));
  };
  EXPECT_EQ(check("Base", "help", "Base"), None);
  EXPECT_EQ(check("Base", "use", "Base"), Wait);
  EXPECT_EQ(check("Derived", "help", "Base"), Wait);
  EXPECT_EQ(check("Base", "help", "Derived"), Run);
  EXPECT_EQ(check("Top", "run", "Top"), Run);
}

TEST_F(HierarchyTest, SerializesNoTransientFieldAndNoFieldOfAnEnum) {
  EXPECT_TRUE(isSerializedField(*get("Derived").findField("kept", "I")));
  EXPECT_FALSE(isSerializedField(*get("Derived").findField("lost", "I")));
  EXPECT_FALSE(isSerializedField(*get("Colour").findField("kept", "I")));
}

TEST_F(HierarchyTest, FindsWhatAStreamCallsInAPlainSuperclass) {
  using enum java::SerializationHook;
  auto find = [&](StringRef owner, StringRef name) {
    return getSerializationHook(
        *get(owner).findMethod(name, "()Ljava/lang/Object;"));
  };
  EXPECT_EQ(find("Derived", "readResolve"), Reading);
  EXPECT_EQ(find("Base", "readResolve"), None);
  EXPECT_EQ(find("Base", "writeReplace"), Writing);
  EXPECT_EQ(findSerializationConstructor(get("Derived"))->owner, &get("Base"));
}

} // namespace
