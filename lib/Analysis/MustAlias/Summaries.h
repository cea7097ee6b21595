//===- Summaries.h - What a call can do, found once for each callee -------===//

#ifndef JVM_ANALYSIS_MUSTALIAS_SUMMARIES_H
#define JVM_ANALYSIS_MUSTALIAS_SUMMARIES_H

#include "jvm/Analysis/MustAlias/MustAlias.h"
#include "jvm/Support/ConcurrentMap.h"

#include <deque>

namespace mlir::jvm::mustalias {

/// What code may do to shared objects on its way to a normal return.
struct Effects {
  /// It synchronises or runs unknown code, so any field may seem to change.
  bool isBarrier = false;
  bool hasLoop = false;
  /// One bit for each `ElementKind`.
  uint8_t elements = 0;
  SmallVector<const Field *, 4> fields;
  /// What the claims assume by which its calls were resolved.
  World world = World::Open;
  bool raceFree = false;

  static constexpr uint8_t allElements = 0xFF;
  static uint8_t getBit(ElementKind kind) {
    return 1U << static_cast<unsigned>(kind);
  }

  void addField(const Field &field);
  void assume(World neededWorld, bool needsRaceFreedom);
  void add(const Effects &other);
};

struct Summary {
  Effects effects;
  /// Whether it is small enough to be analysed again in a caller's context.
  bool canBeEntered = false;
  /// Whether it leaves an alias among its parameters, its result and the heap.
  bool leavesAliases = false;
  /// The field that it returns, if it is a getter and nothing more.
  const Field *gotten = nullptr;
};

/// Whether the field links, an access to it does not synchronise, and only code
/// writes it.
bool isPlain(const Field *field);

/// The state that the analyses of all roots share.
class SummaryTable {
public:
  /// Analyses a body that can still follow `fuel` calls.
  using Summarize = Summary (*)(SummaryTable &, const Flow &, unsigned fuel);

  SummaryTable(Program &program, MustAliasOptions options)
      : program(program), options(std::move(options)) {}

  /// The summary of a call of `method` from code that has `fuel`. It depends on
  /// nothing else, so it is the same whichever thread asks first.
  const Summary &get(const Method &method, unsigned fuel, Summarize summarize);

  /// Appends all that a call can run, and notes in `effects` what that assumes.
  /// False if it is not known, or too much.
  bool findTargets(const FlowInstr &instr,
                   SmallVectorImpl<const Method *> &targets, Effects &effects);

  Program &program;
  const MustAliasOptions options;

private:
  ConcurrentMap<std::pair<const Method *, unsigned>, const Summary *> known;
  std::mutex storageMutex;
  std::deque<Summary> storage;
};

} // namespace mlir::jvm::mustalias

#endif // JVM_ANALYSIS_MUSTALIAS_SUMMARIES_H
