//===- StaticMain.cpp - The optimizer, with MLIR linked in ----------------===//
//
// A plugin needs the shared MLIR, and two copies would not know each other's
// ops. So a run that loads one is handed to `jvm-opt-shared`.
//
//===----------------------------------------------------------------------===//

#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Driver/OptMain.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Startup.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <unistd.h>

using namespace llvm;
using namespace mlir::jvm;

static bool loadsPlugin(StringRef argument) {
  StringRef name = argument.split('=').first.ltrim('-');
  return name == "load-pass-plugin" || name == "load-dialect-plugin";
}

int main(int argc, char **argv) {
  // A file of arguments may be a pipe, so what it held is passed on.
  BumpPtrAllocator allocator;
  StringSaver saver(allocator);
  auto arguments = expandArgumentFiles(ArrayRef(argv, argc), saver);
  if (!arguments)
    return failed(printError(arguments.takeError(), "jvm-opt"));
  bool needsHost = any_of(*arguments, loadsPlugin);
  argc = static_cast<int>(arguments->size());
  arguments->push_back(nullptr);
  argv = const_cast<char **>(arguments->data());
  if (!needsHost)
    return jvmOptMain(argc, argv);

  SmallString<128> host(sys::fs::getMainExecutable(
      argv[0], reinterpret_cast<void *>(&loadsPlugin)));
  sys::path::remove_filename(host);
  sys::path::append(host, "jvm-opt-shared");
  execv(host.c_str(), argv);
  Error cause = errorCodeToError(errnoAsErrorCode());
  return failed(printError(
      inContext(host + ", which loads plugins", std::move(cause)), "jvm-opt"));
}
