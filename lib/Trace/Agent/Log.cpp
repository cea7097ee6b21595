//===- Log.cpp - The log of this JVM --------------------------------------===//

#include "Log.h"

#include <cerrno>
#include <cstdio>
#include <fcntl.h>
#include <mutex>
#include <unistd.h>
#include <unordered_set>
#include <utility>

namespace mlir::jvm::trace {
namespace {
struct LogFile {
  std::string path;
  int descriptor;
};

struct Logs {
  std::mutex mutex;
  std::vector<LogFile> files;
  std::unordered_set<std::string> written;
};
} // namespace

/// Never destroyed, since Java threads go on while the process exits.
static Logs &getLogs() {
  static Logs &logs = *new Logs;
  return logs;
}

bool openLog(const std::string &folder) {
  std::string path = folder + "/XXXXXX";
  int descriptor = ::mkostemp(path.data(), O_APPEND | O_CLOEXEC);
  // In place of a closed standard stream, it would get the program's output.
  if (descriptor >= 0 && descriptor <= STDERR_FILENO)
    ::close(std::exchange(
        descriptor, ::fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)));
  if (descriptor >= 0)
    getLogs().files.push_back({path, descriptor});
  return descriptor >= 0;
}

static void append(LogFile &file, std::string_view line) {
  while (!line.empty() && file.descriptor >= 0) {
    ssize_t count = ::write(file.descriptor, line.data(), line.size());
    if (count >= 0) {
      line.remove_prefix(count);
    } else if (errno != EINTR) {
      std::rename(file.path.c_str(), (file.path + lostLogSuffix).c_str());
      file.descriptor = -1;
    }
  }
}

void record(Fact kind, const std::vector<std::string> &fields) {
  std::string line(1, static_cast<char>(kind));
  for (const std::string &field : fields) {
    line += '\t';
    for (char byte : field) {
      if (byte == '\t' || byte == '\n' || byte == '\\')
        line += '\\';
      line += byte == '\t' ? 't' : byte == '\n' ? 'n' : byte;
    }
  }
  line += '\n';

  // The lock covers the write, so that no thread acts on a fact that another
  // has yet to write.
  Logs &logs = getLogs();
  std::lock_guard lock(logs.mutex);
  bool isLarge = kind == Fact::Defined || kind == Fact::DefinedOrLoaded;
  if (isLarge || logs.written.insert(line).second)
    for (LogFile &file : logs.files)
      append(file, line);
}

} // namespace mlir::jvm::trace
