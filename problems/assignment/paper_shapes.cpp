#include <algorithm>

#include <fmt/format.h>

#include "framework/io/tables/line_reader.hpp"
#include "problems/assignment/generator.hpp"

namespace takt::assignment {
namespace {

/// What a paper says of its instance. Groups, links and areas grow with the tasks.
struct PaperSizes {
  int tasks = 0;
  std::vector<int> operators_by_skill;
  int groups = 0;
  int links = 0;
  int tools = 0;
  int areas = 0;
  bool pinned = false;
  /// Calendars and fair loads, in place of limits, maximum lags and switches.
  bool equity = false;
};

/// Tasks go one by one to the operators, tool and area that are free first. The rules are then drawn so that this plan
/// meets them. Its times are working time.
class PaperShop {
 public:
  PaperShop(PaperSizes sizes, int tasks, Random& random)
      : sizes_(std::move(sizes)), count_(tasks), random_(random), tools_(sizes_.tools), areas_(scaled(sizes_.areas)) {
    for (int skill = 0; skill < count_of(sizes_.operators_by_skill); ++skill) {
      for (int left = sizes_.operators_by_skill[skill]; left > 0; --left) people_.push_back({skill});
    }
    if (!sizes_.equity) tasks_.columns.emplace_back("ergo:posture");
    for (int tool = 0; tool < sizes_.tools; ++tool) tasks_.columns.push_back(name("tool", tool));
    for (int task = 0; task < tasks; ++task) add_task(task);
    for (int left = scaled(sizes_.links); left > 0; --left) add_link();
  }

  Tables tables() const {
    const Time end = last_end_of(times_);
    Table settings = settings_table({{"problem", "assignment"}, {"time_unit", "min"}});
    settings.add({"objective", sizes_.equity ? "days|sum_max|mdi" : "switches"});
    const Time days = 1 + ceil_div<Time>(end, kShift);
    settings.add({"horizon", sizes_.equity ? kDay * days : end + end / 10});
    Table operators("operators", {"operator", "skill", "calendar"});
    for (int person = 0; person < count_of(people_); ++person) {
      operators.add({name("op", person), name("skill", people_[person].skill), sizes_.equity ? "day" : ""});
    }
    Table resources("resources", {"resource", "capacity"});
    for (int tool = 0; tool < sizes_.tools; ++tool) resources.add({name("tool", tool), 1});
    if (sizes_.equity) settings.add({"day_length", kDay});
    Tables all = {settings, tasks_, links_, operators, resources, sizes_.equity ? calendars(days) : limits()};
    std::erase_if(all, [](const Table& table) { return table.records.empty(); });
    return all;
  }

 private:
  static constexpr int kShift = 480;
  static constexpr int kDay = 600;

  struct Person {
    int skill = 0;
    int group = 0;
    /// For each minute up to the end of their last task: the exposure before it.
    std::vector<int> exposure = {0};
    Time free_from() const { return count_of(exposure) - 1; }
  };

  static std::string name(std::string_view kind, int number) { return fmt::format("{}{}", kind, number + 1); }
  int scaled(int count) const {
    return static_cast<int>(ceil_div<std::int64_t>(std::int64_t{count} * count_, sizes_.tasks));
  }

  /// The operator who is free first, and at times the next with that skill.
  std::vector<Person*> draw_crew() {
    std::vector<Person*> crew;
    const int skill = std::ranges::min_element(people_, {}, &Person::free_from)->skill;
    for (Person& person : people_) {
      if (person.skill == skill) crew.push_back(&person);
    }
    std::ranges::stable_sort(crew, {}, &Person::free_from);
    crew.resize(random_.chance(0.2) ? 2 : 1);
    return crew;
  }

