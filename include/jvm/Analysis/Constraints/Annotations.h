//===- Annotations.h - What may stand on an inclusion ---------------------===//
//
// Values flow along `X ⊆a Y ⊆b Z` only if `a` matches `b`, and then as along
// `X ⊆concat(a,b) Z` (Milanova and Ryder, section 2).
//
//===----------------------------------------------------------------------===//

#ifndef JVM_ANALYSIS_CONSTRAINTS_ANNOTATIONS_H
#define JVM_ANALYSIS_CONSTRAINTS_ANNOTATIONS_H

#include "jvm/Support/Id.h"
#include "llvm/ADT/DenseMap.h"

#include <concepts>
#include <vector>

namespace mlir::jvm {

/// Lets the solver skip pairs: if the exit key of `a` and the entry key of `b`
/// differ in some dimension, and neither is none, `a` must not match `b`.
using MatchKey = Id<struct MatchKeyTag>;

/// The default value is the empty annotation, which matches all and is neutral
/// in `concat`. A system must lead to only finitely many values.
template <typename A>
concept InclusionAnnotation = requires(const A a, unsigned dimension) {
  A();
  { a.match(a) } -> std::same_as<bool>;
  { a.concat(a) } -> std::same_as<A>;
  { a.transpose() } -> std::same_as<A>;
  { A::numDimensions } -> std::convertible_to<unsigned>;
  { a.getEntryKey(dimension) } -> std::same_as<MatchKey>;
  { a.getExitKey(dimension) } -> std::same_as<MatchKey>;
  // A key for `DenseMap` that is equal just for equal annotations.
  a.getIdentity();
};

/// Travels with a value until the same label cancels it, as a field does from a
/// store to a load.
struct LabelAnnotation {
  static constexpr unsigned numDimensions = 1;

  MatchKey label;

  bool match(LabelAnnotation next) const {
    return !label || !next.label || label == next.label;
  }
  LabelAnnotation concat(LabelAnnotation next) const {
    if (label && next.label)
      return {};
    return label ? *this : next;
  }
  LabelAnnotation transpose() const { return *this; }
  MatchKey getEntryKey(unsigned) const { return label; }
  MatchKey getExitKey(unsigned) const { return label; }
  MatchKey getIdentity() const { return label; }
};

/// `[from × to]`: flow from the left side in one context to the right side in
/// another. None is the wildcard. The empty annotation stays in its context.
struct ContextAnnotation {
  static constexpr unsigned numDimensions = 1;

  ContextAnnotation() = default;
  ContextAnnotation(MatchKey from, MatchKey to)
      : from(from), to(to), isEmpty(false) {}

  MatchKey from, to;
  bool isEmpty = true;

  bool match(ContextAnnotation next) const {
    return !to || !next.from || to == next.from;
  }
  ContextAnnotation concat(ContextAnnotation next) const {
    if (isEmpty || next.isEmpty)
      return isEmpty ? next : *this;
    return {from, next.to};
  }
  ContextAnnotation transpose() const {
    return isEmpty ? *this : ContextAnnotation(to, from);
  }
  MatchKey getEntryKey(unsigned) const { return from; }
  MatchKey getExitKey(unsigned) const { return to; }
  std::tuple<MatchKey, MatchKey, unsigned> getIdentity() const {
    return {from, to, isEmpty};
  }
};

/// Two annotations, combined point-wise. The dimensions of `A` come first.
template <InclusionAnnotation A, InclusionAnnotation B>
struct ProductAnnotation {
  static constexpr unsigned numDimensions = A::numDimensions + B::numDimensions;

  A first;
  B second;

  bool match(const ProductAnnotation &next) const {
    return first.match(next.first) && second.match(next.second);
  }
  ProductAnnotation concat(const ProductAnnotation &next) const {
    return {first.concat(next.first), second.concat(next.second)};
  }
  ProductAnnotation transpose() const {
    return {first.transpose(), second.transpose()};
  }
  MatchKey getEntryKey(unsigned dimension) const {
    return dimension < A::numDimensions
               ? first.getEntryKey(dimension)
               : second.getEntryKey(dimension - A::numDimensions);
  }
  MatchKey getExitKey(unsigned dimension) const {
    return dimension < A::numDimensions
               ? first.getExitKey(dimension)
               : second.getExitKey(dimension - A::numDimensions);
  }
  auto getIdentity() const {
    return std::pair(first.getIdentity(), second.getIdentity());
  }
};

using AnnotationId = Id<struct AnnotationTag>;
constexpr AnnotationId emptyAnnotation(0);

/// Annotations as the solver sees them.
class AnnotationDomain {
public:
  virtual ~AnnotationDomain() = default;

  /// Their concatenation if they match, and else none.
  virtual AnnotationId compose(AnnotationId first, AnnotationId second) = 0;
  virtual AnnotationId transpose(AnnotationId id) = 0;
  virtual MatchKey getEntryKey(AnnotationId id, unsigned dimension) const = 0;
  virtual MatchKey getExitKey(AnnotationId id, unsigned dimension) const = 0;
  virtual uint64_t getBytes() const = 0;
};

/// Numbers the values of an annotation type as they turn up.
template <InclusionAnnotation A>
class AnnotationTable final : public AnnotationDomain {
public:
  AnnotationTable() { intern(A()); }

  AnnotationId intern(const A &value) {
    auto [slot, isNew] = ids.try_emplace(value.getIdentity(), values.size());
    if (isNew)
      values.push_back(value);
    return slot->second;
  }
  A get(AnnotationId id) const { return values[id.index()]; }

  AnnotationId compose(AnnotationId first, AnnotationId second) override {
    if (first == emptyAnnotation || second == emptyAnnotation)
      return first == emptyAnnotation ? second : first;
    A a = get(first), b = get(second);
    return a.match(b) ? intern(a.concat(b)) : AnnotationId();
  }
  AnnotationId transpose(AnnotationId id) override {
    return intern(get(id).transpose());
  }
  MatchKey getEntryKey(AnnotationId id, unsigned dimension) const override {
    return get(id).getEntryKey(dimension);
  }
  MatchKey getExitKey(AnnotationId id, unsigned dimension) const override {
    return get(id).getExitKey(dimension);
  }
  uint64_t getBytes() const override {
    return values.capacity() * sizeof(A) + ids.getMemorySize();
  }

private:
  std::vector<A> values;
  llvm::DenseMap<decltype(A().getIdentity()), AnnotationId> ids;
};

} // namespace mlir::jvm

#endif // JVM_ANALYSIS_CONSTRAINTS_ANNOTATIONS_H
