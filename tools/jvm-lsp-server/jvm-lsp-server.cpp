//===- jvm-lsp-server.cpp - A language server for stored IR ---------------===//

#include "jvm/CommandLine/CommandLine.h"
#include "jvm/Registration/Registration.h"
#include "mlir/Tools/mlir-lsp-server/MlirLspServerMain.h"

using namespace mlir;
namespace cl = llvm::cl;

int main(int argc, char **argv) {
  DialectRegistry registry;
  jvm::registerAllDialects(registry);
  // The server declares and parses its own options, which are then the only
  // ones that `--help` shows.
  cl::HideUnrelatedOptions(jvm::getToolCategory());
  cl::SetVersionPrinter(
      [](raw_ostream &os) { jvm::printVersion(os, "jvm-lsp-server"); });
  return failed(MlirLspServerMain(argc, argv, registry));
}
