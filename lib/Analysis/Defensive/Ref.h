//===- Ref.h - What a reference may be ------------------------------------===//

#ifndef JVM_LIB_ANALYSIS_DEFENSIVE_REF_H
#define JVM_LIB_ANALYSIS_DEFENSIVE_REF_H

#include "jvm/Analysis/Defensive/DefensiveAnalysis.h"

namespace mlir::jvm::defensive {

using Object = DefensiveAnalysis::Object;

/// An abstract object in the analysis of one method: an index into its nodes.
using NodeId = uint8_t;

class NodeSet {
public:
  static constexpr unsigned capacity = 128;

  NodeSet() = default;
  static NodeSet of(NodeId node) { return NodeSet(Bits(1) << node); }
  /// The first `count` nodes; fewer than `capacity`.
  static NodeSet below(unsigned count) {
    return NodeSet((Bits(1) << count) - 1);
  }

  bool empty() const { return !bits(); }
  bool contains(NodeId node) const { return bits() >> node & 1; }
  bool intersects(NodeSet other) const { return bits() & other.bits(); }
  bool isSubsetOf(NodeSet other) const { return (*this - other).empty(); }
  unsigned size() const { return llvm::popcount(low) + llvm::popcount(high); }

  NodeSet operator|(NodeSet other) const {
    return NodeSet(bits() | other.bits());
  }
  NodeSet operator&(NodeSet other) const {
    return NodeSet(bits() & other.bits());
  }
  NodeSet operator-(NodeSet other) const {
    return NodeSet(bits() & ~other.bits());
  }
  NodeSet &operator|=(NodeSet other) { return *this = *this | other; }
  NodeSet &operator-=(NodeSet other) { return *this = *this - other; }
  friend bool operator==(NodeSet, NodeSet) = default;
  uint64_t hash() const { return low * 31 + high; }

  // A set is its own iterator: it stands on its least node.
  using iterator_category = std::input_iterator_tag;
  using value_type = NodeId;
  using difference_type = std::ptrdiff_t;
  using pointer = void;
  using reference = NodeId;
  NodeSet begin() const { return *this; }
  NodeSet end() const { return {}; }
  NodeId operator*() const {
    return low ? llvm::countr_zero(low) : 64 + llvm::countr_zero(high);
  }
  NodeSet &operator++() { return *this = NodeSet(bits() & (bits() - 1)); }

private:
  using Bits = unsigned __int128;
  explicit NodeSet(Bits bits) : low(bits), high(bits >> 64) {}
  Bits bits() const { return Bits(high) << 64 | low; }

  uint64_t low = 0, high = 0;
};

/// Names one concrete value, so that two references with the same symbol must
/// alias. A variable's symbol names its latest definition.
enum class Symbol : uint32_t {
  None,
  /// The imaginary object that has the static fields.
  Statics,
  FirstInput,
  FirstVariable = 64,
};

constexpr unsigned maxInputSymbols =
    unsigned(Symbol::FirstVariable) - unsigned(Symbol::FirstInput);

inline Symbol getSymbol(VarId var) {
  return Symbol(unsigned(Symbol::FirstVariable) + var.index());
}
inline Symbol getInputSymbol(unsigned index) {
  return index < maxInputSymbols ? Symbol(unsigned(Symbol::FirstInput) + index)
                                 : Symbol::None;
}
inline bool isInput(Symbol symbol) {
  return symbol >= Symbol::FirstInput && symbol < Symbol::FirstVariable;
}
inline unsigned getInputIndex(Symbol symbol) {
  return unsigned(symbol) - unsigned(Symbol::FirstInput);
}

enum class Reason : uint8_t {
  None,
#define REASON(Name, text) Name,
#include "Reasons.def"
  Count
};

StringRef getName(Reason reason);

/// The part of a value that is not bounded: any object that has escaped. It
/// costs nothing to carry, which is what makes the analysis lazy.
struct Unknown {
  /// A type that the object really has, or null.
  const Class *type = nullptr;
  /// The field or method where the bound was lost, if there is one.
  const Member *culprit = nullptr;
  /// `None` if there is no such part.
  Reason reason = Reason::None;

  explicit operator bool() const { return reason != Reason::None; }
  /// Returns whether this grew.
  bool join(const Unknown &other) {
    if (!other || (*this && type == other.type))
      return false;
    if (!*this) {
      *this = other;
      return true;
    }
    const Class *before =
        std::exchange(type, getCommonSuperclass(type, other.type));
    return before != type;
  }
  /// Uses the knowledge that the object, if any, is an instance of `known`.
  void narrow(const Class *known);
};

/// An abstract reference. The default is bottom: no value at all.
struct Ref {
  NodeSet nodes;
  /// What follows fits into its padding.
  [[no_unique_address]] Unknown unknown;
  bool mayBeNull = false;
  Symbol symbol = Symbol::None;

  static Ref null() { return {.mayBeNull = true}; }
  static Ref of(NodeId node) { return {.nodes = NodeSet::of(node)}; }
  static Ref any(const Class *type, Reason reason,
                 const Member *culprit = nullptr) {
    return {.unknown = {type, culprit, reason}, .mayBeNull = true};
  }

  bool mayBeObject() const { return unknown || !nodes.empty(); }
  bool isBottom() const { return !mayBeNull && !mayBeObject(); }
  /// Returns whether this grew or lost its symbol.
  bool join(const Ref &other);
  /// Compares what is known, and not why the rest is not.
  bool sameAs(const Ref &other) const;
};

inline bool Ref::join(const Ref &other) {
  if (other.isBottom())
    return false;
  if (isBottom()) {
    *this = other;
    return true;
  }
  bool changed = !other.nodes.isSubsetOf(nodes) ||
                 (other.mayBeNull && !mayBeNull) ||
                 (symbol != other.symbol && symbol != Symbol::None);
  nodes |= other.nodes;
  mayBeNull |= other.mayBeNull;
  if (symbol != other.symbol)
    symbol = Symbol::None;
  return unknown.join(other.unknown) || changed;
}

inline bool Ref::sameAs(const Ref &other) const {
  return nodes == other.nodes && symbol == other.symbol &&
         mayBeNull == other.mayBeNull && bool(unknown) == bool(other.unknown) &&
         unknown.type == other.unknown.type;
}

/// What a reference to an escaped object may be, apart from any one method's
/// nodes. It may always be null.
struct Bound {
  SmallVector<Object, 1> objects;
  Unknown unknown;

  bool empty() const { return objects.empty() && !unknown; }
  void add(Object object);
  void join(const Bound &other);
};

} // namespace mlir::jvm::defensive

#endif // JVM_LIB_ANALYSIS_DEFENSIVE_REF_H
