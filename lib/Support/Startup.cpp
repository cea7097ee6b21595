//===- Startup.cpp - What every tool does first ---------------------------===//

#include "jvm/Support/Startup.h"

#include "llvm/Support/CommandLine.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Signals.h"

#include <csignal>
#include <cstdio>
#include <mutex>

using namespace llvm;

namespace mlir::jvm {

Expected<SmallVector<const char *>>
expandArgumentFiles(ArrayRef<char *> arguments, StringSaver &saver) {
  SmallVector<const char *> expanded(arguments);
  if (Error error =
          cl::ExpansionContext(saver.getAllocator(), cl::tokenizeConfigFile)
              .expandResponseFiles(expanded))
    return error;
  return expanded;
}

static void exitOutOfMemory(void *tool, const char *, bool) {
  // Other threads that fail meanwhile wait here for the end.
  static std::mutex first;
  first.lock();
  std::fputs(static_cast<const char *>(tool), stderr);
  std::fputs(": error: out of memory\n", stderr);
  sys::RunInterruptHandlers();
  std::_Exit(1);
}

void refuseOnExhaustion(const char *tool) {
  install_bad_alloc_error_handler(exitOutOfMemory, const_cast<char *>(tool));
  // The write then fails, as on a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
}

} // namespace mlir::jvm
