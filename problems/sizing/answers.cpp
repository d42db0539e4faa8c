#include "problems/sizing/answers.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "problems/common/answers/replies.hpp"
#include "problems/sizing/checker.hpp"

namespace takt::sizing {
namespace {

json::object why_workers(const Line& line, const Reading& reading, double workers, bool is_fewest,
                         const Inquiry& inquiry) {
  const auto work_in = [&](int takt) {
    double work = 0;
    for (const StationWork* station : line.takts[line.takt_at[takt]]->stations) {
      work += static_cast<double>(station->least_work) / static_cast<double>(line.takt_time);
    }
    return work;
  };
  int fullest = 0;
  for (int takt = 1; takt < count_of(reading.needs); ++takt) {
    if (std::pair(reading.needs[takt], work_in(takt)) > std::pair(reading.needs[fullest], work_in(fullest)))
      fullest = takt;
  }
  const Instance& instance = line.instance();
  const bool by_work = is_below(workers - 1, work_in(fullest));
  return why_reply(
      "workers", workers, by_work || is_fewest,
      fmt::format("Takt {}, with {} at the last station, has at least {} of work, which is {} takt times{}",
                  fullest + 1, quote(instance.variants[reading.sequence[fullest]]),
                  inquiry.time_text(work_in(fullest) * instance.takt_time()), plain_number(work_in(fullest)),
                  by_work     ? ", so one fewer cannot do it in this sequence."
                  : is_fewest ? ". It is proved that the tasks' order and crews leave no way with one fewer."
                              : ". The search found no way with one fewer, but has no proof."));
}

}  // namespace

json::object answers(const Line& line, const Problem& problem, const Plan& plan, const MakeProblem& make,
                     Inquiry& inquiry) {
  Verdict ignored;
  const Reading reading = read_plan(line.instance(), plan, ignored);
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
  const bool is_fewest = problem.goal().order[0] == kWorkers && inquiry.is_optimal();
  all["why"].emplace_array().push_back(why_workers(line, reading, workers, is_fewest, inquiry));
  all["what_if"] = std::move(what_if);
  return all;
}

}  // namespace takt::sizing
