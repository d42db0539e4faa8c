#pragma once

#include <memory>
#include <optional>
#include <span>

#include "framework/schedule/encoding/encoding.hpp"
#include "framework/search/state.hpp"

namespace takt {

/// A state as the exact search sees it, whichever its representation.
class ExactSubject {
 public:
  /// Null if the state has no encoding, or is too large for one.
  static std::unique_ptr<ExactSubject> of(State& state);
  virtual ~ExactSubject() = default;

  virtual State& state() const = 0;
  virtual const Aim& aim() const = 0;
  /// The time by which the aim wants all to end.
  virtual Time deadline() const = 0;
  /// The aim that a repair should keep to while the solution at hand is not valid.
  virtual Aim aim_while_late() const { return aim(); }
  /// Whether the encoding has all of the state's rules.
  virtual bool has_all_rules() const { return true; }
  virtual std::span<const int> freed() const = 0;

  virtual std::unique_ptr<lcg::Encoding> encode(const lcg::Scope& scope) = 0;
  /// Nothing for a solution of another representation.
  virtual std::optional<lcg::Draft> draft_of(const Solution& solution) const = 0;
  /// Puts a solution of the encoding into the state, as its move. Tasks start as early as their order lets them, unless
  /// `exactly` is set.
  virtual void take(const lcg::Draft& draft, bool exactly) = 0;
};

std::unique_ptr<ExactSubject> schedule_subject(State& state);
std::unique_ptr<ExactSubject> crew_subject(State& state);

inline std::unique_ptr<ExactSubject> ExactSubject::of(State& state) {
  std::unique_ptr<ExactSubject> subject = schedule_subject(state);
  return subject ? std::move(subject) : crew_subject(state);
}

}  // namespace takt
