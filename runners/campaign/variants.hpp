#pragma once

#include <string>
#include <vector>

#include "runners/job.hpp"

namespace takt {

/// One of the ways to search that a campaign compares: a config, perhaps with some operators switched off.
struct Variant {
  /// Switches the operators off. Nothing else changes, whereas their weights in a config could also turn a population
  /// off. An operator that the job's problem lacks is passed over.
  void apply_to(Job& job) const;

  /// In the tables, and as the folder of its runs.
  std::string name;
  /// A file or a preset.
  std::string config;
  std::vector<std::string> without = {};
};

/// From the arguments of `--config`, each of which is FILE, PRESET or NAME=either. Without any, it is the default.
std::vector<Variant> read_variants(const std::vector<std::string>& configs);

}  // namespace takt
