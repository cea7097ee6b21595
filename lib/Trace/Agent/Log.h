//===- Log.h - The log of this JVM ----------------------------------------===//

#ifndef JVM_LIB_TRACE_AGENT_LOG_H
#define JVM_LIB_TRACE_AGENT_LOG_H

#include "../Fact.h"

#include <string>
#include <vector>

namespace mlir::jvm::trace {

/// Adds a log in `folder`. Under nested runs of jvm-trace there are several.
bool openLog(const std::string &folder);

/// Appends a fact that is new. On return the kernel has it, so that a kill
/// cannot lose it.
void record(Fact kind, const std::vector<std::string> &fields);

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_AGENT_LOG_H
