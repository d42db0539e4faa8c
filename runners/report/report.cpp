#include "runners/report/report.hpp"

#include <set>

#include "framework/core/embedded.hpp"
#include "runners/results/briefing.hpp"
#include "runners/results/document.hpp"
#include "runners/results/headlines.hpp"
#include "runners/results/summary.hpp"

namespace takt {

namespace {

/// What the charts need of a timeline: its periods up to a time, each as its first time and the moments of its ends.
json::object timeline_view(const Timeline& timeline, double until) {
  json::array periods;
  double time = 0;
  for (const Timeline::Period& period : timeline.periods()) {
    if (time > until) break;
    periods.push_back(json::array{time, period.start, period.end});
    time += static_cast<double>(period.end - period.start) / timeline.unit_seconds();
  }
  return {{"unit_seconds", timeline.unit_seconds()}, {"periods", std::move(periods)}};
}

double last_time_in(const json::array& views) {
  double last = 0;
  for (const json::value& view : views) {
    if (text_at(view, "type") != "gantt") continue;
    for (const json::value& bar : array_at(view, "bars")) last = std::max(last, bar.at(2).to_number<double>());
    for (const json::value& mark : array_at(view, "marks")) last = std::max(last, mark.at(0).to_number<double>());
  }
  return last;
}

json::array cards_of(const std::vector<Headline>& headlines) {
  json::array cards;
  for (const Headline& own : headlines)
    cards.push_back(json::array{own.label, own.text, own.remark, own.is_pursued, own.limit});
  return cards;
}

/// By task of the plan that the answers are about: its name, its area and its crew.
json::object tasks_view(const json::value& document, const Problem& problem) {
  json::object tasks;
  for (const json::value& row : problem.to_rows(array_at(document, "solutions")[chosen_plan(document)].as_object())) {
    if (!has(row, "task")) continue;
    const json::value details = problem.row_details(row);
    constexpr std::size_t kMostListed = 12;
    std::vector<std::string> crew = names_at(row, problem.people_column());
    if (crew.size() > kMostListed) crew.clear();
    tasks[text_at(row, "task")] = json::array{has(row, "name") ? text_at(row, "name") : "",
                                              has(details, "area") ? text_at(details, "area") : "", to_array(crew)};
  }
  return tasks;
}

/// The page needs no plan of a way to recover.
void shorten_recovery(json::value& recovery) {
  json::object& own = recovery.as_object();
  own["others"] = other_remedies(recovery);
  own.erase("earlier");
  if (!own.contains("ways")) return;
  for (json::value& way : own["ways"].as_array()) way.as_object().erase("plan");
}

/// Which plans are drawn: all, or the picked ones and others evenly along the front.
std::set<std::size_t> drawn_plans(const json::value& document, const Problem& problem) {
  const json::array& plans = array_at(document, "solutions");
  const auto room = static_cast<std::size_t>(kMostDrawnRows / std::max<std::int64_t>(1, problem.plan_rows()));
  const std::size_t count = std::min(plans.size(), std::max<std::size_t>(2, room));
  std::set<std::size_t> drawn;
  for (std::size_t i = 0; i < count; ++i) drawn.insert(i * (plans.size() - 1) / std::max<std::size_t>(1, count - 1));
  for (const PickedPlan& picked : picked_plans(document)) drawn.insert(picked.place);
  return drawn;
}

}  // namespace

std::string make_page(const json::value& data, std::string_view script_path) {
  std::string page(embedded("runners/report/page.html"));
  // The data goes in last, so that nothing in it is taken for a slot.
  const auto fill = [&](std::string_view slot, std::string_view text) {
    page.replace(page.find(slot), slot.size(), text);
  };
  std::string script;
  for (const char* part : {"charts", "dates", "gantt", "answers", "sheets"})
    script += embedded(std::string("runners/report/") + part + ".js");
  std::string style(embedded("runners/report/page.css"));
  if (has(data, "line")) {
    for (const char* part : {"line_rules", "line_editor", "yamazumi", "line"})
      script += embedded(std::string("runners/report/") + part + ".js");
    style += embedded("runners/report/line.css");
  }
  fill("/*STYLE*/", style);
  fill("/*SCRIPT*/", script.append(embedded(script_path)));
  fill("\"DATA\"", to_text(data, 0));
  return page;
}

std::string result_page(const json::value& document, const Problem& problem, const Timeline* timeline) {
  json::value page = json::object();
  json::object& data = page.as_object();
  for (const auto& member : document.as_object()) {
    if (member.key() != "solutions" && member.key() != "updates") data[member.key()] = member.value();
  }
  if (has(document, "recovery")) shorten_recovery(data["recovery"]);
  for (auto& member : problem.page_data()) data[member.key()] = std::move(member.value());
  data["problem"] = problem_name(document, problem);
  data["qualified_status"] = qualified_status(document);
  data["status_meaning"] = meaning_of_status(document);
  data["conclusion"] = conclusion_of(document, problem);
  data["narrowed_claim"] = narrowed_claim(document);
  const std::set<std::size_t> drawn = drawn_plans(document, problem);
  json::array solutions;
  double until = 0;
  for (const json::value& plan : array_at(document, "solutions")) {
    json::array views;
    if (drawn.contains(solutions.size())) {
      for (const Table& table : problem.digest(plan.as_object())) views.push_back(table_view(table));
      for (json::value& view : problem.views(plan.as_object())) views.push_back(std::move(view));
    }
    if (timeline != nullptr) until = std::max(until, last_time_in(views));
    json::object solution{
        {"objectives", plan.at("objectives")}, {"dates", dates_of(plan)}, {"drawn", drawn.contains(solutions.size())}};
    solution["cards"] = cards_of(headlines(document, plan, problem));
    if (problem.goal().pareto && drawn.contains(solutions.size()))
      solution["conclusion"] = conclusion_of(document, plan, problem);
    if (solutions.size() == chosen_plan(document)) solution["concerns"] = to_array(concerns_of(document, problem));
    solution["views"] = std::move(views);
    solutions.push_back(std::move(solution));
  }
  data["solutions"] = std::move(solutions);
  if (const json::value* way = least_late_way(document)) {
    json::array views = problem.views(way->at("plan").as_object());
    views.erase(std::remove_if(views.begin(), views.end(),
                               [](const json::value& view) { return text_at(view, "type") != "gantt"; }),
                views.end());
    until = last_time_in(views);
    data["least_late"] = std::move(views);
  }
  json::object& labels = data["labels"].emplace_object();
  for (const int k : problem.goal().order) {
    const Caption caption = problem.caption(k);
    const std::string unit = caption.kind == Caption::Kind::kTime ? time_unit_in(document) : "";
    labels[problem.goal().objectives[k].name] = caption.label + (unit.empty() ? "" : " (" + unit + ")");
  }
  if (problem.goal().pareto) data["best"] = cards_of(best_of_front(document, problem));
  if (has(document, "answers") && has(document.at("answers"), "risk")) data["tasks"] = tasks_view(document, problem);
  if (timeline != nullptr) data["timeline"] = timeline_view(*timeline, until);
  return make_page(page, "runners/report/result.js");
}

}  // namespace takt
