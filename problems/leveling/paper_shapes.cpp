#include <algorithm>

#include <fmt/format.h>

#include "framework/io/tables/line_reader.hpp"
#include "problems/leveling/generator.hpp"

namespace takt::leveling {
namespace {

/// The plan that the instance is drawn around does each group's tasks one after another, without a gap.
class PaperStation {
 public:
  PaperStation(int tasks, Random& random)
      : random_(random), groups_(std::clamp(tasks / 8, 1, 10)), mean_minutes_(std::clamp(80'000 / tasks, 30, 600)) {
    for (int task = 0; task < tasks; ++task) add_task(task);
  }

  Tables tables() const {
    constexpr int kShift = 480;
    Table areas("areas", {"area", "capacity"});
    for (int area = 0; area < std::min(kAreas, count_of(groups_)); ++area) {
      areas.add({area_of(area), 2 * ceil_div(count_of(groups_) - area, kAreas) + 1});
    }
    const Time cycle = kShift * ceil_div<Time>(last_end_of(times_), kShift);
    Tables all = {settings_table({{"problem", "leveling"}, {"cycle_time", cycle}, {"time_unit", "min"}}),
                  tasks_,
                  modes_,
                  links_,
                  non_parallel_,
                  areas,
                  resources_};
    std::erase_if(all, [](const Table& table) { return table.records.empty(); });
    return all;
  }

 private:
  static constexpr int kAreas = 5;

  static std::string id(int task) { return fmt::format("WO{}", task + 1); }
  static std::string area_of(int group) { return fmt::format("area {}", group % kAreas + 1); }

  std::string draw_profile() {
    static const std::vector<std::string> kProfiles = {"mechanic", "electrician", "fluids", "inspector"};
    const std::string& profile = kProfiles[std::min(random_.below(4), random_.below(5))];
    if (std::ranges::none_of(resources_.records, [&](const Record& row) { return row.text(0) == profile; })) {
      resources_.add({profile});
    }
    return profile;
  }

  /// Returns the duration of the first.
  int add_modes(int task) {
    const int crew = random_.between(1, 2);
    const int duration = 5 * ceil_div(random_.between(mean_minutes_ / 5, mean_minutes_ * 9 / 5), 5);
    const std::string profile = draw_profile();
    modes_.add({id(task), profile, crew, duration});
    // One more operator saves less than their share of the time.
    if (random_.chance(0.25)) modes_.add({id(task), profile, crew + 1, 5 * ceil_div(duration * (5 + crew), 45)});
    if (random_.chance(0.1)) {
      if (const std::string other = draw_profile(); other != profile) modes_.add({id(task), other, crew, duration});
    }
    return duration;
  }

  void add_task(int task) {
    const auto end_of = [&](const std::vector<int>& group) { return group.empty() ? 0 : times_[group.back()].end; };
    const auto group = std::ranges::min_element(groups_, {}, end_of);
    const Time start = end_of(*group);
    times_.push_back({start, start + add_modes(task)});
    tasks_.add({id(task), area_of(static_cast<int>(group - groups_.begin()))});
    if (!group->empty() && random_.chance(0.85)) {
      links_.add({id(group->back()), id(task), random_.chance(0.035) ? Entry(240) : ""});
    }
    group->push_back(task);
    const int other = random_.between(std::max(0, task - 4 * count_of(groups_)), task);
    if (times_[other].end > start || std::ranges::binary_search(*group, other)) return;
    if (random_.chance(0.2)) {
      non_parallel_.add({id(other), id(task)});
    } else if (random_.chance(0.15)) {
      links_.add({id(other), id(task)});
    }
  }

  Random& random_;
  std::vector<std::vector<int>> groups_;
  int mean_minutes_;
  std::vector<Span> times_;
  Table tasks_{"tasks", {"task", "area"}};
  Table modes_{"modes", {"task", "profile", "operators", "duration"}};
  Table links_{"links", {"from", "to", "max_lag"}};
  Table non_parallel_{"non_parallel", {"task_a", "task_b"}};
  Table resources_{"resources", {"resource"}};
};

}  // namespace

std::vector<Shape> paper_shapes() {
  return {{"paper", 159,
           [](const Shape::Request& request, Random& random) { return PaperStation(request.tasks, random).tables(); }}};
}

}  // namespace takt::leveling
