#pragma once

#include "runners/answers.hpp"
#include "runners/results/result.hpp"

namespace takt {

/// What a short search has made of an instance with other settings.
struct VariantTrial {
  /// A checked plan with its objectives, if one was found.
  std::optional<Plan> plan;
  /// Whether the plan's finish is proved to be the best, or it is proved that there is no plan.
  bool proved = false;
  /// All that the variant sets, beyond the instance's own tables.
  Overrides settings;
  /// The deadlines that the plan breaks, in words.
  std::vector<std::string> breaks;
  /// Their number. A long list is cut short.
  int break_count = 0;
};

/// Runs short searches of a job's instance under further settings. Each is loaded as the user's own `--set` would load
/// it, keeps to the job's earlier plan, and has the problem's default config.
class VariantTrials {
 public:
  /// The catalog and the job must outlive this.
  VariantTrials(const Catalog& catalog, const Job& job, SearchOptions options, const AnswerBudget& budget);

  /// Says among how many shares the time that is left is to be divided.
  void expect(int shares) { shares_ = shares; }
  /// `start` may be null. If `soft` has settings, they are added for the search, and stay only if the plan needs them.
  /// Nothing if there is no time left, or if the instance cannot be read so.
  std::optional<VariantTrial> run(Overrides settings, const Overrides& soft, const Plan* start, int shares = 1);

 private:
  Job load(const Overrides& settings) const;

  const Catalog& catalog_;
  const Job& job_;
  Tables tables_;
  SearchOptions options_;
  std::int64_t moves_;
  double until_;
  /// A search of less than this is not worth its loading.
  double least_seconds_;
  int shares_ = 1;
};

}  // namespace takt
