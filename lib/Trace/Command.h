//===- Command.h - Running a command in our stead -------------------------===//

#ifndef JVM_LIB_TRACE_COMMAND_H
#define JVM_LIB_TRACE_COMMAND_H

#include "jvm/Trace/Trace.h"

#include <csignal>

namespace mlir::jvm::trace {

/// While it lives, the signals that ask a process to end are held back, so
/// that they reach the command and cannot cut the merge short.
class CommandRunner {
public:
  CommandRunner();
  CommandRunner(const CommandRunner &) = delete;
  ~CommandRunner();

  /// Runs the command with `javaOption` for each JVM under it, and waits.
  llvm::Expected<CommandStatus> run(llvm::ArrayRef<std::string> command,
                                    llvm::StringRef javaOption);

private:
  sigset_t held, originalMask;
};

} // namespace mlir::jvm::trace

#endif // JVM_LIB_TRACE_COMMAND_H
