//===- ValueTracer.h - Where a reference comes from, and where it goes ----===//
//
// The defensive analysis keeps what a value may be, and not how it got there.
// This search finds that afterwards, given the end that the analysis names. It
// follows calls and returns in matching pairs, and a field from its load to the
// stores on the same allocation. It ignores the order of stores, and nothing is
// ever claimed on its word.
//
//===----------------------------------------------------------------------===//

#ifndef JVM_LIB_REPORT_VALUETRACER_H
#define JVM_LIB_REPORT_VALUETRACER_H

#include "jvm/Analysis/Program/Program.h"
#include "jvm/Report/Stories.h"

#include <deque>

namespace mlir::jvm::reporting {

/// The application's stores to private and final fields, and its calls of
/// private methods: all that there are, in the encapsulated world.
using ClosedUses =
    DenseMap<const Member *,
             SmallVector<std::pair<const Flow *, const FlowInstr *>, 1>>;
ClosedUses findClosedUses(Program &program);

class ValueTracer {
public:
  /// A method, as one chain of calls enters it.
  struct Frame {
    const Flow *flow;
    const Frame *caller;
    const FlowInstr *call;
    unsigned depth;
  };

  struct Node {
    const Frame *frame;
    VarId var;
  };

  /// The definition of a value that the search has come to.
  struct Origin {
    enum Kind : uint8_t { Instruction, Parameter, Exception };
    Kind kind;
    Node node;
    const FlowInstr *instr = nullptr;
  };

  /// The steps after `origin`, in the order that the value takes them.
  struct Trace {
    Origin origin;
    std::vector<Story::Step> steps;
  };

  /// `depth` is the analysis's limit, which a trace points out where it is met.
  ValueTracer(Program &program, const ClosedUses &closedUses, unsigned depth)
      : program(program), closedUses(closedUses), depthLimit(depth) {}

  /// Allows the searches from now on to visit this many values in all.
  void setBudget(unsigned values) { budget = values; }

  /// The shortest way to `var` from an origin that `isGoal` accepts.
  std::optional<Trace> trace(const Flow &flow, VarId var,
                             function_ref<bool(const Origin &)> isGoal);

  /// The steps from the allocation of the object that `load` reads to where it
  /// has escaped before; none if the search knows no such allocation.
  std::vector<Story::Step> findEscape(const Origin &load);

  /// Empty if the targets are not known.
  SmallVector<const Method *, 2> findTargets(const Frame &frame,
                                             const FlowInstr &call);

private:
  /// One thing that happens to a value.
  struct Hop {
    enum Kind : uint8_t { None, Passed, Returned, Stored, Loaded };
    Kind kind = None;
    const Frame *frame = nullptr;
    const FlowInstr *instr = nullptr;
    const Method *callee = nullptr;
  };

  /// A value in a breadth-first search, and the hops that link it to the visit
  /// that found it.
  struct Visit {
    Node node;
    size_t parent;
    Hop first, second;
  };

  class Search;

  /// The allocations that a value may be.
  struct Sources {
    SmallVector<Origin, 1> allocations;
    /// Whether it may also be something that other code made.
    bool hasOthers = false;
  };

  /// An instruction that has a searched value as an operand.
  struct Use {
    const Frame *frame;
    const FlowInstr *instr;
    unsigned operand;
    size_t visit;
  };

  /// All that happens to one allocation.
  struct Fate {
    std::vector<Visit> visits;
    std::vector<Use> uses;
  };

  /// The definitions and uses of a flow's references.
  struct Links {
    explicit Links(const Flow &flow);

    struct Variable {
      const FlowInstr *definition = nullptr;
      SmallVector<std::pair<const FlowInstr *, unsigned>, 2> uses;
      /// Along edges. An exception comes from no variable.
      SmallVector<VarId, 1> from, to;
    };
    std::vector<Variable> variables;
  };

  const Links::Variable &getLinks(Node node);
  const Frame *getRoot(const Flow &flow);
  const Frame *enter(const Frame &caller, const FlowInstr &call,
                     const Method &callee);

  const Sources &findSources(Node node);
  const Fate &findFate(Node allocation);

  // These queue what comes before a value, and return whether that is all.
  bool expandBack(Search &search, const Origin &origin);
  bool expandParameter(Search &search, Node node);
  bool expandLoad(Search &search, const Frame &frame, const FlowInstr &load);
  bool expandStatic(Search &search, const Frame &frame, const FlowInstr &load);
  bool expandCall(Search &search, const Frame &frame, const FlowInstr &call);
  bool expandClosed(Search &search, const Hop &loaded);
  void expandForward(Search &search, const Use &use);

  Origin getOrigin(Node node);
  std::optional<std::string> describeEscape(const Use &use);
  void addSteps(const Visit &visit, std::vector<Story::Step> &steps) const;

  Program &program;
  const ClosedUses &closedUses;
  unsigned depthLimit, budget = 0;
  /// How many searches wait for the present one.
  unsigned nesting = 0;

  using NodeKey = std::pair<const Frame *, uint32_t>;
  std::map<const Flow *, Links> links;
  std::map<std::tuple<const Flow *, const Frame *, const FlowInstr *>, Frame>
      frames;
  std::map<NodeKey, Sources> sources;
  std::map<NodeKey, Fate> fates;
};

} // namespace mlir::jvm::reporting

#endif // JVM_LIB_REPORT_VALUETRACER_H
