#include "problems/assignment/plans.hpp"

#include "framework/core/lists.hpp"
#include "framework/relay/relay.hpp"
#include "problems/assignment/replan_reader.hpp"
#include "problems/common/rules/work_left.hpp"

namespace takt::assignment {
namespace {

/// `mode` is left out of the entry if it is negative.
json::object entry_of(const Instance& instance, int task, int mode, const std::vector<Reading::Part>& parts) {
  const auto crew_of = [&](const Reading::Part& part) { return to_array(instance.operator_ids.of(part.crew)); };
  json::object entry{{"task", instance.rules.ids[task]},
                     {"start", parts.front().times.start},
                     {"end", parts.back().times.end},
                     {"operators", crew_of(parts.front())}};
  if (mode >= 0) entry["mode"] = mode + 1;
  if (!instance.rules.tasks[task].name.empty()) entry["name"] = instance.rules.tasks[task].name;
  if (parts.size() == 1) return entry;
  json::array& list = entry["parts"].emplace_array();
  for (const Reading::Part& part : parts)
    list.push_back({{"start", part.times.start}, {"end", part.times.end}, {"operators", crew_of(part)}});
  return entry;
}

/// Among the model's modes: the one that a plan names, unless only another has the size of the plan's crew.
int nearest_mode(const Compiled& compiled, int task, int label, int crew) {
  const std::vector<int>& labels = compiled.mode_labels[task];
  const int named = index_of(labels, label) % count_of(labels);
  const int sized = compiled.model.mode_with_crew(task, crew);
  return sized < 0 || compiled.model.mode(task, named).crew == crew ? named : sized;
}

/// It has no parts unless every crew is valid.
Relay relay_of(const Instance& instance, const CrewModel& model, int task, int mode,
               const std::vector<Reading::Part>& parts) {
  Relay relay{mode};
  std::vector<int> seats = model.pinned;
  for (const auto& [times, crew] : parts) {
    seat_crew(model, task, crew, seats, mode);
    const auto own = std::span(seats).subspan(model.tasks[task].first_seat, model.mode(task, mode).crew);
    if (contains(own, -1) || !model.tasks[task].may_hand_over) return {mode};
    append(relay.seats, own);
    std::vector<Interval> worked = worked_parts(instance, crew, times);
    relay.parts.push_back(
        {{model.grid.nearest(times.start), model.grid.nearest(times.end)}, 0, std::max(0, count_of(worked) - 1)});
  }
  return relay;
}

}  // namespace

Plan plan_of(const Instance& instance, const Compiled& compiled, const CrewSolution& solution) {
  const CrewModel& model = compiled.model;
  const auto* in_parts = dynamic_cast<const RelaySolution*>(&solution);
  const bool has_modes = instance.has_modes();
  json::array entries;
  std::vector<Reading::Part> parts;
  const auto add_part = [&](Span span, std::span<const int> crew) {
    parts.push_back({{model.grid.value(span.start), model.grid.value(span.end)}, {crew.begin(), crew.end()}});
    std::ranges::sort(parts.back().crew);
  };
  for (int task = 0; task < model.size(); ++task) {
    parts.clear();
    if (in_parts == nullptr) {
      add_part(
          solution.times[task],
          std::span(solution.seats).subspan(model.tasks[task].first_seat, model.mode(task, solution.mode(task)).crew));
    } else {
      const Relay& relay = in_parts->relays[task];
      for (int part = 0; part < count_of(relay.parts); ++part) add_part(relay.parts[part].span, relay.crew(part));
    }
    entries.push_back(
        entry_of(instance, task, has_modes ? compiled.mode_labels[task][solution.mode(task)] : -1, parts));
  }
  return plan_of_entries(std::move(entries), instance.rules);
}

Plan plan_of(const Instance& instance, const Reading& reading) {
  const bool has_modes = instance.has_modes();
  json::array entries;
  for (int task = 0; task < instance.rules.size(); ++task)
    entries.push_back(entry_of(instance, task, has_modes ? reading.modes[task] : -1, reading.parts_of(task)));
  return plan_of_entries(std::move(entries), instance.rules);
}

std::shared_ptr<CrewSolution> solution_of(const Instance& instance, const Compiled& compiled, const Reading& reading) {
  const CrewModel& model = compiled.model;
  const auto in_parts = model.has_handovers() && !reading.parts.empty() ? std::make_shared<RelaySolution>() : nullptr;
  std::shared_ptr<CrewSolution> solution = in_parts ? in_parts : std::make_shared<CrewSolution>();
  solution->seats = model.pinned;
  for (int task = 0; task < model.size(); ++task) {
    const Time start = reading.times[task].known() ? model.grid.nearest(reading.times[task].start) : -1;
    solution->times.push_back({start, start});
    std::vector<Reading::Part> parts = reading.parts_of(task);
    const int mode =
        solution->modes.emplace_back(nearest_mode(compiled, task, reading.modes[task], count_of(parts[0].crew)));
    for (Reading::Part& part : parts)
      std::erase_if(part.crew, [&](int person) { return is_absent(instance, person, part.times); });
    seat_crew(model, task, parts[0].crew, solution->seats, mode);
    if (in_parts) in_parts->relays.push_back(parts.size() > 1 ? relay_of(instance, model, task, mode, parts) : Relay());
  }
  return solution;
}

void set_earlier_plan(const Instance& instance, const Baseline& baseline, Compiled& compiled) {
  CrewModel& model = compiled.model;
  const auto mode_of = [&](int task, int label) {
    return contains(compiled.mode_labels[task], label) ? index_of(compiled.mode_labels[task], label) : -1;
  };
  model.earlier = baseline.in_ticks(model.grid, mode_of, &instance.operator_ids);
  CrewSolution& reference = model.reference.emplace();
  reference.seats = model.pinned;
  for (int task = 0; task < model.size(); ++task) {
    const EarlierPlan::Task& own = model.earlier.tasks[task];
    reference.times.push_back({own.start, own.start});
    const int mode =
        reference.modes.emplace_back(nearest_mode(compiled, task, baseline[task].mode, count_of(baseline[task].crew)));
    seat_crew(model, task, own.crew, reference.seats, mode);
    if (baseline[task].crew.empty())
      std::fill_n(reference.seats.begin() + model.tasks[task].first_seat, model.tasks[task].crew, kAnyOperator);
  }
}

json::array rows_of(const Plan& plan) {
  json::array rows;
  for (const json::value& entry : array_at(plan, "tasks")) {
    if (!has(entry, "parts")) rows.push_back(entry);
    int number = 0;
    for (const json::value& part : items_at(entry, "parts")) {
      json::object& row = rows.emplace_back(entry).as_object();
      row.erase("parts");
      row["part"] = ++number;
      for (const auto& member : part.as_object()) row[member.key()] = member.value();
    }
  }
  return rows;
}

Plan plan_of_rows(const json::array& rows) {
  json::array entries;
  std::map<std::string, std::size_t> place_of;
  const auto part_number = [&](int row) { return has(rows[row], "part") ? number_at(rows[row], "part") : 0; };
  for (const int index : numbers_by(rows.size(), part_number)) {
    const json::value& row = rows[index];
    if (!has(row, "part")) {
      entries.push_back(row);
      continue;
    }
    const auto [place, is_first] = place_of.try_emplace(text_at(row, "task"), entries.size());
    if (is_first) entries.emplace_back(row).as_object()["parts"].emplace_array();
    json::object& entry = entries[place->second].as_object();
    entry["parts"].as_array().push_back(row);
    for (const char* key : {"end", "end_at"}) entry[key] = has(row, key) ? row.at(key) : json::value();
    if (has(row, "edited")) entry["edited"] = true;
  }
  return {{"tasks", std::move(entries)}};
}

}  // namespace takt::assignment
