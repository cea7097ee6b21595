//===- Explain.cpp - The stories of sites, as text ------------------------===//

#include "jvm/Report/Explain.h"

#include "Trials.h"
#include "Wording.h"
#include "jvm/Dialect/Settings.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Suggestion.h"
#include "jvm/Support/Text.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/WithColor.h"

#include <set>

namespace mlir::jvm {

using namespace reporting;

static void findSiteLines(MethodOp method, std::set<unsigned> &lines) {
  method.walk([&](Operation *op) {
    auto call = dyn_cast<InvokeOp>(op);
    if (call ? call.isDispatched() : isa<CheckCastOp, UncheckedCastOp>(op))
      lines.insert(getLine(op->getLoc()));
  });
}

llvm::Error checkPattern(const SitePattern &pattern, ModuleOp module) {
  std::vector<std::string> names;
  std::set<unsigned> lines;
  bool hasMethod = false;
  for (ClassOp type : module.getOps<ClassOp>()) {
    for (MethodOp method : type.getOps<MethodOp>()) {
      MemberAttr member = method.getMember();
      names.push_back(getShortName(member));
      if (pattern.matches(member)) {
        hasMethod = true;
        findSiteLines(method, lines);
      }
    }
  }
  if (!hasMethod)
    return makeError(
        pattern.text + ": the application has no such method" +
        didYouMean(StringRef(pattern.name).split('(').first, names));
  if (lines.empty())
    return makeError(pattern.text +
                     ": the method has no virtual call and no cast");
  if (!pattern.line || lines.contains(pattern.line))
    return llvm::Error::success();
  lines.erase(0);
  if (lines.empty())
    return makeError(pattern.text + ": the class file has no line numbers");
  auto spell = [](unsigned line) { return std::to_string(line); };
  return makeError(pattern.text +
                   ": that line has no virtual call and no cast; these have: " +
                   llvm::join(llvm::map_range(lines, spell), ", "));
}

static std::string describePlace(const Story::Step &step) {
  if (!step.file)
    return printable(step.method);
  return printable(step.file) + ":" + std::to_string(step.line);
}

static void printStories(raw_ostream &os, ArrayRef<Story> stories) {
  for (const Story &story : stories) {
    os << "  " << printable(story.title) << " (" << story.analysis << ")"
       << (story.steps.empty() ? ".\n" : ":\n");
    size_t width = 0;
    for (const Story::Step &step : story.steps)
      width = std::max(width, describePlace(step).size());
    for (const Story::Step &step : story.steps) {
      llvm::WithColor(os, raw_ostream::CYAN)
          << "    " << llvm::left_justify(describePlace(step), width);
      os << "  " << printable(step.text) << '\n';
    }
  }
}

static void printTargets(raw_ostream &os, const Report::Site &site) {
  constexpr size_t limit = 12;
  ArrayRef<TargetAttr> targets = site.targets.targets;
  if (targets.size() < 2 && (site.targets.isComplete() || targets.empty()))
    return;
  os << (site.targets.isComplete() ? "  Its targets:\n" : "  Known targets:\n");
  for (TargetAttr target : targets.take_front(limit))
    os << "    " << printable(getShortName(target.getMethod())) << '\n';
  if (targets.size() > limit)
    os << "    and " << targets.size() - limit << " more\n";
}

static void printHeading(raw_ostream &os, MemberAttr method, StringRef file,
                         int32_t bci, const Report::Site &site,
                         const SourcePath &sources) {
  {
    llvm::WithColor bold(os, raw_ostream::SAVEDCOLOR, /*Bold=*/true);
    if (!file.empty() && site.line)
      bold << printable(file) << ':' << site.line << ": ";
    bold << printable(site.callee ? "call of " + getShortName(site.callee)
                                  : "cast to " + toDottedName(site.type));
  }
  os << " in " << printable(getShortName(method)) << ", at offset " << bci
     << '\n';
  if (auto source = site.line ? sources.read(file) : nullptr) {
    StringRef rest = source->getBuffer();
    for (unsigned line = 1; line < site.line; ++line)
      rest = rest.split('\n').second;
    os << "  | " << printable(rest.split('\n').first.trim()) << '\n';
  }
}

/// What a user who gives these options vouches for.
static StringRef getCondition(StringRef options) {
  if (options.contains("drf"))
    return ", if the program has no data race";
  if (options.contains("encapsulated"))
    return ", if nothing breaks private or final";
  return options.contains("closed") ? ", if this is the whole program" : "";
}

static void printAdvice(raw_ostream &os, const Trial &trial,
                        const Verdict &verdict, bool hasMain) {
  if (!trial.helps.empty()) {
    llvm::WithColor(os, raw_ostream::GREEN, /*Bold=*/true) << "  This helps: ";
    os << trial.helps.front() << getCondition(trial.helps.front()) << '\n';
  }
  if (!trial.fails.empty())
    os << "  Tried in vain: " << llvm::join(trial.fails, "; ") << '\n';
  if (!trial.helps.empty())
    return;
  if (llvm::is_contained({"missing class", "unknown object", "stricter world"},
                         verdict.obstacle.kind))
    os << "  This may help: " << verdict.obstacle.suggestion << '\n';
  else if (!hasMain)
    os << "  With --main-class, the whole program would be tried too.\n";
}

void explainSites(raw_ostream &os, const Report &report, const Stories &stories,
                  ModuleOp module, const SourcePath &sources) {
  Settings settings = Settings::read(module);
  auto forEachChosen = [&](auto visit) {
    for (const auto &[method, known] : report.getMethods())
      for (const auto &[bci, site] : known.sites)
        if (stories.isChosen(method, site.line))
          visit(method, known.file, bci, site, judge(site, settings.world));
  };

  std::vector<Trial> trials;
  forEachChosen([&](MemberAttr method, StringRef, int32_t bci,
                    const Report::Site &, const Verdict &verdict) {
    if (!verdict.isSettled)
      trials.push_back({method, bci});
  });
  Stories tried(stories.getChosen().vec(), /*all=*/false);
  runTrials(module, trials, stories.getDefensiveOptions(), tried);

  llvm::ListSeparator blankLine("\n");
  auto trial = trials.begin();
  forEachChosen([&](MemberAttr method, StringRef file, int32_t bci,
                    const Report::Site &site, const Verdict &verdict) {
    os << blankLine;
    printHeading(os, method, file, bci, site, sources);
    os << "  " << printable(verdict.text) << '\n';
    printTargets(os, site);
    ArrayRef<Story> told = stories.lookup(method, bci);
    printStories(os, told);
    if (verdict.isSettled)
      return;
    // Of a trial that fails, only the object that defeats it is of interest.
    if (trial->hasTriedWholeProgram &&
        llvm::all_of(told, [](const Story &story) {
          return story.analysis == "defensive-pta";
        }))
      printStories(os, tried.lookup(method, bci)
                           .take_front(trial->helps.empty() ? 1 : SIZE_MAX));
    printAdvice(os, *trial++, verdict, !settings.mainClass.empty());
  });
  os.flush();
}

} // namespace mlir::jvm
