//===- HTML.cpp - The report as one page ----------------------------------===//
//
// The page is fixed text, and all that comes from class files is in one block
// of JSON, which the page's script puts into text nodes only. Strings, methods,
// lists of targets and steps stand once each, and rows refer to them by number.
// Page/data.js reads the format.
//
//===----------------------------------------------------------------------===//

#include "JSON.h"
#include "Wording.h"
#include "jvm/Analysis/Program/Program.h"
#include "jvm/Report/Explain.h"
#include "jvm/Support/Text.h"
#include "jvm/Support/Version.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

namespace mlir::jvm {

using namespace reporting;

/// The page's markup, its style, and then its scripts.
static constexpr StringLiteral pageFiles[] = {
#include "PageFiles.inc"
};

namespace {

using Row = SmallVector<int32_t, 4>;
constexpr int32_t none = -1;

/// Rows of numbers, of which equal ones are stored once.
class Table {
public:
  int32_t add(ArrayRef<int32_t> row) {
    if (auto found = numbers.find(row); found != numbers.end())
      return found->second;
    rows.push_back(row.copy(allocator));
    return numbers[rows.back()] = static_cast<int32_t>(rows.size() - 1);
  }
  void write(llvm::json::OStream &json, StringRef key) const {
    json.attributeArray(key, [&] {
      for (ArrayRef<int32_t> row : rows)
        json.rawValue([&](raw_ostream &os) {
          os << '[';
          llvm::interleave(row, os, ",");
          os << ']';
        });
    });
  }

private:
  llvm::BumpPtrAllocator allocator;
  std::vector<ArrayRef<int32_t>> rows;
  DenseMap<ArrayRef<int32_t>, int32_t> numbers;
};

class PageData {
public:
  PageData(const Report &report, const Stories &stories, Program &program);

  void write(raw_ostream &os, const SourcePath &sources);

private:
  int32_t addString(StringRef text);
  int32_t addFile(StringRef file);
  int32_t addMethod(MemberAttr method);
  int32_t addTargets(ArrayRef<TargetAttr> targets);
  int32_t addStories(ArrayRef<Story> told);
  int32_t addFindings(const Report::Site &site);
  int32_t addVerdict(const Report::Site &site);
  void addSites(MemberAttr method, const Report::MethodSites &known);
  void addStaticCalls(const Flow &flow);
  void writeSources(llvm::json::OStream &json, const SourcePath &sources);

  const Report &report;
  const Stories &told;
  Program &program;

