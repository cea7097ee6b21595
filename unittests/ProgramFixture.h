//===- ProgramFixture.h - A program parsed from text ----------------------===//

#ifndef JVM_UNITTESTS_PROGRAMFIXTURE_H
#define JVM_UNITTESTS_PROGRAMFIXTURE_H

#include "jvm/Analysis/Program/Program.h"
#include "mlir/Parser/Parser.h"

#include <gtest/gtest.h>

namespace mlir::jvm {

class ProgramFixture : public testing::Test {
protected:
  void load(StringRef source) {
    context.loadDialect<JVMDialect>();
    module = parseSourceString<ModuleOp>(source, &context);
    ASSERT_TRUE(module);
    analyses.emplace(*module, nullptr);
    program = Program::get(*module, *analyses);
    ASSERT_TRUE(program);
  }

  MLIRContext context;
  OwningOpRef<ModuleOp> module;
  std::optional<ModuleAnalysisManager> analyses;
  Program *program = nullptr;
};

} // namespace mlir::jvm

#endif // JVM_UNITTESTS_PROGRAMFIXTURE_H
