//===- JSON.cpp - The report as JSON --------------------------------------===//

#include "JSON.h"

#include "jvm/Support/Text.h"

using llvm::json::OStream;

namespace mlir::jvm {

using namespace reporting;

static constexpr int schemaVersion = 1;

/// JSON text cannot hold a lone surrogate, so one becomes U+FFFD.
static llvm::json::Value toText(StringRef text) {
  return llvm::json::isUTF8(text) ? text.str() : llvm::json::fixUTF8(text);
}

void reporting::writePass(OStream &json, const Report::PassRun &pass) {
  json.attribute("name", pass.name);
  json.attributeBegin("seconds");
  json.rawValue(
      [&](raw_ostream &os) { os << llvm::format("%.4f", pass.seconds); });
  json.attributeEnd();
  json.attributeObject("metrics", [&] {
    for (NamedAttribute metric :
         pass.metrics ? pass.metrics.getValue() : ArrayRef<NamedAttribute>()) {
      if (auto count = dyn_cast<IntegerAttr>(metric.getValue()))
        json.attribute(metric.getName(), count.getValue().getSExtValue());
      else
        json.attribute(metric.getName(),
                       cast<FloatAttr>(metric.getValue()).getValueAsDouble());
    }
  });
}

static void writeTargets(OStream &json, ArrayRef<TargetAttr> targets) {
  json.attributeArray("targets", [&] {
    // Lambdas from several places may share their implementation.
    llvm::SmallDenseSet<Attribute> seen;
    for (TargetAttr target : targets)
      if (seen.insert(target.getMethod()).second)
        json.value(toText(target.getMethod().getDottedName()));
  });
}

static void writeProof(OStream &json, ProofAttr proof) {
  if (!proof)
    return json.attribute("proof", nullptr);
  json.attribute("proof", toText(proof.getAnalysis()));
  if (proof.getWorld() != World::Open)
    json.attribute("world", stringifyWorld(proof.getWorld()));
  if (proof.getRaceFree())
    json.attribute("assumes_race_free", true);
}

static void writeContextual(OStream &json, ClaimAttr claim) {
  auto writeCallers = [&](auto fact) {
    json.attributeArray("callers", [&] {
      for (StringAttr caller : fact.getCallers())
        json.value(toText(caller));
    });
    writeProof(json, fact.getProof());
  };
  if (auto call = dyn_cast<ContextTargetsAttr>(claim)) {
    writeCallers(call);
    writeTargets(json, call.getTargets());
  } else {
    writeCallers(cast<ContextSafeCastAttr>(claim));
    json.attribute("safe", true);
  }
}

static void writeFindings(OStream &json, const Report::Site &site) {
  if (site.callee) {
    json.attribute("callee", toText(site.callee.getDottedName()));
    writeTargets(json, site.targets.targets);
    json.attribute("complete", site.targets.isComplete());
    writeProof(json, site.targets.isComplete() ? site.targets.proof : nullptr);
    if (site.direct || site.guarded)
      json.attribute("rewrite", site.direct ? "direct" : "guarded");
    else
      json.attribute("rewrite", nullptr);
  } else {
    json.attribute("type", toText(toDottedName(site.type)));
    json.attribute("safe", site.safety != nullptr);
    writeProof(json, site.safety);
    json.attribute("removed", site.removed);
  }
  if (site.unproved && !site.targets.isComplete() && !site.safety) {
    json.attribute("reason", toText(site.unproved.getReason()));
    if (MemberAttr culprit = site.unproved.getCulprit())
      json.attribute("culprit", toText(culprit.getDottedName()));
  }
  if (site.contextual.empty())
    return;
  json.attributeArray("in_context", [&] {
    for (ClaimAttr claim : site.contextual)
      json.object([&] { writeContextual(json, claim); });
  });
}

/// Writes an element of a top-level array on one line, which suits grep and
/// diff.
static void writeRow(OStream &json, function_ref<void(OStream &)> writeKeys) {
  json.rawValue([&](raw_ostream &os) {
    OStream row(os);
    row.object([&] { writeKeys(row); });
  });
}

static void writeSites(OStream &json, const Report &report, bool calls) {
  for (const auto &[method, known] : report.getMethods()) {
    llvm::json::Value name = toText(method.getDottedName());
    for (const auto &[bci, site] : known.sites) {
      if (calls != static_cast<bool>(site.callee))
        continue;
      writeRow(json, [&](OStream &row) {
        row.attribute("method", name);
        row.attribute("bci", bci);
        row.attribute("file",
                      known.file.empty() ? nullptr : toText(known.file));
        row.attribute("line",
                      site.line ? llvm::json::Value(site.line) : nullptr);
        writeFindings(row, site);
      });
    }
  }
}

void Report::writeJSON(raw_ostream &os) const {
  OStream json(os, /*IndentSize=*/2);
  json.object([&] {
    json.attribute("schema", schemaVersion);
    json.attribute("world", stringifyWorld(world));
    json.attributeArray("passes", [&] {
      for (const PassRun &pass : passes)
        writeRow(json, [&](OStream &row) { writePass(row, pass); });
    });
    if (exported)
      json.attributeObject("export", [&] {
        json.attribute("classes", exported->classes);
        json.attribute("methods", exported->methods);
        json.attribute("fallbacks", exported->fallbacks);
        json.attribute("code_bytes", exported->codeBytes);
        json.attribute("input_code_bytes", exported->inputCodeBytes);
      });
    json.attributeArray("missing_classes", [&] {
      if (missingClasses)
        for (StringRef name : missingClasses.getAsValueRange<StringAttr>())
          json.value(toText(toDottedName(name)));
    });
    json.attributeArray("calls",
                        [&] { writeSites(json, *this, /*calls=*/true); });
    json.attributeArray("casts",
                        [&] { writeSites(json, *this, /*calls=*/false); });
  });
  os << '\n';
}

} // namespace mlir::jvm
