//===- Stories.cpp - Choosing the sites that get stories ------------------===//

#include "jvm/Report/Stories.h"

#include "Wording.h"
#include "jvm/Analysis/Program/Program.h"
#include "jvm/Support/Error.h"
#include "jvm/Support/Text.h"

namespace mlir::jvm {

using namespace reporting;

llvm::Expected<SitePattern> SitePattern::parse(StringRef text) {
  auto [name, digits] = text.rsplit(':');
  SitePattern pattern{text.str(), name.str()};
  auto [owner, method] = name.split('(').first.rsplit('.');
  if (owner.empty() || method.empty() ||
      (name != text &&
       (digits.getAsInteger(10, pattern.line) || !pattern.line)))
    return makeError("'" + text +
                     "' is not of the form Class.method or Class.method:line");
  return pattern;
}

bool SitePattern::matches(MemberAttr method) const {
  StringRef rest = name;
  rest.consume_back(method.getDescriptor());
  if (!rest.consume_back(method.getName()) || !rest.consume_back("."))
    return false;
  // A nested class may be written with a dot, or by its own name alone.
  auto flatten = [](StringRef type) {
    std::string flat = "." + toDottedName(type);
    std::ranges::replace(flat, '$', '.');
    return flat;
  };
  return flatten(method.getOwner()).ends_with(flatten(rest));
}

bool Stories::isChosen(MemberAttr method, unsigned line) const {
  return llvm::any_of(chosen, [&](const SitePattern &pattern) {
    return pattern.matches(method, line);
  });
}

ArrayRef<Story> Stories::lookup(MemberAttr method, int32_t bci) const {
  auto sites = stories.find(method);
  if (sites == stories.end())
    return {};
  auto found = sites->second->find(bci);
  return found == sites->second->end() ? ArrayRef<Story>()
                                       : ArrayRef(found->second);
}

std::vector<Stories::Subjects> Stories::findSubjects(Program &program,
                                                     StringRef analysis) {
  std::vector<Subjects> found;
  for (const Method *method : program.getApplicationMethods()) {
    const Flow *flow = program.getFlow(*method);
    if (!flow)
      continue;
    MemberAttr member = MethodOp(method->op).getMember();
    std::vector<Subject> subjects;
    // The first copy of a subroutine's instruction speaks for all.
    llvm::SmallDenseSet<int32_t, 16> seen;
    for (const FlowInstr &instr : flow->instrs) {
      if (!isSite(instr) || !seen.insert(instr.bci).second)
        continue;
      bool isWanted = isChosen(member, getLine(instr.op->getLoc()));
      if (!all && !isWanted)
        continue;
      auto &sites = stories[member];
      if (!sites)
        sites = std::make_unique<std::map<int32_t, std::vector<Story>>>();
      std::vector<Story> &told = (*sites)[instr.bci];
      llvm::erase_if(
          told, [&](const Story &story) { return story.analysis == analysis; });
      subjects.push_back({&instr, isWanted, &told});
    }
    if (!subjects.empty())
      found.emplace_back(flow, std::move(subjects));
  }
  return found;
}

} // namespace mlir::jvm
