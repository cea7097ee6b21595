//===- MethodAliases.cpp - Querying and printing a method's graphs --------===//

#include "Vocabulary.h"
#include "jvm/Analysis/MustAlias/MustAlias.h"
#include "jvm/Analysis/Program/Replacements.h"
#include "jvm/Support/Text.h"
#include "mlir/IR/Dominance.h"

#include <map>
#include <set>

namespace mlir::jvm {

using namespace mustalias;

MethodAliases::MethodAliases(const Flow &flow)
    : flow(flow), vocabulary(std::make_unique<AliasVocabulary>()) {}
MethodAliases::MethodAliases(MethodAliases &&) noexcept = default;
MethodAliases::~MethodAliases() = default;

const AliasGraph *MethodAliases::getGraphBefore(Operation *op) const {
  auto found = std::ranges::find(flow.instrs, op, &FlowInstr::op);
  return found == flow.instrs.end() ? nullptr : &graphs[flow.indexOf(*found)];
}

std::optional<AccessPath> MethodAliases::getPath(const Expression &expression) {
  auto found = llvm::find(flow.values, expression.value);
  if (found == flow.values.end())
    return std::nullopt;
  AccessPath path{variables[found - flow.values.begin()]};
  for (const Field *field : expression.fields)
    path.labels.push_back(vocabulary->getField(*field));
  return path;
}

bool MethodAliases::mustAlias(Operation *before, const Expression &a,
                              const Expression &b) {
  const AliasGraph *graph = getGraphBefore(before);
  std::optional<AccessPath> first = getPath(a), second = getPath(b);
  return graph && first && second && graph->mustAlias(*first, *second);
}

namespace {

/// Spells variables and labels as the source does at one instruction.
class SourceNames {
public:
  SourceNames(const Flow &flow, const AliasVocabulary &vocabulary,
              ArrayRef<AliasVar> variables);

  void moveTo(Operation *op);
  /// The variables that have a source name there.
  auto getNamedVariables() const { return llvm::make_first_range(names); }
  SmallVector<std::string, 1> spell(AliasVar var) const;
  /// `.f` or `[i]`. Nothing for an index without a name.
  std::optional<std::string> spell(AliasLabel label) const;
  SmallVector<std::string, 1> spell(const AccessPath &path) const;

private:
  /// The name has the variable from the start of the op onwards.
  struct Binding {
    Operation *start;
    StringRef name;
    AliasVar var;
  };

