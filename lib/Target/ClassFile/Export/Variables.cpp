//===- Variables.cpp - The local variable tables (JVMS 4.7.13) ------------===//
//
// The IR has no scopes. A variable is listed wherever, on every path, a slot
// still holds the value that the variable was last given. Frameworks read the
// names of parameters from the rows for their slots, so no other variable is
// ever listed there.
//
//===----------------------------------------------------------------------===//

#include "Body.h"

namespace mlir::jvm::exporter {
namespace {

struct Binding {
  StringAttr name, descriptor, signature;
  unsigned slot;

  bool operator==(const Binding &) const = default;
};
using Bindings = SmallVector<Binding, 8>;

struct Scope {
  Binding binding;
  uint32_t start, end;
};

} // namespace

static bool isOtherParameter(const Body &body, unsigned slot, StringAttr name) {
  return llvm::any_of(body.blocks.front().parameters, [&](ValueId value) {
    const ValueInfo &parameter = body[value];
    return slot - parameter.slot < getSlotCount(parameter.kind) &&
           (slot != parameter.slot || name != parameter.parameterName);
  });
}

/// Returns whether it may have changed the bindings.
static bool apply(const Body &body, const Action &action, Bindings &bindings) {
  if (action.kind == Action::Name) {
    auto local = cast<LocalOp>(action.step->source);
    llvm::erase_if(bindings, [&](const Binding &binding) {
      return binding.name == local.getVariableAttr();
    });
    unsigned slot = body[action.value].slot;
    if (!isOtherParameter(body, slot, local.getVariableAttr()))
      bindings.push_back({local.getVariableAttr(), local.getDescriptorAttr(),
                          local.getSignatureAttr(), slot});
    return true;
  }
  if (!action.writesSlot())
    return false;
  const ValueInfo &written = body[action.value];
  if (action.source && !body[action.source].constant &&
      body[action.source].slot == written.slot)
    return false;
  llvm::erase_if(bindings, [&](const Binding &binding) {
    unsigned size = getSlotCount(getKind(binding.descriptor.strref().front()));
    return binding.slot < written.slot + getSlotCount(written.kind) &&
           written.slot < binding.slot + size;
  });
  return true;
}

/// The bindings at the start of each block.
static std::vector<std::optional<Bindings>> findBindings(const Body &body) {
  std::vector<std::optional<Bindings>> entries(body.blocks.size());
  entries.front().emplace();
  llvm::BitVector pending(body.blocks.size());
  pending.set(0);
  Bindings bindings;
  auto reach = [&](ArrayRef<Edge> edges) {
    for (const Edge &edge : edges) {
      std::optional<Bindings> &entry = entries[edge.target];
      size_t before = entry ? entry->size() : SIZE_MAX;
      llvm::erase_if(entry ? *entry : entry.emplace(bindings),
                     [&](const Binding &binding) {
                       return !llvm::is_contained(bindings, binding);
                     });
      if (entry->size() != before)
        pending.set(edge.target);
    }
  };
  for (int index; (index = pending.find_first()) >= 0;) {
    pending.reset(index);
    bindings = *entries[index];
    for (const Action &action : body.blocks[index].actions) {
      reach(action.handlers);
      apply(body, action, bindings);
    }
    reach(body.blocks[index].getSuccessors());
  }
  return entries;
}

static SmallVector<Scope> findScopes(const Body &body) {
  SmallVector<Scope> scopes;
  // The scopes that reach `offset`.
  SmallVector<size_t, 8> open;
  uint32_t offset = 0;
  for (auto [block, bindings] :
       llvm::zip_equal(body.blocks, findBindings(body))) {
    bool changed = true;
    for (const Action &action : block.actions) {
      if (action.end > offset && std::exchange(changed, false)) {
        SmallVector<size_t, 8> next;
        for (const Binding &binding : *bindings) {
          auto *found = llvm::find_if(open, [&](size_t scope) {
            return scopes[scope].binding == binding;
          });
          next.push_back(found != open.end() ? *found : scopes.size());
          if (found == open.end())
            scopes.push_back({binding, offset, offset});
        }
        open = std::move(next);
      }
      offset = action.end;
      for (size_t scope : open)
        scopes[scope].end = offset;
      changed |= apply(body, action, *bindings);
    }
  }
  return scopes;
}

void writeVariableTables(const Body &body, ConstantPoolWriter &pool,
                         AttributeWriter &attributes) {
  SmallVector<Scope> scopes = findScopes(body);
  for (bool isGeneric : {false, true}) {
    ByteWriter table;
    unsigned rows = 0;
    for (auto [binding, start, end] : ArrayRef(scopes).take_front(0xFFFF)) {
      StringAttr type = isGeneric ? binding.signature : binding.descriptor;
      if (!type)
        continue;
      table.u2(start);
      table.u2(end - start);
      table.u2(pool.addUtf8(binding.name));
      table.u2(pool.addUtf8(type));
      table.u2(binding.slot);
      ++rows;
    }
    attributes.addTable(isGeneric ? "LocalVariableTypeTable"
                                  : "LocalVariableTable",
                        rows, table);
  }
}

} // namespace mlir::jvm::exporter
