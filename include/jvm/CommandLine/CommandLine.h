//===- CommandLine.h - What the tools' command lines share ----------------===//

#ifndef JVM_COMMANDLINE_COMMANDLINE_H
#define JVM_COMMANDLINE_COMMANDLINE_H

#include "jvm/Dialect/Settings.h"
#include "llvm/Support/CommandLine.h"

namespace mlir::jvm {

/// The options that `--help` shows. `--help-hidden` adds LLVM's and MLIR's.
llvm::cl::OptionCategory &getToolCategory();

struct ToolInfo {
  StringRef name;
  /// The start of `--help`: what the tool does, and how to call it.
  StringRef overview;
  /// Prints the end of `--help`, if there is more to say than the options.
  std::function<void()> printMoreHelp;
};

/// Parses the arguments, of which the first is the program's name. It answers
/// `--help` and `--version`, and suggests an option for a mistyped one. Gives
/// the exit status if the tool has no more to do.
std::optional<int> parseCommandLine(const ToolInfo &tool,
                                    ArrayRef<const char *> arguments);

/// Prints the help of these options, skipping any that is not registered.
void printOptions(ArrayRef<StringRef> names);

void printVersion(raw_ostream &os, StringRef tool);

/// The inputs, `-o`, `--classpath` and `--jdk`. Making it registers them.
struct FileFlags {
  explicit FileFlags(StringRef outputHelp = "Write the result here");

  /// Standard input (`-`) if there are none.
  std::vector<std::string> getInputs() const;
  /// Whether the output would go to a terminal for want of `-o`.
  bool isOutputShown() const;
  /// Overrides the libraries and the JDK, where the user has given them.
  void applyTo(Settings &settings) const;

  llvm::cl::list<std::string> inputs;
  /// `-` unless given.
  llvm::cl::opt<std::string> output;
  llvm::cl::opt<std::string> classPath, jdk;
};

/// `--keep-going`, for `ImportOptions`.
struct KeepGoingFlag : llvm::cl::opt<bool> {
  KeepGoingFlag();
};

/// `--main-class`, `--reflection-config` and `--unknown-code`. Making it
/// registers them.
struct EntryFlags {
  enum class UnknownCode : uint8_t { Any, None };

  EntryFlags();

  /// Overrides the settings that the user has given.
  void applyTo(Settings &settings) const;

  llvm::cl::opt<std::string> mainClass;
  llvm::cl::list<std::string> reflectionConfigs;
  llvm::cl::opt<UnknownCode> unknownCode;
};

} // namespace mlir::jvm

#endif // JVM_COMMANDLINE_COMMANDLINE_H