  void add_task(int task) {
    const std::vector<Person*> crew = draw_crew();
    const int tool = !tools_.empty() && random_.chance(0.03 * sizes_.tools) ? random_.below(sizes_.tools) : -1;
    const int area = areas_.empty() ? -1 : random_.below(count_of(areas_));
    const int rula = random_.between(1, 7);
    Time start = std::max({crew.back()->free_from(), tool < 0 ? 0 : tools_[tool], area < 0 ? 0 : areas_[area]});
    start += random_.below(10);
    const Span span = times_.emplace_back(Span{start, start + random_.between(10, 110)});
    if (tool >= 0) tools_[tool] = span.end;
    if (area >= 0) areas_[area] = span.end;
    for (Person* person : crew) {
      person->exposure.resize(start + 1, person->exposure.back());
      while (person->free_from() < span.end) person->exposure.push_back(person->exposure.back() + rula / 2);
    }
    // A group's tasks lie near each other in time, and often follow each other.
    const int groups = scaled(sizes_.groups);
    int& group = crew[0]->group;
    if (random_.chance(0.6)) group = static_cast<int>(std::int64_t{task} * groups / count_ + random_.below(6)) % groups;
    std::vector<Entry> row = {name("T", task),
                              span.end - start,
                              name("skill", crew[0]->skill),
                              count_of(crew),
                              name("G", group),
                              rula,
                              area < 0 ? "" : name("Z", area),
                              sizes_.pinned ? Entry(start) : ""};
    if (!sizes_.equity) row.emplace_back(rula / 2);
    for (int other = 0; other <= tool; ++other) row.push_back(other == tool ? Entry(1) : "");
    tasks_.add(row);
  }

  void add_link() {
    constexpr int kReach = 60;
    for (int tries = 0; tries < 20; ++tries) {
      const int to = random_.below(count_);
      const int from = random_.between(std::max(0, to - kReach), to);
      const Time gap = times_[to].start - times_[from].end;
      if (gap < 0) continue;
      const bool special = random_.chance(0.08);
      return links_.add({name("T", from), name("T", to),
                         special && sizes_.equity ? (random_.chance(0.5) ? "SS" : "FF") : "FS",
                         special && !sizes_.equity ? Entry(gap + random_.between(60, 240)) : ""});
    }
  }

  static Table calendars(Time days) {
    Table table("calendars", {"calendar", "start", "end"});
    for (Time morning = 0; morning < days * kDay; morning += kDay) {
      table.add({"day", morning, morning + kShift / 2});
      table.add({"day", morning + kShift / 2 + 60, morning + kShift + 60});
    }
    return table;
  }

  /// What the most exposed operator has in all, and in a shift's time.
  Table limits() const {
    int total = 1;
    int in_shift = 1;
    for (const Person& person : people_) {
      total = std::max(total, person.exposure.back());
      for (int minute = 0; minute < count_of(person.exposure); ++minute) {
        in_shift = std::max(in_shift, person.exposure[minute] - person.exposure[std::max(0, minute - kShift)]);
      }
    }
    Table table("limits", {"method", "limit", "window"});
    table.add({"posture", total});
    table.add({"posture", in_shift, kShift});
    return table;
  }

  PaperSizes sizes_;
  int count_;
  Random& random_;
  std::vector<Person> people_;
  /// When each is free.
  std::vector<Time> tools_;
  std::vector<Time> areas_;
  std::vector<Span> times_;
  Table tasks_{"tasks", {"task", "duration", "skill", "operators", "group", "rula", "area", "start"}};
  Table links_{"links", {"from", "to", "type", "max_lag"}};
};

const PaperSizes kErgonomicSizes{
    .tasks = 289, .operators_by_skill = {3, 2, 2}, .groups = 79, .links = 340, .tools = 12};
const PaperSizes kPinnedSizes{.tasks = 447, .operators_by_skill = {3, 2}, .groups = 79, .pinned = true};
const PaperSizes kEquitySizes{
    .tasks = 265, .operators_by_skill = {6, 4}, .groups = 1, .links = 518, .tools = 3, .areas = 200, .equity = true};

template <const PaperSizes& kSizes>
Shape shape_of(std::string name) {
  return {std::move(name), kSizes.tasks, [](const Shape::Request& request, Random& random) {
            return PaperShop(kSizes, request.tasks, random).tables();
          }};
}

}  // namespace

std::vector<Shape> paper_shapes() {
  return {shape_of<kErgonomicSizes>("ergonomic"), shape_of<kPinnedSizes>("pinned"), shape_of<kEquitySizes>("equity")};
}

}  // namespace takt::assignment
