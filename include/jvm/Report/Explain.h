//===- Explain.h - A report for people to read ----------------------------===//

#ifndef JVM_REPORT_EXPLAIN_H
#define JVM_REPORT_EXPLAIN_H

#include "jvm/Report/Report.h"
#include "jvm/Report/SourcePath.h"
#include "jvm/Report/Stories.h"

namespace mlir::jvm {

/// Refuses a pattern that names no call or cast of `module`, with a suggestion.
llvm::Error checkPattern(const SitePattern &pattern, ModuleOp module);

/// Tells the story of each chosen site of a finished report. For one that stays
/// open, it tries other options on a copy of `module` and says which help.
void explainSites(raw_ostream &os, const Report &report, const Stories &stories,
                  ModuleOp module, const SourcePath &sources);

/// Writes a finished report as one page that loads nothing else.
void writeHTML(raw_ostream &os, const Report &report, const Stories &stories,
               Program &program, const SourcePath &sources);

} // namespace mlir::jvm

#endif // JVM_REPORT_EXPLAIN_H
