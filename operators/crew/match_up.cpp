#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"

namespace takt {
namespace {

/// Match-up scheduling (Bean, Birge, Mittenthal and Noon 1991), as a greedy sweep. The schedule stays as it is up to a
/// random time. From there the tasks go in their earlier order, each to its earlier start and crew if those are free. A
/// task whose crew is not gets stand-ins: those who can start it soonest, and of them those who are least needed for
/// their own next tasks. So a disturbance is passed from person to person until idle time absorbs it, where waiting for
/// the same people would delay all that follows.
///
/// The sweep does not know maximum lags and limits on exposure; a decoding then adds those. It costs that decoding,
/// and O(skilled operators) for each task that gets stand-ins.
class MatchUp final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) { return state.model().reference && state.order_matters(); }

  MatchUp(CrewState& state, const Section& section) : OperatorOn(state, section) {
    for (const int task : order_) {
      for (const int person : home_crew(task)) {
        if (person >= 0) home_routes_[person].push_back(home_.times[task].start);
      }
    }
    for (std::vector<Time>& starts : home_routes_) std::ranges::sort(starts);
  }

  bool apply(Step& step) override {
    if (!state_.aim().minds(CrewCriterion::Basis::kMoved)) return state_.pass();
    Random& random = step.random;
    plan_ = static_cast<const CrewSolution&>(*state_.snapshot());
    const Time from = draw_cut(random);
    weight_of_need_ = random.unit() * random.unit();
    noise_ = model_.pooled.mean_duration * std::pow(random.unit(), 3);
    std::ranges::fill(people_, Whereabouts{});
    model_.clear_to_downtime(profile_);
    std::vector<int> open;
    for (const int task : state_.list()) {
      if (plan_.times[task].start < from) occupy(task);
    }
    std::ranges::copy_if(order_, std::back_inserter(open), [&](int task) { return plan_.times[task].start >= from; });
    for (const int task : open) plan_.times[task] = kUnplaced;
    for (const int task : open) sweep(task, random);
    state_.spend(4L * state_.size());
    state_.take(plan_, true);
    return state_.energy() <= step.threshold;
  }

 private:
  std::span<const int> home_crew(int task) const {
    return std::span(home_.seats).subspan(model_.tasks[task].first_seat, model_.mode(task, home_.mode(task)).crew);
  }
  std::span<int> crew_of(int task) {
    return std::span(plan_.seats).subspan(model_.tasks[task].first_seat, model_.mode(task, plan_.mode(task)).crew);
  }

  /// The start of a task that has moved, and mostly of one of the first.
  Time draw_cut(Random& random) {
    std::vector<Time> starts;
    for (const int task : state_.list()) {
      if (state_.has_moved(task, state_.times(task))) starts.push_back(state_.times(task).start);
    }
    return starts.empty() ? 0 : starts[static_cast<std::size_t>(std::pow(count_of(starts) + 1, random.unit())) - 1];
  }

  void occupy(int task) {
    if (plan_.times[task].start == plan_.times[task].end) return;
    profile_.add(model_.mode(task, plan_.mode(task)).demand, plan_.times[task]);
    for (const int person : crew_of(task)) people_[person] = {plan_.times[task].end, model_.tasks[task].group};
  }

  Span place(int task, std::span<const int> crew, Span earliest) {
    int calendar = 0;
    for (const int person : crew) {
      calendar = calendars_.common(calendar, model_.staff[person].calendar);
      earliest.start = std::max(earliest.start, model_.ready_for(people_[person], model_.tasks[task].group));
    }
    return first_room(model_, profile_, task, model_.mode(task, plan_.mode(task)), calendars_[calendar], earliest);
  }

  /// A task that has the same crew as others keeps the one that it has.
  void sweep(int task, Random& random) {
    const Span earliest = earliest_after(state_.network(), task, state_.earliest(task), plan_.times.data());
    const Time home = std::min(home_.times[task].start, state_.latest(task).start);
    const bool is_free = model_.tasks[task].same_crew < 0;
    if (is_free && std::ranges::all_of(home_crew(task), [](int person) { return person >= 0; })) {
      plan_.modes[task] = home_.mode(task);
      seat_crew_as(task, home_crew(task));
    }
    plan_.times[task] = place(task, crew_of(task), {std::max(earliest.start, home), earliest.end});
    // A task that moves anyway may as well start early.
    if (is_free && plan_.times[task].start > home) choose_stand_ins(task, earliest, random);
    occupy(task);
  }

  void seat_crew_as(int task, std::span<const int> crew) {
    const auto first = plan_.seats.begin() + model_.tasks[task].first_seat;
    std::fill(std::ranges::copy(crew, first).out, first + model_.tasks[task].crew, -1);
  }

  void choose_stand_ins(int task, Span earliest, Random& random) {
    const std::span<const int> former = crew_of(task);
    crew_.assign(former.begin(), former.begin() + model_.tasks[task].pinned_seats);
    matcher_.begin(task, crew_);
    // To end sooner than this gains nothing for its successors.
    const Time home_end = home_.times[task].start + model_.mode(task, plan_.mode(task)).duration;
    while (crew_.size() < former.size()) {
      double least = kInfinity;
      int best = -1;
      for (const int person : model_.skilled[model_.tasks[task].skill]) {
        if (contains(crew_, person) || !matcher_.admits(person)) continue;
        crew_.push_back(person);
        const Span span = place(task, crew_, earliest);
        crew_.pop_back();
        const auto next = std::ranges::upper_bound(home_routes_[person], home_.times[task].start);
        const Time needed = next != home_routes_[person].end() ? std::max<Time>(0, span.end - *next) : 0;
        const double score = static_cast<double>(std::max(span.end, home_end)) +
                             weight_of_need_ * static_cast<double>(needed) + noise_ * random.unit();
        if (score < least) std::tie(least, best) = std::pair(score, person);
      }
      state_.spend(2L * count_of(model_.skilled[model_.tasks[task].skill]));
      matcher_.add(crew_.emplace_back(best));
    }
    const Span span = place(task, crew_, earliest);
    if (span.end >= plan_.times[task].end) return;
    plan_.times[task] = span;
    seat_crew_as(task, crew_);
  }

  const CrewModel& model_ = state_.model();
  const CrewSolution& home_ = *model_.reference;  // NOLINT(bugprone-unchecked-optional-access): `suits` has checked it
  /// The tasks in order of their earlier starts, and by operator the starts of their earlier tasks.
  std::vector<int> order_ = state_.network().list_by(starts_of(home_.times));
  std::vector<std::vector<Time>> home_routes_ = std::vector<std::vector<Time>>(model_.people());
  CalendarBook calendars_{model_.calendars};
  CrewMatcher matcher_{model_};
  Profile profile_{model_.layout};

  // The sweep at hand.
  CrewSolution plan_;
  std::vector<Whereabouts> people_ = std::vector<Whereabouts>(model_.people());
  std::vector<int> crew_;
  /// What each tick counts for by which a stand-in would be late for their own next task, and the most that chance
  /// adds.
  double weight_of_need_ = 0;
  double noise_ = 0;
};

}  // namespace

OperatorSpec match_up_operator() {
  return describe<MatchUp>("match_up", "in a replan: returns to the earlier plan as soon as stand-ins allow");
}

}  // namespace takt
