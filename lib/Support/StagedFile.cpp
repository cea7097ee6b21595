//===- StagedFile.cpp - Output that appears whole or not at all -----------===//

#include "jvm/Support/StagedFile.h"

#include "jvm/Support/Error.h"

using namespace llvm;

namespace mlir::jvm {

static Error cannotWrite(StringRef path, Error cause) {
  return inContext(path + ": cannot write", std::move(cause));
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
  if (Error error = sys::fs::TempFile::create(file->destination + ".%%%%%%.tmp")
                        .moveInto(file->temporary))
    return cannotWrite(path, std::move(error));
  if (exists)
    sys::fs::setPermissions(file->temporary->FD, status.permissions());
  file->out.emplace(file->temporary->FD, /*shouldClose=*/false);
  return file;
}

StagedFile::~StagedFile() {
  if (out)
    consumeError(flush());
  out.reset();
  if (temporary)
    consumeError(temporary->discard());
}

Error StagedFile::flush() {
  out->flush();
  std::error_code code = out->error();
  out->clear_error();
  return code ? cannotWrite(path, errorCodeToError(code)) : Error::success();
}

Error StagedFile::commit() {
  if (Error error = flush())
    return error;
  if (!temporary)
    return Error::success();
  Error error = temporary->keep(destination);
  temporary.reset();
  return error ? cannotWrite(path, std::move(error)) : Error::success();
}

} // namespace mlir::jvm
