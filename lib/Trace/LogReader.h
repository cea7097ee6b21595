//===- LogReader.h - From the log of a JVM to metadata --------------------===//

#ifndef JVM_LIB_TRACE_LOGREADER_H
#define JVM_LIB_TRACE_LOGREADER_H

#include "MetadataFile.h"

#include <set>

namespace mlir::jvm::trace {

/// Adds the facts of one log. A last line without an end is skipped: its JVM
/// had not yet acted on it.
void readLog(llvm::StringRef text, MetadataFile &metadata,
             std::set<std::string> &warnings);

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_LOGREADER_H
