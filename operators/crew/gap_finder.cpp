#include "operators/crew/gap_finder.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {

std::optional<Span> GapFinder::find(const Request& request, const Weights& weights, Random& random) {
  constexpr int kMostLeads = 24;
  constexpr int kGapsTried = 5;
  routes_ = &state_.routes();
  request_ = request;
  weights_ = weights;
  crew_.clear();
  for (const int person : state_.crew(request.task)) {
    if (person >= 0) crew_.push_back(person);
  }
  if (!request.crew.empty()) {
    const auto is_wanted = [&](int person) { return contains(request.crew, person); };
    if (!std::ranges::all_of(crew_, is_wanted)) return {};
    if (crew_.size() < request.crew.size()) crew_.assign(request.crew.begin(), request.crew.end());
  }
  given_ = count_of(crew_);
  gaps_.clear();
  const std::span<const int> leads =
      given_ > 0 ? std::span(crew_).first(1) : std::span<const int>(model_.skilled[model_.tasks[request.task].skill]);
  for (int i = 0, place = random.below(count_of(leads)), seen = 0; i < count_of(leads) && seen < kMostLeads;
       ++i, ++place) {
    const int person = leads[place % count_of(leads)];
    list_gaps(person, random);
    seen += state_.is_working(person) ? 1 : 0;
  }
  for (int left = std::min(kGapsTried, count_of(gaps_)); left > 0; --left) {
    Gap& best = *std::ranges::min_element(gaps_, {}, &Gap::score);
    best.score = kInfinity;
    const Time end = std::min(best.room.end, state_.latest(request.task).end);
    if (const Time start = end - request.mode.duration; best.late_end && start > best.room.start) {
      if (const std::optional<Span> span = try_gap(best.person, {start, end}, random)) return span;
    }
    if (const std::optional<Span> span = try_gap(best.person, best.room, random)) return span;
  }
  return {};
}

/// What counts against an operator, whenever they do the task. Infinite for one more than the aim allows.
double GapFinder::reluctance(int person) const {
  // Far more than any preference, but such a place may still be the best that there is.
  constexpr double kOverTotal = 100;
  const CrewSeating& seating = state_.seating();
  const CrewModel::Person& own = model_.staff[person];
  const auto duration = static_cast<double>(request_.mode.duration);
  double total = weights_.load * seating.loads()[person] +
                 weights_.worked * static_cast<double>(seating.worked()[person]) + weights_.cost * own.rate * duration;
  if (!state_.is_working(person)) {
    total += seating.heads() < state_.aim().most_heads() ? weights_.hiring + weights_.cost * own.cost : kInfinity;
  }
  for (const CrewModel::Limit& limit : own.limits) {
    const double added = model_.tasks[request_.task].rates[limit.method] * duration;
    if (limit.is_total() && seating.exposure(person, limit.method) + added > limit.most) total += kOverTotal;
  }
  return total;
}

inline int GapFinder::switches_added(std::span<const CrewRoutes::Stop> route, int place) const {
  const int group = model_.tasks[request_.task].group;
  const bool before = place > 0;
  const bool after = place < count_of(route);
  return static_cast<int>(before && route[place - 1].group != group) +
         static_cast<int>(after && route[place].group != group) -
         static_cast<int>(before && after && route[place - 1].group != route[place].group);
}

void GapFinder::list_gaps(int person, Random& random) {
  constexpr int kReach = 24;
  const double own = reluctance(person);
  if (own == kInfinity) return;
  const std::span<const CrewRoutes::Stop> route = routes_->of(person);
  const int group = model_.tasks[request_.task].group;
  const Time duration = request_.mode.duration;
  int first = routes_->first_after(person, request_.floor.start);
  if (count_of(route) - first > 2 * kReach)
    first = std::max(first, routes_->first_after(person, request_.near) - kReach);
  int place = first;
  for (const int last = std::min(count_of(route), first + 2 * kReach); place <= last; ++place) {
    Span gap{place > 0 ? route[place - 1].span.end : 0, place < count_of(route) ? route[place].span.start : kUnlimited};
    if (gap.start + duration > request_.ceiling.end) break;
    if (gap.end - gap.start < duration) continue;
    gap = routes_->room_before(person, place, group);
    const Span room{std::max(gap.start, request_.floor.start), std::min(gap.end, request_.ceiling.end)};
    if (room.end - room.start < duration) continue;
    const double waste = std::min(static_cast<double>(gap.end - gap.start - duration), model_.pooled.mean_duration);
    const double score = own + weights_.switching * switches_added(route, place) +
                         weights_.urgency * static_cast<double>(room.start - request_.floor.start) +
                         weights_.lateness * static_cast<double>(std::max<Time>(
                                                 0, room.start + duration - state_.latest(request_.task).end)) +
                         weights_.waste * waste + weights_.noise * random.unit();
    const auto is_kin = [&](int stop) {
      return weights_.switching > 0 && stop >= 0 && stop < count_of(route) && route[stop].group == group;
    };
    const bool late_end = is_kin(place) != is_kin(place - 1) ? is_kin(place) : random.chance(weights_.late_end);
    gaps_.push_back({score, person, room, late_end});
  }
  state_.spend(2 + (place - first) / 8);
}

