#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/core/json.hpp"
#include "runners/campaign/instance_sets.hpp"
#include "runners/campaign/variants.hpp"
#include "runners/solver.hpp"

namespace takt {

/// Instances × configs × seeds, and the folder that holds their results. Runs are known by their number, so memory
/// does not grow with them.
class Campaign {
 public:
  struct Run {
    const ListedInstance& instance;
    int instance_index;
    int config;
    std::uint64_t seed;
  };

  /// How a run ended: with the text of its result, with an error, or with neither if it was interrupted.
  struct Outcome {
    std::string result;
    std::string error;
  };

  Campaign(const Catalog& catalog, std::vector<Variant> variants, std::vector<ListedInstance> instances,
           std::vector<std::string> sets, std::int64_t seeds, SearchOptions options, Path folder);
  /// `configs` are the arguments of `--config`.
  Campaign(const Catalog& catalog, std::vector<ListedInstance> instances, const std::vector<std::string>& configs,
           std::vector<std::string> sets, std::int64_t seeds, SearchOptions options, Path folder)
      : Campaign(catalog, read_variants(configs), std::move(instances), std::move(sets), seeds, std::move(options),
                 std::move(folder)) {}

  std::int64_t size() const { return std::ssize(instances_) * std::ssize(variants_) * seeds_; }
  /// Runs of one instance have neighbouring numbers, and so have those of one config on it.
  Run run(std::int64_t number) const;
  const std::vector<std::string>& config_names() const { return config_names_; }
  const Path& folder() const { return folder_; }
  Path folder_of(std::int64_t number) const;

  /// The run's result, if it is finished and nothing that it depends on has changed.
  std::optional<json::value> finished(std::int64_t number) const;
  /// The error of the run's last attempt, if that failed.
  std::string error_of(std::int64_t number) const;

  /// May be called from several threads at once.
  Outcome execute(std::int64_t number) const;
  void store(std::int64_t number, const Outcome& outcome) const;

 private:
  std::string fingerprint(const Run& run) const;

  const Catalog& catalog_;
  std::vector<ListedInstance> instances_;
  std::vector<std::string> instance_digests_;
  std::vector<Variant> variants_;
  std::vector<std::string> config_names_;
  std::vector<std::string> config_digests_;
  std::vector<std::string> sets_;
  std::int64_t seeds_;
  SearchOptions options_;
  Path folder_;
};

}  // namespace takt
