#pragma once

#include <vector>

#include "framework/config/config.hpp"
#include "framework/core/random.hpp"

namespace takt {

/// Draws the alternative that the next iteration tries: a move, a method, a destroy with its repair, or a
/// recombination.
class SelectionPolicy {
 public:
  virtual ~SelectionPolicy() = default;
  /// The place of an alternative among the weights that the policy was made for.
  virtual int pick(Random& random) const = 0;
  /// Called after each try, with the fall in energy, or 0, and the effort that it took.
  virtual void report(int choice, double gain, double effort) = 0;
};

/// The adaptive roulette of Ropke and Pisinger (2006), but each alternative gets a share of the effort, not of the
/// calls: operators differ in cost a thousandfold. A share starts as the alternative's weight and moves with its recent
/// gain per effort. A pick costs O(alternatives).
class Selection : public SelectionPolicy {
 public:
  static Parameters parameters();
  Selection(const std::vector<double>& weights, const Section& search);

  int pick(Random& random) const override;
  void report(int choice, double gain, double effort) override;
  /// The alternative's share of the effort now.
  double share(int choice) const { return records_[choice].share; }

 private:
  struct Track {
    double weight = 0;
    double share = 0;
    double calls = 0;
    double effort = 0;
    double gain = 0;
  };

  void learn();

  std::vector<Track> records_;
  std::vector<double> cumulative_;
  double most_shift_;
  double memory_;
  int period_ = 4;
  int since_learning_ = 0;
};

/// The size of one neighbourhood, as a factor. As in variable neighbourhood search (Mladenović and Hansen 1997), it
/// grows after each failure, and falls back after a success or once the largest size has failed too.
class Reach {
 public:
  static Parameters parameters();
  explicit Reach(const Section& search) : growth_(search.real("growth")), most_(search.real("most_reach")) {}

  double factor() const { return factor_; }
  void report(bool improved) { factor_ = improved || factor_ * growth_ > most_ ? 1 : factor_ * growth_; }

 private:
  double growth_;
  double most_;
  double factor_ = 1;
};

}  // namespace takt
