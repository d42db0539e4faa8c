#include "problems/caldp/plant_reader.hpp"

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "problems/common/rules/allowances.hpp"

namespace takt::caldp {
namespace {

void read_layout(CleanTables& tables, Instance& instance) {
  const Field layout = tables.setting("layout");
  instance.is_u = is_among(layout.text(), "u|u_shape|u_shaped|u_line|u_cell");
  if (!layout.empty() && !instance.is_u && !is_among(layout.text(), "straight|i|line|linear")) {
    reject_setting(layout, "must be straight or u");
  }
  const Field walk = tables.setting("walk_time");
  if (instance.is_u) {
    instance.walk_time = walk.time(0);
  } else if (!walk.empty()) {
    walk.note(Note::Kind::kAssumed, "is not used, as only a U has a walk across");
  }
}

void read_parallel(CleanTables& tables, Instance& instance) {
  const Field parallel = tables.setting("parallel");
  if (parallel.empty() || is_among(parallel.text(), "no|false")) return;
  if (is_quantity(parallel.text())) {
    instance.most_copies = parallel.whole(1, 1, limits::kCopies);
    instance.parallel = instance.most_copies > 1 ? Parallel::kAny : Parallel::kNo;
  } else if (!is_among(parallel.text(), "long")) {
    reject_setting(parallel, "must be no, long or the most copies that a station may have");
  } else if (instance.takt_time == kUnlimited) {
    parallel.error("long needs a takt_time, by which a task is long");
  } else {
    instance.parallel = Parallel::kLongTasks;
  }
}

void read_overload(CleanTables& tables, Instance& instance) {
  const Field overload = tables.setting("overload");
  if (overload.empty()) return;
  if (!looks_like_share(std::string(overload.text())) && !(is_quantity(overload.text()) && overload.number() < 2)) {
    return reject_setting(overload, "must be a share of the takt time, such as 0.1 or 10%");
  }
  if (instance.takt_time == kUnlimited) return reject_setting(overload, "needs a takt_time");
  instance.overload = overload.number();
  if (instance.shares.empty()) overload.note(Note::Kind::kAssumed, "is not used, as there are no variants");
}

void read_pace(CleanTables& tables, Instance& instance) {
  const Field demand = tables.setting("demand");
  const Field available = tables.setting("available_time");
  // The takt time already follows from the demand, so that is only checked.
  if (is_quantity(demand.text())) demand.number(0);
  if (is_quantity(available.text())) instance.demand.available_time = available.time(0);
  instance.demand.uptime = read_share_of_time(tables.setting("uptime"));
  const Field loading = tables.setting("loading");
  if (instance.takt_time == kUnlimited && !loading.empty()) return reject_setting(loading, "needs a takt_time");
  instance.loading = read_share_of_time(loading);
  if (instance.loading == 1) return;
  instance.takt_time =
      std::max<Fixed>(1, std::llround(static_cast<long double>(instance.takt_time) * instance.loading));
  loading.note(Note::Kind::kAssumed, "leaves a station " + show(to_double(instance.takt_time)) + " of each takt");
}

/// Two stations whose means are equal must tie, or rounding would decide in place of the next objective. Returns 1 if
/// no small number makes all shares whole, or if the search's sums could overflow with it.
int common_denominator(const Instance& instance) {
  constexpr int kMostParts = 1000;
  double longest = 0;
  double total = 0;
  for (const auto& options : instance.options) {
    double own = 0;
    for (const auto& [equipment, option] : options)
      own = std::max(own, static_cast<double>(std::ranges::max(option.variant_times)));
    longest = std::max(longest, own);
    total += own;
  }
  const double takt = instance.takt_time < kUnlimited ? static_cast<double>(instance.takt_time)
                                                      : total + static_cast<double>(instance.walk_time);
  const double room = kUnlimited / 256.0 / instance.task_ids.size() / (instance.most_copies * takt + longest);
  for (int parts = 1; parts <= kMostParts && parts <= room; ++parts) {
    const auto is_whole = [&](double share) { return std::abs(share * parts - std::round(share * parts)) < 1e-9; };
    if (std::ranges::all_of(instance.shares, is_whole)) return parts;
  }
  return 1;
}

void read_place(const Row& row, Instance::Task& task, StationLabels& labels) {
  task.station = row["station"].whole(0, 1, limits::kPosition);
  task.is_fixed = row["fixed"].flag(false);
  if (task.is_fixed && task.station == 0) row["fixed"].error("the task has no station to be fixed at");
  const Field name = row["station_name"];
  if (!name.empty() && task.station > 0 && !labels.add(task.station, std::string(name.text()))) {
    name.error("an earlier row has another name for this station, or this name for another station");
  }
}

}  // namespace

void read_plant_settings(CleanTables& tables, Instance& instance) {
  read_pace(tables, instance);
  read_layout(tables, instance);
  read_parallel(tables, instance);
  read_overload(tables, instance);
  instance.machine_kinds = tables.setting("machine_kinds").whole(1, 1, limits::kTasks);
}

void read_variants(CleanTables& tables, Instance& instance) {
  const Sheet& variants = tables.sheet("variants");
  if (variants.size() > limits::kLineVariants) {
    tables.error(
        fmt::format("{}: beyond the limit of {} variants on a line", variants.source(), limits::kLineVariants));
    tables.stop_on_errors();
  }
  for (const Row& row : variants) {
    const double share = row["share"].number();
    if (row["variant"].define(instance.variant_ids) >= 0) instance.shares.push_back(share);
  }
  const double total = std::accumulate(instance.shares.begin(), instance.shares.end(), 0.0);
  if (total == 0 && !instance.shares.empty())
    return tables.error(variants.source() + ": no variant has a share above 0");
  for (double& share : instance.shares) share /= total;
}

void weigh_variants(Instance& instance) {
  if (instance.shares.empty()) return;
  const int parts = instance.share_parts = common_denominator(instance);
  for (auto& options : instance.options) {
    for (auto& [equipment, option] : options) {
      Wide exact = 0;
      long double rough = 0;
      for (std::size_t variant = 0; variant < instance.shares.size(); ++variant) {
        exact += Wide{option.variant_times[variant]} * std::llround(instance.shares[variant] * parts);
        rough += static_cast<long double>(option.variant_times[variant]) * instance.shares[variant];
      }
      // The factor is above the error of the shares, so that a mean which is whole is not rounded down.
      option.time = parts > 1
                        ? static_cast<Fixed>(exact / parts)
                        : std::min(static_cast<Fixed>(rough * (1 + 1e-15L)), std::ranges::max(option.variant_times));
      option.remainder = static_cast<int>(exact % parts);
    }
  }
}

void read_task_details(CleanTables& tables, Instance& instance) {
  const Sheet& tasks = tables.sheet("tasks");
  const auto has_column = [&](const char* column) { return tasks.has(column); };
  if (std::ranges::none_of(std::array{"name", "station", "fixed", "machine", "machine_time", "variation",
                                      "sheet_people", "sheet_machines"},
                           has_column)) {
    return;
  }
  instance.tasks.resize(instance.task_ids.size());
  for (const Row& row : tasks) {
    const int number = instance.task_ids.find(row["task"].text());
    if (number < 0) continue;
    Instance::Task& task = instance.tasks[number];
    task.name = row["name"].text();
    read_place(row, task, instance.station_labels);
    if (!row["machine"].empty()) task.machine = instance.machine_ids.intern(row["machine"].text());
    task.machine_time = row["machine_time"].time(0);
    task.variation = read_variation(row["variation"], -1);
    instance.sheet_people += row["sheet_people"].number(0);
    instance.sheet_machines += row["sheet_machines"].number(0);
  }
  warn_of_look_alikes(tables, instance.machine_ids);
}

void read_zoning(CleanTables& tables, Instance& instance) {
  for (const Row& row : tables.sheet("zoning")) {
    row["rule"].required_text();
    const Instance::Zoning pair{row["task_a"].refer(instance.task_ids), row["task_b"].refer(instance.task_ids),
                                row["rule"].keyword({"together", "apart"}) == 0};
    if (pair.a >= 0 && pair.a == pair.b) row["task_b"].error("is the same task as task_a");
    instance.zoning.push_back(pair);
  }
}

}  // namespace takt::caldp
