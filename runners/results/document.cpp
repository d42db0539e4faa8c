#include "runners/results/document.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

Values values_in(const Goal& goal, const json::value& named, double otherwise) {
  Values values = all_of(otherwise);
  for (int k = 0; k < count_of(goal.objectives); ++k) {
    if (has(named, goal.objectives[k].name)) values[k] = goal.oriented(k, number_at(named, goal.objectives[k].name));
  }
  return values;
}

template <class Point>
double volume_of(const std::vector<Point>& points, const Values& reference, const Goal& goal) {
  std::vector<Values> values = mapped(points, &Point::values);
  return hypervolume(std::move(values), reference, goal.order);
}

/// A tenth of the front's extent beyond its worst values.
Values reference_beyond(const Result& result, const Goal& goal) {
  Values reference{};
  for (const int k : goal.order) {
    const auto [best, worst] =
        std::ranges::minmax_element(result.plans, {}, [k](const CheckedPlan& plan) { return plan.values[k]; });
    const double extent = worst->values[k] - best->values[k];
    reference[k] = worst->values[k] + 0.1 * (extent > 0 ? extent : std::max(1.0, std::abs(worst->values[k])));
  }
  return reference;
}

/// The improvements in order of time, thinned to a few hundred.
json::array trace_of(const Result& result, const Goal& goal, const Values& reference) {
  constexpr std::size_t kMostPoints = 200;
  std::vector<TracePoint> trace = result.trace;
  std::ranges::stable_sort(trace, {}, &TracePoint::seconds);
  std::vector<TracePoint> best;
  std::erase_if(trace, [&](const TracePoint& point) { return !keep_best(best, point, goal); });
  best.clear();
  json::array points;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    keep_best(best, trace[i], goal);
    if (i > 0 && (trace.size() - 1 - i) % ceil_div(trace.size(), kMostPoints) != 0) continue;
    json::object point{{"seconds", std::round(trace[i].seconds * 1e4) / 1e4},
                       {"iterations", trace[i].iterations},
                       {"schedules", std::llround(trace[i].schedules)}};
    for (const auto& member : pursued_values(goal, trace[i].values)) point[member.key()] = member.value();
    if (goal.pareto) point["hypervolume"] = volume_of(best, reference, goal);
    points.push_back(std::move(point));
  }
  return points;
}

json::object config_of(const Config& config) {
  json::object values;
  for (const Parameter& parameter : config.parameters()) {
    const bool number = parameter.type == Parameter::Type::kReal || parameter.type == Parameter::Type::kWhole;
    values[parameter.key] = number ? json::value(config.real(parameter.key)) : json::value(config.text(parameter.key));
  }
  return values;
}

json::array operators_of(const Result& result) {
  json::array records;
  for (const OperatorRecord& record : result.operators) {
    records.push_back({{"name", record.name},
                       {"calls", record.calls},
                       {"accepted", record.accepted},
                       {"improvements", record.improvements},
                       {"new_bests", record.new_bests},
                       {"effort", record.effort}});
  }
  return records;
}

/// A proof's bounds, raised to the plans' values where it shows that these are the best.
Values final_bounds(const Result& result, const Proof& proof, const Goal& goal) {
  Values bounds = proof.bounds;
  if (result.plans.empty()) return bounds;
  for (const int k : goal.order) {
    const double best = best_value(result, k);
    if (!is_below(bounds[k], best) || (proof.is_complete && (goal.pareto || k == goal.order[0]))) bounds[k] = best;
  }
  return bounds;
}

json::object gaps_of(const Result& result, const Values& bounds, const Goal& goal) {
  json::object gaps;
  if (result.plans.empty() || goal.pareto) return gaps;
  for (const int k : goal.order) {
    if (!std::isfinite(bounds[k])) continue;
    const double best = best_value(result, k);
    gaps[goal.objectives[k].name] =
        result.proved || best == bounds[k] ? 0 : (best - bounds[k]) / std::max(std::abs(best), std::abs(bounds[k]));
  }
  return gaps;
}

json::object describe_narrowed(const Result& result, const NarrowedProof& proof, const Goal& goal) {
  json::object narrowed{{"scope", proof.scope},
                        {"status", result.status_of(proof)},
                        {"bounds", pursued_values(goal, final_bounds(result, proof, goal))}};
  if (!proof.reasons.empty()) narrowed["reasons"] = to_array(proof.reasons);
  return narrowed;
}

/// From the members `bounds`, `status` and `reasons` of a document, or of its member `narrowed`.
Proof proof_in(const json::value& object, const Goal& goal) {
  const std::string status = text_at(object, "status");
  return {values_in(goal, object.at("bounds"), -kInfinity), status == "optimal" || status == "infeasible",
          names_at(object, "reasons")};
}

/// Returns the reference point.
Values describe_front(const Result& result, const Problem& problem, const Config& config, json::object& document) {
  const Goal& goal = problem.goal();
  const std::optional<Values> natural = problem.reference_point();
  const Values reference = natural ? goal.oriented(*natural) : reference_beyond(result, goal);
  document["hypervolume"] = {{"value", volume_of(result.plans, reference, goal)},
                             {"reference", pursued_values(goal, reference)},
                             {"fixed_reference", natural.has_value()}};
  auto front = mapped(result.plans, [&](const CheckedPlan& plan) { return goal.oriented(plan.values); });
  json::array picks;
  for (const auto& [caption, index] : problem.picks(front, config)) {
    picks.push_back({{"pick", caption}, {"solution", index >= 0 ? json::value(index + 1) : json::value()}});
  }
  if (!picks.empty()) document["picks"] = std::move(picks);
  return reference;
}

}  // namespace

