// A pass that prints the classes on which each virtual call can run.

#include "jvm/Analysis/Defensive/DefensiveAnalysis.h"
#include "jvm/Support/Text.h"
#include "mlir/Tools/Plugins/PassPlugin.h"

using namespace mlir;
using namespace mlir::jvm;

struct Receivers : PassWrapper<Receivers, OperationPass<ModuleOp>> {
  StringRef getArgument() const override { return "receivers"; }
  StringRef getDescription() const override {
    return "Print the classes of each call's receiver";
  }

  void runOnOperation() override {
    Program *program = Program::get(getOperation(), getAnalysisManager());
    if (!program)
      return signalPassFailure();
    DefensiveAnalysis analysis(*program);
    getOperation().walk([&](InvokeOp call) {
      if (!call.isDispatched())
        return;
      llvm::outs() << "line " << getLine(call.getLoc()) << ": "
                   << printable(call.getCallee().getName()) << " on";
      if (auto set = analysis.findPointsTo(call.getArgs().front()))
        for (const DefensiveAnalysis::Object &object : set->objects)
          llvm::outs() << ' ' << printable(toDottedName(object.type->name));
      else
        llvm::outs() << " anything";
      llvm::outs() << '\n';
    });
    markAllAnalysesPreserved();
  }
};

void registerReceivers() { PassRegistration<Receivers>(); }

extern "C" PassPluginLibraryInfo mlirGetPassPluginInfo() {
  return {MLIR_PLUGIN_API_VERSION, "receivers", "1", registerReceivers};
}
