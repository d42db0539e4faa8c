#include "runners/builtin_preset.hpp"

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {

bool is_builtin_preset(const Plugin& plugin, const std::string& name) {
  const auto folded_name = [](const Preset& preset) { return fold(preset.name); };
  return fold(name) == kBuiltinPreset && !contains(plugin.presets(), kBuiltinPreset, folded_name);
}

std::vector<std::string> drop_added_operators(std::vector<Setting>& settings, const Catalog& catalog,
                                              const Plugin& plugin) {
  const std::vector<OperatorSpec> own = plugin.operators();
  std::vector<std::string> dropped;
  for (const OperatorSpec& spec : catalog.operators(plugin)) {
    if (contains(own, spec.name, &OperatorSpec::name)) continue;
    for (const Setting& setting : settings) {
      if (setting.key.starts_with("operator." + spec.name + ".")) dropped.push_back(setting.key);
    }
  }
  std::erase_if(settings, [&](const Setting& setting) { return contains(dropped, setting.key); });
  return dropped;
}

}  // namespace takt
