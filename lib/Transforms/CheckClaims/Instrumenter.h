//===- Instrumenter.h - Calls of the run-time checks ----------------------===//

#ifndef JVM_LIB_TRANSFORMS_CHECKCLAIMS_INSTRUMENTER_H
#define JVM_LIB_TRANSFORMS_CHECKCLAIMS_INSTRUMENTER_H

#include "jvm/Dialect/Claims.h"
#include "mlir/IR/Builders.h"

#include <map>

namespace mlir::jvm::checker {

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

template <typename Kind> auto getClaimsOf(ClaimHolderOp op) {
  return llvm::map_range(
      llvm::make_filter_range(getClaims(op), llvm::IsaPred<Kind>),
      llvm::CastTo<Kind>);
}

/// The text of lists that are too long to repeat, by the class that holds it.
using SharedLists = std::map<std::string, std::string>;

/// A call of a static method of the package `jvmopt`.
struct Check {
  /// Such as `ClaimChecks.check`.
  StringRef method;
  /// It takes these, with `Object` for a reference.
  SmallVector<Value, 3> values;
  /// And then the table and row of the site, if there is one.
  std::optional<SiteRecord> site;
  /// It returns an `int`.
  bool hasResult = false;
};

/// Adds checks to the methods of one class. A check beside an op runs under the
/// op's handlers: it may overflow the stack where the op would have, and a
/// program may catch that.
class Instrumenter {
public:
  explicit Instrumenter(MLIRContext *context) : builder(context) {}

  /// Calls the check just before `op`, and gives its result.
  Value callBefore(Operation *op, const Check &check);
  /// Calls the check once `op` has completed. Does nothing if it takes a result
  /// of `op` that cannot be seen there.
  void callAfter(Operation *op, Check check);
  /// Calls the check before all else in the method, which is its site.
  Value callOnEntry(MethodOp method, const Check &check);
  /// Calls the check when one of the ops throws an exception that would leave
  /// the method.
  void callOnThrow(MethodOp method, ArrayRef<Operation *> ops,
                   const Check &check);
  /// An `int` for a check beside `op`.
  Value getConstant(Operation *op, int32_t value);
  /// Must follow the last call.
  SharedLists finish();

private:
  std::string encodeList(ArrayRef<std::string> items);
  std::string encodeRow(Operation *op, const SiteRecord &site);
  InvokeOp createCall(Operation *op, const Check &check);
  Value addGuard(Operation *op, TryOp like = {}, Block *catchAny = nullptr);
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

} // namespace mlir::jvm::checker

#endif // JVM_LIB_TRANSFORMS_CHECKCLAIMS_INSTRUMENTER_H
