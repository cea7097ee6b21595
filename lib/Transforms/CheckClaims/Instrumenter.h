//===- Instrumenter.h - Calls of the run-time checks ----------------------===//

#ifndef JVM_LIB_TRANSFORMS_CHECKCLAIMS_INSTRUMENTER_H
#define JVM_LIB_TRANSFORMS_CHECKCLAIMS_INSTRUMENTER_H

#include "jvm/Dialect/JVMOps.h"
#include "mlir/IR/Builders.h"

#include <map>

namespace mlir::jvm {

/// What the run-time checks are told of one site: see jvmopt/Site.java.
struct SiteRecord {
  struct Claim {
    /// What is claimed, in a word that the site's check knows.
    StringRef word;
    ProofAttr proof;
    std::vector<std::string> items;
  };

  StringRef kind;
  std::vector<std::string> subject;
  SmallVector<Claim, 2> claims;
};

/// The text of lists that are too long to repeat, by the class that holds it.
using SharedLists = std::map<std::string, std::string>;

/// Adds checks to the methods of one class.
class Instrumenter {
public:
  explicit Instrumenter(MLIRContext *context) : builder(context) {}

  /// Calls the method `check` of `jvmopt.ClaimChecks` just before `op`, under
  /// the same handlers. It takes `values`, with `Object` for a reference, and
  /// then the site's table and row.
  void callBefore(Operation *op, StringRef check, ValueRange values,
                  const SiteRecord &site);
  /// The same once `op` has completed, with its result before the `values`.
  void callAfter(Operation *op, StringRef check, ValueRange values,
                 const SiteRecord &site);
  /// Must follow the last call.
  SharedLists finish();

private:
  std::string encodeList(ArrayRef<std::string> items);
  std::string encodeRow(Operation *op, const SiteRecord &site);
  InvokeOp createCall(Operation *op, StringRef check, ValueRange values,
                      const SiteRecord &site);
  void finishTable();

  OpBuilder builder;
  /// The table being filled, and the constants that will hold it.
  std::string table;
  int32_t rows = 0;
  SmallVector<StringOp> references;
  SharedLists lists;
};

/// Whether the class is one that `addRuntime` adds.
bool isRuntimeClass(ClassOp op);
/// Adds the classes that the checks need and that the module lacks.
void addRuntime(ModuleOp module, const SharedLists &lists);

} // namespace mlir::jvm

#endif // JVM_LIB_TRANSFORMS_CHECKCLAIMS_INSTRUMENTER_H