  const AliasVocabulary &vocabulary;
  DominanceInfo dominance;
  SmallVector<Binding> bindings;
  std::map<AliasVar, SmallVector<std::string, 1>> names;
};

} // namespace

static std::set<StringRef> getLocalNames(Value value) {
  std::set<StringRef> names;
  for (Operation *user : value.getUsers())
    if (auto local = dyn_cast<LocalOp>(user))
      names.insert(local.getVariable());
  return names;
}

/// No `jvm.local` marks a merge. It has the names that its inputs share, other
/// merges aside.
static std::set<StringRef> getMergedNames(BlockArgument argument) {
  std::optional<std::set<StringRef>> common;
  for (BlockOperand &edge : argument.getOwner()->getUses()) {
    Value passed = cast<BranchOpInterface>(edge.getOwner())
                       .getSuccessorOperands(
                           edge.getOperandNumber())[argument.getArgNumber()];
    if (!passed)
      return {};
    std::set<StringRef> names = getLocalNames(passed);
    if (names.empty() && isa<BlockArgument>(passed))
      continue;
    if (common)
      std::erase_if(names, [&](StringRef n) { return !common->contains(n); });
    common = std::move(names);
  }
  return common.value_or(std::set<StringRef>());
}

SourceNames::SourceNames(const Flow &flow, const AliasVocabulary &vocabulary,
                         ArrayRef<AliasVar> variables)
    : vocabulary(vocabulary) {
  DenseMap<Value, AliasVar> byValue;
  for (auto [value, var] : llvm::zip_equal(flow.values, variables)) {
    byValue[value] = var;
    if (Operation *definition = value.getDefiningOp())
      if (Value visible = getVisibleResult(definition))
        byValue[visible] = var;
  }
  for (Block &block : MethodOp(flow.method->op).getBody()) {
    for (BlockArgument argument : block.getArguments())
      for (StringRef name : getMergedNames(argument))
        bindings.push_back({&block.front(), name, byValue.lookup(argument)});
    for (LocalOp local : block.getOps<LocalOp>())
      bindings.push_back(
          {local, local.getVariable(), byValue.lookup(local.getValue())});
  }
}

void SourceNames::moveTo(Operation *op) {
  // A name means what its nearest dominating binding gave it.
  std::map<StringRef, Binding> latest;
  for (const Binding &binding : bindings) {
    if (!dominance.dominates(binding.start, op))
      continue;
    Binding &known = latest[binding.name];
    if (!known.start || dominance.dominates(known.start, binding.start))
      known = binding;
  }
  names.clear();
  for (const auto &[name, binding] : latest)
    if (binding.var)
      names[binding.var].push_back(name.str());
}

SmallVector<std::string, 1> SourceNames::spell(AliasVar var) const {
  auto found = names.find(var);
  SmallVector<std::string, 1> all;
  if (found != names.end())
    all = found->second;
  if (const Class *type = vocabulary.findClass(var))
    all.push_back(toDottedName(type->name));
  if (Attribute constant = vocabulary.findConstant(var)) {
    llvm::raw_string_ostream os(all.emplace_back());
    if (isa<NullAttr>(constant))
      os << "null";
    else
      constant.print(os, /*elideType=*/true);
  }
  return all;
}

std::optional<std::string> SourceNames::spell(AliasLabel label) const {
  auto [field, element, index] = vocabulary.getLocation(label);
  if (field)
    return ("." + field->name).str();
  SmallVector<std::string, 1> indexes = spell(index);
  if (indexes.empty())
    return std::nullopt;
  return "[" + indexes.back() + "]";
}

SmallVector<std::string, 1> SourceNames::spell(const AccessPath &path) const {
  SmallVector<std::string, 1> all = spell(path.base);
  for (AliasLabel label : path.labels) {
    std::optional<std::string> suffix = spell(label);
    if (!suffix)
      return {};
    for (std::string &text : all)
      text += *suffix;
  }
  return all;
}

/// A constant may have been moved, or may serve several lines.
static bool belongsToLine(const FlowInstr &instr) {
  return instr.kind != FlowInstr::Null && instr.kind != FlowInstr::String;
}

void MethodAliases::print(raw_ostream &os, unsigned maxLength) const {
  os << printable(flow.method->getDottedName()) << '\n';
  SourceNames names(flow, *vocabulary, variables);
  std::optional<unsigned> previous;
  for (auto [instr, graph] : llvm::zip_equal(flow.instrs, graphs)) {
    if (!belongsToLine(instr))
      continue;
    unsigned line = getLine(instr.op->getLoc());
    if (std::exchange(previous, line) == line)
      continue;
    names.moveTo(instr.op);
    std::vector<std::vector<AccessPath>> classes = graph.getClasses(maxLength);
    // One variable may have several names, and so be a class by itself.
    for (AliasVar var : names.getNamedVariables())
      classes.push_back(graph.allAliases({var}, maxLength));
    std::set<std::string> texts;
    for (const std::vector<AccessPath> &paths : classes) {
      SmallVector<std::string> members;
      for (const AccessPath &path : paths)
        members.append(names.spell(path));
      llvm::sort(members, [](StringRef a, StringRef b) {
        return std::pair(a.count('.'), a) < std::pair(b.count('.'), b);
      });
      if (members.size() > 1)
        texts.insert(printable(llvm::join(members, ", ")));
    }
    os << "  line " << line << ':';
    for (const std::string &text : texts)
      os << " {" << text << '}';
    os << '\n';
  }
}

bool MethodAliases::printDot(raw_ostream &os, unsigned line) const {
  auto found = llvm::find_if(flow.instrs, [&](const FlowInstr &instr) {
    return belongsToLine(instr) && getLine(instr.op->getLoc()) == line;
  });
  if (found == flow.instrs.end())
    return false;
  SourceNames names(flow, *vocabulary, variables);
  names.moveTo(found->op);
  graphs[flow.indexOf(*found)].printDot(
      os, flow.method->getDottedName() + ", line " + std::to_string(line),
      [&](AliasVar var) { return llvm::join(names.spell(var), ", "); },
      [&](AliasLabel label) {
        std::string text = names.spell(label).value_or("[?]");
        return text.starts_with('.') ? text.substr(1) : text;
      });
  return true;
}

} // namespace mlir::jvm
