#pragma once

#include <cassert>
#include <cstdint>

/// Lazy clause generation: the exact search. docs/exact.md has an overview.
namespace takt::lcg {

using Value = std::int64_t;

/// No variable's domain reaches beyond this, on either side of 0.
inline constexpr Value kLargest = Value{1} << 36;

/// The statement "view >= value". View 2v is the variable v and view 2v + 1 its negative, so an upper bound is a lower
/// bound of the other view. A literal is only this pair: none is ever allocated, and a fine time unit costs nothing.
/// Variable 0 is the constant 0.
class Literal {
 public:
  static constexpr int kViewBits = 24;

  /// Always true.
  constexpr Literal() = default;
  constexpr Literal(int view, Value value) : bits_(value * (Value{1} << kViewBits) + view) {
    assert(view >= 0 && view < (1 << kViewBits));
  }

  constexpr int view() const { return static_cast<int>(bits_ & ((1 << kViewBits) - 1)); }
  constexpr Value value() const { return bits_ >> kViewBits; }
  constexpr Literal operator~() const { return {view() ^ 1, 1 - value()}; }
  constexpr bool operator==(const Literal&) const = default;

 private:
  std::int64_t bits_ = 0;
};

inline constexpr Literal kTrue;
inline constexpr Literal kFalse = ~kTrue;

/// A view plus a constant.
struct Term {
  static constexpr Term constant(Value value) { return {0, value}; }
  /// 1 if the literal holds, else 0. Only for a literal of a variable with two values.
  static constexpr Term truth(Literal literal) { return {literal.view(), 1 - literal.value()}; }

  constexpr bool is_constant() const { return view < 2; }
  constexpr Literal at_least(Value value) const { return {view, value - offset}; }
  constexpr Literal at_most(Value value) const { return {view ^ 1, offset - value}; }
  constexpr Term operator+(Value more) const { return {view, offset + more}; }
  constexpr Term operator-() const { return {view ^ 1, -offset}; }

  int view = 0;
  Value offset = 0;
};

}  // namespace takt::lcg
