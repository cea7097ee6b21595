//===- Summary.cpp - The last words of a run on a terminal ----------------===//

#include "Summary.h"

#include "jvm/CommandLine/Terminal.h"
#include "jvm/Dialect/Settings.h"

namespace mlir::jvm {

/// A pass's line is the first of these whose `{metrics}` it has recorded.
static constexpr StringLiteral headlines[] = {
    "{direct} of {calls} virtual calls are direct, and {guarded} guarded",
    "casts removed: {casts_removed}; tests folded: {tests_folded}",
    "{loads_removed} of {loads} loads removed",
    ("{open_calls_one_target} of {open_calls} open calls have one target, and "
     "{casts_safe} of {casts} casts are safe"),
    ("{reachable_methods} methods reached; {app_poly_calls} calls and "
     "{app_may_fail_casts} casts of the application stay open"),
    "{read_only_methods} of {methods} methods only read",
};

static std::optional<std::string> fillIn(StringRef headline,
                                         DictionaryAttr metrics) {
  std::string line;
  while (headline.contains('{')) {
    auto [before, rest] = headline.split('{');
    auto count = metrics.getAs<IntegerAttr>(rest.split('}').first);
    if (!count)
      return std::nullopt;
    line += before.str() + formatCount(count.getValue().getZExtValue());
    headline = rest.split('}').second;
  }
  return line + headline.str();
}

std::string summarizePasses(ModuleOp module, ArrayRef<std::string> passes) {
  std::string summary;
  for (auto [index, pass] : llvm::enumerate(passes)) {
    // Only a pass's latest run has metrics.
    DictionaryAttr metrics = getMetrics(module, pass);
    if (!metrics || llvm::is_contained(passes.drop_front(index + 1), pass))
      continue;
    for (StringRef headline : headlines) {
      if (std::optional<std::string> line = fillIn(headline, metrics)) {
        summary += "  " + pass + ": " + *line + "\n";
        break;
      }
    }
  }
  return summary;
}

} // namespace mlir::jvm
