#pragma once

#include <algorithm>
#include <map>
#include <numeric>

#include "framework/search/episode_setup.hpp"
#include "framework/search/parts.hpp"
#include "problems/assignment/objectives.hpp"
#include "takt/representations.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {

/// An aim with limits on some objectives.
inline Aim aim_at(int objective, const std::map<int, double>& below = {}) {
  Aim aim{objective};
  for (const auto& [k, limit] : below) aim.below[k] = limit;
  return aim;
}

/// A state at the start of an episode, whose operators a test calls one by one.
template <class Representation>
class Rig {
 public:
  /// The episode goes on from `start`, a plan in JSON, or else constructs.
  Rig(Job job, const Aim& aim, const std::string& start = "", int seed = 1)
      : random(seed), job_(std::move(job)), aim_(aim) {
    REQUIRE(job_.problem->analyse(job_.config, iterations(100).budget).obstacles.empty());
    if (!start.empty()) from_ = job_.problem->adopt(parse_json(start, "start").as_object());
    state_ = job_.problem->make_state(job_.config);
    OperatorSet operators(job_.operators, job_.config, *state_);
    EpisodeSetup(*state_, operators, Section(job_.config, "search")).begin({aim, from_.get()}, random);
  }

  Representation& operator*() const { return dynamic_cast<Representation&>(*state_); }
  Representation* operator->() const { return &**this; }
  const Job& job() const { return job_; }

  /// Null if it does not suit.
  Operator* find(const std::string& name) {
    const auto spec = std::ranges::find(job_.operators, name, &OperatorSpec::name);
    REQUIRE(spec != job_.operators.end());
    if (!made_.contains(name)) made_[name] = make_operator(*spec, *state_, job_.config);
    return made_[name].get();
  }

  bool apply(const std::string& name, double threshold = kInfinity, const Episode* episode = nullptr) {
    Step step{random, threshold, 1, 0, episode};
    REQUIRE(find(name) != nullptr);
    return find(name)->apply(step);
  }

  /// Calls `look` after each of many moves that come to something, and undoes it. Some must.
  template <class Look>
  void sample(const std::string& name, const Look& look) {
    int made = 0;
    for (int move = 0; move < 100; ++move) {
      if (apply(name)) {
        look();
        ++made;
      }
      state_->reject();
      REQUIRE(state_->inconsistency().empty());
    }
    CHECK(made > 0);
  }

  /// Keeps every move of these operators, applied in turn, that makes nothing worse.
  void descend(const std::vector<std::string>& names, int moves = 200) {
    for (; moves > 0 && !state_->finished(); --moves) {
      const double before = state_->energy();
      const bool made = std::ranges::all_of(names, [&](const std::string& name) { return apply(name, before); });
      made && state_->energy() <= before ? state_->accept() : state_->reject();
      REQUIRE(state_->inconsistency().empty());
    }
  }

  /// Accepts the move at hand, and gives an objective once the plain checker agrees; infinite if a rule is broken.
  double value(int objective) {
    state_->accept();
    REQUIRE(disagreement(job_, aim_, *state_).empty());
    const std::optional<Values> values = state_->values();
    return values ? (*values)[objective] : kInfinity;
  }

  Random random;

 private:
  Job job_;
  Aim aim_;
  SolutionPtr from_;
  std::unique_ptr<State> state_;
  std::map<std::string, std::unique_ptr<Operator>> made_;
};

}  // namespace takt::test
