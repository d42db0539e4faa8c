#include "runners/compat/migrations.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/plugin.hpp"
#include "problems/caldp/plugin.hpp"
#include "problems/leveling/plugin.hpp"

namespace takt {

std::vector<std::string> drop_retired_operators(std::vector<Setting>& settings,
                                                const std::vector<OperatorSpec>& offered) {
  std::vector<std::string> warnings;
  for (const std::string name : {"random_destroy", "open_station", "close_station"}) {
    if (contains(offered, name, &OperatorSpec::name)) continue;
    std::string place;
    for (Setting& setting : settings) {
      if (setting.key.starts_with("operator." + name + ".")) place = setting.place;
      if (setting.key != "search.operators") continue;
      std::vector<std::string> names = split(setting.value, "|,");
      if (std::erase_if(names, [&](const std::string& own) { return fold(own) == name; }) == 0) continue;
      setting.value = names.empty() ? "none" : join(names, "|");
      place = setting.place;
    }
    std::erase_if(settings, [&](const Setting& setting) { return setting.key.starts_with("operator." + name + "."); });
    if (!place.empty()) warnings.push_back(fmt::format("{}: the operator {} is retired, and is ignored", place, name));
  }
  return warnings;
}

std::string successor_of_preset(const std::string& config) {
  for (const auto& [retired, successor] :
       {std::pair<std::string, const char*>{"default-small-project", "default-project"},
        {"default-large-station", "default-station"}}) {
    if (fold(config) == fold(retired) || fold(config) == fold("leveling/" + retired) ||
        config.ends_with("configs/leveling/" + retired + ".ini")) {
      return successor;
    }
  }
  return config;
}

Catalog with_standard_setup(Catalog catalog) {
  // A key of each representation, and the problem that has its standard operators.
  const std::pair<std::string, std::shared_ptr<const Plugin>> donors[] = {
      {"schedule.construction", leveling::make_plugin()},
      {"crews.times", assignment::make_plugin()},
      {"line.guidance", caldp::make_plugin()}};
  for (const auto& plugin : catalog.plugins()) {
    const std::vector<OperatorSpec> own = catalog.operators(*plugin);
    if (std::ranges::any_of(own, sets_up, &OperatorSpec::role)) continue;
    const Parameters parameters = plugin->parameters();
    for (const auto& [key, donor] : donors) {
      if (!contains(parameters, key, &Parameter::key)) continue;
      for (OperatorSpec& spec : donor->operators()) {
        if (!sets_up(spec.role) || contains(own, spec.name, &OperatorSpec::name)) continue;
        catalog.add_operator(plugin->name(), std::move(spec));
      }
    }
  }
  return catalog;
}

}  // namespace takt
