#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "runners/planned_job.hpp"
#include "runners/python/frames.hpp"

namespace takt::python {

/// The problems that Python is offered.
const Catalog& catalog();

/// The options of a command by their names, as on the command line.
using OptionValues = std::map<std::string, std::vector<std::string>>;

/// An instance's tables as they were when they were read. Each search or check loads its own job from them, so several
/// threads may use one at once.
class HeldInstance {
 public:
  /// `sets` are arguments of `--set`.
  HeldInstance(const Path& path, const std::vector<std::string>& sets);
  HeldInstance(const std::string& name, const std::vector<std::pair<std::string, GivenRows>>& sheets);

  /// The command line that has this instance as its operand.
  Arguments arguments(OptionValues options) const { return {{name_}, std::move(options)}; }
  TableSource source() const;
  /// The files that the tables came from, by absolute paths. There are none for tables from memory.
  const std::vector<Path>& files() const { return files_; }

  /// Its `name`, `problem` and `notes`. Throws an InputError if it cannot be read.
  json::value describe(const OptionValues& options) const;
  /// The clean tables by their names.
  json::value frames(const OptionValues& options) const;
  void write(const OptionValues& options, const Path& target) const;
  /// The `notes` from reading the plans, and their `verdicts`.
  json::value check(const OptionValues& options, const PlanFile& file) const;

 private:
  Job load(const OptionValues& options) const;

  std::string name_;
  Tables tables_;
  /// A project file's bytes, whose tables depend on the settings.
  std::optional<std::string> imported_;
  std::vector<Path> files_;
};

}  // namespace takt::python
