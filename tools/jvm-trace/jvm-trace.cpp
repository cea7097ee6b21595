//===- jvm-trace.cpp - The command line of the recorder -------------------===//
//
// There is no InitLLVM, whose signal handlers would act in the command's stead.
//
//===----------------------------------------------------------------------===//

#include "jvm/Support/Error.h"
#include "jvm/Support/Version.h"
#include "jvm/Trace/Trace.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/WithColor.h"

using namespace llvm;
using namespace mlir::jvm;

static constexpr StringLiteral tool = "jvm-trace";
static constexpr StringLiteral help =
    R"(Records what the JVMs under a command reflect on, for --reflection-config.

Usage: jvm-trace -o FILE -- COMMAND...

Options:
  -o FILE     Write GraalVM's reachability metadata here, or add to it
  --help      Show this text
  --version   Show the version
)";

static int refuse(Error error) {
  WithColor::error(errs(), tool) << toString(std::move(error)) << '\n';
  return EXIT_FAILURE;
}

int main(int argc, char **argv) {
  TraceOptions options;
  ArrayRef<char *> rest(argv + 1, argv + argc);
  while (!rest.empty() && rest.front()[0] == '-') {
    StringRef option = rest.consume_front();
    if (option == "--")
      break;
    if (option == "--help" || option == "-h" || option == "--version") {
      outs() << (option == "--version" ? "jvm-trace " JVM_VERSION_STRING "\n"
                                       : help.data());
      return EXIT_SUCCESS;
    }
    if (option.consume_front("-o="))
      options.output = option;
    else if (option == "-o")
      options.output = rest.empty() ? "" : rest.consume_front();
    else
      return refuse(makeError("unknown option '" + option + "'; see --help"));
  }
  if (options.output.empty())
    return refuse(makeError("name the output with -o"));
  if (rest.empty())
    return refuse(makeError("give the command to run after --"));
  options.command.assign(rest.begin(), rest.end());
  options.prefix = sys::path::parent_path(sys::path::parent_path(
      sys::fs::getMainExecutable(argv[0], reinterpret_cast<void *>(&refuse))));

  Expected<CommandStatus> status =
      traceCommand(options, [](const Twine &message) {
        WithColor::warning(errs(), tool) << message << '\n';
      });
  if (!status)
    return refuse(status.takeError());
  status->repeat();
}
