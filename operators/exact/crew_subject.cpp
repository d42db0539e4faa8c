#include "framework/crew/crew_state.hpp"
#include "framework/crew/encoding/crew_encoding.hpp"
#include "operators/exact/subject.hpp"

namespace takt {
namespace {

class CrewSubject final : public ExactSubject {
 public:
  explicit CrewSubject(CrewState& state) : state_(state), model_(state.model()) {}

  State& state() const override { return state_; }
  const Aim& aim() const override { return state_.aim().limits(); }
  Time deadline() const override { return state_.aim().deadline(); }
  std::span<const int> freed() const override { return state_.freed().tasks(); }
  bool has_all_rules() const override { return lcg::CrewEncoding::has_all_rules(model_); }

  std::unique_ptr<lcg::Encoding> encode(const lcg::Scope& scope) override {
    return std::make_unique<lcg::CrewEncoding>(model_, scope);
  }

  std::optional<lcg::Draft> draft_of(const Solution& solution) const override {
    const auto* crews = dynamic_cast<const CrewSolution*>(&solution);
    if (crews == nullptr) return {};
    lcg::Draft draft{crews->times, {}, {}, {}};
    for (int task = 0; task < model_.size(); ++task) {
      draft.modes.push_back(model_.pooled.first_mode[task] + crews->mode(task));
      const auto first = crews->seats.begin() + model_.tasks[task].first_seat;
      std::erase(draft.crews.emplace_back(first, first + model_.mode(task, crews->mode(task)).crew), -1);
    }
    return draft;
  }

  void take(const lcg::Draft& draft, bool exactly) override {
    CrewSolution plan;
    plan.times = draft.times;
    plan.seats = model_.pinned;
    for (int task = 0; task < model_.size(); ++task) {
      plan.modes.push_back(model_.pooled.modes[draft.modes[task]].label);
      seat_crew(model_, task, draft.crews[task], plan.seats, plan.modes.back());
    }
    state_.take(plan, exactly);
  }

 private:
  CrewState& state_;
  const CrewModel& model_;
};

}  // namespace

std::unique_ptr<ExactSubject> crew_subject(State& state) {
  auto* crews = dynamic_cast<CrewState*>(&state);
  if (crews == nullptr || !lcg::CrewEncoding::can_hold(crews->model())) return nullptr;
  // Frozen times are a method's choice, which a new plan would undo.
  if (!crews->order_matters() && !crews->model().all_pinned) return nullptr;
  return std::make_unique<CrewSubject>(*crews);
}

}  // namespace takt
