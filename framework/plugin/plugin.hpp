#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "framework/core/files.hpp"
#include "framework/plugin/problem.hpp"

namespace takt {

struct Preset {
  std::string name;
  /// An INI file. Its first line is a comment that says what the preset is.
  std::string text;
};

/// The rows of `settings` that a config and the command line replace.
using Overrides = std::map<std::string, std::string>;

/// A kind of instance that `takt generate --shape` can make.
struct Shape {
  struct Request {
    int tasks = 0;
    /// The file of `--graph`, or empty.
    Path graph;
  };

  std::string name;
  /// The number of tasks, unless the user asks for another.
  int tasks = 0;
  Tables (*generate)(const Request&, Random&) = nullptr;
  bool takes_graph = false;
};

/// One kind of problem.
class Plugin {
 public:
  virtual ~Plugin() = default;

  /// The value of the setting `problem`.
  virtual std::string name() const = 0;
  /// A plainer word that the setting may have instead, and that a user who has not named the problem is told. It may be
  /// empty.
  virtual std::string other_name() const { return ""; }
  virtual std::string summary() const = 0;
  virtual std::vector<Objective> objectives() const = 0;
  virtual std::vector<OperatorSpec> operators() const = 0;
  /// The plugin's own INI keys, with their sections.
  virtual Parameters parameters() const { return {}; }
  /// The configs that `--config NAME` can choose. The one named "default" is applied first, under every other. Unless
  /// this is overridden, they are the files in configs/PROBLEM/.
  virtual std::vector<Preset> presets() const;

  /// The words that users may have for the problem's tables, columns and settings, besides its own names for them.
  virtual Vocabulary vocabulary() const { return {}; }
  /// Asked if an instance lacks the setting `problem`. Returns the reason why the tables are this problem's, or nothing
  /// if they are not.
  virtual std::optional<std::string> recognize(const Input& /*input*/) const { return {}; }

  /// Reads the instance; the settings have been opened already. Calls `input.stop_on_errors()` before it relies on
  /// what it has read.
  virtual std::unique_ptr<Problem> load(Input& input) const = 0;
  /// Tables from a benchmark file's text, or nothing if the format is not one of this plugin's.
  virtual std::optional<Tables> read_benchmark(std::string_view /*text*/, const std::string& /*source*/) const {
    return {};
  }
  /// Tables from the bytes of another planning tool's file, or nothing if this plugin does not know the format.
  virtual std::optional<Tables> import_file(std::string_view /*bytes*/, const std::string& /*source*/,
                                            const Overrides& /*overrides*/) const {
    return {};
  }
  /// If the tables are a spreadsheet that such a tool has exported, replaces them with takt's own tables.
  virtual void import_tables(Tables& /*tables*/, const Overrides& /*overrides*/) const {}

  /// A small commented instance for `takt new`. Without an override: the files in templates/NAME/.
  virtual Tables example() const;
  /// A seeded instance for `takt generate`, or no tables if that is not offered.
  virtual Tables generate(int /*tasks*/, Random& /*random*/) const { return {}; }
  /// Further kinds of instance for `takt generate --shape`. The kind that `generate` makes is called `plain`.
  virtual std::vector<Shape> shapes() const { return {}; }
};

/// The tables in templates/FOLDER/, which are compiled in. None if there is no such folder.
Tables template_tables(const std::string& folder);

/// The plugins and operators that a program offers.
class Catalog {
 public:
  void add(std::shared_ptr<const Plugin> plugin) { plugins_.push_back(std::move(plugin)); }
  /// Offers one more operator to a problem.
  void add_operator(const std::string& problem, OperatorSpec spec) { extra_.emplace_back(problem, std::move(spec)); }
  /// Offers one more policy of the engine to all problems. A config chooses it by its name, in `search.acceptance`,
  /// `search.selection` or `search.stop`.
  void add_acceptance(AcceptanceSpec spec) { policies_.acceptances.push_back(std::move(spec)); }
  void add_selection(SelectionSpec spec) { policies_.selections.push_back(std::move(spec)); }
  void add_stopping_rule(StoppingSpec spec) { policies_.stopping_rules.push_back(std::move(spec)); }
  const Policies& policies() const { return policies_; }

  const std::vector<std::shared_ptr<const Plugin>>& plugins() const { return plugins_; }
  std::vector<std::string> names() const;
  /// Throws an InputError that names the nearest problem.
  const Plugin& plugin(const std::string& name) const;
  std::vector<OperatorSpec> operators(const Plugin& plugin) const;
  /// Tables from a benchmark file of any plugin.
  std::optional<Tables> read_benchmark(std::string_view text, const std::string& source) const;
  /// Tables from another tool's file, by any plugin.
  std::optional<Tables> import_file(std::string_view bytes, const std::string& source,
                                    const Overrides& overrides) const;
  /// Every INI key of a problem, with the values of its default preset for a kind of instance.
  Config default_config(const Plugin& plugin, const std::string& kind = "") const;
  /// The same catalog as it would be without any call of `add_operator`.
  Catalog without_added_operators() const;

 private:
  std::vector<std::shared_ptr<const Plugin>> plugins_;
  std::vector<std::pair<std::string, OperatorSpec>> extra_;
  Policies policies_;
};

}  // namespace takt
