//===- Startup.cpp - What every tool does first ---------------------------===//

#include "jvm/Support/Startup.h"

#include "jvm/Support/Error.h"
#include "jvm/Support/TextFile.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Signals.h"

#include <csignal>
#include <cstdio>
#include <mutex>

using namespace llvm;

namespace mlir::jvm {

/// `open` holds the files that led to this argument.
static Error expandArgument(const char *argument, StringSaver &saver,
                            SmallVectorImpl<sys::fs::UniqueID> &open,
                            SmallVectorImpl<const char *> &expanded) {
  StringRef path = argument;
  sys::fs::UniqueID id;
  // What names no file may be an ordinary argument that starts with `@`.
  if (!path.consume_front("@") || sys::fs::getUniqueID(path, id)) {
    expanded.push_back(argument);
    return Error::success();
  }
  if (is_contained(open, id))
    return makeError(path + ": the file of arguments includes itself");
  std::unique_ptr<MemoryBuffer> file;
  std::vector<std::string> arguments;
  if (Error error =
          errorOrToExpected(MemoryBuffer::getFile(path)).moveInto(file))
    return inContext(path, std::move(error));
  if (Error error = decodeTextFile(std::move(file)).moveInto(file))
    return inContext(path, std::move(error));
  if (Error error = splitArguments(file->getBuffer()).moveInto(arguments))
    return inContext(path, std::move(error));
  open.push_back(id);
  for (const std::string &inner : arguments)
    if (Error error =
            expandArgument(saver.save(inner).data(), saver, open, expanded))
      return error;
  open.pop_back();
  return Error::success();
}

Expected<SmallVector<const char *>>
expandArgumentFiles(ArrayRef<char *> arguments, StringSaver &saver) {
  SmallVector<const char *> expanded;
  SmallVector<sys::fs::UniqueID> open;
  for (const char *argument : arguments)
    if (Error error = expandArgument(argument, saver, open, expanded))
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
