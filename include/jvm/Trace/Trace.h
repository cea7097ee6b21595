//===- Trace.h - Recording what JVMs reflect on ---------------------------===//

#ifndef JVM_TRACE_TRACE_H
#define JVM_TRACE_TRACE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

namespace mlir::jvm {

struct TraceOptions {
  /// The metadata file to create or add to.
  std::string output;
  /// The root of the installed tree, where `lib/jvm-opt` has the agent.
  std::string prefix;
  /// A program, which is looked up on the path, and its arguments.
  std::vector<std::string> command;
};

/// How a command ended.
struct CommandStatus {
  /// Ends this process in the same way.
  [[noreturn]] void repeat() const;

  int exitCode = 0;
  /// The signal that killed it, or 0.
  int signal = 0;
};

/// Runs the command with our streams, and merges what its JVMs reflect on into
/// the output. `warn` hears of each reason why the record may be incomplete.
/// The process must have one thread, as this takes over its signals meanwhile.
llvm::Expected<CommandStatus>
traceCommand(const TraceOptions &options,
             llvm::function_ref<void(const llvm::Twine &)> warn);

} // namespace mlir::jvm

#endif // JVM_TRACE_TRACE_H
