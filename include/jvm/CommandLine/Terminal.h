//===- Terminal.h - What the tools show a person --------------------------===//
//
// None of this happens unless the stream in question is a terminal, so pipes
// and logs get only results and diagnostics.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_COMMANDLINE_TERMINAL_H
#define JVM_COMMANDLINE_TERMINAL_H

#include "mlir/Support/LLVM.h"

#include <memory>
#include <string>

namespace mlir {
class Operation;
class PassManager;
} // namespace mlir

namespace mlir::jvm {

/// One line on standard error that names the stage of a long run and counts its
/// seconds. Any other output erases it first. Only one may exist at a time.
class Progress {
public:
  explicit Progress(StringRef tool, bool isWanted = true);
  ~Progress();

  void begin(const Twine &stage);
  /// Erases the line until the next stage begins. Call it before writing to a
  /// pipe, whose reader may be a pager that has taken the terminal.
  void pause();
  /// Makes a stage of each pass that has a command-line name. This object must
  /// outlive the run.
  void follow(PassManager &passes);

  /// Whether standard error is a terminal, and the user wants to be told.
  bool isEnabled() const { return line != nullptr; }
  /// Whether the run has been long enough for the line to appear.
  bool hasAppeared() const;
  double getSeconds() const;

private:
  class Line;
  std::unique_ptr<Line> line;
};

/// Whether the IR of `root` is too long for anyone to want it on a terminal.
bool wouldFlood(Operation *root);

/// Tells a user who forgot `-o` why nothing was printed, and what to give.
void explainWithheldIR(StringRef tool, StringRef options);

/// `12,345`
std::string formatCount(uint64_t count);

} // namespace mlir::jvm

#endif // JVM_COMMANDLINE_TERMINAL_H
