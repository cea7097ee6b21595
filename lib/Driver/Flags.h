//===- Flags.h - The options of jvm-opt -----------------------------------===//

#ifndef JVM_LIB_DRIVER_FLAGS_H
#define JVM_LIB_DRIVER_FLAGS_H

#include "jvm/CommandLine/CommandLine.h"

namespace mlir::jvm {

/// Suggests a world for a mistyped one.
struct WorldParser : llvm::cl::parser<World> {
  using parser::parser;
  bool parse(llvm::cl::Option &option, StringRef name, StringRef text,
             World &world);
};

/// Making it registers them. Those of `mlir-opt` are in `MlirOptMainConfig`.
struct DriverFlags {
  DriverFlags();

  FileFlags files;
  EntryFlags entries;
  KeepGoingFlag keepGoing;
  llvm::cl::opt<World, false, WorldParser> world;
  llvm::cl::opt<bool> optimize, noOutput, quiet;
  llvm::cl::list<std::string> reports, explain;
  llvm::cl::opt<std::string> sourcePath;
};

} // namespace mlir::jvm

#endif // JVM_LIB_DRIVER_FLAGS_H
