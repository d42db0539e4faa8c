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

  /// False if there was no time left to run the search.
  bool was_run = false;
  std::optional<json::object> plan;
  /// The plan's objectives and their bounds, with the signs that the user sees.
  Values values{};
  Values bounds = all_of(-kInfinity);
  /// True if the plan is proved optimal, or if it is proved that there is no plan.
  bool proved = false;
  /// If there is no plan: the reasons.
  std::vector<std::string> reasons;
  /// What is proved only of the narrowed instance.
  std::optional<NarrowedProof> narrowed;
};

/// What a problem can draw on to answer a planner's questions about a plan: see docs/answers.md.
class Inquiry {
 public:
  virtual ~Inquiry() = default;

  /// Whether it is proved that no plan is better in the goal's first objective.
  virtual bool is_optimal() const = 0;
  /// If the plan is proved optimal only for a narrowed instance: the `scope` of that Narrowing. Otherwise empty.
  virtual std::string optimal_within() const { return ""; }
  virtual const std::string& time_unit() const = 0;
  virtual std::uint64_t seed() const = 0;
  /// Says how many more searches will be asked for, so that the time that is left can be shared among them.
  virtual void expect_searches(int count) = 0;
  /// Whether a further trial would run.
  virtual bool has_time() const = 0;
  /// Computes only the bounds of a changed instance, without a search. That is quick.
  virtual Trial analyse(Problem& changed) = 0;
  /// Runs a short search of a changed instance. `start` is a plan to begin from; it may be null, and it may break the
  /// changed rules. If the instance has no plan, the trial says why.
  virtual Trial search(Problem& changed, const json::object* start) = 0;

  std::string time_text(double time) const { return time_phrase(time, time_unit()); }
};

}  // namespace takt
