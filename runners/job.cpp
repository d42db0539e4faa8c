#include "runners/job.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/input_files.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/containers.hpp"
#include "runners/builtin_preset.hpp"
#include "runners/compat/migrations.hpp"
#include "runners/idle_operators.hpp"
#include "runners/population_keys.hpp"

namespace takt {
namespace {

constexpr std::string_view kInstanceSection = "instance.";

bool is_config_file(const std::string& config) {
  return std::filesystem::exists(config) && !std::filesystem::is_directory(config);
}

std::vector<Setting> preset_settings(const Plugin& plugin, const std::string& config) {
  // The default applies anyway, and applying it again would undo the preset for the instance's kind.
  if (config.empty() || fold(config) == "default" || fold(config) == plugin.name() + "/default") return {};
  if (is_builtin_preset(plugin, config)) return {};
  std::vector<std::string> names = {std::string(kBuiltinPreset)};
  for (const Preset& preset : plugin.presets()) {
    names.push_back(preset.name);
    if (fold(config) == fold(preset.name) || fold(config) == fold(plugin.name() + "/" + preset.name)) {
      return read_ini(preset.text, "preset " + preset.name);
    }
  }
  refuse("--config {}: neither a file nor a preset of {}{}", quote(config), plugin.name(), suggest(config, names));
}

/// Moves the `instance.` settings into the overrides.
void take_overrides(std::vector<Setting>& settings, Overrides& overrides) {
  const auto is_override = [](const Setting& setting) { return setting.key.starts_with(kInstanceSection); };
  for (const Setting& setting : settings) {
    if (!is_override(setting)) continue;
    const std::string key = setting.key.substr(kInstanceSection.size());
    overrides[key] = setting.value;
    // A goal replaces the earlier one, of either kind.
    if ((key == "objective" || key == "pareto") && !setting.value.empty()) {
      overrides[key == "pareto" ? "objective" : "pareto"] = "";
    }
  }
  std::erase_if(settings, is_override);
}

/// What a config file and the command line set, less the overrides.
std::vector<Setting> own_settings(const std::string& config, const std::vector<std::string>& sets,
                                  Overrides& overrides) {
  std::vector<Setting> settings;
  if (is_config_file(config)) settings = read_ini(read_input_text(config), config);
  for (const std::string& argument : sets) settings.push_back(read_setting(argument));
  take_overrides(settings, overrides);
  return settings;
}

std::string plain_name(const Plugin& plugin) {
  return plugin.other_name().empty() ? plugin.name() : plugin.other_name();
}

/// The plugin that the setting `problem` names; or else the only one that recognizes the tables, with its reason.
std::pair<const Plugin*, std::string> choose_plugin(const Catalog& catalog, Input& input) {
  const Field problem = input.setting("problem");
  if (!problem.empty()) {
    for (const auto& plugin : catalog.plugins()) {
      if (fold(problem.text()) == plugin->other_name()) problem.rewrite(plugin->name());
    }
    const int kind = problem.keyword(catalog.names());
    if (problem.text() != catalog.names()[kind]) input.stop_on_errors();
    return {catalog.plugins()[kind].get(), ""};
  }
  std::vector<std::pair<const Plugin*, std::string>> fitting;
  std::vector<std::string> reasons;
  for (const auto& plugin : catalog.plugins()) {
    input.try_words(plugin->vocabulary());
    const std::optional<std::string> reason = plugin->recognize(input);
    if (!reason) continue;
    fitting.emplace_back(plugin.get(), *reason);
    reasons.push_back(fmt::format("{}, as {}", plain_name(*plugin), *reason));
  }
  if (fitting.size() != 1) {
    const auto names = mapped(catalog.plugins(), [](const auto& own) { return plain_name(*own); });
    problem.error(fitting.empty() ? "the tables do not tell which of " + join(names, ", ") + " this is"
                                  : "the tables fit " + join(reasons, ", and "));
    input.stop_on_errors();
  }
  return fitting.at(0);
}

/// Reading leaves a column without header or cells where it has moved its content elsewhere.
void drop_emptied_columns(Table& table) {
  if (!contains(table.columns, "")) return;
  std::vector<char> is_kept =
      mapped(table.columns, [](const std::string& header) -> char { return header.empty() ? 0 : 1; });
  for (const Record& record : table.records) {
    for (const Cell& cell : record.cells) {
      if (cell.column < count_of(is_kept)) is_kept[cell.column] = 1;
    }
  }
  table.keep_columns(is_kept);
}

}  // namespace

Tables clean_tables(const Job& job) {
  Tables tables = job.input->tables();
  // Such a table has been merged into another.
  std::erase_if(tables, [](const Table& table) { return table.columns.empty() && table.records.empty(); });
  for (Table& table : tables) {
    drop_emptied_columns(table);
    if (table.name != "settings") continue;
    const auto key = index_of(table.columns, "key");
    // An override without a value has removed its setting, and tables and columns now have takt's own names.
    std::erase_if(table.records, [&](const Record& record) {
      return (record.line == 0 && record.cells.size() < 2) || record.text(key).starts_with("table.") ||
             record.text(key).starts_with("column.");
    });
  }
  return tables;
}

std::vector<std::string> as_sets(const Overrides& settings) {
  return mapped(settings, [](const auto& own) { return std::string(kInstanceSection) + own.first + "=" + own.second; });
}

Option config_option() { return {"config", "FILE|PRESET", "an INI file, or a preset that 'takt list' shows"}; }

Option set_option() {
  return {"set", "SECTION.KEY=VALUE", "sets one key of the config; instance.KEY sets a row of the table settings",
          Option::Kind::kRepeated};
}

Overrides stated_overrides(const std::string& config, const std::vector<std::string>& sets) {
  Overrides overrides;
  // A pipe can be read only once.
  own_settings(std::filesystem::is_regular_file(config) ? config : "", sets, overrides);
  return overrides;
}

Tables read_instance_tables(const Catalog& catalog, const Path& instance, const Overrides& overrides) {
  return read_tables(
      instance, [&](std::string_view text, const std::string& source) { return catalog.read_benchmark(text, source); },
      [&](std::string_view bytes, const std::string& source) { return catalog.import_file(bytes, source, overrides); });
}

Job load_job(const Catalog& catalog, Tables tables, const std::string& source, const std::string& config,
             const std::vector<std::string>& sets) {
  return load_job(catalog, std::move(tables), source, config, sets, {});
}

Job load_job(const Catalog& catalog, Tables tables, const std::string& source, const std::string& config,
             const std::vector<std::string>& sets, JobExtras extras) {
  Job job;
  std::vector<Setting> settings = own_settings(config, sets, job.overrides);
  for (const auto& plugin : catalog.plugins()) plugin->import_tables(tables, job.overrides);
  job.input = std::make_unique<Input>(std::move(tables), source);
  job.input->open_settings(job.overrides);
  const auto [plugin, reason] = choose_plugin(catalog, *job.input);
  job.plugin = plugin;
  require_room_for(plugin->objectives());
  const bool is_builtin = !is_config_file(config) && is_builtin_preset(*plugin, config);
  const Catalog offered = is_builtin ? catalog.without_added_operators() : catalog;
  job.operators = offered.operators(*job.plugin);
  job.policies = catalog.policies();
  std::vector<Setting> preset =
      is_config_file(config) ? std::vector<Setting>() : preset_settings(*job.plugin, successor_of_preset(config));
  Overrides overrides;
  take_overrides(preset, overrides);
  if (!overrides.empty()) {
    // Which preset is meant depends on the problem, so its settings come second.
    job.overrides.merge(overrides);
    job.input = std::make_unique<Input>(job.input->tables(), source);
    job.input->open_settings(job.overrides);
  }
  if (!reason.empty()) job.input->assume_setting("problem", plain_name(*plugin), "as " + reason);
  // The clean tables have the name that every release knows.
  if (job.input->setting("problem").text() != plugin->name()) job.input->setting("problem").rewrite(plugin->name());
  job.input->use(plugin->vocabulary());
  job.input->add_beside(std::move(extras.tables));
  job.problem = job.plugin->load(*job.input);
  job.input->finish();
  for (std::string& warning : drop_retired_operators(settings, job.operators)) job.input->warn(std::move(warning));
  if (is_builtin) {
    for (const std::string& key : drop_added_operators(settings, catalog, *plugin))
      job.input->note(Note::Kind::kAssumed, key + " does not apply, as the preset builtin has no added operators");
  }
  // An earlier plan can change the problem's kind, and so its defaults. This first config also lets one message list
  // the errors of the file and of the command line.
  Config stated = offered.default_config(*job.plugin);
  stated.apply(preset);
  stated.apply(settings);
  if (extras.read_start) job.start = extras.read_start(job);
  job.problem->replan_from(job.start ? &*job.start : nullptr, stated, *job.input);
  job.config = offered.default_config(*job.plugin, job.problem->kind());
  apply_layer(preset, job);
  const auto first_set = std::ranges::find(settings, "--set", &Setting::place);
  apply_layer({settings.begin(), first_set}, job);
  apply_layer({first_set, settings.end()}, job);
  append(settings, preset);
  if (keep_to_annealing(settings, job) && preset.empty()) {
    job.input->note(Note::Kind::kAssumed, "the config tunes the moves or their annealing, so search.population is off");
  }
  job.asked_operators = operators_asked_for(settings, job);
  job.name = job.input->setting("name").text();
  return job;
}

Job load_job(const Catalog& catalog, const Path& instance, const std::string& config,
             const std::vector<std::string>& sets) {
  const Overrides overrides = stated_overrides(config, sets);
  Job job = load_job(catalog, read_instance_tables(catalog, instance, overrides), instance.string(), config, sets);
  if (job.name.empty()) job.name = stem_of(instance);
  return job;
}

Job load_job(const Catalog& catalog, const Arguments& arguments) {
  Job job = load_job(catalog, arguments.operands[0], arguments.text("config"), arguments.all("set"));
  print_notes(job.input->notes());
  return job;
}

}  // namespace takt
