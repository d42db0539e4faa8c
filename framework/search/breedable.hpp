#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "framework/search/state.hpp"

namespace takt {

/// What a population compares two solutions by. All solutions of one instance have lists of the same lengths.
struct Traits {
  /// Quantities from 0 up, such as start times. Two solutions are further apart by the difference in each.
  std::vector<std::int16_t> amounts;
  /// Choices without an order, such as modes. Two solutions are further apart by `label_distance` for each that
  /// differs.
  std::vector<std::int16_t> labels;
  int label_distance = 1;
  /// 0 or 1. Solutions of different sides are never compared or mated. Schedules use it for the direction of time.
  int side = 0;
};

/// The number of low bits to drop from amounts of up to `most`, so that they fit into a trait.
inline int trait_shift(std::int64_t most) {
  return std::max(0, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(most))) - 15);
}
inline std::int16_t as_trait(std::int64_t amount) {
  return static_cast<std::int16_t>(std::clamp<std::int64_t>(amount, 0, INT16_MAX));
}

/// Costs O(traits), eight at a time.
std::int64_t distance(const Traits& a, const Traits& b);

/// A second base for a state whose solutions can live in a population. The solutions that it is given are snapshots of
/// a state of the same instance, perhaps under another aim, and need not be valid.
class Breedable {
 public:
  virtual ~Breedable() = default;

  virtual Traits traits_of(const Solution& solution) const = 0;
  /// The energy that the solution has under the present aim and penalty weights. It only ranks members, so it may be a
  /// guess. It is called between moves, and must leave the accepted solution as it is.
  virtual double energy_of(const Solution& solution) = 0;
  /// Whether `State::adapt` can change an energy. If so, all members are rated again in each generation.
  virtual bool tunes_penalties() const { return true; }

  /// A solution as numbers, and back, so that it can go to another MPI rank. Its `values` travel apart. A state that
  /// packs nothing keeps its solutions within the rank.
  virtual std::vector<std::int64_t> pack(const Solution& /*solution*/) const { return {}; }
  virtual std::shared_ptr<Solution> unpack(std::span<const std::int64_t> /*numbers*/) const { return nullptr; }
};

}  // namespace takt
