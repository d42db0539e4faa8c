#pragma once

#include <functional>
#include <memory>
#include <string>

#include "framework/config/config.hpp"
#include "framework/search/state.hpp"

namespace takt {

/// What an operator is told for one move.
struct Step {
  Random& random;
  /// A result with more energy than this will be rejected, so the operator may give up as soon as it knows.
  /// One that has met the aim by a search of its own may raise it.
  double threshold = kInfinity;
  /// A factor of 1 or more for the size of the neighbourhood. It grows on failure and falls back on success.
  double reach = 1;
  /// How far the episode has cooled, from 0 to 1.
  double cooling = 0;
};

class Operator {
 public:
  virtual ~Operator() = default;
  /// Changes the state that the operator was made for. Returns false if that came to nothing.
  virtual bool apply(Step& step) = 0;
  /// For an operator that remembers earlier moves: the state has begun anew.
  virtual void begin_episode() {}
};

/// A move stands alone. A destroy is always followed by one of the repairs.
enum class Role { kMove, kDestroy, kRepair };

struct OperatorSpec {
  std::string name;
  std::string summary;
  Role role = Role::kMove;
  /// Besides `weight`, which every operator has.
  Parameters parameters;
  /// Returns null if the operator does not suit the state's representation or instance.
  std::function<std::unique_ptr<Operator>(State&, const Section&)> make;
};

/// Registers a class with a constructor `Op(Op::Representation&, const Section&)` and, if it does not suit every
/// instance, a static `bool suits(const Representation&)`.
template <class Op>
OperatorSpec describe(std::string name, std::string summary, Parameters parameters = {}, Role role = Role::kMove) {
  const auto make = [](State& state, const Section& section) -> std::unique_ptr<Operator> {
    auto* representation = dynamic_cast<typename Op::Representation*>(&state);
    if (representation == nullptr) return nullptr;
    if constexpr (requires { Op::suits(*representation); }) {
      if (!Op::suits(*representation)) return nullptr;
    }
    return std::make_unique<Op>(*representation, section);
  };
  return {std::move(name), std::move(summary), role, std::move(parameters), make};
}

}  // namespace takt
