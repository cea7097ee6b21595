//===- JSON.h - The part of the JSON report that the page shares ----------===//

#ifndef JVM_LIB_REPORT_JSON_H
#define JVM_LIB_REPORT_JSON_H

#include "jvm/Report/Report.h"
#include "llvm/Support/JSON.h"

namespace mlir::jvm::reporting {

/// Writes the keys `name`, `seconds` and `metrics`.
void writePass(llvm::json::OStream &json, const Report::PassRun &pass);

} // namespace mlir::jvm::reporting

#endif // JVM_LIB_REPORT_JSON_H