json::array notes_of(const std::vector<Note>& notes) {
  json::array all;
  for (const Note& note : notes) all.push_back({{"kind", to_boost(note.kind_name())}, {"text", note.text}});
  return all;
}

json::object to_document(Result result, const Problem& problem, const Config& config) {
  const Goal& goal = problem.goal();
  json::object document{{"format", "takt-result/1"},
                        {"problem", result.problem},
                        {"instance", result.instance},
                        {"status", result.status()}};
  if (!result.time_unit.empty()) document["time_unit"] = result.time_unit;
  if (result.start_date) document["start_date"] = iso_text(*result.start_date);
  if (!result.notes.empty()) document["notes"] = notes_of(result.notes);
  json::array order;
  json::array maximized;
  for (const int k : goal.order) {
    order.emplace_back(goal.objectives[k].name);
    if (goal.objectives[k].maximize) maximized.emplace_back(goal.objectives[k].name);
  }
  document["goal"] = {{"objectives", order}, {"maximized", maximized}, {"pareto", goal.pareto}};

  const Values bounds = final_bounds(result, {result.bounds, result.proved}, goal);
  document["bounds"] = pursued_values(goal, bounds);
  if (json::object gaps = gaps_of(result, bounds, goal); !gaps.empty()) document["gaps"] = std::move(gaps);
  if (result.narrowed) document["narrowed"] = describe_narrowed(result, *result.narrowed, goal);
  const Values reference =
      goal.pareto && !result.plans.empty() ? describe_front(result, problem, config, document) : Values{};
  if (!result.reasons.empty()) document["reasons"] = to_array(result.reasons);
  if (result.changes) {
    json::array& changes = document["changes"].emplace_array();
    for (const Record& record : result.changes->records) {
      changes.push_back({{"task", record.text(0)}, {"change", record.text(1)}});
      if (!record.text(2).empty()) changes.back().as_object()["name"] = record.text(2);
    }
  }
  json::array& solutions = document["solutions"].emplace_array();
  for (CheckedPlan& plan : result.plans) solutions.push_back(std::move(plan.plan));
  if (!result.pool.empty()) {
    json::array& pool = document["first_pool"].emplace_array();
    for (const Values& values : result.pool) pool.push_back(pursued_values(goal, values));
  }
  json::object run = result.run;
  run["iterations"] = result.iterations;
  run["schedules"] = std::llround(result.schedules);
  run["config"] = config_of(config);
  run["operators"] = operators_of(result);
  run["trace"] = trace_of(result, goal, reference);
  document["run"] = std::move(run);
  return document;
}

std::vector<OperatorRecord> operators_in(const json::value& document) {
  std::vector<OperatorRecord> records;
  for (const json::value& record : items_at(document.at("run"), "operators")) {
    const auto count = [&](std::string_view key) { return static_cast<std::int64_t>(number_at(record, key)); };
    records.push_back({text_at(record, "name"), count("calls"), count("accepted"), count("improvements"),
                       count("new_bests"), count("effort")});
  }
  return records;
}

std::string time_unit_in(const json::value& document) {
  return has(document, "time_unit") ? text_at(document, "time_unit") : "";
}

std::vector<PickedPlan> picked_plans(const json::value& document) {
  std::vector<PickedPlan> picked;
  for (const json::value& pick : items_at(document, "picks")) {
    if (!has(pick, "solution")) continue;
    picked.push_back({static_cast<std::size_t>(number_at(pick, "solution")) - 1, text_at(pick, "pick")});
  }
  return picked;
}

std::size_t chosen_plan(const json::value& document) {
  const std::vector<PickedPlan> picked = picked_plans(document);
  return picked.empty() ? 0 : picked.front().place;
}

Result from_document(const json::value& document, const Problem& problem) {
  const Goal& goal = problem.goal();
  Result result;
  for (const json::value& plan : array_at(document, "solutions")) {
    result.plans.push_back(certify(problem, plan.as_object()));
  }
  Proof proof = proof_in(document, goal);
  result.bounds = proof.bounds;
  result.proved = proof.is_complete;
  result.reasons = std::move(proof.reasons);
  if (has(document, "narrowed")) {
    result.narrowed = {proof_in(document.at("narrowed"), goal), text_at(document.at("narrowed"), "scope")};
  }
  for (const json::value& note : items_at(document, "notes")) {
    const auto kind = index_of(Note::kKindNames, text_at(note, "kind"));
    result.notes.push_back({static_cast<Note::Kind>(kind), text_at(note, "text")});
  }
  for (const json::value& point : items_at(document, "first_pool")) result.pool.push_back(values_in(goal, point, 0));
  const json::value& run = document.at("run");
  // Released results lack the schedules, and the counts in the trace.
  const auto count_or_zero = [](const json::value& object, std::string_view key) {
    return has(object, key) ? number_at(object, key) : 0;
  };
  if (has(run, "stopped_by")) result.run["stopped_by"] = run.at("stopped_by");
  result.iterations = static_cast<std::int64_t>(number_at(run, "iterations"));
  result.schedules = count_or_zero(run, "schedules");
  result.operators = operators_in(document);
  for (const json::value& point : array_at(run, "trace")) {
    result.trace.push_back({number_at(point, "seconds"), values_in(goal, point, 0),
                            static_cast<std::int64_t>(count_or_zero(point, "iterations")),
                            count_or_zero(point, "schedules")});
  }
  return result;
}

}  // namespace takt