  std::vector<StringRef> strings;
  llvm::StringMap<int32_t> stringNumbers;
  llvm::SetVector<int32_t> files;
  DenseMap<MemberAttr, int32_t> methodNumbers;
  Table methods, lists, steps, stories, findings, verdicts, sites, staticCalls;
};

} // namespace

int32_t PageData::addString(StringRef text) {
  auto [slot, isNew] = stringNumbers.try_emplace(text, strings.size());
  if (isNew)
    strings.push_back(slot->first());
  return slot->second;
}

int32_t PageData::addFile(StringRef file) {
  if (file.empty())
    return none;
  int32_t number = addString(file);
  files.insert(number);
  return number;
}

int32_t PageData::addMethod(MemberAttr method) {
  auto [slot, isNew] = methodNumbers.try_emplace(method);
  if (isNew)
    slot->second = methods.add({addString(toDottedName(method.getOwner())),
                                addString(method.getName()),
                                addString(method.getDescriptor())});
  return slot->second;
}

int32_t PageData::addTargets(ArrayRef<TargetAttr> targets) {
  Row row;
  for (TargetAttr target : targets)
    row.push_back(addMethod(target.getMethod()));
  // Lambdas from several places may share their implementation.
  row.erase(llvm::unique(row), row.end());
  return lists.add(row);
}

int32_t PageData::addStories(ArrayRef<Story> all) {
  Row list;
  for (const Story &story : all) {
    Row row = {addString(story.analysis), addString(story.title)};
    for (const Story::Step &step : story.steps)
      row.push_back(steps.add({addString(step.text), addString(step.method),
                               step.file ? addFile(step.file) : none,
                               static_cast<int32_t>(step.line)}));
    list.push_back(stories.add(row));
  }
  return lists.add(list);
}

/// What each analysis alone says: its name, its world, and how many targets it
/// leaves. A safe cast counts as one target.
int32_t PageData::addFindings(const Report::Site &site) {
  Row list;
  auto add = [&](ProofAttr proof, size_t targets) {
    list.push_back(findings.add({addString(proof.getAnalysis()),
                                 addString(stringifyWorld(proof.getWorld())),
                                 static_cast<int32_t>(targets)}));
  };
  for (Attribute claim : site.claims) {
    if (auto call = dyn_cast<TargetsAttr>(claim);
        call && call.getCoverage() != Coverage::Partial)
      add(call.getProof(), call.getTargets().size());
    else if (auto safe = dyn_cast<SafeCastAttr>(claim))
      add(safe.getProof(), 1);
  }
  return lists.add(list);
}

int32_t PageData::addVerdict(const Report::Site &site) {
  Verdict verdict = judge(site, program.getSettings().world);
  ProofAttr proof =
      site.targets.isComplete() ? site.targets.proof : site.safety;
  return verdicts.add({site.callee ? addMethod(site.callee) : none,
                       site.callee ? none : addString(toDottedName(site.type)),
                       static_cast<int32_t>(verdict.outcome),
                       addString(proof ? proof.getAnalysis().strref() : ""),
                       addString(verdict.text),
                       addString(verdict.obstacle.kind),
                       addString(verdict.obstacle.suggestion),
                       addTargets(site.targets.targets), addFindings(site)});
}

void PageData::addSites(MemberAttr method, const Report::MethodSites &known) {
  if (known.sites.empty())
    return;
  Row row = {addMethod(method), addFile(known.file)};
  for (const auto &[bci, site] : known.sites)
    row.append({bci, static_cast<int32_t>(site.line), addVerdict(site),
                addStories(told.lookup(method, bci))});
  sites.add(row);
}

void PageData::addStaticCalls(const Flow &flow) {
  MLIRContext *context = program.getContext();
  Row row = {addMethod(flow.method->getAttr(context))};
  for (const FlowInstr &instr : flow.instrs) {
    if (instr.kind != FlowInstr::Invoke || instr.bci < 0 ||
        instr.call.isDispatched())
      continue;
    row.push_back(addMethod(instr.call.method
                                ? instr.call.method->getAttr(context)
                                : cast<MemberAttr>(instr.detail)));
  }
  std::sort(row.begin() + 1, row.end());
  row.erase(std::unique(row.begin() + 1, row.end()), row.end());
  staticCalls.add(row);
}

PageData::PageData(const Report &report, const Stories &stories,
                   Program &program)
    : report(report), told(stories), program(program) {
  for (const auto &[method, known] : report.getMethods())
    addSites(method, known);
  for (const Method *method : program.getApplicationMethods())
    if (const Flow *flow = program.getFlow(*method))
      addStaticCalls(*flow);
}

void PageData::writeSources(llvm::json::OStream &json,
                            const SourcePath &sources) {
  for (int32_t file : files)
    if (auto source = sources.read(strings[file]))
      json.attribute(std::to_string(file),
                     llvm::json::isUTF8(source->getBuffer())
                         ? source->getBuffer().str()
                         : llvm::json::fixUTF8(source->getBuffer()));
}

void PageData::write(raw_ostream &os, const SourcePath &sources) {
  const Settings &settings = program.getSettings();
  llvm::json::OStream json(os);
  json.object([&] {
    json.attribute("version", JVM_VERSION_STRING);
    json.attribute("world", stringifyWorld(settings.world));
    json.attribute("mainClass", printable(toDottedName(settings.mainClass)));
    json.attribute("classes", program.getApplicationClasses().size());
    ArrayAttr missing = getMissingClasses(program.getModule());
    json.attribute("missingClasses", missing ? missing.size() : 0);
    json.attributeArray("inputs", [&] {
      for (StringRef input : settings.inputs)
        json.value(printable(llvm::sys::path::filename(input.rtrim('/'))));
    });
    json.attributeArray("passes", [&] {
      for (const Report::PassRun &pass : report.getPasses())
        json.object([&] { writePass(json, pass); });
    });
    json.attributeArray("strings", [&] {
      for (StringRef text : strings)
        json.value(printable(text));
    });
    methods.write(json, "methods");
    lists.write(json, "lists");
    steps.write(json, "steps");
    stories.write(json, "stories");
    findings.write(json, "findings");
    verdicts.write(json, "verdicts");
    sites.write(json, "sites");
    staticCalls.write(json, "staticCalls");
    json.attributeObject("sources", [&] { writeSources(json, sources); });
  });
}

void writeHTML(raw_ostream &os, const Report &report, const Stories &stories,
               Program &program, const SourcePath &sources) {
  std::string data;
  llvm::raw_string_ostream stream(data);
  PageData(report, stories, program).write(stream, sources);

  auto [head, body] = pageFiles[0].split("</head>");
  os << head << "<style>\n"
     << pageFiles[1] << "</style>\n</head>" << body.split("</body>").first
     << R"(<script id="data" type="application/json">)";
  // Only a `<` can end the element, and JSON has that only inside strings.
  llvm::interleave(llvm::split(data, '<'), os, "\\u003c");
  os << "</script>\n<script>\n";
  for (StringRef script : ArrayRef(pageFiles).drop_front(2))
    os << script;
  os << "</script>\n</body>\n</html>\n";
}

} // namespace mlir::jvm
