#pragma once

#include <memory>

#include "framework/config/config.hpp"
#include "framework/core/random.hpp"

namespace takt {

/// Decides which changes are kept. It names its threshold before the move, so that hopeless moves can stop early.
class Acceptance {
 public:
  virtual ~Acceptance() = default;

  /// At the start of an episode. `scale` is the state's typical step in energy, or 0 if that is unknown.
  virtual void begin(double /*energy*/, double /*scale*/) {}
  /// How far the episode has come, from 0 to 1.
  virtual void advance(double /*progress*/) {}
  /// The energy of the current solution has moved by this much without a move: a penalty weight or the aim has changed.
  virtual void shift(double /*change*/) {}
  virtual double threshold(double current, Random& random) = 0;
  /// Called for every move; `candidate` is infinite if the move came to nothing.
  virtual bool accepts(double /*current*/, double candidate, double threshold) { return candidate <= threshold; }
};

Parameters acceptance_parameters();
std::unique_ptr<Acceptance> make_acceptance(const Section& search);

}  // namespace takt
