//===- Export.cpp - The call graph and the sets as files ------------------===//

#include "jvm/Analysis/PointsTo/TargetCache.h"
#include "jvm/Support/Text.h"
#include "llvm/Support/JSON.h"

namespace mlir::jvm {

using Format = WholeProgram::Format;

static llvm::json::Value toJSON(StringRef text) {
  return llvm::json::isUTF8(text) ? text.str() : llvm::json::fixUTF8(text);
}

namespace {

/// Methods and edges. The caller of an entry point or callback is `root`.
struct CallGraph {
  explicit CallGraph(const WholeProgram &result);

  struct Edge {
    uint32_t caller;
    int32_t bci;
    uint32_t callee;
    friend auto operator<=>(const Edge &, const Edge &) = default;
  };
  static constexpr uint32_t root = 0;

  /// Sorted, so that the graphs of two flavours can be compared line by line.
  std::vector<std::string> names = {"<root>"};
  std::vector<Edge> edges;
};

} // namespace

CallGraph::CallGraph(const WholeProgram &result) {
  JavaConstraints &constraints = result.getConstraints();
  const Solution &solution = result.getSolution();
  DenseMap<const Method *, uint32_t> numbers;
  auto getNumber = [&](const Method &method) {
    auto [slot, isNew] = numbers.try_emplace(&method, names.size());
    if (isNew)
      names.push_back(method.getDottedName());
    return slot->second;
  };

  TargetCache cache(result);
  result.forEachFlow([&](const Flow &flow) {
    uint32_t caller = getNumber(*flow.method);
    for (const FlowInstr &instr : flow.instrs)
      if (instr.kind == FlowInstr::Invoke)
        for (const Method *target : cache.get(flow, instr).methods)
          edges.push_back({caller, instr.bci, getNumber(*target)});
  });
  // The calls that models make, and those inside an `invokedynamic`.
  for (uint32_t index = 0; index < constraints.getNumCalls(); ++index) {
    const CallSite &site = constraints.get(CallId(index));
    const JavaBody &caller = constraints.describe(site.caller);
    if (!solution.isReachable(site.caller) ||
        !constraints.isImplicit(CallId(index)))
      continue;
    for (BodyId callee : getCallees(constraints, CallId(index),
                                    solution.getPointsTo(site.receiver)))
      if (const Method *target = constraints.describe(callee).method;
          target && !target->isAbstract())
        edges.push_back({caller.method ? getNumber(*caller.method) : root,
                         constraints.getBci(CallId(index)),
                         getNumber(*target)});
  }

  auto order = llvm::to_vector(llvm::seq<uint32_t>(names.size()));
  std::stable_sort(order.begin() + 1, order.end(),
                   [&](uint32_t a, uint32_t b) { return names[a] < names[b]; });
  std::vector<uint32_t> ranks(order.size());
  std::vector<std::string> sorted;
  for (auto [rank, number] : llvm::enumerate(order)) {
    ranks[number] = rank;
    sorted.push_back(std::move(names[number]));
  }
  names = std::move(sorted);
  for (Edge &edge : edges)
    edge = {ranks[edge.caller], edge.bci, ranks[edge.callee]};
  llvm::sort(edges);
  edges.erase(llvm::unique(edges), edges.end());
}

void WholeProgram::writeCallGraph(raw_ostream &os, Format format) const {
  CallGraph graph(*this);
  if (format == Format::JSON) {
    llvm::json::OStream json(os);
    json.object([&] {
      json.attributeArray("methods", [&] {
        for (StringRef name : graph.names)
          json.value(toJSON(name));
      });
      json.attributeArray("edges", [&] {
        for (auto [caller, bci, callee] : graph.edges)
          json.value({caller, bci, callee});
      });
    });
    os << '\n';
    return;
  }
  for (std::string &name : graph.names)
    name = format == Format::TSV ? printable(name) : quoteForGraphviz(name);
  if (format == Format::TSV) {
    for (auto [caller, bci, callee] : graph.edges)
      os << graph.names[caller] << '\t' << bci << '\t' << graph.names[callee]
         << '\n';
    return;
  }
  os << "strict digraph calls {\n  node [shape=box];\n";
  for (auto [index, name] : llvm::enumerate(graph.names))
    os << "  " << index << " [label=" << name << "];\n";
  for (auto [caller, bci, callee] : graph.edges)
    os << "  " << caller << " -> " << callee << ";\n";
  os << "}\n";
}

/// The references of a flow by their source names, each with all the values
/// that it takes. Without debug information they are numbered instead.
static std::map<std::string, SmallVector<VarId, 1>>
nameVariables(const Flow &flow) {
  std::map<std::string, SmallVector<VarId, 1>> named;
  for (uint32_t index = 0; index < flow.numReferences; ++index)
    for (Operation *user : flow.values[index].getUsers())
      if (auto local = dyn_cast<LocalOp>(user))
        named[local.getVariable().str()].emplace_back(index);
  if (named.empty())
    for (uint32_t index = 0; index < flow.numReferences; ++index)
      named["%" + std::to_string(index)].emplace_back(index);
  return named;
}

void WholeProgram::writePointsTo(raw_ostream &os, Format format) const {
  assert(format != Format::Graphviz && "sets are not a graph");
  std::vector<std::string> names;
  names.reserve(constraints->getNumObjects());
  for (uint32_t index = 0; index < constraints->getNumObjects(); ++index)
    names.push_back(constraints->getName(ObjectId(index)));

  auto forEachVariable = [&](auto visit) {
    Program &program = constraints->getProgram();
    for (const Method *method : program.getApplicationMethods()) {
      const Flow *flow = program.getFlow(*method);
      if (!flow || !isReachable(*method))
        continue;
      std::string methodName = method->getDottedName();
      for (const auto &[name, vars] : nameVariables(*flow)) {
        SmallVector<ObjectId> objects;
        for (VarId var : vars)
          llvm::append_range(objects, getPointsTo(*method, var));
        visit(methodName, name, ObjectSet::pack(objects));
      }
    }
  };
  using Words = SmallVector<ObjectSet::Word>;
  if (format == Format::TSV)
    return forEachVariable([&](StringRef method, StringRef name,
                               const Words &set) {
      auto members = llvm::map_to_vector(ObjectSet(set), [&](ObjectId object) {
        return StringRef(names[object.index()]);
      });
      llvm::sort(members);
      std::string prefix = printable(method) + '\t' + printable(name) + '\t';
      for (StringRef member : members)
        os << prefix << printable(member) << '\n';
    });

  std::map<Words, size_t> numbers;
  std::vector<const Words *> sets;
  llvm::json::OStream json(os);
  json.object([&] {
    json.attributeArray("variables", [&] {
      forEachVariable([&](StringRef method, StringRef name, const Words &set) {
        auto [slot, isNew] = numbers.try_emplace(set, sets.size());
        if (isNew)
          sets.push_back(&slot->first);
        json.value(llvm::json::Object{{"method", toJSON(method)},
                                      {"name", toJSON(name)},
                                      {"set", slot->second}});
      });
    });
    json.attributeArray("sets", [&] {
      for (const Words *set : sets)
        json.array([&] {
          for (ObjectId object : ObjectSet(*set))
            json.value(object.index());
        });
    });
    json.attributeArray("objects", [&] {
      for (StringRef name : names)
        json.value(toJSON(name));
    });
  });
  os << '\n';
}

} // namespace mlir::jvm
