#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "runners/campaign/campaign.hpp"

namespace takt {

/// What the summary needs of one run. The value is the first objective's, or a front's hypervolume.
struct Finding {
  bool has_result() const { return std::isfinite(seconds); }

  std::string status = "pending";
  std::string objective;
  double sign = 1;
  double value = NAN;
  double bound = NAN;
  /// The number by which configs are compared. Less is better, and a run without a plan has infinity. It is usually the
  /// value, with its sign turned if that is maximized. For a front whose hypervolume has a reference point of its own,
  /// it is `score_of` the result.
  double score = kInfinity;
  double seconds = NAN;
  double time_to_best = NAN;
  std::vector<std::pair<double, double>> trace;
  std::string error;
  std::vector<std::string> warnings;
  /// The build identity of the program that made the result. Empty if the result does not record it.
  std::string build;
  /// The counts that go with each point of `trace`. They are NaN in a result that does not record them.
  struct Work {
    double iterations = NAN;
    double schedules = NAN;
  };
  std::vector<Work> work;
  std::vector<OperatorRecord> operators;
};

/// A result's notes of something ignored, and its other warnings.
std::vector<std::string> warnings_in(const json::value& document);
/// Empty if the result does not record it.
std::string build_of(const json::value& document);

Finding read_finding(const Campaign& campaign, std::int64_t number);

}  // namespace takt
