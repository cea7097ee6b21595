//===- SystemLinker.cpp - From object code to an executable ---------------===//

#include "SystemLinker.h"

#include "jvm/Support/Error.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace mlir::jvm::native {

llvm::Expected<SystemLinker> SystemLinker::find(llvm::StringRef prefix) {
  SystemLinker linker;
  linker.runtime = (prefix + "/lib/jvm-opt/libJVMRuntime.a").str();
  if (!fs::exists(linker.runtime))
    return makeError(linker.runtime + ": the runtime library is missing");
  for (llvm::StringRef name : {"clang-22", "clang", "cc"})
    if (auto found = llvm::sys::findProgramByName(name)) {
      linker.driver = *found;
      return linker;
    }
  return makeError("linking needs clang-22, clang or cc on the PATH");
}

llvm::Error SystemLinker::link(llvm::ArrayRef<llvm::SmallString<0>> objects,
                               llvm::raw_ostream &executable) const {
  llvm::SmallString<128> folder;
  if (std::error_code error = fs::createUniqueDirectory("jvm-aot", folder))
    return makeError("cannot make a temporary folder: " + error.message());
  llvm::scope_exit cleanUp([&] { (void)fs::remove_directories(folder); });

  std::string output = (folder + "/program").str();
  std::vector<std::string> arguments = {driver, "-o", output};
  for (const llvm::SmallString<0> &object : objects) {
    arguments.push_back(
        (folder + "/" + llvm::Twine(arguments.size()) + ".o").str());
    if (llvm::Error error =
            llvm::writeToOutput(arguments.back(), [&](llvm::raw_ostream &os) {
              os << object;
              return llvm::Error::success();
            }))
      return error;
  }
  // A static executable starts sooner, and runs where the collector is missing.
  llvm::append_values(arguments, runtime, "-static", "-pthread",
                      "-Wl,--eh-frame-hdr", "-lgc", "-lm");
  if (path::filename(driver) == "clang-22" &&
      llvm::sys::findProgramByName("ld.lld-22"))
    arguments.emplace_back("-fuse-ld=lld");

  std::string problem;
  if (llvm::sys::ExecuteAndWait(
          driver, llvm::to_vector_of<llvm::StringRef>(arguments), std::nullopt,
          {}, /*SecondsToWait=*/0, /*MemoryLimit=*/0, &problem))
    return makeError(driver + " could not link the executable" +
                     (problem.empty() ? "; it needs the package libgc-dev"
                                      : ": " + problem));
  auto linked = llvm::MemoryBuffer::getFile(output);
  if (!linked)
    return makeError(output + ": " + linked.getError().message());
  executable << (*linked)->getBuffer();
  return llvm::Error::success();
}

} // namespace mlir::jvm::native
