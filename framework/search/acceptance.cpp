#include "framework/search/acceptance.hpp"

#include <algorithm>
#include <cmath>

namespace takt {
namespace {

/// Keeps whatever is no worse.
class Descent final : public Acceptance {
 public:
  double threshold(double current, Random& /*random*/) override { return current; }
};

/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983), with the random draw made before the move. It cools
/// geometrically between two multiples of the energy scale. Where the state has no scale of its own, the first moves
/// are evaluated in full and the median rise becomes the scale.
class Annealing final : public Acceptance {
 public:
  explicit Annealing(const Section& search)
      : first_(search.real("first_temperature")),
        last_(search.real("last_temperature")),
        sampled_(search.text("temperature_fit") == "sample") {}

  void begin(double /*energy*/, double scale) override {
    scale_ = sampled_ ? 0 : scale;
    rises_.clear();
  }

  void advance(double progress) override { factor_ = first_ * std::pow(last_ / first_, progress); }

  double threshold(double current, Random& random) override {
    return scale_ > 0 ? current - scale_ * factor_ * std::log(random.unit()) : kInfinity;
  }

  bool accepts(double current, double candidate, double threshold) override {
    if (scale_ > 0) return candidate <= threshold;
    if (candidate > current && candidate < kInfinity) rises_.push_back(candidate - current);
    if (rises_.size() == kSample) {
      std::ranges::nth_element(rises_, rises_.begin() + kSample / 2);
      scale_ = rises_[kSample / 2];
    }
    return candidate <= current;
  }

 private:
  static constexpr std::size_t kSample = 40;
  double first_;
  double last_;
  bool sampled_;
  double scale_ = 0;
  double factor_ = 1;
  std::vector<double> rises_;
};

/// Late acceptance (Burke and Bykov 2017): keeps whatever is no worse than the current solution, or than the one of a
/// fixed number of moves ago.
class LateAcceptance final : public Acceptance {
 public:
  explicit LateAcceptance(const Section& search) : history_(search.whole("history")) {}

  void begin(double energy, double /*scale*/) override { std::ranges::fill(history_, energy - offset_); }
  void shift(double change) override { offset_ += change; }
  double threshold(double current, Random& /*random*/) override { return std::max(current, history_[next_] + offset_); }

  bool accepts(double current, double candidate, double threshold) override {
    const bool accepted = candidate <= threshold;
    history_[next_] = (accepted ? candidate : current) - offset_;
    next_ = (next_ + 1) % history_.size();
    return accepted;
  }

 private:
  std::vector<double> history_;
  std::size_t next_ = 0;
  double offset_ = 0;
};

}  // namespace

Parameters acceptance_parameters() {
  return {
      Parameter::choice("acceptance", {"annealing", "descent", "late"},
                        "the acceptance criterion, which decides whether a move is kept"),
      Parameter::real("first_temperature", 0.5, 1e-9, 1e6,
                      "annealing: the temperature when an episode begins, in typical changes of energy")
          .tuned(0.1, 3),
      Parameter::real("last_temperature", 0.05, 1e-9, 1e6, "annealing: the temperature when an episode ends")
          .tuned(0.01, 0.5),
      Parameter::choice("temperature_fit", {"instance", "sample"},
                        "annealing: whether the typical change of energy comes from the data, or from sampled moves"),
      Parameter::whole("history", 500, 1, 10'000'000,
                       "late acceptance: it compares with the energy this many moves ago")};
}

std::unique_ptr<Acceptance> make_acceptance(const Section& search) {
  const std::string& name = search.text("acceptance");
  if (name == "descent") return std::make_unique<Descent>();
  if (name == "late") return std::make_unique<LateAcceptance>(search);
  return std::make_unique<Annealing>(search);
}

}  // namespace takt
