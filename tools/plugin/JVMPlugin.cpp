//===- JVMPlugin.cpp - The dialect and its passes for stock mlir-opt ------===//

#include "jvm/Registration/Registration.h"
#include "jvm/Support/Version.h"
#include "mlir/Tools/Plugins/DialectPlugin.h"
#include "mlir/Tools/Plugins/PassPlugin.h"

using namespace mlir;

extern "C" DialectPluginLibraryInfo mlirGetDialectPluginInfo() {
  return {
      MLIR_PLUGIN_API_VERSION, "jvm", JVM_VERSION_STRING,
      [](DialectRegistry *registry) { jvm::registerAllDialects(*registry); }};
}

extern "C" PassPluginLibraryInfo mlirGetPassPluginInfo() {
  return {MLIR_PLUGIN_API_VERSION, "jvm", JVM_VERSION_STRING,
          jvm::registerAllPasses};
}
