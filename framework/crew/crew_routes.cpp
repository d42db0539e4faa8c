#include "framework/crew/crew_routes.hpp"

#include <algorithm>

namespace takt {

CrewRoutes::CrewRoutes(const CrewModel& model, const CrewSeating& seating)
    : model_(model),
      seating_(seating),
      calendars_(model.calendars),
      routes_(model.people()),
      profile_(model.layout),
      loads_(model.size()) {
  model.clear_to_downtime(profile_);
}

inline CrewRoutes::Stop CrewRoutes::stop_of(int task, Span span) const {
  Stop stop{span, task, model_.tasks[task].group};
  for (const int person : seating_.crew(task)) {
    stop.calendar = calendars_.common(stop.calendar, model_.staff[person].calendar);
  }
  return stop;
}

inline void CrewRoutes::set_load(int task, Load load) {
  if (loads_[task] == load) return;
  profile_.remove(loads_[task].demand, loads_[task].span);
  profile_.add(load.demand, load.span);
  loads_[task] = load;
}

/// Counts the ways into the stops from `first` to `last`, each from the stop before.
inline void CrewRoutes::tally(const std::vector<Stop>& route, int first, int last, int sign) {
  for (int place = std::max(1, first); place <= std::min(last, count_of(route) - 1); ++place) {
    const Stop& from = route[place - 1];
    const Stop& to = route[place];
    switches_ += from.group != to.group ? sign : 0;
    late_arrivals_ += model_.ready_for({from.span.end, from.group}, to.group) > to.span.start ? sign : 0;
  }
}

void CrewRoutes::follow(std::span<const int> list, std::span<const Span> times) {
  for (std::vector<Stop>& route : routes_) route.clear();
  for (const int task : list) {
    set_load(task, {seating_.mode(task).demand, times[task]});
    if (seating_.mode(task).duration == 0) continue;
    const Stop stop = stop_of(task, times[task]);
    for (const int person : seating_.crew(task)) routes_[person].push_back(stop);
  }
  switches_ = late_arrivals_ = 0;
  for (const std::vector<Stop>& route : routes_) tally(route, 1, count_of(route), 1);
}

void CrewRoutes::insert(int task, Span span) {
  if (span.start == span.end) return;
  set_load(task, {seating_.mode(task).demand, span});
  const Stop stop = stop_of(task, span);
  for (const int person : seating_.crew(task)) {
    std::vector<Stop>& route = routes_[person];
    const int place = first_after(person, span.start);
    tally(route, place, place, -1);
    route.insert(route.begin() + place, stop);
    tally(route, place, place + 1, 1);
  }
}

void CrewRoutes::erase(int task, Span span) {
  if (span.start == span.end) return;
  set_load(task, {});
  for (const int person : seating_.crew(task)) {
    std::vector<Stop>& route = routes_[person];
    const int place = first_after(person, span.start);
    tally(route, place, place + 1, -1);
    route.erase(route.begin() + place);
    tally(route, place, place, 1);
  }
}

}  // namespace takt