/// The first start, from the span's on, at which an operator has a gap of the span's length.
Time GapFinder::next_free(int person, Span span) const {
  for (int place = routes_->first_after(person, span.start);; ++place) {
    const Span room = routes_->room_before(person, place, model_.tasks[request_.task].group);
    const Time start = std::max(span.start, room.start);
    if (room.end == kUnlimited || start > request_.ceiling.end || start + span.end - span.start <= room.end)
      return start;
  }
}

std::optional<Span> GapFinder::try_gap(int lead, Span room, Random& random) {
  constexpr int kTimesTried = 6;
  CalendarBook& calendars = routes_->calendars();
  for (int left = kTimesTried; left > 0 && room.start + request_.mode.duration <= room.end; --left) {
    crew_.resize(given_);
    if (given_ == 0) crew_.push_back(lead);
    int calendar = 0;
    for (const int person : crew_) calendar = calendars.common(calendar, model_.staff[person].calendar);
    const Span span = first_room(model_, routes_->profile(), request_.task, request_.mode, calendars[calendar],
                                 {room.start, request_.floor.end});
    state_.spend(3);
    if (span.end > room.end || span.start > request_.ceiling.start) return {};
    room.start = span.start;
    for (const int person : std::span(crew_).subspan(1)) room.start = std::max(room.start, next_free(person, span));
    for (auto person = crew_.begin(); person != crew_.end() && room.start == span.start; ++person) {
      room.start += rest_needed(*person, span, calendar);
    }
    if (room.start == span.start && complete_crew(span, calendar, room.start, random)) return span;
  }
  return {};
}

/// Adds operators who are free for the whole span, need no rest, and whose breaks do not change it. If they are too
/// few, `next_try` is when one more is free.
bool GapFinder::complete_crew(Span span, int calendar, Time& next_try, Random& random) {
  if (count_of(crew_) == request_.mode.crew) return true;
  next_try = kUnlimited;
  partners_.clear();
  for (const int person : model_.skilled[model_.tasks[request_.task].skill]) {
    const double own = contains(crew_, person) ? kInfinity : reluctance(person);
    if (own == kInfinity) continue;
    state_.spend(2);
    if (const Time start = next_free(person, span); start > span.start) {
      next_try = std::min(next_try, start);
      continue;
    }
    const int switches = switches_added(routes_->of(person), routes_->first_after(person, span.start));
    partners_.emplace_back(own + weights_.switching * switches + weights_.noise * random.unit(), person);
  }
  if (count_of(crew_) + count_of(partners_) < request_.mode.crew || !matcher_.begin(request_.task, crew_)) return false;
  std::ranges::sort(partners_);
  CalendarBook& calendars = routes_->calendars();
  for (const auto& [score, person] : partners_) {
    if (count_of(crew_) == request_.mode.crew) break;
    const int shared = calendars.common(calendar, model_.staff[person].calendar);
    if (model_.place(request_.task, request_.mode.duration, calendars[shared], {span.start, 0}) != span) continue;
    if (const Time rest = rest_needed(person, span, shared); rest > 0) {
      next_try = std::min(next_try, span.start + rest);
    } else if (matcher_.add(person)) {
      calendar = shared;
      crew_.push_back(person);
    }
  }
  return count_of(crew_) == request_.mode.crew;
}

/// 0 if the operator keeps the limits that depend on time, as the route does without the task. Otherwise a guess.
Time GapFinder::rest_needed(int person, Span span, int calendar) {
  const std::span<const CrewRoutes::Stop> route = routes_->of(person);
  for (const CrewModel::Limit& limit : model_.staff[person].limits) {
    if (limit.is_total() || model_.tasks[request_.task].rates[limit.method] == 0) continue;
    const Span reach{std::max(limit.within.start, span.start - limit.window),
                     std::min(limit.within.end, span.end + limit.window)};
    track_.restart(limit);
    const auto add = [&](int task, Span times, int crew_calendar) {
      const double rate = model_.tasks[task].rates[limit.method];
      if (rate > 0) track_.add(times, routes_->calendars()[crew_calendar], rate);
    };
    int place = routes_->first_after(person, std::min(reach.start, span.start));
    const int first = place;
    const auto add_until = [&](Time time) {
      for (; place < count_of(route) && route[place].span.start < time; ++place)
        add(route[place].task, route[place].span, route[place].calendar);
    };
    add_until(span.start);
    add(request_.task, span, calendar);
    add_until(reach.end);
    state_.spend(2 + place - first);
    const double rate =
        std::max(model_.typical_rates[limit.method], model_.tasks[request_.task].rates[limit.method] / 2);
    if (const double excess = track_.excess(); excess > 0) return 1 + static_cast<Time>(std::min(1e17, excess / rate));
  }
  return 0;
}

}  // namespace takt
