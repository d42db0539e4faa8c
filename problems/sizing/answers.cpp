#include "problems/sizing/answers.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "problems/common/answers/replies.hpp"
#include "problems/sizing/checker.hpp"
#include "problems/sizing/sequence_measures.hpp"

namespace takt::sizing {
namespace {

json::object why_workers(const Line& line, const Problem& problem, const Reading& reading, double workers,
                         const Inquiry& inquiry) {
  const std::vector<double> work = TaktSums::of_work(line).by_takt(reading.sequence);
  int fullest = 0;
  for (int takt = 1; takt < count_of(reading.needs); ++takt) {
    if (std::pair(reading.needs[takt], work[takt]) > std::pair(reading.needs[fullest], work[fullest])) fullest = takt;
  }
  const bool is_first = problem.goal().order[0] == kWorkers;
  const bool is_fewest = is_first && inquiry.is_optimal();
  const bool is_fewest_here = is_fewest || (is_first && !inquiry.optimal_within().empty());
  const bool by_work = workers_for(work[fullest]) >= workers;
  const Instance& instance = line.instance();
  std::string text =
      fmt::format("Takt {}, with {} at the last station, has at least {} of work, which is {} takt times{}",
                  fullest + 1, quote(instance.variants[reading.sequence[fullest]]),
                  inquiry.time_text(work[fullest] * instance.takt_time()), plain_number(work[fullest]),
                  by_work          ? ", so one fewer cannot do it in this sequence."
                  : is_fewest      ? ". It is proved that the tasks' order and crews allow no plan with one fewer."
                  : is_fewest_here ? ". In this sequence, the tasks' order and crews allow no plan with one fewer."
                                   : ". The search found no plan with one fewer, but has no proof.");
  const std::optional<Narrowing>& narrowing = problem.narrowing();
  if (!narrowing) return why_reply("workers", workers, by_work || is_fewest, text);
  const bool in_any_order = narrowing->bounds[kWorkers] >= workers;
  text += in_any_order ? " No other order of the variants in this cycle needs fewer."
                       : " Another order of the variants might need fewer.";
  return why_reply("workers", workers, in_any_order, text);
}

}  // namespace

json::object answers(const Line& line, const Problem& problem, const Plan& plan, const MakeProblem& make,
                     Inquiry& inquiry) {
  const Reading reading = read_plan(line.instance(), plan);
  const double workers = number_at(plan.at("objectives"), "workers");
  json::array what_if;
  inquiry.expect_searches(count_of(kShorterBy));
  for (const int percent : kShorterBy) {
    if (!inquiry.has_time()) break;
    Instance changed = line.instance();
    changed.sequence = reading.sequence;
    changed.takt_numerator = shortened(static_cast<Fixed>(changed.takt_numerator / changed.takt_denominator), percent);
    changed.takt_denominator = 1;
    const std::string change =
        fmt::format("A takt time of {}, {}% shorter", inquiry.time_text(changed.takt_time()), percent);
    add_what_if(what_if, change, inquiry.search(*make(std::move(changed)), nullptr), problem, kWorkers, workers,
                inquiry);
  }
  json::object all;
  all["why"].emplace_array().push_back(why_workers(line, problem, reading, workers, inquiry));
  all["what_if"] = std::move(what_if);
  return all;
}

}  // namespace takt::sizing
