#include "runners/compat/standard_setup.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "problems/assignment/plugin.hpp"
#include "problems/caldp/plugin.hpp"
#include "problems/leveling/plugin.hpp"

namespace takt {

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
