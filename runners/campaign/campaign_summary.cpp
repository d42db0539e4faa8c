#include "runners/campaign/campaign_summary.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "framework/io/tables/csv.hpp"
#include "framework/plugin/views.hpp"
#include "runners/build_identity.hpp"
#include "runners/campaign/campaign_warnings.hpp"
#include "runners/campaign/comparison.hpp"
#include "runners/campaign/finding.hpp"
#include "runners/campaign/statistics.hpp"
#include "runners/report/report.hpp"

namespace takt {
namespace {

/// Times at which gaps are sampled: from a millisecond up, eight to each doubling.
constexpr int kSamples = 240;
double sample_time(int sample) { return 1e-3 * std::exp2(sample / 8.0); }

/// In percent; positive is worse.
double gap_to(const Finding& finding, double value, double reference) {
  return value == reference ? 0 : 100 * finding.sign * (value - reference) / std::abs(reference);
}

/// A table for the terminal. It gets short headers, as those of the files would make its lines too wide.
std::string as_section(Table table, std::size_t most_rows) {
  if (table.records.empty()) return "";
  static const std::map<std::string, std::string> kShort = {
      {"best_known_reached", "at best"}, {"gap_upper_pct", "to best %"}, {"gap_lower_pct", "to bound %"},
      {"time_to_best_s", "found s"},     {"spread_pct", "spread %"},     {"mean_difference_pct", "mean %"},
      {"pairs_in_mean", "in mean"}};
  for (std::string& name : table.columns) name = kShort.contains(name) ? kShort.at(name) : name;
  return table.name + "\n" + to_aligned_text(table, most_rows) + "\n";
}

struct Mean {
  void add(double value) {
    if (!std::isfinite(value)) return;
    sum += value;
    ++count;
  }
  double value() const { return count > 0 ? rounded(sum / count) : NAN; }
  double sum = 0;
  int count = 0;
};

/// The runs of one config on one set.
struct Group {
  int runs = 0, plans = 0, optimal = 0, errors = 0, reached = 0;
  Mean to_upper, to_lower, time_to_best, spread;
  double longest = 0;
  std::vector<Mean> curve = std::vector<Mean>(kSamples);
};

class Summarizer {
 public:
  explicit Summarizer(const Campaign& campaign) : campaign_(campaign), configs_(count_of(campaign.config_names())) {}

  CampaignSummary write() {
    std::string runs = write_csv(runs_);
    for (std::int64_t first = 0, last = 0; first < campaign_.size(); first = last) {
      std::vector<std::vector<Finding>> findings(configs_);
      for (; last < campaign_.size() && campaign_.run(last).instance_index == campaign_.run(first).instance_index;
           ++last) {
        const Campaign::Run run = campaign_.run(last);
        add_run(run, findings[run.config].emplace_back(read_finding(campaign_, last)));
        runs += csv_line(runs_.records.back(), count_of(runs_.columns));
        runs_.records.clear();
      }
      add_instance(campaign_.run(first).instance, findings);
    }
    FileSet files;
    add_file(files, "runs.csv", runs);
    add_file(files, kTracesFile, logs_.traces_csv());
    add_file(files, kOperatorTotalsFile, logs_.operator_totals_csv());
    const Table sums = totals();
    const Table comparison = comparison_.table(campaign_.config_names());
    const Table warnings = warnings_.table(campaign_.config_names());
    for (const auto& [table, name] :
         {std::pair{&sums, "summary.csv"}, {&comparison, "comparison.csv"}, {&warnings, "warnings.csv"}}) {
      if (!table->records.empty()) add_file(files, name, write_csv(*table));
    }
    // Warnings and errors go where they are seen: above the page's long list of instances, and last in the terminal.
    json::array tables;
    for (const Table* table : std::array<const Table*, 5>{&sums, &comparison, &warnings, &troubles_, &instances_}) {
      if (!table->records.empty()) tables.push_back(table_view(*table));
    }
    summary_.text = as_section(sums, 1000) + as_section(comparison, 1000) + as_section(instances_, 30) +
                    as_section(troubles_, 20) + as_section(warnings, 50);
    const std::string caution = other_builds_ > 0 ? other_build_warning(other_builds_) : "";
    if (!caution.empty()) summary_.text += "Warning: " + caution + "\n\n";
    add_file(files, "summary.html",
             make_page({{"caution", caution}, {"tables", tables}, {"sets", curves()}}, "runners/report/batch.js"));
    files.commit();
    return summary_;
  }

