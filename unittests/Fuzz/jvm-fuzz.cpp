//===- jvm-fuzz.cpp - Fuzzes a target, or replays inputs through it -------===//
//
// `jvm-fuzz --target=NAME ARGUMENTS`. In a build with libFuzzer, the arguments
// are libFuzzer's. In any other they are files, and it prints for each whether
// the target accepted it.
//
//===----------------------------------------------------------------------===//

#include "Targets.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/raw_ostream.h"

using namespace mlir::jvm::fuzz;
using Target = bool (*)(llvm::StringRef);

static Target selectTarget(int argc, char **argv) {
  Target target = llvm::StringSwitch<Target>(argc > 1 ? argv[1] : "")
                      .Case("--target=archive", runArchive)
                      .Case("--target=class-file", runClassFile)
                      .Case("--target=descriptor", runDescriptor)
                      .Case("--target=dialect", runDialect)
                      .Case("--target=image", runImage)
                      .Case("--target=importer", runImporter)
                      .Default(nullptr);
  if (!target)
    llvm::reportFatalUsageError(
        "the first argument must be --target= and one of "
        "archive, class-file, descriptor, dialect, "
        "image and importer");
  return target;
}

#ifdef JVM_LIBFUZZER

static Target selected;

extern "C" int LLVMFuzzerInitialize(int *argc, char ***argv) {
  selected = selectTarget(*argc, *argv);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  selected({data, size});
  return 0;
}

#else

int main(int argc, char **argv) {
  Target target = selectTarget(argc, argv);
  for (const char *path : llvm::ArrayRef(argv, argc).drop_front(2)) {
    auto file = llvm::MemoryBuffer::getFile(path);
    if (!file)
      llvm::reportFatalUsageError(llvm::Twine(path) + ": " +
                                  file.getError().message());
    // After a crash, the last line names the input.
    (llvm::outs() << path << ": ").flush();
    llvm::outs() << (target((*file)->getBuffer()) ? "accepted\n" : "refused\n");
  }
}

#endif
