#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/core/json.hpp"
#include "framework/plugin/caption.hpp"
#include "framework/plugin/narrowing.hpp"

namespace takt {

class Problem;

/// What a short search of a changed instance finds. Its bounds and proofs hold for the user's rules, even if the search
/// saw a narrowed instance.
struct Trial {
  bool has_no_plan() const { return proved && !plan; }

  /// False if there was no time for it.
  bool was_run = false;
  std::optional<json::object> plan;
  /// As the user sees them.
  Values values{};
  Values bounds = all_of(-kInfinity);
  /// The plan is optimal, or there is none.
  bool proved = false;
  /// Why there is none.
  std::vector<std::string> reasons;
  /// What is proved only of the narrowed instance.
  std::optional<NarrowedProof> narrowed;
};

/// What a problem can draw on to answer a planner's questions about a plan: see docs/answers.md.
class Inquiry {
 public:
  virtual ~Inquiry() = default;

  /// Whether no plan is better in the goal's first objective, by a proof.
  virtual bool is_optimal() const = 0;
  /// If that is proved only of a narrowed instance: the scope of its Narrowing. Otherwise empty.
  virtual std::string optimal_within() const { return ""; }
  virtual const std::string& time_unit() const = 0;
  virtual std::uint64_t seed() const = 0;
  /// The time that is left is shared among this many further searches.
  virtual void expect_searches(int count) = 0;
  /// Whether a further trial would run.
  virtual bool has_time() const = 0;
  /// Only what the bounds say, which is quick.
  virtual Trial analyse(Problem& changed) = 0;
  /// `start` may be null, and may break the changed instance's rules. If that has no plan, the trial says why.
  virtual Trial search(Problem& changed, const json::object* start) = 0;

  std::string time_text(double time) const { return time_phrase(time, time_unit()); }
};

}  // namespace takt
