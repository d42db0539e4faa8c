#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>

#include "framework/config/config.hpp"
#include "framework/search/state.hpp"

namespace takt {

/// What an operator is told for one move.
struct Step {
  Random& random;
  /// A result with more energy than this will be rejected, so the operator may give up as soon as it knows. For a
  /// recombination it is only advice: such a child is kept, but is unlikely to survive the next selection.
  double threshold = kInfinity;
  /// A factor of 1 or more for the size of the neighbourhood. It grows on failure and falls back on success.
  double reach = 1;
  /// How far the episode has cooled, from 0 to 1.
  double cooling = 0;
  /// For a construction, an adjustment or a perturbation: the episode that is being set up. Null for the other roles.
  const Episode* episode = nullptr;
  /// The known solution that is nearest to the aim, and what is proved so far. Either may be null, and both are while
  /// the state is a part of a solution.
  const Solution* best = nullptr;
  const Proofs* proofs = nullptr;
  /// Which of the parallel starts this is.
  int start = 0;
  /// For a recombination: two members of the population, from the same side. They need not be valid.
  std::array<const Solution*, 2> parents{};
  /// True while the moves educate a child. A method should then offer any solution that lowers the energy.
  bool educates = false;
};

class Operator {
 public:
  virtual ~Operator() = default;
  /// Changes the state that the operator was made for. Returns false if it found nothing to change or gave up; the
  /// engine then undoes whatever it has done.
  virtual bool apply(Step& step) = 0;
  /// Called when a new episode begins, so that an operator can forget what it knows of the last one.
  virtual void begin_episode() {}
  /// A factor on the configured weight, for an operator that is worth more on some instances than on others. The engine
  /// asks once.
  virtual double weight_factor() const { return 1; }
};

/// A base for an operator that works on one kind of state. `describe` offers it to every state of that kind.
template <class Kind>
class OperatorOn : public Operator {
 public:
  using Representation = Kind;
  OperatorOn(Kind& state, Section section) : state_(state), section_(std::move(section)) {}

 protected:
  Kind& state_;
  /// The operator's own INI keys. A lookup is slow, so read each key once, into a member:
  /// `int length_ = section_.whole("length");`
  Section section_;
};

/// When the engine calls an operator, and what it does with the result.
enum class Role {
  /// A neighbourhood move. The acceptance policy decides whether it is kept.
  kMove,
  /// Takes a part out of the solution. One of the repairs always follows, and the two are judged as one move.
  kDestroy,
  kRepair,
  /// Makes the first solution of an episode that starts from none. One is drawn by weight, and another if it fails.
  kConstruction,
  /// Brings the solution within the aim's hard limits: at the start of an episode, and whenever the aim tightens.
  kAdjustment,
  /// Changes the solution once, before an episode's first move. The result is always kept.
  kPerturbation,
  /// A search with a solution of its own, which it advances a little at each call. It gets its share of the effort
  /// like a move, and returns true only with a solution that meets the aim, which is always kept.
  kMethod,
  /// Replaces the state's solution by a child of `Step::parents`. It is called only where there is a population, and
  /// the child is always kept, to compete with the members.
  kRecombination,
};

/// Whether operators of this role change the solution at hand by small steps. With a population they are idle, unless
/// its children get an education.
inline bool changes_in_steps(Role role) {
  return role == Role::kMove || role == Role::kDestroy || role == Role::kRepair;
}

/// Whether operators of this role prepare an episode, rather than compete for its effort.
constexpr bool sets_up(Role role) {
  return role == Role::kConstruction || role == Role::kAdjustment || role == Role::kPerturbation;
}

struct OperatorSpec {
  /// Lets one value of another key switch this operator on, and all its other values switch it off.
  OperatorSpec picked_by(Shorthand picker, bool by_default) && {
    shorthand = std::move(picker);
    weight = by_default ? 1 : 0;
    return std::move(*this);
  }

  std::string name;
  std::string summary;
  Role role = Role::kMove;
  /// The operator's INI keys, besides `weight`, which every operator has.
  Parameters parameters;
  /// Returns null if the operator does not suit the state's representation or instance.
  std::function<std::unique_ptr<Operator>(State&, const Section&)> make;
  /// The default weight, which a config can change.
  double weight = 1;
  Shorthand shorthand = {};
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
