//===- Command.cpp - Running a command in our stead -----------------------===//

#include "Command.h"

#include "jvm/Support/Error.h"

#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace llvm;

namespace mlir::jvm {

void CommandStatus::repeat() const {
  if (signal) {
    // A core file of ours would replace the command's.
    rlimit none = {};
    ::setrlimit(RLIMIT_CORE, &none);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  std::exit(signal ? 128 + signal : exitCode);
}

namespace trace {

CommandRunner::CommandRunner() {
  // If it were ignored, the child's status would be thrown away.
  std::signal(SIGCHLD, SIG_DFL);
  sigemptyset(&held);
  for (int signal :
       {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2})
    sigaddset(&held, signal);
  ::sigprocmask(SIG_BLOCK, &held, &originalMask);
}

CommandRunner::~CommandRunner() {
  ::sigprocmask(SIG_SETMASK, &originalMask, nullptr);
}

/// Ours goes first, so that it also sees the user's agents start.
static std::vector<std::string> makeEnvironment(StringRef javaOption) {
  std::string options = "JAVA_TOOL_OPTIONS=";
  size_t nameSize = options.size();
  // The JVM joins quoted parts as a shell does, but knows no backslash.
  options += '"';
  for (char letter : javaOption)
    options += letter == '"' ? R"("'"'")" : std::string(1, letter);
  options += '"';

  std::vector<std::string> variables;
  for (char **entry = environ; *entry; ++entry) {
    StringRef variable = *entry;
    if (variable.consume_front(StringRef(options).take_front(nameSize)))
      options += " " + variable.str();
    else
      variables.push_back(variable.str());
  }
  variables.push_back(options);
  return variables;
}

static std::vector<char *> getPointers(ArrayRef<std::string> strings) {
  std::vector<char *> pointers;
  for (const std::string &string : strings)
    pointers.push_back(const_cast<char *>(string.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

Expected<CommandStatus> CommandRunner::run(ArrayRef<std::string> command,
                                           StringRef javaOption) {
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setsigmask(&attributes, &originalMask);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  pid_t child = 0;
  int code = ::posix_spawnp(&child, command.front().c_str(), nullptr,
                            &attributes, getPointers(command).data(),
                            getPointers(makeEnvironment(javaOption)).data());
  ::posix_spawnattr_destroy(&attributes);
  if (code)
    return makeError(command.front() +
                     ": cannot run: " + std::generic_category().message(code));

  int status = 0;
  while (::waitpid(child, &status, WNOHANG) == 0) {
    siginfo_t info;
    int signal = ::sigwaitinfo(&held, &info);
    // What a terminal sends has reached the child already, but for a hang-up,
    // which may go to the leader of the session alone.
    if (signal > 0 && signal != SIGCHLD &&
        (info.si_code != SI_KERNEL || signal == SIGHUP))
      ::kill(child, signal);
  }
  if (WIFSIGNALED(status))
    return CommandStatus{.signal = WTERMSIG(status)};
  return CommandStatus{.exitCode = WEXITSTATUS(status)};
}

} // namespace trace
} // namespace mlir::jvm
