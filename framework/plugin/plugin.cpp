#include "framework/plugin/plugin.hpp"

#include <algorithm>

#include "framework/core/embedded.hpp"
#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/csv.hpp"

namespace takt {

std::vector<Preset> Plugin::presets() const {
  std::vector<Preset> found;
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path.starts_with("configs/" + name() + "/")) {
      found.push_back({Path(file.path).stem().string(), std::string(file.text)});
    }
  }
  return found;
}

Tables Plugin::example() const { return template_tables(name()); }

Tables template_tables(const std::string& folder) {
  Tables tables;
  CellBudget budget;
  for (const EmbeddedFile& file : embedded_files()) {
    if (!file.path.starts_with("templates/" + folder + "/")) continue;
    Table table = read_csv(file.text, std::string(file.path), budget);
    table.name = Path(file.path).stem().string();
    tables.insert(table.name == "settings" ? tables.begin() : tables.end(), std::move(table));
  }
  return tables;
}

std::vector<std::string> Catalog::names() const {
  return mapped(plugins_, [&](const auto& plugin) { return plugin->name(); });
}

const Plugin& Catalog::plugin(const std::string& name) const {
  for (const auto& plugin : plugins_) {
    if (plugin->name() == fold(name) || (!name.empty() && plugin->other_name() == fold(name))) return *plugin;
  }
  refuse("unknown problem {}{}", quote(name), suggest(name, names()));
}

std::vector<OperatorSpec> Catalog::operators(const Plugin& plugin) const {
  std::vector<OperatorSpec> specs = plugin.operators();
  for (const auto& [problem, spec] : extra_) {
    if (problem == plugin.name()) specs.push_back(spec);
  }
  return specs;
}

std::optional<Tables> Catalog::read_benchmark(std::string_view text, const std::string& source) const {
  for (const auto& plugin : plugins_) {
    if (auto tables = plugin->read_benchmark(text, source)) return tables;
  }
  return {};
}

std::optional<Tables> Catalog::import_file(std::string_view bytes, const std::string& source,
                                           const Overrides& overrides) const {
  for (const auto& plugin : plugins_) {
    if (auto tables = plugin->import_file(bytes, source, overrides)) return tables;
  }
  return {};
}

Config Catalog::default_config(const Plugin& plugin, const std::string& kind) const {
  Parameters parameters = search_config(operators(plugin), plugin.parameters()).parameters();
  policies_.declare_in(parameters);
  Config config(std::move(parameters));
  const std::vector<Preset> presets = plugin.presets();
  for (const std::string& name : {std::string("default"), "default-" + kind}) {
    const auto preset = std::ranges::find(presets, name, &Preset::name);
    if (preset != presets.end()) config.apply(read_ini(preset->text, "preset " + name));
  }
  // A population would leave a program's own moves idle.
  const auto is_own_move = [&](const auto& added) {
    return added.first == plugin.name() && changes_in_steps(added.second.role) && added.second.weight > 0;
  };
  if (std::ranges::any_of(extra_, is_own_move)) config.apply({{"search.population", "off", "an added operator"}});
  return config;
}

Catalog Catalog::without_added_operators() const {
  Catalog plain = *this;
  plain.extra_.clear();
  return plain;
}

}  // namespace takt