 private:
  Group& group(const std::string& set, int config) { return groups_[{set, config}]; }

  void add_file(FileSet& files, const std::string& name, std::string_view bytes) {
    files.add(campaign_.folder() / name, bytes);
    summary_.files.push_back(name);
  }

  void add_run(const Campaign::Run& run, const Finding& finding) {
    const Reference reference = finding.objective == "hypervolume" ? Reference() : run.instance.reference;
    const double lower = reference.lower.value_or(NAN);
    const double upper = reference.upper.value_or(NAN);
    const double to_lower = gap_to(finding, finding.value, reference.lower.value_or(finding.bound));
    const double to_upper = gap_to(finding, finding.value, upper);
    const bool planned = std::isfinite(finding.value);
    std::string trouble = finding.error.substr(0, finding.error.find('\n'));
    if ((planned && reference.infeasible) || gap_to(finding, finding.value, lower) < -1e-6 ||
        (finding.status == "infeasible" && reference.upper)) {
      trouble = "the result contradicts bounds.csv";
      ++summary_.suspect;
    }
    const std::string& config = campaign_.config_names()[run.config];
    // The seeds of one instance and config mostly fail alike.
    if (auto own = std::tuple(run.instance_index, run.config, trouble);
        !trouble.empty() && own != last_trouble_ && troubles_.records.size() < 1000) {
      troubles_.add({run.instance.set, run.instance.name, config, trouble});
      last_trouble_ = std::move(own);
    }
    for (const std::string& warning : finding.warnings) warnings_.add(run, warning);
    other_builds_ += finding.has_result() && finding.build != build_identity() ? 1 : 0;
    runs_.add({run.instance.set, run.instance.name, config, static_cast<std::int64_t>(run.seed), finding.status,
               finding.objective, finding.value, finding.bound, lower, upper, rounded(to_lower), rounded(to_upper),
               finding.time_to_best, finding.seconds, trouble, finding.build, run.instance.key()});
    logs_.add(run, finding);
    if (finding.status == "pending") return;
    Group& own = group(run.instance.set, run.config);
    ++own.runs;
    own.plans += planned ? 1 : 0;
    own.optimal += finding.status == "optimal" ? 1 : 0;
    own.errors += finding.status == "error" ? 1 : 0;
    summary_.failed += finding.status == "error" ? 1 : 0;
    own.reached += to_upper <= 1e-6 ? 1 : 0;
    own.to_upper.add(to_upper);
    own.to_lower.add(to_lower);
    own.time_to_best.add(finding.time_to_best);
    if (planned) own.longest = std::max(own.longest, finding.seconds);
  }

  void add_instance(const ListedInstance& instance, const std::vector<std::vector<Finding>>& findings) {
    double best = NAN;
    for (const auto& own : findings) {
      for (const Finding& finding : own) {
        best = finding.sign * std::fmin(finding.sign * best, finding.sign * finding.value);
      }
    }
    for (int config = 0; config < configs_; ++config) {
      Group& own = group(instance.set, config);
      std::vector<double> values;
      for (const Finding& finding : findings[config]) {
        if (!std::isfinite(finding.value)) continue;
        values.push_back(finding.value);
        const double reference = finding.objective == "hypervolume" ? best : instance.reference.upper.value_or(best);
        for (int sample = 0; sample < kSamples; ++sample) {
          const auto after =
              std::ranges::upper_bound(finding.trace, sample_time(sample), {}, &std::pair<double, double>::first);
          if (after != finding.trace.begin()) {
            own.curve[sample].add(gap_to(finding, std::prev(after)->second, reference));
          }
        }
      }
      add_to_list(instance, config, findings[config]);
      own.spread.add(deviation_of(values) == 0 ? 0 : 100 * deviation_of(values) / std::abs(mean_of(values)));
      if (config > 0) comparison_.add(instance.set, config, findings[config], findings[0]);
    }
  }

