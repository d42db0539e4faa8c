#pragma once

#include <array>

#include "operators/line/station_beam.hpp"

namespace takt {

/// The most that a line of a station search may use: of price, stations, moved tasks and machines.
///
/// One of them is the burden, which the search minimizes: the first that is limited among moves, machines and price, or
/// else the stations. Of two ways to a set of tasks, the one with less burden is better only if they have used the same
/// of all else that is limited, and end at the same position. Those numbers are a partial line's tags.
class LineBudget {
 public:
  using Tags = std::array<std::uint64_t, 3>;

  LineBudget() = default;
  explicit LineBudget(const Stretch& stretch)
      : price(stretch.limits.price),
        stations(stretch.limits.stations),
        moved(stretch.limits.moved),
        machines(stretch.limits.machines),
        has_copies_(stretch.most_copies > 1),
        minds_price_(price < kUnlimited),
        burden_(!stretch.rules                     ? Burden::kPrice
                : moved < LineLimits::kAnyCount    ? Burden::kMoved
                : machines < LineLimits::kAnyCount ? Burden::kMachines
                : minds_price_ || !has_copies_     ? Burden::kPrice
                                                   : Burden::kStations) {}

  /// Whether a line with more stations could still have less burden, even if all equipment has one price.
  bool is_more_than_length() const { return burden_ != Burden::kPrice || has_copies_; }
  Amount burden_of(const StationBeam::Node& node) const {
    return std::array<Amount, 4>{node.price, node.stations, node.moved, node.machines}[static_cast<int>(burden_)];
  }
  /// Without copies, the layers keep partial lines of different lengths apart.
  Tags tags_of(const StationBeam::Node& node) const {
    const auto tag = [&](Burden kind, bool is_limited, Amount used) {
      return static_cast<std::uint64_t>(is_limited && kind != burden_ ? used : 0);
    };
    return {tag(Burden::kPrice, minds_price_, node.price),
            tag(Burden::kStations, has_copies_, node.stations) << 32 | static_cast<std::uint64_t>(node.position),
            tag(Burden::kMachines, machines < LineLimits::kAnyCount, node.machines)};
  }
  /// From now on, a line must have less burden than this whole one.
  void beat(const StationBeam::Node& line) {
    if (burden_ == Burden::kPrice) price = line.price - 1;
    if (burden_ == Burden::kStations) stations = line.stations - 1;
    if (burden_ == Burden::kMoved) moved = line.moved - 1;
    if (burden_ == Burden::kMachines) machines = line.machines - 1;
  }

  Amount price = 0;
  int stations = 0;
  int moved = 0;
  int machines = 0;

 private:
  enum class Burden { kPrice, kStations, kMoved, kMachines };

  bool has_copies_ = false;
  bool minds_price_ = false;
  Burden burden_ = Burden::kPrice;
};

}  // namespace takt
