//===- CommandLine.cpp - What the tools' command lines share --------------===//

#include "jvm/CommandLine/CommandLine.h"

#include "jvm/ClassFile/ClassPath.h"
#include "jvm/Dialect/Diagnostics.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Suggestion.h"
#include "jvm/Support/Text.h"
#include "jvm/Support/Version.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/Debug.h"

namespace cl = llvm::cl;

namespace mlir::jvm {

/// The column at which the help of an option starts.
static constexpr size_t helpColumn = 34;

cl::OptionCategory &getToolCategory() {
  static cl::OptionCategory category("Java options");
  return category;
}

static bool isOurs(const cl::Option &option) {
  return llvm::is_contained(option.Categories, &getToolCategory());
}

void printOptions(ArrayRef<StringRef> names) {
  // An enumeration may have one name for each of its values.
  llvm::SetVector<cl::Option *> options;
  for (StringRef name : names)
    if (cl::Option *option = cl::getRegisteredOptions().lookup(name))
      options.insert(option);
  for (cl::Option *option : options)
    option->printOptionInfo(std::max(helpColumn, option->getOptionWidth()));
}

static void printHelp(const ToolInfo &tool) {
  SmallVector<StringRef> names;
  for (const auto &[name, option] : cl::getRegisteredOptions())
    if (isOurs(*option))
      names.push_back(name);
  llvm::sort(names, [](StringRef a, StringRef b) {
    return std::tuple(a.size() > 1, a) < std::tuple(b.size() > 1, b);
  });
  llvm::outs() << tool.overview << "\nOptions:\n";
  printOptions(names);
  printOptions({"version"});
  if (tool.printMoreHelp)
    tool.printMoreHelp();
  llvm::outs() << "\n--help-hidden lists the options of LLVM and MLIR too.\n";
}

void printVersion(raw_ostream &os, StringRef tool) {
  os << tool << " " JVM_VERSION_STRING "\n"
     << "  jvm dialect version " << JVMDialect::formatVersion << '\n'
     << "  LLVM version " LLVM_VERSION_STRING "\n";
}

/// LLVM would suggest whichever of its thousands of options is nearest, however
/// far that is. This prefers ours, and names none that is not close.
static llvm::Error refuseOption(StringRef name) {
  std::vector<std::string> ours, others;
  for (const auto &[other, option] : cl::getRegisteredOptions())
    if (option->getOptionHiddenFlag() == cl::NotHidden)
      (isOurs(*option) ? ours : others)
          .push_back(((other.size() > 1 ? "--" : "-") + other).str());
  std::string typed = ((name.size() > 1 ? "--" : "-") + name).str();
  std::string hint = didYouMean(typed, ours);
  if (hint.empty())
    hint = didYouMean(typed, others);
  return makeError("unknown option '" + typed + "'" +
                   (hint.empty() ? "; see --help" : hint));
}

/// An LLVM without assertions, such as Debian's, lacks the option that turns on
/// `LLVM_DEBUG`, though it has all the rest.
static void registerDebugOnly() {
#ifndef NDEBUG
  if (cl::getRegisteredOptions().contains("debug-only"))
    return;
  static cl::opt<std::string> debugOnly(
      "debug-only", cl::Hidden, cl::value_desc("A,B"),
      cl::desc("Print the debug output of these parts"),
      cl::callback([](const std::string &list) {
        auto names = llvm::map_to_vector(
            llvm::split(list, ','), [](StringRef name) { return name.str(); });
        auto types = llvm::map_to_vector(
            names, [](const std::string &name) { return name.c_str(); });
        llvm::DebugFlag = true;
        llvm::setCurrentDebugTypes(types.data(), types.size());
      }));
#endif
}

std::optional<int> parseCommandLine(const ToolInfo &tool,
                                    ArrayRef<const char *> arguments) {
  registerDebugOnly();
  for (size_t i = 1; i < arguments.size(); ++i) {
    StringRef argument = arguments[i];
    if (argument == "--")
      break;
    if (!argument.starts_with('-') || argument == "-")
      continue;
    StringRef name = argument.ltrim('-').split('=').first;
    if (name == "help" || name == "h") {
      printHelp(tool);
      return EXIT_SUCCESS;
    }
    if (name == "version") {
      printVersion(llvm::outs(), tool.name);
      return EXIT_SUCCESS;
    }
    cl::Option *option = cl::getRegisteredOptions().lookup(name);
    if (!option) {
      (void)printError(refuseOption(name), tool.name);
      return EXIT_FAILURE;
    }
    i += option->getValueExpectedFlag() == cl::ValueRequired &&
         !argument.contains('=');
  }
  if (cl::ParseCommandLineOptions(static_cast<int>(arguments.size()),
                                  arguments.data(), tool.overview,
                                  &llvm::errs()))
    return std::nullopt;
  return EXIT_FAILURE;
}

FileFlags::FileFlags(StringRef outputHelp)
    : inputs(
          cl::Positional, cl::cat(getToolCategory()),
          cl::desc("<jars, jmods, class files and folders, or one MLIR file>")),
      output("o", cl::init("-"), cl::value_desc("file"),
             cl::cat(getToolCategory()), cl::desc(outputHelp)),
      classPath("classpath", cl::value_desc("A:B"), cl::cat(getToolCategory()),
                cl::desc("Libraries, which are analysed and not changed")),
      jdk("jdk", cl::value_desc("folder"), cl::cat(getToolCategory()),
          cl::desc("The JDK (default: JAVA_HOME, then the java on PATH)")) {}

std::vector<std::string> FileFlags::getInputs() const {
  if (inputs.empty())
    return {"-"};
  return {inputs.begin(), inputs.end()};
}

bool FileFlags::isOutputShown() const {
  return !output.getNumOccurrences() && llvm::outs().is_displayed();
}

void FileFlags::applyTo(Settings &settings) const {
  if (!jdk.empty())
    settings.jdk = jdk;
  if (classPath.getNumOccurrences())
    settings.classPath = splitClassPath(classPath);
}

KeepGoingFlag::KeepGoingFlag()
    : opt("keep-going", cl::cat(getToolCategory()),
          cl::desc("Treat a bad class as unknown code, and copy it to a jar")) {
}

EntryFlags::EntryFlags()
    : mainClass("main-class", cl::value_desc("name"),
                cl::cat(getToolCategory()),
                cl::desc("The main class (default: the manifest's)")),
      reflectionConfigs(
          "reflection-config", cl::value_desc("file"),
          cl::cat(getToolCategory()),
          cl::desc("All that reflection reaches, as GraalVM's metadata")),
      unknownCode(
          "unknown-code", cl::cat(getToolCategory()),
          cl::desc("Code that the closed world lacks"),
          cl::values(
              clEnumValN(UnknownCode::Any, "any",
                         "may be loaded or defined at run time (default)"),
              clEnumValN(UnknownCode::None, "none", "never runs"))) {}

void EntryFlags::applyTo(Settings &settings) const {
  if (!mainClass.empty())
    settings.mainClass = toInternalName(mainClass);
  if (!reflectionConfigs.empty())
    settings.reflectionConfigs.assign(reflectionConfigs.begin(),
                                      reflectionConfigs.end());
  if (unknownCode.getNumOccurrences())
    settings.hasNoUnknownCode = unknownCode == UnknownCode::None;
}

} // namespace mlir::jvm
