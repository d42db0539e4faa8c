#include "problems/sizing/instance.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/sheets/problem_sheets.hpp"

namespace takt::sizing {
namespace {

constexpr int kLargestCrew = 64;
constexpr int kLongestEvenSequence = 200;
constexpr int kLongestSequence = 10'000;

void read_takt_time(CleanTables& tables, Instance& instance) {
  const Field takt = tables.setting("takt_time");
  const Field days = tables.setting("days_per_year");
  const Field shifts = tables.setting("shifts_per_day");
  const Field length = tables.setting("shift_length");
  const Field volume = tables.setting("annual_volume");
  if (!takt.empty() || (days.empty() && shifts.empty() && length.empty() && volume.empty())) {
    if (takt.empty()) {
      return takt.error("a value is needed, or else days_per_year, shifts_per_day, shift_length and annual_volume");
    }
    instance.takt_numerator = takt.time({}, Sign::kPositive);
    if (!volume.empty() && !takt.is_override()) volume.warn("is not used, as takt_time is given");
    return;
  }
  const auto at_most = [](const Field& field, double most) {
    const double value = field.number({}, Sign::kPositive);
    if (value > most) field.error(fmt::format("must be at most {}", most));
    return value > most || field.empty() ? kFixedOne : std::max<Fixed>(1, field.amount());
  };
  instance.takt_numerator = Wide{at_most(days, 366)} * at_most(shifts, 24) * length.time({}, Sign::kPositive);
  instance.takt_denominator = Wide{at_most(volume, 1e10)} * kFixedOne;
}

void read_stations(const Sheet& sheet, Instance& instance) {
  int line = 0;
  for (const Row& row : sheet) {
    if (row["station"].define(instance.station_ids) < 0) continue;
    const bool feeder = !row["feeds"].empty();
    instance.stations.push_back({0, feeder ? 0 : line++, feeder, {}});
  }
  for (const Row& row : sheet) {
    const int own = instance.station_ids.find(row["station"].text());
    const int fed = row["feeds"].empty() ? own : row["feeds"].refer(instance.station_ids);
    if (own < 0 || fed < 0) continue;
    if (instance.stations[fed].sub_assembly) {
      row["feeds"].error(quote(row["feeds"].text()) + " is a sub-assembly station; name a station of the line");
    }
    Instance::Station& station = instance.stations[own];
    station.line_place = instance.stations[fed].line_place;
    station.lead = line - 1 - station.line_place + (station.sub_assembly ? 1 : 0);
  }
}

/// The fewest positions that give the shares exactly, or else to within half a percent.
std::vector<int> counts_for(const std::vector<double>& shares, CleanTables& tables, const std::string& source) {
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (const double tolerance : {1e-9, 0.005}) {
    for (int length = 1; length <= kLongestEvenSequence && total > 0; ++length) {
      std::vector<int> counts;
      bool near = true;
      for (const double share : shares) {
        counts.push_back(std::max(share > 0 ? 1 : 0, static_cast<int>(std::lround(share / total * length))));
        near &= std::abs(static_cast<double>(counts.back()) / length - share / total) <= tolerance;
      }
      if (!near || std::accumulate(counts.begin(), counts.end(), 0) != length) continue;
      if (tolerance > 1e-9) {
        tables.note(Note::Kind::kRounded,
                    fmt::format("{}: the shares are rounded to fit a sequence of {}", source, length));
      }
      return counts;
    }
  }
  tables.error(total > 0 ? fmt::format("{}: the shares do not fit a sequence of up to {}; give a sequence table",
                                       source, kLongestEvenSequence)
                         : source + ": every share is 0");
  return std::vector<int>(shares.size(), 1);
}

void read_sequence(CleanTables& tables, Instance& instance) {
  instance.free_order = tables.sheet("variants").exists();
  if (!instance.free_order) {
    const Sheet& sheet = tables.sheet("sequence");
    if (sheet.size() > kLongestSequence) {
      tables.error(fmt::format("{}: beyond the limit of {} positions", sheet.source(), kLongestSequence));
    }
    for (const Row& row : sheet) instance.sequence.push_back(instance.variants.intern(row["variant"].required_text()));
    return;
  }
  std::vector<double> shares;
  const Sheet& sheet = tables.sheet("variants");
  for (const Row& row : sheet) {
    const double share = row["share"].number();
    if (row["variant"].define(instance.variants) >= 0) shares.push_back(share);
  }
  if (shares.empty()) return;
  instance.sequence = even_sequence(counts_for(shares, tables, sheet.source()));
  if (instance.sequence.size() == 1) return;
  tables.note(Note::Kind::kAssumed,
              fmt::format("{}: the variants repeat after {} positions; for a longer cycle, give a sequence table",
                          sheet.source(), instance.sequence.size()));
}

/// `one_model`: the column `time` holds the times of the only variant.
void read_tasks(CleanTables& tables, const Sheet& sheet, bool one_model, Instance& instance) {
  const int most = tables.setting("max_workers").whole(4, 1, kLargestCrew);
  if (Wide{sheet.size()} * std::max(count_of(instance.sequence), instance.variants.size()) > 2'000'000) {
    tables.error(sheet.source() + ": beyond the limit of 2000000 for tasks times positions of the sequence");
    tables.stop_on_errors();
  }
  const ColumnOwners columns(sheet, instance.variants);
  for (int variant = 0; variant < instance.variants.size(); ++variant) {
    if (one_model || sheet.size() == 0 || columns.has_column(variant) || instance.variants[variant].empty()) continue;
    tables.error(fmt::format("{}: the variant {} has no column of times{}", sheet.source(),
                             quote(instance.variants[variant]), hint(instance.variants[variant], sheet.header())));
  }
  for (const Row& row : sheet) {
    Instance::Task task{row["station"].refer(instance.station_ids), row["min_workers"].whole(1, 1, kLargestCrew),
                        row["max_workers"].whole(most, 1, kLargestCrew), std::vector<Fixed>(instance.variants.size())};
    if (task.min_workers > task.max_workers) {
      row["min_workers"].error(fmt::format("is above the task's max_workers of {}", task.max_workers));
    }
    columns.for_each(row, [&](int variant, const Field& cell) { task.times[variant] = cell.time(); });
    if (one_model) task.times[0] = row["time"].time(0);
    if (row["task"].define(instance.task_ids) < 0) continue;
    if (task.station >= 0) instance.stations[task.station].tasks.push_back(count_of(instance.tasks));
    instance.tasks.push_back(std::move(task));
  }
  const std::vector<std::string> header = sheet.header();
  for (const Row& row : tables.sheet("times")) {
    // A variant that has times but is not in the sequence is simply not built.
    if (instance.variants.find(row["variant"].text()) < 0 && contains(header, row["variant"].text())) {
      row["variant"].note(Note::Kind::kAssumed, "is not in the sequence, so the row has no effect");
      continue;
    }
    const std::tuple key{row["task"].refer(instance.task_ids), row["variant"].refer(instance.variants),
                         row["workers"].whole({}, 1, kLargestCrew)};
    const bool known = std::get<0>(key) >= 0 && std::get<1>(key) >= 0;
    if (!instance.listed_times.emplace(key, row["time"].time({}, Sign::kPositive)).second && known) {
      row["time"].error("an earlier row has this task, variant and crew");
    }
    if (!known) continue;
    const auto [task, variant, workers] = key;
    const Instance::Task& own = instance.tasks[task];
    if (own.times[variant] == 0 || workers < own.min_workers || workers > own.max_workers) {
      row["workers"].note(Note::Kind::kAssumed,
                          "the variant skips this task, or it cannot have this crew, so the row has no effect");
    }
  }
}

Instance read_clean_tables(CleanTables& tables) {
  Instance instance;
  instance.time_unit = tables.time_unit();
  read_takt_time(tables, instance);
  instance.walk_time = tables.setting("walk_time").time(0);
  const bool one_model = !tables.sheet("sequence").exists() && !tables.sheet("variants").exists();
  if (one_model) {
    instance.sequence = {instance.variants.intern("model")};
  } else {
    read_sequence(tables, instance);
  }
  warn_of_look_alikes(tables, instance.variants);
  read_stations(tables.sheet("stations"), instance);
  read_tasks(tables, tables.sheet("tasks"), one_model, instance);
  tables.finish();
  return instance;
}

}  // namespace

std::vector<int> even_sequence(const std::vector<int>& counts) {
  std::vector<int> variants = numbers_by(counts.size(), [&](int variant) { return counts[variant]; });
  // From the rarest up: the sequence so far is spread evenly among the copies of the next variant.
  std::vector<int> sequence;
  for (const int variant : variants) {
    const int earlier = count_of(sequence);
    std::vector<int> longer(earlier + counts[variant], variant);
    for (int i = 0; i < earlier; ++i) longer[(i + 1) * count_of(longer) / earlier - 1] = sequence[i];
    sequence = std::move(longer);
  }
  return sequence;
}

Instance read_instance(Input& input) {
  clean_sizing_sheets(input);
  return read_clean_tables(input);
}

}  // namespace takt::sizing
