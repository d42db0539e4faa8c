#include <map>

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "runners/results/briefing.hpp"
#include "runners/results/document.hpp"
#include "runners/results/headlines.hpp"
#include "runners/results/remembered_settings.hpp"
#include "runners/results/summary.hpp"

namespace takt {
namespace {

/// By the number of the solution.
std::multimap<int, std::string> picks_in(const json::value& document) {
  std::multimap<int, std::string> picks;
  for (const auto& [place, pick] : picked_plans(document)) picks.emplace(static_cast<int>(place) + 1, pick);
  return picks;
}

Table front_sheet(const json::value& document, const Problem& problem) {
  const std::multimap<int, std::string> picks = picks_in(document);
  const json::array& plans = array_at(document, "solutions");
  const Unit unit = time_unit_spelt(time_unit_in(document));
  Table front("front", {"solution"});
  front.layout = Table::Layout::kList;
  std::vector<int> shown;
  for (int k = 0; k < count_of(problem.goal().objectives); ++k) {
    const std::string& name = problem.goal().objectives[k].name;
    if (!has(plans[0].at("objectives"), name) || !is_shown(problem, name)) continue;
    shown.push_back(k);
    front.columns.push_back(name);
  }
  if (!picks.empty()) front.columns.emplace_back("picked");
  for (int number = 1; number <= count_of(plans); ++number) {
    std::vector<Entry> row = {number};
    for (const int k : shown) {
      const json::value& values = plans[number - 1].at("objectives");
      const std::string& name = problem.goal().objectives[k].name;
      row.emplace_back(has(values, name) ? number_at(values, name) : kInfinity).unit =
          problem.caption(k).kind == Caption::Kind::kTime ? unit : Unit::kNone;
    }
    std::vector<std::string> captions;
    for (auto [pick, last] = picks.equal_range(number); pick != last; ++pick) captions.push_back(pick->second);
    row.emplace_back(join(captions, "; "));
    front.add(row);
  }
  return front;
}

}  // namespace

Tables summary_sheets(const json::value& document, const Problem& problem) {
  const json::array& plans = array_at(document, "solutions");
  const json::value& plan = plans[chosen_plan(document)];
  Table summary("summary", {"Plan", text_at(document, "instance")});
  summary.layout = Table::Layout::kText;
  const auto add = [&](const std::string& item, const std::string& text) {
    if (!text.empty()) summary.add({item, text.size() <= limits::kCellBytes ? text : "see report.html"});
  };
  add("Answer", conclusion_of(document, problem));
  add("Status", qualified_status(document));
  add("Proved in part", narrowed_claim(document));
  if (problem.goal().pareto) {
    add("Plans on the front", fmt::format("{}; the column solution tells them apart", plans.size()));
    for (const auto& [number, caption] : picks_in(document)) {
      add(caption, fmt::format("solution {}. {}", number, in_a_line(headlines(document, plans[number - 1], problem))));
    }
    add("The rest is about", fmt::format("solution {}", chosen_plan(document) + 1));
  }
  for (const Headline& headline : headlines(document, plan, problem)) {
    const std::string remark = headline.remark + (headline.limit.empty() ? "" : "; " + headline.limit);
    add(headline.label, headline.text + (remark.empty() ? "" : " (" + remark + ")"));
  }
  add("Dates", dates_of(plan));
  for (const std::string& concern : concerns_of(document, problem)) add("To worry about", concern);
  for (const json::value& change : items_at(document, "changes"))
    add("Moved: " + title_of_change(change), text_at(change, "change"));
  for (const auto& [question, answer] : answers_in_words(document)) add(question, answer);
  for (const json::value& note : items_at(document, "notes")) {
    add("Note: " + text_at(note, "kind"), text_at(note, "text"));
  }
  add_settings_rows(document, summary);
  add("To change the plan", "Edit the sheet 'by task', and give this file to takt check or to takt solve --start.");
  if (problem.takes_progress())
    add("To replan",
        "Fill in the sheets 'status' and 'absences' and the progress in 'by task', and give this file to takt solve "
        "--start.");
  Tables sheets;
  sheets.push_back(std::move(summary));
  if (problem.goal().pareto) sheets.push_back(front_sheet(document, problem));
  return sheets;
}

}  // namespace takt
