#include "runners/compat/retired.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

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

}  // namespace takt
