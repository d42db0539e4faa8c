#include "framework/search/episode_setup.hpp"

#include "framework/search/parts.hpp"

namespace takt {

Parameters EpisodeSetup::parameters() {
  return {Parameter::real("fresh_part_share", 0.3, 0, 1,
                          "for solutions with independent parts: the chance that an episode constructs its part anew")};
}

EpisodeSetup::EpisodeSetup(State& state, OperatorSet& operators, const Section& search)
    : state_(state),
      operators_(operators),
      fresh_part_share_(search.real("fresh_part_share")),
      records_(operators.size()) {}

void EpisodeSetup::begin(Episode episode, Random& random) {
  auto* whole = dynamic_cast<PartedState*>(&state_);
  if (whole == nullptr) {
    load_or_construct({state_, false}, episode, episode.from == nullptr, random);
    return adjust_and_perturb({state_, false}, episode, random);
  }
  whole->leave();
  load_or_construct({state_, false}, episode, true, random);
  const std::vector<PartedState::OpenPart> open = whole->open_parts(episode.aim);
  if (open.empty()) return;
  const PartedState::OpenPart& first = random.pick(open);
  const PartedState::OpenPart& second = random.pick(open);
  const PartedState::OpenPart& chosen = second.urgency > first.urgency ? second : first;

  operators_.release_part();
  const Subject part{whole->enter(chosen.index), true};
  operators_.bind_part(part.state);
  const bool fresh =
      chosen.may_restart && (episode.from == nullptr || chosen.should_restart || random.chance(fresh_part_share_));
  episode = {chosen.aim, fresh ? nullptr : chosen.solution, chosen.solution, episode.start, episode.number};
  load_or_construct(part, episode, fresh, random);
  adjust_and_perturb(part, episode, random);
}

void EpisodeSetup::tighten(const Aim& aim, Random& random) {
  state_.aim_at(aim, random);
  adjust(random);
}

void EpisodeSetup::adjust(Random& random) {
  for (const int index : candidates(Role::kAdjustment, {state_, false})) apply(index, {state_, false}, {random});
}

void EpisodeSetup::load_or_construct(Subject subject, Episode episode, bool construct, Random& random) {
  episode.construction_follows = construct && !candidates(Role::kConstruction, subject).empty();
  subject.state.begin(episode, random);
  if (!episode.construction_follows) return;
  if (apply_one(Role::kConstruction, subject, {.random = random, .episode = &episode})) return;
  episode.construction_follows = false;
  subject.state.begin(episode, random);
}

void EpisodeSetup::adjust_and_perturb(Subject subject, const Episode& episode, Random& random) {
  const Step step{.random = random, .episode = &episode};
  for (const int index : candidates(Role::kAdjustment, subject)) apply(index, subject, step);
  apply_one(Role::kPerturbation, subject, step);
}

std::vector<int> EpisodeSetup::candidates(Role role, Subject subject) const {
  std::vector<int> found;
  for (int index = 0; index < operators_.size(); ++index) {
    const bool fits = operators_.spec(index).role == role && operators_.serves_part(index) == subject.is_part;
    if (fits && operators_[index] != nullptr) found.push_back(index);
  }
  return found;
}

/// Draws the operators of a role by weight until one succeeds. Returns whether one did.
bool EpisodeSetup::apply_one(Role role, Subject subject, Step step) {
  for (std::vector<int> left = candidates(role, subject); !left.empty();) {
    auto drawn = left.begin();
    if (left.size() > 1) {
      double rest = 0;
      for (const int index : left) rest += operators_.weight(index);
      rest *= step.random.unit();
      while (drawn + 1 != left.end() && (rest -= operators_.weight(*drawn)) > 0) ++drawn;
    }
    if (apply(*drawn, subject, step)) return true;
    left.erase(drawn);
  }
  return false;
}

bool EpisodeSetup::apply(int index, Subject subject, Step step) {
  State& state = subject.state;
  const std::int64_t effort_before = state.effort();
  const bool made = operators_[index]->apply(step);
  state.take_passes();
  if (!made) {
    state.reject();
    return false;
  }
  if (state.awaits_repair()) refuse_unrepaired(operators_.spec(index));
  state.accept();
  assert_consistent(state, operators_.spec(index));
  records_[index] += {.calls = 1, .accepted = 1, .effort = state.effort() - effort_before};
  return true;
}

void EpisodeSetup::add_records(std::vector<OperatorRecord>& records) const {
  for (int index = 0; index < operators_.size(); ++index) records[index] += records_[index];
}

}  // namespace takt