  void add_to_list(const ListedInstance& instance, int config, const std::vector<Finding>& findings) {
    constexpr std::size_t kMostListed = 5000;
    const auto is_run = [](const Finding& finding) { return finding.status != "pending"; };
    if (instances_.records.size() == kMostListed || std::ranges::none_of(findings, is_run)) return;
    const Finding& best = *std::ranges::min_element(findings, {}, [&](const Finding& finding) {
      return std::tuple(std::isfinite(finding.value) ? finding.sign * finding.value : kInfinity, !is_run(finding),
                        finding.status != "optimal");
    });
    instances_.add({instance.set, instance.name, campaign_.config_names()[config], best.status, best.objective,
                    rounded(best.value), rounded(best.bound),
                    best.objective == "hypervolume" ? NAN : instance.reference.upper.value_or(NAN)});
  }

  Table totals() const {
    Table table("Summary", {"set", "config", "runs", "plans", "optimal", "errors", "best_known_reached",
                            "gap_upper_pct", "gap_lower_pct", "time_to_best_s", "spread_pct"});
    for (const auto& [key, own] : groups_) {
      table.add({key.first, campaign_.config_names()[key.second], own.runs, own.plans, own.optimal, own.errors,
                 own.to_upper.count > 0 ? Entry(own.reached) : "", own.to_upper.value(), own.to_lower.value(),
                 own.time_to_best.value(), own.spread.value()});
    }
    return table;
  }

  json::array curves() const {
    json::array sets;
    for (const auto& [key, own] : groups_) {
      if (key.second == 0) sets.push_back({{"name", key.first}, {"seconds", 0.0}, {"series", json::array()}});
      json::array points;
      for (int sample = 0; sample < kSamples && sample_time(sample - 1) <= std::max(own.longest, 1e-3); ++sample) {
        const Mean& gap = own.curve[sample];
        if (gap.count > 0 && gap.count == own.curve.back().count) {
          points.push_back(json::array{std::min(sample_time(sample), own.longest), gap.value()});
        }
      }
      json::object& set = sets.back().as_object();
      set["seconds"] = std::max(set["seconds"].as_double(), own.longest);
      set["series"].as_array().push_back(
          {{"name", campaign_.config_names()[key.second]}, {"points", std::move(points)}});
    }
    const auto blank = [](const json::value& set) {
      return std::ranges::all_of(array_at(set, "series"),
                                 [](const json::value& line) { return array_at(line, "points").empty(); });
    };
    sets.erase(std::remove_if(sets.begin(), sets.end(), blank), sets.end());
    return sets;
  }

  const Campaign& campaign_;
  int configs_;
  Table runs_{"runs",
              {"set", "instance", "config", "seed", "status", "objective", "value", "bound", "lower", "upper",
               "gap_lower_pct", "gap_upper_pct", "time_to_best_s", "seconds", "error", "build", "key"}};
  Table instances_{"The best run on each instance (runs.csv has all)",
                   {"set", "instance", "config", "status", "objective", "value", "bound", "best known"}};
  Table troubles_{"Errors", {"set", "instance", "config", "error"}};
  std::tuple<int, int, std::string> last_trouble_;
  CampaignWarnings warnings_;
  Comparison comparison_;
  SearchLogs logs_{campaign_};
  std::int64_t other_builds_ = 0;
  std::map<std::pair<std::string, int>, Group> groups_;
  CampaignSummary summary_;
};

}  // namespace

std::string other_build_warning(std::int64_t runs) {
  return fmt::format(
      "{} made by another build of this program, or by one that did not record its build. Their figures do not show "
      "any change to the code since. To run them again, add --rerun-other-builds.",
      runs == 1 ? "1 finished run was" : fmt::format("{} finished runs were", runs));
}

CampaignSummary summarize_campaign(const Campaign& campaign) { return Summarizer(campaign).write(); }

}  // namespace takt
