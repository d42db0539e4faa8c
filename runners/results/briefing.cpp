#include "runners/results/briefing.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/answers/conclusion.hpp"
#include "runners/results/document.hpp"
#include "runners/results/headlines.hpp"
#include "runners/results/summary.hpp"

namespace takt {
namespace {

std::optional<std::string> concern_of_risk(const json::value& answers) {
  constexpr double kSafeChance = 0.9;
  if (!has(answers, "risk") || !has(answers.at("risk"), "chance")) return {};
  const double chance = number_at(answers.at("risk"), "chance");
  if (chance >= kSafeChance) return {};
  const std::string odds = chance < 0.05   ? "nearly always"
                           : chance > 0.85 ? "about once in 10"
                                           : fmt::format("about {:.0f} times in 10", 10 * (1 - chance));
  return fmt::format("The plan is tight: if task times vary as assumed, something is late {}.", odds);
}

/// Only for a schedule, whose plan is a list of tasks.
std::optional<std::string> concern_of_chain(const json::value& answers, const json::value& plan) {
  constexpr std::size_t kMostNamed = 6;
  if (!has(answers, "critical") || !has(plan, "tasks")) return {};
  std::vector<std::string> tasks =
      mapped(array_at(answers.at("critical"), "chain"), [](const json::value& step) { return text_at(step, "task"); });
  if (tasks.empty()) return {};
  const std::vector<std::string> named(tasks.begin(), tasks.begin() + std::min<int>(count_of(tasks), kMostNamed));
  for (const json::value& entry : array_at(plan, "tasks")) {
    const int place = index_of(named, text_at(entry, "task"));
    if (place < count_of(named) && has(entry, "name")) tasks[place] += " " + text_at(entry, "name");
  }
  return fmt::format("The finish depends on {}: {}.",
                     tasks.size() == 1 ? "one task" : fmt::format("a chain of {} tasks", tasks.size()),
                     join(tasks, ", ", kMostNamed));
}

/// For a replan that has no plan but a late one.
std::string late_conclusion(const json::value& document, const json::value& least_late) {
  const std::string text = fmt::format(
      "{} The least late plan{}, way {}, finishes {}.",
      text_at(document, "status") == "infeasible" ? "No plan meets every deadline."
                                                  : "No plan was found that meets every deadline.",
      least_late.at("proved") == true ? "" : " that was found", text_at(least_late, "way"),
      has(least_late, "finish_at") ? "on " + in_words(read_date(text_at(least_late, "finish_at")).moment)
                                   : "in " + length_phrase(number_at(least_late, "finish"), time_unit_in(document)));
  const json::value& best = array_at(document.at("recovery"), "ways")[0];
  return has(best, "breaks") ? text : fmt::format("{} Way 1 is in time: {}.", text, text_at(best, "change"));
}

}  // namespace

std::string conclusion_of(const json::value& document, const json::value& plan, const Problem& problem) {
  const std::string own = problem.conclusion(plan.as_object(), time_unit_in(document));
  return own.empty() ? in_a_line(headlines(document, plan, problem)) + "." : own;
}

std::string conclusion_of(const json::value& document, const Problem& problem) {
  const json::array& plans = array_at(document, "solutions");
  if (const json::value* way = least_late_way(document)) return late_conclusion(document, *way);
  if (plans.empty()) {
    if (text_at(document, "status") == "infeasible") return "There is no plan.";
    return narrowed_claim(document).empty() ? "No plan was found, though one may exist; more time may help."
                                            : "No plan was found.";
  }
  std::string sentence = conclusion_of(document, plans[chosen_plan(document)], problem);
  if (plans.size() == 1) return sentence;
  return fmt::format("{} That is solution {}, of {} to choose from.", sentence, chosen_plan(document) + 1,
                     plans.size());
}

std::string meaning_of_status(const json::value& document) {
  const std::string status = text_at(document, "status");
  const bool is_qualified = qualified_status(document) != status;
  if (status == "optimal") {
    return is_qualified ? "It is the best possible only if the notes below do not matter."
                        : "It is proved to be the best possible.";
  }
  if (status == "infeasible") return "It is proved that no plan can meet every rule that was read.";
  return status == "feasible" ? "It meets every rule that was read; a better plan may exist." : "Nothing is proved.";
}

std::vector<std::string> concerns_of(const json::value& document, const Problem& problem) {
  const json::value& plan = array_at(document, "solutions")[chosen_plan(document)];
  std::vector<std::string> all = problem.concerns(plan.as_object(), time_unit_in(document));
  if (!has(document, "answers")) return all;
  if (const auto risk = concern_of_risk(document.at("answers"))) all.insert(all.begin(), *risk);
  if (const auto chain = concern_of_chain(document.at("answers"), plan)) all.push_back(*chain);
  return all;
}

}  // namespace takt
