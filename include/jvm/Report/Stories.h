//===- Stories.h - How values reach calls and casts -----------------------===//

#ifndef JVM_REPORT_STORIES_H
#define JVM_REPORT_STORIES_H

#include "jvm/Analysis/Defensive/Passes.h"
#include "jvm/Dialect/JVMAttrs.h"

#include <map>

namespace mlir::jvm {

class Program;
class WholeProgram;
struct Flow;
struct FlowInstr;

/// One thing that an analysis has to tell about a site. The text holds names
/// from class files as they are; see `printable`.
struct Story {
  struct Step {
    std::string text, method;
    /// Null and 0 outside the application, or without debug information.
    StringAttr file;
    unsigned line = 0;
  };

  std::string analysis, title;
  std::vector<Step> steps;
};

/// Sites as a user names them: `Class.method` or `Class.method:line`. The class
/// may lack its package, and the method may have its descriptor.
class SitePattern {
public:
  static llvm::Expected<SitePattern> parse(StringRef text);

  bool matches(MemberAttr method) const;
  bool matches(MemberAttr method, unsigned siteLine) const {
    return (!line || line == siteLine) && matches(method);
  }

  std::string text, name;
  /// 0 for every line.
  unsigned line = 0;
};

/// Gathers the stories of a run. An analysis's result does not outlive the next
/// rewrite, so each must be read right after its pass.
class Stories {
public:
  /// The `chosen` sites get long searches. With `all`, the rest get short ones.
  Stories(std::vector<SitePattern> chosen, bool all)
      : chosen(std::move(chosen)), all(all) {}

  /// Reads the claims of `defensive-pta`, which has run with `reasons`.
  void readDefensive(Program &program, const DefensivePTAPassOptions &options);
  void readWholeProgram(const WholeProgram &result, StringRef analysis);

  ArrayRef<Story> lookup(MemberAttr method, int32_t bci) const;
  ArrayRef<SitePattern> getChosen() const { return chosen; }
  bool isChosen(MemberAttr method, unsigned line) const;
  /// Those of the latest `readDefensive`, if there was one.
  const std::optional<DefensivePTAPassOptions> &getDefensiveOptions() const {
    return defensiveOptions;
  }

private:
  /// A site that is to have stories, and where they go.
  struct Subject {
    const FlowInstr *instr;
    bool isChosen;
    std::vector<Story> *stories;
  };
  using Subjects = std::pair<const Flow *, std::vector<Subject>>;

  /// Drops what `analysis` has told of these sites before.
  std::vector<Subjects> findSubjects(Program &program, StringRef analysis);

  std::vector<SitePattern> chosen;
  bool all;
  std::optional<DefensivePTAPassOptions> defensiveOptions;
  DenseMap<MemberAttr, std::unique_ptr<std::map<int32_t, std::vector<Story>>>>
      stories;
};

} // namespace mlir::jvm

#endif // JVM_REPORT_STORIES_H
