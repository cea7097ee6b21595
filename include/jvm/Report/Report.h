//===- Report.h - What a run found at each call and cast ------------------===//

#ifndef JVM_REPORT_REPORT_H
#define JVM_REPORT_REPORT_H

#include "jvm/Dialect/Claims.h"
#include "jvm/Target/ClassFile/Export.h"
#include "mlir/Pass/PassManager.h"
#include "llvm/ADT/MapVector.h"

#include <map>

namespace mlir::jvm {

class Program;

/// Follows a pipeline, and remembers every virtual call and cast of the input,
/// including those that a pass deletes.
class Report {
public:
  struct PassRun {
    std::string name;
    double seconds = 0;
    /// Null if the pass records none.
    DictionaryAttr metrics;
  };

  /// One instruction of the input. If the importer copied it out of a
  /// subroutine, this is what holds for all the copies.
  struct Site {
    unsigned line = 0;
    /// The callee of a call, or else the type of a cast.
    MemberAttr callee;
    StringAttr type;
    KnownTargets targets;
    /// The proof that a cast is safe.
    ProofAttr safety;
    /// The target of a direct call.
    TargetAttr direct;
    bool guarded = false, removed = false;
    /// The claims that hold only in some calling context.
    SmallVector<ClaimAttr, 0> contextual;
    /// Why nothing was proved, if an analysis said.
    UnprovedAttr unproved;
    /// Those of every analysis, each as it was made.
    SmallVector<Attribute, 2> claims;
    /// No branch leads to the instruction.
    bool isDead = false;
  };

  struct MethodSites {
    /// The source file's path below its source root; empty if not recorded.
    std::string file;
    /// By bytecode offset.
    std::map<int32_t, Site> sites;
  };

  /// Times the passes of `passes` that have a command-line name, and reads the
  /// sites before each. The report must outlive the run.
  void follow(PassManager &passes);
  /// Reads the sites for the last time, and adds what declarations give.
  void finish(Program &program);

  /// Adds the counts of the jar that the run wrote.
  void recordExport(const ExportStatistics &counts) { exported = counts; }

  void writeJSON(raw_ostream &os) const;

  ArrayRef<PassRun> getPasses() const { return passes; }
  const llvm::MapVector<MemberAttr, MethodSites> &getMethods() const {
    return methods;
  }

private:
  class Instrumentation;
  using ExtraClaims = DenseMap<Operation *, SmallVector<Attribute, 1>>;

  MethodSites &getSites(MethodOp method);
  void readSites(MethodOp method, MethodSites &known,
                 const ExtraClaims &extra) const;

  World world = World::Open;
  ArrayAttr missingClasses;
  std::optional<ExportStatistics> exported;
  std::vector<PassRun> passes;
  llvm::MapVector<MemberAttr, MethodSites> methods;
};

} // namespace mlir::jvm

#endif // JVM_REPORT_REPORT_H
