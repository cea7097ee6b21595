//===- StagedFile.cpp - Output that appears whole or not at all -----------===//

#include "jvm/Support/StagedFile.h"

#include "jvm/Support/Error.h"
#include "llvm/Support/Path.h"

#include <fcntl.h>
#include <unistd.h>

using namespace llvm;

namespace mlir::jvm {

static Error cannotWrite(StringRef path, Error cause) {
  return inContext(path + ": cannot write", std::move(cause));
}

/// The path through which a file without a name can be given one.
static std::string getDescriptorPath(int descriptor) {
  return "/proc/self/fd/" + std::to_string(descriptor);
}

/// Opens a file without a name beside `destination`, or gives -1.
static int openUnnamed([[maybe_unused]] StringRef destination) {
#ifdef O_TMPFILE
  std::string folder = sys::path::parent_path(destination).str();
  int descriptor = ::open(folder.empty() ? "." : folder.c_str(),
                          O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0 || sys::fs::exists(getDescriptorPath(descriptor)))
    return descriptor;
  ::close(descriptor);
#endif
  return -1;
}

Expected<std::unique_ptr<StagedFile>> StagedFile::create(StringRef path) {
  auto file = std::make_unique<StagedFile>();
  file->path = path;
  sys::fs::file_status status;
  bool exists = !sys::fs::status(path, status);
  if (path == "-" || (exists && !sys::fs::is_regular_file(status))) {
    std::error_code code;
    file->out.emplace(path, code);
    if (code)
      return cannotWrite(path, errorCodeToError(code));
    return file;
  }

  // A symbolic link stays, and the file that it names is replaced.
  SmallString<128> real;
  file->destination =
      exists && !sys::fs::real_path(path, real) ? real.str() : path;
  file->unnamed = openUnnamed(file->destination);
  if (file->unnamed < 0)
    if (Error error =
            sys::fs::TempFile::create(file->destination + ".%%%%%%.tmp")
                .moveInto(file->temporary))
      return cannotWrite(path, std::move(error));
  int descriptor = file->temporary ? file->temporary->FD : file->unnamed;
  if (exists)
    sys::fs::setPermissions(descriptor, status.permissions());
  file->out.emplace(descriptor, /*shouldClose=*/false);
  return file;
}

StagedFile::~StagedFile() {
  if (out)
    consumeError(flush());
  out.reset();
  if (unnamed >= 0)
    ::close(unnamed);
  if (temporary)
    consumeError(temporary->discard());
}

void StagedFile::makeExecutable() {
  int descriptor = temporary ? temporary->FD : unnamed;
  sys::fs::file_status status;
  if (descriptor < 0 || sys::fs::status(descriptor, status))
    return;
  unsigned readable = status.permissions() & sys::fs::all_read;
  sys::fs::setPermissions(descriptor,
                          status.permissions() | sys::fs::perms(readable >> 2));
}

Error StagedFile::flush() {
  out->flush();
  std::error_code code = out->error();
  out->clear_error();
  return code ? cannotWrite(path, errorCodeToError(code)) : Error::success();
}

/// A link cannot replace a file, so the whole file first gets a name of its
/// own.
Error StagedFile::commitUnnamed() {
  SmallString<128> name;
  sys::fs::createUniquePath(destination + ".%%%%%%%%.tmp", name, false);
  if (::linkat(AT_FDCWD, getDescriptorPath(unnamed).c_str(), AT_FDCWD,
               name.c_str(), AT_SYMLINK_FOLLOW))
    return cannotWrite(path, errorCodeToError(errnoAsErrorCode()));
  std::error_code code = sys::fs::rename(name, destination);
  if (!code)
    return Error::success();
  sys::fs::remove(name);
  return cannotWrite(path, errorCodeToError(code));
}

Error StagedFile::commit() {
  if (Error error = flush())
    return error;
  if (unnamed >= 0)
    return commitUnnamed();
  if (!temporary)
    return Error::success();
  Error error = temporary->keep(destination);
  temporary.reset();
  return error ? cannotWrite(path, std::move(error)) : Error::success();
}

Error checkSparesInputs(StringRef output, ArrayRef<std::string> inputs) {
  if (output != "-" && sys::fs::is_regular_file(output))
    for (const std::string &input : inputs)
      if (sys::fs::equivalent(output, input))
        return makeError(output + ": is an input, which writing would destroy");
  return Error::success();
}

} // namespace mlir::jvm
