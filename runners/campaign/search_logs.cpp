#include "runners/campaign/search_logs.hpp"

#include <fstream>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/io/tables/csv.hpp"
#include "runners/earlier_files.hpp"

namespace takt {
namespace {

Table empty_traces() {
  return Table("traces", {"set", "instance", "config", "seed", "objective", "seconds", "iterations", "schedules",
                          "value", "key"});
}

Table empty_totals() {
  return Table("operator totals",
               {"set", "config", "operator", "runs", "calls", "accepted", "improvements", "new_bests", "effort"});
}

}  // namespace

SearchLogs::SearchLogs(const Campaign& campaign) : campaign_(campaign), traces_(write_csv(empty_traces())) {}

void SearchLogs::add(const Campaign::Run& run, const Finding& finding) {
  Table rows = empty_traces();
  for (std::size_t point = 0; point < finding.trace.size(); ++point) {
    rows.add({run.instance.set, run.instance.name, campaign_.config_names()[run.config],
              static_cast<std::int64_t>(run.seed), finding.objective, finding.trace[point].first,
              finding.work[point].iterations, finding.work[point].schedules, finding.trace[point].second,
              run.instance.key()});
    traces_ += csv_line(rows.records.back(), count_of(rows.columns));
  }
  for (const OperatorRecord& record : finding.operators) {
    Total& total = totals_[{run.instance.set, run.config, record.name}];
    ++total.runs;
    total.sums += record;
  }
}

std::string SearchLogs::operator_totals_csv() const {
  Table table = empty_totals();
  for (const auto& [key, total] : totals_) {
    const auto& [set, config, name] = key;
    table.add({set, campaign_.config_names()[config], name, total.runs, total.sums.calls, total.sums.accepted,
               total.sums.improvements, total.sums.new_bests, total.sums.effort});
  }
  return write_csv(table);
}

void keep_foreign_logs(const Path& folder) {
  for (const auto& [name, table] : {std::pair{kTracesFile, empty_traces()}, {kOperatorTotalsFile, empty_totals()}}) {
    const Path file = folder / name;
    std::ifstream stream;
    if (std::filesystem::is_regular_file(file)) stream.open(file);
    if (!stream.is_open()) continue;
    const std::string header = write_csv(table);
    std::string beginning(header.size(), ' ');
    stream.read(beginning.data(), std::ssize(beginning));
    if (beginning == header) continue;
    const Path kept = free_name(file, "kept");
    std::filesystem::rename(file, kept);
    print_warnings({fmt::format("{} is not one that takt wrote, and is kept as {}", file.string(), kept.string())});
  }
}

}  // namespace takt
