//===- Flags.cpp - The options of jvm-opt ---------------------------------===//

#include "Flags.h"

#include "jvm/Support/Suggestion.h"

namespace cl = llvm::cl;

namespace mlir::jvm {

bool WorldParser::parse(cl::Option &option, StringRef, StringRef text,
                        World &world) {
  if (std::optional<World> named = symbolizeWorld(text)) {
    world = *named;
    return false;
  }
  return option.error("'" + text + "' is not open, encapsulated or closed" +
                      didYouMean(text, {"open", "encapsulated", "closed"}));
}

DriverFlags::DriverFlags()
    : files("Write a jar if the name ends in .jar, and else MLIR"),
      world("world", cl::init(World::Open), cl::cat(getToolCategory()),
            cl::desc("What unknown code may do"),
            cl::values(clEnumValN(World::Open, "open", "anything (default)"),
                       clEnumValN(World::Encapsulated, "encapsulated",
                                  "anything but break private and final"),
                       clEnumValN(World::Closed, "closed", "there is none"))),
      optimize("O", cl::cat(getToolCategory()),
               cl::desc("Optimize, with the passes that suit the world")),
      noOutput("no-output", cl::cat(getToolCategory()),
               cl::desc("Write no IR")),
      quiet("quiet", cl::cat(getToolCategory()),
            cl::desc("Show no progress and no summary on a terminal")),
      reports(
          "report", cl::value_desc("file"), cl::cat(getToolCategory()),
          cl::desc("List every call and cast: a page for .html, else JSON")),
      explain("explain", cl::value_desc("Class.method:line"),
              cl::cat(getToolCategory()),
              cl::desc("Tell the story of the calls and casts there")),
      sourcePath("source-path", cl::value_desc("A:B"),
                 cl::cat(getToolCategory()),
                 cl::desc("Folders or jars of sources, to show beside sites")) {
}

} // namespace mlir::jvm
