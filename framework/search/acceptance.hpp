#pragma once

#include <memory>

#include "framework/config/config.hpp"
#include "framework/core/random.hpp"

namespace takt {

/// The acceptance criterion, such as simulated annealing. It names the most energy that it will accept before the move
/// is made, so that a hopeless move can stop early.
class Acceptance {
 public:
  virtual ~Acceptance() = default;

  /// Called at the start of an episode. `scale` is the state's typical step in energy, or 0 if that is unknown.
  virtual void begin(double /*energy*/, double /*scale*/) {}
  /// Tells it how far the episode has come, from 0 to 1.
  virtual void advance(double /*progress*/) {}
  /// Tells it that the current solution's energy has changed by this much without a move, because a penalty weight or
  /// the aim has changed.
  virtual void shift(double /*change*/) {}
  /// The most energy that the next move may lead to.
  virtual double threshold(double current, Random& random) = 0;
  /// Called for every move; `candidate` is infinite if the move came to nothing.
  virtual bool accepts(double /*current*/, double candidate, double threshold) { return candidate <= threshold; }
};

Parameters acceptance_parameters();
std::unique_ptr<Acceptance> make_acceptance(const Section& search);

}  // namespace takt
