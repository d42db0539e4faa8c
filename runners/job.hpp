#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "framework/core/files.hpp"
#include "framework/plugin/plugin.hpp"
#include "runners/command.hpp"

namespace takt {

/// An instance and its configuration, loaded and ready to solve or check.
struct Job {
  const Plugin* plugin = nullptr;
  std::unique_ptr<Input> input;
  std::unique_ptr<Problem> problem;
  Config config{{}};
  std::vector<OperatorSpec> operators;
  Overrides overrides;
  std::string name;
  /// The operators that the user's config or preset names, as opposed to the default presets.
  std::set<std::string> asked_operators;
  Policies policies = {};
  /// The plan of `--start`.
  std::optional<Plan> start = {};
};

/// What a replan adds to an instance as it is loaded.
struct JobExtras {
  Tables tables;
  /// Called once the problem is loaded. It returns the plan to start from.
  std::function<Plan(const Job&)> read_start;
};

/// `config` is a file, a preset's name, or empty for the default. `sets` are the arguments of `--set`.
Job load_job(const Catalog& catalog, const Path& instance, const std::string& config,
             const std::vector<std::string>& sets);
Job load_job(const Catalog& catalog, Tables tables, const std::string& source, const std::string& config,
             const std::vector<std::string>& sets);
Job load_job(const Catalog& catalog, Tables tables, const std::string& source, const std::string& config,
             const std::vector<std::string>& sets, JobExtras extras);

/// The job's instance as the clean tables that `takt convert` writes.
Tables clean_tables(const Job& job);

/// The arguments of `--set` that give the instance these settings.
std::vector<std::string> as_sets(const Overrides& settings);

/// Loads the first operand under `--config` and `--set`, and prints the notes.
Job load_job(const Catalog& catalog, const Arguments& arguments);

/// The settings of the instance that a config file and the arguments of `--set` give.
Overrides stated_overrides(const std::string& config, const std::vector<std::string>& sets);

/// Reads a folder or a file in any format that a plugin knows.
Tables read_instance_tables(const Catalog& catalog, const Path& instance, const Overrides& overrides = {});

Option config_option();
Option set_option();

}  // namespace takt
