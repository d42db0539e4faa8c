#pragma once

#include <functional>
#include <string>
#include <vector>

#include "framework/search/archive.hpp"
#include "framework/search/operator.hpp"
#include "framework/search/policies.hpp"

namespace takt {

/// What the engine needs of a problem. Its methods are called from several threads at once.
class Searchable {
 public:
  virtual ~Searchable() = default;
  virtual const Goal& goal() const = 0;
  virtual std::unique_ptr<State> make_state(const Config& config) const = 0;
  /// For solutions that are made of independent parts: a solution with the better of each part. Null if there are no
  /// parts.
  virtual SolutionPtr combine(const Solution& /*a*/, const Solution& /*b*/) const { return nullptr; }
};

/// Solutions and bounds as numbers, on their way from one MPI rank to another.
using Letter = std::vector<std::int64_t>;

struct SearchOptions {
  Budget budget;
  int starts = 1;
  int threads = 1;
  std::uint64_t seed = 1;
  /// The number of the first start. Machines that share a run use different ones.
  int first_start = 0;
  /// Proven lower bounds. The search ends as soon as it reaches them.
  Values bounds = all_of(-kInfinity);
  /// The solution that each start begins from. If it is null, each start constructs its own.
  SolutionPtr initial;
  /// Given a number of solutions, returns the seconds that the caller will need to check and write them. The search
  /// leaves that much of the budget unused.
  std::function<double(int)> seconds_after;
  /// The search also ends as soon as one of these is met.
  std::vector<StoppingRule> stopping_rules = {};
  /// The program's own policies, among which the config may choose.
  Policies policies = {};
  /// Where several ranks share a run: called between rounds with a letter for the next rank. It returns the letters
  /// that have come from the rank before.
  std::function<std::vector<Letter>(const Letter&)> exchange = {};
};

struct OperatorRecord {
  std::string name;
  std::int64_t calls = 0;
  std::int64_t accepted = 0;
  std::int64_t improvements = 0;
  std::int64_t new_bests = 0;
  std::int64_t effort = 0;

  OperatorRecord& operator+=(const OperatorRecord& other) {
    calls += other.calls;
    accepted += other.accepted;
    improvements += other.improvements;
    new_bests += other.new_bests;
    effort += other.effort;
    return *this;
  }
};

struct TracePoint {
  double seconds = 0;
  Values values{};
  /// The work of all starts until the solution was found. With several starts, that of the others counts to the end of
  /// the round.
  std::int64_t iterations = 0;
  double schedules = 0;
};

struct SearchResult {
  explicit SearchResult(const Goal& goal) : archive(goal) {}

  Archive archive;
  Proofs proofs;
  /// True if the archive is proved to be optimal, or to be the whole front. If it is also empty, there is no plan.
  bool settled = false;
  /// While no valid solution is known: the solution that broke the rules least.
  SolutionPtr closest;
  std::int64_t iterations = 0;
  std::vector<OperatorRecord> operators;
  std::vector<TracePoint> trace;
  /// The objective values of the first constructions, if `search.pool` asks to record them.
  std::vector<Values> pool;
  /// Why there is no plan, if that was known before any search.
  std::vector<std::string> obstacles;
  double schedules = 0;
  /// The name of the stopping rule that ended the search, if one did.
  std::string stopped_by;
};

/// The sections `[search]` and `[population]`, and one `[operator.NAME]` section for each operator.
Parameters search_parameters(const std::vector<OperatorSpec>& operators);
/// A config with those parameters and the state's `own`, each at its default.
Config search_config(const std::vector<OperatorSpec>& operators, Parameters own = {});

/// Runs the starts in rounds. Between rounds they share their best solutions, their proofs and some members of their
/// populations, in a fixed order, and `observe` is called on the caller's thread.
SearchResult search(const Searchable& problem, const std::vector<OperatorSpec>& operators, const Config& config,
                    const SearchOptions& options, const std::function<void(const SearchResult&)>& observe = {});

/// The cores that this process may use, by its affinity and by its container's quota.
int available_cores();

}  // namespace takt
