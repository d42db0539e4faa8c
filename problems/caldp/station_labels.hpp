#pragma once

#include <map>
#include <optional>
#include <string>

namespace takt::caldp {

/// What the stations of a line are called. Without names, a station is called by its position. With them, a new station
/// is called after the named one before it: "ST10+1" follows ST10, and "Start+1" comes before them all.
class StationLabels {
 public:
  /// Returns false if the position or the name is taken by another.
  bool add(int position, const std::string& name);
  bool has_names() const { return !names_.empty(); }
  std::string label(int position) const;
  /// A number that is no name is a position.
  std::optional<int> position_of(const std::string& label) const;
  const std::map<int, std::string>& names() const { return names_; }

 private:
  std::map<int, std::string> names_;
  std::map<std::string, int> positions_;
};

}  // namespace takt::caldp
