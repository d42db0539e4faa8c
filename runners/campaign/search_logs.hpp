#pragma once

#include <map>
#include <string>
#include <tuple>

#include "runners/campaign/finding.hpp"

namespace takt {

inline constexpr const char* kTracesFile = "traces.csv";
inline constexpr const char* kOperatorTotalsFile = "operator-totals.csv";

/// What the searches of a campaign did: each improvement of each run, and each operator's totals by set and config.
class SearchLogs {
 public:
  explicit SearchLogs(const Campaign& campaign);

  void add(const Campaign::Run& run, const Finding& finding);
  const std::string& traces_csv() const { return traces_; }
  std::string operator_totals_csv() const;

 private:
  struct Total {
    std::int64_t runs = 0;
    OperatorRecord sums;
  };

  const Campaign& campaign_;
  std::string traces_;
  /// By set, config and operator.
  std::map<std::tuple<std::string, int, std::string>, Total> totals_;
};

/// Released versions wrote neither file, so a folder may hold a user's own of the same name. This gives such a file
/// another name, and warns of that.
void keep_foreign_logs(const Path& folder);

}  // namespace takt
