#include "runners/results/summary.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "runners/results/briefing.hpp"
#include "runners/results/document.hpp"
#include "runners/results/headlines.hpp"

namespace takt {
namespace {

std::string section_of(const Table& table, std::size_t most_rows) {
  return "\n" + printable(table.name) + "\n" + to_aligned_text(table, most_rows);
}

Table with_times_in_words(Table table, const std::string& time_unit) {
  for (Record& record : table.records) {
    for (Cell& cell : record.cells) {
      if (!cell.number || time_unit.empty() || !contains(table.time_columns, table.columns[cell.column])) continue;
      cell = {cell.column, false, time_phrase(std::strtod(cell.text.c_str(), nullptr), time_unit)};
    }
  }
  return table;
}

std::size_t notes_of_kind(const json::value& document, Note::Kind kind) {
  return std::ranges::count(items_at(document, "notes"), Note{kind}.kind_name(),
                            [](const json::value& note) { return text_at(note, "kind"); });
}

/// The grave notes are what was ignored and the warnings; the others are what was assumed or rounded.
std::string notes_section(const json::value& document, bool grave) {
  std::string text;
  for (const json::value& note : items_at(document, "notes")) {
    if (is_among(text_at(note, "kind"), "ignored|warning") != grave) continue;
    text += fmt::format("  {:<8} {}\n", text_at(note, "kind") + ":", printable(text_at(note, "text")));
  }
  return text.empty() ? "" : (grave ? "\n" : "\nWhat takt assumed\n") + text;
}

std::string why_not(const json::value& document) {
  const std::string narrowed = narrowed_claim(document);
  const bool proved = text_at(document, "status") == "infeasible" || !narrowed.empty();
  const std::vector<std::string> reasons = names_at(narrowed.empty() ? document : document.at("narrowed"), "reasons");
  if (reasons.empty()) return "";
  std::string text = proved ? "\nWhy:\n" : "\nThe closest attempt broke these rules:\n";
  const char* lead = "  - ";
  for (const std::string& reason : reasons) {
    text += lead + printable(reason) + "\n";
    if (proved && reason.ends_with(':')) lead = "      ";
  }
  return text;
}

std::string answers_section(const json::value& document) {
  std::string text;
  std::string last;
  for (const auto& [question, answer] : answers_in_words(document)) {
    text += fmt::format("{}  {}\n", std::exchange(last, question) == question ? "" : "\n" + question + "\n",
                        printable(answer));
  }
  return text;
}

std::string search_figures(const json::value& document, const Problem& problem) {
  const std::string unit = time_unit_in(document).empty() ? "" : "; times are in " + time_unit_in(document);
  Table table("The search's figures (a bound is a value that no plan can beat" + unit + ")",
              {"objective", "value", "bound", "gap"});
  for (const auto& member : document.at("solutions").at(0).at("objectives").as_object()) {
    const std::string name(member.key());
    if (!is_shown(problem, name)) continue;
    const bool bounded = has(document, "gaps") && has(document.at("gaps"), name);
    const auto value = member.value().to_number<double>();
    // A later objective that is proved is at its bound, given the earlier ones.
    const bool is_proved = bounded && number_at(document.at("gaps"), name) == 0;
    table.add({name, value, bounded ? Entry(is_proved ? value : number_at(document.at("bounds"), name)) : "",
               bounded ? fmt::format("{:.2f}%", 100 * number_at(document.at("gaps"), name)) : ""});
  }
  return section_of(table, kMostObjectives);
}

std::string figures_section(const json::value& document, const Problem& problem) {
  const json::value& plan = document.at("solutions").at(0);
  std::string text = "\n";
  for (const Headline& own : headlines(document, plan, problem)) {
    text += printable(fmt::format("{}: {}{}", own.label, own.text, own.remark.empty() ? "" : " (" + own.remark + ")")) +
            "\n";
  }
  const std::string dates = dates_of(plan);
  return dates.empty() ? text : text + dates + "\n";
}

std::string concerns_section(const json::value& document, const Problem& problem) {
  std::string text;
  for (const std::string& concern : concerns_of(document, problem)) text += "  - " + printable(concern) + "\n";
  return text.empty() ? "" : "\nWhat to worry about\n" + text;
}

std::string changes_section(const json::value& document) {
  if (!has(document, "changes")) return "";
  Table table("What moved: " + counted(array_at(document, "changes").size(), "task"), {"task", "change"});
  for (const json::value& change : array_at(document, "changes")) {
    table.add({title_of_change(change), text_at(change, "change")});
  }
  return table.records.empty() ? "\nNothing moved.\n" : section_of(table, 20);
}

std::string front(const json::value& document, const Problem& problem) {
  const json::array& solutions = array_at(document, "solutions");
  Table table("", {"solution"});
  for (const auto& member : solutions[0].at("objectives").as_object()) table.columns.emplace_back(member.key());
  if (has(document, "start_date")) table.columns.emplace_back("dates");
  for (const json::value& plan : solutions) {
    std::vector<Entry> row = {count_of(table.records) + 1};
    for (const auto& member : plan.at("objectives").as_object()) row.emplace_back(member.value().to_number<double>());
    if (has(document, "start_date")) row.emplace_back(dates_of(plan));
    table.add(row);
  }
  const json::value& volume = document.at("hypervolume");
  for (int k = 0; k < count_of(problem.goal().objectives); ++k) {
    const std::string& name = problem.goal().objectives[k].name;
    if (!is_shown(problem, name)) table.remove_column(name);
    if (problem.caption(k).kind == Caption::Kind::kTime) table.time_columns.push_back(name);
  }
  std::string text = "\n" + to_aligned_text(with_times_in_words(std::move(table), time_unit_in(document)), 80);
  text += fmt::format("\n{} plans on the front; hypervolume {} from the reference point {}\n", solutions.size(),
                      show(number_at(volume, "value")), list_values(volume.at("reference")));
  for (const json::value& pick : items_at(document, "picks")) {
    const auto number = has(pick, "solution") ? static_cast<std::size_t>(number_at(pick, "solution")) : 0;
    text += fmt::format(
        "{}: {}\n", text_at(pick, "pick"),
        number == 0 ? "none on the front"
                    : fmt::format("solution {} ({})", number, list_values(solutions[number - 1].at("objectives"))));
  }
  return text;
}

void add_recovery_lines(const json::value& document, std::vector<std::pair<std::string, std::string>>& lines) {
  if (!has(document, "recovery")) return;
  const json::value& recovery = document.at("recovery");
  const auto certainty = [](const json::value& reply) {
    return reply.at("proved") == true ? "" : " That is the best that a short search found.";
  };
  for (const std::string& text : names_at(recovery, "cost_of_keeping"))
    lines.emplace_back("What keeping to the earlier plan costs", text);
  const std::string ways = "Ways to recover";
  for (const json::value& way : items_at(recovery, "ways")) {
    lines.emplace_back(ways, fmt::format("{}. {}. {}{}", text_at(way, "way"), text_at(way, "change"),
                                         text_at(way, "text"), certainty(way)));
    if (has(way, "command")) lines.emplace_back(ways, "   " + text_at(way, "command"));
  }
  if (const std::string rest = other_remedies(recovery); !rest.empty()) lines.emplace_back(ways, rest);
  for (const json::value& loss : items_at(recovery, "losses"))
    lines.emplace_back("Whose absence would hurt most?", fmt::format("Without {}: {}{}", text_at(loss, "change"),
                                                                     text_at(loss, "text"), certainty(loss)));
}

}  // namespace

std::string other_remedies(const json::value& recovery) {
  std::vector<std::string> parts;
  if (has(recovery, "no_late_plan"))
    parts.emplace_back("Without help, no plan was found even if it may miss the deadlines.");
  if (has(recovery, "no_gain"))
    parts.push_back("A short search gained nothing by: " + join(names_at(recovery, "no_gain"), "; ") + ".");
  if (has(recovery, "untried"))
    parts.push_back("There was no time to try " + text_at(recovery, "untried") + " more; --answers gives it.");
  return join(parts, " ");
}

std::string title_of_change(const json::value& change) {
  return text_at(change, "task") + (has(change, "name") ? " " + text_at(change, "name") : "");
}

const json::value* least_late_way(const json::value& document) {
  if (!has(document, "recovery") || !has(document.at("recovery"), "least_late")) return nullptr;
  const json::value& recovery = document.at("recovery");
  return &array_at(recovery, "ways")[static_cast<std::size_t>(number_at(recovery, "least_late")) - 1];
}

std::string list_values(const json::value& named) {
  std::vector<std::string> items;
  for (const auto& member : named.as_object()) {
    items.push_back(fmt::format("{} {}", from_boost(member.key()), show(member.value().to_number<double>())));
  }
  return join(items, ", ");
}

std::vector<std::pair<std::string, std::string>> answers_in_words(const json::value& document) {
  std::vector<std::pair<std::string, std::string>> lines;
  add_recovery_lines(document, lines);
  if (!has(document, "answers")) return lines;
  const json::value& answers = document.at("answers");
  const auto text_of = [](const json::value& reply) {
    const std::vector<std::string> reasons = names_at(reply, "reasons");
    if (reasons.empty()) return text_at(reply, "text");
    const std::string list =
        reasons[0].ends_with(':') ? " " + join({reasons.begin() + 1, reasons.end()}, "; ", 12) : "";
    return text_at(reply, "text") + " " + reasons[0] + list;
  };
  for (const json::value& reply : items_at(answers, "why")) {
    lines.emplace_back("Why this many?", fmt::format("{}, {}: {}", text_at(reply, "subject"),
                                                     plain_number(number_at(reply, "level")), text_of(reply)));
  }
  for (const json::value& reply : items_at(answers, "what_if"))
    lines.emplace_back("What if?", text_at(reply, "change") + ". " + text_of(reply));
  for (const json::value& reply : items_at(answers, "ladder"))
    lines.emplace_back("If demand changes", text_at(reply, "change") + ": " + text_of(reply));
  if (has(answers, "risk")) lines.emplace_back("Will it hold?", text_at(answers.at("risk"), "text"));
  return lines;
}

std::string problem_name(const json::value& document, const Problem& problem) {
  return problem.shown_name().empty() ? text_at(document, "problem") : problem.shown_name();
}

std::string qualified_status(const json::value& document) {
  const std::string status = text_at(document, "status");
  if (notes_of_kind(document, Note::Kind::kIgnored) > 0) return status + " for what was read (some input was ignored)";
  const std::size_t warnings = notes_of_kind(document, Note::Kind::kWarning);
  return warnings == 0 ? status : fmt::format("{}, with {}", status, counted(warnings, "warning"));
}

std::string narrowed_claim(const json::value& document) {
  if (!has(document, "narrowed")) return "";
  const std::string scope = text_at(document.at("narrowed"), "scope");
  const std::string status = text_at(document.at("narrowed"), "status");
  if (status == "optimal") return fmt::format("No plan is better {}. Without that restriction, one may be.", scope);
  if (status == "infeasible") return fmt::format("No plan fits {}. Without that restriction, one may exist.", scope);
  return "";
}

std::string dates_of(const json::value& plan) {
  std::string first;
  std::string last;
  for (const json::value& entry : items_at(plan, "tasks")) {
    if (has(entry, "done")) continue;
    if (!has(entry, "start_at") || !has(entry, "end_at")) return "";
    if (const std::string start = text_at(entry, "start_at"); first.empty() || start < first) first = start;
    last = std::max(last, text_at(entry, "end_at"));
  }
  return first.empty()
             ? ""
             : fmt::format("From {} to {}", readable(read_date(first).moment), readable(read_date(last).moment));
}

std::string summarize(const json::value& document, const Problem& problem) {
  const json::array& solutions = array_at(document, "solutions");
  std::string text =
      fmt::format("{}\n\n{} ({}): {} after {:.2f} s\n{}\n", printable(conclusion_of(document, problem)),
                  printable(text_at(document, "instance")), problem_name(document, problem), qualified_status(document),
                  number_at(document.at("run"), "seconds"), meaning_of_status(document));
  if (const std::string claim = narrowed_claim(document); !claim.empty()) text += claim + "\n";
  text += notes_section(document, true);
  if (solutions.empty()) return text + why_not(document) + answers_section(document) + notes_section(document, false);
  if (problem.goal().pareto) {
    const std::string details = concerns_section(document, problem) + answers_section(document);
    text += front(document, problem);
    if (!details.empty()) text += fmt::format("\nOf solution {}:\n{}", chosen_plan(document) + 1, details);
    return text + notes_section(document, false);
  }
  text += changes_section(document) + figures_section(document, problem) + concerns_section(document, problem);
  for (Table& table : problem.digest(solutions[0].as_object())) {
    text += section_of(with_times_in_words(std::move(table), time_unit_in(document)), 60);
  }
  return text + answers_section(document) + notes_section(document, false) + search_figures(document, problem);
}

}  // namespace takt
