#pragma once

#include <string>
#include <vector>

#include "framework/config/config.hpp"
#include "framework/search/engine.hpp"
#include "runners/campaign/instance_sets.hpp"

namespace takt {

/// The tunable parameters of a config, in irace's terms.
class ParameterSpace {
 public:
  /// Takes those whose keys begin with one of the prefixes, or all if there are none. Leaves out the keys in `fixed`
  /// and the sections in `idle`.
  ParameterSpace(const Config& config, const std::vector<std::string>& prefixes, const std::vector<std::string>& fixed,
                 const std::vector<std::string>& idle);

  int size() const { return static_cast<int>(keys_.size()); }
  /// irace's parameters.txt. Each switch is an argument of `takt score`.
  const std::string& declaration() const { return declaration_; }
  /// The config's own values, as the first configuration of the race.
  std::string first_configuration() const;

 private:
  std::vector<std::string> keys_;
  std::vector<std::string> values_;
  std::string declaration_;
};

/// Settings as an INI file, grouped by section. Of two with one key, the later wins.
std::string to_ini(const std::vector<Setting>& settings);

/// Races the parameters with irace, `jobs` runs at a time, in a folder that holds base.ini. Leaves winner.txt there.
void race(const Path& folder, const ParameterSpace& space, const std::vector<ListedInstance>& instances,
          const SearchOptions& options, std::int64_t runs, int jobs);

}  // namespace takt
