//===- Trace.cpp - Recording what JVMs reflect on -------------------------===//

#include "jvm/Trace/Trace.h"

#include "Command.h"
#include "Fact.h"
#include "LogReader.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/StagedFile.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

using namespace llvm;
using namespace mlir::jvm::trace;
namespace fs = llvm::sys::fs;

namespace mlir::jvm {

static Expected<std::string> findAgent(StringRef prefix) {
  std::string path = (prefix + "/lib/jvm-opt/libJVMTraceAgent.so").str();
  if (!fs::exists(path))
    return makeError(path + ": the agent is missing");
  if (StringRef(path).contains('='))
    return makeError(path +
                     ": a JVM cannot load an agent from a path with '='");
  return path;
}

/// Finds now what would otherwise fail only after the command has run.
static Error checkOutput(StringRef path) {
  if (path == "-")
    return makeError("-: standard output is the command's; name a file");
  if (Error error = MetadataFile::read(path).takeError())
    return error;
  // Opening and closing a pipe would end it.
  return fs::exists(path) && !fs::is_regular_file(path)
             ? Error::success()
             : StagedFile::create(path).takeError();
}

/// A folder that only we can enter, by an absolute path.
static Expected<std::string> createLogFolder() {
  SmallString<128> parent;
  sys::path::system_temp_directory(/*erasedOnReboot=*/true, parent);
  fs::make_absolute(parent);
  std::string folder = (parent + "/jvm-trace-XXXXXX").str();
  if (!::mkdtemp(folder.data()))
    return makeError(parent + ": cannot make a temporary folder: " +
                     errnoAsErrorCode().message());
  return folder;
}

/// The output is replaced and may not exist yet, so the lock is on its folder.
/// Gives the descriptor that holds it. A file system without locks goes
/// without.
static int lockFolderOf(StringRef output) {
  SmallString<128> path;
  if (fs::real_path(output, path))
    path = output;
  sys::path::remove_filename(path);
  int folder = ::open(path.empty() ? "." : path.c_str(), O_RDONLY | O_CLOEXEC);
  while (::flock(folder, LOCK_EX) && errno == EINTR)
    continue;
  return folder;
}

static Error readLogs(StringRef folder, MetadataFile &metadata,
                      std::set<std::string> &warnings) {
  std::error_code code;
  fs::directory_iterator log(folder, code), end;
  if (!code && log == end)
    warnings.insert("the command started no JVM that could be traced");
  for (; !code && log != end; log.increment(code)) {
    if (StringRef(log->path()).ends_with(lostLogSuffix))
      return makeError(folder + ": a JVM could not write its log");
    auto text = MemoryBuffer::getFile(log->path(), /*IsText=*/false,
                                      /*RequiresNullTerminator=*/false);
    if (!text)
      return makeError(log->path() + ": " + text.getError().message());
    readLog((*text)->getBuffer(), metadata, warnings);
  }
  return code ? makeError(folder + ": " + code.message()) : Error::success();
}

static Error merge(StringRef folder, StringRef output,
                   std::set<std::string> &warnings) {
  int lock = lockFolderOf(output);
  scope_exit unlock([&] { ::close(lock); });
  Expected<MetadataFile> metadata = MetadataFile::read(output);
  if (!metadata)
    return metadata.takeError();
  if (Error error = readLogs(folder, *metadata, warnings))
    return error;
  std::unique_ptr<StagedFile> file;
  if (Error error = StagedFile::create(output).moveInto(file))
    return error;
  metadata->print(file->stream());
  return file->commit();
}

Expected<CommandStatus> traceCommand(const TraceOptions &options,
                                     function_ref<void(const Twine &)> warn) {
  assert(!options.command.empty() && "there must be a program to run");
  std::string agent, folder;
  if (Error error = findAgent(options.prefix).moveInto(agent))
    return error;
  if (Error error = checkOutput(options.output))
    return error;

  CommandRunner runner;
  if (Error error = createLogFolder().moveInto(folder))
    return error;
  scope_exit removeLogs([&] { fs::remove_directories(folder); });
  CommandStatus status;
  if (Error error =
          runner.run(options.command, "-agentpath:" + agent + "=" + folder)
              .moveInto(status))
    return error;
  std::set<std::string> warnings;
  if (Error error = merge(folder, options.output, warnings))
    return error;
  for (const std::string &warning : warnings)
    warn(options.output + " may be incomplete: " + warning);
  return status;
}

} // namespace mlir::jvm
