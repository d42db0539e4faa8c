#include "framework/schedule/encoding/schedule_encoding.hpp"
#include "framework/schedule/schedule_state.hpp"
#include "operators/exact/subject.hpp"

namespace takt {
namespace {

class ScheduleSubject final : public ExactSubject {
 public:
  explicit ScheduleSubject(ScheduleState& state) : state_(state) {}

  State& state() const override { return state_; }
  const Aim& aim() const override { return state_.aim(); }
  Time deadline() const override { return state_.deadline(); }
  std::span<const int> freed() const override { return state_.freed(); }

  Aim aim_while_late() const override {
    Aim limits = aim();
    if (state_.levels_matter()) limits.below[kCost] = just_above(std::max(state_.budget(), state_.staffing().cost()));
    return limits;
  }

  std::unique_ptr<lcg::Encoding> encode(const lcg::Scope& scope) override {
    if (!prices_) {
      prices_ = lcg::price_modes(state_.model());
      state_.spend(30L * count_of(prices_->weights));
    }
    return std::make_unique<lcg::ScheduleEncoding>(state_.model(), state_.criteria(), *prices_, scope);
  }

  std::optional<lcg::Draft> draft_of(const Solution& solution) const override {
    const auto* schedule = dynamic_cast<const ScheduleSolution*>(&solution);
    if (schedule == nullptr) return {};
    return lcg::Draft{schedule->times, schedule->modes, schedule->levels, {}};
  }

  void take(const lcg::Draft& draft, bool exactly) override {
    ScheduleSolution plan;
    plan.times = draft.times;
    plan.modes = draft.modes;
    plan.levels = draft.levels;
    state_.take(plan, exactly);
  }

 private:
  ScheduleState& state_;
  std::optional<lcg::ModePrices> prices_;
};

}  // namespace

std::unique_ptr<ExactSubject> schedule_subject(State& state) {
  auto* schedule = dynamic_cast<ScheduleState*>(&state);
  if (schedule == nullptr || !lcg::Encoding::can_hold(schedule->model(), schedule->model().horizon)) return nullptr;
  return std::make_unique<ScheduleSubject>(*schedule);
}

}  // namespace takt
